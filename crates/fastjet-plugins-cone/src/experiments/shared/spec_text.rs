use std::fmt::Display;

/// An algorithm as `name,key=value,...`, with the options that are at their defaults left out.
pub(crate) struct SpecText(String);

impl SpecText {
    pub(crate) fn new(name: &str, radius: f64) -> Self {
        Self(name.into()).key("R", radius)
    }

    pub(crate) fn key(self, key: &str, value: impl Display) -> Self {
        Self(format!("{},{key}={value}", self.0))
    }

    pub(crate) fn option<T: Display + PartialEq>(self, key: &str, value: T, default: T) -> Self {
        if value == default { self } else { self.key(key, value) }
    }

    pub(crate) fn finish(self) -> String {
        self.0
    }
}
