//! From the cells of a jet's area to smooth curves round it.

use super::catchment::Grid;
use std::collections::BTreeMap;

/// The rows that are repeated beyond 0 and 2π, so that a curve turns out of sight.
const OVERHANG: i32 = 4;
const SMOOTHING_PASSES: usize = 14;

/// A corner of a cell, as column and row.
type Corner = [i32; 2];
/// The sides of cells on the border of an area: for each corner, where they lead from it.
type Border = BTreeMap<Corner, Vec<Corner>>;

/// The closed curves round each jet that has any cells, as rapidity and azimuth.
pub(super) fn of_areas(
    grid: &Grid,
    cells: &[Option<usize>],
) -> BTreeMap<usize, Vec<Vec<[f64; 2]>>> {
    let curves = |mut border| {
        let loops = std::iter::from_fn(|| take_loop(&mut border));
        loops
            .map(|corners| smooth(&corners).into_iter().map(|at| grid.point(at)).collect())
            .collect()
    };
    borders(grid, cells).into_iter().map(|(jet, border)| (jet, curves(border))).collect()
}

fn borders(grid: &Grid, cells: &[Option<usize>]) -> BTreeMap<usize, Border> {
    let (columns, rows) = (0..grid.columns as i32, -OVERHANG..Grid::ROWS as i32 + OVERHANG);
    let owner = |x: i32, y: i32| {
        let row = y.rem_euclid(Grid::ROWS as i32) as usize;
        (columns.contains(&x) && rows.contains(&y))
            .then(|| cells[row * grid.columns + x as usize])?
    };
    let mut borders = BTreeMap::<usize, Border>::new();
    for (x, y) in rows.clone().flat_map(|y| columns.clone().map(move |x| (x, y))) {
        let Some(jet) = owner(x, y) else { continue };
        let corners = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
        let neighbours = [owner(x, y - 1), owner(x + 1, y), owner(x, y + 1), owner(x - 1, y)];
        for side in (0..4).filter(|&side| neighbours[side] != Some(jet)) {
            let ends = borders.entry(jet).or_default().entry(corners[side]).or_default();
            ends.push(corners[(side + 1) % 4]);
        }
    }
    borders
}

/// As many sides leave each corner as reach it, so a walk can only end where it began.
fn take_loop(border: &mut Border) -> Option<Vec<Corner>> {
    let mut corner = *border.keys().next()?;
    let mut corners = Vec::new();
    while let Some(ends) = border.get_mut(&corner) {
        let end = ends.pop()?;
        if ends.is_empty() {
            border.remove(&corner);
        }
        corners.push(std::mem::replace(&mut corner, end));
    }
    Some(corners)
}

/// Takes the steps out of a loop, by averaging neighbours.
fn smooth(corners: &[Corner]) -> Vec<[f64; 2]> {
    let mut points: Vec<_> = corners.iter().map(|corner| corner.map(f64::from)).collect();
    // A small loop would shrink to nothing.
    for _ in 0..SMOOTHING_PASSES.min(corners.len() / 4) {
        let next = points.iter().cycle().skip(1);
        let midpoint =
            |(a, b): (&[f64; 2], &[f64; 2])| [0, 1].map(|axis| a[axis].midpoint(b[axis]));
        points = points.iter().zip(next).map(midpoint).collect();
    }
    points
}
