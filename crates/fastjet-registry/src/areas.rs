//! The names of the area types and of the background estimators.

use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Values};
use fastjet_areas::{
    AreaDefinition, AreaMeasure, FastJetRandom, GhostOrder, GhostPlacement, GhostRandom, GhostSpec,
    GridMedianEstimator, JetMedianEstimator, QuantileRule, Rescaling, RhoDefinition,
};
use fastjet_core::{Selector, check_parameter};
use fastjet_strategies::Kt;

/// Reads an area definition from `NAME[,key=value]...`, in any letter case.
///
/// | name | keys (default) |
/// |---|---|
/// | `active`, `explicit`, `passive`, `one-ghost` | `maxrap` (6), `minrap` (−`maxrap`), `ghost_area` (0.01), `repeat` (1), `rng` (`xoshiro`, or `fastjet`), `seed`, `grid_scatter` (1), `pt_scatter` (0.1), `mean_pt` (1e-100), `placement` (`fastjet3`, or `fastjet2`) |
/// | `voronoi` | `rfact` (1) |
///
/// With `rng=fastjet`, the seed is the generator's state as `S1:S2`, or its first number alone.
///
/// ```
/// let area = fastjet_registry::parse_area("active,maxrap=4.5,rng=fastjet")?;
/// assert_eq!(area.area_type(), fastjet_areas::AreaType::Active);
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_area(text: &str) -> Result<AreaDefinition, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(AreaDefinition);

impl Kind for AreaDefinition {
    const WHAT: &'static str = "area";

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        AREAS.iter().map(|entry| entry.titled())
    }
}

/// Reads a way to measure the background from `NAME[,key=value]...`, in any letter case.
///
/// | name | the median of pt/area over | keys (default) |
/// |---|---|---|
/// | `kt` | separate kt jets, with four-vector areas | `rapmax` (4), `shape`, `exclude` (0), `R` (0.4), `quantile` (`fastjet3`, or `fastjet2`), `ghosts` (`shared`, `jets-first` or `rho-first`) |
/// | `grid` | tiles | `rapmax` (4), `shape`, `size` (0.55) |
/// | `same` | the jets themselves, with scalar areas | `rapmax` (4), `shape`, `exclude` (0), `quantile` |
/// | `given` | nothing: an analysis is given ρ with each event | `column` (`rho`), in a file |
///
/// `rapmax=auto` follows each event's particles. `exclude=N` leaves out the event's N hardest jets.
/// `shape=c0:c1:c2...` says that ρ goes with rapidity as c0 + c1·y + c2·y² + …
///
/// ```
/// let rho = fastjet_registry::parse_rho("grid,size=0.5,rapmax=2.5")?;
/// assert!(matches!(rho, fastjet_areas::RhoDefinition::Grid(_)));
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_rho(text: &str) -> Result<RhoDefinition, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(RhoDefinition);

impl Kind for RhoDefinition {
    const WHAT: &'static str = "estimate of rho";

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        ESTIMATORS.iter().map(|entry| entry.titled())
    }
}

const GHOST_KEYS: &[Key] = &[
    Key::with_default("maxrap", "6"),
    Key::with_default("minrap", "-maxrap"),
    Key::with_default("ghost_area", "0.01"),
    Key::with_default("repeat", "1"),
    Key::with_default("rng", "xoshiro"),
    Key::with_default("seed", "fixed"),
    Key::with_default("grid_scatter", "1"),
    Key::with_default("pt_scatter", "0.1"),
    Key::with_default("mean_pt", "1e-100"),
    Key::with_default("placement", "fastjet3"),
];

const AREAS: &[Entry<AreaDefinition>] = &[
    Entry::new("active", "the active area", GHOST_KEYS, |values| {
        Ok(AreaDefinition::active(ghosts(values)?)?)
    })
    .with_aliases(&["active_area"]),
    Entry::new("explicit", "the area with explicit ghosts", GHOST_KEYS, |values| {
        Ok(AreaDefinition::explicit_ghosts(ghosts(values)?)?)
    })
    .with_aliases(&["explicit_ghosts", "active_area_explicit_ghosts"]),
    Entry::new("passive", "the passive area", GHOST_KEYS, |values| {
        Ok(AreaDefinition::passive(ghosts(values)?)?)
    })
    .with_aliases(&["passive_area"]),
    Entry::new("one-ghost", "the one-ghost area", GHOST_KEYS, |values| {
        Ok(AreaDefinition::one_ghost_passive(ghosts(values)?)?)
    })
    .with_aliases(&["one_ghost_passive", "one_ghost_passive_area"]),
    Entry::new("voronoi", "the Voronoi area", &[Key::with_default("rfact", "1")], |values| {
        Ok(AreaDefinition::voronoi(values.number("rfact")?)?)
    })
    .with_aliases(&["voronoi_area"]),
];

fn ghosts(values: &Values<'_>) -> Result<GhostSpec, ParseError> {
    let max = values.number("maxrap")?;
    let min = if values.is_default("minrap") { -max } else { values.number("minrap")? };
    let mut ghosts = GhostSpec::between(min, max)
        .with_ghost_area(values.number("ghost_area")?)
        .with_repeat(values.parsed("repeat", "a whole number from 0 to 10000")?)
        .with_random(random(values)?);
    ghosts.grid_scatter = values.number("grid_scatter")?;
    ghosts.pt_scatter = values.number("pt_scatter")?;
    ghosts.mean_pt = values.number("mean_pt")?;
    let placements =
        [("fastjet3", GhostPlacement::FastJet3), ("fastjet2", GhostPlacement::FastJet2)];
    ghosts.placement = values.choice("placement", placements)?;
    Ok(ghosts)
}

fn random(values: &Values<'_>) -> Result<GhostRandom, ParseError> {
    let generators = [("xoshiro", GhostRandom::default()), ("fastjet", GhostRandom::FASTJET)];
    match (
        values.choice("rng", generators)?,
        values.optional("seed").filter(|_| !values.is_default("seed")),
    ) {
        (unseeded, None) => Ok(unseeded),
        (GhostRandom::FastJet(start), Some(seed)) => {
            let mut state = start.state();
            for (number, text) in state.iter_mut().zip(seed.splitn(2, ':')) {
                *number = text.trim().parse().map_err(|_| ParseError::InvalidValue {
                    key: "seed",
                    value: seed.into(),
                    expected: "one whole number below 2^31, or two as S1:S2",
                })?;
            }
            Ok(GhostRandom::FastJet(FastJetRandom::new(state)?))
        }
        _ => Ok(GhostRandom::Xoshiro(values.parsed("seed", "a whole number, not negative")?)),
    }
}

pub(crate) const RAPMAX: Key = Key::with_default("rapmax", "4");
const EXCLUDE: Key = Key::with_default("exclude", "0");
pub(crate) const SHAPE: Key = Key::with_default("shape", "none");
const QUANTILE: Key = Key::with_default("quantile", "fastjet3");

const ESTIMATORS: &[Entry<RhoDefinition>] = &[
    Entry::new(
        "kt",
        "rho from kt jets",
        &[
            Key::with_default("R", "0.4"),
            QUANTILE,
            Key::with_default("ghosts", "shared"),
            RAPMAX,
            EXCLUDE,
            SHAPE,
        ],
        |values| {
            let orders = [
                ("shared", GhostOrder::Shared),
                ("jets-first", GhostOrder::JetsFirst),
                ("rho-first", GhostOrder::RhoFirst),
            ];
            let (jets, order) = (Kt::new(values.number("R")?)?, values.choice("ghosts", orders)?);
            let estimator = jet_median(values)?.with_quantile_rule(quantile_rule(values)?);
            Ok(RhoDefinition::SeparateJets(jets.into(), estimator, order))
        },
    ),
    Entry::new(
        "grid",
        "rho from a grid",
        &[Key::with_default("size", "0.55"), RAPMAX, SHAPE],
        |values| Ok(RhoDefinition::Grid(grid_median(values)?)),
    ),
    Entry::new("same", "rho from the same jets", &[QUANTILE, RAPMAX, EXCLUDE, SHAPE], |values| {
        let estimator = jet_median(values)?.with_measure(AreaMeasure::Scalar);
        let is_classic = quantile_rule(values)? == QuantileRule::FastJet2;
        Ok(RhoDefinition::SameJets(if is_classic { estimator.as_in_fastjet2() } else { estimator }))
    }),
    Entry::new("given", "rho from the caller", &[Key::with_default("column", "rho")], |values| {
        Ok(RhoDefinition::Given(values.text("column")?.into()))
    }),
];

/// The value of `rapmax`, unless it is `auto`.
pub(crate) fn rapmax(values: &Values<'_>) -> Result<Option<f64>, ParseError> {
    if values.text("rapmax")?.eq_ignore_ascii_case("auto") {
        return Ok(None);
    }
    let rapmax = values.parsed("rapmax", "a number, or auto")?;
    let valid = rapmax > 0.0 && rapmax <= 100.0;
    let allowed = "above 0, or the range has no area, and at most 100";
    Ok(Some(check_parameter("rapmax", rapmax, valid, allowed)?))
}

fn shape(values: &Values<'_>) -> Result<Option<Rescaling>, ParseError> {
    if values.is_default("shape") {
        return Ok(None);
    }
    let number = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let coefficients = Option::<Vec<_>>::from_iter(values.text("shape")?.split(':').map(number));
    let expected = "a polynomial's coefficients, as in 1.16:0:-0.027, and not all 0";
    let coefficients = coefficients.filter(|all| all.iter().any(|&each| each != 0.0));
    let coefficients = coefficients.ok_or_else(|| values.invalid("shape", expected))?;
    Ok(Some(Rescaling::rapidity_polynomial(coefficients)))
}

fn quantile_rule(values: &Values<'_>) -> Result<QuantileRule, ParseError> {
    let rules = [("fastjet3", QuantileRule::FastJet3), ("fastjet2", QuantileRule::FastJet2)];
    values.choice("quantile", rules)
}

/// The estimator that the keys `rapmax`, `size` and `shape` describe.
pub(crate) fn grid_median(values: &Values<'_>) -> Result<GridMedianEstimator, ParseError> {
    let estimator = match (rapmax(values)?, values.number("size")?) {
        (Some(rapmax), size) => GridMedianEstimator::new(rapmax, size)?,
        (None, size) => GridMedianEstimator::within_acceptance(size)?,
    };
    Ok(shape(values)?.into_iter().fold(estimator, GridMedianEstimator::with_rescaling))
}

fn jet_median(values: &Values<'_>) -> Result<JetMedianEstimator, ParseError> {
    let estimator = match rapmax(values)? {
        Some(rapmax) => JetMedianEstimator::new(Selector::abs_rap(..=rapmax)),
        None => JetMedianEstimator::within_acceptance(),
    };
    let excluded = values.parsed("exclude", "a whole number, not negative")?;
    let estimator = estimator.without_hardest(excluded);
    Ok(shape(values)?.into_iter().fold(estimator, JetMedianEstimator::with_rescaling))
}
