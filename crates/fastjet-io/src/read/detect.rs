//! Telling the text formats apart by their first lines.

use super::lines::{LineBuffer, count_line_ends, lines_of};
use super::split::Framing;
use super::table::{Preamble, Table};
use super::{Origin, Problem, ReadError, ReadOptions, Warning, hepmc, lhe};

/// How far to look for the first row of a table, beyond which comments are dropped unread.
const LOOKAHEAD: usize = 1 << 20;

/// The framing of the text in `buffer`, which is left at the first event or before it.
pub(super) fn framing(
    buffer: &mut LineBuffer,
    file: &Origin,
    options: &ReadOptions,
) -> Result<(Box<dyn Framing>, Option<Warning>), ReadError> {
    let mut seen = 0;
    loop {
        let more =
            buffer.read_more().map_err(|e| file.at_line(buffer.next_line_number()).error(e))?;
        let text = buffer.lines();
        // Each look starts from the top, so they must get rarer as a long preamble trickles in.
        if more && seen > 4096 && text.len() < 2 * seen {
            continue;
        }
        seen = text.len();

        if let Some((start, framing)) = announced_format(text) {
            buffer.consume(start);
            return Ok((framing, None));
        }
        if lines_of(text).next().is_some_and(|first| first.text.contains(&0)) {
            return Err(file.error(Problem::Unsupported {
                kind: "binary data",
                advice: "the formats are HepMC, Les Houches, Parquet and tables of text",
            }));
        }

        let is_last_look = !more || seen > LOOKAHEAD;
        match Preamble::of(text, options.columns.as_ref()) {
            Ok(preamble) if preamble.is_settled || !more || is_last_look && preamble.length > 0 => {
                buffer.consume(preamble.length);
                return Ok((Box::new(Table::new(preamble.shape)), preamble.warning));
            }
            Ok(_) if is_last_look => buffer.consume(std::mem::take(&mut seen)),
            Err((start, problem)) if is_last_look => {
                let line = buffer.line_number() + count_line_ends(&text[..start]);
                return Err(file.at_line(line).error(problem));
            }
            // What is refused now may yet turn out to be a title.
            _ => {}
        }
    }
}

/// The format that a line announces, and where that line starts. A generator's banner or an XML
/// declaration can come before it.
fn announced_format(text: &[u8]) -> Option<(usize, Box<dyn Framing>)> {
    lines_of(text).find_map(|line| {
        let framing: Box<dyn Framing> = match line.text {
            text if hepmc::is_header(text) => Box::new(hepmc::Listing::new()),
            text if lhe::is_header(text) => Box::<lhe::Document>::default(),
            _ => return None,
        };
        Some((line.start, framing))
    })
}
