//! One stable sort for all types.
//!
//! Each use of the standard sorts compiles to several kilobytes of its own, and the page
//! would have to download them all.

use std::cmp::Ordering;

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = order(items.len(), &|one, other| compare(&items[one], &items[other]));
    // Each cycle of the permutation is walked once, and a place that is done points to itself.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |one, other| key(one).cmp(&key(other)));
}

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// For each place, the position of the item that belongs there.
#[inline(never)]
fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|one, other| compare(*one, *other));
    positions
}

#[test]
fn it_sorts_as_the_standard_stable_sort_does() {
    let mut ours: Vec<u32> = (0..500).map(|index| index * 7919 % 1009).collect();
    let mut standard = ours.clone();
    sort_by_key(&mut ours, |number| number % 10);
    standard.sort_by_key(|number| number % 10);
    assert_eq!(ours, standard);
}
