use super::{Entry, Key, ParseError, Values, count, entry, limit, limit_key};
use crate::text::spec;
use crate::{
    CambridgeAachen, Filter, Groomer, JetDefinition, JhTopTagger, Kt, MassDropTagger, Pruner,
    RecursionChoice, Selector, SoftDrop, SymmetryMeasure, check_parameter,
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
/// let groomer = fastjet::parse_groomer("softdrop,beta=1,zcut=0.05,R0=0.8")?;
/// assert_eq!(groomer.value_names(), ["zg", "rg", "mu"]);
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_groomer(text: &str) -> Result<Groomer, ParseError> {
    Ok(spec::parse(text, "groomer", GROOMERS.iter(), &[])?.0)
}

const ZCUT: Key = Key::with_default("zcut", "0.1");
const MU: Key = limit_key("mu");
const SYMMETRY: Key = Key::with_default("symmetry", "scalar_z");
const RECURSION: Key = Key::with_default("recursion", "larger_pt");

const GROOMERS: &[Entry<Groomer>] = &[
    entry(
        "softdrop",
        &["sd"],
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
    ),
    entry(
        "mmdt",
        &["modified_mass_drop"],
        &[ZCUT, Key::with_default("mode", "tag"), MU, SYMMETRY, RECURSION],
        |values| soft_drop(SoftDrop::modified_mass_drop(values.number("zcut")?)?, values),
    ),
    entry(
        "trim",
        &["trimming", "trimmer"],
        &[
            Key::with_default("R", "0.2"),
            Key::with_default("fraction", "0.05"),
            Key::with_default("algorithm", "kt"),
        ],
        |values| {
            let fraction = values.number("fraction")?;
            check_parameter("fraction", fraction, fraction >= 0.0, "a finite number, 0 or more")?;
            let subjets = subjets(values, values.number("R")?)?;
            Ok(Groomer::Filter(Filter::new(subjets, Selector::pt_fraction_min(fraction))))
        },
    ),
    entry(
        "filter",
        &["filtering"],
        &[Key::with_default("R", "0.3"), Key::with_default("n", "3")],
        |values| Ok(Groomer::Filter(Filter::hardest(values.number("R")?, count(values, "n")?)?)),
    ),
    entry(
        "prune",
        &["pruning", "pruner"],
        &[ZCUT, Key::with_default("rfactor", "0.5"), Key::with_default("algorithm", "ca")],
        |values| {
            let mut pruner = Pruner::new(values.number("zcut")?, values.number("rfactor")?)?;
            if !values.is_default("algorithm") {
                pruner = pruner.with_definition(subjets(values, 1000.0)?);
            }
            Ok(Groomer::Pruner(pruner))
        },
    ),
    entry(
        "massdrop",
        &["mdt"],
        &[Key::with_default("mu", "0.67"), Key::with_default("ycut", "0.09")],
        |values| {
            let tagger = MassDropTagger::new(values.number("mu")?, values.number("ycut")?)?;
            Ok(Groomer::MassDrop(tagger))
        },
    ),
    entry(
        "jhtop",
        &["johns_hopkins"],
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
                .with_top_selector(mass_window(values, "top_min", "top_max")?)
                .with_w_selector(mass_window(values, "w_min", "w_max")?);
            Ok(Groomer::JhTop(tagger))
        },
    ),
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

fn subjets(values: &Values<'_>, radius: f64) -> Result<JetDefinition, ParseError> {
    let algorithms =
        [("kt", Kt::new(radius)?.into()), ("ca", CambridgeAachen::new(radius)?.into())];
    values.choice("algorithm", algorithms)
}

fn mass_window(
    values: &Values<'_>,
    min_key: &'static str,
    max_key: &'static str,
) -> Result<Selector, ParseError> {
    let max = limit(values, max_key)?;
    check_parameter(max_key, max.clamp(f64::MIN, f64::MAX), max > 0.0, "above 0")?;
    if values.is_default(min_key) {
        return Ok(Selector::mass(..=max));
    }
    let min = values.number(min_key)?;
    check_parameter(min_key, min, min <= max, "a finite number, not above the upper bound")?;
    Ok(Selector::mass(min..=max))
}
