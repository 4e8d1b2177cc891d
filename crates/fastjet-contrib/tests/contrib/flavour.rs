use crate::{anti_kt, massless, safe_algorithms};
use fastjet_contrib::{Flavour, Flavoured};
use fastjet_core::{JetDefinition, PseudoJet, Scheme, sorted_by_pt};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

const GLUON: i32 = 21;
/// The jets whose flavours must not change have at least this pt.
const HARD: f64 = 15.0;

/// Particles with their codes.
type Event = Vec<(PseudoJet, i32)>;

/// A gluon and a few more partons, near enough to share jets.
fn hard_event(random: &mut Random) -> Event {
    let mut parton = |id| {
        let id = if id == 0 { [GLUON, 5, -5, 4, -4][random.random_range(0..5)] } else { id };
        let (y, phi) = (random.random_range(-0.7..0.7), random.random_range(0.0..1.4));
        (massless(random.random_range(5.0..100.0), y, phi), id)
    };
    [GLUON, 0, 0, 0, 0, 0].map(&mut parton).into()
}

fn with_soft_pair(event: &Event, random: &mut Random) -> Event {
    let mut soft = |id| {
        let (y, phi) = (random.random_range(-1.0..1.0), random.random_range(-0.3..1.7));
        (massless(random.random_range(1e-10..1e-9), y, phi), id)
    };
    [event.as_slice(), &[soft(5), soft(-5)]].concat()
}

fn with_collinear_pair(event: &Event, random: &mut Random) -> Event {
    let ((gluon, _), z) = (event[0], random.random_range(0.05..0.95));
    let part =
        |share: f64, shift: f64| massless(share * gluon.pt(), gluon.rap() + shift, gluon.phi());
    [&[(part(z, 1e-9), 5), (part(1.0 - z, -1e-9), -5)], &event[1..]].concat()
}

fn hard_flavours(algorithm: &Flavoured, event: &Event) -> Vec<Option<Flavour>> {
    let (particles, ids): (Vec<_>, Vec<_>) = event.iter().copied().unzip();
    let sequence = algorithm.cluster(&particles, &ids).unwrap();
    algorithm.flavours(&sorted_by_pt(sequence.inclusive_jets(HARD)), &ids).unwrap()
}

/// The net number of b quarks in each hard anti-kt jet.
fn naive_flavours(event: &Event) -> Vec<i32> {
    let sequence = anti_kt().cluster_from(event.iter().map(|&(particle, _)| particle)).unwrap();
    let beauty = |index: usize| i32::from(event[index].1 == 5) - i32::from(event[index].1 == -5);
    let jets = sorted_by_pt(sequence.inclusive_jets(HARD));
    jets.iter().map(|jet| jet.constituent_indices().into_iter().map(beauty).sum()).collect()
}

#[test]
fn a_soft_or_collinear_pair_changes_no_flavour_but_that_of_plain_anti_kt() {
    let (mut random, mut naive_changes, mut flavoured_jets) = (Random::seed_from_u64(1), 0, 0);
    for _ in 0..1000 {
        let event = hard_event(&mut random);
        let soft = with_soft_pair(&event, &mut random);
        let collinear = with_collinear_pair(&event, &mut random);
        for algorithm in safe_algorithms() {
            let before = hard_flavours(&algorithm, &event);
            assert_eq!(hard_flavours(&algorithm, &soft), before, "{algorithm:?} {soft:?}");
            assert_eq!(
                hard_flavours(&algorithm, &collinear),
                before,
                "{algorithm:?} {collinear:?}"
            );
            flavoured_jets += before.iter().flatten().filter(|it| it.is_flavoured()).count();
        }
        naive_changes += usize::from(naive_flavours(&soft) != naive_flavours(&event));
    }
    assert!(naive_changes > 100 && flavoured_jets > 1000, "{naive_changes} {flavoured_jets}");
}

#[test]
fn codes_give_the_quarks_of_the_particle_data_group() {
    for (id, counts) in [
        (-5, [0, 0, 0, 0, -1, 0]),
        (211, [-1, 1, 0, 0, 0, 0]),
        (321, [0, 1, -1, 0, 0, 0]),
        (421, [0, -1, 0, 1, 0, 0]),
        (-531, [0, 0, -1, 0, 1, 0]),
        (100_553, [0; 6]),
        (2101, [1, 1, 0, 0, 0, 0]),
        (-2212, [-1, -2, 0, 0, 0, 0]),
        (5122, [1, 1, 0, 0, 1, 0]),
        (13, [0; 6]),
        (0, [0; 6]),
    ] {
        assert_eq!(Flavour::from_pdg_id(id).unwrap().counts(), counts, "{id}");
    }
    for id in [7, -8, 711, 990, 9221, 10_000, i32::MAX - 5000] {
        assert_eq!(Flavour::from_pdg_id(id), None, "{id}");
    }
}

#[test]
fn errors_name_the_column_or_the_particle() {
    let particles = [massless(50.0, 0.0, 1.0), massless(20.0, 0.1, 1.0)];
    for algorithm in safe_algorithms() {
        let error = |ids: &[i32]| algorithm.cluster(&particles, ids).unwrap_err().to_string();
        assert!(error(&[5, 7]).starts_with("particle 1 has the pdg_id 7"));
        assert_eq!(error(&[5]), "pdg_id has 1 codes for 2 particles");
        let bare = JetDefinition::new(algorithm.clone()).cluster(&particles);
        assert!(bare.unwrap_err().to_string().contains("needs each particle's pdg_id"));
    }
    assert!(Flavoured::ifn(anti_kt().with_recombiner(Scheme::Pt), 2.0, 1.0).is_err());
}
