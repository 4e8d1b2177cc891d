use super::{WHOLE_JET, count, limit, limit_key, subjet_definition};
use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Values};
use fastjet_core::check_parameter;
use fastjet_tools::{
    Filter, Groomer, JhTopTagger, MassDropTagger, Pruner, RecursionChoice, SoftDrop,
    SymmetryMeasure,
};

/// Reads a groomer or tagger from `NAME[,key=value]...`, in any letter case.
///
/// | name | keys (default) |
/// |---|---|
/// | `softdrop` | `beta` (0), `zcut` (0.1), `R0` (1), `mode` (`groom`, or `tag`), `mu` (none), `symmetry` (`scalar_z`, `vector_z`, `y`, `theta_E` or `cos_theta_E`), `recursion` (`larger_pt`, `larger_mt`, `larger_m` or `larger_E`) |
/// | `mmdt` | `zcut` (0.1), `mode` (`tag`), `mu`, `symmetry`, `recursion` |
/// | `trim` | `R` (0.2), `fraction` (0.05), `algorithm` (`kt`, or `ca`) |
/// | `filter` | `R` (0.3), `n` (3) |
/// | `prune` | `zcut` (0.1), `rfactor` (0.5), `algorithm` (`ca`, or `kt`) |
/// | `massdrop` | `mu` (0.67), `ycut` (0.09) |
/// | `jhtop` | `delta_p` (0.1), `delta_r` (0.19), `cos_max` (0.7), `mW` (80.4), and the mass windows `top_min`, `top_max`, `w_min`, `w_max` (none) |
///
/// ```
/// let groomer = fastjet_registry::parse_groomer("softdrop,beta=1,zcut=0.05,R0=0.8")?;
/// assert_eq!(groomer.value_names(), ["zg", "rg", "mu"]);
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_groomer(text: &str) -> Result<Groomer, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(Groomer);

impl Kind for Groomer {
    const WHAT: &'static str = "groomer";

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        let families = [
            GROOMERS,
            #[cfg(feature = "contrib")]
            crate::contrib::GROOMERS,
        ];
        families.into_iter().flatten().copied()
    }
}

const ZCUT: Key = Key::with_default("zcut", "0.1");
const MU: Key = limit_key("mu");
const SYMMETRY: Key = Key::with_default("symmetry", "scalar_z");
const RECURSION: Key = Key::with_default("recursion", "larger_pt");

const GROOMERS: &[Entry<Groomer>] = &[
    Entry::new(
        "softdrop",
        "soft drop",
        &[
            Key::with_default("beta", "0"),
            ZCUT,
            Key::with_default("R0", "1"),
            Key::with_default("mode", "groom"),
            MU,
            SYMMETRY,
            RECURSION,
        ],
        |values| {
            let basic = SoftDrop::new(values.number("beta")?, values.number("zcut")?)?;
            soft_drop(basic.with_r0(values.number("R0")?)?, values)
        },
    )
    .with_aliases(&["sd"]),
    Entry::new(
        "mmdt",
        "the modified mass-drop tagger",
        &[ZCUT, Key::with_default("mode", "tag"), MU, SYMMETRY, RECURSION],
        |values| soft_drop(SoftDrop::modified_mass_drop(values.number("zcut")?)?, values),
    )
    .with_aliases(&["modified_mass_drop"]),
    Entry::new(
        "trim",
        "trimming",
        &[
            Key::with_default("R", "0.2"),
            Key::with_default("fraction", "0.05"),
            Key::with_default("algorithm", "kt"),
        ],
        |values| {
            let radius = values.number("R")?;
            let trimmer = Filter::trim(radius, values.number("fraction")?)?;
            Ok(Groomer::Filter(trimmer.with_subjets(subjet_definition(values, radius)?)))
        },
    )
    .with_aliases(&["trimming", "trimmer"]),
    Entry::new(
        "filter",
        "filtering",
        &[Key::with_default("R", "0.3"), Key::with_default("n", "3")],
        |values| Ok(Groomer::Filter(Filter::hardest(values.number("R")?, count(values, "n")?)?)),
    )
    .with_aliases(&["filtering"]),
    Entry::new(
        "prune",
        "pruning",
        &[ZCUT, Key::with_default("rfactor", "0.5"), Key::with_default("algorithm", "ca")],
        |values| {
            let mut pruner = Pruner::new(values.number("zcut")?, values.number("rfactor")?)?;
            if !values.is_default("algorithm") {
                pruner = pruner.with_definition(subjet_definition(values, WHOLE_JET)?);
            }
            Ok(Groomer::Pruner(pruner))
        },
    )
    .with_aliases(&["pruning", "pruner"]),
    Entry::new(
        "massdrop",
        "the mass-drop tagger",
        &[Key::with_default("mu", "0.67"), Key::with_default("ycut", "0.09")],
        |values| {
            let tagger = MassDropTagger::new(values.number("mu")?, values.number("ycut")?)?;
            Ok(Groomer::MassDrop(tagger))
        },
    )
    .with_aliases(&["mdt"]),
    Entry::new(
        "jhtop",
        "the Johns Hopkins top tagger",
        &[
            Key::with_default("delta_p", "0.1"),
            Key::with_default("delta_r", "0.19"),
            Key::with_default("cos_max", "0.7"),
            Key::with_default("mW", "80.4"),
            limit_key("top_min"),
            limit_key("top_max"),
            limit_key("w_min"),
            limit_key("w_max"),
        ],
        |values| {
            let (delta_p, delta_r) = (values.number("delta_p")?, values.number("delta_r")?);
            let tagger = JhTopTagger::new(delta_p, delta_r, values.number("cos_max")?)?
                .with_w_mass(values.number("mW")?)?
                .with_mass_windows(
                    mass_window(values, "top_min", "top_max")?,
                    mass_window(values, "w_min", "w_max")?,
                );
            Ok(Groomer::JhTop(tagger))
        },
    )
    .with_aliases(&["johns_hopkins"]),
];

fn soft_drop(basic: SoftDrop, values: &Values<'_>) -> Result<Groomer, ParseError> {
    let measures = SymmetryMeasure::ALL.iter().map(|&measure| (measure.name(), measure));
    let choices = RecursionChoice::ALL.iter().map(|&choice| (choice.name(), choice));
    Ok(Groomer::SoftDrop(
        (basic.with_mu_cut(limit(values, "mu")?)?)
            .with_tagging(values.choice("mode", [("groom", false), ("tag", true)])?)
            .with_symmetry_measure(values.choice("symmetry", measures)?)
            .with_recursion_choice(values.choice("recursion", choices)?),
    ))
}

fn mass_window(
    values: &Values<'_>,
    min_key: &'static str,
    max_key: &'static str,
) -> Result<(Option<f64>, f64), ParseError> {
    let max = limit(values, max_key)?;
    check_parameter(max_key, max.clamp(f64::MIN, f64::MAX), max > 0.0, "above 0")?;
    if values.is_default(min_key) {
        return Ok((None, max));
    }
    let min = values.number(min_key)?;
    check_parameter(min_key, min, min <= max, "a finite number, not above the upper bound")?;
    Ok((Some(min), max))
}
