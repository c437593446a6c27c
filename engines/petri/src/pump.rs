//! Proves a net unbounded, by a sequence of firings that gains tokens and can repeat for ever.

use trackside_checker::explicit::Search;
use trackside_checker::words::listed;
use trackside_checker::{Evidence, Trace};

use crate::engine::Engine;
use crate::net::Net;

/// How many of the newest markings are tried.
const SAMPLES: usize = 24;
/// The longest sequence that is looked for.
const LONGEST: usize = 400;

pub(crate) struct Pump {
    trace: Trace<u32>,
    /// The index in the trace from which it repeats.
    from: usize,
    /// The places that gain tokens each time.
    gains: Vec<usize>,
}

impl Pump {
    /// Far from the start, nearly every path of an unbounded net holds a pump, so a few will do.
    pub fn find(engine: &Engine, search: &Search<u32>) -> Option<Self> {
        let count = search.count();
        let ends = (count / 2..count).rev().step_by(1 + count / 2 / SAMPLES);
        let pumps = ends.filter_map(|end| {
            let pump = Self::ending_at(engine, search, end)?;
            let earlier = search.path_to(end).into_iter().take(LONGEST);
            earlier.filter_map(|end| Self::ending_at(engine, search, end)).chain([pump]).next()
        });
        pumps.min_by_key(|pump| pump.trace.moves.len())
    }

    fn ending_at(engine: &Engine, search: &Search<u32>, end: usize) -> Option<Self> {
        let (net, last) = (engine.net(), search.words(end));
        let (mut firings, mut child) = (Vec::new(), end);
        for (back, earlier) in search.ancestors(end).enumerate().skip(1).take(LONGEST) {
            let pairs = || engine.counts(search.words(earlier)).zip(engine.counts(last));
            if pairs().any(|(before, after)| before > after) {
                continue;
            }
            for parent in search.ancestors(child).skip(1).take(back - firings.len()) {
                firings.push(search.move_between(engine, parent, child).ok()?.step);
                child = parent;
            }
            let gains = pairs().enumerate().filter(|(_, (before, after))| before < after);
            let gains: Vec<usize> = gains.map(|(place, _)| place).collect();
            if can_repeat(net, &firings, &gains) {
                let trace = search.trace_to(engine, end).ok()?;
                return Some(Self { from: trace.moves.len() - back, trace, gains });
            }
        }
        None
    }

    pub fn evidence(self, net: &Net) -> Evidence<u32> {
        let places = listed(self.gains.iter().take(4).map(|&place| &net.places[place].name), "and");
        let steps = match (self.from + 1, self.trace.moves.len()) {
            (first, last) if first == last => format!("Step {first}"),
            (first, last) => format!("Steps {first} to {last}"),
        };
        let reason =
            format!("{steps} can repeat for ever, with more tokens in {places} each time.");
        Evidence::found(self.trace).because(reason)
    }
}

/// More tokens stop a firing only through an inhibitor, a capacity, or a rival of higher
/// priority. A reset does not stop it, but takes the gain away.
fn can_repeat(net: &Net, firings: &[u32], gains: &[usize]) -> bool {
    let on_gains = |transition: usize| {
        let effects = net.effects(transition).into_iter();
        effects.filter(|effect| gains.binary_search(&effect.place).is_ok())
    };
    let priority = |transition: usize| net.transitions[transition].priority;
    let fired = || firings.iter().map(|&transition| transition as usize);
    let lowest = fired().map(priority).min().unwrap_or(0);
    let rivals = (0..net.transitions.len()).filter(|&transition| priority(transition) > lowest);
    fired().flat_map(on_gains).all(|effect| effect.most.is_none() && !effect.resets)
        && rivals.flat_map(on_gains).all(|effect| effect.least == 0)
}
