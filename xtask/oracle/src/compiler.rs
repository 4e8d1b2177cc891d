//! The two packaged builds of FastJet, and programs compiled against them.

use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use xtask::{FASTJET_LIBRARIES, Venv, cached, fingerprint, root, run};

const DEBIAN_PACKAGES: &str = "libfastjet-dev libfastjetplugins-dev libfastjettools-dev \
                               libsiscone-dev libsiscone-spherical-dev";

/// Where FastJet comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Build {
    /// 3.5.2, which alone has the NlnN strategy and fastjet-contrib.
    Pypi,
    /// 3.4.0, which alone has PxCone and the Fortran wrapper.
    Debian,
}

impl Build {
    pub(crate) const ALL: [Self; 2] = [Self::Pypi, Self::Debian];

    /// The program made of these files in `cpp/`. Only files that have changed are compiled.
    pub(crate) fn program(self, sources: &[&str]) -> Result<PathBuf> {
        self.program_with(sources, &[], &[])
    }

    /// The same, with more flags for compiling and for linking.
    pub(crate) fn program_with(
        self,
        sources: &[&str],
        compile: &[String],
        link: &[String],
    ) -> Result<PathBuf> {
        let (compile_flags, link_flags) = self.flags()?;
        let (compile_flags, link_flags) =
            ([compile, &compile_flags].concat(), [link, &link_flags].concat());
        let directory = root().join("xtask/oracle/cpp");
        let headers = headers_in(&directory)?;
        let mut objects = Vec::new();
        for name in sources {
            let source = directory.join(name);
            let text = fs::read(&source).with_context(|| source.display().to_string())?;
            let inputs = fingerprint((text, &headers, &compile_flags));
            objects.push(cached(&format!("cpp/{name}-{inputs}.o"), |object| {
                run(compiler()?.args(&compile_flags).arg("-c").arg(&source).arg("-o").arg(object))
            })?);
        }
        cached(&format!("cpp/program-{}", fingerprint((&objects, &link_flags))), |program| {
            run(compiler()?.args(&objects).args(&link_flags).arg("-o").arg(program))
        })
    }

    /// The flags for compiling and for linking.
    pub(crate) fn flags(self) -> Result<(Vec<String>, Vec<String>)> {
        let mut compile = ["-std=c++17", "-O2", "-ffp-contract=off"].map(String::from).to_vec();
        let mut link = Vec::new();
        match self {
            Self::Pypi => {
                let venv = Venv::with(&["--no-deps", "fastjet==3.5.2.0"])?;
                let prefix = venv.site_packages()?.join("fastjet");
                let prefix = prefix.display();
                compile.push(format!("-isystem{prefix}/include"));
                link.push(format!("-L{prefix}/lib64"));
                link.push(format!("-Wl,-rpath,{prefix}/lib64"));
                link.push("-lfastjetcontribfragile".into());
            }
            Self::Debian => {
                let headers =
                    ["fastjet/tools/Filter.hh", "fastjet/JadePlugin.hh", "siscone/spherical"];
                ensure!(
                    headers.iter().all(|header| Path::new("/usr/include").join(header).exists()),
                    "Debian's FastJet is needed: apt-get install {DEBIAN_PACKAGES}"
                );
            }
        }
        link.extend(FASTJET_LIBRARIES.map(String::from));
        Ok((compile, link))
    }
}

fn compiler() -> Result<Command> {
    let probe = Command::new("c++").arg("--version").output();
    probe.context("a C++ compiler is needed: install the package g++")?;
    Ok(Command::new("c++"))
}

/// The contents of the headers, in a fixed order.
fn headers_in(directory: &Path) -> Result<Vec<Vec<u8>>> {
    let mut headers = Vec::new();
    for entry in directory.read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "hh") {
            headers.push(fs::read(path)?);
        }
    }
    headers.sort();
    Ok(headers)
}
