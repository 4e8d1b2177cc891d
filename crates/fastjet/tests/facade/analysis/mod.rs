//! Plans. `cargo xtask verify analysis` compares them with FastJet.

mod contrib;
mod event_shapes;
mod names;
mod particles;
mod settings;

use fastjet::event::{Event, EventRecord, Particle};
use fastjet::{Plan, PseudoJet, Workspace};

fn event_of(momenta: impl IntoIterator<Item = PseudoJet>) -> Event {
    let mut event = Event::default();
    event.particles = momenta.into_iter().map(|momentum| Particle::new(momentum, None)).collect();
    event
}

#[track_caller]
fn run(settings: &str, event: &Event) -> EventRecord {
    settings.parse::<Plan>().unwrap().run(event, &mut Workspace::new()).unwrap().record
}

#[track_caller]
fn failure(settings: &str, event: &Event) -> String {
    settings.parse::<Plan>().unwrap().run(event, &mut Workspace::new()).unwrap_err().to_string()
}

#[track_caller]
fn assert_near(values: &[f64], expected: &[f64]) {
    let is_near = values.len() == expected.len()
        && values.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12);
    assert!(is_near, "{values:?} are not {expected:?}");
}

/// Each setting that a shared clustering or ρ depends on differs between some two of these.
#[test]
fn sharing_work_changes_no_collection() {
    let ghosts = "active,maxrap=3,ghost_area=0.1,rng=fastjet";
    let collections = [
        String::new(),
        "njets = 4\ndefinition = 'kt'".into(),
        "ptmin = 9\nobservables = ['c2', 'tau21', 'd2,beta=2', 'lund']".into(),
        "pileup = 'softkiller,size=1'".into(),
        "pileup = 'softkiller,size=2'\nrho = 'grid,size=1'".into(),
        "rho = 'grid,size=1'".into(),
        "rho = 'grid,size=2'".into(),
        "area = 'voronoi'\nrho = 'same'\ndefinition = 'kt'".into(),
        "area = 'voronoi'\nrho = 'same'\ndefinition = 'ca,R=0.7'".into(),
        "area = 'voronoi'\nrho = 'kt'\nsubtract = true".into(),
        "area = 'voronoi'\nrho = 'kt'".into(),
        format!("area = '{ghosts}'\nrho = 'kt'"),
        format!("area = '{ghosts}'\nrho = 'kt,ghosts=jets-first'"),
        format!("area = '{ghosts}'\nrho = 'kt,ghosts=rho-first'"),
        "as_jets = true".into(),
    ];
    let mut event = event_of(crate::event(400));
    event.index = 3;
    let tables = Vec::from_iter(
        collections.iter().enumerate().map(|(n, it)| format!("[jets.c{n}]\n{it}\n")),
    );
    let together = run(&tables.concat(), &event).collections;
    for (slot, table) in tables.iter().enumerate() {
        assert_eq!(together[slot], run(table, &event).collections[0], "{table}");
        assert!(!together[..slot].contains(&together[slot]), "{table}");
    }
}

#[test]
fn sharing_a_tree_and_angles_changes_no_number() {
    let observables = [
        "d2",
        "c2",
        "n2",
        "d2,beta=2",
        "d2,measure=E_theta",
        "c1",
        "tau21",
        "tau32,axes=wta_kt",
        "tau1",
    ];
    let groomers = ["softdrop", "softdrop,beta=2", "mmdt", "massdrop", "jhtop"];
    let jets = |rest: &str| {
        run(
            &format!("[collection]\ndefinition = 'antikt,R=1.2'\n{rest}"),
            &event_of(crate::event(500)),
        )
        .jets
    };
    let versions =
        groomers.iter().enumerate().map(|(n, it)| format!("groomed.v{n}.groom = '{it}'\n"));
    let together = jets(&format!("observables = {observables:?}\n{}", String::from_iter(versions)));

    for (slot, text) in observables.iter().enumerate() {
        let alone = jets(&format!("observables = '{text}'"));
        assert!(
            together.iter().map(|jet| jet.values[slot]).eq(alone.iter().map(|jet| jet.values[0])),
            "{text}"
        );
    }
    for (slot, text) in groomers.iter().enumerate() {
        let versions = together.iter().filter_map(|jet| jet.groomed[slot].clone());
        let alone = jets(&format!("groom = '{text}'"));
        assert!(!alone.is_empty() && fastjet::sorted_by_pt(versions) == alone, "{text}");
    }
}
