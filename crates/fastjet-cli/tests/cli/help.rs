use crate::{assert_contains, fastjet, run};

#[test]
fn every_subcommand_has_help_and_completions() {
    let (help, _) = run(&mut fastjet("--help"), 0);
    let list = help.split_once("Commands:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let names = list.lines().filter_map(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").collect();
    insta::assert_snapshot!("fastjet", help);
    for name in &names {
        let (help, _) = run(&mut fastjet(&format!("{name} --help")), 0);
        insta::assert_snapshot!(*name, help);
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let (script, _) = run(&mut fastjet(&format!("completions {shell}")), 0);
        names.iter().chain(&["ptmin"]).for_each(|word| assert_contains(&script, word));
    }
}
