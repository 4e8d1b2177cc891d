//! `fastjet show`: a picture of one event.

use crate::cluster::jets::Cuts;
use crate::failure::Failure;
use crate::{input, output, report};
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
  A PNG for a slide:
    fastjet show events.hepmc.gz --title 'Top quarks' | rsvg-convert --zoom 3 > event.png";

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_arg("ptmin", |arg| arg.help(format!(
    "Inclusive jets with pt of at least X, in GeV [default: {DEFAULT_PTMIN}]"
))))]
pub(crate) struct Args {
    #[command(flatten)]
    files: input::Files,

    /// The event to draw, counted from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    event: u64,

    #[command(flatten)]
    particles: input::Particles,

    /// A jet definition, as NAME[,key=value]...; each one gets a panel
    #[arg(short, long, value_name = "SPEC", default_value = "antikt", help_heading = "Jets")]
    algorithm: Vec<String>,

    /// The radius in every panel: short for the key R, whose default is 0.4
    #[arg(short = 'R', long, value_name = "X", help_heading = "Jets")]
    radius: Option<String>,

    #[command(flatten)]
    cuts: Cuts,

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

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let Args { files, event: index, particles, algorithm, radius, cuts, output, title, range } =
        args;
    let cuts = cuts.with_default_ptmin(DEFAULT_PTMIN);
    let definitions = algorithm.iter().map(|spec| cuts.definition(spec, radius.as_deref()));
    let definitions = definitions.collect::<Result<Vec<_>, _>>()?;
    Picture::new(&[], range).map_err(Failure::usage)?;
    check_output(output.as_deref(), files.paths())?;

    let raw = files.events(0, index.checked_add(1)).try_fold(None, |_, raw| raw.map(Some))?;
    let count = raw.as_ref().and_then(|raw| raw.origin().event).map_or(0, |last| last + 1);
    let Some(raw) = raw.filter(|_| count > index) else {
        let events = report::count(count, "event");
        return Err(Failure::run(format!("there is no event {index}: the input has {events}")));
    };
    let origin = raw.origin().clone();
    let failed = |error: &dyn std::error::Error| Failure::run(format!("{origin}: {error}"));
    let particles = particles.select(&raw.parse()?).map_err(|error| failed(&error))?;

    let file = Path::new(&*origin.file).file_name().unwrap_or_default().to_string_lossy();
    let title = title.unwrap_or_else(|| format!("{file}, event {index}"));
    let mut picture = Picture::new(&particles, range).map_err(Failure::usage)?;
    if !title.is_empty() {
        picture = picture.with_title(title);
    }
    for definition in &definitions {
        let added = picture.add_panel(definition, |sequence| {
            let jets = cuts.cut().jets(sequence)?;
            Ok(jets.into_iter().filter(|jet| cuts.is_in_range(jet)).collect())
        });
        added.map_err(|error| failed(&error))?;
    }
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
