//! `fastjet list`: all names that the settings take.

use crate::failure::Failure;
use crate::output;
use fastjet::registry::{Entry, GhostSource, Key, Named};
use fastjet::{
    AreaDefinition, EventObservable, Groomer, JetDefinition, Observable, PileupRemover, Registry,
    RhoDefinition, Scheme, Strategy,
};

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

pub(crate) fn run(registry: &Registry) -> Result<(), Failure> {
    let mut text = HEADING.to_owned() + &entries::<JetDefinition>(registry, "\n") + "\n";
    text += &wrapped("The schemes are", Scheme::ALL.iter().map(|scheme| scheme.name()));
    text +=
        &wrapped("The strategies of the kt family are", Strategy::ALL.iter().map(|it| it.name()));

    text += "\nThe tools have the same form, as in: fastjet cluster --groom softdrop,zcut=0.05\n";
    let sections = [
        ("Pile-up removers, for pileup", entries::<PileupRemover>(registry, "")),
        ("Areas, for area", entries::<AreaDefinition>(registry, "")),
        ("Background densities, for rho", entries::<RhoDefinition>(registry, "")),
        ("Groomers and taggers, for groom", entries::<Groomer>(registry, "")),
        ("Observables of jets", entries::<Observable>(registry, "")),
        ("Observables of events", entries::<EventObservable>(registry, "")),
        ("Objects that jets can catch, for ghosts", entries::<GhostSource>(registry, "")),
    ];
    for (heading, entries) in sections {
        text += &format!("\n{heading}:\n{entries}");
    }
    output::write_all(None, text.as_bytes())
}

/// All of one kind, each after a `gap`.
fn entries<T: Named>(registry: &Registry, gap: &str) -> String {
    let indent = registry.entries::<T>().map(|entry| entry.name().len() + 2).max().unwrap_or(0);
    registry.entries::<T>().map(|it| gap.to_owned() + &entry(&it, indent)).collect()
}

fn entry<T: Named>(entry: &Entry<T>, indent: usize) -> String {
    let safety = entry.safety().map(|safety| format!(": {safety}")).unwrap_or_default();
    let mut text = format!("{:indent$}{}{safety}\n", entry.name(), entry.summary());
    let with_default = |key: Key| format!("{}={}", key.name(), key.default().unwrap_or("?"));
    text += &wrapped(&format!("{:indent$}keys:", ""), entry.keys().map(with_default));
    if !entry.aliases().is_empty() {
        text += &wrapped(&format!("{:indent$}also:", ""), entry.aliases());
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
