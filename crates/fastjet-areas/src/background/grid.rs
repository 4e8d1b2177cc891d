use super::acceptance::{WIDEST, acceptance, check_reach};
use crate::{AreaError, AreaWarning};
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_geometry::Point;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

pub(super) const MAX_TILES: u64 = 1_000_000;

/// Equal tiles over a band of rapidity, numbered row by row. The pile-up tools share them.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TileGrid {
    min_rap: f64,
    max_rap: f64,
    rows: usize,
    columns: usize,
    /// The height and width that were asked for.
    size: (f64, f64),
    /// Whether the rows are laid anew for each event.
    is_fitted: bool,
}

impl TileGrid {
    /// Tiles of about `height` in rapidity by `width` in azimuth, over the rapidities `rap`.
    pub fn new(rap: RangeInclusive<f64>, height: f64, width: f64) -> Result<Self, AreaError> {
        let (min_rap, max_rap) = rap.into_inner();
        for (name, edge) in [("rapmax", max_rap), ("rapmin", min_rap)] {
            check_parameter(name, edge, edge.abs() <= 100.0, "at most 100 in size")?;
        }
        check_parameter("size", height, height > 0.0, "positive")?;
        check_parameter("size", width, width > 0.0 && width <= 2.0 * TAU, "from 0 to 4 pi")?;
        if max_rap <= min_rap + f64::EPSILON {
            let range = format!("{min_rap} < rap < {max_rap}");
            return Err(AreaError::EmptyRange { range, lacks: "has no area" });
        }
        let (rows, columns) = (count_rows(max_rap - min_rap, height), (TAU / width + 0.5).floor());
        AreaError::check_count("tiles", rows * columns, MAX_TILES, "raise their size")?;
        let (rows, columns) = (rows as usize, columns as usize);
        Ok(Self { min_rap, max_rap, rows, columns, size: (height, width), is_fitted: false })
    }

    /// Tiles of about `size` by `size`, which are [fitted](Self::fitted_to) to each event.
    pub fn within_acceptance(size: f64) -> Result<Self, AreaError> {
        Ok(Self { is_fitted: true, ..Self::new(-WIDEST..=WIDEST, size, size)? })
    }

    /// The tiles for the event with these particles.
    #[must_use]
    pub fn fitted_to(self, particles: &[PseudoJet]) -> Self {
        if !self.is_fitted {
            return self;
        }
        let (min_rap, max_rap) = acceptance(particles).into_inner();
        Self { min_rap, max_rap, rows: count_rows(max_rap - min_rap, self.size.0) as usize, ..self }
    }

    /// Warns if they reach far beyond the particles.
    pub fn check_reach(&self, particles: &[PseudoJet]) -> Option<AreaWarning> {
        check_reach(self.rapidities(), particles)
    }

    /// The rapidities that they cover.
    pub fn rapidities(&self) -> RangeInclusive<f64> {
        self.min_rap..=self.max_rap
    }

    /// The keys that stand for them in a text, each after a comma.
    pub fn keys(&self) -> String {
        let Self { min_rap, max_rap, size: (height, width), is_fitted, .. } = *self;
        let size = if height == width { format!("{height}") } else { format!("{height}:{width}") };
        match (is_fitted, min_rap == -max_rap) {
            (true, _) => format!(",size={size},rapmax=auto"),
            (_, true) => format!(",size={size},rapmax={max_rap}"),
            _ => format!(",size={size},rapmin={min_rap},rapmax={max_rap}"),
        }
    }

    /// The number of tiles.
    pub fn n_tiles(&self) -> usize {
        self.rows * self.columns
    }

    /// The height and width of a tile, adjusted so that they fill the range.
    pub fn tile_size(&self) -> (f64, f64) {
        ((self.max_rap - self.min_rap) / self.rows as f64, TAU / self.columns as f64)
    }

    /// The centre of each tile, where the columns share out `turn`.
    pub fn centres(&self, turn: f64) -> impl Iterator<Item = Point> + use<> {
        let Self { min_rap, rows, columns, .. } = *self;
        let (height, width) = (self.tile_size().0, turn / columns as f64);
        (0..rows).flat_map(move |row| {
            let y = min_rap + (row as f64 + 0.5) * height;
            (0..columns).map(move |column| Point { y, phi: (column as f64 + 0.5) * width })
        })
    }

    /// The tile that a point is in.
    #[inline]
    pub fn tile_of(&self, point: Point) -> Option<usize> {
        let rows = self.rows as f64;
        let row = (point.y - self.min_rap) * (rows / (self.max_rap - self.min_rap));
        let column = (point.phi * (self.columns as f64 / TAU)) as u32 as usize;
        let column = if column < self.columns { column } else { 0 };
        (0.0..rows).contains(&row).then(|| row as u32 as usize * self.columns + column)
    }
}

fn count_rows(extent: f64, height: f64) -> f64 {
    (extent / height + 0.5).floor().max(1.0)
}
