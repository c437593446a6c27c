//! Orders of the places, which decide how big a diagram gets. Each tries to keep together the
//! places that one transition touches.

use trackside_checker::Dice;

use crate::net::{Effect, Net};

/// The work that is spent on looking for place invariants.
const INVARIANT_WORK: usize = 1_000_000;

/// The places, from the lowest level up.
pub(super) type Order = Vec<usize>;

/// Different orders to try, each in both directions.
pub(super) fn orders(net: &Net, effects: &[Vec<Effect>]) -> Vec<Order> {
    let places = net.places.len();
    let touched = effects.iter().map(|all| Vec::from_iter(all.iter().map(|it| it.place)));
    let mut groups: Vec<Vec<usize>> = touched.collect();
    let plain = Layout::of(places, &groups);
    let invariants = net.place_invariants_within(INVARIANT_WORK).unwrap_or_default();
    groups.extend(invariants.iter().take(places).map(|all| all.iter().map(|it| it.0).collect()));
    let bound = Layout::of(places, &groups);
    let grown = |layout: &Layout| {
        let all = (0..4).map(|it| layout.greedy(it * places / 4));
        layout.sifted(all.min_by_key(|it| layout.span(it)).unwrap_or_default())
    };
    // People and programs tend to write down together what belongs together.
    let written: Order = (0..places).collect();
    let forced = bound.sifted(bound.force(written.clone()));
    let mut orders = Vec::new();
    for order in [forced, grown(&bound), written.clone(), plain.sifted(plain.force(written))] {
        let order = plain.oriented(order);
        if !orders.contains(&order) {
            let reverse = order.iter().rev().copied().collect();
            orders.extend([order, reverse]);
        }
    }
    orders
}

/// The places as a hypergraph.
struct Layout {
    /// The places of each transition or invariant that has several.
    groups: Vec<Vec<usize>>,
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
    fn of(places: usize, groups: &[Vec<usize>]) -> Self {
        let groups: Vec<Vec<usize>> = groups.iter().filter(|it| it.len() > 1).cloned().collect();
        let mut memberships = vec![Vec::new(); places];
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&place| memberships[place].push(index));
        }
        Self { groups, memberships }
    }

    fn size(&self) -> usize {
        self.memberships.len() + self.groups.iter().map(Vec::len).sum::<usize>()
    }

    /// The sum of the distances between each group's first and last place.
    fn span(&self, order: &[usize]) -> u64 {
        let positions = positions(order);
        let extents = self.groups.iter().map(|it| extent(it, &positions));
        extents.map(|(low, high)| (high - low) as u64).sum()
    }

    /// An order or its reverse, whichever has the transitions start lower.
    fn oriented(&self, mut order: Order) -> Order {
        let positions = positions(&order);
        let extents = self.groups.iter().map(|it| extent(it, &positions));
        let ends: u64 = extents.map(|(low, high)| (low + high) as u64).sum();
        if ends > (order.len() as u64 - 1) * self.groups.len() as u64 {
            order.reverse();
        }
        order
    }

    /// FORCE (Aloul, Markov and Sakallah): each place moves to the mean of its groups' centres.
    fn force(&self, mut order: Order) -> Order {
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
    fn greedy(&self, first: usize) -> Order {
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

    /// Moves one place after another to where the span is least.
    fn sifted(&self, mut order: Order) -> Order {
        let places = order.len();
        let mut dice = Dice::new(0, 0);
        let mut work = 0;
        for _ in 0..12 {
            let before = self.span(&order);
            for place in order.clone() {
                work += self.size();
                if work > 6_000_000 {
                    return order;
                }
                let mut at = positions(&order);
                let old = at[place];
                order.remove(old);
                at.iter_mut().for_each(|it| *it -= usize::from(*it > old));
                // How the cost changes from each gap to the next.
                let mut slopes = vec![0i64; places + 1];
                let mut steps = vec![0i64; places + 1];
                for group in &self.groups {
                    let others = group.iter().filter(|&&it| it != place).map(|&it| at[it]);
                    let (low, high) =
                        others.fold((usize::MAX, 0), |(l, h), it| (l.min(it), h.max(it)));
                    if group.contains(&place) {
                        slopes[0] -= 1;
                        slopes[low] += 1;
                        slopes[high + 1] += 1;
                    } else {
                        steps[low] += 1;
                        steps[high] -= 1;
                    }
                }
                let (mut cost, mut slope, mut best, mut ties) = (0, 0, i64::MAX, Vec::new());
                for gap in 0..places {
                    if cost < best {
                        best = cost;
                        ties.clear();
                    }
                    if cost == best {
                        ties.push(gap);
                    }
                    slope += slopes[gap];
                    cost += slope + steps[gap];
                }
                order.insert(dice.pick(&ties).unwrap_or(old), place);
            }
            if self.span(&order) == before {
                break;
            }
        }
        order
    }
}
