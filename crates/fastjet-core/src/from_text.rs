//! What `FromStr` stands on.
//!
//! Only the crate that defines a type can implement `FromStr` for it, and only `fastjet-registry`,
//! which stands on all those crates, knows the names. So it leaves its parsers with the linker, and
//! they are picked up here. They are constants: nothing changes while a program runs.

use crate::Error;
use std::any::{Any, TypeId};

type Parse = fn(&str) -> Result<Box<dyn Any>, Box<dyn std::error::Error + Send + Sync>>;

/// The parser for one type.
#[derive(Debug)]
pub struct TextParser {
    makes: fn() -> TypeId,
    parse: Parse,
}

inventory::collect!(TextParser);

impl TextParser {
    /// The parser of `T`, for `inventory::submit!`.
    pub const fn new<T: Any>(parse: Parse) -> Self {
        Self { makes: TypeId::of::<T>, parse }
    }

    /// Reads a `T` from `NAME[,key=value]...`.
    pub fn parse<T: Any>(text: &str) -> Result<T, Error> {
        let absent = || Error::Text("names are known only with the crate fastjet".into());
        let mut parsers = inventory::iter::<Self>.into_iter();
        let parser = parsers.find(|it| (it.makes)() == TypeId::of::<T>()).ok_or_else(absent)?;
        let parsed = (parser.parse)(text).map_err(Error::Text)?;
        parsed.downcast().map(|parsed| *parsed).map_err(|_| absent())
    }
}

/// Implements `FromStr` for a type that has names in `fastjet-registry`.
#[doc(hidden)]
#[macro_export]
macro_rules! from_text {
    ($kind:ty) => {
        /// Reads `NAME[,key=value]...`, provided that the program uses the crate `fastjet`.
        impl std::str::FromStr for $kind {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $crate::TextParser::parse(text)
            }
        }
    };
}
