use rustc_hash::FxHashMap;

/// Bounds the memory that a dense event takes. Forgetting costs only time.
const MAX_ENTRIES: usize = 400_000;

/// Remembers the cone around each axis. Seeds near one another soon fall onto the same path.
pub(crate) struct Memo<const N: usize, T>(FxHashMap<[u64; N], T>);

impl<const N: usize, T: Copy> Memo<N, T> {
    pub(crate) fn new(n_particles: usize) -> Self {
        let capacity = MAX_ENTRIES.min(2 * n_particles);
        Self(FxHashMap::with_capacity_and_hasher(capacity, Default::default()))
    }

    #[inline]
    pub(crate) fn get_or(&mut self, axis: [f64; N], compute: impl FnOnce() -> T) -> T {
        if self.0.len() >= MAX_ENTRIES {
            self.0.clear();
        }
        *self.0.entry(exact_key(axis)).or_insert_with(compute)
    }
}

/// A key for hashing that is the same for numbers that compare equal, 0 and −0 included.
#[inline]
pub(crate) fn exact_key<const N: usize>(numbers: [f64; N]) -> [u64; N] {
    numbers.map(|number| (number + 0.0).to_bits())
}
