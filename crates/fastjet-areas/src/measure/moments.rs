/// The first two moments, over repeats, of the number of ghosts in each pseudojet. They are whole
/// numbers, so a jet whose area never varies has an error of exactly 0.
#[derive(Debug)]
pub(super) struct Moments {
    sums: Vec<[u64; 2]>,
    repeats: u64,
}

impl Moments {
    pub(super) fn new(pseudojets: usize) -> Self {
        Self { sums: vec![[0; 2]; pseudojets], repeats: 0 }
    }

    pub(super) fn add_repeat(&mut self, ghosts: &[u32]) {
        for ([sum, sum_of_squares], &ghosts) in self.sums.iter_mut().zip(ghosts) {
            *sum += u64::from(ghosts);
            *sum_of_squares += u64::from(ghosts).pow(2);
        }
        self.repeats += 1;
    }

    pub(super) fn area(&self, index: usize, ghost_area: f64) -> f64 {
        self.sums[index][0] as f64 / self.repeats as f64 * ghost_area
    }

    /// The standard error of that area, which is 0 for a single repeat.
    pub(super) fn error(&self, index: usize, ghost_area: f64) -> f64 {
        let ([sum, sum_of_squares], repeats @ 2..) = (self.sums[index], self.repeats) else {
            return 0.0;
        };
        let variance = (repeats * sum_of_squares - sum * sum) as f64 / repeats.pow(2) as f64;
        (variance / (repeats - 1) as f64).sqrt() * ghost_area
    }
}
