//! The whole way from a HepMC3 file to JSON Lines: `fastjet cluster` against a C++ program. The
//! benchmark also times the same particles in the other text formats.

use crate::bench::{best_times, seconds};
use crate::compiler::Build;
use crate::events::PYTHIA;
use crate::options::Options;
use crate::topic::{Case, Topic};
use anyhow::{Result, ensure};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use serde_json::Value;
use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;
use xtask::{cached, cargo, fingerprint, output_of, run, sample_script};

const GENERATOR: &str = include_str!("../../../samples/collisions.py");
const CONVERTER: &str = include_str!("../../../samples/convert.py");

pub(super) struct Files;

impl Topic for Files {
    fn name(&self) -> &'static str {
        "files"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn verify_more(&self, options: &Options) -> Result<usize> {
        if !options.selects("hepmc3") {
            return Ok(0);
        }
        let (file, events) = hepmc_file(options, 100)?;
        let ours = output_of(&mut our_program(&file, 2)?)?;
        for build in Build::ALL {
            check_agreement(&ours, &output_of(&mut their_program(build, &file)?)?, events)?;
        }
        println!("hepmc3: the program agrees with HepMC3's reader and FastJet on {events} events");
        Ok(1)
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        if !options.selects("hepmc3") {
            return Ok(0);
        }
        let (file, events) = hepmc_file(options, if options.quick { 100 } else { 400 })?;
        let mut programs = vec![our_program(&file, 1)?, our_program(&file, 2)?];
        for build in Build::ALL {
            programs.push(their_program(build, &file)?);
        }
        let mut outputs = vec![String::new(); programs.len()];
        let times = best_times(programs.len(), options, |which| {
            seconds(|| output_of(&mut programs[which]).map(|output| outputs[which] = output))
        })?;
        outputs[1..].iter().try_for_each(|other| check_agreement(&outputs[0], other, events))?;

        let (one, two, theirs) = (times[0], times[1], times[2].min(times[3]));
        let megabytes = file.metadata()?.len() as f64 / 1e6;
        println!(
            "\nFrom HepMC3 to JSON Lines: {events} pp events, {megabytes:.0} MB, best of {} passes\n\
             HepMC3 with FastJet  {theirs:7.3} s\n\
             ours, one thread     {one:7.3} s  {:5.1} times as fast\n\
             ours, two threads    {two:7.3} s  {:5.2} times one thread\n\
             The results agree.",
            options.passes,
            theirs / one,
            one / two
        );
        bench_threads(&file, options)?;
        bench_other_formats(&file, &outputs[0], options)?;
        Ok(1)
    }
}

/// Times one and two threads to Parquet, on a file that is long enough to hide their start.
fn bench_threads(hepmc: &Path, options: &Options) -> Result<()> {
    let (directory, text) = (TempDir::new()?, fs::read(hepmc)?.repeat(5));
    let [plain, packed, output] =
        ["a.hepmc", "a.hepmc.gz", "a.parquet"].map(|name| directory.path().join(name));
    fs::write(&plain, &text)?;
    let mut packer = GzEncoder::new(File::create(&packed)?, Compression::default());
    packer.write_all(&text)?;
    packer.finish()?;

    let mut programs = Vec::new();
    for (file, threads) in [(&plain, 1), (&plain, 2), (&packed, 1), (&packed, 2)] {
        programs.push(our_program_to("parquet", file, threads)?);
    }
    programs.iter_mut().for_each(|program| _ = program.arg("-o").arg(&output));
    let unpack =
        || Ok(io::copy(&mut GzDecoder::new(File::open(&packed)?), &mut io::sink()).map(drop)?);
    let times = best_times(programs.len() + 1, options, |which| {
        seconds(|| programs.get_mut(which).map_or_else(unpack, run))
    })?;
    println!("\nFive times those events to Parquet, on one thread and on two");
    for (name, [one, two]) in ["plain", "gzipped"].into_iter().zip(times.as_chunks().0) {
        println!("{name:20} {one:7.3} s {two:7.3} s  {:5.2} times", one / two);
    }
    println!("{:20} {:7.3} s", "decompression alone", times[4]);
    Ok(())
}

/// Nothing of FastJet's reads these, so they stand alone. They must give the `expected` jets.
fn bench_other_formats(hepmc: &Path, expected: &str, options: &Options) -> Result<()> {
    println!("\nThe final state alone, on one thread");
    for (format, extension) in [("Les Houches", "lhe"), ("text", "txt"), ("CSV", "csv")] {
        let name = hepmc.file_name().unwrap_or_default().display();
        let file =
            cached(&format!("events/{name}-{}.{extension}", fingerprint(CONVERTER)), |path| {
                run(sample_script("convert.py", &[])?.arg(hepmc).arg(extension).arg(path))
            })?;
        let (mut program, mut output) = (our_program(&file, 1)?, String::new());
        let time =
            best_times(1, options, |_| seconds(|| output_of(&mut program).map(|it| output = it)))?
                [0];
        let jets = |text: &str| -> Result<Vec<_>> {
            text.lines().map(|line| Ok(line.parse::<Value>()?["jets"].take())).collect()
        };
        ensure!(jets(&output)? == jets(expected)?, "{format} gives other jets than HepMC3");
        let megabytes = file.metadata()?.len() as f64 / 1e6;
        println!("{format:20} {time:7.3} s  {megabytes:5.0} MB");
    }
    Ok(())
}

/// A file with Pythia's whole record of each event, and the number of its events.
pub(super) fn hepmc_file(options: &Options, most: usize) -> Result<(PathBuf, usize)> {
    let (seed, count) = (options.seed.unwrap_or(1), options.events.unwrap_or(most).min(most));
    let name = format!("events/hepmc3-{seed}-{count}-{}", fingerprint((PYTHIA, GENERATOR)));
    let path = cached(&name, |path| {
        run(sample_script("collisions.py", &[])?
            .args([seed.to_string(), count.to_string()])
            .arg(path))
    })?;
    Ok((path, count))
}

fn our_program(file: &Path, threads: usize) -> Result<Command> {
    our_program_to("jsonl", file, threads)
}

fn our_program_to(format: &str, file: &Path, threads: usize) -> Result<Command> {
    run(&mut cargo("build --quiet --release --package fastjet-cli"))?;
    let mut command = Command::new(env::current_exe()?.with_file_name("fastjet"));
    let flags = format!("cluster --ptmin 5 --format {format} --threads {threads}");
    command.args(flags.split(' ')).arg(file);
    Ok(command)
}

fn their_program(build: Build, file: &Path) -> Result<Command> {
    let is_installed = Path::new("/usr/include/HepMC3/ReaderAscii.h").exists();
    ensure!(is_installed, "the HepMC3 library is needed: apt-get install libhepmc3-dev");
    let mut command =
        Command::new(build.program_with(&["hepmc_to_jsonl.cc"], &[], &["-lHepMC3".into()])?);
    command.arg(file);
    Ok(command)
}

/// The jets must have the same constituents, and the same four-momenta to the bit.
fn check_agreement(ours: &str, theirs: &str, events: usize) -> Result<()> {
    let essence = |line: &str| -> Result<_> {
        let event: Value = line.parse()?;
        let jets = event["jets"].as_array().into_iter().flatten().map(|jet| {
            (["px", "py", "pz", "E"].map(|name| jet[name].as_f64()), jet["constituents"].clone())
        });
        Ok((event["event_number"].as_i64(), Vec::from_iter(jets)))
    };
    let counts = [ours, theirs].map(|text| text.lines().count());
    ensure!(counts == [events; 2], "of {events} events, the programs wrote {counts:?}");
    for (index, (ours, theirs)) in ours.lines().zip(theirs.lines()).enumerate() {
        ensure!(essence(ours)? == essence(theirs)?, "the jets of event {index} differ");
    }
    Ok(())
}
