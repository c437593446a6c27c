//! Which places constrain each other: the supports of a sparse basis of the sums of tokens that no
//! firing changes. Unlike the minimal invariants, there are never more of them than places.

use crate::net::Effect;

/// The weights matter only in where they are 0, so arithmetic modulo a prime will do.
const PRIME: i64 = (1 << 31) - 1;
const MOST_WORK: usize = 20_000_000;

type Sparse = Vec<(usize, i64)>;

/// A sum of places, and what each transition does to it.
struct Row {
    places: Sparse,
    changes: Sparse,
}

/// Gaussian elimination, each time with the pivot that makes the rows grow least.
pub(super) fn supports(places: usize, transitions: &[&Vec<Effect>]) -> Vec<Vec<usize>> {
    let row = |place| Row { places: vec![(place, 1)], changes: Vec::new() };
    let mut rows: Vec<Row> = (0..places).map(row).collect();
    for (transition, effects) in transitions.iter().enumerate() {
        for effect in effects.iter().filter(|it| it.change % PRIME != 0) {
            rows[effect.place].changes.push((transition, effect.change.rem_euclid(PRIME)));
        }
    }
    let mut work = 0;
    while work < MOST_WORK {
        let mut uses = vec![0; transitions.len()];
        rows.iter().flat_map(|row| &row.changes).for_each(|it| uses[it.0] += 1);
        work += uses.iter().sum::<usize>() + uses.len();
        let pivots = rows.iter().enumerate().filter_map(|(index, row)| {
            let &change = row.changes.iter().min_by_key(|it| uses[it.0])?;
            Some(((uses[change.0] - 1) * row.places.len(), index, change))
        });
        let Some((_, index, (transition, ours))) = pivots.min() else { break };
        let pivot = rows.swap_remove(index);
        for row in &mut rows {
            if let Ok(at) = row.changes.binary_search_by_key(&transition, |it| it.0) {
                let times = [ours, PRIME - row.changes[at].1];
                row.places = sum([&row.places, &pivot.places], times);
                row.changes = sum([&row.changes, &pivot.changes], times);
                work += row.places.len() + row.changes.len();
            }
        }
    }
    rows.retain(|row| row.changes.is_empty());
    thinned(rows.into_iter().map(|row| row.places).collect())
}

/// Takes one flow from another wherever that leaves fewer places.
fn thinned(mut flows: Vec<Sparse>) -> Vec<Vec<usize>> {
    let (mut work, mut has_shrunk) = (0, true);
    while std::mem::take(&mut has_shrunk) {
        let count = flows.len();
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            work += flows[b].len();
            let common = flows[b].iter().filter_map(|&(place, theirs)| {
                let at = flows[a].binary_search_by_key(&place, |it| it.0).ok()?;
                Some([theirs, PRIME - flows[a][at].1])
            });
            if a == b || work > MOST_WORK || 2 * common.clone().count() <= flows[b].len() {
                continue;
            }
            let sums = common.take(3).map(|times| sum([&flows[a], &flows[b]], times));
            if let Some(less) = sums.min_by_key(Vec::len).filter(|it| it.len() < flows[a].len()) {
                (flows[a], has_shrunk) = (less, true);
            }
        }
    }
    flows.iter().map(|flow| flow.iter().map(|it| it.0).collect()).collect()
}

fn sum(terms: [&Sparse; 2], times: [i64; 2]) -> Sparse {
    let mut sum = Sparse::new();
    let mut others = terms[1].iter().map(|it| (it.0, it.1 * times[1] % PRIME)).peekable();
    for &(index, value) in terms[0] {
        sum.extend(std::iter::from_fn(|| others.next_if(|it| it.0 < index)));
        let other = others.next_if(|it| it.0 == index).map_or(0, |it| it.1);
        sum.push((index, (value * times[0] + other) % PRIME));
    }
    sum.extend(others);
    sum.retain(|it| it.1 != 0);
    sum
}
