use super::{limit, limit_key};
use crate::areas::{RAPMAX, SHAPE, grid_median, rapmax};
use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError};
use fastjet_tools::{ConstituentSubtractor, PileupRemover, SoftKiller};

/// Reads a way to take pile-up out of an event's particles from `NAME[,key=value]...`, in any
/// letter case.
///
/// | name | keys (default) |
/// |---|---|
/// | `softkiller` | `rapmax` (4), `size` (0.4) |
/// | `constituent` | `rapmax` (4), `size` (0.55) and [`shape`](crate::parse_rho) of the grid that measures ρ, `max_distance` (none), `alpha` (0), `ghost_area` (0.01), `mass` (0) |
///
/// `rapmax=auto` follows each event's particles. Constituent subtraction removes those with |η|
/// above `rapmax`, or above 5 for `auto`.
///
/// ```
/// let remover = fastjet_registry::parse_pileup("softkiller,size=0.5,rapmax=2.5")?;
/// assert!(remover.apply(&[])?.particles.is_empty());
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_pileup(text: &str) -> Result<PileupRemover, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(PileupRemover);

impl Kind for PileupRemover {
    const WHAT: &'static str = "pile-up remover";

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        REMOVERS.iter().copied()
    }
}

const REMOVERS: &[Entry<PileupRemover>] = &[
    Entry::new("softkiller", "SoftKiller", &[Key::with_default("size", "0.4"), RAPMAX], |values| {
        Ok(PileupRemover::SoftKiller(match (rapmax(values)?, values.number("size")?) {
            (Some(rapmax), size) => SoftKiller::new(rapmax, size)?,
            (None, size) => SoftKiller::within_acceptance(size)?,
        }))
    })
    .with_aliases(&["sk"]),
    Entry::new(
        "constituent",
        "constituent subtraction",
        &[
            Key::with_default("size", "0.55"),
            limit_key("max_distance"),
            Key::with_default("alpha", "0"),
            Key::with_default("ghost_area", "0.01"),
            Key::with_default("mass", "0"),
            RAPMAX,
            SHAPE,
        ],
        |values| {
            let estimator = grid_median(values)?;
            let subtractor = match rapmax(values)? {
                Some(rapmax) => ConstituentSubtractor::default().with_max_eta(rapmax)?,
                None => ConstituentSubtractor::default().within_acceptance()?,
            };
            let subtractor = subtractor
                .with_ghost_area(values.number("ghost_area")?)?
                .with_max_distance(limit(values, "max_distance")?)?
                .with_alpha(values.number("alpha")?)?
                .with_mass(values.flag("mass")?);
            Ok(PileupRemover::Constituent(subtractor, estimator))
        },
    )
    .with_aliases(&["cs", "constituent_subtraction", "constituent_subtractor"]),
];
