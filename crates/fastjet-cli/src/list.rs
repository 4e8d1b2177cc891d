//! `fastjet list`: the algorithms that `-a` takes.

use crate::failure::Failure;
use crate::output;
use fastjet::{AlgorithmInfo, KeyInfo, Scheme, Strategy, algorithms};

pub(crate) const EXAMPLES: &str = "\
Examples:
  fastjet list
  fastjet list | grep unsafe";

/// Lists wrap at this column.
const WIDTH: usize = 100;

const HEADING: &str = "\
A definition is NAME[,key=value]..., as in: fastjet cluster -a antikt,R=0.6
Keys are shown with their defaults, and key=? must be given. Safety is that of the defaults.
";

pub(crate) fn run() -> Result<(), Failure> {
    output::write_all(None, listing().as_bytes())
}

fn listing() -> String {
    let mut text = String::from(HEADING);
    let indent = algorithms().map(|algorithm| algorithm.name().len() + 2).max().unwrap_or(0);
    for algorithm in algorithms() {
        text += &entry(algorithm, indent);
    }
    text += "\n";
    text += &wrapped("The schemes are", Scheme::ALL.iter().map(|scheme| scheme.name()));
    let strategies = Strategy::ALL.iter().map(|strategy| strategy.name());
    text + &wrapped("The strategies of the kt family are", strategies)
}

fn entry(algorithm: &AlgorithmInfo, indent: usize) -> String {
    let (name, title, safety) = (algorithm.name(), algorithm.title(), algorithm.safety());
    let mut text = format!("\n{name:indent$}{title}: {safety}\n");
    let with_default = |key: KeyInfo| format!("{}={}", key.name(), key.default().unwrap_or("?"));
    text += &wrapped(&format!("{:indent$}keys:", ""), algorithm.keys().map(with_default));
    if !algorithm.aliases().is_empty() {
        text += &wrapped(&format!("{:indent$}also:", ""), algorithm.aliases());
    }
    text
}

/// The label and then the words, in lines that start below the first word.
fn wrapped(label: &str, words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let (mut text, mut line) = (String::new(), String::from(label));
    for word in words {
        if line.len() + word.as_ref().len() >= WIDTH {
            text.extend([&line, "\n"]);
            line = " ".repeat(label.len());
        }
        line.extend([" ", word.as_ref()]);
    }
    text + &line + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_algorithm_is_listed_with_its_safety_and_keys() {
        let listing = listing();
        assert!(listing.lines().all(|line| line.len() <= WIDTH));
        let words = |paragraph: &str| Vec::from_iter(paragraph.split_whitespace()).join(" ");
        let paragraphs = Vec::from_iter(listing.split("\n\n").map(words));
        assert_eq!(paragraphs.len(), algorithms().count() + 2);
        for expected in [
            "antikt anti-kt: infrared and collinear safe keys: R=0.4 strategy=Best scheme=E also: akt",
            "siscone SISCone: infrared and collinear safe keys: R=? overlap=0.75 passes=0 \
             protojet_ptmin=0 scale=pttilde stop_scale=0 weighted_split=0 progressive=0 \
             use_scheme=0 caching=0 scheme=E",
        ] {
            assert!(paragraphs.iter().any(|paragraph| paragraph == expected), "{listing}");
        }
    }
}
