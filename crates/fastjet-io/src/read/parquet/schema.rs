//! Which columns of a Parquet file to read.

use super::cursor::{other_content, title, wrong_type};
use crate::read::columns::{Divider, Further, Mapping, Quantity};
use crate::read::error::{ColumnsError, Problem, excerpt};
use crate::read::options::ReadOptions;
use parquet::basic::Type;
use parquet::file::metadata::FileMetaData;
use serde_json::Value;

/// pandas stores an index of evenly spaced integers as a rule in the metadata, and no column.
pub(super) struct RangeIndex {
    name: String,
    start: i64,
    step: i64,
}

impl RangeIndex {
    fn of(file: &FileMetaData) -> Option<Self> {
        let entry = file.key_value_metadata()?.iter().find(|entry| entry.key == "pandas")?;
        let pandas: Value = entry.value.as_ref()?.parse().ok()?;
        let index = &pandas["index_columns"][0];
        let [start, stop, step] = ["start", "stop", "step"].map(|key| index[key].as_i64());
        let (start, stop, step) = (start?, stop?, step?);
        // The metadata outlives the rule when another library filters or joins the rows.
        let length = stop.checked_sub(start)?.unsigned_abs().div_ceil(step.unsigned_abs().max(1));
        let name = index["name"].as_str()?.into();
        (length == file.num_rows().unsigned_abs()).then_some(Self { name, start, step })
    }

    pub(super) fn at(&self, row: u64) -> i64 {
        self.start.wrapping_add(self.step.wrapping_mul(row.cast_signed()))
    }
}

/// Positions count the stored columns, and then the index.
pub(super) struct Schema {
    pub(super) mapping: Mapping,
    pub(super) further: Further,
    pub(super) index: Option<RangeIndex>,
    /// Whether a row is an event, with lists of particles.
    pub(super) has_lists: bool,
    /// The columns that could divide a file which has a row for each particle and no event column.
    pub(super) dividers: Vec<usize>,
    /// For each stored column.
    pub(super) is_read: Vec<bool>,
    depths: Vec<i16>,
}

impl Schema {
    pub(super) fn new(file: &FileMetaData, options: &ReadOptions) -> Result<Self, Problem> {
        let (leaves, index) = (file.schema_descr().columns(), RangeIndex::of(file));
        let stored = leaves.iter().map(|leaf| (title(leaf), leaf.max_rep_level()));
        let (titles, depths): (Vec<_>, Vec<_>) =
            stored.chain(index.iter().map(|index| (index.name.clone(), 0))).unzip();
        let is_numeric = |at: usize| leaves.get(at).is_none_or(|it| other_content(it).is_none());
        let (mapping, depth) = mapping(&titles, &depths, is_numeric, options)?;
        let further = Further::find(&options.particle_columns, &titles, &mapping.group())?;

        let momentum = mapping.kinematic_columns().map(|column| column.position);
        for position in momentum.chain(further.positions()) {
            if let Some(leaf) = leaves.get(position)
                && (!is_numeric(position) || depths[position] > depth)
            {
                return Err(wrong_type(leaf));
            }
        }
        let is_undivided = depth == 0 && mapping.position(Quantity::Event).is_none();
        let is_used = |at| mapping.columns.iter().any(|it| it.position == at) || further.reads(at);
        let could_divide = |&at: &usize| {
            let is_plain = match other_content(&leaves[at]) {
                None => leaves[at].physical_type() != Type::BOOLEAN,
                other => other == Some("text"),
            };
            is_undivided && depths[at] == 0 && is_plain && !is_used(at)
        };
        let dividers = Vec::from_iter((0..leaves.len()).filter(could_divide).take(Divider::MOST));
        let is_read = (0..leaves.len()).map(|at| is_used(at) || dividers.contains(&at)).collect();
        Ok(Self { mapping, further, index, has_lists: depth == 1, dividers, is_read, depths })
    }

    pub(super) fn is_list(&self, position: usize) -> bool {
        self.depths[position] > 0
    }
}

/// The columns to read, and the depth of the particles' lists. Lists come first: beside them, a
/// plain `pt` is that of a jet or of the event.
fn mapping(
    titles: &[String],
    depths: &[i16],
    is_numeric: impl Fn(usize) -> bool,
    options: &ReadOptions,
) -> Result<(Mapping, i16), Problem> {
    let refuse = |cause| Problem::Columns { found: excerpt(titles.join(", ").as_bytes()), cause };
    let at_depth = |depth| {
        Mapping::of_titles(titles, options.columns.as_ref(), |position, quantity| {
            let is_weights = titles[position].to_ascii_lowercase().ends_with("weights");
            let is_single = quantity.is_of_event() && !is_weights;
            depths[position] == if is_single { 0 } else { depth }
                && (is_numeric(position) || quantity != Quantity::Status)
        })
    };
    let mapping = match at_depth(1) {
        Err(ColumnsError::Incomplete) => at_depth(0),
        found => found,
    };
    let mapping = mapping.map_err(refuse)?;

    let mut chosen = Vec::new();
    for column in &mapping.columns {
        let (position, quantity) = (column.position, column.quantity);
        let missing = || refuse(ColumnsError::NoSuchColumn((position + 1).to_string()));
        chosen.push((*depths.get(position).ok_or_else(missing)?, quantity.is_of_event()));
    }
    let of_particles = chosen.iter().filter(|(_, of_event)| !of_event);
    let deepest = of_particles.map(|&(depth, _)| depth).max().unwrap_or(0);
    let fits = |&(depth, of_event): &(i16, bool)| depth == deepest || of_event && depth == 0;
    if deepest > 1 || !chosen.iter().all(fits) {
        return Err(Problem::Unsupported {
            kind: "a choice of columns that are nested in different ways",
            advice: "the particles' columns must all be numbers, or all be lists of numbers",
        });
    }
    Ok((mapping, deepest))
}
