use super::R;
use crate::tools::{count, tau_axes};
use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_contrib::{Centauro, LabCentauro, NJettiness, VariableR, XCone};
use fastjet_core::JetDefinition;
use fastjet_tools::Annotated;

pub(crate) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry::new(
        "variabler",
        "variable R",
        &[
            Key::new("rho"),
            Key::with_default("Rmin", "0.02"),
            Key::with_default("Rmax", "1"),
            Key::with_default("p", "-1"),
        ],
        |values| {
            let (min, max) = (values.number("Rmin")?, values.number("Rmax")?);
            Ok(VariableR::new(values.number("rho")?, min, max, values.number("p")?)?.into())
        },
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "centauro",
        "Centauro",
        &[
            Key::with_default("R", "1"),
            Key::with_default("gamma_E", "0"),
            Key::with_default("gamma_pz", "0"),
            Key::with_default("lepton_E", "none"),
            Key::with_default("lepton", "11"),
        ],
        centauro,
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "xcone",
        "XCone",
        &[Key::new("N"), R, Key::with_default("beta", "2"), Key::with_default("onepass", "1")],
        |values| {
            let xcone =
                XCone::new(count(values, "N")?, values.number("R")?, values.number("beta")?)?;
            Ok(Annotated::new(xcone.with_one_pass(values.flag("onepass")?)).into())
        },
    )
    .with_safety(Safety::Safe),
    Entry::new(
        "njettiness",
        "N-jettiness",
        &[
            Key::new("N"),
            R,
            Key::with_default("beta", "1"),
            Key::with_default("axes", "onepass_kt"),
        ],
        |values| {
            let (n, (axes, passes)) = (count(values, "N")?, tau_axes(values)?);
            let algorithm =
                NJettiness::new(n, values.number("R")?, values.number("beta")?, axes, passes > 0)?;
            Ok(Annotated::new(algorithm).into())
        },
    )
    .with_safety(Safety::Safe),
];

/// With a lepton beam, the particles are in the laboratory.
fn centauro(values: &Values<'_>) -> Result<JetDefinition, ParseError> {
    let radius = values.number("R")?;
    if ["lepton_E", "lepton"].iter().all(|key| values.is_default(key)) {
        let (e, pz) = (values.number("gamma_E")?, values.number("gamma_pz")?);
        return Ok(Centauro::new(radius)?.with_photon(e, pz)?.into());
    }
    if let Some(key) = ["gamma_E", "gamma_pz"].into_iter().find(|key| !values.is_default(key)) {
        return Err(values.invalid(key, "left out when lepton_E is given"));
    }
    let (energy, id) = (values.number("lepton_E")?, values.parsed("lepton", "a PDG code")?);
    Ok(Annotated::new(LabCentauro::new(radius, energy, id)?).into())
}
