//! Telling the text formats apart by their first lines.

use super::lines::{LineBuffer, lines_of};
use super::split::Framing;
use super::{Origin, ReadError, hepmc, lhe, table};
use std::sync::Arc;

pub(super) fn framing(
    buffer: &mut LineBuffer,
    file: &Origin,
) -> Result<Box<dyn Framing>, ReadError> {
    loop {
        let more =
            buffer.read_more().map_err(|e| file.at_line(buffer.next_line_number()).error(e))?;
        let first = lines_of(buffer.lines()).find(|line| !line.text.trim_ascii().is_empty());
        match first {
            Some(line) if hepmc::is_header(line.text) => {
                return Ok(Box::new(hepmc::Listing::new()));
            }
            Some(line) if lhe::is_header(line.text) => return Ok(Box::<lhe::Document>::default()),
            None if more => buffer.consume(buffer.lines().len()),
            _ => return Ok(Box::new(Arc::new(table::Shape))),
        }
    }
}
