//! The case of one collection, set up in Rust.

use super::{Encoded, Encoder, Format};
use fastjet_core::JetDefinition;
use fastjet_event::{EventRecord, JetRecord, Schema};

/// What a file of one kind of jet holds, and in which format. An [`Encoder`] takes any analysis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// The format.
    pub format: Format,
    /// The definition of the jets.
    pub definition: JetDefinition,
    /// The names of further numbers for each event, such as `rho`.
    pub event_columns: Vec<String>,
    /// The names of further numbers for each jet, such as `area`.
    pub jet_columns: Vec<String>,
    /// Other settings to record, as keys and values, where the format has a place for them.
    pub notes: Vec<(String, String)>,
}

impl Layout {
    /// A layout with no further columns.
    pub fn new(format: Format, definition: &JetDefinition) -> Self {
        let (event_columns, jet_columns, notes) = Default::default();
        Self { format, definition: definition.clone(), event_columns, jet_columns, notes }
    }

    /// Whether a column of this name is written already, in any format.
    pub fn has_column(&self, name: &str) -> bool {
        let fixed = ["event", "event_number", "weight", "weights", "jet", "jets", "constituents"];
        let mut added = self.event_columns.iter().chain(&self.jet_columns);
        fixed.contains(&name)
            || JetRecord::KINEMATICS.contains(&name)
            || added.any(|own| own == name)
    }

    /// Appends an event to `encoded`. This is most of the work of writing, and any thread can do it.
    pub fn encode(&self, event: EventRecord, encoded: &mut Encoded) {
        Encoder::new(self.format, self.columns()).encode(event, encoded);
    }

    /// The part of its schema that each event needs.
    fn columns(&self) -> Schema {
        let mut schema = Schema::default();
        schema.columns.clone_from(&self.event_columns);
        schema.jets.get_or_insert_default().columns.clone_from(&self.jet_columns);
        schema
    }

    pub(super) fn into_encoder(self) -> Encoder {
        let mut schema = self.columns();
        (schema.definition, schema.notes) = (Some(self.definition), self.notes);
        Encoder::new(self.format, schema)
    }
}
