use clap::Parser;
use fastjet_rs_run::{Settings, Tally, say};
use std::ffi::{OsStr, OsString, c_int};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::{env, io};

/// Where the two stages are in the package.
const STAGES: &str = "lib/fastjet_rs";
const FIRST_STAGE: &str = "libfastjet_rs_preload.so";

// As for `env` and the shell.
const OWN_FAILURE: u8 = 125;
const CANNOT_RUN: u8 = 126;
const NOT_FOUND: u8 = 127;

/// Runs a program that is dynamically linked to FastJet 3.4 or 3.5, with faster clustering and the
/// same results. The processes that it starts are included.
#[derive(Parser)]
#[command(name = "fastjet-rs-run", version)]
struct Arguments {
    /// Say at the end how many clusterings were taken, and the time spent in them
    #[arg(long)]
    report: bool,

    /// Let FastJet cluster too, give the program FastJet's result, and fail if ours differs
    #[arg(long)]
    verify: bool,

    /// Also take clusterings with ties, as of Cambridge/Aachen or on a grid. This can change the
    /// order of jets, and on a grid the jets
    #[arg(long)]
    take_ties: bool,

    /// The program and its arguments
    #[arg(value_name = "PROGRAM", required = true, trailing_var_arg = true)]
    command: Vec<OsString>,
}

pub(crate) fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut program = Command::new(&arguments.command[0]);
    program.args(&arguments.command[1..]);
    if let Err(cause) = preload(&mut program) {
        say(format_args!("FastJet does its own clustering, because {cause}"));
    }
    let settings =
        Settings { verify: arguments.verify, take_ties: arguments.take_ties, tally: None };
    if arguments.report || arguments.verify {
        return supervise(program, settings, arguments.report).into();
    }
    settings.apply_to(&mut program);
    let error = program.exec();
    cannot_run(&program, &error).into()
}

fn preload(program: &mut Command) -> Result<(), String> {
    let launcher =
        env::current_exe().map_err(|error| format!("the package is not to be found: {error}"))?;
    let stages = launcher.ancestors().nth(2).unwrap_or(&launcher).join(STAGES);
    let path = stages.join(FIRST_STAGE);
    let has = |characters: &[u8]| {
        path.as_os_str().as_bytes().iter().any(|byte| characters.contains(byte))
    };
    // The dynamic linker splits its lists at these characters, and knows no way to quote them.
    if !path.exists() {
        return Err(format!("{} is missing", path.display()));
    } else if has(b":;$") {
        return Err(format!("{} has one of : ; $ in its path", path.display()));
    } else if has(b" ") {
        append(program, "LD_LIBRARY_PATH", stages.as_os_str());
        append(program, "LD_PRELOAD", FIRST_STAGE.as_ref());
    } else {
        append(program, "LD_PRELOAD", path.as_os_str());
    }
    // AddressSanitizer would otherwise stop a program in which it is not the first library.
    append(program, "ASAN_OPTIONS", "verify_asan_link_order=0".as_ref());
    Ok(())
}

/// Adds `item` to a list in the environment.
fn append(program: &mut Command, variable: &str, item: &OsStr) {
    let mut list = env::var_os(variable).unwrap_or_default();
    if !list.is_empty() {
        list.push(":");
    }
    list.push(item);
    program.env(variable, list);
}

fn cannot_run(program: &Command, error: &io::Error) -> u8 {
    say(format_args!("cannot run {}: {error}", program.get_program().display()));
    if error.kind() == io::ErrorKind::NotFound { NOT_FOUND } else { CANNOT_RUN }
}

/// Runs the program as a child, and then reads the tally. Returns the exit status.
fn supervise(mut program: Command, mut settings: Settings, reports: bool) -> u8 {
    let file = tempfile::NamedTempFile::with_prefix("fastjet-rs-run-");
    let (tally, file) = match file.and_then(|file| Ok((Tally::create(file.as_file())?, file))) {
        Ok(both) => both,
        Err(error) => {
            say(format_args!("cannot make a file to count in: {error}"));
            return OWN_FAILURE;
        }
    };
    settings.tally = Some(file.path().into());
    settings.apply_to(&mut program);
    let status = program.spawn().and_then(|mut child| {
        pass_signals_to(child.id());
        child.wait()
    });
    let status = match status {
        Ok(status) => status.code().unwrap_or(128 + status.signal().unwrap_or_default()) as u8,
        Err(error) => return cannot_run(&program, &error),
    };

    if reports {
        say(tally);
    }
    let (compared, differing) = tally.comparisons();
    if settings.verify {
        say(format_args!("{differing} of {compared} clusterings differ from FastJet's"));
    }
    if status == 0 { (differing > 0).into() } else { status }
}

/// Leaves it to the child what a signal means, such as a batch system's warning.
#[allow(unsafe_code, reason = "signals have no safe interface")]
fn pass_signals_to(child: u32) {
    static CHILD: AtomicI32 = AtomicI32::new(0);
    extern "C" fn pass_on(signal: c_int) {
        // SAFETY: it may be called in a handler.
        unsafe { libc::kill(CHILD.load(Relaxed), signal) };
    }
    CHILD.store(child as i32, Relaxed);
    // SAFETY: the handler does nothing else.
    unsafe {
        for signal in [libc::SIGHUP, libc::SIGTERM, libc::SIGUSR1, libc::SIGUSR2] {
            libc::signal(signal, pass_on as extern "C" fn(c_int) as libc::sighandler_t);
        }
        // A terminal sends these to the child as well.
        for signal in [libc::SIGINT, libc::SIGQUIT] {
            libc::signal(signal, libc::SIG_IGN);
        }
    }
}
