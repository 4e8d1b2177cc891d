//! The one table of names.

use crate::values::same_word;
use crate::{Entry, Key, ParseError, Values, brackets};
use std::any::Any;

/// A kind of thing that has names: definitions, areas, estimates of ρ, groomers, observables and
/// pile-up removers.
pub trait Named: Kind {}

impl<T: Kind> Named for T {}

/// What the registry knows about one kind. Other crates cannot name this, and so cannot add kinds.
#[allow(unreachable_pub, reason = "it seals a public trait")]
pub trait Kind: Sized + 'static {
    /// What messages call it.
    const WHAT: &'static str;
    /// The keys that all its entries take.
    const SHARED_KEYS: &'static [Key] = &[];

    fn built_in() -> impl Iterator<Item = Entry<Self>>;

    /// Applies the shared keys, unless each entry does that itself.
    fn finish(self, _values: &Values<'_>) -> Result<Self, ParseError> {
        Ok(self)
    }
}

/// The names of algorithms and tools. The default has all that come with the library.
///
/// The [crate's front page](crate) has an example.
#[derive(Debug, Default)]
pub struct Registry {
    /// Users' entries, of any kind.
    added: Vec<Box<dyn Any + Send + Sync>>,
}

pub(crate) static BUILT_IN: Registry = Registry { added: Vec::new() };

impl Registry {
    /// Adds a name, unless it or one of its aliases is taken by another of the same kind.
    pub fn add<T: Named>(&mut self, entry: Entry<T>) -> Result<(), ParseError> {
        if let Some(name) = entry.names().find(|name| self.find::<T>(name).is_some()) {
            return Err(ParseError::NameTaken { what: T::WHAT, name });
        }
        self.added.push(Box::new(entry));
        Ok(())
    }

    /// All entries of one kind: the library's, and then those that were added.
    pub fn entries<T: Named>(&self) -> impl Iterator<Item = Entry<T>> {
        T::built_in().chain(self.added.iter().filter_map(|entry| entry.downcast_ref().copied()))
    }

    /// Builds what `NAME[,key=value]...` names, in any letter case.
    pub fn parse<T: Named>(&self, text: &str) -> Result<T, ParseError> {
        let parts = brackets::split_after(text, ',')?;
        let mut parts = parts.into_iter().map(|part| part.trim_end_matches(',').trim());
        let name = parts.next().unwrap_or_default();
        let entry = self.find::<T>(name).ok_or_else(|| ParseError::UnknownName {
            what: T::WHAT,
            given: name.into(),
            valid: self.entries::<T>().map(|entry| entry.name).collect(),
        })?;

        let mut values = Values::new(self, entry.name, entry.title, entry.keys());
        parts.filter(|part| !part.is_empty()).try_for_each(|part| values.assign(part))?;
        (entry.build)(&values)?.finish(&values)
    }

    fn find<T: Named>(&self, name: &str) -> Option<Entry<T>> {
        self.entries().find(|entry| entry.names().any(|own| same_word(own, name)))
    }
}

impl<T: Named> Entry<T> {
    /// Its own keys, and then those that all of its kind take.
    pub fn keys(&self) -> impl Iterator<Item = Key> + Clone + use<T> {
        self.keys.iter().chain(T::SHARED_KEYS).copied()
    }
}

/// Serves `FromStr` for a kind, whose own crate cannot depend on this one.
macro_rules! serve_from_str {
    ($kind:ty) => {
        inventory::submit!(fastjet_core::TextParser::new::<$kind>(|text| {
            Ok(Box::new($crate::registry::BUILT_IN.parse::<$kind>(text)?))
        }));
    };
}

pub(crate) use serve_from_str;
