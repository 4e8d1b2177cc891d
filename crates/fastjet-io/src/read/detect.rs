//! Telling the text formats apart by their first lines.

use super::error::{Origin, Problem, ReadError};
use super::fields::{Fields, parse_integer, parse_number};
use super::lines::{LineBuffer, lines_of};
use super::options::ReadOptions;
use super::raw::Context;
use super::split::Framing;
use super::table::{Preamble, Table};
use super::warning::Doubt;
use super::{heavy_ion, hepmc, lhe};

/// How far to look for the first row of a table, beyond which comments are dropped unread.
const LOOKAHEAD: usize = 1 << 20;

/// The framing of the text in `buffer`, which is left at the first event or before it.
pub(super) fn framing(
    buffer: &mut LineBuffer,
    file: &Origin,
    context: &Context,
) -> Result<Box<dyn Framing>, ReadError> {
    let options = &context.options;
    let mut seen = 0;
    loop {
        let more = buffer.read_more();
        let text = buffer.lines();
        let refuse = |(offset, problem)| file.at_line(buffer.line_at(offset)).error(problem);
        let more = more.map_err(|problem| refuse((text.len(), problem)))?;
        // Each look starts from the top, so they must get rarer as a long preamble trickles in.
        if more && seen > 4096 && text.len() < 2 * seen {
            continue;
        }
        seen = text.len();

        if let Some((start, format)) = announced_format(text) {
            if options.columns.is_some() {
                context.log.add(Doubt::ColumnsUnused(format.name()), || file.clone());
            }
            buffer.consume(start);
            let header = lines_of(buffer.lines()).next().map_or(&[][..], |line| line.text);
            return format.framing(header, options).map_err(|problem| file.error(problem));
        }
        refuse_foreign(text, options).map_err(|problem| file.error(problem))?;

        let is_last_look = !more || seen > LOOKAHEAD;
        match Preamble::of(text, options.columns.as_ref()) {
            Ok(preamble) if preamble.is_settled || !more || is_last_look && preamble.length > 0 => {
                let length = preamble.length;
                let table = hepmc::refuse_truth(options, "a table")
                    .and_then(|()| Table::new(preamble.shape, options));
                preamble.doubts.report(&context.log, |_| file.clone());
                buffer.consume(length);
                return Ok(Box::new(table.map_err(|problem| file.error(problem))?));
            }
            Ok(_) if is_last_look => buffer.consume(std::mem::take(&mut seen)),
            Err(refusal) if is_last_look => return Err(refuse(refusal)),
            // What is refused now may yet turn out to be a title.
            _ => {}
        }
    }
}

/// The formats that say what they are.
#[derive(Clone, Copy)]
enum Format {
    HepMc,
    LesHouches,
    HeavyIon(heavy_ion::Dialect),
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::HepMc => "HepMC",
            Self::LesHouches => "Les Houches",
            Self::HeavyIon(dialect) => dialect.name(),
        }
    }

    fn framing(self, header: &[u8], options: &ReadOptions) -> Result<Box<dyn Framing>, Problem> {
        if !matches!(self, Self::HepMc) {
            hepmc::refuse_truth(options, self.name())?;
        }
        Ok(match self {
            Self::HepMc => Box::new(hepmc::Listing::new(options)?),
            Self::LesHouches => Box::new(lhe::Document::new(options)?),
            Self::HeavyIon(dialect) => {
                Box::new(heavy_ion::Blocks::new(dialect, header, &options.particle_columns)?)
            }
        })
    }
}

/// The format that a line announces, and where that line starts. A generator's banner or an XML
/// declaration can come before it.
fn announced_format(all: &[u8]) -> Option<(usize, Format)> {
    if hepmc::starts_without_header(all) {
        return Some((0, Format::HepMc));
    }
    lines_of(all).find_map(|line| {
        let format = match line.text {
            text if hepmc::is_header(text) => Format::HepMc,
            text if lhe::is_header(text) => {
                // That line can be in a comment which has opened above it.
                let markup =
                    lines_of(all).find(|line| line.text.trim_ascii_start().starts_with(b"<"));
                return Some((markup.unwrap_or(line).start, Format::LesHouches));
            }
            text => Format::HeavyIon(heavy_ion::Dialect::announced_by(text)?),
        };
        Some((line.start, format))
    })
}

/// Refuses what is no table, though it might pass for one.
fn refuse_foreign(text: &[u8], options: &ReadOptions) -> Result<(), Problem> {
    let mut lines = lines_of(text).map(|line| line.text.trim_ascii()).filter(|it| !it.is_empty());
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let (kind, advice) = if first.contains(&0) {
        (
            "binary data",
            "the formats are HepMC, Les Houches, JETSCAPE, OSCAR 2013, Parquet and tables of text",
        )
    } else if first.strip_prefix(b"# ").unwrap_or(first).starts_with(b"OSC199") {
        ("OSCAR 1997 or 1999", "of its versions, only OSCAR 2013 is read")
    } else if options.columns.is_none() && is_hepevt(first, second) {
        ("a HEPEVT text file", "convert it to HepMC, as HepMC3's library and pyhepmc can")
    } else {
        return Ok(());
    };
    Err(Problem::Unsupported { kind, advice })
}

/// In every dialect, a few counts are followed by particles: a status, a code, relatives and a
/// momentum.
fn is_hepevt(first: &[u8], second: &[u8]) -> bool {
    let counts = Fields::new(first.strip_prefix(b"E ").unwrap_or(first)).words();
    let particle = Fields::new(second).words();
    let is_integer = |word| parse_integer(word).is_some();
    (1..=3).contains(&counts.clone().count())
        && particle.clone().count() >= 8
        && counts.chain(particle.clone().take(4)).all(is_integer)
        && particle.map(parse_number).all(|number| number.is_some())
}
