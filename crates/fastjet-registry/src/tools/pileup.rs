use super::subtraction::{RHO, RHO_M, SELECT, is_told, remover};
use super::{limit, limit_key};
use crate::areas::{RAPMAX, SHAPE, grid_median, rapmax};
use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Values};
use fastjet_tools::{ConstituentSubtractor, IterativeSubtractor, PileupRemover, SoftKiller};

/// Reads a way to take pile-up out of an event's particles from `NAME[,key=value]...`, in any
/// letter case.
///
/// | name | keys (default) |
/// |---|---|
/// | `softkiller` | `rapmax` (4), `size` (0.4) |
/// | `constituent` | `rapmax` (4), `size` (0.55) and [`shape`](crate::parse_rho) of the grid that measures ρ, `max_distance` (none), `alpha` (0), `ghost_area` (0.01), `mass` (0), `rho` and `rho_m` (`grid`), `select` (`all`) |
/// | `iterative` | The same, with a number for each pass in `max_distance` (0.15:0.2) and `alpha` (1:1), and `ghost_removal` (1) |
///
/// `rho` and `rho_m` can be numbers, or columns of particle data. `select` can be `neutral`, or a
/// column that is not 0 for the particles to correct.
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

const SIZE: Key = Key::with_default("size", "0.55");
const GHOST_AREA: Key = Key::with_default("ghost_area", "0.01");
const MASS: Key = Key::with_default("mass", "0");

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
            SIZE,
            limit_key("max_distance"),
            Key::with_default("alpha", "0"),
            GHOST_AREA,
            MASS,
            RAPMAX,
            SHAPE,
            RHO,
            RHO_M,
            SELECT,
        ],
        |values| {
            let (estimator, subtractor) = (grid_median(values)?, subtractor(values)?);
            let (max_distance, alpha) = (limit(values, "max_distance")?, values.number("alpha")?);
            // `PileupRemover::Constituent` has no room for a given ρ or a selection.
            if is_told(values) {
                return remover(
                    IterativeSubtractor::new(subtractor, &[(max_distance, alpha)])?,
                    estimator,
                    values,
                );
            }
            let subtractor = subtractor.with_max_distance(max_distance)?.with_alpha(alpha)?;
            Ok(PileupRemover::Constituent(subtractor, estimator))
        },
    )
    .with_aliases(&["cs", "constituent_subtraction", "constituent_subtractor"]),
    Entry::new(
        "iterative",
        "iterative constituent subtraction",
        &[
            SIZE,
            Key::with_default("max_distance", "0.15:0.2"),
            Key::with_default("alpha", "1:1"),
            Key::with_default("ghost_removal", "1"),
            GHOST_AREA,
            MASS,
            RAPMAX,
            SHAPE,
            RHO,
            RHO_M,
            SELECT,
        ],
        |values| {
            let (distances, alphas) = (numbers(values, "max_distance")?, numbers(values, "alpha")?);
            if distances.len() != alphas.len() {
                return Err(values.invalid("alpha", "a list as long as that of max_distance"));
            }
            let distances =
                distances.into_iter().map(|it| if it <= 0.0 { f64::INFINITY } else { it });
            let passes = IterativeSubtractor::new(
                subtractor(values)?,
                &Vec::from_iter(distances.zip(alphas)),
            )?;
            remover(
                passes.with_ghost_removal(values.flag("ghost_removal")?),
                grid_median(values)?,
                values,
            )
        },
    )
    .with_aliases(&["ics"]),
];

/// What the keys say of the ghosts and of mass.
fn subtractor(values: &Values<'_>) -> Result<ConstituentSubtractor, ParseError> {
    let subtractor = match rapmax(values)? {
        Some(rapmax) => ConstituentSubtractor::default().with_max_eta(rapmax)?,
        None => ConstituentSubtractor::default().within_acceptance()?,
    };
    Ok(subtractor.with_ghost_area(values.number("ghost_area")?)?.with_mass(values.flag("mass")?))
}

fn numbers(values: &Values<'_>, key: &'static str) -> Result<Vec<f64>, ParseError> {
    let numbers: Result<_, _> = values.text(key)?.split(':').map(|it| it.trim().parse()).collect();
    numbers.map_err(|_| values.invalid(key, "a number for each pass, as in 0.1:0.2"))
}
