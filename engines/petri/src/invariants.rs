//! The minimal place and transition invariants, by Farkas's algorithm on sparse rows.

use trackside_checker::{Result, refuse};

use crate::net::Net;

/// There may be exponentially many, so the work is bounded: this is a few seconds.
const MOST_WORK: usize = 400_000_000;
const MOST_ROWS: usize = 100_000;

/// The indices of some places or transitions, in order, each with a weight above 0. The weights
/// have no common divisor, and no other invariant has only some of these nodes.
pub type Invariant = Vec<(usize, i64)>;

type Sparse = Vec<(usize, i64)>;

/// A sum of nodes, and what it comes to in the columns that are left.
struct Row {
    nodes: Sparse,
    /// A bit for each node, modulo 64, which rules most subsets out at once.
    bits: u64,
    rest: Sparse,
}

impl Net {
    /// The weighted sums of tokens that no firing changes. None has a place that is ever reset.
    pub fn place_invariants(&self) -> Result<Vec<Invariant>> {
        let mut rows = vec![Some(Sparse::new()); self.places.len()];
        for transition in 0..self.transitions.len() {
            for effect in self.effects(transition) {
                let row = &mut rows[effect.place];
                row.take_if(|_| effect.resets);
                row.iter_mut().for_each(|row| row.push((transition, effect.change)));
            }
        }
        semiflows(rows, self.transitions.len())
    }

    /// The numbers of firings that together leave a marking as it was. None has a transition that
    /// resets.
    pub fn transition_invariants(&self) -> Result<Vec<Invariant>> {
        let row = |transition| {
            let effects = self.effects(transition).into_iter();
            effects.map(|it| (!it.resets).then_some((it.place, it.change))).collect()
        };
        semiflows((0..self.transitions.len()).map(row).collect(), self.places.len())
    }
}

fn semiflows(matrix: Vec<Option<Sparse>>, columns: usize) -> Result<Vec<Invariant>> {
    let row = |(node, rest): (usize, Option<Sparse>)| {
        let rest = rest?.into_iter().filter(|it| it.1 != 0).collect();
        Some(Row { nodes: vec![(node, 1)], bits: 1 << (node % 64), rest })
    };
    let (mut rows, mut work): (Vec<Row>, _) =
        (matrix.into_iter().enumerate().filter_map(row).collect(), 0);
    while let Some(column) = cheapest(&rows, columns, &mut work) {
        let entry = |row: &Row| {
            row.rest.binary_search_by_key(&column, |it| it.0).map_or(0, |at| row.rest[at].1)
        };
        let signed =
            |sign| Vec::from_iter((0..rows.len()).filter(|&at| entry(&rows[at]).signum() == sign));
        let (gaining, losing, mut sums) = (signed(1), signed(-1), Vec::new());
        for (&a, &b) in gaining.iter().flat_map(|a| losing.iter().map(move |b| (a, b))) {
            work += rows.len();
            if work > MOST_WORK || sums.len() + rows.len() > MOST_ROWS {
                refuse!("There are too many invariants to list.");
            }
            if are_adjacent(&rows, a, b) {
                let Some(sum) = rows[a].plus(-entry(&rows[b]), &rows[b], entry(&rows[a])) else {
                    refuse!("The weights of the invariants are too big to work out.");
                };
                work += sum.nodes.len() + sum.rest.len();
                sums.push(sum);
            }
        }
        rows.retain(|row| entry(row) == 0);
        rows.append(&mut sums);
    }
    let mut invariants: Vec<Invariant> = rows.into_iter().map(|row| row.nodes).collect();
    invariants.sort_unstable();
    Ok(invariants)
}

/// The column whose elimination adds the fewest rows, if any is left.
fn cheapest(rows: &[Row], columns: usize, work: &mut usize) -> Option<usize> {
    let mut signs = vec![[0i64; 2]; columns];
    for &(column, entry) in rows.iter().flat_map(|row| &row.rest) {
        signs[column][usize::from(entry > 0)] += 1;
        *work += 1;
    }
    let left = signs.iter().enumerate().filter(|it| *it.1 != [0, 0]);
    left.min_by_key(|(_, [losing, gaining])| losing * gaining - losing - gaining).map(|it| it.0)
}

/// Their sum is minimal just if no third row has only nodes of theirs.
fn are_adjacent(rows: &[Row], a: usize, b: usize) -> bool {
    let has = |row: usize, node| rows[row].nodes.binary_search_by_key(&node, |it| it.0).is_ok();
    let is_within = |row: &Row| {
        row.bits & !(rows[a].bits | rows[b].bits) == 0
            && row.nodes.iter().all(|it| has(a, it.0) || has(b, it.0))
    };
    rows.iter().enumerate().all(|(at, row)| at == a || at == b || !is_within(row))
}

impl Row {
    /// Multiples of two rows added up, in lowest terms. `None` on overflow.
    fn plus(&self, times: i64, other: &Self, others_times: i64) -> Option<Self> {
        let mut nodes = merged([(&self.nodes, times), (&other.nodes, others_times)])?;
        let mut rest = merged([(&self.rest, times), (&other.rest, others_times)])?;
        let divisor = nodes.iter().fold(0, |divisor, it| gcd(divisor, it.1));
        nodes.iter_mut().chain(&mut rest).for_each(|it| it.1 /= divisor);
        Some(Self { nodes, bits: self.bits | other.bits, rest })
    }
}

fn merged(multiples: [(&Sparse, i64); 2]) -> Option<Sparse> {
    let all = multiples
        .iter()
        .flat_map(|&(row, times)| row.iter().map(move |it| Some((it.0, it.1.checked_mul(times)?))));
    let mut all: Sparse = all.collect::<Option<_>>()?;
    all.sort_unstable();
    let sum = |same: &[(usize, i64)]| {
        Some((same[0].0, same.iter().try_fold(0i64, |sum, it| sum.checked_add(it.1))?))
    };
    let sums = all.chunk_by(|a, b| a.0 == b.0).map(sum);
    sums.filter(|it| it.is_none_or(|it| it.1 != 0))
        .map(|it| it.filter(|it| it.1 > i64::MIN))
        .collect()
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
