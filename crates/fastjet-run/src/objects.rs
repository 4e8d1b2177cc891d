//! FastJet's objects as they lie in memory, by the members that its headers declare.
//!
//! A second stage in C++ would have to be compiled against the headers of each build, and some builds
//! come without any, like the copy inside Delphes. These few structures serve 3.4 and 3.5 alike.
//! They are trusted only so far: a sequence is read once its members agree with each other, and
//! written only after the rehearsal.

use crate::arithmetic::Kinematics;
use crate::library::Methods;
use crate::plan::{Plan, Step};
use crate::tally::Reason;
use std::ffi::{c_int, c_long, c_void};
use std::hint::select_unpredictable as select;
use std::{ptr, slice};

/// What depends on whether FastJet was configured with `--enable-thread-safety`.
pub(crate) trait Flavour: Copy + 'static {
    /// The place of the count among the two words that a `SharedPtr` points to.
    const COUNT_WORD: usize;

    /// The last member of a `PseudoJet` with these kinematics.
    fn status_of(kinematics: &Kinematics) -> Self;

    /// Whether it leaves the question of stored coordinates to the azimuth.
    fn allows_coordinates(self) -> bool;
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Plain([c_int; 0]);

impl Flavour for Plain {
    const COUNT_WORD: usize = 1;

    fn status_of(_: &Kinematics) -> Self {
        Self([])
    }

    fn allows_coordinates(self) -> bool {
        true
    }
}

/// It is 1 once the rapidity and the azimuth are stored.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct ThreadSafe(c_int);

impl Flavour for ThreadSafe {
    const COUNT_WORD: usize = 0;

    fn status_of(kinematics: &Kinematics) -> Self {
        Self(kinematics.coordinates().is_some().into())
    }

    fn allows_coordinates(self) -> bool {
        self.0 == 1
    }
}

type SharedPtr = *mut c_long;

/// `std::vector`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Vector<T> {
    start: *mut T,
    end: *mut T,
    end_of_room: *mut T,
}

impl<T> Vector<T> {
    /// A view of `items`, with their spare capacity as its room.
    pub(crate) fn over(items: &mut Vec<T>) -> Self {
        let start = items.as_mut_ptr();
        let [end, end_of_room] = [items.len(), items.capacity()].map(|n| start.wrapping_add(n));
        Self { start, end, end_of_room }
    }

    /// Its length and its capacity, if the pointers can be those of a vector of `T`.
    fn sizes(&self) -> Option<(usize, usize)> {
        let count_to = |end: *mut T| {
            let bytes = end.addr().checked_sub(self.start.addr())?;
            (bytes % size_of::<T>() == 0).then_some(bytes / size_of::<T>())
        };
        let (length, capacity) = (count_to(self.end)?, count_to(self.end_of_room)?);
        let has_memory = !self.start.is_null() && self.start.is_aligned();
        (length <= capacity && (has_memory || capacity == 0)).then_some((length, capacity))
    }

    /// # Safety
    ///
    /// It is a vector of `T`.
    unsafe fn items<'a>(&self) -> &'a mut [T] {
        match self.sizes() {
            // SAFETY: as promised.
            Some((length @ 1.., _)) => unsafe { slice::from_raw_parts_mut(self.start, length) },
            _ => &mut [],
        }
    }

    /// # Safety
    ///
    /// It is a vector of `T` with room for another.
    unsafe fn push(&mut self, item: T) {
        // SAFETY: as promised.
        unsafe {
            self.end.write(item);
            self.end = self.end.add(1);
        }
    }
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct PseudoJet<F> {
    vtable: usize,
    structure: SharedPtr,
    user_info: SharedPtr,
    kinematics: Kinematics,
    pub(crate) history_index: c_int,
    pub(crate) user_index: c_int,
    status: F,
}

impl<F: Flavour> PseudoJet<F> {
    /// One without structure or user info, so that it needs no destructor.
    pub(crate) fn new(vtable: usize, kinematics: Kinematics) -> Self {
        let (structure, user_info) = (ptr::null_mut(), ptr::null_mut());
        let status = F::status_of(&kinematics);
        Self { vtable, structure, user_info, kinematics, history_index: -1, user_index: -1, status }
    }

    pub(crate) fn vtable(&self) -> usize {
        self.vtable
    }

    pub(crate) fn kinematics(&self) -> Kinematics {
        if self.status.allows_coordinates() { self.kinematics } else { self.kinematics.unplaced() }
    }
}

/// `JetDefinition::DefaultRecombiner`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct DefaultRecombiner {
    vtable: usize,
    pub(crate) scheme: c_int,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct JetDefinition {
    pub(crate) algorithm: c_int,
    pub(crate) radius: f64,
    pub(crate) extra_parameter: f64,
    pub(crate) strategy: c_int,
    plugin: [usize; 2],
    pub(crate) default_recombiner: DefaultRecombiner,
    pub(crate) own_recombiner: *const c_void,
    shared_recombiner: SharedPtr,
}

/// `ClusterSequence::history_element`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub(crate) struct Entry {
    parents: [c_int; 2],
    child: c_int,
    jet: c_int,
    distance: f64,
    max_distance: f64,
}

const BEAM: c_int = -1;
const INVALID: c_int = -3;

/// The first members of a `ClusterSequence`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Members<F> {
    vtable: usize,
    pub(crate) definition: JetDefinition,
    jets: Vector<PseudoJet<F>>,
    history: Vector<Entry>,
    pub(crate) prints_steps: u8,
    pub(crate) n_particles: c_int,
    radius: f64,
    radius2: f64,
    inverse_radius2: f64,
    pub(crate) total_energy: f64,
    pub(crate) strategy: c_int,
    algorithm: c_int,
    structure: SharedPtr,
}

impl<F> Members<F> {
    /// The same, with other vectors and without a structure to share.
    pub(crate) fn detached(self, jets: Vector<PseudoJet<F>>, history: Vector<Entry>) -> Self {
        Self { jets, history, structure: ptr::null_mut(), ..self }
    }

    /// Sets the definition, and the copies that a sequence keeps of it.
    pub(crate) fn define(&mut self, definition: JetDefinition) {
        let JetDefinition { algorithm, radius, strategy, .. } = definition;
        (self.algorithm, self.radius, self.strategy) = (algorithm, radius, strategy);
        (self.radius2, self.inverse_radius2) = (radius * radius, 1.0 / (radius * radius));
        self.definition = definition;
    }

    /// Whether the members that repeat each other do. In another layout they would not.
    fn are_consistent(&self) -> bool {
        let JetDefinition { algorithm, radius, strategy, .. } = self.definition;
        (self.algorithm, self.radius, self.strategy) == (algorithm, radius, strategy)
            && (self.radius2, self.inverse_radius2) == (radius * radius, 1.0 / (radius * radius))
            && self.jets.sizes().is_some()
            && matches!(self.history.sizes(), Some((0, _)))
    }
}

/// A `ClusterSequence` of the known layout, which nothing else is using.
pub(crate) struct Sequence<'a, F> {
    members: *mut Members<F>,
    pub(crate) methods: &'a Methods,
}

impl<'a, F: Flavour> Sequence<'a, F> {
    /// `None` if the object does not look like a sequence that is about to be clustered.
    ///
    /// # Safety
    ///
    /// It is a `ClusterSequence` of the library of `methods`, and outlives the result.
    pub(crate) unsafe fn new(members: *mut Members<F>, methods: &'a Methods) -> Option<Self> {
        let sequence = Self { members, methods };
        // With another size of PseudoJet, something else would lie where the next one starts.
        let is_one_class = |pair: &[PseudoJet<F>]| pair[0].vtable == pair[1].vtable;
        let is_known =
            sequence.members().are_consistent() && sequence.jets().windows(2).all(is_one_class);
        is_known.then_some(sequence)
    }

    pub(crate) fn members(&self) -> &Members<F> {
        // SAFETY: the object is larger than these members, and any bytes are valid for them.
        unsafe { &*self.members }
    }

    pub(crate) fn jets(&self) -> &[PseudoJet<F>] {
        // SAFETY: `new` has found the vector where it belongs.
        unsafe { self.members().jets.items() }
    }

    pub(crate) fn history(&self) -> &[Entry] {
        // SAFETY: the same.
        unsafe { self.members().history.items() }
    }

    /// The strategy that FastJet takes for `Best`.
    pub(crate) fn best_strategy(&self) -> c_int {
        // SAFETY: it is a method of this object.
        unsafe { (self.methods.best_strategy)(self.members.cast()) }
    }

    /// Lets FastJet cluster it, through `original`.
    pub(crate) fn cluster_by(&mut self, original: crate::library::Cluster) {
        // SAFETY: the same.
        unsafe { original(self.members.cast()) }
    }

    /// Leaves it as FastJet's own clustering would. `plan` must be that of its particles.
    pub(crate) fn write(&mut self, plan: &Plan, strategy: c_int) -> Result<(), Reason> {
        let count = self.jets().len();
        assert!(count > 0 && plan.steps().len() == count && plan.jets().len() <= 2 * count);
        // SAFETY: the methods are this object's. No more is pushed than there is room for, and each
        // copy of the pointer to the structure is counted.
        unsafe {
            (self.methods.fill_initial_history)(self.members.cast());
            let Members { jets, history, structure, .. } = &mut *self.members;
            let has_room = |sizes| matches!(sizes, Some((n, room)) if n == count && room >= 2 * n);
            if !(has_room(jets.sizes()) && has_room(history.sizes())) {
                history.end = history.start;
                return Err(crate::library::step_aside("it makes no room for a history"));
            }

            // Each array is written once, in order: in a large event they do not fit the cache.
            let mut planned = plan.jets().iter().zip(plan.links());
            let particles = jets.items().iter_mut().zip(history.items());
            for ((jet, entry), (kinematics, link)) in particles.zip(&mut planned) {
                (jet.kinematics, jet.status) = (*kinematics, F::status_of(kinematics));
                entry.child = link.child as c_int;
            }
            let vtable = jets.items()[0].vtable;
            for (&kinematics, link) in planned {
                let (structure, history_index) = (*structure, link.entry as c_int);
                jets.push(PseudoJet {
                    structure,
                    history_index,
                    ..PseudoJet::new(vtable, kinematics)
                });
            }
            if !structure.is_null() {
                *structure.add(F::COUNT_WORD) += (plan.jets().len() - count) as c_long;
            }
            entries_of(plan).for_each(|entry| history.push(entry));
            (*self.members).strategy = strategy;
            (self.methods.update_structure_use_count)(self.members.cast());
        }
        Ok(())
    }
}

/// The entry of each step.
fn entries_of(plan: &Plan) -> impl Iterator<Item = Entry> {
    let (links, mut next_jet, mut max_distance) = (plan.links(), plan.steps().len(), 0.0);
    let entry_of = move |jet: u32| links[jet as usize].entry as c_int;
    plan.steps().iter().map(move |&Step { first, second, distance }| {
        max_distance = if distance > max_distance { distance } else { max_distance };
        // A branch on the kind of step would be mispredicted.
        let (is_merge, made) = (second.is_some(), next_jet.min(links.len() - 1));
        let merge = [entry_of(second.unwrap_or(first)), links[made].child as c_int, made as c_int];
        let second = select(is_merge, merge[0], BEAM);
        let [child, jet] = [merge[1], merge[2]].map(|index| select(is_merge, index, INVALID));
        next_jet += usize::from(is_merge);
        // Older jets have the earlier entries, so the parents are in order.
        Entry { parents: [entry_of(first), second], child, jet, distance, max_distance }
    })
}
