/// A set of particles that can be replaced without clearing it.
pub(crate) struct Marks {
    stamps: Vec<u64>,
    current: u64,
}

impl Marks {
    pub(crate) fn new(n_particles: usize) -> Self {
        Self { stamps: vec![0; n_particles], current: 1 }
    }

    pub(crate) fn replace(&mut self, particles: impl IntoIterator<Item = u32>) {
        self.current += 1;
        for particle in particles {
            self.insert(particle);
        }
    }

    /// Returns whether the particle is new to the set.
    #[inline]
    pub(crate) fn insert(&mut self, particle: u32) -> bool {
        std::mem::replace(&mut self.stamps[particle as usize], self.current) != self.current
    }

    #[inline]
    pub(crate) fn contains(&self, particle: u32) -> bool {
        self.stamps[particle as usize] == self.current
    }
}
