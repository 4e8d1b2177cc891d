//! What our side of a job finds in one event, and how closely FastJet must match it.

use anyhow::{Context, Result, bail, ensure};
use std::cmp::Ordering;

/// The relative tolerance for numbers that cannot be equal to the bit.
pub(crate) const TOLERANCE: f64 = 1e-12;

/// Named fields, in the order in which the C++ side writes them.
///
/// Filling a cleared answer allocates nothing, so timed jobs use it too.
#[derive(Debug, Default)]
pub(crate) struct Answer {
    fields: Vec<Field>,
    numbers: Vec<Bounded>,
}

/// A value, and by how much FastJet's may differ from it.
pub(crate) type Bounded = (f64, f64);

#[derive(Debug)]
struct Field {
    name: &'static str,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Text(String),
    Numbers { start: usize, end: usize, unordered_rows: Option<usize> },
    Unspecified,
}

impl Answer {
    pub(crate) fn clear(&mut self) {
        self.fields.clear();
        self.numbers.clear();
    }

    pub(crate) fn text(&mut self, name: &'static str, text: &str) {
        self.fields.push(Field { name, content: Content::Text(text.replace('\n', " ")) });
    }

    /// Numbers, each with its own absolute bound.
    pub(crate) fn within(&mut self, name: &'static str, values: impl IntoIterator<Item = Bounded>) {
        let start = self.numbers.len();
        self.numbers.extend(values);
        let content = Content::Numbers { start, end: self.numbers.len(), unordered_rows: None };
        self.fields.push(Field { name, content });
    }

    /// Numbers that must be equal.
    pub(crate) fn exact(&mut self, name: &'static str, values: impl IntoIterator<Item = f64>) {
        self.within(name, values.into_iter().map(|value| (value, 0.0)));
    }

    /// Counts or indices.
    pub(crate) fn indices(&mut self, name: &'static str, values: impl IntoIterator<Item = usize>) {
        self.exact(name, values.into_iter().map(|value| value as f64));
    }

    /// Lets the latest field match in any order of its rows, which have `width` numbers each.
    pub(crate) fn in_any_order(&mut self, width: usize) {
        if let Some(Field { content: Content::Numbers { unordered_rows, .. }, .. }) =
            self.fields.last_mut()
        {
            *unordered_rows = Some(width);
        }
    }

    /// A field that, in this event, depends on how FastJet happens to break an exact tie.
    pub(crate) fn unspecified(&mut self, name: &'static str) {
        self.fields.push(Field { name, content: Content::Unspecified });
    }

    /// Fails with the first difference from the driver's lines, `name: numbers` or `name=text`.
    pub(crate) fn compare(&self, theirs: &str) -> Result<()> {
        ensure!(!self.fields.is_empty(), "our answer is empty");
        let mut lines = theirs.lines();
        for Field { name, content } in &self.fields {
            let line = lines.next().with_context(|| format!("FastJet's answer lacks '{name}'"))?;
            let (their_name, theirs) = line.split_once([':', '=']).unwrap_or((line, ""));
            ensure!(their_name == *name, "we give '{name}' where FastJet gives '{their_name}'");
            match *content {
                Content::Text(ref ours) => {
                    ensure!(ours == theirs, "{name}: ours is {ours:?}, FastJet's {theirs:?}");
                }
                Content::Numbers { start, end, unordered_rows } => {
                    compare_numbers(&self.numbers[start..end], theirs, unordered_rows)
                        .context(*name)?;
                }
                Content::Unspecified => {}
            }
        }
        match lines.next() {
            Some(line) => bail!("our answer lacks '{line:.40}'"),
            None => Ok(()),
        }
    }
}

fn compare_numbers(ours: &[Bounded], theirs: &str, unordered_rows: Option<usize>) -> Result<()> {
    let theirs = theirs.split_whitespace().map(|number| Ok((number.parse()?, 0.0)));
    let mut theirs: Vec<Bounded> = theirs.collect::<Result<_>>()?;
    let mut ours = ours.to_vec();
    ensure!(ours.len() == theirs.len(), "we have {} numbers, FastJet {}", ours.len(), theirs.len());
    if let Some(width) = unordered_rows {
        (ours, theirs) = (sorted_rows(&ours, width), sorted_rows(&theirs, width));
    }
    for (position, (&(ours, bound), &(theirs, _))) in ours.iter().zip(&theirs).enumerate() {
        let difference = (ours - theirs).abs();
        ensure!(
            ours == theirs || difference <= bound,
            "number {position} is {ours:?}, FastJet's {theirs:?} \
             (off by {difference:.1e}, bound {bound:.1e})"
        );
    }
    Ok(())
}

fn sorted_rows(numbers: &[Bounded], width: usize) -> Vec<Bounded> {
    let mut rows: Vec<_> = numbers.chunks(width).collect();
    rows.sort_by(|a, b| {
        let columns = a.iter().zip(*b);
        columns.fold(Ordering::Equal, |order, (a, b)| order.then(a.0.total_cmp(&b.0)))
    });
    rows.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_difference_is_noticed() {
        let mut answer = Answer::default();
        answer.text("title", "kt");
        answer.exact("exact", [1.0]);
        answer.within("close", [(2.0, 0.1)]);
        answer.indices("rows", [1, 2, 3, 4]);
        answer.in_any_order(2);
        let same = "title=kt\nexact: 1\nclose: 2.05\nrows: 3 4 1 2\n";
        answer.compare(same).unwrap();

        for (right, wrong) in [
            ("=kt", "=ca"),
            ("exact: 1", "exact: 1.0000000000000002"),
            ("exact: 1", "exact: 1 1"),
            ("exact", "other"),
            ("2.05", "2.2"),
            ("2.05", "nan"),
            ("3 4 1 2", "1 4 3 2"),
            ("rows: 3 4 1 2\n", ""),
            ("1 2\n", "1 2\nmore: 1\n"),
        ] {
            assert!(answer.compare(&same.replace(right, wrong)).is_err(), "{wrong:?} passed");
        }
    }
}
