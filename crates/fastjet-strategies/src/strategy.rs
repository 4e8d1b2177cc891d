/// A method of finding the next step. All give the same history; they differ only in speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The fastest method for each event, given its size, its density and R.
    #[default]
    Best,
    /// Every pseudojet is compared with every other: O(N²).
    N2Plain,
    /// Neighbours are sought in tiles of size R, and the cheapest step in a list: O(N²).
    N2Tiled,
    /// Neighbours are sought in tiles of size R, and the cheapest step in a queue: about O(N·n), with
    /// n particles in a tile.
    N2MinHeapTiled,
    /// Neighbours come from a dynamic Delaunay triangulation of the cylinder: O(N ln N).
    NlnN,
    /// Chan's dynamic closest pair, for Cambridge/Aachen alone: O(N ln N).
    NlnNCam,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[
        Self::Best,
        Self::N2Plain,
        Self::N2Tiled,
        Self::N2MinHeapTiled,
        Self::NlnN,
        Self::NlnNCam,
    ];

    /// The strategy's name in a definition given as text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Best => "Best",
            Self::N2Plain => "N2Plain",
            Self::N2Tiled => "N2Tiled",
            Self::N2MinHeapTiled => "N2MinHeapTiled",
            Self::NlnN => "NlnN",
            Self::NlnNCam => "NlnNCam",
        }
    }
}
