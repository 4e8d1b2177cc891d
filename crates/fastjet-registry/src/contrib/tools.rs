use crate::{Entry, Key, ParseError, Values};
use fastjet_contrib::{
    BottomUpSoftDrop, DropCondition, EeLund, IteratedSoftDrop, LeadingEmission, RecursiveSoftDrop,
    SecondaryLund,
};
use fastjet_tools::{EventObservable, Groomer, Observable};

const BETA: Key = Key::with_default("beta", "0");
const ZCUT: Key = Key::with_default("zcut", "0.1");
const R0: Key = Key::with_default("R0", "1");
const THETA_CUT: Key = Key::with_default("theta_cut", "0");
const DYNAMIC_R0: Key = Key::with_default("dynamic_R0", "0");

pub(crate) const GROOMERS: &[Entry<Groomer>] = &[
    Entry::new(
        "recursivesoftdrop",
        "recursive soft drop",
        &[
            BETA,
            ZCUT,
            R0,
            Key::with_default("n", "-1"),
            DYNAMIC_R0,
            Key::with_default("hardest_only", "0"),
            Key::with_default("fixed_depth", "0"),
            THETA_CUT,
        ],
        |values| {
            let groomer = RecursiveSoftDrop::new(condition(values)?, bound(values, "n")?)
                .with_dynamic_r0(values.flag("dynamic_R0")?)
                .with_hardest_only(values.flag("hardest_only")?)
                .with_fixed_depth(values.flag("fixed_depth")?);
            Ok(Groomer::new(groomer.with_theta_cut(values.number("theta_cut")?)?))
        },
    )
    .with_aliases(&["rsd"]),
    Entry::new("bottomupsoftdrop", "bottom-up soft drop", &[BETA, ZCUT, R0], |values| {
        Ok(Groomer::new(BottomUpSoftDrop::new(condition(values)?)))
    }),
];

pub(crate) const OBSERVABLES: &[Entry<Observable>] = &[
    Entry::new(
        "isd",
        "the multiplicity of iterated soft drop, and its splittings",
        &[
            Key::with_default("beta", "-1"),
            Key::with_default("zcut", "0.007"),
            R0,
            THETA_CUT,
            DYNAMIC_R0,
        ],
        |values| {
            let tool = IteratedSoftDrop::new(condition(values)?, values.number("theta_cut")?)?;
            Ok(tool.with_dynamic_r0(values.flag("dynamic_R0")?).into())
        },
    ),
    Entry::new(
        "secondarylund",
        "a list: the Lund plane of the leading emission",
        &[
            Key::with_default("leading", "mmdt"),
            Key::with_default("zcut", "0.025"),
            Key::with_default("mass", "80.4"),
        ],
        |values| {
            let (zcut, mass) = (values.number("zcut")?, values.number("mass")?);
            let rules = [
                ("mmdt", (LeadingEmission::FirstAbove(zcut), "mass")),
                ("dot", (LeadingEmission::HeaviestAbove(zcut), "mass")),
                ("mass", (LeadingEmission::NearestToMass(mass), "zcut")),
            ];
            match values.choice("leading", rules)? {
                (rule, unused) if values.is_default(unused) => Ok(SecondaryLund::new(rule)?.into()),
                (_, unused) => Err(values.invalid(unused, "left out for this choice of leading")),
            }
        },
    ),
];

pub(crate) const EVENT_OBSERVABLES: &[Entry<EventObservable>] = &[Entry::new(
    "eelund",
    "a list: the Lund planes of an e+e- event",
    &[Key::with_default("depth", "0"), Key::with_default("definition", "[eecambridge,ycut=1]")],
    |values| {
        let one = values.definitions("definition")?.try_into();
        let [definition] =
            one.map_err(|_| values.invalid("definition", "one definition in square brackets"))?;
        Ok(EeLund::new(bound(values, "depth")?).observable(definition))
    },
)];

fn condition(values: &Values<'_>) -> Result<DropCondition, ParseError> {
    Ok(DropCondition::new(values.number("beta")?, values.number("zcut")?, values.number("R0")?)?)
}

/// A limit on a count, which a negative number lifts.
fn bound(values: &Values<'_>, key: &'static str) -> Result<Option<usize>, ParseError> {
    Ok(values.parsed::<i64>(key, "a whole number, or -1 for no limit")?.try_into().ok())
}
