//! Records turned into columns, as Parquet, Awkward Array and C want them.
//!
//! This is the one place that knows how records nest in columns. Whoever takes a [`Column`] walks
//! its six kinds, and need not know what an analysis can report.

use crate::record::value_at;
use crate::{CollectionRecord, EventRecord, JetRecord, JetSchema, ListSchema, Schema};

/// The same part of many records. With no records, it still shows their type.
#[derive(Clone, Debug, PartialEq)]
pub enum Column {
    /// A number for each.
    Reals(Vec<f64>),
    /// A whole number for each.
    Integers(Vec<i64>),
    /// A position among particles or ghosts for each.
    Positions(Vec<i32>),
    /// The length of each one's list, and the entries of all lists.
    List(Vec<usize>, Box<Column>),
    /// Whether each is there, and those that are.
    Optional(Vec<bool>, Box<Column>),
    /// A column for each field.
    Record(Fields),
}

/// Columns of equal length, with their names.
pub type Fields = Vec<(String, Column)>;

/// Turns the records of one schema into columns.
#[derive(Clone, Copy, Debug)]
pub struct Transposer<'a> {
    /// What the records hold.
    pub schema: &'a Schema,
    /// Whether jets have `pt`, `rap`, `phi` and `m` besides their four components.
    pub with_derived: bool,
}

impl Transposer<'_> {
    /// All that an analysis found in the events, without their numbers and weights.
    pub fn fields(&self, events: &[EventRecord]) -> Fields {
        let mut fields = values(&self.schema.columns, events, |event| &event.values);
        fields.extend(lists(&self.schema.lists, events, EventRecord::list));
        fields.extend(
            self.schema.jets.iter().map(|jets| self.jet_lists(jets, events, |it| &it.jets)),
        );
        let absent = CollectionRecord::default();
        for (slot, schema) in self.schema.collections.iter().enumerate() {
            let records =
                Vec::from_iter(events.iter().map(|it| it.collections.get(slot).unwrap_or(&absent)));
            let mut own = values(&schema.columns, &records, |record| &record.values);
            own.push(self.jet_lists(&schema.jets, &records, |record| &record.jets));
            fields.push((schema.name.clone(), Column::Record(own)));
        }
        fields
    }

    fn jet_lists<T>(
        &self,
        schema: &JetSchema,
        owners: &[T],
        jets: impl Fn(&T) -> &[JetRecord],
    ) -> (String, Column) {
        ("jets".into(), Column::lists(owners.iter().map(jets), |all| self.jets(schema, &all)))
    }

    fn jets(&self, schema: &JetSchema, jets: &[&JetRecord]) -> Column {
        let count = if self.with_derived { JetRecord::KINEMATICS.len() } else { 4 };
        let mut fields = Fields::from_iter(JetRecord::KINEMATICS[..count].iter().enumerate().map(
            |(slot, &name)| {
                (name.into(), Column::Reals(jets.iter().map(|jet| jet.kinematic(slot)).collect()))
            },
        ));
        fields.extend(values(&schema.columns, jets, |jet| &jet.values));
        fields
            .push(("constituents".into(), positions(jets.iter().map(|jet| &jet.constituents[..]))));

        fields.extend(lists(&schema.lists, jets, |jet, slot| jet.list(slot)));
        if !schema.ghosts.is_empty() {
            let caught = |(slot, name): (_, &String)| {
                (name.clone(), positions(jets.iter().map(|jet| jet.caught(slot))))
            };
            fields.push((
                "ghosts".into(),
                Column::Record(schema.ghosts.iter().enumerate().map(caught).collect()),
            ));
        }
        for (slot, (name, schema)) in schema.groomed.iter().enumerate() {
            let versions = jets.iter().map(|jet| jet.version(slot));
            fields.push((name.clone(), Column::optional(versions, |all| self.jets(schema, &all))));
        }
        Column::Record(fields)
    }
}

fn values<T>(names: &[String], owners: &[T], values: impl Fn(&T) -> &[f64]) -> Fields {
    let column =
        |slot| Column::Reals(owners.iter().map(|owner| value_at(values(owner), slot)).collect());
    names.iter().enumerate().map(|(slot, name)| (name.clone(), column(slot))).collect()
}

fn positions<'a>(lists: impl Iterator<Item = &'a [usize]>) -> Column {
    let lists = lists.map(|list| list.iter().map(|&position| position as i32));
    Column::lists(lists, Column::Positions)
}

fn lists<T>(schemas: &[ListSchema], owners: &[T], list: impl Fn(&T, usize) -> &[f64]) -> Fields {
    let column = |(slot, schema): (usize, &ListSchema)| {
        let rows = owners.iter().map(|owner| schema.rows(list(owner, slot)));
        (schema.name.clone(), Column::lists(rows, |all| list_rows(schema, &all)))
    };
    schemas.iter().enumerate().map(column).collect()
}

fn list_rows(schema: &ListSchema, rows: &[&[f64]]) -> Column {
    if schema.fields.is_empty() {
        return Column::Integers(rows.iter().map(|row| row[0] as i64).collect());
    }
    let field = |(slot, name): (usize, &String)| {
        let numbers = rows.iter().map(|row| row[slot]);
        let column = if ListSchema::is_integer(name) {
            Column::Integers(numbers.map(|number| number as i64).collect())
        } else {
            Column::Reals(numbers.collect())
        };
        (name.clone(), column)
    };
    Column::Record(schema.fields.iter().enumerate().map(field).collect())
}

impl Column {
    /// The column of some lists, given how to make that of all their entries.
    pub fn lists<T>(
        lists: impl Iterator<Item: IntoIterator<Item = T>>,
        entries: impl FnOnce(Vec<T>) -> Self,
    ) -> Self {
        let mut all = Vec::new();
        let lengths = Vec::from_iter(lists.map(|list| {
            let start = all.len();
            all.extend(list);
            all.len() - start
        }));
        Self::List(lengths, entries(all).into())
    }

    /// The same for things that may be missing.
    pub fn optional<T>(
        options: impl Iterator<Item = Option<T>> + Clone,
        present: impl FnOnce(Vec<T>) -> Self,
    ) -> Self {
        let is_there = options.clone().map(|option| option.is_some()).collect();
        Self::Optional(is_there, present(options.flatten().collect()).into())
    }

    /// Adds later records.
    ///
    /// # Panics
    ///
    /// If they have another schema.
    pub fn append(&mut self, later: Self) {
        match (self, later) {
            (Self::Reals(own), Self::Reals(later)) => own.extend(later),
            (Self::Integers(own), Self::Integers(later)) => own.extend(later),
            (Self::Positions(own), Self::Positions(later)) => own.extend(later),
            (Self::List(lengths, own), Self::List(more, later)) => {
                lengths.extend(more);
                own.append(*later);
            }
            (Self::Optional(is_there, own), Self::Optional(more, later)) => {
                is_there.extend(more);
                own.append(*later);
            }
            (Self::Record(own), Self::Record(later)) => {
                own.iter_mut().zip(later).for_each(|((_, own), (_, later))| own.append(later));
            }
            _ => panic!("the columns have different schemas"),
        }
    }
}
