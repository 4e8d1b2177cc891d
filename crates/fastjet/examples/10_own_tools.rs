//! A groomer and an observable of your own, which get names and then work in any analysis.

#![allow(clippy::print_stdout, reason = "an example shows its results")]

use fastjet::event::{Event, Particle};
use fastjet::registry::{Entry, Key};
use fastjet::{AnyJet, CompositeJet, Groom, Groomed, Groomer, Observable, ToolError};
use fastjet::{Plan, PseudoJet, Registry, Workspace};

/// Keeps the constituents near the jet's axis.
#[derive(Debug)]
struct Core {
    radius: f64,
}

impl Groom for Core {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        let whole = CompositeJet::new(jet);
        let parts = whole.constituents().iter().copied();
        let near = parts.filter(|part| part.momentum.delta_r(&whole) < self.radius);
        Ok(Groomed::new(near.collect(), Vec::new()))
    }
}

const CORE: Entry<Groomer> =
    Entry::new("core", "the particles near the axis", &[Key::with_default("R", "0.1")], |values| {
        Ok(Groomer::new(Core { radius: values.number("R")? }))
    });

const TRACKS: Entry<Observable> = Entry::new("tracks", "the charged multiplicity", &[], |_| {
    let count =
        |jet: AnyJet<'_>| Ok(jet.column("charge")?.iter().filter(|&&q| q != 0.0).count() as f64);
    Ok(Observable::new("tracks", count).with_column("charge"))
});

const SETTINGS: &str = r#"
    [jets.large]
    definition = "antikt,R=0.8"
    observables = ["tracks"]
    groomed.inner = { groom = "core,R=0.2", observables = ["tracks"] }
"#;

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut registry = Registry::default();
    registry.add(CORE)?;
    registry.add(TRACKS)?;
    let plan = Plan::from_toml(SETTINGS, &registry)?;

    let particle =
        |pt, y, code| Particle::new(PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0), Some(code));
    let mut event = Event::default();
    event.particles =
        vec![particle(90.0, 0.0, 211), particle(30.0, 0.1, 22), particle(5.0, 0.6, -211)];

    for jet in &plan.run(&event, &mut Workspace::new())?.record.collections[0].jets {
        println!("jet: {:.0} GeV, {} tracks", jet.momentum.pt(), jet.values[0]);
        for core in jet.groomed.iter().flatten() {
            println!("core: {:.0} GeV, {} tracks", core.momentum.pt(), core.values[0]);
        }
    }
    Ok(())
}
