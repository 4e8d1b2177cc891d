use super::{Entry, Key, ParseError, Values, count, entry, limit, limit_key};
use crate::text::spec;
use crate::{
    Angularity, CorrelatorMeasure, EnergyCorrelator, NSubjettiness, Observable, SplittingScale,
    TauAxes, TauMeasure, ToolError,
};

/// Reads an observable from `NAME[,key=value]...`, in any letter case.
///
/// | name | is | keys (default) |
/// |---|---|---|
/// | `tau1` to `tau5`, `tau21`, `tau32`, `tau43` | N-subjettiness and its ratios | `axes` (`onepass_kt`), `beta` (1), `R0` (0.8), `normalised` (1), `cutoff` (none) |
/// | `c1` to `c3`, `d2`, `n2`, `n3`, `m2`, `m3`, `u1` to `u3` | Ratios of energy correlators | `beta` (1), `measure` (`pt_R`, `E_theta` or `E_inv`) |
/// | `ecf` | ECF(n, β), in GeVⁿ | Also `n` |
/// | `ecfg` | The generalised, normalised ᵥeₙ | Also `n`, and `angles` (all) |
/// | `d12`, `d23`, `d34` | The kt splitting scales √d, in GeV | |
/// | `angularity` | Σ z^κ (ΔR/R)^β | `kappa` (1), `beta` (1), `R` (1), `axis` (`jet`, or `wta`) |
///
/// The axes are `kt`, `ca`, `wta_kt` and `wta_ca`, each also with `onepass_` in front.
///
/// Its [name](Observable::name) is that of the table, followed by the keys that were given. The key
/// `name` replaces it, with letters, digits, `_`, `.` and `-`.
///
/// ```
/// assert_eq!(fastjet::parse_observable("D2,beta=2")?.name(), "d2_beta2");
/// assert_eq!(fastjet::parse_observable("tau21,axes=wta_kt,name=t21")?.name(), "t21");
/// # Ok::<(), fastjet::ParseError>(())
/// ```
pub fn parse_observable(text: &str) -> Result<Observable, ParseError> {
    let (observable, values) =
        spec::parse(text, "observable", OBSERVABLES.iter(), &[Key::new("name")])?;
    let is_plain = |letter: char| letter.is_alphanumeric() || "_.-".contains(letter);
    let name = match values.optional("name") {
        Some(name) if !name.is_empty() && name.chars().all(is_plain) => name.into(),
        Some(name) => {
            let expected = "made of letters, digits, '_', '.' and '-'";
            return Err(ParseError::InvalidValue { key: "name", value: name.into(), expected });
        }
        None => values.given().fold(String::from(values.name), |name, (key, value)| {
            let gap = if value.starts_with(char::is_alphabetic) { "_" } else { "" };
            format!("{name}_{key}{gap}{value}")
        }),
    };
    Ok(observable.with_name(name))
}

const BETA: Key = Key::with_default("beta", "1");
const MEASURE: Key = Key::with_default("measure", "pt_R");
const CORRELATOR: &[Key] = &[BETA, MEASURE];
const TAU: &[Key] = &[
    Key::with_default("axes", "onepass_kt"),
    BETA,
    Key::with_default("R0", "0.8"),
    Key::with_default("normalised", "1"),
    limit_key("cutoff"),
];
const ANGULARITY: &[Key] = &[
    Key::with_default("kappa", "1"),
    BETA,
    Key::with_default("R", "1"),
    Key::with_default("axis", "jet"),
];

const OBSERVABLES: &[Entry<Observable>] = &[
    entry("tau1", &[], TAU, |values| tau(values, 1)),
    entry("tau2", &[], TAU, |values| tau(values, 2)),
    entry("tau3", &[], TAU, |values| tau(values, 3)),
    entry("tau4", &[], TAU, |values| tau(values, 4)),
    entry("tau5", &[], TAU, |values| tau(values, 5)),
    entry("tau21", &[], TAU, |values| tau_ratio(values, 2)),
    entry("tau32", &[], TAU, |values| tau_ratio(values, 3)),
    entry("tau43", &[], TAU, |values| tau_ratio(values, 4)),
    entry("c1", &[], CORRELATOR, |values| correlator(values, 1, EnergyCorrelator::c)),
    entry("c2", &[], CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::c)),
    entry("c3", &[], CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::c)),
    entry("d2", &[], CORRELATOR, |values| correlator(values, 2, |_, b| EnergyCorrelator::d2(b))),
    entry("n2", &[], CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::n)),
    entry("n3", &[], CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::n)),
    entry("m2", &[], CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::m)),
    entry("m3", &[], CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::m)),
    entry("u1", &[], CORRELATOR, |values| correlator(values, 1, EnergyCorrelator::u)),
    entry("u2", &[], CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::u)),
    entry("u3", &[], CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::u)),
    entry("ecf", &[], &[Key::new("n"), BETA, MEASURE], |values| {
        correlator(values, count(values, "n")?, EnergyCorrelator::plain)
    }),
    entry("ecfg", &[], &[Key::new("n"), Key::with_default("angles", "all"), BETA, MEASURE], ecfg),
    entry("d12", &["sqrt_d12"], &[], |_| splitting_scale(1)),
    entry("d23", &["sqrt_d23"], &[], |_| splitting_scale(2)),
    entry("d34", &["sqrt_d34"], &[], |_| splitting_scale(3)),
    entry("angularity", &[], ANGULARITY, angularity),
];

fn n_subjettiness(values: &Values<'_>) -> Result<NSubjettiness, ParseError> {
    let axes = [
        ("kt", (TauAxes::Kt, 0)),
        ("ca", (TauAxes::CambridgeAachen, 0)),
        ("wta_kt", (TauAxes::WtaKt, 0)),
        ("wta_ca", (TauAxes::WtaCambridgeAachen, 0)),
        ("onepass_kt", (TauAxes::Kt, 1)),
        ("onepass_ca", (TauAxes::CambridgeAachen, 1)),
        ("onepass_wta_kt", (TauAxes::WtaKt, 1)),
        ("onepass_wta_ca", (TauAxes::WtaCambridgeAachen, 1)),
    ];
    let ((axes, passes), beta) = (values.choice("axes", axes)?, values.number("beta")?);
    let mut measure = TauMeasure::normalised(beta, values.number("R0")?)?;
    if !values.flag("normalised")? {
        measure = TauMeasure::unnormalised(beta)?;
    }
    let measure = measure.with_cutoff(limit(values, "cutoff")?)?;
    Ok(NSubjettiness::new(axes, measure)?.with_passes(passes)?)
}

fn tau(values: &Values<'_>, n: usize) -> Result<Observable, ParseError> {
    let taus = n_subjettiness(values)?;
    Ok(Observable::new("", move |jet| taus.tau(jet, n)))
}

fn tau_ratio(values: &Values<'_>, n: usize) -> Result<Observable, ParseError> {
    let taus = n_subjettiness(values)?;
    Ok(Observable::new("", move |jet| taus.ratio(jet, n, n - 1)))
}

fn correlator(
    values: &Values<'_>,
    n: usize,
    build: impl Fn(usize, f64) -> Result<EnergyCorrelator, ToolError>,
) -> Result<Observable, ParseError> {
    let measures = CorrelatorMeasure::ALL.iter().map(|&measure| (measure.name(), measure));
    let measure = values.choice("measure", measures)?;
    let correlator = build(n, values.number("beta")?)?.with_measure(measure);
    Ok(Observable::new("", move |jet| correlator.value(jet)))
}

fn ecfg(values: &Values<'_>) -> Result<Observable, ParseError> {
    let n = count(values, "n")?;
    if values.is_default("angles") {
        return correlator(values, n, EnergyCorrelator::normalised);
    }
    let angles = count(values, "angles")?;
    correlator(values, n, |n, beta| EnergyCorrelator::generalised(angles, n, beta))
}

fn splitting_scale(n: usize) -> Result<Observable, ParseError> {
    let scale = SplittingScale::new(n)?;
    Ok(Observable::new("", move |jet| scale.value(jet)))
}

fn angularity(values: &Values<'_>) -> Result<Observable, ParseError> {
    let (kappa, beta) = (values.number("kappa")?, values.number("beta")?);
    let angularity = Angularity::new(kappa, beta, values.number("R")?)?
        .with_wta_axis(values.choice("axis", [("jet", false), ("wta", true)])?);
    Ok(Observable::new("", move |jet| angularity.value(jet)))
}
