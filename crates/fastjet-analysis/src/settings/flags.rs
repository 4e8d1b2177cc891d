//! Settings as the flags of a program, which are the case of one collection.

use super::{CollectionSettings, EventSettings, ParticleSettings, Settings};
use crate::{Plan, SettingsError};
use clap::Command;
use fastjet_areas::{AreaDefinition, RhoDefinition};
use fastjet_core::JetDefinition;
use fastjet_registry::{Named, Registry};
use fastjet_tools::{EventObservable, Groomer, Observable, PileupRemover};
use std::path::PathBuf;

/// The flags that say what is done to each event.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[group(skip)]
pub struct Flags {
    /// Take all settings for particles, jets and events from a TOML file, which can have several
    /// collections of jets.
    #[arg(long, value_name = "FILE", help_heading = "Jets")]
    analysis: Option<PathBuf>,

    /// The jet definition, by default antikt.
    #[arg(short, long, value_name = "SPEC", help_heading = "Jets")]
    algorithm: Vec<String>,

    /// The radius: short for the key R, whose default is 0.4.
    #[arg(short = 'R', long, value_name = "X", help_heading = "Jets")]
    radius: Option<String>,

    #[command(flatten)]
    collection: CollectionSettings,

    #[command(flatten)]
    particles: ParticleSettings,

    #[command(flatten)]
    event: EventSettings,
}

impl Flags {
    /// Adds the names on offer to the help of a command that has these flags.
    pub fn list_names(command: Command, registry: &Registry) -> Command {
        fn list<T: Named>(command: Command, id: &str, registry: &Registry) -> Command {
            let names =
                Vec::from_iter(registry.entries::<T>().map(|entry| entry.name())).join(", ");
            command.mut_arg(id, |arg| {
                let help = arg.get_help().map(ToString::to_string).unwrap_or_default();
                arg.help(format!("{help}. SPEC is NAME[,key=value]..., with one of: {names}"))
            })
        }
        let command = list::<JetDefinition>(command, "algorithm", registry);
        let command = list::<PileupRemover>(command, "pileup", registry);
        let command = list::<AreaDefinition>(command, "area", registry);
        let command = list::<RhoDefinition>(command, "rho", registry);
        let command = list::<Groomer>(command, "groom", registry);
        let command = list::<Observable>(command, "observables", registry);
        list::<EventObservable>(command, "event-observable", registry)
    }

    /// The plan that the flags describe.
    pub fn plan(&self, registry: &Registry) -> Result<Plan, String> {
        let [plan] = self.plans(registry, None)?.try_into().map_err(|_| {
            "-a can be given once. For several kinds of jet, give each a table [jets.NAME] in a file for --analysis"
        })?;
        Ok(plan)
    }

    /// A plan for each `-a`. Flags that set no cut on jets get `default_ptmin`.
    pub fn plans(
        &self,
        registry: &Registry,
        default_ptmin: Option<f64>,
    ) -> Result<Vec<Plan>, String> {
        if let Some(path) = &self.analysis {
            if *self != (Self { analysis: self.analysis.clone(), ..Self::default() }) {
                return Err("--analysis cannot be used with flags for particles, jets or events: put them in its file".into());
            }
            return Plan::open(path, registry)
                .map(|plan| vec![plan])
                .map_err(|error| error.to_string());
        }

        let mut collection = self.collection.clone();
        if let (None, None, None, None) =
            (collection.ptmin, collection.njets, collection.dcut, collection.ycut)
        {
            collection.ptmin = default_ptmin;
        }
        let plan = |algorithm: Option<&String>| {
            let with_radius =
                |radius| format!("{},R={radius}", algorithm.map_or("antikt", String::as_str));
            let definition = self.radius.as_ref().map(with_radius).or(algorithm.cloned());
            let collection = Some(CollectionSettings { definition, ..collection.clone() });
            let (particles, event) = (self.particles.clone(), self.event.clone());
            Plan::new(Settings { particles, event, collection, ..Settings::default() }, registry)
                .map_err(as_of_flag)
        };
        let further = self.algorithm.iter().skip(1).map(Some);
        std::iter::once(self.algorithm.first()).chain(further).map(plan).collect()
    }
}

/// An error in the words of the command line.
fn as_of_flag(error: SettingsError) -> String {
    let flag = match Vec::from_iter(error.path().iter().map(String::as_str))[..] {
        ["particles", key] => format!("particle-{key}"),
        ["event", _] => "event-observable".into(),
        [_, "observables"] => "observable".into(),
        [_, key] if key != "definition" => key.replace('_', "-"),
        _ => return error.cause().into(),
    };
    format!("--{flag}: {}", error.cause())
}
