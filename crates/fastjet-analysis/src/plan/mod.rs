//! Settings that have been checked, and can take events.

mod check;
mod collection;
mod describe;
mod run;
mod scenes;
mod scheme;
mod sharing;
mod table;

pub(crate) use check::gives_parts_areas;
pub(crate) use collection::{Collection, Finder, Input, Shares};
pub use run::Outcome;

use crate::settings::{line_of, read_text};
use crate::{Settings, SettingsError};
use fastjet_event::Schema;
use fastjet_registry::Registry;
use fastjet_tools::Observable;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::Path;
use std::str::FromStr;
use table::Table;

/// [`Settings`] that have been checked, with all their tools built. One plan can serve many
/// threads. Work that two collections need, a clustering or a ρ, is done once.
///
/// It parses from TOML, with the library's own names. The [crate's front page](crate) has an
/// example.
#[derive(Clone, Debug)]
pub struct Plan {
    settings: Settings,
    /// The one without a name, or else those with names, in order.
    collections: Vec<Collection>,
    observables: Vec<Observable>,
    /// The columns of particle data that tools read or that are reported.
    data: BTreeSet<String>,
    schema: Schema,
    warnings: Vec<String>,
}

impl Plan {
    /// Checks the settings, and looks their names up in `registry`.
    pub fn new(mut settings: Settings, registry: &Registry) -> Result<Self, SettingsError> {
        if settings.jets.is_empty() && settings.event.observables.is_empty() {
            settings.collection.get_or_insert_default();
        }
        let warnings = RefCell::default();
        let top = Table { path: Vec::new(), registry, warnings: &warnings };
        check::particles(&top.inner("particles"), &settings.particles)?;
        let observables =
            check::event_observables(&top.inner("event"), &settings.event.observables)?;
        let names = Vec::from_iter(observables.iter().map(|it| it.name().to_owned()));

        let mut collections = check::collections(&top, &settings, &names)?;
        sharing::share_work(settings.collections(), &mut collections);
        let of_events = observables.iter().flat_map(Observable::columns).map(String::as_str);
        let data = collections
            .iter()
            .flat_map(Collection::data_columns)
            .chain(of_events)
            .map(String::from)
            .collect();
        let schema = describe::schema(&settings, &observables, &collections);
        Ok(Self { settings, collections, observables, data, schema, warnings: warnings.take() })
    }

    /// The same for settings in TOML. An error gives its line.
    pub fn from_toml(text: &str, registry: &Registry) -> Result<Self, SettingsError> {
        Self::new(text.parse()?, registry).map_err(|error| {
            let line = line_of(text, error.path(), error.entry);
            error.on_line(line)
        })
    }

    /// The same for a TOML file.
    pub fn open(path: impl AsRef<Path>, registry: &Registry) -> Result<Self, SettingsError> {
        let text = read_text(path.as_ref()).map_err(|error| SettingsError::new(Vec::new(), error));
        text.and_then(|text| Self::from_toml(&text, registry))
            .map_err(|error| error.in_file(path.as_ref()))
    }

    /// Its settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The names of what its records hold.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// Settings that are valid but probably a mistake, which its user should be shown.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The [columns](fastjet_event::Event::columns) that events must have. A particle's code and
    /// charge are not among them, since it has those itself.
    pub fn columns(&self) -> Vec<String> {
        let names = self
            .data
            .iter()
            .chain(&self.settings.particles.weight)
            .map(String::as_str)
            .chain(self.rho_columns());
        let names = BTreeSet::from_iter(names.filter(|name| !matches!(*name, "charge" | "pdg_id")));
        names.into_iter().map(String::from).collect()
    }

    /// Those of them that stand in for an event's own ρ.
    #[doc(hidden)]
    pub fn rho_columns(&self) -> impl Iterator<Item = &str> {
        self.collections.iter().filter_map(|it| it.finder.as_ref()?.rho_column())
    }

    /// Those of them that pile-up removal computes with.
    #[doc(hidden)]
    pub fn pileup_columns(&self) -> impl Iterator<Item = &str> {
        self.collections.iter().flat_map(|it| &it.pileup).flat_map(|remover| remover.columns())
    }

    /// Whether it looks at the particles' codes or charges.
    #[doc(hidden)]
    pub fn needs_kinds(&self) -> bool {
        let particles = &self.settings.particles;
        particles.visible
            || particles.charged
            || ["charge", "pdg_id"].iter().any(|&name| self.data.contains(name))
    }

    /// The [ghosts](fastjet_event::Event::ghosts) to read from a file, such as `b-hadrons`.
    pub fn ghosts(&self) -> Vec<String> {
        let kinds = BTreeSet::from_iter(self.ghosts_in_files().map(|(_, kind)| kind));
        kinds.into_iter().map(String::from).collect()
    }

    /// The same, each after the name under which a caller can give others in their place.
    #[doc(hidden)]
    pub fn ghosts_in_files(&self) -> impl Iterator<Item = (&str, &str)> {
        let sources = self.collections.iter().flat_map(|collection| &collection.ghosts);
        sources.filter_map(|(name, source)| Some((name.as_str(), source.in_file?)))
    }
}

impl FromStr for Plan {
    type Err = SettingsError;

    fn from_str(text: &str) -> Result<Self, SettingsError> {
        Self::from_toml(text, &Registry::default())
    }
}
