//! Tidying up when the program is told to stop.

use std::io;

/// Runs `tidy_up` on Ctrl-C, `kill`, a closed terminal, or the signal by which a batch system
/// announces the end of a job's time. It is given the function that then ends the program.
#[cfg(unix)]
pub(crate) fn on_termination(tidy_up: impl FnOnce(&dyn Fn()) + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

    let fatal = [SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU];
    let fatal = fatal.into_iter().filter(|&signal| !is_ignored(signal));
    // Once SIGXFSZ is caught, a write beyond the limit on file size fails like any other.
    let mut signals = signal_hook::iterator::Signals::new(fatal.chain([SIGXFSZ]))?;
    let wait = move || {
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            tidy_up(&|| _ = signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    std::thread::Builder::new().spawn(wait).map(drop)
}

/// Whether whoever started the program wants it to outlive this signal, as `nohup` does.
#[cfg(unix)]
#[allow(unsafe_code, reason = "neither std nor signal-hook tells a signal's disposition")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: `sigaction` is plain data, for which zeros are valid. Without a new action, the call
    // only writes the present one to it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
pub(crate) fn on_termination(_tidy_up: impl FnOnce(&dyn Fn())) -> io::Result<()> {
    Ok(())
}
