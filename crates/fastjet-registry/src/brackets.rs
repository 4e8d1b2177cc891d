//! Square brackets, which let a value hold whole definitions.

use crate::ParseError;

/// Each level is a recursive call, in parsing and in clustering.
pub(crate) const MAX_DEPTH: usize = 16;

/// Cuts `text` after each `end` that leaves no bracket open.
pub(crate) fn split_after(text: &str, end: char) -> Result<Vec<&str>, ParseError> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (position, character) in text.char_indices() {
        match character {
            '[' if depth < MAX_DEPTH => depth += 1,
            ']' if depth > 0 => depth -= 1,
            '[' | ']' => return Err(ParseError::Brackets { text: text.into() }),
            _ => {}
        }
        if character == end && depth == 0 {
            let next = position + end.len_utf8();
            parts.push(&text[start..next]);
            start = next;
        }
    }
    parts.push(&text[start..]);
    if depth == 0 { Ok(parts) } else { Err(ParseError::Brackets { text: text.into() }) }
}
