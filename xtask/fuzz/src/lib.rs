//! The fuzz targets check what the property tests check.

#[path = "../../../crates/fastjet-io/tests/io/invariants.rs"]
mod invariants;

/// Checks a file that is `content` after `start`, which settles its format.
pub fn check_announced(start: &str, content: &[u8]) {
    let file = [start.as_bytes(), content].concat();
    invariants::check_any_file(&file, None);
    invariants::check_chunks_do_not_matter(&file, 1 + content.len() % 97);
}

/// Checks any file. What follows its last `!`, if that is a list of columns, is the option.
pub fn check_with_columns(input: &[u8]) {
    let option = input.iter().rposition(|&byte| byte == b'!').and_then(|at| {
        Some((&input[..at], str::from_utf8(&input[at + 1..]).ok()?.parse().ok()?))
    });
    match option {
        Some((file, columns)) => invariants::check_any_file(file, Some(columns)),
        None => invariants::check_any_file(input, None),
    }
}
