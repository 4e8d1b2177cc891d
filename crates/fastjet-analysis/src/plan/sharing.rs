//! Which work two collections have in common. They have it if all that it depends on is the same
//! text, so another spelling costs time but never changes a result.

use super::collection::{Collection, Shares};
use crate::CollectionSettings;
use fastjet_areas::{GhostOrder, RhoDefinition};

/// The settings that each piece of work depends on.
struct Recipes<'a> {
    particles: Option<&'a str>,
    history: Option<[Option<&'a str>; 4]>,
    background: Option<[Option<&'a str>; 4]>,
}

impl<'a> Recipes<'a> {
    fn of(settings: &'a CollectionSettings, collection: &Collection) -> Self {
        let [pileup, definition, area, rho] =
            [&settings.pileup, &settings.definition, &settings.area, &settings.rho]
                .map(Option::as_deref);
        let estimate = collection.finder.as_ref().and_then(|finder| finder.rho.as_ref());
        // Then the ghosts of the jets and those of the background depend on each other.
        let takes_turns = matches!(estimate, Some(RhoDefinition::SeparateJets(.., order)) if *order != GhostOrder::Shared);
        let background = estimate.map(|estimate| match estimate {
            RhoDefinition::Grid(_) => [pileup, None, None, rho],
            RhoDefinition::SeparateJets(..) if !takes_turns => [pileup, None, area, rho],
            _ => [pileup, definition, area, rho],
        });
        let history = collection
            .finder
            .as_ref()
            .map(|_| [pileup, definition, area, rho.filter(|_| takes_turns)]);
        Self { particles: pileup, history, background }
    }
}

/// Points each collection at the first that does the same work.
pub(super) fn share_work<'a>(
    settings: impl Iterator<Item = &'a CollectionSettings>,
    collections: &mut [Collection],
) {
    let recipes =
        Vec::from_iter(settings.zip(&*collections).map(|(settings, it)| Recipes::of(settings, it)));
    for (slot, (collection, own)) in collections.iter_mut().zip(&recipes).enumerate() {
        let earlier = || recipes[..slot].iter();
        collection.shares = Shares {
            particles: earlier().position(|other| other.particles == own.particles),
            history: earlier().position(|other| other.history == own.history),
            background: earlier().position(|other| other.background == own.background),
        };
    }
}
