//! A clustering in our own memory, with the numbers that FastJet would give it.

use crate::arithmetic::{Geometry, Kinematics, Measure, Site, Weight};
use crate::coordinates;
use crate::library::Methods;
use crate::objects::{self, DefaultRecombiner, Flavour, Sequence};
use crate::request::Request;
use crate::tally::Reason;
use crate::ties::{self, Ties};
use fastjet_core::{ClusterSequence, Error, JetDefinition, PseudoJet, Recombiner, Workspace};
use fastjet_strategies::{EeGenKt, EeKt, GenKt};
use std::hint::select_unpredictable as select;
use std::marker::PhantomData;
use std::ptr;

/// Programs take turns with a few definitions.
const KEPT_DEFINITIONS: usize = 16;

/// Two pseudojets merge, the older one first, or one becomes a jet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) first: u32,
    pub(crate) second: Option<u32>,
    pub(crate) distance: f64,
}

/// Where a pseudojet is in FastJet's history, which has an entry for each particle and each step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) entry: u32,
    /// The entry of the step that uses it.
    pub(crate) child: u32,
}

/// The latest clustering of a thread. Its memory is reused for the next.
#[derive(Default)]
pub(crate) struct Plan {
    /// The particles, followed by the result of each merge.
    jets: Vec<Kinematics>,
    sites: Vec<Site>,
    links: Vec<Link>,
    steps: Vec<Step>,
    particles: Vec<PseudoJet>,
    definitions: Vec<(Measure, JetDefinition)>,
    workspace: Workspace,
    ties: Ties,
}

impl Plan {
    pub(crate) fn jets(&self) -> &[Kinematics] {
        &self.jets
    }

    pub(crate) fn links(&self) -> &[Link] {
        &self.links
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub(crate) fn make<F: Flavour>(
        &mut self,
        sequence: &Sequence<'_, F>,
        request: &Request,
        take_ties: bool,
    ) -> Result<(), Reason> {
        let measure = &request.measure;
        self.jets.clear();
        self.jets.extend(sequence.jets().iter().map(objects::PseudoJet::kinematics));
        if !take_ties && ties::beam_steps_will_tie(measure, &self.jets) {
            return Err(Reason::Tie);
        }
        let scheme = request.recombiner.map(|recombiner| Scheme::of(sequence, recombiner));
        if let Some(scheme) = &scheme {
            scheme.preprocess_all(&mut self.jets)?;
        }
        self.sites.clear();
        locate(measure, &mut self.jets, &mut self.sites)?;
        self.particles.clear();
        self.particles.extend(self.jets.iter().map(|jet| pseudojet_of(jet, measure.geometry)));
        if !take_ties && self.ties.lurk_among(measure, &self.sites) {
            return Err(Reason::Tie);
        }

        let known = definition_of(&mut self.definitions, measure)?;
        let has_scheme = scheme.is_some();
        let with_scheme = scheme.map(|scheme| known.clone().with_recombiner(scheme));
        let definition = with_scheme.as_ref().unwrap_or(known);
        let history = definition.cluster_in(&mut self.workspace, &self.particles);
        let history = history.map_err(|_| Reason::UnusualParticle)?;

        let merged = history.pseudojets()[self.particles.len()..].iter();
        if has_scheme {
            self.jets.extend(merged.map(placed_kinematics_of));
        } else {
            self.jets.extend(merged.map(|sum| Kinematics::new(sum.four_mom())));
        }
        locate(measure, &mut self.jets, &mut self.sites)?;
        trace(history, measure, &self.sites, &mut self.steps, &mut self.links);
        let estimates = history.steps().iter().map(fastjet_core::Step::distance);
        if !take_ties && self.ties.are_in(measure, &self.sites, &self.links, &self.steps, estimates)
        {
            return Err(Reason::Tie);
        }
        Ok(())
    }
}

/// Adds the sites of those `jets` that have none yet.
fn locate(measure: &Measure, jets: &mut [Kinematics], sites: &mut Vec<Site>) -> Result<(), Reason> {
    let jets = &mut jets[sites.len()..];
    if measure.geometry == Geometry::Cylinder {
        coordinates::place_all(jets);
    }
    let mut are_ordinary = true;
    sites.extend(jets.iter().map(|jet| {
        let (site, is_ordinary) = measure.site_of(jet);
        are_ordinary &= is_ordinary;
        site
    }));
    if are_ordinary { Ok(()) } else { Err(Reason::UnusualParticle) }
}

/// Replaces `steps` and `links` with those of `history`.
fn trace(
    history: &ClusterSequence,
    measure: &Measure,
    sites: &[Site],
    steps: &mut Vec<Step>,
    links: &mut Vec<Link>,
) {
    steps.clear();
    links.clear();
    links.extend((0..sites.len() as u32).map(|entry| Link { entry, child: 0 }));
    let (links, entries) = (links.as_mut_slice(), history.particles().len() as u32..);
    steps.extend(history.steps().iter().zip(entries).map(|(step, entry)| {
        let (first, second) = (step.first(), step.second());
        // A beam step goes through the same motions, as a branch would be mispredicted.
        let (partner, is_merge) = (second.unwrap_or(first), second.is_some());
        (links[first].child, links[partner].child) = (entry, entry);
        let made = &mut links[step.merged().unwrap_or(first)].entry;
        *made = select(is_merge, entry, *made);
        let (a, b) = (&sites[first], &sites[partner]);
        let cost = select(is_merge, measure.pair_cost(a, b), measure.beam_cost(a));
        let (first, second) = (first as u32, second.map(|second| second as u32));
        Step { first, second, distance: cost * measure.normalisation }
    }));
}

fn pseudojet_of(jet: &Kinematics, geometry: Geometry) -> PseudoJet {
    let [px, py, pz, e] = jet.momentum;
    let momentum = PseudoJet::new(px, py, pz, e);
    match jet.coordinates() {
        Some([rap, phi]) if geometry == Geometry::Cylinder => momentum.placed_at(rap, phi),
        _ => momentum,
    }
}

fn placed_kinematics_of(jet: &PseudoJet) -> Kinematics {
    Kinematics::new(jet.four_mom()).placed_at([jet.rap(), jet.phi()])
}

fn definition_of<'a>(
    known: &'a mut Vec<(Measure, JetDefinition)>,
    measure: &Measure,
) -> Result<&'a JetDefinition, Reason> {
    let position = known.iter().position(|(known, _)| known == measure);
    if position.is_none() {
        known.truncate(KEPT_DEFINITIONS - 1);
        known.insert(0, (*measure, define(measure).map_err(|_| Reason::Unsupported)?));
    }
    Ok(&known[position.unwrap_or(0)].1)
}

fn define(&Measure { geometry, weight, radius, .. }: &Measure) -> Result<JetDefinition, Error> {
    let p = match weight {
        Weight::Scale if geometry == Geometry::Sphere => return Ok(EeKt::new().into()),
        Weight::Scale => 1.0,
        Weight::One => 0.0,
        Weight::Inverse => -1.0,
        Weight::Power(p) => p,
    };
    Ok(match geometry {
        Geometry::Cylinder => GenKt::new(radius, p)?.into(),
        Geometry::Sphere => EeGenKt::new(radius, p)?.into(),
    })
}

/// FastJet's own code for a scheme other than E, whose rounding could not be copied in good faith.
/// Every pseudojet that passes through it has its coordinates.
struct Scheme<F> {
    methods: Methods,
    recombiner: DefaultRecombiner,
    jet_vtable: usize,
    flavour: PhantomData<fn() -> F>,
}

impl<F: Flavour> Scheme<F> {
    fn of(sequence: &Sequence<'_, F>, recombiner: DefaultRecombiner) -> Self {
        let jet_vtable = sequence.jets()[0].vtable();
        Self { methods: *sequence.methods, recombiner, jet_vtable, flavour: PhantomData }
    }

    fn object(&self, kinematics: Kinematics) -> objects::PseudoJet<F> {
        objects::PseudoJet::new(self.jet_vtable, kinematics)
    }

    fn preprocess_all(&self, particles: &mut [Kinematics]) -> Result<(), Reason> {
        for particle in particles {
            let mut object = self.object(*particle);
            // SAFETY: both are objects of the method's library, which has passed the rehearsal.
            unsafe {
                let recombiner = ptr::from_ref(&self.recombiner).cast();
                (self.methods.preprocess)(recombiner, ptr::from_mut(&mut object).cast());
            }
            *particle = object.kinematics().placed();
            // The pt² of a scaled particle would be lost on the way through our pseudojets.
            if particle.pt2 != Kinematics::new(particle.momentum).pt2 {
                return Err(Reason::Unsupported);
            }
        }
        Ok(())
    }
}

impl<F> std::fmt::Debug for Scheme<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.recombiner.fmt(f)
    }
}

impl<F: Flavour> Recombiner for Scheme<F> {
    fn description(&self) -> String {
        format!("FastJet's scheme {}", self.recombiner.scheme)
    }

    fn recombine(&self, a: &PseudoJet, b: &PseudoJet) -> PseudoJet {
        let [a, b] = [a, b].map(|parent| self.object(placed_kinematics_of(parent)));
        let mut merged = self.object(Kinematics::new([0.0; 4]));
        // SAFETY: all are objects of the method's library, which has passed the rehearsal.
        unsafe {
            let [a, b] = [&a, &b].map(|parent| ptr::from_ref(parent).cast());
            let recombiner = ptr::from_ref(&self.recombiner).cast();
            (self.methods.recombine)(recombiner, a, b, ptr::from_mut(&mut merged).cast());
        }
        pseudojet_of(&merged.kinematics().placed(), Geometry::Cylinder)
    }
}
