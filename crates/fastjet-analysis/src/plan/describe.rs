//! What a plan says about its output.

use super::collection::Collection;
use crate::{CollectionSettings, Settings};
use fastjet_event::{CollectionSchema, ListSchema, Schema};
use fastjet_tools::Observable;

pub(super) fn schema(
    settings: &Settings,
    observables: &[Observable],
    collections: &[Collection],
) -> Schema {
    let mut schema = Schema::default();
    schema.settings = Some(settings.to_string());
    for observable in observables {
        match (observable.name(), observable.fields()) {
            (name, Some(fields)) => {
                schema.lists.push(ListSchema::new(name, fields.iter().copied()))
            }
            (name, None) => schema.columns.push(name.into()),
        }
    }
    if let Some((settings, collection)) = settings.collection.as_ref().zip(collections.first()) {
        schema.columns.extend(collection.columns());
        schema.jets = Some(collection.report.schema().clone());
        schema.definition = collection.finder.as_ref().map(|finder| finder.definition.clone());
        schema.notes = notes(settings).map(|(key, value)| (key.into(), value)).collect();
    }
    for ((name, settings), collection) in settings.jets.iter().zip(collections) {
        let mut own = CollectionSchema::default();
        (own.name, own.columns, own.jets) =
            (name.clone(), collection.columns(), collection.report.schema().clone());
        schema.collections.push(own);
        let description =
            collection.finder.iter().map(|finder| ("description", finder.definition.description()));
        schema.notes.extend(
            description.chain(notes(settings)).map(|(key, value)| (format!("{name}.{key}"), value)),
        );
    }
    schema
}

fn notes(settings: &CollectionSettings) -> impl Iterator<Item = (&'static str, String)> {
    let densities = if settings.subtract_mass { "rho and rho_m" } else { "rho" };
    let joined = |specs: &[String]| (!specs.is_empty()).then(|| specs.join("; "));
    let notes = [
        ("area", settings.area.clone()),
        ("rho", settings.rho.clone()),
        ("subtracted", settings.subtract.then(|| densities.into())),
        ("pileup", settings.pileup.clone()),
        ("groom", joined(&settings.groom)),
        ("observables", joined(&settings.observables)),
    ];
    notes.into_iter().filter_map(|(key, value)| Some((key, value?)))
}
