use fastjet_contrib::BreitFrame;
use fastjet_core::PseudoJet;

#[track_caller]
fn assert_near(found: PseudoJet, expected: [f64; 4]) {
    let is_near = found.four_mom().iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-8);
    assert!(is_near, "{found:?} is not {expected:?}");
}

#[test]
fn the_photon_turns_the_quark_round() {
    // Beams that cross at an angle, as at the Electron-Ion Collider.
    let (proton, lepton) =
        (PseudoJet::new(14.0, 0.0, 48.0, 50.0), PseudoJet::new(0.0, 0.0, -18.0, 18.0));
    for scattered in [[3.0, -4.0, -12.0, 13.0], [-2.0, 6.0, 3.0, 7.0], [0.0, 0.0, 9.0, 9.0]] {
        let scattered = PseudoJet::from(scattered);
        let frame = BreitFrame::new(&proton, &lepton, &scattered).unwrap();
        let photon = lepton - scattered;
        let q = (-photon.m2()).sqrt();
        let quark = proton * (q * q / (2.0 * proton.dot(&photon)));
        assert_near(frame.to_breit(&photon), [0.0, 0.0, -q, 0.0]);
        assert_near(frame.to_breit(&quark), [0.0, 0.0, q / 2.0, q / 2.0]);
        assert_near(frame.to_breit(&(quark + photon)), [0.0, 0.0, -q / 2.0, q / 2.0]);
        assert!(frame.to_breit(&lepton).py().abs() < 1e-8 && frame.to_breit(&lepton).px() > 0.0);

        let any = PseudoJet::new(1.0, 2.0, -3.0, 7.0).with_user_index(4);
        assert_near(frame.to_lab(&frame.to_breit(&any)), any.four_mom());
        assert_eq!(frame.to_breit(&any).user_index(), 4);
    }
    assert!(
        BreitFrame::new(&proton, &lepton, &lepton).unwrap_err().to_string().contains("scattered")
    );
}

#[test]
fn the_frame_is_no_mirror_image() {
    let (proton, lepton) =
        (PseudoJet::new(0.0, 0.0, 920.0, 920.0), PseudoJet::new(0.0, 0.0, -25.0, 25.0));
    let up = PseudoJet::new(0.0, 1.0, 0.0, 0.0);
    let frame = BreitFrame::new(&proton, &lepton, &PseudoJet::new(12.0, 0.0, -16.0, 20.0)).unwrap();
    assert_near(frame.to_breit(&up), up.four_mom());
    // Straight back, the lepton marks no azimuth.
    let frame = BreitFrame::new(&proton, &lepton, &PseudoJet::new(0.0, 0.0, 9.0, 9.0)).unwrap();
    assert_near(frame.to_breit(&up), up.four_mom());
}
