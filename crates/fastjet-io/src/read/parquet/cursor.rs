//! Reading one column, a few rows at a time.

use super::guard::{BoundedLists, guarded};
use crate::read::columns::{Part, exactly};
use crate::read::error::{Problem, excerpt};
use crate::read::fields::parse_integer;
use crate::read::limits::Limits;
use parquet::basic::{Compression, ConvertedType, Type};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::reader::RowGroupReader;
use parquet::schema::types::{ColumnDescPtr, ColumnDescriptor};

/// The path of a column as its user knows it, without the levels that make up a list.
pub(super) fn title(leaf: &ColumnDescriptor) -> String {
    let is_named =
        |part: &&str| !matches!(*part, "" | "list" | "element" | "item" | "array" | "bag");
    Vec::from_iter(leaf.path().parts().iter().map(String::as_str).filter(is_named)).join(".")
}

/// What a column holds, unless that is numbers which we can read.
pub(super) fn other_content(leaf: &ColumnDescriptor) -> Option<&'static str> {
    match (leaf.physical_type(), leaf.converted_type()) {
        (_, ConvertedType::DECIMAL) => Some("decimals"),
        (_, ConvertedType::JSON) => {
            Some("JSON text (as fastparquet stores lists; pyarrow does not)")
        }
        (Type::BYTE_ARRAY, _) => Some("text"),
        (Type::FIXED_LEN_BYTE_ARRAY, _) => Some("float16 or bytes"),
        (Type::INT96, _) => Some("timestamps"),
        _ => None,
    }
}

pub(super) fn wrong_type(leaf: &ColumnDescriptor) -> Problem {
    Problem::BadColumn {
        column: excerpt(title(leaf).as_bytes()),
        found: other_content(leaf).unwrap_or("lists at another depth").into(),
        expected: "an integer, float32 or float64 for each particle",
    }
}

pub(super) enum Cell {
    Null,
    Real(f64),
    Integer(i64),
    /// An integer that is too large for `i64`.
    Large(u64),
    Text(Box<[u8]>),
}

impl Cell {
    #[inline]
    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Real(value) => Some(value),
            Self::Integer(value) => Some(value as f64),
            Self::Large(value) => Some(value as f64),
            Self::Null | Self::Text(_) => None,
        }
    }

    /// As a value of a further column.
    pub(super) fn further(&self) -> Result<f64, String> {
        match *self {
            Self::Integer(value) => exactly(value.into()),
            Self::Large(value) => exactly(value.into()),
            _ => Ok(self.number().unwrap_or(f64::NAN)),
        }
    }

    pub(super) fn part(&self) -> Option<Part> {
        match self {
            Self::Null => None,
            Self::Real(value) => Part::of_real(*value),
            Self::Integer(value) => Some(Part::Number(*value)),
            Self::Large(value) => Some(Part::Text(value.to_string().as_bytes().into())),
            Self::Text(text) => {
                Some(parse_integer(text).map_or(Part::Text(text.clone()), Part::Number))
            }
        }
    }
}

pub(super) struct Cursor {
    reader: ColumnReader,
    rows: Rows,
}

/// The rows that were read last, with any lists flattened.
struct Rows {
    column: ColumnDescPtr,
    cells: Vec<Cell>,
    definitions: Vec<i16>,
    repetitions: Vec<i16>,
}

impl Cursor {
    pub(super) fn new(
        group: &dyn RowGroupReader,
        position: usize,
        limits: Limits,
    ) -> Result<Self, Problem> {
        let chunk = guarded(|| Ok(group.metadata().column(position)))?;
        if matches!(chunk.compression(), Compression::BROTLI(_) | Compression::LZO) {
            return Err(Problem::Unsupported {
                kind: "Parquet compressed with Brotli or LZO",
                advice: "write it with Snappy, zstd, gzip or LZ4",
            });
        }
        let column = chunk.column_descr_ptr();
        let mut pages = guarded(|| group.get_column_page_reader(position))?;
        if column.max_rep_level() > 0 {
            pages = Box::new(BoundedLists::new(pages, limits));
        }
        let reader = guarded(|| Ok(get_column_reader(column.clone(), pages)))?;
        let (cells, definitions, repetitions) = Default::default();
        Ok(Self { reader, rows: Rows { column, cells, definitions, repetitions } })
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.rows.cells
    }

    /// Reads at most `count` rows, and returns how many.
    pub(super) fn read(&mut self, count: usize) -> Result<usize, Problem> {
        use ColumnReader::*;
        let rows = &mut self.rows;
        match (&mut self.reader, rows.column.converted_type()) {
            (_, ConvertedType::DECIMAL) => Err(wrong_type(&rows.column)),
            (DoubleColumnReader(reader), _) => rows.read(reader, count, Cell::Real),
            (FloatColumnReader(reader), _) => rows.read(reader, count, |x| Cell::Real(x.into())),
            (Int64ColumnReader(reader), ConvertedType::UINT_64) => rows.read(reader, count, |x| {
                if x < 0 { Cell::Large(x.cast_unsigned()) } else { Cell::Integer(x) }
            }),
            (Int64ColumnReader(reader), _) => rows.read(reader, count, Cell::Integer),
            (Int32ColumnReader(reader), ConvertedType::UINT_32) => {
                rows.read(reader, count, |x| Cell::Integer(x.cast_unsigned().into()))
            }
            (Int32ColumnReader(reader), _) => rows.read(reader, count, |x| Cell::Integer(x.into())),
            (BoolColumnReader(reader), _) => rows.read(reader, count, |x| Cell::Integer(x.into())),
            (ByteArrayColumnReader(reader), _) => {
                rows.read(reader, count, |text| Cell::Text(text.data().into()))
            }
            _ => Err(wrong_type(&rows.column)),
        }
    }
}

impl Rows {
    fn read<T: DataType>(
        &mut self,
        reader: &mut ColumnReaderImpl<T>,
        count: usize,
        cell: impl Fn(T::T) -> Cell,
    ) -> Result<usize, Problem> {
        let Self { column, cells, definitions, repetitions } = self;
        cells.clear();
        definitions.clear();
        repetitions.clear();
        let mut values = Vec::new();
        let (rows, ..) = guarded(|| {
            reader.read_records(count, Some(definitions), Some(repetitions), &mut values)
        })?;
        let mut values = values.into_iter().map(cell);
        // A lower level than that of an element stands for a list that is empty or null.
        for &level in definitions.iter().filter(|&&it| it >= column.repeated_ancestor_def_level()) {
            let value = if level == column.max_def_level() { values.next() } else { None };
            cells.push(value.unwrap_or(Cell::Null));
        }
        // A column that cannot be null has no levels.
        cells.extend(values);
        Ok(rows)
    }
}
