//! `fastjet show`: a picture of one event.

use crate::failure::Failure;
use crate::{input, output, report};
use fastjet::Registry;
use fastjet::analysis::Flags;
use fastjet::io::Picture;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// Without a cut, every soft particle would be drawn as a jet.
const DEFAULT_PTMIN: f64 = 10.0;

const EXAMPLES: &str = "\
Examples:
  The anti-kt jets of the first event:
    fastjet show events.hepmc.gz -o event.svg
  Three algorithms side by side, on the event that 'cluster' calls 7:
    fastjet show events.hepmc.gz --event 7 -a antikt -a kt -a ca -R 0.8 -o event.svg
  What soft drop removes from large jets:
    fastjet show events.hepmc.gz -R 1.0 --ptmin 100 --groom softdrop -o event.svg
  A PNG for a slide:
    fastjet show events.hepmc.gz --title 'Top quarks' | rsvg-convert --zoom 3 > event.png";

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_arg("ptmin", |arg| arg.help(format!(
    "Inclusive jets with pt of at least X, in GeV [default: {DEFAULT_PTMIN}]"
))))]
#[command(mut_arg("algorithm", |arg| arg.help("A jet definition; each one gets a panel")))]
pub(crate) struct Args {
    #[command(flatten)]
    files: input::Files,

    /// The event to draw, counted from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    event: u64,

    #[command(flatten)]
    analysis: Flags,

    /// Write the SVG to FILE [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = "Picture")]
    output: Option<PathBuf>,

    /// The text above the picture, or '' for none [default: the file and the event]
    #[arg(long, value_name = "TEXT", help_heading = "Picture")]
    title: Option<String>,

    /// Draw rapidities from -Y to Y
    #[arg(long, value_name = "Y", default_value_t = 4.5, help_heading = "Picture")]
    range: f64,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<(), Failure> {
    let Args { files, event: index, analysis, output, title, range } = args;
    let plans = analysis.plans(registry, Some(DEFAULT_PTMIN)).map_err(Failure::Usage)?;
    plans.iter().flat_map(|plan| plan.warnings()).for_each(report::warning_once);
    Picture::new(&[], range).map_err(Failure::usage)?;
    check_output(output.as_deref(), files.paths())?;

    let raw =
        files.events(&plans[0], 0, index.checked_add(1)).try_fold(None, |_, raw| raw.map(Some))?;
    let count = raw.as_ref().and_then(|raw| raw.origin().event).map_or(0, |last| last + 1);
    let Some(raw) = raw.filter(|_| count > index) else {
        let events = report::count(count, "event");
        return Err(Failure::run(format!("there is no event {index}: the input has {events}")));
    };
    let origin = raw.origin().clone();
    let failed = |error: &dyn std::error::Error| Failure::run(format!("{origin}: {error}"));
    let event = raw.parse()?;
    // The plans differ in their algorithms alone, so all select the same particles.
    let (mut particles, mut scenes) = (Vec::new(), Vec::new());
    for plan in &plans {
        let (selected, own, warnings) = plan.scenes(&event).map_err(|error| failed(&error))?;
        warnings.iter().for_each(report::warning_once);
        particles = selected;
        scenes.extend(own);
    }

    let file = Path::new(&*origin.file).file_name().unwrap_or_default().to_string_lossy();
    let title = title.unwrap_or_else(|| format!("{file}, event {index}"));
    let mut picture = Picture::new(&particles, range).map_err(Failure::usage)?;
    if !title.is_empty() {
        picture = picture.with_title(title);
    }
    scenes.into_iter().try_for_each(|scene| picture.add(scene)).map_err(|error| failed(&error))?;
    output::write_all(output.as_deref(), picture.to_svg().as_bytes())
}

fn check_output(path: Option<&Path>, inputs: &[PathBuf]) -> Result<(), Failure> {
    let extension = path.and_then(Path::extension).map(|it| it.to_string_lossy().to_lowercase());
    if let Some("png" | "pdf" | "jpg" | "jpeg" | "eps") = extension.as_deref() {
        return Err(Failure::usage("the picture is SVG: rsvg-convert or Inkscape can convert it"));
    }
    if path.is_none() && io::stdout().is_terminal() {
        return Err(Failure::usage("name a file for the picture, as in -o event.svg"));
    }
    output::check_path(path, inputs)
}
