//! Particles' data on its way from the input to the output.

use super::{assert_near, event_of, failure, run};
use fastjet::analysis::Warning;
use fastjet::event::{Event, Particle};
use fastjet::{Plan, PseudoJet, Workspace, match_jets};

fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

/// One jet, whose particles all have the same azimuth.
fn jet() -> Event {
    let mut event = Event::default();
    let particles = [(7.0, 0.0, 12), (64.0, 0.0, 211), (0.1, 0.0, 22), (36.0, 0.3, -2224)];
    event.particles =
        particles.map(|(pt, y, code)| Particle::new(massless(pt, y, 1.0), Some(code))).into();
    event.columns.insert("d0".into(), vec![0.1, 0.2, 0.3, 0.4]);
    event.columns.insert("puppi".into(), vec![0.0, 0.5, 1.0, 0.25]);
    event
}

#[test]
fn data_stay_with_their_particles_through_cuts() {
    let settings = "particles = { visible = true, ptmin = 1 }
        [collection]
        observables = ['charge', 'multiplicity', 'ptd', 'eec', 'width']
        particles = ['index', 'pdg_id', 'charge', 'd0', 'pt', 'pt_fraction', 'delta_phi']";
    let jet = &run(settings, &jet()).jets[0];
    assert_eq!(jet.constituents, [0, 1]);
    let axis = jet.momentum.rap();
    let width = 0.64 * axis + 0.36 * (0.3 - axis);
    assert_near(&jet.values, &[(8.0 - 2.0 * 6.0) / 10.0, 2.0, 64f64.hypot(36.0) / 100.0, width]);
    assert_near(&jet.lists[0], &[0.3, 0.64 * 0.36]);
    assert_near(
        &jet.lists[1],
        &[[1.0, 211.0, 1.0, 0.2, 64.0, 0.64, 0.0], [3.0, -2224.0, -2.0, 0.4, 36.0, 0.36, 0.0]]
            .concat(),
    );
}

#[test]
fn weights_scale_momenta_before_the_cuts() {
    let settings =
        "particles = { weight = 'puppi', ptmin = 5 }\ncollection.particles = ['index', 'pt']";
    assert_near(&run(settings, &jet()).jets[0].lists[0], &[1.0, 32.0, 3.0, 9.0]);
    assert_eq!(run("particles.weight = 'puppi'", &jet()).jets[0].constituents, [0, 1, 2]);
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        let mut event = jet();
        event.columns.insert("puppi".into(), vec![1.0, 1.0, weight, 1.0]);
        assert!(failure(settings, &event).starts_with("particle 2 has the weight"));
    }
}

#[test]
fn reported_particles_are_those_that_pile_up_removal_left() {
    let mut event = event_of(crate::event(3000));
    event.columns.insert("label".into(), (0..3000).map(|row| f64::from(2 * row)).collect());
    let settings = "[collection]\npileup = 'constituent,max_distance=0.3'\nptmin = 20\nparticles = ['index', 'label', 'px', 'E']";
    let mut corrected = 0;
    for jet in run(settings, &event).jets {
        let rows = jet.lists[0].chunks(4);
        assert!(
            rows.clone()
                .zip(&jet.constituents)
                .all(|(row, &at)| row[..2] == [at as f64, 2.0 * at as f64])
        );
        assert!((rows.clone().map(|row| row[2]).sum::<f64>() - jet.momentum.px()).abs() < 1e-10);
        corrected += rows
            .filter(|row| row[3] < 0.99 * event.particles[row[0] as usize].momentum.e())
            .count();
    }
    assert!(corrected > 20);
}

#[test]
fn what_the_input_lacks_is_named() {
    let bare = event_of([massless(5.0, 0.0, 0.0)]);
    for (settings, cause) in [
        ("collection.observables = 'charge'", "no column for charge or pdg_id"),
        ("collection.particles = 'pdg_id'", "no column for pdg_id"),
        ("collection.groomed.sd = { groom = 'softdrop', particles = 'd0' }", "no column 'd0'"),
        ("particles.weight = 'w'", "no column 'w'"),
        ("collection.ghosts.b = 'b-hadrons'", "no ghosts 'b'"),
        ("collection.rho = 'given'", "no column 'rho'"),
    ] {
        assert!(failure(settings, &bare).contains(cause), "{settings}");
    }
    let broken = event_of([PseudoJet::new(f64::NAN, 0.0, 0.0, 1.0)]);
    assert!(failure("particles.ptmin = 1", &broken).starts_with("particle 0 has"));
}

#[test]
fn a_given_rho_is_subtracted() {
    let settings = "[collection]\ndefinition = 'kt,R=1'\narea = 'voronoi'\nrho = 'given,column=density'\nsubtract = true";
    let mut event = event_of([massless(50.0, 0.0, 1.0)]);
    event.columns.insert("density".into(), vec![2.0]);
    let from_column = run(settings, &event);
    assert_eq!(from_column.values, [2.0]);
    assert_near(&[from_column.jets[0].momentum.pt()], &[50.0 - 2.0 * std::f64::consts::PI]);
    event.rho = Some(0.0);
    assert_near(&[run(settings, &event).jets[0].momentum.pt()], &[50.0]);
    event.rho = Some(-1.0);
    assert!(failure(settings, &event).contains("rho = -1 is invalid"));
}

#[test]
fn ghosts_keep_their_positions_and_change_no_jet() {
    let mut event = event_of([massless(50.0, 0.0, 1.0), massless(80.0, 0.0, 4.0)]);
    let hadrons = [(1.0, 1.0), (900.0, 1.3), (9.0, 2.5), (9.0, 3.9), (9.0, 0.9)];
    event.ghosts.insert("b-hadrons".into(), hadrons.map(|(pt, phi)| massless(pt, 0.1, phi)).into());
    for definition in ["antikt", "ca", "siscone,R=0.4"] {
        let plain = format!("[collection]\ndefinition = '{definition}'\narea = 'voronoi'\n");
        let mut jets = run(&format!("{plain}ghosts.b = 'b-hadrons,ptmin=5'"), &event).jets;
        let caught = Vec::from_iter(jets.iter_mut().map(|jet| jet.ghosts.remove(0)));
        assert_eq!(caught, [vec![3], vec![1, 4]]);
        assert_eq!(jets, run(&plain, &event).jets);
    }
}

#[test]
fn zero_vectors_warn_unless_they_pad_a_jet_that_exists() {
    let event =
        event_of([massless(30.0, 0.0, 0.0), PseudoJet::default(), massless(10.0, 0.0, 3.0)]);
    let outcome = |settings: &str| {
        settings.parse::<Plan>().unwrap().run(&event, &mut Workspace::new()).unwrap()
    };
    let clustered = outcome("collection = { definition = 'ca,R=1', njets = 2 }");
    assert_eq!(clustered.warnings, [Warning::ZeroVectors]);
    assert_eq!(outcome("particles.ptmin = 1e-9").warnings, []);
    assert_eq!(outcome("collection.ptmin = 5").warnings, []);
    let whole = outcome("collection = { as_jets = true, observables = 'multiplicity' }");
    assert_eq!(
        (&whole.record.jets[0].constituents[..], whole.record.jets[0].values[0]),
        (&[0, 2][..], 2.0)
    );
    assert_eq!(whole.warnings, []);
}

#[test]
fn charges_have_the_signs_of_the_numbering_scheme() {
    // In thirds: d, u, e, W, π, K, D, Ds, B, Bc, Δ, Σ, Ω, Ξb, α, chargino, stau, two R-hadrons, K0L.
    let codes = [
        1,
        2,
        11,
        24,
        211,
        321,
        411,
        431,
        521,
        541,
        2224,
        3112,
        3334,
        5132,
        1_000_020_040,
        1_000_024,
        1_000_015,
        1_000_612,
        1_000_522,
        130,
    ];
    let thirds = [-1, 2, -3, 3, 3, 3, 3, 3, 3, 3, 6, -3, -3, -3, 6, 3, -3, 3, -3, 0];
    for (code, thirds) in codes.into_iter().zip(thirds) {
        let charge = |code| Particle::new(PseudoJet::default(), Some(code)).charge().unwrap();
        assert_eq!([charge(code), -charge(-code)], [f64::from(thirds) / 3.0; 2], "{code}");
    }
}

#[test]
fn the_nearest_pair_is_matched_first() {
    let at = |phis: &[f64]| Vec::from_iter(phis.iter().map(|&phi| massless(9.0, 0.0, phi)));
    let partners = match_jets(&at(&[1.0, 1.25, 6.2, 3.0]), &at(&[0.1, 1.2, 0.7]), 0.4).unwrap();
    assert_eq!(partners, [Some(2), Some(1), Some(0), None]);
    assert!(match_jets(&at(&[]), &at(&[]), f64::NAN).is_err());
}
