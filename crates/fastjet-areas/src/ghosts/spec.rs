use super::GhostRandom;
use fastjet_core::Selector;
use std::fmt;
use std::iter::zip;

/// How to scatter ghosts. It is checked when an [`AreaDefinition`](crate::AreaDefinition) or a
/// [`GhostGrid`](crate::GhostGrid) is made from it.
///
/// ```
/// use fastjet_areas::{AreaDefinition, GhostRandom, GhostSpec};
///
/// let mut ghosts = GhostSpec::up_to(4.5).with_repeat(5).with_random(GhostRandom::FASTJET);
/// ghosts.grid_scatter = 0.5;
/// let area = AreaDefinition::active(ghosts)?;
/// # Ok::<(), fastjet_areas::AreaError>(())
/// ```
#[doc(alias = "GhostedAreaSpec")]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GhostSpec {
    /// Where the ghosts go: |y| ≤ 6 by default. Areas are reliable up to R from its edge.
    pub region: GhostRegion,
    /// How many sets of ghosts an area is averaged over: 1 by default. With 0 there are no ghosts
    /// and every area is 0, as in FastJet. Explicit ghosts are always placed once.
    pub repeat: usize,
    /// The area of one ghost, before it is adjusted to tile the region: 0.01 by default.
    pub ghost_area: f64,
    /// How far a ghost strays from its place on the grid. The default, 1, fills its cell.
    pub grid_scatter: f64,
    /// The width of the ghosts' pt distribution, relative to its mean: 0.1 by default.
    pub pt_scatter: f64,
    /// The mean pt of a ghost: 1e-100 by default.
    pub mean_pt: f64,
    /// The layout of the grid.
    pub placement: GhostPlacement,
    /// The source of the scatter.
    pub random: GhostRandom,
}

/// The part of the cylinder that ghosts cover.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum GhostRegion {
    /// A band of rapidity.
    Band {
        /// Its lower edge.
        min: f64,
        /// Its upper edge.
        max: f64,
    },
    /// Where a selector with a [finite area](Selector::has_finite_area) passes.
    Selected(Selector),
}

/// The layout of the grid of ghosts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GhostPlacement {
    /// The cells tile the region exactly.
    #[default]
    FastJet3,
    /// The layout of FastJet 2, whose outer rows are centred on the edges of the region.
    FastJet2,
}

impl GhostSpec {
    /// Default ghosts with |y| ≤ `max_rap`.
    pub fn up_to(max_rap: f64) -> Self {
        Self::between(-max_rap, max_rap)
    }

    /// Default ghosts between two rapidities.
    pub fn between(min: f64, max: f64) -> Self {
        Self {
            region: GhostRegion::Band { min, max },
            repeat: 1,
            ghost_area: 0.01,
            grid_scatter: 1.0,
            pt_scatter: 0.1,
            mean_pt: 1e-100,
            placement: GhostPlacement::default(),
            random: GhostRandom::default(),
        }
    }

    /// Default ghosts wherever `selector` passes.
    pub fn within(selector: Selector) -> Self {
        Self { region: GhostRegion::Selected(selector), ..Self::default() }
    }

    /// The same with another [`repeat`](Self::repeat) count.
    #[must_use]
    pub fn with_repeat(self, repeat: usize) -> Self {
        Self { repeat, ..self }
    }

    /// The same with another [`ghost_area`](Self::ghost_area).
    #[must_use]
    pub fn with_ghost_area(self, ghost_area: f64) -> Self {
        Self { ghost_area, ..self }
    }

    /// The same with another source of [`random`](Self::random) numbers.
    #[must_use]
    pub fn with_random(self, random: GhostRandom) -> Self {
        Self { random, ..self }
    }

    /// Writes its range, and the other keys that are not at their defaults, each after a comma.
    pub(crate) fn write_keys(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.region {
            &GhostRegion::Band { min, max } if min == -max => write!(f, ",maxrap={max}")?,
            GhostRegion::Band { min, max } => write!(f, ",minrap={min},maxrap={max}")?,
            GhostRegion::Selected(selector) => write!(f, ",region=[{selector}]")?,
        }
        let numbers =
            |spec: &Self| [spec.ghost_area, spec.grid_scatter, spec.pt_scatter, spec.mean_pt];
        let keys = ["ghost_area", "grid_scatter", "pt_scatter", "mean_pt"];
        for (key, (value, default)) in zip(keys, zip(numbers(self), numbers(&Self::default()))) {
            if value != default {
                write!(f, ",{key}={value:?}")?;
            }
        }
        if self.repeat != 1 {
            write!(f, ",repeat={}", self.repeat)?;
        }
        if self.placement == GhostPlacement::FastJet2 {
            f.write_str(",placement=fastjet2")?;
        }
        match self.random {
            GhostRandom::Xoshiro(0) => Ok(()),
            GhostRandom::Xoshiro(seed) => write!(f, ",seed={seed}"),
            GhostRandom::FastJet(start) => {
                let [first, second] = start.state();
                write!(f, ",rng=fastjet,seed={first}:{second}")
            }
        }
    }
}

impl Default for GhostSpec {
    fn default() -> Self {
        Self::up_to(6.0)
    }
}
