//! The most tokens that each place can hold: from the markings, or if there is no end of them,
//! from the coverability tree of Karp and Miller.

use rustc_hash::FxHashSet;
use trackside_checker::{Options, Watcher};

use crate::engine::Engine;
use crate::explore::Exploration;
use crate::net::{Effect, Net};

/// Stands for more tokens than any number.
const OMEGA: i64 = i64::MAX;
/// The tree is given up after this many comparisons of a place's tokens.
const MOST_WORK: usize = 100_000_000;
const MOST_COUNTS: usize = 10_000_000;

/// How many tokens a place can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// This many, and no more.
    Exactly(u64),
    /// This many. The search was cut short, so there may be more.
    AtLeast(u64),
    /// More than any number.
    Unbounded,
}

impl Engine {
    /// The bound of each place. This engine must be a [roomy](Self::roomy) one.
    pub fn bounds(&self, options: &Options, watcher: Watcher) -> Vec<Bound> {
        let options = options.only(["bounded"]);
        let mut listing = Exploration::new(self, &options);
        if let Some(reachable) = self.take_turns(&mut listing, &options, watcher) {
            return reachable.bounds().map(|most| Bound::Exactly(most.into())).collect();
        }
        listing.run(self, &options, watcher);
        let Exploration { engine, search, unfinished, pump, .. } = listing;
        if let Some(bounds) = pump.and_then(|_| covered(self.net())) {
            return bounds;
        }
        let mut most = vec![0; self.net().places.len()];
        for number in 0..search.count() {
            most.iter_mut()
                .zip(engine.counts(search.words(number)))
                .for_each(|(most, tokens)| *most = tokens.max(*most));
        }
        most.into_iter()
            .map(u64::from)
            .map(if unfinished.is_none() { Bound::Exactly } else { Bound::AtLeast })
            .collect()
    }
}

/// `None` if the tree is too big, or if more tokens can disable a transition.
fn covered(net: &Net) -> Option<Vec<Bound>> {
    let rules: Vec<Vec<Effect>> = (0..net.transitions.len()).map(|it| net.effects(it)).collect();
    let is_ranked = net.transitions.windows(2).any(|it| it[0].priority != it[1].priority);
    if is_ranked || rules.iter().flatten().any(|it| it.resets || it.most.is_some()) {
        return None;
    }
    let start: Vec<i64> = net.places.iter().map(|it| it.tokens.into()).collect();
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let (mut tree, mut next, mut work) = (vec![(start, None::<usize>)], 0, 0);
    while next < tree.len() {
        for rule in &rules {
            if rule.iter().any(|it| tree[next].0[it.place] < it.least) {
                continue;
            }
            let mut marking = tree[next].0.clone();
            rule.iter()
                .filter(|it| tree[next].0[it.place] != OMEGA)
                .for_each(|it| marking[it.place] += it.change);
            for (earlier, _) in std::iter::successors(Some(&tree[next]), |it| Some(&tree[it.1?])) {
                work += marking.len();
                if earlier.iter().zip(&marking).all(|(then, now)| then <= now) {
                    marking
                        .iter_mut()
                        .zip(earlier)
                        .filter(|(now, then)| **now > **then)
                        .for_each(|it| *it.0 = OMEGA);
                }
            }
            (work < MOST_WORK && tree.len() * marking.len() < MOST_COUNTS).then_some(())?;
            if seen.insert(marking.clone()) {
                tree.push((marking, Some(next)));
            }
        }
        next += 1;
    }
    let most = |place: usize| tree.iter().map(|it| it.0[place]).max().unwrap_or(0);
    let bound = |most| if most == OMEGA { Bound::Unbounded } else { Bound::Exactly(most as u64) };
    Some((0..net.places.len()).map(most).map(bound).collect())
}
