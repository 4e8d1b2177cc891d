/// Pairs each column with its value. One that has none gets NaN.
pub(super) fn named<'a>(
    columns: &'a [String],
    values: &'a [f64],
) -> impl Iterator<Item = (&'a str, f64)> {
    let values = values.iter().copied().chain(std::iter::repeat(f64::NAN));
    columns.iter().map(String::as_str).zip(values)
}
