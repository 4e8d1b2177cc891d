//! What a plan does to one event, for a picture.

use super::Plan;
use super::collection::{Collection, Work};
use super::run::Worked;
use crate::{CollectionSettings, RunError, Warning};
use fastjet_core::{PseudoJet, Workspace};
use fastjet_event::{Event, JetRecord, Scene, SceneJet};
use fastjet_tools::ToolError;

/// The particles that pass the cuts, what becomes of them, and any doubts about that.
type Scenes = (Vec<PseudoJet>, Vec<Scene<'static>>, Vec<Warning>);

impl Plan {
    /// A scene for each collection, and one for each of its groomed versions.
    #[doc(hidden)]
    pub fn scenes(&self, event: &Event) -> Result<Scenes, RunError> {
        let mut workspace = Workspace::new();
        let Worked { selected, works, warnings } = self.work(event, &mut workspace)?;
        // Positions count gaps in the input, which a picture does not have.
        let positions = Vec::from_iter(
            (0..selected.momenta.len()).map(|index| selected.origin(index).position),
        );
        let index_of = |position: &usize| positions.partition_point(|other| other < position);

        let (mut scenes, mut names) = (Vec::new(), self.settings.jets.keys());
        for ((collection, work), settings) in
            self.collections.iter().zip(&works).zip(self.settings.collections())
        {
            let mut particles = vec![None; positions.len()];
            for (index, &momentum) in work.particles.momenta.iter().enumerate() {
                particles[index_of(&work.particles.origin(index).position)] = Some(momentum);
            }
            let (name, jets) = (names.next(), whole_and_reported(collection, work)?);
            let finder = collection.finder.as_ref();
            let definition = finder.map(|it| it.definition_for(&work.particles)).transpose()?;
            let versions = settings
                .groomed
                .iter()
                .enumerate()
                .map(|(slot, (name, it))| Some((slot, name, &it.groom)));
            for version in [None].into_iter().chain(versions) {
                let jet = |(whole, record): &(JetRecord, JetRecord)| {
                    let record = version.map_or(Some(record), |(slot, ..)| record.version(slot))?;
                    let [constituents, kept] =
                        [whole, record].map(|it| it.constituents.iter().map(index_of).collect());
                    Some(SceneJet {
                        before: whole.momentum,
                        after: record.momentum,
                        constituents,
                        kept,
                    })
                };
                let names = name.into_iter().chain(version.map(|(_, name, _)| name));
                let cut = collection
                    .finder
                    .as_ref()
                    .map(|finder| finder.cut.loosened())
                    .unwrap_or_default();
                scenes.push(Scene {
                    caption: caption(names, settings, version.map_or(&[], |(.., groom)| groom)),
                    definition: definition.clone(),
                    select: Box::new(move |sequence| cut.jets(sequence)),
                    particles: particles.clone(),
                    jets: collection.hardest_first(jets.iter().filter_map(jet).collect()),
                });
            }
        }
        Ok((selected.momenta.to_vec(), scenes, warnings))
    }
}

/// Each jet that is reported, as it was clustered and as it is reported.
fn whole_and_reported(
    collection: &Collection,
    work: &Work<'_>,
) -> Result<Vec<(JetRecord, JetRecord)>, ToolError> {
    let mut jets = Vec::new();
    for found in collection.find(work)? {
        let mut whole = JetRecord::new(found.jet.momentum(), found.indices.clone());
        work.particles.to_positions(&mut whole.constituents);
        jets.extend(collection.record(work, found)?.map(|record| (whole, record)));
    }
    Ok(jets)
}

/// As in `large.sd: softkiller, softdrop`.
fn caption<'a>(
    names: impl Iterator<Item = &'a String>,
    settings: &CollectionSettings,
    groom: &[String],
) -> String {
    let tools =
        settings.pileup.iter().map(String::as_str).chain(settings.subtract.then_some("subtracted"));
    let tools = tools.chain(settings.groom.iter().chain(groom).map(String::as_str));
    let tools = Vec::from_iter(tools.filter_map(|spec| spec.split(',').next())).join(", ");
    let name = Vec::from_iter(names.map(String::as_str)).join(".");
    Vec::from_iter([name, tools].into_iter().filter(|part| !part.is_empty())).join(": ")
}
