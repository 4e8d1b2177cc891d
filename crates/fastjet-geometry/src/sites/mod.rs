//! Points in columns, each remembering its nearest neighbour.

mod scan;

use crate::Point;

/// Scans read this many slots at a time, so as many vacant ones follow the last.
const BATCH: usize = 8;

/// The y of a vacant slot. It is infinitely far from everything, so scans need not test for it.
const VACANT: f64 = f64::INFINITY;

/// A point that takes part in a search for neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Site<P = Point> {
    /// Where it is.
    pub point: P,
    /// What it is called. Of equally near sites, a search finds the one with the lowest id.
    pub id: u32,
    /// The factor between its neighbour's distance and its [`key`](Self::key).
    pub weight: f64,
    /// What the last search found.
    pub neighbour: Neighbour,
}

impl<P> Site<P> {
    /// The weighted distance to its neighbour.
    #[inline(always)]
    pub fn key(&self) -> f64 {
        self.weight * self.neighbour.distance2
    }
}

/// The outcome of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbour {
    /// The id of the nearest site, or [`NOBODY`](Self::NOBODY).
    pub id: u32,
    /// The squared distance to that site, or the limit of a search that found nobody.
    pub distance2: f64,
}

impl Neighbour {
    /// The id of no site.
    pub const NOBODY: u32 = u32::MAX;
}

/// The memory of a set of [`Sites`].
#[derive(Clone, Debug, Default)]
pub struct SiteColumns {
    /// In the order of the fields of [`Sites`].
    columns: [Vec<f64>; 6],
    spare: Vec<f64>,
}

impl SiteColumns {
    /// Starts afresh with `count` vacant slots.
    #[inline]
    pub fn reset(&mut self, count: usize) {
        self.columns[0].clear();
        self.grow(count);
    }

    /// Adds vacant slots, up to `count` in all.
    pub fn grow(&mut self, count: usize) {
        for column in &mut self.columns {
            column.resize(count + BATCH, VACANT);
        }
    }

    /// Keeps only the sites in the slots that `order` lists, in that order.
    pub fn rearrange(&mut self, order: &[u32]) {
        for column in &mut self.columns {
            let old = column.as_slice();
            self.spare.clear();
            self.spare.reserve_exact(old.len());
            self.spare.extend(order.iter().map(move |&slot| old[slot as usize]));
            self.spare.extend([VACANT; BATCH]);
            std::mem::swap(column, &mut self.spare);
        }
    }

    /// The sites.
    #[inline(always)]
    pub fn sites(&mut self) -> Sites<'_> {
        // With columns of one known length, a single bounds check serves them all.
        let [y, phi, weight, id, distance2, neighbour] = &mut self.columns;
        let len = y.len();
        Sites {
            y,
            phi: &mut phi[..len],
            weight: &mut weight[..len],
            id: &mut id[..len],
            distance2: &mut distance2[..len],
            neighbour: &mut neighbour[..len],
        }
    }
}

/// Numbered slots, each vacant or holding a [`Site`].
#[derive(Debug)]
pub struct Sites<'a> {
    y: &'a mut [f64],
    phi: &'a mut [f64],
    weight: &'a mut [f64],
    id: &'a mut [f64],
    distance2: &'a mut [f64],
    neighbour: &'a mut [f64],
}

/// Ids travel in the bits of floats, so that all columns are alike. No arithmetic touches them.
#[inline(always)]
fn pack(id: u32) -> f64 {
    f64::from_bits(id.into())
}

#[inline(always)]
fn unpack(id: f64) -> u32 {
    id.to_bits() as u32
}

impl Sites<'_> {
    /// The number of slots.
    #[inline(always)]
    pub fn slots(&self) -> usize {
        self.y.len().saturating_sub(BATCH)
    }

    /// The y of each slot, which is infinite if it is vacant.
    #[inline(always)]
    pub fn y(&self) -> &[f64] {
        &self.y[..self.slots()]
    }

    /// The φ of each slot.
    #[inline(always)]
    pub fn phi(&self) -> &[f64] {
        &self.phi[..self.slots()]
    }

    /// Whether a slot is vacant.
    #[inline(always)]
    pub fn is_vacant(&self, slot: usize) -> bool {
        self.y[slot] == VACANT
    }

    /// The site in a slot. Vacating the slot changes only its point.
    #[inline(always)]
    pub fn get(&self, slot: usize) -> Site {
        Site {
            point: Point { y: self.y[slot], phi: self.phi[slot] },
            id: unpack(self.id[slot]),
            weight: self.weight[slot],
            neighbour: Neighbour {
                id: unpack(self.neighbour[slot]),
                distance2: self.distance2[slot],
            },
        }
    }

    /// Puts a site in a slot.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, site: Site) {
        self.y[slot] = site.point.y;
        self.phi[slot] = site.point.phi;
        self.id[slot] = pack(site.id);
        self.weight[slot] = site.weight;
        self.set_neighbour(slot, site.neighbour);
    }

    /// Fills `N` slots from `first` on with sites whose ids are their slots.
    #[inline(always)]
    pub fn set_batch<const N: usize>(&mut self, first: usize, batch: [[f64; N]; 3]) {
        let [y, phi, weight] = batch;
        let slots = first..first + N;
        self.y[slots.clone()].copy_from_slice(&y);
        self.phi[slots.clone()].copy_from_slice(&phi);
        self.weight[slots.clone()].copy_from_slice(&weight);
        for (id, slot) in self.id[slots.clone()].iter_mut().zip(slots) {
            *id = f64::from_bits(slot as u64);
        }
    }

    /// Changes the neighbour of the site in a slot.
    #[inline(always)]
    pub fn set_neighbour(&mut self, slot: usize, neighbour: Neighbour) {
        self.distance2[slot] = neighbour.distance2;
        self.neighbour[slot] = pack(neighbour.id);
    }

    /// Empties a slot.
    #[inline(always)]
    pub fn vacate(&mut self, slot: usize) {
        self.y[slot] = VACANT;
    }
}
