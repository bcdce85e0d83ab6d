//! Sorting by a number. Each use of a standard sort adds its own copy of the algorithm, some kilobytes, to the page's
//! download; all callers of this one share a copy.

/// An item's key, and where the item stood.
struct Ranked {
    key: f64,
    place: usize,
}

/// Stable, from the lowest key.
pub(crate) fn sort_by_number<T>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let keys = items.iter().map(key).enumerate();
    let mut order = Vec::from_iter(keys.map(|(place, key)| Ranked { key, place }));
    sort_keys(&mut order);
    let mut unsorted = Vec::from_iter(items.drain(..).map(Some));
    items.extend(
        order
            .iter()
            .filter_map(|ranked| unsorted[ranked.place].take()),
    );
}

/// Not generic, so that it is compiled once.
fn sort_keys(keys: &mut [Ranked]) {
    keys.sort_unstable_by(|a, b| a.key.total_cmp(&b.key).then(a.place.cmp(&b.place)));
}
