use crate::assert_close;
use fastjet_core::{PseudoJet, Recombiner, Scheme};
use std::f64::consts::TAU;

fn coordinates(p: PseudoJet) -> [f64; 4] {
    [p.pt(), p.rap(), p.phi(), p.m2()]
}

#[test]
fn preprocessing_makes_particles_massless_and_keeps_their_index() {
    let particle = PseudoJet::new(3.0, 4.0, 12.0, 26.0).with_user_index(5);
    for &scheme in Scheme::ALL {
        let expected = match scheme {
            Scheme::Pt | Scheme::Pt2 => [3.0, 4.0, 12.0, 13.0],
            Scheme::Et | Scheme::Et2 => [6.0, 8.0, 24.0, 26.0],
            _ => particle.four_mom(),
        };
        assert_eq!(scheme.preprocess(particle), PseudoJet::from(expected).with_user_index(5));
        assert_eq!(scheme.recombine(&particle, &particle).user_index(), -1);
    }
}

#[test]
fn weighted_schemes_average_across_the_seam() {
    let a = PseudoJet::from_pt_y_phi_m(1.0, 1.0, 0.3, 0.5);
    let b = PseudoJet::from_pt_y_phi_m(3.0, 2.0, -0.5, 0.5);
    for (schemes, rap, phi) in [
        ([Scheme::Pt, Scheme::Et, Scheme::BiPt], 1.75, -0.3),
        ([Scheme::Pt2, Scheme::Et2, Scheme::BiPt2], 1.9, -0.42),
    ] {
        for scheme in schemes {
            for merged in [scheme.recombine(&a, &b), scheme.recombine(&b, &a)] {
                assert_close(coordinates(merged), [4.0, rap, phi + TAU, 0.0], 1e-12);
            }
        }
    }
}

#[test]
fn the_winner_gives_its_direction_and_mass() {
    let central = PseudoJet::from_pt_y_phi_m(6.0, 0.1, 1.0, 2.0);
    let forward = PseudoJet::new(3.0, 4.0, 12.0, 85.0);
    let by_pt = Scheme::WtaPt.recombine(&forward, &central);
    assert_close(coordinates(by_pt), [11.0, 0.1, 1.0, 4.0], 1e-12);
    let by_modp = Scheme::WtaModP.recombine(&PseudoJet::new(0.0, 6.5, 0.0, 7.0), &forward);
    assert_eq!(by_modp.four_mom(), [4.5, 6.0, 18.0, (19.5f64 * 19.5 + 84.0 * 84.0).sqrt()]);
}

#[test]
fn the_first_parent_wins_a_tie() {
    let [a, b] = [PseudoJet::new(1.0, 0.0, 0.0, 1.0), PseudoJet::new(0.0, 1.0, 0.0, 1.0)];
    for scheme in [Scheme::WtaPt, Scheme::WtaModP] {
        assert_eq!(scheme.recombine(&a, &b).phi(), a.phi());
        assert_eq!(scheme.recombine(&b, &a).phi(), b.phi());
    }
}

#[test]
fn e0_and_p_make_the_sum_massless() {
    let [a, b] = [PseudoJet::new(3.0, 0.0, 0.0, 4.0), PseudoJet::new(0.0, 4.0, 0.0, 6.0)];
    assert_eq!(Scheme::E0.recombine(&a, &b).four_mom(), [6.0, 8.0, 0.0, 10.0]);
    assert_eq!(Scheme::P.recombine(&a, &b).four_mom(), [3.0, 4.0, 0.0, 5.0]);
}

#[test]
fn parents_without_a_direction_give_fastjets_results() {
    let (beam, at_rest) = (PseudoJet::new(0.0, 0.0, 5.0, 5.0), PseudoJet::new(0.0, 0.0, 0.0, 2.0));
    assert_eq!(Scheme::BiPt.recombine(&beam, &at_rest), PseudoJet::ZERO);
    assert_eq!(Scheme::WtaModP.recombine(&at_rest, &PseudoJet::ZERO), at_rest);
}

#[test]
fn no_scheme_makes_nan() {
    let components = [0.0, 1e-170, 1e-155, -3.0, 3.0, 1e100];
    let momenta = (0..216).map(|i| [i % 6, i / 6 % 6, i / 36].map(|k| components[k]));
    let particles = Vec::from_iter(momenta.map(|[px, pz, e]| PseudoJet::new(px, 0.0, pz, e)));
    for scheme in Scheme::ALL {
        let particles = Vec::from_iter(particles.iter().map(|&p| scheme.preprocess(p)));
        for (a, b) in particles.iter().flat_map(|a| particles.iter().map(move |b| (a, b))) {
            let merged = scheme.recombine(a, b).four_mom();
            assert!(merged.iter().all(|x| x.is_finite()), "{scheme:?}: {a:?}, {b:?}");
        }
    }
}
