use crate::{along_x, assert_close};
use fastjet_core::{PseudoJet, Selector, SelectorError};
use std::f64::consts::{PI, TAU};

fn at(y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0)
}

fn kept_pts(selector: Selector, pts: &[f64]) -> Vec<f64> {
    selector.select(along_x(pts)).unwrap().iter().map(PseudoJet::pt).collect()
}

#[test]
fn bounds_are_inclusive_or_not_as_the_range_says() {
    let pts = [1.0, 2.0, 3.0];
    assert_eq!(kept_pts(Selector::pt(2.0..), &pts), [2.0, 3.0]);
    assert_eq!(kept_pts(Selector::pt(..=2.0), &pts), [1.0, 2.0]);
    assert_eq!(kept_pts(Selector::pt(..2.0), &pts), [1.0]);
    assert_eq!(kept_pts(Selector::pt(-5.0..), &pts), pts);
    assert_eq!(Selector::pt(1.0..2.0).description(), "1 <= pt < 2");
}

#[test]
fn comparing_selectors_depend_on_what_they_see() {
    let pts = [3.0, 9.0, 1.0, 7.0, 2.0];
    let (soft, two) = (|| Selector::pt(..=7.0), || Selector::n_hardest(2));
    assert_eq!(kept_pts(soft() & two(), &pts), [7.0]);
    assert_eq!(kept_pts(soft().then(two()), &pts), [3.0, 7.0]);
    assert_eq!(kept_pts(soft().then(!two()), &pts), [1.0, 2.0]);
    assert_eq!(kept_pts(soft().then(two() | Selector::pt(..=1.0)), &pts), [3.0, 1.0, 7.0]);
    assert_eq!(kept_pts(Selector::n_hardest(9), &pts), pts);
    assert_eq!(kept_pts(Selector::n_hardest(0), &pts), [0.0; 0]);
}

#[test]
fn totals_are_those_of_the_jets_that_pass() {
    let (jets, hard) = (along_x(&[3.0, -9.0, 1.0]), Selector::pt(2.0..));
    assert_eq!(hard.count(&jets), Ok(2));
    assert_eq!(hard.scalar_pt_sum(&jets), Ok(12.0));
    assert_eq!(hard.sum(&jets).unwrap().px(), -6.0);
    assert_eq!(hard.sift(&jets).unwrap().1, [&jets[2]]);
}

#[test]
fn ranges_reach_across_the_seam_in_azimuth() {
    let placed = |local: Selector| local.with_reference(&at(0.0, 0.1)).unwrap();
    for range in [
        Selector::phi(-0.4..=0.6),
        Selector::rap_phi(-1.0..=1.0, TAU - 0.4..=TAU + 0.6),
        placed(Selector::circle(0.5)),
        placed(Selector::doughnut(0.2, 0.5)),
        placed(Selector::rectangle(1.0, 0.5)),
    ] {
        let passes = [TAU - 0.5, TAU - 0.3, 0.5, 0.7].map(|phi| range.passes(&at(0.0, phi)));
        assert_eq!(passes, [false, true, true, false].map(Ok), "{range}");
    }
}

#[test]
fn areas_by_formula_are_those_that_counting_finds() {
    let placed = |local: Selector| local.with_reference(&at(1.0, 0.1)).unwrap();
    for (range, area) in [
        (Selector::abs_rap(..=2.0), 4.0 * TAU),
        (Selector::abs_rap(1.0..=2.0), 2.0 * TAU),
        (Selector::rap(-1.0..=2.0), 3.0 * TAU),
        (Selector::rap_phi(0.0..=2.0, -1.0..=2.0), 6.0),
        (placed(Selector::circle(1.0)), PI),
        (placed(Selector::doughnut(1.0, 2.0)), 3.0 * PI),
        (placed(Selector::strip(0.5)), TAU),
        (placed(Selector::rectangle(0.5, 2.0)), 4.0),
    ] {
        assert_close([range.area().unwrap()], [area], 1e-14);
        assert_close([(range & Selector::identity()).area().unwrap()], [area], 0.02);
    }
    let band_with_hole = Selector::abs_rap(..=3.0) & !placed(Selector::circle(1.0));
    assert_close([band_with_hole.area().unwrap()], [6.0 * TAU - PI], 0.02);
}

#[test]
fn a_placed_selector_stays_when_its_combination_is_placed() {
    let near_origin = Selector::circle(1.0).with_reference(&at(0.0, 0.0)).unwrap();
    let either = (near_origin | Selector::circle(1.0)).with_reference(&at(5.0, 0.0)).unwrap();
    assert_eq!([0.0, 2.5, 5.0].map(|y| either.passes(&at(y, 0.0))), [true, false, true].map(Ok));
    assert_eq!(either.rapidity_extent(), Ok(-1.0..=6.0));
}

#[test]
fn misuse_is_an_error_that_survives_combination() {
    use SelectorError::*;
    let jet = at(0.0, 0.0);
    let passes = |selector: Selector| (!selector | Selector::identity()).passes(&jet);
    for invalid in [
        Selector::pt(f64::NAN..),
        Selector::rap(1.0..=-1.0),
        Selector::phi(0.0..=20.0),
        Selector::circle(-1.0),
        Selector::doughnut(2.0, 1.0).with_reference(&jet).unwrap(),
    ] {
        assert!(matches!(passes(invalid), Err(Invalid { .. })));
    }
    assert!(matches!(passes(Selector::strip(1.0)), Err(NoReference(_))));
    assert!(matches!(passes(Selector::n_hardest(1)), Err(NotJetByJet(_))));
    assert!(matches!(Selector::pt(1.0..).with_reference(&jet), Err(NotLocal(_))));
    for unbounded in [Selector::rap(0.0..), Selector::abs_rap(..=1.0) & Selector::pt(1.0..)] {
        assert!(matches!(unbounded.area(), Err(NoFiniteArea(_))));
    }
}
