use super::{exclusive_jets_after, run_stage};
use fastjet_core::{
    Error, ExclusiveJets, JetAlgorithm, JetDefinition, PseudoJet, Recorder, Selector, SixDigits,
    check_parameter,
};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// Sums the particles in each tile of a rectangular grid, like the towers of a calorimeter.
///
/// The tiles are the jets, unless another definition [follows](Self::followed_by). Particles beyond
/// the grid stay unclustered.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::GridJet;
///
/// let particles = [0.1, 0.4, 0.6, 3.0].map(|y| PseudoJet::from_pt_y_phi_m(10.0, y, 1.0, 0.0));
/// let sequence = JetDefinition::new(GridJet::new(2.5, 0.5)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 2);
/// assert_eq!(sequence.unclustered_particles().len(), 1);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "GridJetPlugin")]
#[derive(Clone, Debug)]
pub struct GridJet {
    rows: Axis,
    columns: Axis,
    selector: Option<Selector>,
    follow_up: Option<JetDefinition>,
}

/// An interval cut into equal bins.
#[derive(Clone, Debug)]
struct Axis {
    extent: Range<f64>,
    requested_size: f64,
    bins: f64,
}

impl Axis {
    fn new(name: &'static str, extent: Range<f64>, requested_size: f64) -> Result<Self, Error> {
        let bins = ((extent.end - extent.start) / requested_size + 0.5).floor().max(1.0);
        let allowed = "positive, and give at most 1e9 tiles in each direction";
        check_parameter(name, requested_size, requested_size > 0.0 && bins <= 1e9, allowed)?;
        Ok(Self { extent, requested_size, bins })
    }

    fn size(&self) -> f64 {
        (self.extent.end - self.extent.start) / self.bins
    }

    /// The position of `x` in units of a bin. Dividing by the size would differ on the edges.
    fn position(&self, x: f64) -> f64 {
        (x - self.extent.start) * (self.bins / (self.extent.end - self.extent.start))
    }

    fn centre(&self, bin: u32) -> f64 {
        (f64::from(bin) + 0.5) * self.size() + self.extent.start
    }
}

/// A row and a column.
type Tile = (u32, u32);

impl GridJet {
    /// A grid out to rapidity ±`ymax`, whose tiles are as near as they can be to squares of `size`.
    pub fn new(ymax: f64, size: f64) -> Result<Self, Error> {
        check_parameter("ymax", ymax, ymax > 0.0, "positive")?;
        Self::rectangular(-ymax..ymax, size, size)
    }

    /// A grid over these rapidities, with tiles as near as they can be to `size` in rapidity by
    /// `phi_size`, which must be at most 4π.
    pub fn rectangular(rap: Range<f64>, size: f64, phi_size: f64) -> Result<Self, Error> {
        check_parameter("ymin", rap.start, true, "a finite number")?;
        check_parameter("ymax", rap.end, rap.end > rap.start, "finite, and above ymin")?;
        let rows = Axis::new("size", rap, size)?;
        check_parameter("the size in phi", phi_size, phi_size <= 2.0 * TAU, "at most 4 pi")?;
        let columns = Axis::new("the size in phi", 0.0..TAU, phi_size)?;
        Ok(Self { rows, columns, selector: None, follow_up: None })
    }

    /// The same grid, on which only tiles whose centres pass `selector` become jets. As in FastJet,
    /// a definition that follows gets every tile regardless.
    ///
    /// # Errors
    ///
    /// If the selector cannot judge a tile on its own.
    pub fn with_tile_selector(self, selector: Selector) -> Result<Self, Error> {
        let grid = Self { selector: Some(selector), ..self };
        grid.is_selected((0, 0))?;
        Ok(grid)
    }

    /// The same grid, whose occupied tiles are then clustered by `definition`.
    #[must_use]
    pub fn followed_by(self, definition: JetDefinition) -> Self {
        Self { follow_up: Some(definition), ..self }
    }

    fn tile_of(&self, particle: &PseudoJet) -> Option<Tile> {
        let (row, column) =
            (self.rows.position(particle.rap()), self.columns.position(particle.phi()));
        let is_inside = particle.rap() >= self.rows.extent.start && row < self.rows.bins;
        is_inside.then(|| (row as u32, column as u32 % self.columns.bins as u32))
    }

    fn is_selected(&self, (row, column): Tile) -> Result<bool, Error> {
        let Some(selector) = &self.selector else { return Ok(true) };
        let (y, phi) = (self.rows.centre(row), self.columns.centre(column));
        let centre = PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0);
        selector.passes(&centre).map_err(|error| Error::Algorithm(error.into()))
    }
}

impl JetAlgorithm for GridJet {
    fn description(&self) -> String {
        let Range { start, end } = self.rows.extent;
        let [start, end, height, width] =
            [start, end, self.rows.size(), self.columns.size()].map(SixDigits);
        let mut text = format!(
            "GridJetPlugin plugin with rectangular grid with rapidity extent {start} < rap < {end}, \
             tile size drap x dphi = {height} x {width}"
        );
        if let Some(selector) = &self.selector {
            text += &format!(", good tiles are those that pass selector {selector}");
        }
        if let Some(definition) = &self.follow_up {
            text += &format!(", followed by {}", definition.description());
        }
        text
    }

    fn spec(&self) -> String {
        let Self { rows, columns, selector, follow_up } = self;
        let mut spec = format!("gridjet,ymax={},size={}", rows.extent.end, rows.requested_size);
        if rows.extent.start != -rows.extent.end {
            spec += &format!(",ymin={}", rows.extent.start);
        }
        if columns.requested_size != rows.requested_size {
            spec += &format!(",phi_size={}", columns.requested_size);
        }
        // Like a user's recombiner, a selector is shown but cannot be read back.
        spec.extend(selector.iter().map(|selector| format!(",selector=[{selector}]")));
        spec.extend(follow_up.iter().map(|definition| format!(",then=[{definition}]")));
        spec
    }

    /// The radius of a circle with the area of a tile.
    fn radius(&self) -> f64 {
        (self.rows.size() * self.columns.size() / PI).sqrt()
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let mut contents = BTreeMap::new();
        for index in 0..recorder.particles().len() {
            match self.tile_of(&recorder.particles()[index]).map(|tile| contents.entry(tile)) {
                Some(Entry::Vacant(tile)) => _ = tile.insert(index),
                Some(Entry::Occupied(mut tile)) => {
                    tile.insert(recorder.merge(*tile.get(), index, 1.0)?);
                }
                None => {}
            }
        }
        if let Some(definition) = &self.follow_up {
            let towers = contents.into_values().map(|index| (index, recorder.pseudojets()[index]));
            let towers = towers.collect();
            return run_stage(recorder, definition, towers, true).map(drop);
        }
        for (tile, index) in contents {
            if self.is_selected(tile)? {
                recorder.merge_with_beam(index, 1.0)?;
            }
        }
        Ok(())
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        let last = self.follow_up.as_ref().map(JetDefinition::algorithm);
        last.map_or(ExclusiveJets::Undefined, exclusive_jets_after)
    }
}
