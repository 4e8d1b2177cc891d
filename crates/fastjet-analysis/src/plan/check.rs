//! From settings to collections and observables, or to the error that says why not.

use super::collection::{Collection, Finder, Shares};
use super::scheme;
use super::table::{Result, Table};
use crate::stages::{Acceptance, JetCut, Report, is_reserved};
use crate::{AnalysisError, CollectionSettings, GroomedSettings, ParticleSettings, Settings};
use fastjet_areas::{AreaDefinition, AreaPipeline, AreaType, Subtraction};
use fastjet_core::JetDefinition;
use fastjet_tools::{Annotate, Annotated, EventObservable, Groomer, Observable};

pub(super) fn particles(table: &Table<'_>, settings: &ParticleSettings) -> Result<()> {
    let cuts =
        [("ptmin", settings.ptmin), ("rapmax", settings.rapmax), ("etamax", settings.etamax)];
    cuts.into_iter().try_for_each(|(name, value)| table.not_negative(name, value).map(drop))
}

pub(super) fn event_observables(table: &Table<'_>, texts: &[String]) -> Result<Vec<Observable>> {
    let mut observables = Vec::<Observable>::new();
    for (entry, EventObservable(observable)) in
        table.parse_all("observables", texts)?.into_iter().enumerate()
    {
        let name = observable.name();
        let is_repeated = observables.iter().any(|earlier| earlier.name() == name);
        if is_reserved(name) || matches!(name, "rho" | "sigma" | "collection") || is_repeated {
            return Err(table.entry_error(
                "observables",
                entry,
                AnalysisError::RepeatedColumn(name.into()),
            ));
        }
        observables.push(observable);
    }
    Ok(observables)
}

/// `columns` are the names of the event's values.
pub(super) fn collections(
    top: &Table<'_>,
    settings: &Settings,
    columns: &[String],
) -> Result<Vec<Collection>> {
    if let Some(only) = &settings.collection {
        if !settings.jets.is_empty() {
            return Err(top.error(
                "collection",
                "with several collections, each needs a name: write [jets.NAME]",
            ));
        }
        return Ok(vec![collection(&top.inner("collection"), only, columns)?]);
    }
    let jets = top.inner("jets");
    let check = |(name, settings): (&String, _)| {
        jets.check_name(name)?;
        if ["event", "event_number", "weights"].contains(&name.as_str()) || columns.contains(name) {
            return Err(jets.error(name, "the events have something of this name already"));
        }
        collection(&jets.inner(name), settings, &[])
    };
    settings.jets.iter().map(check).collect()
}

/// `beside` are the names of the event's values, which a row of a table has too.
fn collection(
    table: &Table<'_>,
    settings: &CollectionSettings,
    beside: &[String],
) -> Result<Collection> {
    let area: Option<AreaDefinition> = table.parse_optional("area", settings.area.as_ref())?;
    let ptmin = table.not_negative("ptmin", settings.ptmin)?;
    let finder = if settings.as_jets {
        no_finder(table, settings)?
    } else {
        Some(finder(table, settings, area.as_ref())?)
    };
    let acceptance = Acceptance {
        // A finder has its own cut.
        ptmin: ptmin.filter(|_| settings.as_jets),
        rapmax: table.not_negative("jet_rapmax", settings.jet_rapmax)?,
        etamax: table.not_negative("jet_etamax", settings.jet_etamax)?,
    };

    let parts_have_areas = area.as_ref().is_some_and(gives_parts_areas);
    let loses_area = area.is_some() && !parts_have_areas;
    if loses_area && !settings.groom.is_empty() {
        return Err(table.error("groom", AnalysisError::GroomedArea));
    }
    let CollectionSettings { groom, observables, particles, .. } = settings.clone();
    let of_event = finder.as_ref().map_or(Vec::new(), Finder::columns);
    if let Some(name) = of_event.iter().find(|name| beside.contains(name)) {
        return Err(table.error("definition", AnalysisError::RepeatedColumn(name.clone())));
    }
    let taken = [beside, &of_event].concat();
    let (own, label) = (
        GroomedSettings { groom, observables, particles },
        finder.as_ref().and_then(Finder::label_name),
    );
    let mut report = report(table, &own, area.is_some(), label, &taken)?;

    let mut ghosts = Vec::new();
    for (name, text) in &settings.ghosts {
        table.inner("ghosts").check_name(name)?;
        ghosts.push((name.clone(), table.inner("ghosts").parse(name, text)?));
    }
    if !ghosts.is_empty() {
        report
            .add_ghosts(settings.ghosts.keys().cloned().collect())
            .map_err(|error| table.error("ghosts", error))?;
    }
    for (name, version) in &settings.groomed {
        let groomed = table.inner("groomed");
        groomed.check_name(name)?;
        if version.groom.is_empty() {
            return Err(groomed
                .error(name, "a groomed version needs a groomer, as in groom = \"softdrop\""));
        }
        if loses_area && settings.subtract {
            return Err(groomed.error(
                name,
                format!("{}, and subtraction needs one", AnalysisError::GroomedArea),
            ));
        }
        let version = self::report(&groomed.inner(name), version, parts_have_areas, None, &[])?;
        report
            .add_version(name, version)
            .map_err(|_| groomed.error(name, "the jets have something of this name already"))?;
    }

    let pileup = table.parse_optional("pileup", settings.pileup.as_ref())?;
    Ok(Collection { pileup, finder, acceptance, ghosts, report, shares: Shares::default() })
}

/// Jets that exist already take no setting that is about finding them.
fn no_finder(table: &Table<'_>, settings: &CollectionSettings) -> Result<Option<Finder>> {
    let given = [
        ("definition", settings.definition.is_some()),
        ("njets", settings.njets.is_some()),
        ("dcut", settings.dcut.is_some()),
        ("ycut", settings.ycut.is_some()),
        ("area", settings.area.is_some()),
        ("rho", settings.rho.is_some()),
        ("subtract", settings.subtract || settings.subtract_mass),
        ("ghosts", !settings.ghosts.is_empty()),
    ];
    match given.into_iter().find(|&(_, is_given)| is_given) {
        Some((key, _)) => Err(table.error(
            key,
            format!("jets that exist already are not clustered, so they take no {key}"),
        )),
        None => Ok(None),
    }
}

fn finder(
    table: &Table<'_>,
    settings: &CollectionSettings,
    area: Option<&AreaDefinition>,
) -> Result<Finder> {
    let definition: JetDefinition =
        table.parse("definition", settings.definition.as_deref().unwrap_or("antikt"))?;
    table.warn(scheme::warning_if_unused(&definition));
    table.warn(Annotated::of(&definition).and_then(Annotate::warning));
    let (key, cut) = cut(table, settings)?;
    table.warn(cut.check(&definition).map_err(|error| table.error(key, error))?);

    let rho = table.parse_optional("rho", settings.rho.as_ref())?;
    let (key, subtraction) = match (settings.subtract, settings.subtract_mass) {
        (false, false) => ("subtract", None),
        (true, false) => ("subtract", Some(Subtraction::Rho)),
        (true, true) => ("subtract_mass", Some(Subtraction::RhoAndMass)),
        (false, true) => return Err(table.error("subtract_mass", "subtract_mass needs subtract")),
    };
    // Step by step, so that an error is laid at the first key that does not fit.
    let up_to = |key, rho, subtraction| {
        AreaPipeline::new(definition.clone(), area.cloned(), rho, subtraction)
            .map_err(|error| table.error(key, error))
    };
    up_to("area", None, None)?;
    up_to("rho", rho.clone(), None)?;
    let pipeline = up_to(key, rho.clone(), subtraction)?;
    Ok(Finder { definition, pipeline, rho, cut })
}

/// The cut, with its key.
fn cut(table: &Table<'_>, settings: &CollectionSettings) -> Result<(&'static str, JetCut)> {
    let cuts = [
        ("ptmin", settings.ptmin.map(JetCut::Inclusive)),
        ("njets", settings.njets.map(JetCut::Count)),
        ("dcut", table.not_negative("dcut", settings.dcut)?.map(JetCut::Distance)),
        ("ycut", table.not_negative("ycut", settings.ycut)?.map(JetCut::ScaledDistance)),
    ];
    match Vec::from_iter(cuts.into_iter().filter_map(|(key, cut)| Some((key, cut?))))[..] {
        [] => Ok(("ptmin", JetCut::default())),
        [cut] => Ok(cut),
        [_, (key, _), ..] => Err(table.error(key, "give only one of ptmin, njets, dcut and ycut")),
    }
}

fn report(
    table: &Table<'_>,
    settings: &GroomedSettings,
    has_area: bool,
    label: Option<&str>,
    taken: &[String],
) -> Result<Report> {
    let GroomedSettings { groom, observables, particles } = settings;
    let groomers: Vec<Groomer> = table.parse_all("groom", groom)?;
    table.warn(groomers.iter().filter_map(|groomer| groomer.tool().warning()));
    let mut report = Report::new(groomers, has_area, label, taken)
        .map_err(|error| table.error("groom", error))?;
    for (entry, observable) in table.parse_all("observables", observables)?.into_iter().enumerate()
    {
        report
            .add_observable(observable)
            .map_err(|error| table.entry_error("observables", entry, error))?;
    }
    if let Some(entry) =
        (0..particles.len()).find(|&entry| particles[..entry].contains(&particles[entry]))
    {
        return Err(table.entry_error(
            "particles",
            entry,
            format!("'{}' is given twice", particles[entry]),
        ));
    }
    if !particles.is_empty() {
        report.add_particles(particles).map_err(|error| table.error("particles", error))?;
    }
    Ok(report)
}

/// Whether a part of a jet has an area too, as a groomed jet needs.
pub(crate) fn gives_parts_areas(area: &AreaDefinition) -> bool {
    matches!(area.area_type(), AreaType::ExplicitGhosts | AreaType::Voronoi)
}
