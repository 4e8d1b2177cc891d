use super::R;
use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_contrib::{CmpCorrection, CmpScale, DropCondition, Flavoured, Quark};
use fastjet_core::JetDefinition;
use fastjet_strategies::{AntiKt, CambridgeAachen, EeGenKt, EeKt, Kt};
use fastjet_tools::Annotated;

const ALGORITHM: Key = Key::with_default("algorithm", "antikt");
const FLAVOUR: Key = Key::with_default("flavour", "net");
const ONLY: Key = Key::with_default("only", "all");

pub(crate) const FLAVOURED: &[Entry<JetDefinition>] = &[
    Entry::new(
        "ifn",
        "interleaved flavour neutralisation",
        &[
            ALGORITHM,
            R,
            Key::with_default("p", "none"),
            Key::with_default("alpha", "2"),
            Key::with_default("omega", "3-alpha"),
            FLAVOUR,
            ONLY,
        ],
        |values| {
            let omega = if values.is_default("omega") { 0.0 } else { values.number("omega")? };
            counted(Flavoured::ifn(any_base(values)?, values.number("alpha")?, omega)?, values)
        },
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "cmp",
        "flavoured anti-kt",
        &[
            R,
            Key::with_default("a", "0.1"),
            Key::with_default("correction", "argument"),
            Key::with_default("ktmax", "dynamic"),
            FLAVOUR,
            ONLY,
        ],
        |values| {
            let corrections = [
                ("argument", CmpCorrection::Argument),
                ("overall", CmpCorrection::Overall),
                ("none", CmpCorrection::None),
            ];
            let correction = values.choice("correction", corrections)?;
            let scale = values
                .choice("ktmax", [("dynamic", CmpScale::Dynamic), ("fixed", CmpScale::Fixed)])?;
            counted(
                Flavoured::cmp(values.number("R")?, values.number("a")?, correction, scale)?,
                values,
            )
        },
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "ghs",
        "flavour dressing",
        &[
            ALGORITHM,
            R,
            Key::with_default("ptcut", "15"),
            Key::with_default("alpha", "1"),
            Key::with_default("omega", "2"),
            FLAVOUR,
            ONLY,
        ],
        |values| {
            let (alpha, omega) = (values.number("alpha")?, values.number("omega")?);
            counted(
                Flavoured::ghs(pp_base(values)?, values.number("ptcut")?, alpha, omega)?,
                values,
            )
        },
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "sdf",
        "soft-drop flavour",
        &[
            ALGORITHM,
            R,
            Key::with_default("beta", "2"),
            Key::with_default("zcut", "0.1"),
            Key::with_default("R0", "R"),
            FLAVOUR,
            ONLY,
        ],
        |values| {
            let r0 = values.number(if values.is_default("R0") { "R" } else { "R0" })?;
            let (base, beta, zcut) =
                (pp_base(values)?, values.number("beta")?, values.number("zcut")?);
            counted(Flavoured::sdf(base, DropCondition::new(beta, zcut, r0)?)?, values)
        },
    )
    // Its flavour is safe only through NNLO.
    .with_safety(Safety::InfraredUnsafe),
];

type Build = fn(&Values<'_>) -> Result<JetDefinition, ParseError>;

const PP_BASES: [(&str, Build); 3] = [
    ("antikt", |values| Ok(AntiKt::new(values.number("R")?)?.into())),
    ("kt", |values| Ok(Kt::new(values.number("R")?)?.into())),
    ("ca", |values| Ok(CambridgeAachen::new(values.number("R")?)?.into())),
];

const EE_BASES: [(&str, Build); 2] = [
    ("eekt", |_| Ok(EeKt::new().into())),
    ("eegenkt", |values| Ok(EeGenKt::new(values.number("R")?, values.number("p")?)?.into())),
];

fn pp_base(values: &Values<'_>) -> Result<JetDefinition, ParseError> {
    values.choice("algorithm", PP_BASES)?(values)
}

fn any_base(values: &Values<'_>) -> Result<JetDefinition, ParseError> {
    let base = values.choice("algorithm", PP_BASES.into_iter().chain(EE_BASES))?(values)?;
    let is_unused =
        |key: &&str| !values.is_default(key) && !base.to_string().contains(&format!(",{key}="));
    match ["R", "p"].into_iter().find(is_unused) {
        Some(key) => Err(values.invalid(key, "left out for this algorithm")),
        None => Ok(base),
    }
}

/// Applies the keys that all four have.
fn counted(algorithm: Flavoured, values: &Values<'_>) -> Result<JetDefinition, ParseError> {
    if !values.text("scheme")?.eq_ignore_ascii_case("E") {
        return Err(values.invalid("scheme", "E for flavoured jets"));
    }
    let algorithm =
        algorithm.with_modulo_2(values.choice("flavour", [("net", false), ("mod2", true)])?);
    let kinds = Quark::ALL.map(|quark| (quark.name(), Some(quark)));
    let only = values.choice("only", [("all", None)].into_iter().chain(kinds))?;
    Ok(Annotated::new(only.into_iter().fold(algorithm, Flavoured::only)).into())
}
