//! SISCone and its spherical variant. `cpp/siscone.cc` has the twins of the jobs.

use crate::answer::{Answer, TOLERANCE};
use crate::clustering;
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::events::particles_of;
use crate::rounding::Rounding;
use crate::topic::{Case, Job, Topic};
use anyhow::{Context, Result, bail};
use fastjet::{
    ClusterSequence, Geometry, Jet, Selector, SisConeExtras, Workspace, parse_area,
    parse_definition,
};

/// Between them, every key at a value other than its default.
const OPTIONS: [&str; 9] = [
    "R=0.4",
    "R=0.7",
    "R=1.5,overlap=0.5,passes=1",
    "R=0.5,overlap=0.9,passes=2,stop_scale=5",
    "R=0.7,overlap=0.6,weighted_split=1",
    "R=0.4,progressive=1",
    "R=1,progressive=1,passes=3",
    "R=0.7,scheme=pt",
    "R=0.6,use_scheme=1,scheme=WTA_modp",
];
const CYLINDER_OPTIONS: [&str; 5] = [
    "R=0.7,protojet_ptmin=4",
    "R=0.7,scale=pt",
    "R=0.4,scale=mt,overlap=0.5",
    "R=1,scale=Et",
    "R=0.7,progressive=1,scale=mt,protojet_ptmin=10",
];
const SPHERE_OPTIONS: [&str; 3] =
    ["R=0.7,protojet_Emin=4", "R=0.4,scale=E", "R=0.7,progressive=1,scale=E,protojet_Emin=2"];

const PASSIVE: &str = "areas siscone,R=0.7 passive,maxrap=6";

pub(super) struct SisCone;

impl Topic for SisCone {
    fn name(&self) -> &'static str {
        "siscone"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["siscone.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        match (name, arguments) {
            ("cones", definitions) => cones(definitions),
            ("areas", [definition, area]) => areas(definition, area),
            ("areas", _) => bail!("'areas' takes a definition and an area"),
            _ => clustering::job(name, arguments),
        }
    }

    fn verified(&self) -> Vec<Case> {
        let mut cases = options(PpHard, Ee, 500);
        cases.extend(options(Pp, PpHard, 5));
        cases.extend(ghosts(100));
        cases.extend([
            Case::new("cones siscone,R=0.4", Pp, 500),
            Case::new("cones siscone,R=0.7", Pp, 500),
            Case::new("cones siscone,R=0.4", Pileup(20), 4),
            Case::new("cones siscone,R=0.7", Pileup(20), 2),
            Case::new("cones sphericalsiscone,R=0.4", Pp, 10),
            Case::new(PASSIVE, Pp, 20),
        ]);
        cases
    }

    fn stored(&self) -> Vec<Case> {
        let mut cases = options(PpHard, Ee, 3);
        cases.extend(ghosts(2));
        cases.extend([
            Case::new("cones siscone,R=0.7", Pp, 3),
            Case::new("jets siscone,R=0.4", Pileup(20), 1),
        ]);
        cases
    }

    fn timed(&self) -> Vec<Case> {
        vec![
            Case::new("jets siscone,R=0.4", PpHard, 200),
            Case::new("jets siscone,R=0.7", Pp, 40),
            Case::new("jets siscone,R=0.4", Pileup(20), 4),
            Case::new(PASSIVE, Pp, 8),
            Case::new("jets sphericalsiscone,R=0.7", Ee, 200),
        ]
    }
}

/// Each option of each variant, and a scan of thresholds that reuses the cones.
fn options(for_cylinder: EventSet, for_sphere: EventSet, count: usize) -> Vec<Case> {
    let variant = |name: &str, own: &[&str], set| {
        let scan = [0.5, 0.75, 0.9].map(|f| format!("{name},R=0.7,caching=1,overlap={f}"));
        let single = OPTIONS.iter().chain(own).map(|options| format!("{name},{options}"));
        let definitions = single.chain([scan.join(" ")]);
        Vec::from_iter(definitions.map(|text| Case::new(format!("cones {text}"), set, count)))
    };
    let cylinder = variant("siscone", &CYLINDER_OPTIONS, for_cylinder);
    [cylinder, variant("sphericalsiscone", &SPHERE_OPTIONS, for_sphere)].concat()
}

/// Active ghosts take FastJet far longer than passive ones, so they get fewer events.
fn ghosts(count: usize) -> [Case; 4] {
    let passive = |definition: &str| {
        Case::new(format!("areas {definition} passive,maxrap=3.5,ghost_area=0.02"), PpHard, count)
    };
    [
        passive("siscone,R=0.4"),
        passive("siscone,R=0.7,overlap=0.5,protojet_ptmin=3"),
        passive("siscone,R=0.7,progressive=1"),
        Case::new("areas siscone,R=0.7 active,maxrap=3,ghost_area=0.1", PpHard, count.div_ceil(4)),
    ]
}

/// The job `cones DEFINITION...`: the jets and extras of each, in one workspace.
fn cones(definitions: &[&str]) -> Result<Job> {
    let definitions = definitions.iter().map(|text| parse_definition(text));
    let definitions = definitions.collect::<Result<Vec<_>, _>>()?;
    let mut workspace = Workspace::new();
    Ok(Box::new(move |event, answer| {
        let particles = particles_of(event);
        definitions.iter().try_for_each(|definition| {
            report(definition.cluster_in(&mut workspace, &particles)?, answer)
        })
    }))
}

fn report(sequence: &ClusterSequence, answer: &mut Answer) -> Result<()> {
    let extras = sequence.extras::<SisConeExtras>().context("this is not SISCone")?;
    let (jets, rounding) = (sequence.inclusive_jets(0.0), Rounding::of(sequence));
    answer.text("description", &sequence.definition().description());
    answer.within("jets", jets.iter().flat_map(|&jet| rounding.momentum(jet)));
    answer.indices("constituents", jets.iter().flat_map(Jet::constituents).map(|p| p.index()));
    answer.indices("passes", jets.iter().filter_map(|&jet| extras.pass(jet)));
    let residue = residue_in_pz(sequence);
    let cones = extras.stable_cones().iter().flat_map(|cone| {
        let [px, py, pz, e] = cone.momentum().four_mom();
        let [pass, px, py, pz] =
            [cone.pass() as f64, px, py, pz].map(|value| (value, TOLERANCE * e));
        [pass, px, py, (pz.0, pz.1 + residue)]
    });
    answer.within("stable cones", cones);
    answer.in_any_order(4);
    let split = extras.most_ambiguous_split().unwrap_or(f64::MAX);
    answer.within("most ambiguous split", [(split, TOLERANCE)]);
    Ok(())
}

/// On the sphere, FastJet's pz of a stable cone keeps the rounding of other particles that went
/// through its running sum: it changes when hard particles outside the cone are taken away.
fn residue_in_pz(sequence: &ClusterSequence) -> f64 {
    let particles = sequence.particles();
    let largest_sum: f64 = particles.iter().map(|particle| particle.pz().abs()).sum();
    match sequence.definition().algorithm().geometry() {
        Geometry::Sphere => (particles.len() as f64).sqrt() * f64::EPSILON * largest_sum,
        _ => 0.0,
    }
}

/// The job `areas DEFINITION AREA`, with FastJet's first set of ghosts in every event.
fn areas(definition: &str, area: &str) -> Result<Job> {
    let definition = parse_definition(definition)?;
    let area = parse_area(&format!("{area},rng=fastjet"))?;
    let close = |area: f64| (area, TOLERANCE * area);
    Ok(Box::new(move |event, answer| {
        let sequence = area.cluster(&definition, &particles_of(event), 0)?;
        let jets = sequence.inclusive_jets(0.0);
        clustering::momenta(answer, "jets", &jets);
        answer.within("areas", jets.iter().map(|jet| close(jet.area())));
        answer.within("empty area", [close(sequence.empty_area(&Selector::abs_rap(..=2.0))?)]);
        Ok(())
    }))
}
