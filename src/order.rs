//! Sorting by a number. Every other sort adds its own copy of the algorithm, some kilobytes, to the page's download.

/// Stable, from the lowest key.
pub(crate) fn sort_by_number<T>(items: &mut Vec<T>, key: impl Fn(&T) -> f64) {
    let mut order = Vec::from_iter(items.iter().map(key).zip(0..));
    sort_keys(&mut order);
    let mut unsorted = Vec::from_iter(items.drain(..).map(Some));
    items.extend(order.into_iter().filter_map(|(_, at)| unsorted[at].take()));
}

fn sort_keys(keys: &mut [(f64, usize)]) {
    keys.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
}
