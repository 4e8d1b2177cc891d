//! What the launcher tells the second stage, through the environment that child processes inherit.

use std::env;
use std::path::PathBuf;
use std::process::Command;

const VERIFY: &str = "FASTJET_RS_RUN_VERIFY";
const TAKE_TIES: &str = "FASTJET_RS_RUN_TAKE_TIES";
const TALLY: &str = "FASTJET_RS_RUN_TALLY";

/// The options of one run.
#[derive(Debug)]
pub struct Settings {
    /// Whether FastJet clusters too, and has the last word.
    pub verify: bool,
    /// Whether to take clusterings in which FastJet may break a tie in another way.
    pub take_ties: bool,
    /// The file of a [`Tally`](crate::Tally) to count in.
    pub tally: Option<PathBuf>,
}

impl Settings {
    /// Passes them on to a program, in place of any that this process has inherited.
    pub fn apply_to(&self, program: &mut Command) {
        let flag = |is_set: bool| is_set.then(|| "1".into());
        let values = [flag(self.verify), flag(self.take_ties), self.tally.clone()];
        for (name, value) in [VERIFY, TAKE_TIES, TALLY].into_iter().zip(values) {
            match value {
                Some(value) => program.env(name, value),
                None => program.env_remove(name),
            };
        }
    }

    pub(crate) fn inherited() -> Self {
        let [verify, take_ties] = [VERIFY, TAKE_TIES].map(|name| env::var_os(name).is_some());
        Self { verify, take_ties, tally: env::var_os(TALLY).map(PathBuf::from) }
    }
}
