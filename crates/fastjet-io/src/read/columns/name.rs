//! What the name of a column says: `px`, `Particle.PT`, `part_energy`, `p_T [MeV]`.

use crate::read::fields::GEV_PER_MEV;

/// What a column can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Quantity {
    Px,
    Py,
    Pz,
    E,
    Pt,
    Eta,
    Rap,
    Phi,
    Mass,
    PdgId,
    Charge,
    Event,
    Weight,
}

use Quantity::*;

impl Quantity {
    pub(super) const COUNT: usize = Weight as usize + 1;

    /// `name` is in lower case, without punctuation.
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "px" => Px,
            "py" => Py,
            "pz" => Pz,
            "e" | "en" | "energy" => E,
            "pt" | "pperp" => Pt,
            "eta" | "η" | "pseudorapidity" => Eta,
            "y" | "rap" | "rapidity" => Rap,
            "phi" | "φ" | "ϕ" | "azimuth" => Phi,
            "m" | "mass" => Mass,
            "pdgid" | "pdg" | "pid" | "pdgcode" => PdgId,
            "charge" | "q" => Charge,
            "weight" | "weights" | "eventweight" | "genweight" => Weight,
            "entry" | "iev" | "ievt" | "ievent" => Event,
            _ => {
                let rest =
                    ["event", "evt", "ev"].iter().find_map(|stem| name.strip_prefix(stem))?;
                let endings = ["", "id", "idx", "index", "no", "nr", "num", "number"];
                return endings.contains(&rest).then_some(Event);
            }
        })
    }

    pub(in crate::read) fn is_kinematic(self) -> bool {
        !matches!(self, PdgId | Charge | Event | Weight)
    }

    pub(in crate::read) fn is_of_event(self) -> bool {
        matches!(self, Event | Weight)
    }

    /// What messages say belongs in a cell.
    pub(in crate::read) fn expected(self) -> &'static str {
        match self {
            Px => "a number for px",
            Py => "a number for py",
            Pz => "a number for pz",
            E => "a number for E",
            Pt => "a number for pt",
            Eta => "a number for eta",
            Rap => "a number for y",
            Phi => "a number for phi",
            Mass => "a number for the mass",
            PdgId | Charge | Event | Weight => "a number",
        }
    }

    /// The size of `unit` in GeV or radians, if it can be a unit of this quantity.
    fn unit(self, unit: &str) -> Option<f64> {
        match (self, unit.trim_end_matches(['c', '2', '²'])) {
            (_, "") | (Eta | Rap | PdgId | Charge | Event | Weight, _) => Some(1.0),
            (Phi, "rad" | "radian" | "radians") => Some(1.0),
            (Phi, "deg" | "degree" | "degrees") => Some(1f64.to_radians()),
            (Phi, _) => None,
            (_, "tev") => Some(1000.0),
            (_, "gev") => Some(1.0),
            (_, "mev") => Some(GEV_PER_MEV),
            _ => None,
        }
    }
}

/// A name that is understood.
#[derive(Clone, Debug)]
pub(in crate::read) struct Name {
    /// What comes before the quantity, and tells one collection of particles from another.
    pub(super) group: String,
    pub(in crate::read) quantity: Quantity,
    pub(super) unit: f64,
}

impl Name {
    /// Anything longer is prose.
    const LONGEST: usize = 200;

    pub(in crate::read) fn parse(text: &str) -> Option<Self> {
        let text = (text.len() <= Self::LONGEST).then(|| text.to_lowercase())?;
        let text = text.replace('°', " deg");
        let (name, unit) = text.split_once(['[', '(', '/']).unwrap_or((&text, ""));
        let (name, unit) = (words(name), words(unit).concat());
        let (name, unit) = match &name[..] {
            [name @ .., "in", unit @ ("tev" | "gev" | "mev" | "rad" | "deg")]
            | [name @ .., unit @ ("tev" | "gev" | "mev" | "rad" | "deg")] => (name, *unit),
            name => (name, unit.as_str()),
        };
        let (start, quantity) = (0..name.len())
            .find_map(|start| Some((start, Quantity::named(&name[start..].concat())?)))?;
        let group = name[..start].join("_");
        // `sub_event` and `puppi_weight` are something else.
        let is_qualified = quantity.is_of_event() && !matches!(&*group, "" | "event" | "events");
        (!is_qualified).then_some(Self { group, quantity, unit: quantity.unit(unit)? })
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}
