use std::env;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use xtask::{Dist, FASTJET_LIBRARIES, root, run};

/// The system packages for compiling against Debian's FastJet.
pub(crate) const DEBIAN: &[&str] = &["g++", "lib"];

pub(crate) static DIST: LazyLock<Dist> = LazyLock::new(|| lay_out("dist"));

/// `programs/histories.cc`, linked to Debian's FastJet.
pub(crate) static HISTORIES: LazyLock<PathBuf> =
    LazyLock::new(|| compile(&source("histories.cc"), "histories", FASTJET_LIBRARIES));

pub(crate) fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("run");
    fs::create_dir_all(&directory).unwrap();
    directory.join(name)
}

/// A package with what Cargo built for this test program.
pub(crate) fn lay_out(name: &str) -> Dist {
    let (launcher, tests) = (env!("CARGO_BIN_EXE_fastjet-rs-run"), env::current_exe().unwrap());
    Dist::lay_out_launcher(launcher.as_ref(), tests.parent().unwrap(), &scratch(name)).unwrap()
}

pub(crate) fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/run/programs").join(name)
}

pub(crate) fn compile(
    source: &Path,
    name: &str,
    flags: impl IntoIterator<Item: AsRef<OsStr>>,
) -> PathBuf {
    let mut compiler = Command::new("c++");
    run(compiler.arg(source).args(flags).args(["-pthread", "-o"]).arg(scratch(name))).unwrap();
    scratch(name)
}

/// A program with its arguments, its standard input and what it needs in its environment.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    words: Vec<PathBuf>,
    input: PathBuf,
    variable: Option<(&'static str, PathBuf)>,
}

impl Job {
    pub(crate) fn new(program: impl AsRef<Path>, arguments: &[&str]) -> Self {
        let words =
            [program.as_ref().into()].into_iter().chain(arguments.iter().map(PathBuf::from));
        Self { words: words.collect(), input: "/dev/null".into(), variable: None }
    }

    pub(crate) fn reading(self, input: PathBuf) -> Self {
        Self { input, ..self }
    }

    /// The same, on one set of the stored events.
    pub(crate) fn on(self, set: &str) -> Self {
        self.reading(root().join(format!("fixtures/events/{set}.txt")))
    }

    pub(crate) fn with(self, variable: &'static str, value: PathBuf) -> Self {
        Self { variable: Some((variable, value)), ..self }
    }

    pub(crate) fn alone(&self) -> Outcome {
        self.finish(Command::new(&self.words[0]).args(&self.words[1..]))
    }

    pub(crate) fn launched(&self, options: &[&str]) -> Outcome {
        self.launched_from(&DIST, options)
    }

    pub(crate) fn launched_from(&self, dist: &Dist, options: &[&str]) -> Outcome {
        self.finish(dist.launcher().args(options).args(&self.words))
    }

    /// Its outcome under `--report`. It must succeed, and print what it does by itself.
    pub(crate) fn unchanged(&self) -> Outcome {
        let (alone, launched) = (self.alone(), self.launched(&["--report"]));
        assert_eq!(
            [alone.status, launched.status],
            [Some(0); 2],
            "{self:?}\n{}",
            launched.messages
        );
        assert!(!alone.printed.is_empty(), "{self:?}");
        for (theirs, ours) in alone.printed.lines().zip(launched.printed.lines()) {
            assert_eq!(theirs, ours, "{self:?}");
        }
        assert_eq!(alone.printed.len(), launched.printed.len(), "{self:?}");
        launched
    }

    fn finish(&self, command: &mut Command) -> Outcome {
        command.env_remove("LD_LIBRARY_PATH").envs(self.variable.clone());
        let output = command.stdin(File::open(&self.input).unwrap()).output().unwrap();
        let [printed, messages] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code(), printed, messages }
    }
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) printed: String,
    pub(crate) messages: String,
}

impl Outcome {
    /// The number of clusterings in the report's row with this label.
    pub(crate) fn count(&self, label: &str) -> usize {
        let row = self.messages.lines().find(|line| line.contains(" s  ") && line.contains(label));
        row.map_or(0, |row| row.split_whitespace().next().unwrap().parse().unwrap())
    }

    /// How many clusterings were taken, and how many there were.
    pub(crate) fn taken(&self) -> (usize, usize) {
        let summary = self.messages.split_once("fastjet-rs-run: took ").expect(&self.messages).1;
        let number = |place| summary.split(' ').nth(place).unwrap().parse().unwrap();
        (number(0), number(2))
    }
}
