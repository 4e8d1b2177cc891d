//! The further weights of an event. They are told apart by name, and can come in any order.

use super::xml::Tag;
use crate::Event;
use crate::read::warning::{Doubt, Doubts, Mention};
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

/// What the weight in an event's first line is called.
const NOMINAL: &str = "nominal";

/// A further weight, with the tag that it is in.
pub(super) type Weight<'a> = (Tag<'a>, f64);

pub(super) fn name<'a>(tag: &Tag<'a>) -> Option<Cow<'a, str>> {
    tag.attribute(&["id", "name"]).filter(|_| tag.name != b"weights")
}

/// The place of each weight in the events of a file.
pub(super) struct Places {
    /// The nominal one comes first.
    names: Arc<[String]>,
    /// Some generators use a name twice.
    by_name: HashMap<String, Vec<usize>>,
}

impl Places {
    fn new(further: impl IntoIterator<Item = String>) -> Self {
        let names: Arc<[_]> = std::iter::once(NOMINAL.into()).chain(further).collect();
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (place, name) in names.iter().enumerate().skip(1) {
            by_name.entry(name.clone()).or_default().push(place);
        }
        Self { names, by_name }
    }

    /// The `declared` weights, then any others of the first event that has some.
    pub(super) fn of(declared: &[String], first: &[Weight<'_>]) -> Self {
        let declared = Self::new(declared.iter().cloned());
        let (values, names) = declared.arrange(first);
        // Where the event uses none of them, they were declared for something else.
        let is_used = values[1..declared.names.len()].iter().any(Option::is_some);
        let declared = declared.names[1..].iter().filter(|_| is_used).cloned();
        Self::new(declared.chain(names))
    }

    /// The value for each place, then those that have none. The names are of the latter.
    fn arrange(&self, weights: &[Weight<'_>]) -> (Vec<Option<f64>>, Vec<String>) {
        let (mut values, mut others) = (vec![None; self.names.len()], Vec::new());
        let mut unnamed = Vec::new();
        let mut uses = HashMap::<_, usize>::new();
        for (tag, value) in weights {
            let Some(name) = name(tag) else {
                unnamed.push(*value);
                continue;
            };
            let count = uses.entry(name.clone()).or_default();
            match self.by_name.get(&*name).and_then(|places| places.get(*count)) {
                Some(&place) => values[place] = Some(*value),
                None => others.push((name.into_owned(), *value)),
            }
            *count += 1;
        }
        let mut unnamed = unnamed.into_iter();
        values[1..].iter_mut().filter(|it| it.is_none()).for_each(|it| *it = unnamed.next());
        others.extend(unnamed.map(|value| (String::new(), value)));
        values.extend(others.iter().map(|&(_, value)| Some(value)));
        (values, others.into_iter().map(|(name, _)| name).collect())
    }

    /// Gives an event that has its nominal weight the further ones, and the names.
    pub(super) fn fill(&self, event: &mut Event, weights: &[Weight<'_>], doubts: &mut Doubts) {
        event.weight_names = self.names.clone();
        let is_in_place = |((tag, _), place): (&Weight<'_>, &String)| {
            tag.has_only_id(place) || tag.name == b"weights" || name(tag).as_deref() == Some(place)
        };
        let places = &self.names[1..];
        if weights.len() == places.len() && weights.iter().zip(places).all(is_in_place) {
            return event.weights.extend(weights.iter().map(|&(_, value)| value));
        }
        let (values, others) = self.arrange(weights);
        if let Some((_, name)) = values[1..].iter().zip(places).find(|(it, _)| it.is_none()) {
            doubts.add(Doubt::MissingWeight(Mention::quoting("weight", name.as_bytes())));
        }
        event.weights.extend(values[1..].iter().map(|value| value.unwrap_or(f64::NAN)));
        if !others.is_empty() {
            doubts.add(Doubt::ChangingWeights);
            event.weight_names = self.names.iter().cloned().chain(others).collect();
        }
    }
}
