use crate::read::warning::Warning;

/// Notices when px, py, pz, E makes most of these rows spacelike.
pub(in crate::read) fn doubt_about_order(sample: &[[f64; 4]]) -> Option<Warning> {
    // The margin allows for numbers with few digits.
    let is_physical = |[x, y, z, e]: [f64; 4]| e >= 0.98 * x.hypot(y).hypot(z);
    if 2 * sample.iter().filter(|&&row| is_physical(row)).count() >= sample.len() {
        None
    } else if sample.iter().all(|&[e, x, y, z]| is_physical([x, y, z, e])) {
        Some(Warning::EnergyFirst)
    } else {
        Some(Warning::Spacelike)
    }
}
