//! JetClu's seeds: groups of neighbouring towers of the CDF calorimeter.

use super::CdfJetClu;
use super::centroid::Centroid;
use crate::experiments::shared::{Axis, sorts};
use std::f64::consts::PI;

/// The polar angles, in degrees, of the edges of the rings in one half of the calorimeter.
const RING_EDGES: [f64; 23] = [
    3.0, 5.7, 8.4, 11.1, 13.8, 16.5, 19.2, 21.9, 24.6, 27.3, 30.0, 33.524, 36.822, 40.261, 43.614,
    47.436, 51.790, 56.735, 62.310, 68.516, 75.297, 82.526, 90.0,
];
const RINGS: u32 = 44;
const SECTORS: u32 = 24;

/// The edges of the rings in pseudorapidity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Calorimeter {
    max_eta: f64,
    backward_edges: [f64; 22],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    ring: u32,
    sector: u32,
}

#[derive(Clone, Copy)]
struct Tower<'a> {
    hits: &'a [(Cell, u32)],
    centroid: Centroid,
}

struct Precluster {
    founder: Axis,
    cells: Vec<Cell>,
    members: Vec<u32>,
}

impl Calorimeter {
    pub(super) fn new() -> Self {
        let eta = |degrees: f64| -libm::log(libm::tan(degrees * PI / 180.0 / 2.0));
        Self {
            max_eta: eta(RING_EDGES[0]),
            backward_edges: std::array::from_fn(|ring| eta(180.0 - RING_EDGES[ring + 1])),
        }
    }

    /// A particle beyond the last ring has no tower, so it never seeds, however hard it is.
    fn cell(&self, position: Axis) -> Option<Cell> {
        (position.u.abs() < self.max_eta).then(|| {
            let passed =
                self.backward_edges[..21].iter().filter(|&&edge| edge <= -position.u.abs());
            let from_the_end = passed.count() as u32;
            Cell {
                ring: if position.u <= 0.0 { from_the_end } else { RINGS - 1 - from_the_end },
                sector: (position.phi / 2.0 / PI * f64::from(SECTORS)) as u32 % SECTORS,
            }
        })
    }
}

impl Cell {
    fn distance2(self, other: Self) -> u32 {
        let sectors = self.sector.abs_diff(other.sector);
        self.ring.abs_diff(other.ring).pow(2) + sectors.min(SECTORS - sectors).pow(2)
    }
}

/// The members of each precluster, in the order in which they were founded.
pub(super) fn find(settings: &CdfJetClu, particles: &[Centroid]) -> Vec<Vec<u32>> {
    let hit = |(particle, index): (&Centroid, u32)| {
        Some((settings.calorimeter.cell(particle.axis)?, index))
    };
    let mut hits: Vec<_> = particles.iter().zip(0..).filter_map(hit).collect();
    hits.sort_unstable();

    let towers = hits.chunk_by(|a, b| a.0 == b.0).map(|hits| {
        let add = |sum: Centroid, &(_, index): &(Cell, u32)| sum.plus(particles[index as usize]);
        Tower { hits, centroid: hits.iter().fold(Centroid::default(), add) }
    });
    let mut seeds: Vec<_> = towers.filter(|t| t.centroid.et > settings.seed_threshold).collect();
    sorts::unstable_falling(&mut seeds, |tower| tower.centroid.et);

    let mut preclusters: Vec<Precluster> = Vec::new();
    for Tower { hits, centroid: Centroid { axis, .. } } in seeds {
        let (cell, members) = (hits[0].0, hits.iter().map(|&(_, index)| index));
        let host = preclusters.iter_mut().find(|Precluster { founder, cells, .. }| {
            ((axis.u - founder.u).abs() <= settings.radius)
                & (axis.delta_phi(*founder) <= settings.radius)
                && cells.iter().any(|other| other.distance2(cell) <= settings.adjacency_cut)
        });
        if let Some(host) = host {
            host.cells.push(cell);
            host.members.extend(members);
        } else {
            preclusters.push(Precluster {
                founder: axis,
                cells: vec![cell],
                members: members.collect(),
            });
        }
    }
    preclusters.into_iter().map(|precluster| precluster.members).collect()
}
