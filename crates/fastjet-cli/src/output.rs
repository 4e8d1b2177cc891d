//! Where results go: standard output, or a file that gets its name only when it is complete.

use crate::failure::Failure;
use crate::{report, signals};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fastjet::io::{AtomicFile, Encoded, Encoder, Format, Writer};
use same_file::Handle;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Extensions that suit the table for people.
const PLAIN_TEXT: &str = "asc ascii dat data jets log out tbl text txt";
/// Extensions that promise a format which the program does not write.
const OTHER_FORMATS: &str = "\
    arrow avro bin db duckdb feather fits h5 hdf hdf5 he5 hepmc hepmc2 hepmc3 htm html ipc jld2 \
    jpeg jpg lcio lhe lhef mat msgpack nc npy npz ods orc pb pdf pickle pkl png pt pth rds root \
    safetensors slcio sqlite sqlite3 svg tfrecord toml xls xlsx xml yaml yml yoda zarr";
const COMPRESSED: &str = "7z br bz2 gz gzip lz4 lzma svgz tar tgz xz zip zst zstd";

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Output")]
pub(crate) struct Args {
    /// Write to FILE, which appears only once it is complete [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format [default: by the extension of -o, or else table]
    #[arg(long, value_name = "F", value_parser = format_parser(), ignore_case = true)]
    format: Option<Format>,
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| {
        let format = Format::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(&name));
        format.copied().ok_or("unknown format")
    })
}

impl Args {
    pub(crate) fn format(&self) -> Format {
        self.format.or_else(|| Format::of_path(self.output.as_ref()?)).unwrap_or(Format::Table)
    }

    pub(crate) fn open(&self, encoder: Encoder, inputs: &[PathBuf]) -> Result<Output, Failure> {
        let path = self.output.as_deref();
        check_path(path, inputs)?;
        self.check_extension()?;
        let (name, destination) = Destination::open(path)?;
        if self.format() == Format::Parquet && matches!(destination, Destination::Terminal) {
            return Err(Failure::usage("Parquet is not text: name a file with -o"));
        }
        let is_file = matches!(destination, Destination::File(_))
            && path.and_then(|path| path.metadata().ok()).is_none_or(|found| found.is_file());
        let writer =
            Writer::with_encoder(encoder, destination).map_err(|e| Failure::writing(&name, e))?;
        let output = Output { name, writer: Arc::new(Mutex::new(Some(writer))) };
        if is_file {
            output.save_on_termination().map_err(Failure::run)?;
        }
        Ok(output)
    }

    /// The table rounds its numbers, so nobody may get it who has asked for something else.
    fn check_extension(&self) -> Result<(), Failure> {
        let path = self.output.as_deref().filter(|path| Format::of_path(path).is_none());
        let Some(path) = path.filter(|_| self.format.is_none()) else { return Ok(()) };
        // What follows the dot in a name like jets_R0.4 is no extension.
        let is_word = |text: &String| text.starts_with(char::is_alphabetic);
        let Some(extension) = extension(path).filter(is_word) else { return Ok(()) };

        let formats = Vec::from_iter(Format::ALL.iter().map(|format| format.name())).join(", ");
        let problem = format!("-o {}: .{extension} is none of the formats", path.display());
        let advice = format!("Name one by its extension, or with --format: {formats}");
        if has_extension(path, OTHER_FORMATS) {
            return Err(Failure::usage(format!("{problem}. {advice}")));
        }
        if !has_extension(path, PLAIN_TEXT) {
            report::warning(format!("{problem}, so it gets a rounded table. {advice}"));
        }
        Ok(())
    }
}

/// Refuses a name for the output that would destroy an input, or mislead.
pub(crate) fn check_path(path: Option<&Path>, inputs: &[PathBuf]) -> Result<(), Failure> {
    let path = path.filter(|path| !is_standard_output(path));
    let name = path.map_or("standard output".into(), |path| format!("-o {}", path.display()));
    if is_an_input(path, inputs) {
        return Err(Failure::usage(format!("{name} would replace an input file")));
    }
    if path.is_some_and(|path| has_extension(path, COMPRESSED)) {
        return Err(Failure::usage(format!(
            "{name} would not be compressed: pipe standard output through the compressor"
        )));
    }
    Ok(())
}

/// Whether the output is a file that is also read, under any name or as standard input.
fn is_an_input(output: Option<&Path>, inputs: &[PathBuf]) -> bool {
    // Opening a named pipe would wait for its other end.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
    let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|it| it.is_file());
    let Some(output) = output.map_or_else(|| Handle::stdout().ok().filter(is_file), open) else {
        return false;
    };
    let reads_stdin = inputs.is_empty() || inputs.iter().any(|input| input == Path::new("-"));
    let stdin = Handle::stdin().ok().filter(|_| reads_stdin);
    inputs.iter().filter_map(|input| open(input)).chain(stdin).any(|input| input == output)
}

fn is_standard_output(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout"))
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

fn has_extension(path: &Path, among: &str) -> bool {
    extension(path).is_some_and(|own| among.split(' ').any(|listed| listed == own))
}

/// Writes a result that is complete already.
pub(crate) fn write_all(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    let (name, mut destination) = Destination::open(path)?;
    let written = destination.write_all(bytes).and_then(|()| destination.commit());
    written.map_err(|error| Failure::writing(&name, error))
}

enum Destination {
    Terminal,
    StandardOutput,
    File(AtomicFile),
}

impl Destination {
    /// The destination, with what messages call it.
    fn open(path: Option<&Path>) -> Result<(String, Self), Failure> {
        let Some(path) = path.filter(|path| !is_standard_output(path)) else {
            let kind =
                if io::stdout().is_terminal() { Self::Terminal } else { Self::StandardOutput };
            return Ok(("standard output".into(), kind));
        };
        let name = path.display().to_string();
        let file = AtomicFile::create(path).map_err(|error| Failure::writing(&name, error))?;
        Ok((name, Self::File(file)))
    }

    fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        if let Self::File(file) = self { file.commit() } else { Ok(()) }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Terminal => report::without_progress(|| io::stdout().write(bytes)),
            Self::StandardOutput => io::stdout().write(bytes),
            Self::File(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Self::File(file) = self { file.flush() } else { io::stdout().flush() }
    }
}

/// Jets on their way out.
#[derive(Clone)]
pub(crate) struct Output {
    name: String,
    /// Shared with the thread that waits for signals. Whoever closes the output takes it.
    writer: Arc<Mutex<Option<Writer<Destination>>>>,
}

impl Output {
    pub(crate) fn write(&self, events: Encoded) -> Result<(), Failure> {
        let written = self.lock().as_mut().map_or(Ok(()), |writer| writer.write_encoded(events));
        written.map_err(|error| Failure::writing(&self.name, error))
    }

    /// Completes the output after a good run. After a bad one, it saves the finished events and
    /// adds to the failure where they are.
    pub(crate) fn close(self, run: Result<(), Failure>) -> Result<(), Failure> {
        let mut guard = self.lock();
        let Some(mut writer) = guard.take() else { return run };
        let failed = |error| Failure::writing(&self.name, error);
        match run.and(writer.finish().map_err(failed)) {
            Ok(()) => writer.into_inner().commit().map_err(failed),
            Err(Failure::Run(message)) => Err(Failure::Run(message + &self.salvage(writer))),
            Err(failure) => Err(failure),
        }
    }

    fn save_on_termination(&self) -> io::Result<()> {
        let output = self.clone();
        signals::on_termination(move |terminate| {
            // The lock is held to the end, so that the run cannot go on to report success.
            let mut guard = output.lock();
            if let Some(mut writer) = guard.take() {
                _ = writer.finish();
                report::error(format!("interrupted{}", output.salvage(writer)));
            }
            terminate();
        })
    }

    /// Keeps an unfinished file if it holds any events, and returns a line that says so.
    fn salvage(&self, writer: Writer<Destination>) -> String {
        let events = writer.events_written();
        let Destination::File(file) = writer.into_inner() else { return String::new() };
        let name = &self.name;
        if events == 0 {
            return format!("\nnote: no event was saved, and {name} was not written");
        }
        match file.keep_partial() {
            Ok(Some(path)) => format!(
                "\nnote: {name} was not written; the jets of {} are in {}",
                report::count(events, "finished event"),
                path.display()
            ),
            Ok(None) => String::new(),
            Err(error) => format!("\nnote: the finished events could not be kept: {error}"),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Option<Writer<Destination>>> {
        self.writer.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
