//! What real HepMC files have besides events.

use crate::{assert_refused, clean, doubted, px, sample, sample_text, weights};

const START: &str = "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\n";

fn event(weights: &str) -> String {
    format!("E 1 1 2\nU GEV MM\n{weights}P 1 0 23 0 0 0 6 6 2\nP 2 1 22 3 0 0 3 0 1\n")
}

#[test]
fn text_outside_a_listing_means_nothing() {
    let log = " *--- Statistics ---*\nEnd of run\nE = 13 TeV\nP y t h i a\n1 2 3 4\n";
    for name in ["z.hepmc3", "z.hepmc2"] {
        let text = sample_text(name);
        let first_event = text.find("\nE ").unwrap() + 1;
        for variant in [
            format!("{text}{log}"),
            format!("\nHepMC::IO_GenEvent-COMMENT\n{log}\n{text}"),
            text[first_event..].into(),
            text.splitn(3, '\n').nth(2).unwrap().into(),
        ] {
            assert_eq!(px(&clean(variant)), px(&clean(&text)), "{name}");
        }
        assert_eq!(clean(format!("{text}{log}{text}{}", &text[first_event..])).len(), 9);
    }
}

#[test]
fn a_log_within_a_listing_is_skipped_with_a_warning() {
    for name in ["z.hepmc3", "z.hepmc2"] {
        let text = sample_text(name);
        for before in ["\nP ", "\nE "] {
            let noisy = text.replace(before, &format!("\nError in PYTHIA\nHello\nPythia{before}"));
            assert_eq!(doubted(noisy, "the line 'Error in PYTHIA' is skipped"), clean(&text));
        }
        assert_refused(text.replacen("\nP ", "\nX ", 1), "truncated or damaged");
    }
    doubted(format!("{}P 2 1 22 3 0 0 3 0 1\n", sample_text("z.hepmc3")), "'P 2 1 22 3");
}

#[test]
fn weights_have_their_names() {
    for name in ["z.hepmc3", "z.hepmc2"] {
        assert!(clean(sample(name)).iter().all(|it| *it.weight_names == ["nominal", "varied"]));
    }
    for (line, values, names) in [
        (r"W mu R=2\|a\\|b", "W 1 2\n", &["mu R=2", r"a\|b"][..]),
        ("W a b", "W 1 2\n", &["a", "b"]),
        ("W a b", "W 1\n", &["a b"]),
    ] {
        assert_eq!(*clean(format!("{START}{line}\n{}", event(values)))[0].weight_names, *names);
    }
    doubted(format!("{START}W a\n{}", event("W 1 2\n")), "their number is not that");
}

#[test]
fn the_names_of_another_run_are_not_weights() {
    for names in ["W 0\n", "W Default\nT Pythia\\|8\\|\nA seed 5\n"] {
        let file = format!("{START}{names}{}{names}{}", event("W 1.5\n"), event("W 2.5\n"));
        assert_eq!(weights(&clean(file)), [[1.5], [2.5]]);
        let file = format!("{START}{}{names}E 2 0 0\nW 2.5\n{names}{}", event(""), event("W 3\n"));
        assert_eq!(weights(&clean(file)), [&[][..], &[2.5], &[3.0]]);
    }
    let file = format!("{START}W a\n{}W b\n{}", event("W 1\n"), event("W 2\n"));
    assert_eq!(*doubted(file, "not all events have the same weights")[1].weight_names, ["b"]);
}

#[test]
fn events_without_a_final_state_get_one_warning() {
    let file = format!("{START}{}", event("").replace(" 0 1\n", " 0 23\n").repeat(3));
    assert_eq!(doubted(file, "none is in the final state").len(), 3);
    clean(format!("{START}E 1 0 0\n"));
}
