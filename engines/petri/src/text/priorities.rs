//! Tina's priorities, which are a partial order, in a net that has only levels.
//!
//! Where levels say the same, they are used. Otherwise a transition gets the test and inhibitor
//! arcs that let it fire only when no higher one is enabled. That may take several disjoint cases.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use trackside_checker::words::{quoted, shortened};
use trackside_checker::{Result, refuse};

use crate::builder::Builder;
use crate::net::{Arc, ArcKind, Net, Place};

/// The markings in which some places each have from a least to a most number of tokens.
type Region = BTreeMap<usize, (i64, i64)>;

const ANY: (i64, i64) = (0, i64::MAX);

/// Steps of work that are left. Pairs grow with the square of the text, and cases faster.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<()> {
        match self.0.checked_sub(steps) {
            Some(left) => self.0 = left,
            None => refuse!("These priorities are too many to work out."; "Use fewer."),
        }
        Ok(())
    }
}

/// Each entry of `order` has some transitions, and then others that they go before.
pub(super) fn apply(builder: &mut Builder, order: &[[Vec<usize>; 2]]) -> Result<()> {
    let budget = &mut Budget(5_000_000);
    let above = closure(&builder.net, order, budget)?;
    let mut counts: Vec<usize> = above.iter().map(Vec::len).collect();
    counts.sort_unstable();
    // There are levels if each transition yields to all those that yield to fewer.
    if counts.iter().all(|&count| counts.partition_point(|&other| other < count) == count) {
        counts.dedup();
        for (transition, above) in builder.net.transitions.iter_mut().zip(&above) {
            let higher_levels = counts.partition_point(|&count| count < above.len());
            transition.priority = (counts.len() - higher_levels) as u32;
        }
        return Ok(());
    }

    let enabling = |transition| {
        let effects = builder.net.effects(transition).into_iter();
        effects.map(|it| (it.place, (it.least, it.most.unwrap_or(ANY.1)))).collect()
    };
    let regions: Vec<Region> = (0..above.len()).map(enabling).collect();
    for (transition, above) in above.iter().enumerate().filter(|(_, above)| !above.is_empty()) {
        let mut cases = vec![regions[transition].clone()];
        for &rival in above {
            let parts = cases.into_iter().map(|case| without(case, &regions[rival], budget));
            cases = parts.collect::<Result<Vec<_>>>()?.concat();
        }
        restrict(builder, transition, &regions[transition], &cases)?;
    }
    builder.notice("Tina's priorities are shown as test and inhibitor arcs with the same effect.");
    Ok(())
}

/// For each transition, all that go before it.
fn closure(net: &Net, order: &[[Vec<usize>; 2]], budget: &mut Budget) -> Result<Vec<Vec<usize>>> {
    let mut next = vec![Vec::new(); net.transitions.len()];
    for [higher, lower] in order {
        budget.spend(higher.len().saturating_mul(lower.len()))?;
        lower.iter().for_each(|&transition| next[transition].extend(higher.iter().copied()));
    }
    let above = |transition: usize| {
        let (mut seen, mut open) = (FxHashSet::default(), next[transition].clone());
        while let Some(higher) = open.pop() {
            budget.spend(1)?;
            if higher == transition {
                let name = quoted(&net.transitions[transition].name);
                refuse!("These priorities put {name} before itself."; "Remove one.");
            }
            if seen.insert(higher) {
                open.extend(&next[higher]);
            }
        }
        let mut above: Vec<usize> = seen.into_iter().collect();
        above.sort_unstable();
        Ok(above)
    };
    (0..next.len()).map(above).collect()
}

/// What is left of a region outside another, as disjoint regions.
fn without(mut region: Region, other: &Region, budget: &mut Budget) -> Result<Vec<Region>> {
    budget.spend(1 + other.len())?;
    let range = |region: &Region, place| region.get(&place).copied().unwrap_or(ANY);
    let is_apart = other.iter().any(|(&place, &(least, most))| {
        let (low, high) = range(&region, place);
        low.max(least) > high.min(most)
    });
    if is_apart {
        return Ok(vec![region]);
    }
    let mut parts = Vec::new();
    for (&place, &(least, most)) in other {
        let (low, high) = range(&region, place);
        let outside =
            [(low < least).then(|| (low, least - 1)), (high > most).then(|| (most + 1, high))];
        for range in outside.into_iter().flatten() {
            budget.spend(1 + region.len())?;
            region.insert(place, range);
            parts.push(region.clone());
        }
        region.insert(place, (low.max(least), high.min(most)));
    }
    Ok(parts)
}

/// Lets a transition, which its arcs enable in `own`, fire only in some cases.
fn restrict(
    builder: &mut Builder,
    transition: usize,
    own: &Region,
    cases: &[Region],
) -> Result<()> {
    if cases.is_empty() {
        // It can never fire, so it waits for a token that never comes.
        let id = format!("{}_outranked", builder.net.transitions[transition].id);
        let place = builder.add_place(Place { id, ..Place::default() })?;
        builder.add_arc(transition, Arc { place, kind: ArcKind::Test, weight: 1 });
        return Ok(());
    }
    let whole = &builder.net.transitions[transition];
    let variant = |(case, number): (&Region, usize)| {
        let mut arcs = whole.arcs.clone();
        for (&place, &(least, most)) in case {
            let arc = |kind, weight: i64| Arc {
                place,
                kind,
                weight: weight.try_into().unwrap_or(u32::MAX),
            };
            let (low, high) = own.get(&place).copied().unwrap_or(ANY);
            arcs.extend((least > low).then(|| arc(ArcKind::Test, least)));
            arcs.extend((most < high).then(|| arc(ArcKind::Inhibitor, most + 1)));
        }
        let name = if cases.len() > 1 {
            format!("{}, case {number}", shortened(&whole.name, 60))
        } else {
            whole.name.clone()
        };
        (name, arcs)
    };
    builder.split(transition, cases.iter().zip(1..).map(variant).collect())?;
    if cases.len() > 1 {
        builder.notice(
            "To follow the priorities, some transitions are split into cases. “No dead \
             transitions” and “Live” judge each case, so they may fail for a case alone.",
        );
    }
    Ok(())
}
