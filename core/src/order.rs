//! Sorting that adds little to the page's download.

/// The items in a stable order by a number. The standard sort is compiled anew for each type and
/// key, at some 6 kB each. This way all share one.
pub(crate) fn sorted<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> usize) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let mut order: Vec<(usize, usize)> = items.iter().flatten().map(key).zip(0..).collect();
    order.sort_unstable();
    order.into_iter().filter_map(|(_, index)| items[index].take()).collect()
}
