//! What fastjet-contrib's algorithms and tools ask of a plan, and what they add to its records.

use super::{assert_near, event_of, failure, run};
use fastjet::contrib::BreitFrame;
use fastjet::event::{Column, Event, Particle, Transposer};
use fastjet::{Groomer, Plan, PseudoJet, parse_definition, parse_pileup};

fn massless(pt: f64, y: f64, phi: f64) -> PseudoJet {
    PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0)
}

fn event_with_ids(particles: &[(PseudoJet, i32)]) -> Event {
    let mut event = Event::default();
    event.particles = particles.iter().map(|&(it, id)| Particle::new(it, Some(id))).collect();
    event
}

/// A gluon jet with half of a soft pair in it, a b̄ jet, and a neutrino that shifts all positions.
fn two_jets() -> Event {
    event_with_ids(&[
        (massless(9.0, 2.0, 2.0), 12),
        (massless(100.0, 0.0, 1.0), 21),
        (massless(1.0, 0.35, 1.0), 5),
        (massless(1.1, 0.45, 1.0), -5),
        (massless(80.0, 0.0, 4.0), 521),
    ])
}

#[test]
fn flavour_comes_through_cuts_areas_and_grooming() {
    for name in ["ifn", "cmp", "ghs", "sdf"] {
        for rest in
            ["", "area = 'active,maxrap=2'", "area = 'explicit,maxrap=2'\ngroom = 'softdrop'"]
        {
            let settings = format!(
                "particles.visible = true\n[collection]\ndefinition = '{name},only=b'\nptmin = 20\n\
                 observables = 'lund'\n{rest}"
            );
            let jets = run(&settings, &two_jets()).jets;
            let flavours = Vec::from_iter(jets.iter().map(|jet| &jet.lists[0][..]));
            assert_eq!(flavours, [[0.0; 6], [0.0, 0.0, 0.0, 0.0, -1.0, 0.0]], "{settings}");
        }
    }
    assert_eq!(run("collection.definition = 'ghs,ptcut=90'", &two_jets()).jets.len(), 1);
}

#[test]
fn a_flavour_is_a_list_of_six_whole_numbers() {
    let settings = "collection = { definition = 'ifn', ptmin = 50 }";
    let plan: Plan = settings.parse().unwrap();
    let transposer = Transposer { schema: plan.schema(), with_derived: false };
    let [(_, Column::List(_, jets))] = &transposer.fields(&[run(settings, &two_jets())])[..] else {
        panic!()
    };
    let Column::Record(fields) = &**jets else { panic!() };
    let counts = Column::Integers(vec![0, 0, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0]);
    assert_eq!(fields.last(), Some(&("flavour".into(), Column::List(vec![6, 6], counts.into()))));
}

#[test]
fn flavour_that_is_unknown_or_unsafe_is_named() {
    let bare = event_of([massless(50.0, 0.0, 1.0)]);
    assert!(failure("collection.definition = 'ifn'", &bare).contains("no column for pdg_id"));
    let odd = event_with_ids(&[(massless(50.0, 0.0, 1.0), 21), (massless(5.0, 0.0, 2.0), 8)]);
    assert!(failure("collection.definition = 'ghs'", &odd).contains("particle 1 has the pdg_id 8"));

    for (text, is_safe) in [
        ("cmp", true),
        ("cmp,flavour=mod2", false),
        ("cmp,correction=none", false),
        ("sdf,beta=0", false),
    ] {
        let plan: Plan = format!("collection.definition = '{text}'").parse().unwrap();
        assert_eq!(plan.warnings().concat().contains("not infrared safe"), !is_safe, "{text}");
    }
    for text in
        ["ifn,scheme=pt", "ifn,p=1", "ifn,algorithm=eekt,R=1", "ghs,algorithm=eekt", "ghs,alpha=3"]
    {
        assert!(parse_definition(text).is_err(), "{text}");
    }
}

#[test]
fn centauro_finds_the_breit_frame_from_the_beams() {
    let scattered = PseudoJet::new(12.0, 0.0, -16.0, 20.0);
    let (proton, lepton) =
        (PseudoJet::new(0.0, 0.0, 920.0, 920.0), PseudoJet::new(0.0, 0.0, -25.0, 25.0));
    let frame = BreitFrame::new(&proton, &lepton, &scattered).unwrap();
    let hadrons = crate::event(30);
    let boosted = Vec::from_iter(hadrons.iter().map(|hadron| frame.to_breit(hadron)));
    let sequence = parse_definition("centauro").unwrap().cluster(&boosted).unwrap();
    let mut expected =
        Vec::from_iter(sequence.inclusive_jets(0.0).iter().map(|it| it.constituent_indices()));

    let settings = "collection.definition = 'centauro,lepton_E=25'";
    let mut particles = Vec::from_iter(hadrons.iter().map(|&hadron| (hadron, 211)));
    assert!(failure(settings, &event_with_ids(&particles)).contains("no scattered lepton"));
    particles.push((scattered, 11));
    let jets = run(settings, &event_with_ids(&particles)).jets;
    let mut found = Vec::from_iter(jets.iter().map(|jet| jet.constituents.clone()));
    found.sort();
    expected.sort();
    assert!(found == expected && found.len() > 1 && found.len() < hadrons.len(), "{found:?}");
    let sum: PseudoJet = jets[0].constituents.iter().map(|&index| hadrons[index]).sum();
    assert!((jets[0].momentum - sum).modp() < 1e-12 * sum.e());
}

#[test]
fn results_have_their_names() {
    let settings = "event.observables = 'eelund,depth=-1'\n[collection]\ndefinition = 'xcone,N=2'\n\
                    observables = ['isd,beta=0', 'secondarylund', 'isd,name=n']";
    let plan: Plan = settings.parse().unwrap();
    let (schema, jets) = (plan.schema(), plan.schema().jets.as_ref().unwrap());
    assert_eq!((&schema.columns[..], &schema.lists[0].name[..]), (&["tau".into()][..], "eelund"));
    assert_eq!(jets.columns, ["isd", "leading", "n"]);
    assert!(jets.lists.iter().map(|list| &list.name).eq([
        "splittings",
        "secondary",
        "n_splittings"
    ]));

    // The third particle is too far from both axes, and so counts with all its pt.
    let event =
        event_of([massless(90.0, 0.0, 1.0), massless(80.0, 0.0, 4.0), massless(5.0, 1.0, 2.0)]);
    let record = run(settings, &event);
    assert_near(&record.values, &[5.0]);
    assert_eq!((record.lists[0].len(), record.jets.len()), (9, 2));
    assert_near(
        &run("collection = { definition = 'xcone,N=2', area = 'active,maxrap=1' }", &event).values,
        &[5.0],
    );
}

#[test]
fn subtraction_takes_rho_and_the_particles_to_correct_from_columns() {
    let mut event =
        event_with_ids(&[(massless(50.0, 0.0, 1.0), 211), (massless(40.0, 0.0, 4.0), 22)]);
    event.columns.insert("density".into(), vec![2.0; 2]);
    for name in ["constituent", "iterative,max_distance=0,alpha=0"] {
        let settings = format!("collection.pileup = '{name},rapmax=1,rho=density,select=neutral'");
        let jets = run(&settings, &event).jets;
        // The photon takes all the background of an area of 4π, to the nine digits of the ghosts' π.
        assert!((jets[1].momentum.pt() - (40.0 - 8.0 * std::f64::consts::PI)).abs() < 1e-6);
        assert_near(&[jets[0].momentum.pt()], &[50.0]);
    }
    event.columns.insert("density".into(), vec![2.0, 3.0]);
    assert!(failure("collection.pileup = 'iterative,rho=density'", &event).contains("one rho"));
    assert!(
        parse_pileup("iterative,alpha=1").is_err() && parse_pileup("constituent,rho=-1").is_err()
    );
}

#[test]
fn groomers_parse_from_what_they_print() {
    for text in [
        "bottomupsoftdrop,beta=1,zcut=0.2,R0=0.8",
        "recursivesoftdrop,beta=1,zcut=0.2,R0=0.8,n=-1,dynamic_R0=1,hardest_only=0,fixed_depth=1,theta_cut=0",
    ] {
        assert_eq!(text.parse::<Groomer>().unwrap().to_string(), text);
    }
}
