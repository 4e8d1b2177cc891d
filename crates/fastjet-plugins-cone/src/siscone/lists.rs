//! Operations on short lists, without branches on their contents.

/// The union of two ascending lists.
pub(super) fn union(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut union = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while let (Some(&from_a), Some(&from_b)) = (a.get(i), b.get(j)) {
        union.push(from_a.min(from_b));
        i += usize::from(from_a <= from_b);
        j += usize::from(from_b <= from_a);
    }
    union.extend(a[i..].iter().chain(&b[j..]));
    union
}

/// [`Vec::retain`] without a branch on the outcome, which is as good as random here.
pub(super) fn keep_if<T: Copy>(items: &mut Vec<T>, keep: impl Fn(T) -> bool) {
    let mut count = 0;
    for position in 0..items.len() {
        let item = items[position];
        items[count] = item;
        count += usize::from(keep(item));
    }
    items.truncate(count);
}
