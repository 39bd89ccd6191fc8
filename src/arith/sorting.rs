//! Sorting that is small in WebAssembly.
//!
//! The standard sort is compiled afresh, at several kilobytes, for each type and comparison. In
//! WebAssembly, where size counts, every sort here goes through one sort of positions instead.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

const SHARED: bool = cfg!(target_family = "wasm");

/// The standard sorts under other names. Those that take a function are stable.
pub(crate) trait Ordered<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order(&mut self)
    where
        T: Ord;

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Ordered<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if SHARED && self.len() > 1 {
            let places = sorted_places(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            rearrange(places, &mut |a, b| self.swap(a, b));
        } else if !SHARED {
            self.sort_by(compare);
        }
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        if SHARED { self.order_by(T::cmp) } else { self.sort_unstable() }
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            rearrange(sorted_places(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])), &mut |a, b| {
                self.swap(a, b)
            });
        }
    }
}

/// A map's entries by key. It stands in for `BTreeMap`, which is also compiled afresh for each type.
pub(crate) fn by_key<K: Ord, V>(map: FxHashMap<K, V>) -> Vec<(K, V)> {
    let mut entries: Vec<(K, V)> = map.into_iter().collect();
    entries.order_by(|a, b| a.0.cmp(&b.0));
    entries
}

/// Where each item of the sorted list now stands; empty if the list is sorted already.
#[inline(never)]
fn sorted_places(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|at| compare(at - 1, at).is_le()) {
        return Vec::new();
    }
    let mut places: Vec<usize> = (0..length).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings the item at `places[i]` to `i`, one cycle at a time.
#[inline(never)]
fn rearrange(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..places.len() {
        let mut at = start;
        while places[at] != start {
            let from = std::mem::replace(&mut places[at], at);
            swap(at, from);
            at = from;
        }
        places[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::Ordered;

    #[test]
    fn the_shared_sort_is_the_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut items: Vec<(u8, usize)> = (0..length).map(|at| (random.u8(..10), at)).collect();
            let mut expected = items.clone();
            expected.sort();
            items.order_by_cached_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
