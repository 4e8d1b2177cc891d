//! The names of what records hold.
//!
//! A record has only numbers, in the order of its schema, so that no event pays for names.

use fastjet_core::JetDefinition;

/// What each [`EventRecord`](crate::EventRecord) of an analysis holds, and how it was made.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Schema {
    /// The names of the event's values, such as `thrust`.
    pub columns: Vec<String>,
    /// The event's lists, such as `eelund`.
    pub lists: Vec<ListSchema>,
    /// The jets that lie directly in the event, if it has such.
    pub jets: Option<JetSchema>,
    /// The collections that have names.
    pub collections: Vec<CollectionSchema>,
    /// The definition of the jets that lie directly in the event.
    pub definition: Option<JetDefinition>,
    /// The main settings, as keys and values for people to read.
    pub notes: Vec<(String, String)>,
    /// All settings, as TOML.
    pub settings: Option<String>,
}

/// What a [`CollectionRecord`](crate::CollectionRecord) holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CollectionSchema {
    /// Its name.
    pub name: String,
    /// The names of its values, such as `rho`.
    pub columns: Vec<String>,
    /// Its jets.
    pub jets: JetSchema,
}

/// What a [`JetRecord`](crate::JetRecord) holds besides its momentum and its constituents.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct JetSchema {
    /// The names of its values, such as `area`.
    pub columns: Vec<String>,
    /// Its lists, such as `particles` or `lund`.
    pub lists: Vec<ListSchema>,
    /// The names of the kinds of ghost that it can catch.
    pub ghosts: Vec<String>,
    /// Its groomed versions, each with its name.
    pub groomed: Vec<(String, JetSchema)>,
}

/// One of the lists of a jet or an event.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListSchema {
    /// Its name.
    pub name: String,
    /// The names of the numbers in each row. With none, it is a list of bare whole numbers.
    pub fields: Vec<String>,
}

impl ListSchema {
    /// The list whose rows have these fields.
    pub fn new(name: impl Into<String>, fields: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { name: name.into(), fields: fields.into_iter().map(Into::into).collect() }
    }

    /// The rows of such a list.
    pub fn rows<'a>(&self, numbers: &'a [f64]) -> std::slice::ChunksExact<'a, f64> {
        numbers.chunks_exact(self.fields.len().max(1))
    }

    /// Whether a field of this name is written as a whole number.
    pub fn is_integer(field: &str) -> bool {
        matches!(field, "index" | "pdg_id" | "status")
    }
}
