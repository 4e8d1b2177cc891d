use super::constituent::Area;
use super::{CompositeJet, Constituent, Memo, Shared};
use crate::ToolError;
use crate::error::{check_particle, check_particles};
use fastjet_areas::{AreaJet, AreaType, MeasuredJet};
use fastjet_core::{Error, Jet, JetDefinition, PseudoJet, Scheme};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Most jets fit into lists of this size.
pub(crate) const USUAL_SIZE: usize = 128;

/// What a tool takes. There is no need to name it, since all of these convert to it:
///
/// - a [`Jet`], [`AreaJet`] or [`MeasuredJet`] of any algorithm, the last before its subtraction;
/// - a reference to a [`CompositeJet`], or to the result of a groomer or tagger;
/// - a slice of particles, such as a whole event, which counts as their sum.
#[derive(Clone, Copy, Debug)]
pub struct AnyJet<'a> {
    source: Source<'a>,
    data: Option<&'a ParticleData>,
    memo: Option<&'a Memo>,
}

/// Columns by name, such as `pdg_id`. Each has a number for every particle of an event.
pub type ParticleData = BTreeMap<String, Vec<f64>>;

#[derive(Clone, Copy, Debug)]
enum Source<'a> {
    Clustered(Jet<'a>),
    WithArea(AreaJet<'a>),
    Composite(&'a CompositeJet),
    Particles(&'a [PseudoJet]),
}

/// Whether explicit ghosts count as constituents. Groomers need them, and observables do not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ghosts {
    Keep,
    Drop,
}

/// Some constituents of a jet.
pub(crate) struct Members {
    pub(crate) particles: Vec<PseudoJet>,
    /// For each, what [`AnyJet::constituent`] takes.
    pub(crate) places: Vec<usize>,
}

impl<'a> AnyJet<'a> {
    fn of(source: Source<'a>) -> Self {
        Self { source, data: None, memo: None }
    }

    /// The same, whose [columns](Self::column) come from `data`. Each has a number for every
    /// particle of the event, in the order in which they were clustered.
    #[must_use]
    pub fn with_data(self, data: &'a BTreeMap<String, Vec<f64>>) -> Self {
        Self { data: Some(data), ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_memo(self, memo: &'a Memo) -> Self {
        Self { memo: Some(memo), ..self }
    }

    /// Its constituents, without any ghosts.
    pub fn particles(&self) -> Result<Vec<PseudoJet>, ToolError> {
        Ok(self.members(Ghosts::Drop, |_| true)?.particles)
    }

    /// A column of the event's [data](Self::with_data), such as `charge` or `pdg_id`: its number
    /// for each of [`particles`](Self::particles).
    pub fn column(&self, name: &str) -> Result<Vec<f64>, ToolError> {
        let column = self.data.and_then(|data| data.get(name));
        let Members { particles, places } = self.members(Ghosts::Drop, |_| true)?;
        let value =
            |(place, particle)| column?.get(self.constituent(place, particle).index).copied();
        let values: Option<_> = places.into_iter().zip(particles).map(value).collect();
        values.ok_or_else(|| ToolError::NoColumn { name: name.into() })
    }

    pub(crate) fn memo(&self) -> Option<&'a Memo> {
        self.memo
    }

    /// What `make` gives, unless another tool has made it for this jet already.
    pub(crate) fn shared<T: Shared, E>(
        &self,
        key: T::Key,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        if let Some(known) = self.memo.and_then(|memo| memo.recall(&key)) {
            return Ok(known);
        }
        let made = Arc::new(make()?);
        self.memo.inspect(|memo| memo.keep(key, &made));
        Ok(made)
    }

    /// Its momentum.
    pub fn momentum(&self) -> PseudoJet {
        match self.source {
            Source::Clustered(jet) => *jet,
            Source::WithArea(jet) => **jet,
            Source::Composite(jet) => **jet,
            Source::Particles(particles) => particles.iter().sum(),
        }
    }

    /// The jet within its history, if it has one.
    pub(super) fn history(&self) -> Option<Jet<'a>> {
        match self.source {
            Source::Clustered(jet) => Some(jet),
            Source::WithArea(jet) => Some(*jet),
            _ => None,
        }
    }

    /// A definition with the jet's recombiner, unless that is the E scheme.
    pub(crate) fn recombination(&self) -> Option<&'a JetDefinition> {
        match self.source {
            Source::Composite(jet) => jet.recombination.as_ref(),
            _ => Some(self.history()?.sequence().definition())
                .filter(|definition| definition.scheme() != Some(Scheme::E)),
        }
    }

    pub(super) fn area(&self) -> Option<Area> {
        match self.source {
            Source::WithArea(jet) => Some(Area::of(jet)),
            Source::Composite(jet) => jet.area,
            _ => None,
        }
    }

    pub(super) fn as_composite(&self) -> Option<&'a CompositeJet> {
        if let Source::Composite(jet) = self.source { Some(jet) } else { None }
    }

    /// Whether any of its constituents may be a ghost.
    pub(crate) fn may_have_ghosts(&self) -> bool {
        let is_ghost = |constituent: &Constituent| constituent.is_ghost;
        self.has_ghosts_in_history()
            || self.as_composite().is_some_and(|jet| jet.constituents().iter().any(is_ghost))
    }

    /// Whether its history includes ghosts.
    pub(super) fn has_ghosts_in_history(&self) -> bool {
        self.history().is_some_and(|jet| jet.sequence().has_marked_ghosts())
    }

    /// The constituents that are `wanted`, in their order. All must be valid.
    pub(crate) fn members(
        &self,
        ghosts: Ghosts,
        wanted: impl Fn(&PseudoJet) -> bool,
    ) -> Result<Members, Error> {
        let is_kept = |particle: &PseudoJet, is_ghost: bool| {
            (ghosts == Ghosts::Keep || !is_ghost) && wanted(particle)
        };
        let mut places = Vec::with_capacity(USUAL_SIZE);
        // The momenta are copied afterwards, so that the walk does not wait for each in turn.
        let mut of_history = |jet: Jet<'_>| {
            let kept = jet.constituents().filter(|p| is_kept(p, p.is_ghost()));
            places.extend(kept.map(|p| p.index()));
            let all = jet.sequence().particles();
            places.iter().map(|&place| all[place]).collect()
        };
        let particles = match self.source {
            Source::Clustered(jet) => of_history(jet),
            Source::WithArea(jet) => of_history(*jet),
            Source::Composite(jet) => {
                let all = jet.constituents();
                all.iter().try_for_each(|p| check_particle(p.index, &p.momentum))?;
                places
                    .extend((0..all.len()).filter(|&i| is_kept(&all[i].momentum, all[i].is_ghost)));
                places.iter().map(|&place| all[place].momentum).collect()
            }
            Source::Particles(all) => {
                check_particles(all)?;
                places.extend((0..all.len()).filter(|&place| is_kept(&all[place], false)));
                places.iter().map(|&place| all[place]).collect()
            }
        };
        Ok(Members { particles, places })
    }

    /// The constituent at one of the places of its [`Members`], given its momentum.
    #[inline(always)]
    pub(crate) fn constituent(&self, place: usize, momentum: PseudoJet) -> Constituent {
        let plain = Constituent::new(momentum, place);
        match self.source {
            Source::Particles(_) => plain,
            Source::Clustered(jet) => {
                let is_ghost = jet.sequence().jet(place).is_some_and(|p| p.is_ghost());
                Constituent { is_ghost, ..plain }
            }
            Source::Composite(jet) => Constituent { momentum, ..jet.constituents()[place] },
            Source::WithArea(jet) => {
                let areas = jet.area_sequence();
                let kind = areas.area_definition().area_type();
                let adds_up = matches!(kind, AreaType::ExplicitGhosts | AreaType::Voronoi);
                let particle = areas.jet(place).filter(|_| adds_up);
                let area = particle.and_then(|p| areas.with_area(p).ok()).map(Area::of);
                Constituent { is_ghost: place >= areas.n_real_particles(), area, ..plain }
            }
        }
    }

    pub(super) fn constituents(&self) -> Vec<Constituent> {
        let of_history = |jet: Jet<'_>| -> Vec<_> {
            jet.constituents().map(|p| self.constituent(p.index(), *p)).collect()
        };
        match self.source {
            Source::Clustered(jet) => of_history(jet),
            Source::WithArea(jet) => of_history(*jet),
            Source::Composite(jet) => jet.constituents().to_vec(),
            Source::Particles(particles) => {
                particles.iter().zip(0..).map(|(&p, index)| Constituent::new(p, index)).collect()
            }
        }
    }
}

impl<'a> From<Jet<'a>> for AnyJet<'a> {
    fn from(jet: Jet<'a>) -> Self {
        Self::of(Source::Clustered(jet))
    }
}

impl<'a> From<AreaJet<'a>> for AnyJet<'a> {
    fn from(jet: AreaJet<'a>) -> Self {
        Self::of(Source::WithArea(jet))
    }
}

impl<'a> From<MeasuredJet<'a>> for AnyJet<'a> {
    fn from(jet: MeasuredJet<'a>) -> Self {
        jet.with_area.map_or(jet.jet.into(), Self::from)
    }
}

macro_rules! handles_convert_by_reference {
    ($($handle:ident),*) => {$(
        impl<'a> From<&$handle<'a>> for AnyJet<'a> {
            fn from(jet: &$handle<'a>) -> Self {
                Self::from(*jet)
            }
        }
    )*};
}

handles_convert_by_reference!(Jet, AreaJet, MeasuredJet);

impl<'a> From<&'a CompositeJet> for AnyJet<'a> {
    fn from(jet: &'a CompositeJet) -> Self {
        Self::of(Source::Composite(jet))
    }
}

impl<'a> From<&'a [PseudoJet]> for AnyJet<'a> {
    fn from(particles: &'a [PseudoJet]) -> Self {
        Self::of(Source::Particles(particles))
    }
}

impl<'a> From<&'a Vec<PseudoJet>> for AnyJet<'a> {
    fn from(particles: &'a Vec<PseudoJet>) -> Self {
        Self::of(Source::Particles(particles))
    }
}

impl<'a, const N: usize> From<&'a [PseudoJet; N]> for AnyJet<'a> {
    fn from(particles: &'a [PseudoJet; N]) -> Self {
        Self::of(Source::Particles(particles))
    }
}

/// Lets a tool's result, which has a field `jet`, go straight into the next tool or a selector.
macro_rules! result_is_jet {
    ($result:ty) => {
        impl<'a> From<&'a $result> for $crate::AnyJet<'a> {
            fn from(result: &'a $result) -> Self {
                Self::from(&result.jet)
            }
        }

        impl AsRef<fastjet_core::PseudoJet> for $result {
            fn as_ref(&self) -> &fastjet_core::PseudoJet {
                &self.jet
            }
        }
    };
}

pub(crate) use result_is_jet;
