/// The first two moments, over repeats, of the number of ghosts in each pseudojet. They are whole
/// numbers, so a jet whose area never varies has an error of exactly 0.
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

    pub(super) fn areas(&self, ghost_area: f64) -> Vec<f64> {
        self.sums.iter().map(|&[sum, _]| sum as f64 / self.repeats as f64 * ghost_area).collect()
    }

    /// The standard errors of the areas, or none for a single repeat.
    pub(super) fn errors(&self, ghost_area: f64) -> Vec<f64> {
        let repeats = self.repeats;
        let error = |&[sum, sum_of_squares]: &[u64; 2]| {
            let variance = (repeats * sum_of_squares - sum * sum) as f64 / repeats.pow(2) as f64;
            (variance / (repeats - 1) as f64).sqrt() * ghost_area
        };
        if repeats > 1 { self.sums.iter().map(error).collect() } else { Vec::new() }
    }
}
