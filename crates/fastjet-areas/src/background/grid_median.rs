use super::grid::{self, TileGrid};
use super::{Background, QuantileRule, Rescaling, mass_excess};
use crate::AreaError;
use fastjet_core::{Error, PseudoJet, Selector, SixDigits};
use fastjet_strategies::locate;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Measures the background as the median of pt/area over rectangular tiles. It needs no
/// clustering, and is much the faster estimator.
///
/// The [crate's front page](crate) has an example.
#[doc(alias = "GridMedianBackgroundEstimator")]
#[derive(Clone, Debug)]
pub struct GridMedianEstimator {
    grid: TileGrid,
    /// The tile selector, and whether it keeps each tile of that grid.
    selection: Option<(Selector, Arc<[bool]>)>,
    rescaling: Option<Rescaling>,
}

impl GridMedianEstimator {
    /// The largest number of tiles.
    pub const MAX_TILES: u64 = grid::MAX_TILES;

    /// Tiles of about `size` by `size`, over |y| < `max_rap`.
    pub fn new(max_rap: f64, size: f64) -> Result<Self, AreaError> {
        Self::rectangular(-max_rap..=max_rap, size, size)
    }

    /// Tiles of about `height` in rapidity by `width` in azimuth, over the rapidities `rap`.
    pub fn rectangular(
        rap: RangeInclusive<f64>,
        height: f64,
        width: f64,
    ) -> Result<Self, AreaError> {
        TileGrid::new(rap, height, width).map(Self::over)
    }

    /// Tiles of about `size` by `size`, from the lowest rapidity of each event's particles to the
    /// highest, but not beyond |y| = 5.
    pub fn within_acceptance(size: f64) -> Result<Self, AreaError> {
        TileGrid::within_acceptance(size).map(Self::over)
    }

    fn over(grid: TileGrid) -> Self {
        Self { grid, selection: None, rescaling: None }
    }

    /// The same with only the tiles whose centre passes `selector`. As in FastJet, ρ_m and σ_m
    /// still use every tile.
    pub fn with_tile_selector(self, selector: &Selector) -> Result<Self, AreaError> {
        Ok(Self { selection: Some((selector.clone(), kept_tiles(&self.grid, selector)?)), ..self })
    }

    /// The same for a background of this shape.
    #[must_use]
    pub fn with_rescaling(self, rescaling: Rescaling) -> Self {
        Self { rescaling: Some(rescaling), ..self }
    }

    /// The height and width of a tile, adjusted so that they fill the range.
    pub fn tile_size(&self) -> (f64, f64) {
        self.grid.tile_size()
    }

    /// The estimator in FastJet's words.
    pub fn description(&self) -> String {
        let ((min, max), (height, width)) = (self.grid.rapidities().into_inner(), self.tile_size());
        let [min, max, height, width] = [min, max, height, width].map(SixDigits);
        let selection = self.selection.as_ref().map_or(String::new(), |(selector, _)| {
            format!(", good tiles are those that pass selector {selector}")
        });
        format!(
            "GridMedianBackgroundEstimator, with rectangular grid with rapidity extent \
             {min} < rap < {max}, tile size drap x dphi = {height} x {width}{selection}"
        )
    }

    /// Its tiles.
    #[doc(hidden)]
    pub fn grid(&self) -> &TileGrid {
        &self.grid
    }

    /// The keys that stand for it in a text, each after a comma.
    #[doc(hidden)]
    pub fn keys(&self) -> String {
        let tiles = self.selection.iter().map(|(selector, _)| format!(",tiles=[{selector}]"));
        self.grid.keys() + &Rescaling::key(self.rescaling.as_ref()) + &String::from_iter(tiles)
    }

    /// The background of the event with these particles.
    pub fn estimate(&self, particles: &[PseudoJet]) -> Result<Background, AreaError> {
        let grid = self.grid.fitted_to(particles);
        let [mut pts, mut excesses] = [(); 2].map(|()| vec![0.0; grid.n_tiles()]);
        for (index, (particle, point)) in particles.iter().zip(locate(particles)).enumerate() {
            if !particle.is_valid() {
                return Err(Error::InvalidParticle { index, momentum: particle.four_mom() }.into());
            }
            if let Some(tile) = grid.tile_of(point) {
                let (mut pt, mut excess) = (particle.pt(), mass_excess(particle));
                if self.rescaling.is_some() {
                    let shape = Rescaling::divisor(self.rescaling.as_ref(), particle)?;
                    (pt, excess) = (pt / shape, excess / shape);
                }
                pts[tile] += pt;
                excesses[tile] += excess;
            }
        }
        if let Some((selector, kept)) = &self.selection {
            let kept = if grid == self.grid { kept } else { &kept_tiles(&grid, selector)? };
            let mut kept = kept.iter();
            pts.retain(|_| kept.next() == Some(&true));
        }

        let ((height, width), n_used) = (grid.tile_size(), pts.len());
        let mean_area = height * width;
        let [(rho, sigma), (rho_m, sigma_m)] = [pts, excesses].map(|tiles| {
            let (median, spread) = QuantileRule::FastJet3.median_and_spread(tiles, 0.0);
            (median / mean_area, spread / mean_area.sqrt())
        });
        let rescaling = self.rescaling.clone();
        Ok(Background {
            rho,
            sigma,
            rho_m,
            sigma_m,
            mean_area,
            n_used,
            warnings: Vec::from_iter(
                grid.check_reach(particles).filter(|_| n_used == grid.n_tiles()),
            ),
            rescaling,
            ..Background::default()
        })
    }
}

/// Whether the centre of each tile passes `selector`.
fn kept_tiles(grid: &TileGrid, selector: &Selector) -> Result<Arc<[bool]>, AreaError> {
    let centres = grid.centres(TAU).map(|at| PseudoJet::from_pt_y_phi_m(1.0, at.y, at.phi, 0.0));
    let kept: Arc<[bool]> = centres.map(|at| selector.passes(&at)).collect::<Result<_, _>>()?;
    if !kept.contains(&true) {
        let range = selector.description();
        return Err(AreaError::EmptyRange { range, lacks: "holds the centre of no tile" });
    }
    Ok(kept)
}
