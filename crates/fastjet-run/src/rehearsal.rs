//! Clustering a copy of a sequence, to compare with what FastJet makes of the same particles.

use crate::arithmetic::Kinematics;
use crate::library::{Cluster, Methods, step_aside};
use crate::objects::{Entry, Flavour, Members, PseudoJet, Sequence, Vector};
use crate::plan::Plan;
use crate::request::{E_SCHEME, EE_KT, KT, PLAIN, Request};
use crate::tally::Reason;
use std::ptr;

/// The members of a `ClusterSequence`, with zeros for the rest: no extras and no tiles.
#[repr(C)]
struct Object<F>(Members<F>, [u64; 128]);

/// A `ClusterSequence` in our memory, which shares nothing with the program's.
pub(crate) struct Understudy<'a, F> {
    object: Box<Object<F>>,
    methods: &'a Methods,
    _vectors: (Vec<PseudoJet<F>>, Vec<Entry>),
}

impl<'a, F: Flavour> Understudy<'a, F> {
    /// One with the definition and the particles of `model`.
    pub(crate) fn of(model: &Sequence<'a, F>) -> Self {
        let particles = model.jets().iter().map(|jet| (jet.kinematics(), jet.user_index));
        Self::with(model, particles)
    }

    fn with(
        model: &Sequence<'a, F>,
        particles: impl ExactSizeIterator<Item = (Kinematics, i32)>,
    ) -> Self {
        // FastJet asks for room for twice the particles. With less, it would free our memory.
        let room = 4 * particles.len();
        let (mut jets, mut history) = (Vec::with_capacity(room), Vec::with_capacity(room));
        jets.extend(particles.map(|(kinematics, user_index)| {
            let mut jet = PseudoJet::new(model.jets()[0].vtable(), kinematics);
            jet.user_index = user_index;
            jet
        }));
        let members = model.members().detached(Vector::over(&mut jets), Vector::over(&mut history));
        let object = Box::new(Object(members, [0; 128]));
        Self { object, methods: model.methods, _vectors: (jets, history) }
    }

    /// It can be had once, before it is clustered.
    pub(crate) fn sequence(&mut self) -> Result<Sequence<'_, F>, Reason> {
        // SAFETY: it is a copy of a sequence of that library, and is borrowed for as long.
        unsafe { Sequence::new(ptr::from_mut(&mut *self.object).cast(), self.methods) }
            .ok_or(Reason::UnknownBuild)
    }
}

/// Shows that this library and FastJet leave the same bits, on both geometries. They do not if FastJet
/// was compiled to fuse multiplications and additions, say, or has been patched.
pub(crate) fn hold<F: Flavour>(model: &Sequence<'_, F>, original: Cluster) -> Result<(), Reason> {
    let agrees = |algorithm, radius| -> Result<bool, Reason> {
        let mut definition = model.members().definition;
        (definition.algorithm, definition.radius, definition.strategy) = (algorithm, radius, PLAIN);
        definition.default_recombiner.scheme = E_SCHEME;
        let [mut theirs, mut ours] = [(); 2].map(|()| {
            let mut understudy = Understudy::with(model, (0..48).map(|i| (particle(i), i)));
            understudy.object.0.define(definition);
            understudy
        });
        let (mut theirs, mut ours) = (theirs.sequence()?, ours.sequence()?);
        let (request, mut plan) = (Request::of(&ours)?, Plan::default());
        plan.make(&ours, &request, false)?;
        ours.write(&plan, request.strategy)?;
        theirs.cluster_by(original);
        Ok(difference(&ours, &theirs).is_none())
    };
    match (agrees(KT, 0.9), agrees(EE_KT, 4.0)) {
        (Ok(true), Ok(true)) => Ok(()),
        _ => Err(step_aside("a trial event did not come out the same to the bit")),
    }
}

/// One of a series of momenta without any pattern.
fn particle(number: i32) -> Kinematics {
    let [px, py, pz] =
        [1.1, 2.3, 3.7].map(|rate| 9.0 * (rate * f64::from(number * number + 1)).sin());
    Kinematics::new([px, py, pz, (px * px + py * py + pz * pz + 0.02).sqrt()])
}

/// The first thing that a program could tell two clustered sequences apart by.
pub(crate) fn difference<F: Flavour>(
    ours: &Sequence<'_, F>,
    theirs: &Sequence<'_, F>,
) -> Option<String> {
    fn first<T: PartialEq + std::fmt::Debug>(
        name: &str,
        ours: impl Iterator<Item = T>,
        theirs: impl Iterator<Item = T>,
    ) -> Option<String> {
        let (index, (ours, theirs)) = ours.zip(theirs).enumerate().find(|(_, (a, b))| a != b)?;
        Some(format!("{name} {index} is {ours:?} here, and {theirs:?} in FastJet"))
    }
    let entries = |sequence: &Sequence<'_, F>| sequence.history().to_vec().into_iter();
    let jet = |jet: &PseudoJet<F>| (jet.kinematics().placed(), jet.history_index, jet.user_index);
    let summary = |sequence: &Sequence<'_, F>| {
        let Members { n_particles, total_energy, strategy, .. } = *sequence.members();
        let sizes = [sequence.jets().len(), sequence.history().len()].map(|size| size as f64);
        [n_particles.into(), total_energy, strategy.into(), sizes[0], sizes[1]].into_iter()
    };
    first("history entry", entries(ours), entries(theirs))
        .or_else(|| first("pseudojet", ours.jets().iter().map(jet), theirs.jets().iter().map(jet)))
        .or_else(|| {
            first(
                "of (particles, Q, strategy, pseudojets, entries), item",
                summary(ours),
                summary(theirs),
            )
        })
}
