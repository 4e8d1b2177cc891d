//! The one list of settings. TOML, flags, Python's arguments, pickles and the record in an output
//! file all come from these structs, or turn into them.
//!
//! A field's comment is also the help of its flag.

#[cfg(feature = "clap")]
mod flags;
mod text;

#[cfg(feature = "clap")]
pub use flags::Flags;
pub(crate) use text::{line_of, read_text};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use text::{is_default, one_or_many};

/// All that is done to each event. It parses from TOML, and prints as TOML.
///
/// With neither jets nor event observables, it stands for one default `collection`.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "a table of settings")]
#[non_exhaustive]
pub struct Settings {
    /// Which particles count.
    #[serde(skip_serializing_if = "is_default")]
    pub particles: ParticleSettings,
    /// Collections of jets, by name.
    #[serde(skip_serializing_if = "is_default")]
    pub jets: IndexMap<String, CollectionSettings>,
    /// In their place, one collection without a name, whose jets lie directly in the event.
    pub collection: Option<CollectionSettings>,
    /// What is measured of the event as a whole.
    #[serde(skip_serializing_if = "is_default")]
    pub event: EventSettings,
}

impl Settings {
    /// Each collection, with a name or without.
    pub(crate) fn collections(&self) -> impl Iterator<Item = &CollectionSettings> {
        self.collection.iter().chain(self.jets.values())
    }
}

/// Which particles count, and how much.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "a table, as in [particles]")]
#[cfg_attr(
    feature = "clap",
    derive(clap::Args),
    group(skip),
    command(next_help_heading = "Particles")
)]
#[non_exhaustive]
pub struct ParticleSettings {
    /// Leave out neutrinos.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(long))]
    pub visible: bool,

    /// Leave out neutral particles.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(long))]
    pub charged: bool,

    /// Leave out particles with pt below X, in GeV.
    #[cfg_attr(feature = "clap", arg(id = "particle-ptmin", long, value_name = "X"))]
    pub ptmin: Option<f64>,

    /// Leave out particles with |rapidity| above Y.
    #[cfg_attr(feature = "clap", arg(id = "particle-rapmax", long, value_name = "Y"))]
    pub rapmax: Option<f64>,

    /// Leave out particles with |pseudorapidity| above ETA.
    #[cfg_attr(feature = "clap", arg(id = "particle-etamax", long, value_name = "ETA"))]
    pub etamax: Option<f64>,

    /// Scale each momentum by this column before the cuts, and leave out those of weight 0.
    #[cfg_attr(feature = "clap", arg(id = "particle-weight", long, value_name = "COLUMN"))]
    pub weight: Option<String>,
}

/// One kind of jet.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "a table, as in [jets.NAME]")]
#[cfg_attr(feature = "clap", derive(clap::Args), group(skip), command(next_help_heading = "Jets"))]
#[non_exhaustive]
pub struct CollectionSettings {
    /// The jet definition, as text. The default is anti-kt with R = 0.4.
    #[cfg_attr(feature = "clap", arg(skip))]
    pub definition: Option<String>,

    /// Do not cluster: all particles of an event are one jet, and zero vectors are padding.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(long))]
    pub as_jets: bool,

    /// Inclusive jets with pt of at least X, in GeV. This is the default, with 0.
    #[cfg_attr(feature = "clap", arg(long, value_name = "X", group = "cut"))]
    pub ptmin: Option<f64>,

    /// N exclusive jets, or every particle of an event that has fewer.
    #[cfg_attr(feature = "clap", arg(long, value_name = "N", group = "cut"))]
    pub njets: Option<usize>,

    /// Exclusive jets, resolved at the distance D, in GeV² for kt.
    #[cfg_attr(feature = "clap", arg(long, value_name = "D", group = "cut"))]
    pub dcut: Option<f64>,

    /// Exclusive jets, resolved at Y times the square of the event's energy.
    #[cfg_attr(feature = "clap", arg(long, value_name = "Y", group = "cut"))]
    pub ycut: Option<f64>,

    /// Leave out jets with |rapidity| above Y.
    #[cfg_attr(feature = "clap", arg(long, value_name = "Y", alias = "rapmax"))]
    pub jet_rapmax: Option<f64>,

    /// Leave out jets with |pseudorapidity| above ETA.
    #[cfg_attr(feature = "clap", arg(long, value_name = "ETA"))]
    pub jet_etamax: Option<f64>,

    /// Clean the particles before clustering.
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "SPEC", help_heading = "Areas and pile-up")
    )]
    pub pileup: Option<String>,

    /// Measure areas.
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "SPEC", help_heading = "Areas and pile-up")
    )]
    pub area: Option<String>,

    /// Measure the background density.
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "SPEC", help_heading = "Areas and pile-up")
    )]
    pub rho: Option<String>,

    /// Subtract rho times the area four-vector; the cuts apply to the subtracted jets.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(long, requires_all = ["area", "rho"], help_heading = "Areas and pile-up"))]
    pub subtract: bool,

    /// Subtract the background's mass density too, and keep jet masses from going negative.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(
        feature = "clap",
        arg(long, requires = "subtract", help_heading = "Areas and pile-up")
    )]
    pub subtract_mass: bool,

    /// Report the groomed jets in place of the whole ones; several groomers are chained.
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(long, value_name = "SPEC", help_heading = "Substructure"))]
    pub groom: Vec<String>,

    /// Measure each reported jet; there may be several.
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "is_default")]
    #[cfg_attr(
        feature = "clap",
        arg(long = "observable", value_name = "SPEC", help_heading = "Substructure")
    )]
    pub observables: Vec<String>,

    /// Report these of each constituent: pt, eta, phi, pdg_id, index, any column of the input, ...
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "is_default")]
    #[cfg_attr(
        feature = "clap",
        arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Substructure")
    )]
    pub particles: Vec<String>,

    /// Objects that the jets catch, by name, such as `b = "b-hadrons,ptmin=5"`.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(skip))]
    pub ghosts: IndexMap<String, String>,

    /// Groomed versions, by name, which are reported inside their jets.
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(feature = "clap", arg(skip))]
    pub groomed: IndexMap<String, GroomedSettings>,
}

/// One groomed version of a collection's jets.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "a table, as in [jets.NAME.groomed.NAME]")]
#[non_exhaustive]
pub struct GroomedSettings {
    /// The groomers, of which each takes the result of the one before.
    #[serde(deserialize_with = "one_or_many")]
    pub groom: Vec<String>,

    /// What is measured of the groomed jet.
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "is_default")]
    pub observables: Vec<String>,

    /// What is reported of each of its constituents.
    #[serde(deserialize_with = "one_or_many", skip_serializing_if = "is_default")]
    pub particles: Vec<String>,
}

/// What is measured of the event as a whole.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "a table, as in [event]")]
#[cfg_attr(
    feature = "clap",
    derive(clap::Args),
    group(skip),
    command(next_help_heading = "Events")
)]
#[non_exhaustive]
pub struct EventSettings {
    /// Measure each event, from the particles that pass the cuts; there may be several.
    #[serde(deserialize_with = "one_or_many")]
    #[cfg_attr(feature = "clap", arg(id = "event-observable", long, value_name = "SPEC"))]
    pub observables: Vec<String>,
}
