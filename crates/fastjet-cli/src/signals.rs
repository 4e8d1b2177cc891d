//! Tidying up when the program is told to stop.

use std::io;

/// Runs `tidy_up` on Ctrl-C or `kill`. It is given the function that then ends the program.
#[cfg(unix)]
pub(crate) fn on_termination(tidy_up: impl FnOnce(&dyn Fn()) + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

    // Once SIGXFSZ is caught, a write beyond the limit on file size fails like any other.
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    let wait = move || {
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            tidy_up(&|| _ = signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

#[cfg(not(unix))]
pub(crate) fn on_termination(_tidy_up: impl FnOnce(&dyn Fn())) -> io::Result<()> {
    Ok(())
}
