//! The names of the area types and of the background estimators.

use super::ParseError;
use super::spec::{self, Entry, Key, Values};
use crate::{
    AreaDefinition, AreaMeasure, FastJetRandom, GhostOrder, GhostPlacement, GhostRandom, GhostSpec,
    GridMedianEstimator, JetMedianEstimator, Kt, QuantileRule, RhoDefinition, Selector,
    check_parameter,
};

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
/// let area = fastjet::parse_area("active,maxrap=4.5,rng=fastjet")?;
/// assert_eq!(area.area_type(), fastjet::AreaType::Active);
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_area(text: &str) -> Result<AreaDefinition, ParseError> {
    Ok(spec::parse(text, "area", AREAS.iter(), &[])?.0)
}

/// Reads a way to measure the background from `NAME[,key=value]...`, in any letter case.
///
/// | name | the median of pt/area over | keys (default) |
/// |---|---|---|
/// | `kt` | separate kt jets, with four-vector areas | `rapmax` (4), `R` (0.4), `quantile` (`fastjet3`, or `fastjet2`), `ghosts` (`shared`, `jets-first` or `rho-first`) |
/// | `grid` | tiles | `rapmax` (4), `size` (0.55) |
/// | `same` | the jets themselves, with scalar areas | `rapmax` (4), `quantile` |
///
/// ```
/// let rho = fastjet::parse_rho("grid,size=0.5,rapmax=2.5")?;
/// assert!(matches!(rho, fastjet::RhoDefinition::Grid(_)));
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_rho(text: &str) -> Result<RhoDefinition, ParseError> {
    Ok(spec::parse(
        text,
        "estimate of rho",
        ESTIMATORS.iter(),
        &[Key::with_default("rapmax", "4")],
    )?
    .0)
}

const GHOST_KEYS: &[Key] = &[
    Key::with_default("maxrap", "6"),
    Key::new("minrap"),
    Key::with_default("ghost_area", "0.01"),
    Key::with_default("repeat", "1"),
    Key::with_default("rng", "xoshiro"),
    Key::new("seed"),
    Key::with_default("grid_scatter", "1"),
    Key::with_default("pt_scatter", "0.1"),
    Key::with_default("mean_pt", "1e-100"),
    Key::with_default("placement", "fastjet3"),
];

const AREAS: &[Entry<AreaDefinition>] = &[
    Entry {
        name: "active",
        aliases: &["active_area"],
        title: "the active area",
        keys: GHOST_KEYS,
        build: |values| Ok(AreaDefinition::active(ghosts(values)?)?),
    },
    Entry {
        name: "explicit",
        aliases: &["explicit_ghosts", "active_area_explicit_ghosts"],
        title: "the area with explicit ghosts",
        keys: GHOST_KEYS,
        build: |values| Ok(AreaDefinition::explicit_ghosts(ghosts(values)?)?),
    },
    Entry {
        name: "passive",
        aliases: &["passive_area"],
        title: "the passive area",
        keys: GHOST_KEYS,
        build: |values| Ok(AreaDefinition::passive(ghosts(values)?)?),
    },
    Entry {
        name: "one-ghost",
        aliases: &["one_ghost_passive", "one_ghost_passive_area"],
        title: "the one-ghost area",
        keys: GHOST_KEYS,
        build: |values| Ok(AreaDefinition::one_ghost_passive(ghosts(values)?)?),
    },
    Entry {
        name: "voronoi",
        aliases: &["voronoi_area"],
        title: "the Voronoi area",
        keys: &[Key::with_default("rfact", "1")],
        build: |values| Ok(AreaDefinition::voronoi(values.number("rfact")?)?),
    },
];

fn ghosts(values: &Values<'_>) -> Result<GhostSpec, ParseError> {
    let max = values.number("maxrap")?;
    let min = if values.optional("minrap").is_some() { values.number("minrap")? } else { -max };
    let mut ghosts = GhostSpec::between(min, max)
        .with_ghost_area(values.number("ghost_area")?)
        .with_repeat(values.parsed("repeat", "a whole number from 1 to 10000")?)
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
    match (values.choice("rng", generators)?, values.optional("seed")) {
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

const QUANTILE: Key = Key::with_default("quantile", "fastjet3");

const ESTIMATORS: &[Entry<RhoDefinition>] = &[
    Entry {
        name: "kt",
        aliases: &[],
        title: "rho from kt jets",
        keys: &[Key::with_default("R", "0.4"), QUANTILE, Key::with_default("ghosts", "shared")],
        build: |values| {
            let orders = [
                ("shared", GhostOrder::Shared),
                ("jets-first", GhostOrder::JetsFirst),
                ("rho-first", GhostOrder::RhoFirst),
            ];
            let (jets, order) = (Kt::new(values.number("R")?)?, values.choice("ghosts", orders)?);
            Ok(RhoDefinition::SeparateJets(jets.into(), jet_median(values)?, order))
        },
    },
    Entry {
        name: "grid",
        aliases: &[],
        title: "rho from a grid",
        keys: &[Key::with_default("size", "0.55")],
        build: |values| {
            let estimator = GridMedianEstimator::new(rapmax(values)?, values.number("size")?)?;
            Ok(RhoDefinition::Grid(estimator))
        },
    },
    Entry {
        name: "same",
        aliases: &[],
        title: "rho from the same jets",
        keys: &[QUANTILE],
        build: |values| {
            Ok(RhoDefinition::SameJets(jet_median(values)?.with_measure(AreaMeasure::Scalar)))
        },
    },
];

fn rapmax(values: &Values<'_>) -> Result<f64, ParseError> {
    let rapmax = values.number("rapmax")?;
    let valid = rapmax > 0.0 && rapmax <= 100.0;
    Ok(check_parameter(
        "rapmax",
        rapmax,
        valid,
        "above 0, or the range has no area, and at most 100",
    )?)
}

fn jet_median(values: &Values<'_>) -> Result<JetMedianEstimator, ParseError> {
    let rules = [("fastjet3", QuantileRule::FastJet3), ("fastjet2", QuantileRule::FastJet2)];
    let estimator = JetMedianEstimator::new(Selector::abs_rap(..=rapmax(values)?));
    Ok(estimator.with_quantile_rule(values.choice("quantile", rules)?))
}
