use super::random::{Offsets, Stream};
use super::{FastJetRandom, GhostPlacement, GhostRandom, GhostRegion, GhostSpec};
use crate::AreaError;
use fastjet_core::{PseudoJet, Selector, SixDigits, check_parameter};
use fastjet_geometry::Point;
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::{Range, RangeInclusive};

/// A checked [`GhostSpec`], laid out in rows of rapidity and columns of azimuth.
///
/// ```
/// use fastjet_areas::{GhostGrid, GhostRandom, GhostSpec};
///
/// let grid = GhostGrid::new(GhostSpec::default().with_random(GhostRandom::FASTJET))?;
/// let ghosts = grid.ghosts(0);
/// assert_eq!((ghosts.len(), ghosts[0].phi()), (7560, 0.09410789048522217));
/// # Ok::<(), fastjet_areas::AreaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GhostGrid {
    spec: GhostSpec,
    extent: RangeInclusive<f64>,
    rows: usize,
    columns: usize,
    row_height: f64,
    column_width: f64,
}

/// The ghost of one cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ghost {
    pub(crate) point: Point,
    pt: f64,
}

impl Ghost {
    /// Holds the cell of a ghost that the selector dropped, out of every jet's reach.
    const DROPPED: Self = Self { point: Point { y: f64::INFINITY, phi: 0.0 }, pt: 0.0 };

    pub(crate) fn exists(&self) -> bool {
        self.pt > 0.0
    }

    pub(crate) fn particle(&self) -> Option<PseudoJet> {
        self.exists().then(|| self.with_pt(self.pt))
    }

    pub(crate) fn with_pt(&self, pt: f64) -> PseudoJet {
        PseudoJet::from_pt_y_phi_m(pt, self.point.y, self.point.phi, 0.0)
    }
}

impl GhostGrid {
    /// The largest number of ghosts in one set.
    pub const MAX_GHOSTS: u64 = 1_000_000;

    /// The largest number of ghosts in one event, over all repeats.
    pub const MAX_GHOSTS_PER_EVENT: u64 = 10_000_000;

    /// The largest repeat count. Each repeat clusters the event again, however few its ghosts.
    pub const MAX_REPEAT: u64 = 10_000;

    /// Checks `spec` and lays out its grid.
    ///
    /// # Errors
    ///
    /// If a parameter is out of range, or there would be no ghosts or too many.
    pub fn new(spec: GhostSpec) -> Result<Self, AreaError> {
        check_numbers(&spec)?;
        let extent = extent_of(&spec.region)?;
        let (half_height, side) = (0.5 * (extent.end() - extent.start()), spec.ghost_area.sqrt());
        let (round, middle_rows): (fn(f64) -> f64, _) = match spec.placement {
            GhostPlacement::FastJet3 => (|count| (count + 0.5).floor(), 0.0),
            GhostPlacement::FastJet2 => (f64::ceil, 1.0),
        };
        let (half_rows, columns) = (round(half_height / side), round(TAU / side));
        if half_rows < 1.0 || columns < 1.0 {
            let range = format!("{} <= rap <= {}", extent.start(), extent.end());
            let lacks = "has no room for a ghost: widen it, or lower ghost_area";
            return Err(AreaError::EmptyRange { range, lacks });
        }
        let rows = 2.0 * half_rows + middle_rows;
        check_counts(rows * columns, spec.repeat as f64)?;
        let (row_height, column_width) = (half_height / half_rows, TAU / columns);
        let (rows, columns) = (rows as usize, columns as usize);
        Ok(Self { spec, extent, rows, columns, row_height, column_width })
    }

    /// The parameters as they were requested.
    pub fn spec(&self) -> &GhostSpec {
        &self.spec
    }

    /// The area that each ghost stands for.
    #[doc(alias = "actual_ghost_area")]
    pub fn ghost_area(&self) -> f64 {
        self.column_width * self.row_height
    }

    /// The numbers of its rows and its columns.
    #[doc(hidden)]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// The rapidities that the grid covers.
    pub fn rapidity_extent(&self) -> RangeInclusive<f64> {
        self.extent.clone()
    }

    /// The ghosts that an area with explicit ghosts adds to this event.
    pub fn ghosts(&self, event: u64) -> Vec<PseudoJet> {
        self.sets(event, 1).flatten().filter_map(|ghost| ghost.particle()).collect()
    }

    /// Keeps the jets that are no harder than all the ghosts together, and not of zero pt.
    /// [`AreaJet::is_pure_ghost`](crate::AreaJet::is_pure_ghost) asks the history instead.
    #[doc(alias = "SelectorIsPureGhost")]
    pub fn pure_ghost_selector(&self) -> Selector {
        let total = self.max_pt() * self.cells() as f64;
        Selector::from_fn("pure ghost", move |jet| jet.pt2() > 0.0 && jet.pt() <= total)
    }

    /// The ghosts in FastJet's words.
    pub fn description(&self) -> String {
        let spec = &self.spec;
        let place = match &spec.region {
            &GhostRegion::Band { min, max } if min == -max => {
                format!("up to y = {}", SixDigits(max))
            }
            &GhostRegion::Band { min, max } => {
                format!("from y = {} to {}", SixDigits(min), SixDigits(max))
            }
            GhostRegion::Selected(selector) => format!("according to selector ({selector})"),
        };
        let [actual, requested, scatter, pt, pt_scatter] =
            [self.ghost_area(), spec.ghost_area, spec.grid_scatter, spec.mean_pt, spec.pt_scatter]
                .map(SixDigits);
        format!(
            "ghosts of area {actual} (had requested {requested}), placed {place}, scattered wrt to \
             perfect grid by (rel) {scatter}, mean_ghost_pt = {pt}, rel pt_scatter =  {pt_scatter}, \
             n repetitions of ghost distributions =  {}",
            spec.repeat
        )
    }

    pub(crate) fn cells(&self) -> usize {
        self.rows * self.columns
    }

    pub(crate) fn max_pt(&self) -> f64 {
        self.spec.mean_pt * (1.0 + 0.5 * self.spec.pt_scatter)
    }

    /// No ghost has a larger |y|.
    pub(crate) fn max_abs_rap(&self) -> f64 {
        let edge = self.extent.start().abs().max(self.extent.end().abs());
        edge + 0.5 * self.spec.grid_scatter * self.row_height
    }

    /// The sets of one event, where each event has `count`. A set lists its cells row by row.
    pub(crate) fn sets(&self, event: u64, count: usize) -> impl Iterator<Item = Vec<Ghost>> {
        let mut stream = self.spec.random.stream(event, self.draws(count));
        (0..count).map(move |_| match &mut stream {
            Stream::Xoshiro(random) => self.scatter(random),
            Stream::FastJet(random) => self.scatter(random),
        })
    }

    /// The state in which those sets leave FastJet's generator, if that is the one in use.
    pub(crate) fn state_after(&self, event: u64, count: usize) -> Option<FastJetRandom> {
        let GhostRandom::FastJet(start) = self.spec.random else { return None };
        Some(start.after((u128::from(event) + 1) * u128::from(self.draws(count))))
    }

    fn draws(&self, sets: usize) -> u64 {
        (3 * self.cells() * sets) as u64
    }

    fn centre(&self) -> f64 {
        0.5 * (self.extent.end() + self.extent.start())
    }

    /// The position of row 0 relative to the centre, in rows.
    fn first_row(&self) -> f64 {
        0.5 - 0.5 * self.rows as f64
    }

    /// Maps the angle along a row to azimuth, and back.
    fn turned(&self, angle: f64) -> f64 {
        if self.spec.placement == GhostPlacement::FastJet2 { FRAC_PI_2 - angle } else { angle }
    }

    /// The brackets are FastJet's, and decide the last bit.
    fn scatter(&self, random: &mut impl Offsets) -> Vec<Ghost> {
        let GhostSpec { grid_scatter, pt_scatter, mean_pt, .. } = self.spec;
        let place =
            |cell: f64, size: f64, offset: f64| cell * size + (size * offset) * grid_scatter;
        let Self { row_height, column_width, .. } = *self;
        let (mut ghosts, centre) = (Vec::with_capacity(self.cells()), self.centre());
        let middles =
            Vec::from_iter((0..self.columns as u32).map(|column| f64::from(column) + 0.5));
        for row in 0..self.rows {
            let row = self.first_row() + row as f64;
            ghosts.extend(middles.iter().map(|&column| {
                let (across, along, harder) = (random.offset(), random.offset(), random.offset());
                let y = place(row, row_height, along) + centre;
                let phi = wrapped(self.turned(place(column, column_width, across)));
                Ghost { point: Point { y, phi }, pt: mean_pt * (1.0 + harder * pt_scatter) }
            }));
        }
        if let GhostRegion::Selected(selector) = &self.spec.region {
            let fails = |ghost: &&mut Ghost| selector.passes(&ghost.with_pt(ghost.pt)) != Ok(true);
            ghosts.iter_mut().filter(fails).for_each(|ghost| *ghost = Ghost::DROPPED);
        }
        ghosts
    }

    /// Calls `visit` with runs of cells that hold, among others, every ghost within `reach` of
    /// `centre`. The cells come in rising order, each once.
    #[inline]
    pub(crate) fn cells_near(
        &self,
        centre: Point,
        reach: f64,
        mut visit: impl FnMut(Range<usize>),
    ) {
        // Ghosts stray this many cells, and rounding a little more.
        let stray = 0.5 * self.spec.grid_scatter + 1e-6;
        // The whole numbers within reach of a position. Casts saturate, and the shift makes them
        // round down.
        let span = |position: f64, cell: f64| {
            const SHIFT: i64 = 1 << 30;
            let after = |x: f64| (x + SHIFT as f64) as i64;
            let margin = reach / cell + stray;
            [position - margin, position + margin].map(|x| after(x).max(0) - SHIFT + 1)
        };
        let row = (centre.y - self.centre()) / self.row_height - self.first_row();
        let [first_row, end_row] =
            span(row, self.row_height).map(|row| row.clamp(0, self.rows as i64) as usize);
        let [first, end] =
            span(self.turned(centre.phi) / self.column_width - 0.5, self.column_width);
        let count = ((end - first) as usize).min(self.columns);
        let first = first.rem_euclid(self.columns as i64) as usize;
        let across_seam = (first + count).saturating_sub(self.columns);
        for start in (first_row..end_row).map(|row| row * self.columns) {
            if across_seam > 0 {
                visit(start..start + across_seam);
            }
            visit(start + first..start + first + count - across_seam);
        }
    }
}

#[inline]
fn wrapped(phi: f64) -> f64 {
    if (0.0..TAU).contains(&phi) { phi } else { phi.rem_euclid(TAU) % TAU }
}

fn check_numbers(spec: &GhostSpec) -> Result<(), AreaError> {
    let &GhostSpec { ghost_area, grid_scatter, pt_scatter, mean_pt, .. } = spec;
    check_parameter("ghost_area", ghost_area, ghost_area > 0.0, "positive")?;
    let valid = (0.0..=10.0).contains(&grid_scatter);
    check_parameter("grid_scatter", grid_scatter, valid, "from 0 to 10")?;
    let valid = (0.0..=1.9).contains(&pt_scatter);
    check_parameter("pt_scatter", pt_scatter, valid, "from 0 to 1.9")?;
    check_parameter("mean_pt", mean_pt, (1e-140..=1e3).contains(&mean_pt), "from 1e-140 to 1000")?;
    Ok(())
}

fn extent_of(region: &GhostRegion) -> Result<RangeInclusive<f64>, AreaError> {
    let extent = match region {
        &GhostRegion::Band { min, max } => min..=max,
        GhostRegion::Selected(selector) => {
            crate::background::check_has_area(selector)?;
            selector.passes(&PseudoJet::ZERO)?;
            selector.rapidity_extent()?
        }
    };
    for (name, edge) in [("maxrap", *extent.end()), ("minrap", *extent.start())] {
        check_parameter(name, edge, edge.abs() <= 100.0, "at most 100 in size")?;
    }
    Ok(extent)
}

fn check_counts(ghosts: f64, repeat: f64) -> Result<(), AreaError> {
    let remedy = "raise ghost_area or lower maxrap";
    AreaError::check_count("ghosts", ghosts, GhostGrid::MAX_GHOSTS, remedy)?;
    AreaError::check_count("repeats", repeat, GhostGrid::MAX_REPEAT, "lower repeat")?;
    let (limit, remedy) = (GhostGrid::MAX_GHOSTS_PER_EVENT, "lower repeat or raise ghost_area");
    AreaError::check_count("ghosts over all repeats", ghosts * repeat, limit, remedy)
}
