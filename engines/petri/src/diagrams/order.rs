//! Orders of the places, which decide how big a diagram gets. Each tries to keep together the
//! places that one transition touches, and those whose tokens add up to a constant.

use super::flows;
use super::layout::{Layout, Order};
use crate::net::Effect;

/// The work that goes into improving each order, at first and when those have failed.
const WORK: [i64; 2] = [2_000_000, 20_000_000];

/// Different orders to try, each in both directions. The thorough ones are more, and better.
pub(super) fn orders(tokens: &[u32], effects: &[Vec<Effect>], is_thorough: bool) -> Vec<Order> {
    let work = WORK[usize::from(is_thorough)];
    let places = tokens.len();
    let transitions = maybe_enabled(tokens, effects);
    let mut varies = vec![false; places];
    for effect in transitions.iter().copied().flatten() {
        varies[effect.place] |= effect.resets || effect.change != 0;
    }
    let touched =
        |all: &&Vec<Effect>| all.iter().map(|it| it.place).filter(|&it| varies[it]).collect();
    let touched: Vec<Vec<usize>> = transitions.iter().map(touched).collect();
    let mut flows = flows::supports(places, &transitions);
    flows.retain(|it| it.len() > 1);
    // With this weight, the flows together count so many times as much as the transitions.
    let layout = |times: usize| {
        let weight = (times * touched.len()).div_ceil(flows.len().max(1)) as i64;
        let flows = flows.iter().filter(|_| times > 0).map(|it| (it.clone(), weight));
        Layout::of(places, touched.iter().map(|it| (it.clone(), 1)).chain(flows).collect())
    };
    let [plain, even, bound] = [0, 1, 8].map(layout);
    // People and programs tend to write down together what belongs together.
    let written: Order = (0..places).collect();
    let forced = |layout: &Layout| layout.improved(layout.force(written.clone()), work);
    let grown = |layout: &Layout| {
        let all = (0..4).map(|it| layout.greedy(it * places / 4));
        layout.improved(all.min_by_key(|it| layout.span(it)).unwrap_or_default(), work)
    };
    let mut found = vec![grown(&plain), forced(&even), written.clone()];
    if is_thorough {
        found.extend([grown(&bound), forced(&plain)]);
    }
    let mut orders = Vec::new();
    for order in found.into_iter().map(|it| plain.oriented(it)) {
        if !orders.contains(&order) {
            let reverse = order.iter().rev().copied().collect();
            orders.extend([order, reverse]);
        }
    }
    orders
}

/// The transitions, but for those that need a token in a place that can never get one.
fn maybe_enabled<'a>(tokens: &[u32], effects: &'a [Vec<Effect>]) -> Vec<&'a Vec<Effect>> {
    let mut is_marked: Vec<bool> = tokens.iter().map(|&it| it > 0).collect();
    let (mut waiting, mut enabled) = (Vec::from_iter(effects), Vec::new());
    loop {
        let before = enabled.len();
        waiting.retain(|&all| {
            let is_enabled = all.iter().all(|it| it.least == 0 || is_marked[it.place]);
            if is_enabled {
                all.iter().for_each(|it| is_marked[it.place] |= it.change > 0);
                enabled.push(all);
            }
            !is_enabled
        });
        if enabled.len() == before {
            return enabled;
        }
    }
}

#[cfg(test)]
mod tests {
    use trackside_checker::Dice;

    use super::*;

    /// A place that an order left out would go unchecked.
    #[test]
    fn each_order_has_each_place_once() {
        let mut dice = Dice::new(1, 0);
        for places in 1..24 {
            let mut transition = |_| {
                let first = dice.below(places as u32) as usize;
                let touched = (first..places).step_by(1 + dice.below(9) as usize).zip([-1, 1, 2]);
                let effect = |(place, change): (usize, i64)| Effect {
                    place,
                    least: (-change).max(0),
                    most: None,
                    resets: false,
                    change,
                };
                touched.map(effect).collect()
            };
            let effects: Vec<Vec<Effect>> = (0..places).map(&mut transition).collect();
            let tokens = Vec::from_iter((0..places).map(|_| dice.below(3)));
            for mut order in orders(&tokens, &effects, true) {
                order.sort_unstable();
                assert_eq!(order, Vec::from_iter(0..places));
            }
        }
    }
}
