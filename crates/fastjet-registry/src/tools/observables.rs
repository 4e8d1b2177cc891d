use super::{NAME, WHOLE_JET, count, limit, limit_key, named, subjet_definition};
use crate::registry::{BUILT_IN, Kind, serve_from_str};
use crate::{Entry, Key, ParseError, Values};
use fastjet_tools::{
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
/// | `multiplicity`, `ptd`, `width` | The number of constituents, √Σpt² / Σpt, and Σ z ΔR | |
/// | `charge` | Σ q pt^κ over the jet's pt^κ | `kappa` (0.5) |
/// | `lund`, `eec` | Lists: the primary Lund plane, and all pairs of constituents | |
/// | `subjets` | A list of subjets | `algorithm` (`kt`, or `ca`), and either `R` (0.2) with `ptmin` (0), or `n` |
/// | `isd`, `secondarylund` | With the feature `contrib`: two results each, whose names do not show the keys | See `fastjet list` |
///
/// The axes are `kt`, `ca`, `wta_kt` and `wta_ca`, each also with `onepass_` in front.
///
/// Its [name](Observable::name) is that of the table, followed by the keys that were given. The key
/// `name` replaces it, with letters, digits, `_`, `.` and `-`.
///
/// ```
/// assert_eq!(fastjet_registry::parse_observable("D2,beta=2")?.name(), "d2_beta2");
/// assert_eq!(fastjet_registry::parse_observable("tau21,axes=wta_kt,name=t21")?.name(), "t21");
/// # Ok::<(), fastjet_registry::ParseError>(())
/// ```
pub fn parse_observable(text: &str) -> Result<Observable, ParseError> {
    BUILT_IN.parse(text)
}

serve_from_str!(Observable);

impl Kind for Observable {
    const WHAT: &'static str = "observable";
    const SHARED_KEYS: &'static [Key] = &[NAME];

    fn built_in() -> impl Iterator<Item = Entry<Self>> {
        let families = [
            OBSERVABLES,
            #[cfg(feature = "contrib")]
            crate::contrib::OBSERVABLES,
        ];
        families.into_iter().flatten().copied()
    }

    fn finish(self, values: &Values<'_>) -> Result<Self, ParseError> {
        let keeps_name = self.companion().is_some();
        named(self, keeps_name, values)
    }
}

const TAU_N: &str = "N-subjettiness";
const TAU_RATIO: &str = "a ratio of N-subjettiness";
const RATIO: &str = "a ratio of energy correlators";
const SCALE: &str = "a kt splitting scale, in GeV";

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

const SUBJETS: &[Key] = &[
    Key::with_default("algorithm", "kt"),
    Key::with_default("R", "0.2"),
    Key::with_default("ptmin", "0"),
    limit_key("n"),
];

const OBSERVABLES: &[Entry<Observable>] = &[
    Entry::new("tau1", TAU_N, TAU, |values| tau(values, 1)),
    Entry::new("tau2", TAU_N, TAU, |values| tau(values, 2)),
    Entry::new("tau3", TAU_N, TAU, |values| tau(values, 3)),
    Entry::new("tau4", TAU_N, TAU, |values| tau(values, 4)),
    Entry::new("tau5", TAU_N, TAU, |values| tau(values, 5)),
    Entry::new("tau21", TAU_RATIO, TAU, |values| tau_ratio(values, 2)),
    Entry::new("tau32", TAU_RATIO, TAU, |values| tau_ratio(values, 3)),
    Entry::new("tau43", TAU_RATIO, TAU, |values| tau_ratio(values, 4)),
    Entry::new("c1", RATIO, CORRELATOR, |values| correlator(values, 1, EnergyCorrelator::c)),
    Entry::new("c2", RATIO, CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::c)),
    Entry::new("c3", RATIO, CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::c)),
    Entry::new("d2", RATIO, CORRELATOR, |values| {
        correlator(values, 2, |_, b| EnergyCorrelator::d2(b))
    }),
    Entry::new("n2", RATIO, CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::n)),
    Entry::new("n3", RATIO, CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::n)),
    Entry::new("m2", RATIO, CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::m)),
    Entry::new("m3", RATIO, CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::m)),
    Entry::new("u1", RATIO, CORRELATOR, |values| correlator(values, 1, EnergyCorrelator::u)),
    Entry::new("u2", RATIO, CORRELATOR, |values| correlator(values, 2, EnergyCorrelator::u)),
    Entry::new("u3", RATIO, CORRELATOR, |values| correlator(values, 3, EnergyCorrelator::u)),
    Entry::new(
        "ecf",
        "the energy correlator ECF(n, beta), in GeV^n",
        &[Key::new("n"), BETA, MEASURE],
        |values| correlator(values, count(values, "n")?, EnergyCorrelator::plain),
    ),
    Entry::new(
        "ecfg",
        "the generalised, normalised energy correlator",
        &[Key::new("n"), Key::with_default("angles", "all"), BETA, MEASURE],
        ecfg,
    ),
    Entry::new("d12", SCALE, &[], |_| splitting_scale(1)).with_aliases(&["sqrt_d12"]),
    Entry::new("d23", SCALE, &[], |_| splitting_scale(2)).with_aliases(&["sqrt_d23"]),
    Entry::new("d34", SCALE, &[], |_| splitting_scale(3)).with_aliases(&["sqrt_d34"]),
    Entry::new("angularity", "the sum of z^kappa (dR/R)^beta", ANGULARITY, angularity),
    Entry::new("multiplicity", "the number of constituents", &[], |_| {
        Ok(Observable::multiplicity())
    }),
    Entry::new("ptd", "the dispersion of the constituents' pt", &[], |_| {
        let square = Angularity::new(2.0, 0.0, 1.0)?;
        Ok(Observable::new("", move |jet| Ok(square.value(jet)?.sqrt())))
    }),
    Entry::new("width", "the pt-weighted mean distance from the axis", &[], |_| {
        let width = Angularity::new(1.0, 1.0, 1.0)?;
        Ok(Observable::new("", move |jet| width.value(jet)))
    })
    .with_aliases(&["girth"]),
    Entry::new(
        "charge",
        "the pt-weighted charge",
        &[Key::with_default("kappa", "0.5")],
        |values| Ok(Observable::charge(values.number("kappa")?)?),
    ),
    Entry::new("lund", "a list: the primary Lund plane", &[], |_| Ok(Observable::lund())),
    Entry::new("eec", "a list: the angle and weight of each pair", &[], |_| Ok(Observable::eec())),
    Entry::new("subjets", "a list: inclusive subjets, or n exclusive ones", SUBJETS, subjets),
];

/// The axes that the key `axes` names, and the number of passes that move them.
pub(crate) fn tau_axes(values: &Values<'_>) -> Result<(TauAxes, usize), ParseError> {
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
    values.choice("axes", axes)
}

fn n_subjettiness(values: &Values<'_>) -> Result<NSubjettiness, ParseError> {
    let ((axes, passes), beta) = (tau_axes(values)?, values.number("beta")?);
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

fn subjets(values: &Values<'_>) -> Result<Observable, ParseError> {
    if values.is_default("n") {
        let definition = subjet_definition(values, values.number("R")?)?;
        return Ok(Observable::inclusive_subjets(definition, values.number("ptmin")?)?);
    }
    if let Some((key, _)) = values.given().find(|(key, _)| matches!(*key, "R" | "ptmin")) {
        return Err(values.invalid(key, "left out when n is given"));
    }
    Ok(Observable::exclusive_subjets(subjet_definition(values, WHOLE_JET)?, count(values, "n")?)?)
}
