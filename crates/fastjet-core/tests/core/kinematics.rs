use crate::assert_close;
use fastjet_core::{
    MomentumBatch, PseudoJet, sorted_by_e, sorted_by_pt, sorted_by_pz, sorted_by_rapidity,
};
use std::f64::consts::{LN_2, PI, TAU};

/// Momenta with FastJet's y, φ and η.
const EDGE_CASES: [([f64; 4], [f64; 3]); 15] = [
    ([0.0, 0.0, 0.0, 0.0], [1e5, 0.0, 1e5]),
    ([0.0, 0.0, 5.0, 5.0], [100005.0, 0.0, 1e5]),
    ([0.0, 0.0, -5.0, 5.0], [-100005.0, 0.0, 1e5]),
    ([0.0, 0.0, 3.0, 5.0], [LN_2, 0.0, 1e5]),
    ([0.0, 0.0, 0.0, 5.0], [0.0, 0.0, 1e5]),
    ([0.0, 0.0, 5.0, 3.0], [f64::INFINITY, 0.0, 1e5]),
    ([0.0, 0.0, -5.0, 3.0], [f64::NEG_INFINITY, 0.0, 1e5]),
    ([0.0, 0.0, 5.0, -5.0], [f64::NAN, 0.0, 1e5]),
    ([3.0, 4.0, 12.0, 12.0], [1.568616, 0.927295, 1.609438]),
    ([3.0, 4.0, 12.0, 10.0], [1.481605, 0.927295, 1.609438]),
    ([3.0, 4.0, 0.0, 2.0], [0.916291, 0.927295, 0.0]),
    ([3.0, 4.0, 12.0, -13.0], [-1.609438, 0.927295, 1.609438]),
    ([3.0, 4.0, 12.0, -12.0], [f64::NEG_INFINITY, 0.927295, 1.609438]),
    ([1.0, -1e-20, 0.0, 1.0], [0.0, 0.0, 0.0]),
    ([1e-20, 0.0, -5.0, 5.0], [-48.354287, 0.0, -37.331856]),
];

#[test]
fn edge_cases_have_fastjets_coordinates() {
    for (momentum, expected) in EDGE_CASES {
        let p = PseudoJet::from(momentum);
        assert_close([p.rap(), p.phi(), p.eta()], expected, 1e-6);
    }
}

#[test]
fn a_batch_has_the_coordinates_of_its_ordinary_members() {
    let stored = PseudoJet::from_pt_y_phi_m(1.0, 0.1, 0.3, 0.0);
    for (momentum, _) in EDGE_CASES {
        let batch = [momentum.into(), stored, PseudoJet::new(1.0, -2.0, 3.0, 4.0)];
        let mut columns = MomentumBatch::default();
        batch.iter().enumerate().for_each(|(lane, member)| columns.set(lane, member));
        let (raps, phis) = columns.coordinates();
        assert!(raps[1].is_nan() && !raps[2].is_nan());
        for lane in (0..3).filter(|&lane| !raps[lane].is_nan()) {
            assert_eq!([raps[lane], phis[lane]], [batch[lane].rap(), batch[lane].phi()]);
        }
    }
}

#[test]
fn a_pt_that_underflows_counts_as_zero() {
    let p = PseudoJet::new(0.0, 1e-170, -2.0, 2.0);
    assert_eq!([p.pt2(), p.phi(), p.rap(), p.et()], [0.0, 0.0, -100002.0, 0.0]);
}

#[test]
fn scalars_of_a_massive_particle() {
    let p = PseudoJet::new(3.0, -4.0, 12.0, 85.0);
    assert_eq!([p.pt2(), p.pt(), p.modp2(), p.modp()], [25.0, 5.0, 169.0, 13.0]);
    assert_eq!([p.m2(), p.m(), p.mt2(), p.dot(&p)], [7056.0, 84.0, 7081.0, 7056.0]);
    let et = 85.0 * 5.0 / 13.0;
    assert_close([p.et(), p.et2(), p.mt()], [et, et * et, 7081f64.sqrt()], 1e-12);
    let phi = -(0.8f64.asin());
    assert_close([p.phi_std(), p.phi(), p.theta()], [phi, phi + TAU, 2.4f64.recip().atan()], 1e-15);
    assert_close(p.direction(), [3.0 / 13.0, -4.0 / 13.0, 12.0 / 13.0], 1e-15);
    // For a massive particle these two differ.
    assert_close([p.rap(), p.eta()], [0.5 * (97f64 / 73.0).ln(), 5f64.ln()], 1e-15);
}

#[test]
fn a_spacelike_momentum_has_a_negative_mass_but_a_positive_mt() {
    let p = PseudoJet::new(3.0, 0.0, 5.0, 3.0);
    assert_eq!([p.m2(), p.m(), p.mt2(), p.mt()], [-25.0, -5.0, -16.0, 4.0]);
}

#[test]
fn given_coordinates_are_kept_exactly() {
    for (given, kept) in [(0.3, 0.3), (-0.3, TAU - 0.3), (7.0, 7.0 - TAU), (-1e-17, 0.0)] {
        let p = PseudoJet::from_pt_y_phi_m(3.0, 0.1, given, 4.0);
        assert_eq!([p.rap(), p.phi()], [0.1, kept]);
        let expected =
            [3.0 * kept.cos(), 3.0 * kept.sin(), 5.0 * 0.1f64.sinh(), 5.0 * 0.1f64.cosh()];
        assert_close(p.four_mom(), expected, 1e-14);
    }
}

#[test]
fn a_forward_pion_keeps_its_mass() {
    let [pt, eta, phi, m] = [100f32, 4.0, 0.3, 0.13957].map(f64::from);
    let p = PseudoJet::from_pt_eta_phi_m(pt, eta, phi, m);
    assert_close([p.pt(), p.eta(), p.phi(), p.m()], [pt, eta, phi, m], 1e-7);
}

#[test]
fn scaling_by_any_factor_keeps_the_coordinates() {
    let p = PseudoJet::new(3.0, 4.0, 12.0, 14.0).with_user_index(7);
    for factor in [2.0, 0.0, -0.5] {
        let scaled = p * factor;
        assert_eq!(scaled, factor * p);
        assert_eq!([scaled.rap(), scaled.phi()], [p.rap(), p.phi()]);
        assert_eq!((scaled.pt2(), scaled.user_index()), (25.0 * factor * factor, 7));
    }
    // Dividing would give 0.3.
    assert_eq!((p / 10.0).px(), 3.0 * 0.1);
}

#[test]
fn sums_forget_the_user_index_and_assignments_keep_it() {
    let a = PseudoJet::new(1.0, 2.0, 3.0, 4.0).with_user_index(7);
    let b = PseudoJet::new(4.0, 3.0, 2.0, 8.0).with_user_index(8);
    assert_eq!(a + b, PseudoJet::new(5.0, 5.0, 5.0, 12.0));
    assert_eq!(a - b, PseudoJet::new(-3.0, -1.0, 1.0, -4.0));
    assert_eq!([a, b].iter().sum::<PseudoJet>(), a + b);
    let mut c = a;
    c += b;
    c *= 4.0;
    c -= b;
    c /= 2.0;
    assert_eq!(([c[0], c[1], c[2], c[3]], c.user_index()), ([8.0, 8.5, 9.0, 20.0], 7));
}

#[test]
fn distances_go_the_short_way_round() {
    let [a, b] =
        [(0.0, 0.1), (0.4, -0.2)].map(|(y, phi)| PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0));
    assert_close([a.delta_phi_to(&b), b.delta_phi_to(&a), a.delta_r(&b)], [-0.3, 0.3, 0.5], 1e-15);
    assert_eq!(PseudoJet::new(-1.0, 0.0, 0.0, 1.0).phi_std(), PI);
}

#[test]
fn sorts_are_stable_and_run_as_fastjets_do() {
    let momenta = [[1.0, 0.0, 2.0, 3.0], [2.0, 0.0, 3.0, 9.0], [0.0, 1.0, -1.0, 4.0]];
    let jets = [0, 1, 2].map(|i| PseudoJet::from(momenta[i]).with_user_index(i as i64));
    let order = |jets: Vec<PseudoJet>| Vec::from_iter(jets.iter().map(PseudoJet::user_index));
    assert_eq!(order(sorted_by_pt(jets)), [1, 0, 2]);
    assert_eq!(order(sorted_by_e(jets)), [1, 2, 0]);
    assert_eq!(order(sorted_by_rapidity(jets)), [2, 1, 0]);
    assert_eq!(order(sorted_by_pz(jets)), [2, 0, 1]);
}
