//! Checks a net whose bounds nobody has given: fields start narrow, and widen when they must.

use std::rc::Rc;

use super::design::{MAX_TOKENS, Net};
use super::engine::Engine;
use super::fields::WIDEST;
use super::pump::Pump;
use crate::check::{Doom, Judge, Options, Report, Search, Stop, Watcher};
use crate::dice::Dice;
use crate::model::Model;
use crate::pack::bits_for;
use crate::words::grouped;

/// The number of states at which the search first pauses to look for a pump.
const FIRST_PAUSE: usize = 200;
/// How many more states of an unbounded net are searched for other faults.
const AFTER_A_PUMP: usize = 100_000;
/// Up to this many states are repacked in no time.
const CHEAP_REPACK: usize = 20_000;
/// After this many widenings, places that have held only one token get more room too.
const PATIENCE: usize = 8;

/// A guess at how a net uses its places, from a short random walk.
pub(crate) struct Usage {
    widths: Vec<u32>,
    marked: Vec<u32>,
}

impl Usage {
    pub fn sample(roomy: &Engine) -> Self {
        let net = roomy.net();
        let (mut widths, mut marked) = (vec![1; net.places.len()], vec![0; net.places.len()]);
        let (mut marking, mut dice) = (roomy.start(), Dice::new(0, 0));
        let size = 1 + net.places.len() + net.transitions.len();
        for step in 1..=(2_000_000 / size).clamp(1, 3000) {
            for (place, tokens) in roomy.counts(&marking).enumerate() {
                widths[place] = widths[place].max(bits_for(tokens));
                marked[place] += u32::from(tokens > 0);
            }
            let next = dice.pick(&roomy.enabled(&marking)).filter(|_| step % 500 != 0);
            marking = next.and_then(|t| roomy.after(&marking, t)).unwrap_or_else(|| roomy.start());
        }
        Self { widths, marked }
    }

    pub fn engine(&self, net: &Rc<Net>) -> Engine {
        Engine::new(net.clone(), &self.widths, &self.marked)
    }

    /// Makes room for the firings that stopped a search. Fails with a place that cannot have it.
    fn widen(&mut self, engine: &Engine, search: &Search<u32>, all: bool) -> Result<(), usize> {
        // Spare bits that are in use must stay, and the others are free to go elsewhere.
        let mut used = vec![0; search.store.get(0).len()];
        for number in 0..search.store.len() {
            used.iter_mut().zip(search.store.get(number)).for_each(|(used, word)| *used |= word);
        }
        for (width, bits) in self.widths.iter_mut().zip(engine.counts(&used).map(bits_for)) {
            *width = bits.max(*width);
        }
        for number in search.frontier() {
            for (place, tokens) in engine.overflows(search.store.get(number)) {
                let bits = u64::BITS - tokens.leading_zeros();
                if bits > WIDEST {
                    return Err(place);
                }
                self.widths[place] = bits.max(self.widths[place]);
            }
        }
        // Repacking many states is dear, so the other counters get a bit now. If places keep
        // turning out to be counters, all do.
        if search.store.len() > CHEAP_REPACK {
            let counters = self.widths.iter_mut().filter(|width| **width > 1 || all);
            counters.for_each(|width| *width = WIDEST.min(*width + 1));
        }
        Ok(())
    }
}

/// Judges a net's properties. Dooms come back in the packing of the `roomy` engine.
pub(super) fn check(roomy: &Engine, options: &Options, watcher: Watcher) -> Report<u32> {
    let (net, mut usage) = (roomy.net(), Usage::sample(roomy));
    let mut engine = usage.engine(net);
    let mut search = Search::new(&engine, options);
    let (mut pause, mut pump, mut widenings) = (FIRST_PAUSE, None, 0);
    let unfinished = loop {
        let leg = Options { max_states: pause.min(options.max_states), ..options.clone() };
        let stop = search.run(&engine, &leg, watcher);
        if stop == Stop::Complete {
            break None;
        }
        if pump.is_some() && stop != Stop::Outgrown {
            break Some("The net is unbounded, so no search can see every marking.".to_owned());
        }
        if pump.is_none() {
            pump = Pump::find(&engine, &search);
            if pump.is_some() {
                pause =
                    search.store.len() + AFTER_A_PUMP.min((1 << 22) / search.store.get(0).len());
            } else if stop == Stop::StateLimit {
                pause = pause.saturating_mul(4);
            }
        }
        match stop {
            Stop::StateLimit if search.store.len() <= options.max_states => {}
            Stop::Outgrown => {
                widenings += 1;
                if let Err(place) = usage.widen(&engine, &search, widenings > PATIENCE) {
                    let (name, limit) = (&net.places[place].name, grouped(MAX_TOKENS.into()));
                    break Some(format!("{name} would pass the limit of {limit} tokens."));
                }
                let wider = usage.engine(net);
                if !search.repack(&wider, options, |old| wider.marking(engine.counts(old))) {
                    break options.explain(Stop::MemoryLimit);
                }
                engine = wider;
            }
            _ => break options.explain(stop),
        }
    };

    search.store.close(options.max_states);
    let report = Judge { model: &engine, search: &search, options, unfinished }.report();
    report.map(|mut finding| {
        finding.doom = finding.doom.take().and_then(|doom| match doom {
            Doom::Everywhere => Some(doom),
            _ => {
                Doom::of(roomy, doom.states(&engine).map(|old| roomy.marking(engine.counts(&old))))
            }
        });
        match pump.take_if(|_| finding.name == "bounded") {
            Some(pump) => pump.disprove(finding, net),
            None => finding,
        }
    })
}
