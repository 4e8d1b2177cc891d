//! All that goes to standard error: messages and the progress bar.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::collections::BTreeSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{LazyLock, Mutex};

/// Hidden until it is started, and always if standard error is not a terminal.
static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);

pub(crate) fn error(message: impl Display) {
    end_progress();
    print("error", message);
}

pub(crate) fn warning(message: impl Display) {
    print("warning", message);
}

/// For what may be true of every event.
pub(crate) fn warning_once(message: impl Display) {
    static GIVEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if GIVEN.lock().is_ok_and(|mut given| given.insert(message.to_string())) {
        warning(message);
    }
}

pub(crate) fn note(message: impl Display) {
    print("note", message);
}

fn print(label: &str, message: impl Display) {
    // There is nowhere left to report that standard error is closed.
    _ = without_progress(|| writeln!(io::stderr(), "{label}: {message}"));
}

/// Shows a bar, or a spinner if the size of the input is not known.
pub(crate) fn start_progress(total_bytes: Option<u64>) {
    let template = match total_bytes {
        Some(_) => "{wide_bar} {percent:>3}%  {msg}  {eta} left",
        None => "{spinner} {msg}  {elapsed}",
    };
    BAR.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
    BAR.set_length(total_bytes.unwrap_or(u64::MAX));
    BAR.set_draw_target(ProgressDrawTarget::stderr());
}

pub(crate) fn progress(bytes: u64, events: u64) {
    if !BAR.is_hidden() {
        BAR.set_position(bytes);
        BAR.set_message(count(events, "event"));
    }
}

pub(crate) fn end_progress() {
    BAR.finish_and_clear();
}

/// Takes the bar off the terminal while `write` writes there.
pub(crate) fn without_progress<T>(write: impl FnOnce() -> T) -> T {
    BAR.suspend(write)
}

/// `1 event`, `2 events`.
pub(crate) fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
