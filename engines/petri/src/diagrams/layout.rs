//! The places as a hypergraph, and ways to line them up so that each group stays close together.

use rustc_hash::FxHashMap;
use trackside_checker::Dice;

/// The places, from the lowest level up.
pub(super) type Order = Vec<usize>;

/// How often runs of places are moved, at most.
const SHAKES: usize = 60;

pub(super) struct Layout {
    /// The places of each transition or invariant that has several.
    groups: Vec<Vec<usize>>,
    /// How much the length of each group counts.
    weights: Vec<i64>,
    /// The groups of each place.
    memberships: Vec<Vec<usize>>,
}

fn positions(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &place)| positions[place] = position);
    positions
}

fn extent(group: &[usize], positions: &[usize]) -> (usize, usize) {
    group
        .iter()
        .fold((usize::MAX, 0), |(low, high), &it| (low.min(positions[it]), high.max(positions[it])))
}

impl Layout {
    /// Groups that are the same count as one, with the weight of all.
    pub fn of(places: usize, mut all: Vec<(Vec<usize>, i64)>) -> Self {
        for (group, _) in &mut all {
            group.sort_unstable();
            group.dedup();
        }
        let (mut groups, mut weights, mut known) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (group, weight) in all.iter().filter(|it| it.0.len() > 1) {
            let index = *known.entry(&group[..]).or_insert_with(|| {
                groups.push(group.clone());
                weights.push(0);
                groups.len() - 1
            });
            weights[index] += weight;
        }
        let mut memberships = vec![Vec::new(); places];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&place| memberships[place].push(index));
        }
        Self { groups, weights, memberships }
    }

    fn size(&self) -> usize {
        self.memberships.len() + self.groups.iter().map(Vec::len).sum::<usize>()
    }

    /// The sum of the distances between each group's first and last place.
    pub fn span(&self, order: &[usize]) -> u64 {
        let positions = positions(order);
        let extents = self.groups.iter().map(|it| extent(it, &positions));
        extents.zip(&self.weights).map(|((low, high), &it)| (high - low) as u64 * it as u64).sum()
    }

    /// An order or its reverse, whichever has the transitions start lower.
    pub fn oriented(&self, mut order: Order) -> Order {
        let positions = positions(&order);
        let extents = self.groups.iter().map(|it| extent(it, &positions));
        let ends: u64 = extents.map(|(low, high)| (low + high) as u64).sum();
        if ends > (order.len() as u64 - 1) * self.groups.len() as u64 {
            order.reverse();
        }
        order
    }

    /// FORCE (Aloul, Markov and Sakallah): each place moves to the mean of its groups' centres.
    pub fn force(&self, mut order: Order) -> Order {
        let mut best = (self.span(&order), order.clone());
        for _ in 0..(2_000_000 / self.size()).clamp(2, 100) {
            let positions = positions(&order);
            let centre = |group: &Vec<usize>| {
                group.iter().map(|&it| 256 * positions[it]).sum::<usize>() / group.len()
            };
            let centres: Vec<usize> = self.groups.iter().map(centre).collect();
            let pulled = |(position, &place): (usize, &usize)| {
                let groups = &self.memberships[place];
                let sum: u64 = groups.iter().map(|&it| centres[it] as u64).sum();
                (sum.checked_div(groups.len() as u64).unwrap_or(0) as usize, position)
            };
            let mut moved: Vec<(usize, usize)> = order.iter().enumerate().map(pulled).collect();
            moved.sort_unstable();
            let next: Order = moved.iter().map(|it| order[it.1]).collect();
            if next == order {
                break;
            }
            order = next;
            let span = self.span(&order);
            if span < best.0 {
                best = (span, order.clone());
            }
        }
        best.1
    }

    /// Grows an order from one place, each time by the place that most completes the groups which
    /// have been begun, and begins the fewest.
    pub fn greedy(&self, first: usize) -> Order {
        let places = self.memberships.len();
        let (mut order, mut placed) = (Vec::new(), vec![0; self.groups.len()]);
        let (mut is_free, mut scores) = (vec![true; places], vec![0i64; places]);
        let mut next = Some(first);
        while let Some(place) = next {
            order.push(place);
            is_free[place] = false;
            for &index in &self.memberships[place] {
                let group = &self.groups[index];
                placed[index] += 1;
                let gain = 1000 / group.len() as i64
                    + if placed[index] == 1 { 500 } else { 0 }
                    + if placed[index] + 1 == group.len() { 500 } else { 0 };
                group.iter().for_each(|&it| scores[it] += gain + order.len() as i64 / 8);
            }
            let score = |&it: &usize| scores[it] / self.memberships[it].len().max(1) as i64;
            next = (0..places).rev().filter(|&it| is_free[it]).max_by_key(score);
        }
        order
    }

    /// Improves an order until so much work is done. Moving places one by one soon sticks, so whole
    /// runs of them move too.
    pub fn improved(&self, order: Order, mut work: i64) -> Order {
        let mut dice = Dice::new(0, 0);
        let mut best = self.sifted(order, &mut dice, &mut work);
        for _ in 0..SHAKES {
            if work < 0 {
                break;
            }
            let longest = 2 << dice.below(best.len().max(4).ilog2() - 1);
            let (mut runs, mut run_of) = (vec![Order::new()], vec![0; best.len()]);
            for &place in &best {
                run_of[place] = runs.len() - 1;
                runs[run_of[place]].push(place);
                runs.extend((dice.below(longest) == 0).then(Order::new));
            }
            let groups = self.groups.iter().map(|all| all.iter().map(|&it| run_of[it]).collect());
            let coarse = Self::of(runs.len(), groups.zip(self.weights.iter().copied()).collect());
            let moved = coarse.sifted((0..runs.len()).collect(), &mut dice, &mut work);
            let next = moved.iter().flat_map(|&run| runs[run].clone()).collect();
            let next = self.sifted(next, &mut dice, &mut work);
            if self.span(&next) <= self.span(&best) {
                best = next;
            }
        }
        best
    }

    /// Moves one place after another to where the span is least, while that helps.
    fn sifted(&self, mut order: Order, dice: &mut Dice, work: &mut i64) -> Order {
        let (size, mut span) = (self.size() as i64, u64::MAX);
        while self.span(&order) < span - span / 100 {
            span = self.span(&order);
            for place in order.clone() {
                *work -= size;
                if *work < 0 {
                    return order;
                }
                order.retain(|&it| it != place);
                order.insert(dice.pick(&self.best_gaps(&order, place)).unwrap_or(0), place);
            }
        }
        order
    }

    /// Where a place is best put into an order of all the others.
    fn best_gaps(&self, order: &[usize], place: usize) -> Vec<usize> {
        let mut at = vec![0; order.len() + 1];
        order.iter().enumerate().for_each(|(position, &it)| at[it] = position);
        // How the cost changes from each gap to the next: from there on, or just once.
        let (mut slopes, mut steps) = (vec![0; at.len() + 1], vec![0; at.len() + 1]);
        for (group, &weight) in self.groups.iter().zip(&self.weights) {
            let (mut low, mut high, mut is_member) = (usize::MAX, 0, false);
            for &other in group {
                if other == place {
                    is_member = true;
                } else {
                    (low, high) = (low.min(at[other]), high.max(at[other]));
                }
            }
            if is_member {
                slopes[0] -= weight;
                slopes[low] += weight;
                slopes[high + 1] += weight;
            } else {
                steps[low] += weight;
                steps[high] -= weight;
            }
        }
        let (mut cost, mut slope, mut least, mut gaps) = (0, 0, i64::MAX, Vec::new());
        for gap in 0..at.len() {
            if cost < least {
                least = cost;
                gaps.clear();
            }
            gaps.extend((cost == least).then_some(gap));
            slope += slopes[gap];
            cost += slope + steps[gap];
        }
        gaps
    }
}
