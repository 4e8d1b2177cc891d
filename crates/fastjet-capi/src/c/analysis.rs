//! A whole analysis: settings as text in, and numbers by the path of their names out.

use super::status::{Status, c_string, status_of};
use crate::boundary::{
    List, give, not_negative, read_numbers, read_particles, read_text, required,
};
use crate::failure::{Failure, Result};
use fastjet::event::{Column, Event, Particle, Transposer};
use fastjet::{Plan, PseudoJet, Workspace};
use std::ffi::{CString, c_char};
use std::mem::{self, MaybeUninit};

/// Settings for any number of jet collections, and the results of the last event. Each thread needs
/// its own.
#[derive(Debug)]
pub struct Analysis {
    plan: Plan,
    workspace: Workspace,
    /// What has been given for the next event, apart from its momenta.
    next: Event,
    results: Option<Column>,
    warnings: CString,
}

impl Analysis {
    fn run(&mut self, mut event: Event, momenta: &[PseudoJet]) -> Result {
        if let Some((name, column)) = event.columns.iter().find(|(_, it)| it.len() != momenta.len())
        {
            let cause = format!(
                "the column '{name}' has {} numbers for {} particles",
                column.len(),
                momenta.len()
            );
            return Err(Failure::Argument(cause).into());
        }
        let [codes, charges] = ["pdg_id", "charge"].map(|name| event.columns.remove(name));
        let particle = |(row, &momentum): (usize, _)| {
            let code = codes.as_ref().map(|codes| codes[row] as i32).filter(|&code| code != 0);
            Particle::new(momentum, code)
                .with_charge(charges.as_ref().map_or(f64::NAN, |it| it[row]))
        };
        event.particles = momenta.iter().enumerate().map(particle).collect();

        let outcome = self.plan.run(&event, &mut self.workspace).map_err(Failure::Run)?;
        self.warnings = lines(
            self.plan
                .warnings()
                .iter()
                .cloned()
                .chain(outcome.warnings.iter().map(ToString::to_string)),
        );
        let transposer = Transposer { schema: self.plan.schema(), with_derived: true };
        self.results = Some(Column::Record(transposer.fields(&[outcome.record])));
        Ok(())
    }
}

fn lines(warnings: impl Iterator<Item = String>) -> CString {
    c_string(&warnings.map(|warning| warning + "\n").collect::<String>())
}

/// The numbers at the end of `path`, or the lengths if that is a list. The error is the names that
/// there are where the path goes astray.
fn numbers(column: &Column, path: &str) -> std::result::Result<Vec<f64>, String> {
    match (column, path) {
        (Column::Reals(values), "") => Ok(values.clone()),
        (Column::Integers(values), "") => Ok(values.iter().map(|&value| value as f64).collect()),
        (Column::Positions(values), "") => Ok(values.iter().map(|&value| value.into()).collect()),
        (Column::List(lengths, _), "count") => {
            Ok(lengths.iter().map(|&length| length as f64).collect())
        }
        (Column::List(_, entries), _) => numbers(entries, path),
        (Column::Optional(is_there, present), _) => {
            let mut values = numbers(present, path)?.into_iter();
            if is_within_list(present, path) {
                return Ok(values.collect());
            }
            let gap = if path.ends_with(".count") { 0.0 } else { f64::NAN };
            Ok(is_there
                .iter()
                .map(|&is_there| is_there.then(|| values.next()).flatten().unwrap_or(gap))
                .collect())
        }
        (Column::Record(fields), _) => match field(column, path) {
            Some((field, rest)) => numbers(field, rest),
            None => Err(Vec::from_iter(fields.iter().map(|(name, _)| name.as_str())).join(", ")),
        },
        _ => Err("nothing further".into()),
    }
}

/// The field with which `path` starts, and the rest of that. A name may have a dot itself.
fn field<'a>(record: &'a Column, path: &'a str) -> Option<(&'a Column, &'a str)> {
    let Column::Record(fields) = record else { return None };
    let matches =
        fields.iter().filter_map(|(name, field)| match path.strip_prefix(name.as_str())? {
            "" => Some((field, "")),
            rest => Some((field, rest.strip_prefix('.')?)),
        });
    matches.min_by_key(|(_, rest)| rest.len())
}

/// Whether `path` leads to the entries of a list, which a missing record has none of.
fn is_within_list(record: &Column, path: &str) -> bool {
    matches!(field(record, path), Some((Column::List(..), rest)) if rest != "count")
}

/// Reads the settings of an analysis from TOML text, as for `fastjet cluster --analysis`. The caller
/// frees it with `fjrs_analysis_free`. On failure it is set to null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_analysis_new(
    settings: *const c_char,
    analysis: Option<&mut MaybeUninit<Option<Box<Analysis>>>>,
) -> Status {
    status_of(|| {
        let output = required("analysis", analysis)?.write(None);
        // SAFETY: the header's contract makes `settings` a string.
        let plan: Plan =
            unsafe { read_text("settings", settings) }?.parse().map_err(Failure::Settings)?;
        let (warnings, (workspace, next, results)) =
            (lines(plan.warnings().iter().cloned()), Default::default());
        *output = Some(Box::new(Analysis { plan, workspace, next, results, warnings }));
        Ok(())
    })
}

/// Frees an analysis, which may be null.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_analysis_free(analysis: Option<Box<Analysis>>) {
    drop(analysis);
}

/// Gives the particles of the next event a number each: their "pdg_id", their "charge", or any
/// column that the settings name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_analysis_set_column(
    analysis: Option<&mut Analysis>,
    name: *const c_char,
    values: *const f64,
    n_particles: i64,
) -> Status {
    status_of(|| {
        let next = &mut required("analysis", analysis)?.next;
        // SAFETY: the header's contract makes `name` a string.
        let name = unsafe { read_text("name", name) }?.into_owned();
        // SAFETY: it also gives the array this size.
        let values =
            unsafe { read_numbers("values", values, not_negative("n_particles", n_particles)?) }?;
        if let Some(code) =
            values.iter().find(|&&code| name == "pdg_id" && f64::from(code as i32) != code)
        {
            return Err(Failure::Argument(format!("{code} is no pdg_id")).into());
        }
        next.columns.insert(name, values);
        Ok(())
    })
}

/// Gives the next event the momenta of the ghosts that the settings call `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_analysis_set_ghosts(
    analysis: Option<&mut Analysis>,
    name: *const c_char,
    momenta: *const f64,
    n_ghosts: i64,
) -> Status {
    status_of(|| {
        let (next, mut ghosts) = (&mut required("analysis", analysis)?.next, Vec::new());
        // SAFETY: the header's contract gives the array this size.
        unsafe {
            read_particles("momenta", momenta, not_negative("n_ghosts", n_ghosts)?, &mut ghosts)
        }?;
        // SAFETY: it also makes `name` a string.
        next.ghosts.insert(unsafe { read_text("name", name) }?.into_owned(), ghosts);
        Ok(())
    })
}

/// Gives the next event its background density, for collections with rho = "given".
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_analysis_set_rho(analysis: Option<&mut Analysis>, rho: f64) -> Status {
    status_of(|| required("analysis", analysis).map(|analysis| analysis.next.rho = Some(rho)))
}

/// Analyses `n_particles` momenta, which may be null if there are none, and forgets what was set for
/// them. After a failure there are no results. The ghosts of areas depend on the number `event` alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_analysis_run(
    analysis: Option<&mut Analysis>,
    momenta: *const f64,
    n_particles: i64,
    event: u64,
) -> Status {
    status_of(|| {
        let analysis = required("analysis", analysis)?;
        let (mut next, mut particles) = (mem::take(&mut analysis.next), Vec::new());
        (next.index, analysis.results) = (event, None);
        // SAFETY: the header's contract gives the array this size.
        unsafe {
            read_particles(
                "momenta",
                momenta,
                not_negative("n_particles", n_particles)?,
                &mut particles,
            )
        }?;
        analysis.run(next, &particles)
    })
}

/// Lists the last event's numbers at a `path` of names, such as "thrust", "small.rho" or
/// "large.jets.sd.zg". A groomed version that is missing gives NaN. The entries of all jets' lists
/// come one after another, as for "large.jets.constituents", and "large.jets.constituents.count"
/// gives the length of each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fjrs_analysis_values(
    analysis: Option<&Analysis>,
    path: *const c_char,
    values: *mut f64,
    capacity: i64,
    count: Option<&mut MaybeUninit<i64>>,
) -> Status {
    status_of(|| {
        let results = required("analysis", analysis)?.results.as_ref().ok_or(Failure::NoEvent)?;
        // SAFETY: the header's contract makes `path` a string.
        let path = unsafe { read_text("path", path) }?;
        let found = numbers(results, &path).map_err(|names| {
            Failure::Argument(format!(
                "there are no numbers at '{path}': the choice there is {names}"
            ))
        })?;
        // SAFETY: it also gives the array this capacity.
        unsafe { List::new(values, capacity, count) }.fill("values", found.into_iter())
    })
}

/// Reasons to doubt the settings or the last event's results, a line each, or "". The analysis owns
/// the string, which lasts until its next event.
#[unsafe(no_mangle)]
pub extern "C" fn fjrs_analysis_warnings(
    analysis: Option<&Analysis>,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    status_of(|| give("text", text, required("analysis", analysis)?.warnings.as_ptr()))
}
