use super::{Background, QuantileRule, Rescaling, mass_excess};
use crate::AreaError;
use fastjet_core::{Error, PseudoJet, Selector, SixDigits, check_parameter};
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
    min_rap: f64,
    max_rap: f64,
    rows: usize,
    columns: usize,
    /// The tile selector's description, and whether it keeps each tile.
    selection: Option<(String, Arc<[bool]>)>,
    rescaling: Option<Rescaling>,
}

impl GridMedianEstimator {
    /// The largest number of tiles.
    pub const MAX_TILES: u64 = 1_000_000;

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
        let rows = ((max_rap - min_rap) / height + 0.5).floor().max(1.0);
        let columns = (TAU / width + 0.5).floor();
        AreaError::check_count("tiles", rows * columns, Self::MAX_TILES, "raise their size")?;
        let (rows, columns) = (rows as usize, columns as usize);
        Ok(Self { min_rap, max_rap, rows, columns, selection: None, rescaling: None })
    }

    /// The same with only the tiles whose centre passes `selector`. As in FastJet, ρ_m and σ_m
    /// still use every tile.
    pub fn with_tile_selector(self, selector: &Selector) -> Result<Self, AreaError> {
        let (height, width) = self.tile_size();
        let passes = |tile| {
            let (row, column) = ((tile / self.columns) as f64, (tile % self.columns) as f64);
            let (y, phi) = (self.min_rap + (row + 0.5) * height, (column + 0.5) * width);
            selector.passes(&PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0))
        };
        let kept: Arc<[bool]> = (0..self.n_tiles()).map(passes).collect::<Result<_, _>>()?;
        let range = selector.description();
        if !kept.contains(&true) {
            return Err(AreaError::EmptyRange { range, lacks: "holds the centre of no tile" });
        }
        Ok(Self { selection: Some((range, kept)), ..self })
    }

    /// The same for a background of this shape.
    #[must_use]
    pub fn with_rescaling(self, rescaling: Rescaling) -> Self {
        Self { rescaling: Some(rescaling), ..self }
    }

    /// The height and width of a tile, adjusted so that they fill the range.
    pub fn tile_size(&self) -> (f64, f64) {
        ((self.max_rap - self.min_rap) / self.rows as f64, TAU / self.columns as f64)
    }

    /// The estimator in FastJet's words.
    pub fn description(&self) -> String {
        let (height, width) = self.tile_size();
        let [min, max, height, width] = [self.min_rap, self.max_rap, height, width].map(SixDigits);
        let selection = self.selection.as_ref().map_or(String::new(), |(selector, _)| {
            format!(", good tiles are those that pass selector {selector}")
        });
        format!(
            "GridMedianBackgroundEstimator, with rectangular grid with rapidity extent \
             {min} < rap < {max}, tile size drap x dphi = {height} x {width}{selection}"
        )
    }

    /// The background of the event with these particles.
    pub fn estimate(&self, particles: &[PseudoJet]) -> Result<Background, AreaError> {
        let [mut pts, mut excesses] = [(); 2].map(|()| vec![0.0; self.n_tiles()]);
        for (index, particle) in particles.iter().enumerate() {
            if !particle.is_valid() {
                return Err(Error::InvalidParticle { index, momentum: particle.four_mom() }.into());
            }
            if let Some(tile) = self.tile_of(particle) {
                let shape = Rescaling::divisor(self.rescaling.as_ref(), particle)?;
                pts[tile] += particle.pt() / shape;
                excesses[tile] += mass_excess(particle) / shape;
            }
        }
        if let Some((_, kept)) = &self.selection {
            let mut kept = kept.iter();
            pts.retain(|_| kept.next() == Some(&true));
        }

        let ((height, width), n_used) = (self.tile_size(), pts.len());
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
            rescaling,
            ..Background::default()
        })
    }

    /// The number of tiles.
    #[doc(hidden)]
    pub fn n_tiles(&self) -> usize {
        self.rows * self.columns
    }

    /// The tile that a particle is in, row by row. The pile-up tools share this grid.
    #[doc(hidden)]
    pub fn tile_of(&self, particle: &PseudoJet) -> Option<usize> {
        let rows = self.rows as f64;
        let row = (particle.rap() - self.min_rap) * (rows / (self.max_rap - self.min_rap));
        (0.0..rows).contains(&row).then(|| {
            let column = (particle.phi() * (self.columns as f64 / TAU)) as usize % self.columns;
            row as usize * self.columns + column
        })
    }
}
