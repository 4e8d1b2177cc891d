//! What the name of a column says: `px`, `Particle.PT`, `part_energy`, `p_T [MeV]`.

use crate::read::fields::GEV_PER_MEV;

/// What a column can hold: of the momentum, of the particle, then of the event.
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
    Status,
    Weight,
    Run,
    Lumi,
    Event,
    /// A second column that is named for the event.
    RivalEvent,
    /// The file or sample that a row is from. It can tell events apart, or parts of an overlay.
    Source,
}

use Quantity::*;

impl Quantity {
    pub(super) const COUNT: usize = Source as usize + 1;
    /// How many are [labels](Self::is_label).
    pub(in crate::read) const LABELS: usize = Self::COUNT - Run as usize;

    /// `name` is in lower case, without punctuation.
    fn named(name: &str) -> Option<Self> {
        let counts = |things: &[&str]| {
            let endings = ["", "id", "idx", "index", "no", "nr", "num", "number"];
            things.iter().filter_map(|it| name.strip_prefix(it)).any(|end| endings.contains(&end))
        };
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
            "status" | "statuscode" | "generatorstatus" | "isthep" | "isfinal" | "mask" => Status,
            "weight" | "weights" | "eventweight" | "genweight" => Weight,
            "entry" | "iev" | "ievt" | "ievent" => Event,
            _ if counts(&["event", "evt", "ev", "collision"]) || is_weak_event(name) => Event,
            _ if counts(&["run", "irun"]) => Run,
            _ if counts(&["lumi", "lumiblock", "luminosityblock", "lumisection"]) => Lumi,
            _ if counts(&["ls", "lb", "lbn", "subrun"]) => Lumi,
            _ if counts(&["file", "filename", "sample", "dataset"]) => Source,
            _ => return None,
        })
    }

    pub(in crate::read) fn is_kinematic(self) -> bool {
        (self as usize) < PdgId as usize
    }

    pub(in crate::read) fn is_of_event(self) -> bool {
        self as usize >= Weight as usize
    }

    /// Whether it is part of what tells one event from the next.
    pub(in crate::read) fn is_label(self) -> bool {
        self as usize >= Run as usize
    }

    pub(super) fn is_energy(self) -> bool {
        matches!(self, Px | Py | Pz | E | Pt | Mass)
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
            _ => "a number",
        }
    }

    /// The size of `unit` in GeV or radians, if it can be a unit of this quantity.
    fn unit(self, unit: &str) -> Option<f64> {
        match (self, unit.trim_end_matches(['c', '2', '²'])) {
            (_, "") => Some(1.0),
            (Phi, "rad" | "radian" | "radians") => Some(1.0),
            (Phi, "deg" | "degree" | "degrees") => Some(1f64.to_radians()),
            (Phi, _) => None,
            _ if !self.is_energy() => Some(1.0),
            (_, "tev") => Some(1000.0),
            (_, "gev") => Some(1.0),
            (_, "mev") => Some(GEV_PER_MEV),
            (_, "kev") => Some(1e-6),
            _ => None,
        }
    }
}

/// Names that mean the event only where no other does: `nEvent` can also be how many there are.
fn is_weak_event(name: &str) -> bool {
    let name = name.strip_prefix('f').unwrap_or(name);
    let spellings = [
        "nev",
        "nevt",
        "nevent",
        "numevent",
        "idevent",
        "eventn",
        "eventnb",
        "evtnb",
        "eventcounter",
        "entryid",
        "entryindex",
        "entrynumber",
        "collid",
        "indexcollisions",
    ];
    spellings.contains(&name)
}

/// A name that is understood.
#[derive(Clone, Debug)]
pub(in crate::read) struct Name {
    /// What comes before the quantity, and tells one collection of particles from another.
    pub(super) group: String,
    pub(in crate::read) quantity: Quantity,
    /// Its size in GeV or radians, if the name has one.
    pub(super) unit: Option<f64>,
    /// Whether it gives way to another name of the quantity. `pid` can be a particle's number.
    pub(super) is_weak: bool,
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
            [name @ .., "in", unit @ ("tev" | "gev" | "mev" | "kev" | "rad" | "deg")]
            | [name @ .., unit @ ("tev" | "gev" | "mev" | "kev" | "rad" | "deg")] => (name, *unit),
            name => (name, unit.as_str()),
        };
        let (start, quantity) = (0..name.len())
            .find_map(|start| Some((start, Quantity::named(&name[start..].concat())?)))?;
        let (group, own) = (name[..start].join("_"), name[start..].concat());
        // `sub_event` and `puppi_weight` are something else.
        let event_groups = ["", "event", "events", "eventinfo", "eventinfoauxdyn", "eventheader"];
        if quantity.is_of_event() && !event_groups.contains(&&*name[..start].concat()) {
            return None;
        }
        let is_weak =
            matches!(&*own, "pid" | "q") || own.starts_with("collision") || is_weak_event(&own);
        let size = quantity.unit(unit)?;
        Some(Self { group, quantity, unit: (!unit.is_empty()).then_some(size), is_weak })
    }
}

pub(super) fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}
