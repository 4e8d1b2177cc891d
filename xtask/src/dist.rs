//! The package for C, C++ and Fortran programs.

use crate::{cargo, root, run, target_directory};
use anyhow::{Context, Result};
use std::env::consts::DLL_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LAUNCHER: &str = "fastjet-rs-run";

/// A directory with `libfastjet_rs`, its headers, files for pkg-config and CMake, and
/// `fastjet-rs-run`. It can be moved.
#[derive(Debug)]
pub struct Dist(PathBuf);

impl Dist {
    /// Builds the libraries for release, and lays them out in `prefix`, or else in `target/dist`.
    pub fn build(prefix: Option<&Path>) -> Result<Self> {
        run(&mut cargo("build --release --package fastjet-capi --package fastjet-run"))?;
        let target = target_directory()?;
        let built = target.join("release");
        let dist = Self::lay_out(&built, prefix.unwrap_or(&target.join("dist")))?;
        if cfg!(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")) {
            Self::lay_out_launcher(&built.join(LAUNCHER), &built, dist.prefix())?;
        }
        Ok(dist)
    }

    /// Lays out `fastjet-rs-run` in `prefix`, with the second stage that is built in `built`.
    pub fn lay_out_launcher(launcher: &Path, built: &Path, prefix: &Path) -> Result<Self> {
        let dist = Self(std::path::absolute(prefix)?);
        let first_stage = built.join("libfastjet_rs_preload.so");
        let mut compiler = Command::new("cc");
        // FastJet's exceptions pass through it.
        compiler.args("-std=c11 -O2 -Wall -Wextra -fexceptions -fPIC -shared".split(' '));
        compiler.arg(root().join("crates/fastjet-run/src/first_stage.c"));
        run(compiler.arg("-ldl").arg("-o").arg(&first_stage))?;
        for stage in [first_stage, built.join("libfastjet_rs_run.so")] {
            dist.add(&stage, "lib/fastjet_rs")?;
        }
        dist.add(launcher, "bin")?;
        Ok(dist)
    }

    /// Lays out, in `prefix`, the libraries that are already built in `built`.
    pub fn lay_out(built: &Path, prefix: &Path) -> Result<Self> {
        let dist = Self(std::path::absolute(prefix)?);
        let source = root().join("crates/fastjet-capi");
        for suffix in [DLL_SUFFIX, ".a"] {
            dist.add(&built.join(format!("libfastjet_rs{suffix}")), "lib")?;
        }
        for header in ["include/fastjet_rs.h", "include/fastjet_rs.hh"] {
            dist.add(&source.join(header), "include")?;
        }
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            dist.add(&root().join(licence), "share/doc/fastjet_rs")?;
        }
        for (template, directory) in [
            ("fastjet_rs.pc", "lib/pkgconfig"),
            ("fastjet_rs-config.cmake", "lib/cmake/fastjet_rs"),
            ("fastjet_rs-config-version.cmake", "lib/cmake/fastjet_rs"),
        ] {
            let path = dist.add(&source.join("package").join(template), directory)?;
            let text = fs::read_to_string(&path)?;
            fs::write(path, text.replace("@VERSION@", env!("CARGO_PKG_VERSION")))?;
        }
        Ok(dist)
    }

    /// Copies `file` into one of the package's directories.
    fn add(&self, file: &Path, directory: &str) -> Result<PathBuf> {
        let directory = self.0.join(directory);
        let copy = directory.join(file.file_name().unwrap_or_default());
        // A program that is using the old library must not see it change.
        let partial = copy.with_extension("partial");
        fs::create_dir_all(&directory)
            .and_then(|()| fs::copy(file, &partial))
            .and_then(|_| fs::rename(&partial, &copy))
            .with_context(|| format!("cannot copy {} to {}", file.display(), copy.display()))?;
        Ok(copy)
    }

    /// Its top directory.
    pub fn prefix(&self) -> &Path {
        &self.0
    }

    /// `fastjet-rs-run`.
    pub fn launcher(&self) -> Command {
        Command::new(self.0.join("bin").join(LAUNCHER))
    }

    /// The compiler's flag for finding the headers.
    pub fn include_flag(&self) -> String {
        format!("-I{}/include", self.0.display())
    }

    /// The flags for linking to the shared library, so that the program finds it when it runs.
    pub fn link_flags(&self) -> [String; 3] {
        let lib = self.0.join("lib");
        let lib = lib.display();
        [format!("-L{lib}"), format!("-Wl,-rpath,{lib}"), "-lfastjet_rs".into()]
    }
}
