//! Sorts that leave ties where FastJet, built with GNU C++, leaves them.
//!
//! Calorimeter cells tie often, and the order of tied seeds and protojets changes the jets. The
//! orders of ATLAS and CMS are not even transitive, which Rust's own sorts may answer with a panic.
//! In each function `before(a, b)` says that `a` must go first.

/// Ranges up to this long are left to the final insertion sort.
const SHORT_RANGE: usize = 16;

/// The length of the runs that [`stable`] starts from.
const BLOCK: usize = 7;

/// Sorts by falling key as `std::sort` does: an introsort. NaN counts as the lowest key.
pub(crate) fn unstable_falling<T: Copy>(items: &mut [T], key: impl Fn(&T) -> f64) {
    let before = |a: &T, b: &T| key(a) > key(b).max(f64::NEG_INFINITY);
    quicksort(items, 2 * items.len().max(1).ilog2(), &before);
    insertion_sort(items, &before);
}

/// [`unstable_falling`] for items that cannot be copied, with each key computed once.
pub(crate) fn falling<T>(items: Vec<T>, key: impl Fn(&T) -> f64) -> Vec<T> {
    let mut order: Vec<_> = items.iter().map(key).enumerate().collect();
    unstable_falling(&mut order, |&(_, key)| key);
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|(index, _)| items[index].take()).collect()
}

/// Sorts as `std::stable_sort` does: each half by merging blocks, and then the halves.
pub(crate) fn stable<T: Copy>(items: &mut [T], before: impl Fn(&T, &T) -> bool) {
    let middle = items.len().div_ceil(2);
    let mut spare = Vec::with_capacity(middle);
    let (left, right) = items.split_at_mut(middle);
    for half in [left, right] {
        half.chunks_mut(BLOCK).for_each(|block| insertion_sort(block, &before));
        merge_runs(half, BLOCK, &mut spare, &before);
    }
    if items.len().is_multiple_of(2) {
        merge(items, middle, &mut spare, &before);
    } else {
        // Merging from the back is merging the mirror image from the front.
        items.reverse();
        merge(items, middle - 1, &mut spare, &|a, b| before(b, a));
        items.reverse();
    }
}

/// Sorts as `std::list::sort` does: by merging runs of 1, 2, 4 and so on.
pub(crate) fn bottom_up<T: Copy>(items: &mut [T], before: impl Fn(&T, &T) -> bool) {
    merge_runs(items, 1, &mut Vec::with_capacity(items.len()), &before);
}

fn insertion_sort<T: Copy>(items: &mut [T], before: &impl Fn(&T, &T) -> bool) {
    for next in 1..items.len() {
        let item = items[next];
        let to_front = before(&item, &items[0]);
        let mut hole = next;
        while hole > 0 && (to_front || before(&item, &items[hole - 1])) {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}

fn merge_runs<T: Copy>(
    items: &mut [T],
    mut run: usize,
    spare: &mut Vec<T>,
    before: &impl Fn(&T, &T) -> bool,
) {
    while run < items.len() {
        for pair in items.chunks_mut(2 * run).filter(|pair| pair.len() > run) {
            merge(pair, run, spare, before);
        }
        run *= 2;
    }
}

/// Merges the runs either side of `middle`. The left one wins ties.
fn merge<T: Copy>(
    items: &mut [T],
    middle: usize,
    spare: &mut Vec<T>,
    before: &impl Fn(&T, &T) -> bool,
) {
    spare.clear();
    spare.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle && right < items.len() {
        let from_right = before(&items[right], &spare[left]);
        items[left + right - middle] =
            *std::hint::select_unpredictable(from_right, &items[right], &spare[left]);
        right += usize::from(from_right);
        left += usize::from(!from_right);
    }
    items[left + right - middle..right].copy_from_slice(&spare[left..]);
}

fn quicksort<T: Copy>(items: &mut [T], depth: u32, before: &impl Fn(&T, &T) -> bool) {
    if items.len() <= SHORT_RANGE {
        return;
    }
    if depth == 0 {
        return heapsort(items, before);
    }
    let cut = partition(items, before);
    let (left, right) = items.split_at_mut(cut);
    quicksort(left, depth - 1, before);
    quicksort(right, depth - 1, before);
}

/// Hoare's partition about a median of three, whose other two items stop the scans.
fn partition<T: Copy>(items: &mut [T], before: &impl Fn(&T, &T) -> bool) -> usize {
    let [a, b, c] = [1, items.len() / 2, items.len() - 1];
    let (early, late) = if before(&items[a], &items[b]) { (a, b) } else { (b, a) };
    let median = match [late, early].map(|other| before(&items[other], &items[c])) {
        [true, _] => late,
        [false, true] => c,
        [false, false] => early,
    };
    items.swap(0, median);

    let pivot = items[0];
    let (mut left, mut right) = (1, items.len() - 1);
    loop {
        while before(&items[left], &pivot) {
            left += 1;
        }
        while before(&pivot, &items[right]) {
            right -= 1;
        }
        if left >= right {
            return left;
        }
        items.swap(left, right);
        (left, right) = (left + 1, right - 1);
    }
}

fn heapsort<T: Copy>(items: &mut [T], before: &impl Fn(&T, &T) -> bool) {
    for root in (0..items.len() / 2).rev() {
        sift_down(items, root, before);
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sift_down(&mut items[..end], 0, before);
    }
}

/// An item sinks past its equals, and of two equal children the right one rises.
fn sift_down<T>(heap: &mut [T], mut node: usize, before: &impl Fn(&T, &T) -> bool) {
    while 2 * node + 1 < heap.len() {
        let (left, right) = (2 * node + 1, 2 * node + 2);
        let take_left = right == heap.len() || before(&heap[right], &heap[left]);
        let child = if take_left { left } else { right };
        if before(&heap[child], &heap[node]) {
            return;
        }
        heap.swap(node, child);
        node = child;
    }
}
