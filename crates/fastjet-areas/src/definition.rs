use crate::measure::{self, Method};
use crate::{AreaError, AreaSequence, GhostGrid, GhostSpec};
use fastjet_core::{Geometry, JetDefinition, PseudoJet, SixDigits, check_parameter};
use std::f64::consts::FRAC_PI_2;
use std::fmt;

/// More than half of the memory that any method needs for one particle or ghost.
const BYTES_EACH: usize = 512;

/// The ways to define a jet's area, from Cacciari, Salam and Soyez, JHEP 04 (2008) 005.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AreaType {
    /// The ghosts that a jet catches when all are clustered at once. They are then hidden.
    Active,
    /// The same, but the ghosts stay in the history, after the real particles.
    ExplicitGhosts,
    /// The ghosts that a jet catches when each is clustered with the event on its own.
    OneGhostPassive,
    /// The same, by the fastest route that the algorithm offers.
    Passive,
    /// The Voronoi cells of the jet's particles, each cut to a disc.
    Voronoi,
}

/// How to measure areas. The default is the active area with default ghosts. It prints as
/// `name,key=value,...`.
///
/// ```
/// use fastjet_areas::AreaDefinition;
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_strategies::Kt;
///
/// let definition = JetDefinition::new(Kt::new(1.0)?);
/// let particles = [PseudoJet::new(50.0, 0.0, 0.0, 50.0)];
/// let sequence = AreaDefinition::voronoi(1.0)?.cluster(&definition, &particles, 0)?;
/// assert_eq!(sequence.inclusive_jets(20.0)[0].area(), std::f64::consts::PI);
/// # Ok::<(), fastjet_areas::AreaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct AreaDefinition(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Ghosted(AreaType, GhostGrid),
    Voronoi { radius_factor: f64 },
}

impl AreaDefinition {
    /// The [active](AreaType::Active) area.
    pub fn active(ghosts: GhostSpec) -> Result<Self, AreaError> {
        Self::ghosted(AreaType::Active, ghosts)
    }

    /// The active area with [explicit ghosts](AreaType::ExplicitGhosts).
    pub fn explicit_ghosts(ghosts: GhostSpec) -> Result<Self, AreaError> {
        Self::ghosted(AreaType::ExplicitGhosts, ghosts)
    }

    /// The [one-ghost passive](AreaType::OneGhostPassive) area. It clusters the event once for
    /// each ghost.
    pub fn one_ghost_passive(ghosts: GhostSpec) -> Result<Self, AreaError> {
        Self::ghosted(AreaType::OneGhostPassive, ghosts)
    }

    /// The [passive](AreaType::Passive) area. For kt it is the Voronoi area, and uses no ghosts.
    pub fn passive(ghosts: GhostSpec) -> Result<Self, AreaError> {
        Self::ghosted(AreaType::Passive, ghosts)
    }

    /// The [Voronoi](AreaType::Voronoi) area, with discs of `radius_factor` times the jet radius.
    pub fn voronoi(radius_factor: f64) -> Result<Self, AreaError> {
        check_parameter("rfact", radius_factor, radius_factor > 0.0, "positive")?;
        Ok(Self(Kind::Voronoi { radius_factor }))
    }

    fn ghosted(area_type: AreaType, ghosts: GhostSpec) -> Result<Self, AreaError> {
        Ok(Self(Kind::Ghosted(area_type, GhostGrid::new(ghosts)?)))
    }

    /// The kind of area.
    pub fn area_type(&self) -> AreaType {
        match self.0 {
            Kind::Ghosted(area_type, _) => area_type,
            Kind::Voronoi { .. } => AreaType::Voronoi,
        }
    }

    /// The ghosts, unless it is a Voronoi area.
    pub fn ghost_grid(&self) -> Option<&GhostGrid> {
        match &self.0 {
            Kind::Ghosted(_, grid) => Some(grid),
            Kind::Voronoi { .. } => None,
        }
    }

    /// The radius of the discs relative to the jet radius, if it is a Voronoi area.
    #[doc(alias = "effective_Rfact")]
    pub fn radius_factor(&self) -> Option<f64> {
        match self.0 {
            Kind::Ghosted(..) => None,
            Kind::Voronoi { radius_factor } => Some(radius_factor),
        }
    }

    /// The definition in FastJet's words.
    pub fn description(&self) -> String {
        let title = match self.area_type() {
            AreaType::Active => "Active area (hidden ghosts)",
            AreaType::ExplicitGhosts => "Active area (explicit ghosts)",
            AreaType::OneGhostPassive => "Passive area (one ghost at a time)",
            AreaType::Passive => "Passive area (optimal alg. based on jet.def.), where relevant",
            AreaType::Voronoi => "Voronoi area",
        };
        match &self.0 {
            Kind::Ghosted(_, grid) => format!("{title} with {}", grid.description()),
            &Kind::Voronoi { radius_factor } => {
                format!("{title} with effective_Rfact = {}", SixDigits(radius_factor))
            }
        }
    }

    /// Checks, before any event is read, that the jets of `definition` can have this area.
    pub fn check(&self, definition: &JetDefinition) -> Result<(), AreaError> {
        self.method(definition).map(drop)
    }

    /// Clusters one event and measures the areas. The ghosts depend on `event`, its number.
    ///
    /// # Errors
    ///
    /// If the [check](Self::check) or the clustering fails, if a one-ghost area would take too
    /// long, or if ghosts change the real jets, which takes an infrared-unsafe algorithm.
    pub fn cluster(
        &self,
        definition: &JetDefinition,
        particles: &[PseudoJet],
        event: u64,
    ) -> Result<AreaSequence, AreaError> {
        fastjet_core::keep_pages_for(
            (particles.len() + self.ghost_grid().map_or(0, GhostGrid::cells))
                .saturating_mul(BYTES_EACH),
        );
        let measured = measure::run(self.method(definition)?, definition, particles, event)?;
        Ok(AreaSequence::new(self.clone(), event, measured))
    }

    pub(crate) fn uses_ghosts(&self, definition: &JetDefinition) -> bool {
        !matches!(self.method(definition), Ok(Method::Voronoi { .. }))
    }

    fn method(&self, definition: &JetDefinition) -> Result<Method<'_>, AreaError> {
        check_on_cylinder(definition)?;
        let voronoi = |name, radius_factor| {
            let radius = radius_factor * definition.radius();
            let valid = radius > 0.0 && radius < FRAC_PI_2;
            check_parameter(name, radius, valid, "below pi/2 for Voronoi and passive kt areas")?;
            Ok(Method::Voronoi { radius })
        };
        match &self.0 {
            &Kind::Voronoi { radius_factor } => voronoi("rfact * R", radius_factor),
            Kind::Ghosted(AreaType::Active, grid) => Ok(Method::Active(grid)),
            Kind::Ghosted(AreaType::ExplicitGhosts, grid) => Ok(Method::Explicit(grid)),
            Kind::Ghosted(AreaType::Passive, _)
                if definition.algorithm().passive_area_is_voronoi() =>
            {
                voronoi("R", 1.0)
            }
            Kind::Ghosted(AreaType::Passive, grid) => Ok(Method::Passive(grid)),
            Kind::Ghosted(_, grid) => Ok(Method::OneGhost(grid)),
        }
    }
}

pub(crate) fn check_on_cylinder(definition: &JetDefinition) -> Result<(), AreaError> {
    match definition.algorithm().geometry() {
        Geometry::Cylinder => Ok(()),
        _ => Err(AreaError::NotOnCylinder { algorithm: definition.to_string() }),
    }
}

fastjet_core::from_text!(AreaDefinition);

impl fmt::Display for AreaDefinition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.area_type() {
            AreaType::Active => "active",
            AreaType::ExplicitGhosts => "explicit",
            AreaType::OneGhostPassive => "one-ghost",
            AreaType::Passive => "passive",
            AreaType::Voronoi => "voronoi",
        })?;
        match &self.0 {
            Kind::Ghosted(_, grid) => grid.spec().write_keys(f),
            Kind::Voronoi { radius_factor } => write!(f, ",rfact={radius_factor}"),
        }
    }
}

impl Default for AreaDefinition {
    fn default() -> Self {
        Self::active(GhostSpec::default()).expect("the default ghosts are valid")
    }
}
