use super::columns::Columns;
use super::limits::Limits;

/// How to read a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The columns of a table or a Parquet file, where its own names will not do.
    pub columns: Option<Columns>,
    /// Further columns to read into [`Event::columns`](crate::Event::columns), under these names.
    /// They can be any numeric or boolean ones of a table or a Parquet file, or those of a
    /// generator's format, such as `status`. An empty cell gives NaN.
    pub particle_columns: Vec<String>,
    /// What to find in the decay chains of a HepMC file, for
    /// [`Event::ghosts`](crate::Event::ghosts): `b-hadrons` and `c-hadrons`, those that decay
    /// weakly, and `taus`.
    pub ghosts: Vec<String>,
    /// Which of the same three to give as particles, in place of all that they decay to.
    pub undecayed: Vec<String>,
    /// The sizes beyond which input is refused.
    pub limits: Limits,
    /// The [index](crate::Event::index) of the first event, for a file that continues another.
    pub first_index: u64,
}
