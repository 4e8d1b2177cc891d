//! `fastjet-rs-run`: starts a program with the first stage preloaded.

#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
mod launcher;

#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
fn main() -> std::process::ExitCode {
    launcher::main()
}

#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
fn main() -> Result<(), &'static str> {
    Err("fastjet-rs-run needs 64-bit Linux with glibc")
}
