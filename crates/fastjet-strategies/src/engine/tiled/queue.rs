//! The ways of finding the pseudojet with the smallest key.

use super::sites::Sites;
use crate::engine::site::Site;

/// The slots, in order of their sites' keys.
pub(super) trait Queue {
    /// Whether the site that came first, and has just been removed together with `partner`, was
    /// rightly first.
    fn confirms(&self, first: &Site, partner: &Site) -> bool;

    /// Whether the youngest pseudojet, with this key, is known to come before all others.
    fn yields_to(&mut self, key: f64, sites: &Sites<'_>) -> bool;

    /// Gives a key to a slot that is vacant or has a larger one.
    fn lower(&mut self, slot: usize, site: &Site);

    /// Vacates some slots.
    fn remove<const N: usize>(&mut self, slots: [usize; N]);

    /// Whether it has this site's key, in its proper place.
    #[cfg(test)]
    fn holds(&self, slot: usize, site: &Site) -> bool;
}
