use super::{Entry, Key, ParseError, entry, limit, limit_key};
use crate::text::spec;
use crate::{ConstituentSubtractor, GridMedianEstimator, PileupRemover, SoftKiller};

/// Reads a way to take pile-up out of an event's particles from `NAME[,key=value]...`, in any
/// letter case.
///
/// | name | keys (default) |
/// |---|---|
/// | `softkiller` | `rapmax` (4), `size` (0.4) |
/// | `constituent` | `rapmax` (4), `size` (0.55) of the grid that measures ρ, `max_distance` (none), `alpha` (0), `ghost_area` (0.01), `mass` (0) |
///
/// Constituent subtraction removes the particles with |η| above `rapmax`.
///
/// ```
/// let remover = fastjet::parse_pileup("softkiller,size=0.5,rapmax=2.5")?;
/// assert!(remover.apply(&[])?.particles.is_empty());
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_pileup(text: &str) -> Result<PileupRemover, ParseError> {
    Ok(spec::parse(text, "pile-up remover", REMOVERS.iter(), &[Key::with_default("rapmax", "4")])?
        .0)
}

const REMOVERS: &[Entry<PileupRemover>] = &[
    entry("softkiller", &["sk"], &[Key::with_default("size", "0.4")], |values| {
        let killer = SoftKiller::new(values.number("rapmax")?, values.number("size")?)?;
        Ok(PileupRemover::SoftKiller(killer))
    }),
    entry(
        "constituent",
        &["cs", "constituent_subtraction", "constituent_subtractor"],
        &[
            Key::with_default("size", "0.55"),
            limit_key("max_distance"),
            Key::with_default("alpha", "0"),
            Key::with_default("ghost_area", "0.01"),
            Key::with_default("mass", "0"),
        ],
        |values| {
            let rapmax = values.number("rapmax")?;
            let estimator = GridMedianEstimator::new(rapmax, values.number("size")?)?;
            let subtractor = (ConstituentSubtractor::default().with_max_eta(rapmax)?)
                .with_ghost_area(values.number("ghost_area")?)?
                .with_max_distance(limit(values, "max_distance")?)?
                .with_alpha(values.number("alpha")?)?
                .with_mass(values.flag("mass")?);
            Ok(PileupRemover::Constituent(subtractor, estimator))
        },
    ),
];
