//! Other builds of FastJet than Debian's: those that are served, and those that are left alone.

use crate::support::{DEBIAN, HISTORIES, Job, compile, scratch, source};
use std::process::Command;
use std::{env, fs};
use xtask::{FASTJET_LIBRARIES, Venv, is_installed, output_of};

fn assert_steps_aside(job: &Job, cause: &str) {
    let outcome = job.unchanged();
    assert!(outcome.taken().0 == 0 && outcome.count("unknown build") > 1, "{}", outcome.messages);
    let notes: Vec<_> =
        outcome.messages.lines().filter(|line| line.contains("its own clustering")).collect();
    assert!(matches!(notes[..], [note] if note.contains(cause)), "{notes:?}");
}

#[test]
fn a_thread_safe_build_is_served() {
    if !is_installed(&["g++", "python3-venv"]) {
        return;
    }
    let prefix = Venv::for_development().unwrap().site_packages().unwrap().join("fastjet");
    let prefix = prefix.display();
    let flags = [
        format!("-I{prefix}/include"),
        format!("-L{prefix}/lib64"),
        format!("-Wl,-rpath,{prefix}/lib64"),
    ];
    let flags = flags.iter().map(String::as_str).chain(FASTJET_LIBRARIES);
    let program = compile(&source("histories.cc"), "thread-safe", flags);
    for mode in ["native", "tools", "parallel"] {
        assert!(Job::new(&program, &[mode, "6"]).on("pp").unchanged().taken().0 > 80, "{mode}");
    }
}

#[test]
fn two_builds_that_python_loads_side_by_side_are_both_served() {
    if !is_installed(&["g++", "lib", "python3-venv"]) {
        return;
    }
    let flags = ["-shared", "-fPIC", "-O1"].into_iter().chain(FASTJET_LIBRARIES);
    let module = compile(&source("module.cc"), "module.so", flags);
    let script = "import ctypes, math, sys, fastjet
count_jets = ctypes.CDLL(sys.argv[1]).count_jets
particles = [fastjet.PtYPhiM(1.0 + i, math.sin(i * i), math.sqrt(i)) for i in range(30)]
definition = fastjet.JetDefinition(fastjet.antikt_algorithm, 0.4)
for _ in range(2):
    print(count_jets(), [jet.pt() for jet in definition(particles)], flush=True)";
    let python = Venv::for_development().unwrap().command("python");
    let job = Job::new(python.get_program(), &["-c", script, module.to_str().unwrap()]);
    assert_eq!(job.unchanged().taken(), (4, 4));
}

#[test]
fn an_unknown_version_is_left_alone() {
    if !is_installed(DEBIAN) {
        return;
    }
    let path = format!("/usr/lib/{}-linux-gnu/libfastjet.so.0", env::consts::ARCH);
    let mut library = fs::read(path).unwrap();
    let is_version = |text: &[u8]| matches!(text, [0, b'3', b'.', b'4' | b'5', b'.', _, 0]);
    while let Some(place) = library.windows(7).position(is_version) {
        library[place + 1] = b'9';
    }
    fs::create_dir_all(scratch("future")).unwrap();
    fs::write(scratch("future/libfastjet.so.0"), library).unwrap();
    let job = Job::new(&*HISTORIES, &["inclusive", "6"]).on("pp-hard");
    assert_steps_aside(&job.with("LD_LIBRARY_PATH", scratch("future")), "it is version 9.");
}

#[test]
fn other_arithmetic_is_left_alone() {
    if !is_installed(DEBIAN) {
        return;
    }
    let patch =
        compile(&source("other_rounding.cc"), "rounding.so", ["-shared", "-fPIC", "-lfastjet"]);
    let job = Job::new(&*HISTORIES, &["inclusive", "6"]).on("pp-hard");
    assert_steps_aside(&job.with("LD_PRELOAD", patch), "a trial event");
}

#[test]
fn other_layouts_are_left_alone() {
    if !is_installed(&["g++"]) {
        return;
    }
    for grown in ["DEFINITION", "PSEUDOJET"] {
        let (source, define) = (source("other_layout.cc"), format!("-DGROWN_{grown}"));
        let library =
            compile(&source, &format!("{grown}.so"), [&define, "-DLIBRARY", "-shared", "-fPIC"]);
        let program = compile(&source, grown, [&define, library.to_str().unwrap()]);
        assert_steps_aside(&Job::new(program, &[]), "an unknown layout");
    }
}

#[test]
fn a_static_link_is_out_of_reach_and_the_report_says_so() {
    if !is_installed(DEBIAN) {
        return;
    }
    let program = compile(&source("module.cc"), "static", ["-DWITH_MAIN", "-l:libfastjet.a"]);
    assert!(
        Job::new(program, &[])
            .unchanged()
            .messages
            .contains("took 0 of 0 clusterings. A static link")
    );
}

#[test]
fn the_first_stage_needs_only_libc() {
    let stage = crate::support::DIST.prefix().join("lib/fastjet_rs/libfastjet_rs_preload.so");
    let headers = output_of(Command::new("readelf").arg("--dynamic").arg(stage)).unwrap();
    let mut needs = headers.lines().filter(|line| line.contains("(NEEDED)"));
    let is_glibc =
        |line: &str| ["[libc.", "[libdl.", "[ld-"].iter().any(|name| line.contains(name));
    assert!(needs.all(is_glibc), "{headers}");
}
