use crate::events;
use fastjet_core::PseudoJet;
use fastjet_io::{Particle, Selection};

#[test]
fn charges_follow_the_numbering_scheme() {
    let is_charged = |id| Particle::new(PseudoJet::default(), Some(id)).is_charged().unwrap();
    // e, u, W, π, K, D, B, Bc, p, Σ, Σ, Ξ, Ω, Λc, deuteron, chargino, stau
    let charged = [11, 2, 24, 211, 321, 411, 521, 541, 2212, 3112, 3222, 3312, 3334, 4122];
    for id in charged.into_iter().chain([1_000_010_020, 1_000_024, 1_000_015]) {
        assert!(is_charged(id) && is_charged(-id), "{id}");
    }
    // ν, g, γ, Z, H, π, K, K, D, B, Bs, J/ψ, n, Λ, Ξ, neutralino
    for id in [12, 21, 22, 23, 25, 111, 130, 310, 421, 511, 531, 443, 2112, 3122, 3322, 1_000_022] {
        assert!(!is_charged(id) && !is_charged(-id), "{id}");
    }
}

#[test]
fn each_cut_keeps_the_right_particles() {
    // The last is slow: its rapidity is 0.4, and its pseudorapidity 2.1.
    let event = &events("px py pz E pdg\n2 0 0 2 -14\n3 0 4 5 22\n0.5 0 0 1 211\n1 0 4 10 2212")[0];
    let kept = |set: fn(&mut Selection)| {
        let mut selection = Selection::default();
        set(&mut selection);
        Vec::from_iter(selection.apply(event).unwrap().iter().map(PseudoJet::user_index))
    };
    assert_eq!(kept(|_| ()), [0, 1, 2, 3]);
    assert_eq!(kept(|it| it.visible = true), [1, 2, 3]);
    assert_eq!(kept(|it| it.charged = true), [2, 3]);
    assert_eq!(kept(|it| it.ptmin = Some(2.0)), [0, 1]);
    assert_eq!(kept(|it| it.rapmax = Some(1.0)), [0, 2, 3]);
    assert_eq!(kept(|it| it.etamax = Some(1.5)), [0, 1, 2]);
}

#[test]
fn charged_particles_need_a_charge_or_a_code() {
    let mut selection = Selection::default();
    selection.charged = true;
    assert!(selection.apply(&events("1 0 0 1")[0]).is_err());
    let selected = selection.apply(&events("px py pz E charge\n1 0 0 1 0\n2 0 0 2 -1")[0]);
    assert_eq!(selected.unwrap(), [PseudoJet::new(2.0, 0.0, 0.0, 2.0).with_user_index(1)]);
}
