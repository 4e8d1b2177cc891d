//! Constituent subtraction that can be told its background, and which particles to correct.

use crate::{Key, ParseError, Values};
use fastjet_areas::{Background, GridMedianEstimator};
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_tools::{
    CleanedEvent, IterativeSubtractor, ParticleData, PileupRemover, RemovePileup, ToolError,
};

pub(super) const RHO: Key = Key::with_default("rho", "grid");
pub(super) const RHO_M: Key = Key::with_default("rho_m", "grid");
pub(super) const SELECT: Key = Key::with_default("select", "all");

/// Whether the text has any of those keys.
pub(super) fn is_told(values: &Values<'_>) -> bool {
    [RHO, RHO_M, SELECT].iter().any(|key| !values.is_default(key.name))
}

pub(super) fn remover(
    subtractor: IterativeSubtractor,
    estimator: GridMedianEstimator,
    values: &Values<'_>,
) -> Result<PileupRemover, ParseError> {
    if !values.is_default("rho_m") && !values.flag("mass")? {
        return Err(values.invalid("rho_m", "left out unless mass=1"));
    }
    let densities = [Density::parse(values, "rho")?, Density::parse(values, "rho_m")?];
    let is_measured = |density: &Density| matches!(density, Density::Measured);
    let needs_grid =
        is_measured(&densities[0]) || is_measured(&densities[1]) && values.flag("mass")?;
    if !values.is_default("shape") && !is_measured(&densities[0]) {
        return Err(values.invalid("shape", "left out when rho is given"));
    }
    let select = match values.text("select")? {
        all if all.eq_ignore_ascii_case("all") => None,
        neutral if neutral.eq_ignore_ascii_case("neutral") => Some(("charge".into(), false)),
        column => Some((column.into(), true)),
    };
    let estimator = needs_grid.then_some(estimator);
    Ok(PileupRemover::new(Subtraction {
        subtractor,
        estimator,
        densities,
        select,
        spec: values.spec(),
    }))
}

#[derive(Debug)]
struct Subtraction {
    subtractor: IterativeSubtractor,
    estimator: Option<GridMedianEstimator>,
    /// ρ and ρ_m.
    densities: [Density; 2],
    /// A column, and whether the particles to correct are those for which it is not 0.
    select: Option<(String, bool)>,
    spec: String,
}

#[derive(Debug)]
enum Density {
    Measured,
    Fixed(f64),
    Column(String),
}

impl Density {
    fn parse(values: &Values<'_>, key: &'static str) -> Result<Self, ParseError> {
        let text = values.text(key)?;
        Ok(match text.parse() {
            Ok(density) => Self::Fixed(Self::checked(key, density)?),
            Err(_) if text.eq_ignore_ascii_case("grid") => Self::Measured,
            Err(_) => Self::Column(text.into()),
        })
    }

    fn checked(key: &'static str, density: f64) -> Result<f64, ToolError> {
        Ok(check_parameter(key, density, density >= 0.0, "a finite number, 0 or more")?)
    }

    fn value(
        &self,
        key: &'static str,
        measured: f64,
        data: &ParticleData,
    ) -> Result<f64, ToolError> {
        match self {
            Self::Measured => Ok(measured),
            Self::Fixed(density) => Ok(*density),
            Self::Column(name) => match column(data, name)? {
                [] => Ok(0.0),
                [first, others @ ..]
                    if others.iter().all(|other| other.total_cmp(first).is_eq()) =>
                {
                    Self::checked(key, *first)
                }
                _ => Err(ToolError::Other(
                    format!("the column '{name}' must have one {key} for the whole event").into(),
                )),
            },
        }
    }
}

fn column<'a>(data: &'a ParticleData, name: &str) -> Result<&'a [f64], ToolError> {
    data.get(name).map(Vec::as_slice).ok_or_else(|| ToolError::NoColumn { name: name.into() })
}

impl RemovePileup for Subtraction {
    fn remove_pileup(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError> {
        self.remove_pileup_with(particles, &ParticleData::new())
    }

    fn remove_pileup_with(
        &self,
        particles: &[PseudoJet],
        data: &ParticleData,
    ) -> Result<CleanedEvent, ToolError> {
        let mut background = match &self.estimator {
            Some(estimator) => estimator.estimate(particles)?,
            None => Background::default(),
        };
        background.rho = self.densities[0].value("rho", background.rho, data)?;
        background.rho_m = self.densities[1].value("rho_m", background.rho_m, data)?;
        let Some((name, wanted)) = &self.select else {
            return self.subtractor.subtract_event(particles, &background);
        };
        let marks = column(data, name)?;
        let is_chosen = |index| marks.get(index).is_some_and(|&mark| (mark != 0.0) == *wanted);
        self.subtractor.subtract_chosen(particles, &background, is_chosen)
    }

    fn columns(&self) -> Vec<&str> {
        let of_densities = self.densities.iter().filter_map(|density| match density {
            Density::Column(name) => Some(name),
            _ => None,
        });
        of_densities.chain(self.select.iter().map(|(name, _)| name)).map(String::as_str).collect()
    }

    fn spec(&self) -> String {
        self.spec.clone()
    }
}
