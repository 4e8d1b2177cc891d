//! The names of the experiments' cones.

use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_core::{Error, JetDefinition, Scheme};
use fastjet_plugins_cone::{
    AtlasCone, CdfJetClu, CdfMidPoint, CmsIterativeCone, D0RunICone, D0RunIICone, MidPointScale,
    PxCone, PxConeMode, TrackJet,
};

const RADIUS: Key = Key::new("R");
const D0_RUN_I_KEYS: &[Key] =
    &[RADIUS, Key::with_default("min_et", "8"), Key::with_default("overlap", "0.5")];

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry::new(
        "midpoint",
        "CDF MidPoint",
        &[
            RADIUS,
            Key::with_default("overlap", "0.5"),
            Key::with_default("seed", "1"),
            Key::with_default("area_fraction", "1"),
            Key::with_default("max_pair_size", "2"),
            Key::with_default("max_iterations", "100"),
            Key::with_default("scale", "pt"),
        ],
        |values| {
            let scales = MidPointScale::ALL.iter().map(|&scale| (scale.name(), scale));
            Ok(CdfMidPoint::new(values.number("R")?, values.number("overlap")?)?
                .with_seed_threshold(values.number("seed")?)?
                .with_area_fraction(values.number("area_fraction")?)?
                .with_max_pair_size(count(values, "max_pair_size")?)
                .with_max_iterations(count(values, "max_iterations")?)?
                .with_scale(values.choice("scale", scales)?)
                .into())
        },
    )
    .with_aliases(&["cdfmidpoint"])
    .with_safety(Safety::Unsafe),
    Entry::new(
        "jetclu",
        "CDF JetClu",
        &[
            RADIUS,
            Key::with_default("overlap", "0.75"),
            Key::with_default("seed", "1"),
            Key::with_default("ratchet", "1"),
            Key::with_default("adjacency_cut", "2"),
            Key::with_default("max_iterations", "100"),
        ],
        |values| {
            Ok(CdfJetClu::new(values.number("R")?, values.number("overlap")?)?
                .with_seed_threshold(values.number("seed")?)?
                .with_ratchet(values.flag("ratchet")?)
                .with_adjacency_cut(count(values, "adjacency_cut")?)
                .with_max_iterations(count(values, "max_iterations")?)?
                .into())
        },
    )
    .with_aliases(&["cdfjetclu"])
    .with_safety(Safety::InfraredUnsafe),
    Entry::new(
        "d0run2",
        "D0 Run II cone",
        &[RADIUS, Key::with_default("min_et", "6"), Key::with_default("overlap", "0.5")],
        |values| {
            let cone = D0RunIICone::new(values.number("R")?, values.number("min_et")?)?;
            Ok(cone.with_overlap(values.number("overlap")?)?.into())
        },
    )
    .with_aliases(&["d0runii", "d0runiicone"])
    .with_safety(Safety::InfraredUnsafe),
    Entry::new("d0run1", "D0 Run I cone", D0_RUN_I_KEYS, |values| {
        d0_run_i(values, D0RunICone::new)
    })
    .with_aliases(&["d0runi", "d0runicone"])
    .with_safety(Safety::Unsafe),
    Entry::new("d0run1pre96", "D0 Run I cone before 1996", D0_RUN_I_KEYS, |values| {
        d0_run_i(values, D0RunICone::pre96)
    })
    .with_aliases(&["d0runipre96", "d0runipre96cone"])
    .with_safety(Safety::Unsafe),
    Entry::new(
        "atlascone",
        "ATLAS cone",
        &[RADIUS, Key::with_default("seed", "2"), Key::with_default("overlap", "0.5")],
        |values| {
            Ok(AtlasCone::new(values.number("R")?)?
                .with_seed_threshold(values.number("seed")?)?
                .with_overlap(values.number("overlap")?)?
                .into())
        },
    )
    .with_aliases(&["atlas"])
    .with_safety(Safety::Unsafe),
    Entry::new(
        "cmscone",
        "CMS iterative cone",
        &[RADIUS, Key::with_default("seed", "1")],
        |values| {
            let cone = CmsIterativeCone::new(values.number("R")?)?;
            Ok(cone.with_seed_threshold(values.number("seed")?)?.into())
        },
    )
    .with_aliases(&["cms", "cmsiterativecone"])
    .with_safety(Safety::CollinearUnsafe),
    Entry::new(
        "pxcone",
        "PxCone",
        &[
            RADIUS,
            Key::with_default("min_energy", "5"),
            Key::with_default("overlap", "0.5"),
            Key::with_default("e_scheme", "0"),
            Key::with_default("mode", "pp"),
            Key::with_default("max_iterations", "1000"),
        ],
        |values| {
            let modes = PxConeMode::ALL.iter().map(|&mode| (mode.name(), mode));
            let numbered_as_in_fastjet = [("1", PxConeMode::Ee), ("2", PxConeMode::Pp)];
            Ok(PxCone::new(values.number("R")?)?
                .with_min_energy(values.number("min_energy")?)?
                .with_overlap(values.number("overlap")?)?
                .with_e_scheme_jets(values.flag("e_scheme")?)
                .with_mode(values.choice("mode", modes.chain(numbered_as_in_fastjet))?)
                .with_max_iterations(count(values, "max_iterations")?)?
                .into())
        },
    )
    .with_safety(Safety::InfraredUnsafe),
    Entry::new(
        "trackjet",
        "TrackJet",
        &[RADIUS, Key::with_default("jet_scheme", "pt"), Key::with_default("track_scheme", "pt")],
        |values| {
            let schemes = || Scheme::ALL.iter().map(|&scheme| (scheme.name(), scheme));
            Ok(TrackJet::new(values.number("R")?)?
                .with_jet_scheme(values.choice("jet_scheme", schemes())?)
                .with_track_scheme(values.choice("track_scheme", schemes())?)
                .into())
        },
    )
    .with_safety(Safety::CollinearUnsafe),
];

fn d0_run_i(
    values: &Values<'_>,
    form: fn(f64, f64) -> Result<D0RunICone, Error>,
) -> Result<JetDefinition, ParseError> {
    let cone = form(values.number("R")?, values.number("min_et")?)?;
    Ok(cone.with_overlap(values.number("overlap")?)?.into())
}

fn count(values: &Values<'_>, key: &'static str) -> Result<u32, ParseError> {
    values.parsed(key, "a whole number from 0 to 4294967295")
}
