//! Checks a net whose bounds nobody has given: fields start narrow, and widen when they must.

use std::rc::Rc;

use trackside_checker::explicit::{Explored, Search};
use trackside_checker::words::grouped;
use trackside_checker::{
    self as checker, Claim, Coverage, Dice, Evidence, LostStates, Model, Move, Options, Property,
    Report, Stop, Watcher, bits_for, judge,
};

use crate::engine::Engine;
use crate::fields::WIDEST;
use crate::net::{MAX_TOKENS, Net};
use crate::pump::Pump;

/// The number of states at which the search first pauses to look for a pump.
const FIRST_PAUSE: usize = 200;
/// How many more states of an unbounded net are searched for other faults.
const AFTER_A_PUMP: usize = 100_000;
/// Up to this many states are repacked in no time.
const CHEAP_REPACK: usize = 20_000;
/// After this many widenings, places that have held only one token get more room too.
const PATIENCE: usize = 8;

/// A guess at how a net uses its places, from a short random walk.
struct Usage {
    widths: Vec<u32>,
    marked: Vec<u32>,
}

impl Usage {
    fn sample(roomy: &Engine) -> Self {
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

    fn engine(&self, net: &Rc<Net>) -> Engine {
        Engine::new(net.clone(), &self.widths, &self.marked)
    }

    /// Makes room for the firings that stopped a search. Fails with a place that cannot have it.
    fn widen(&mut self, engine: &Engine, search: &Search<u32>, all: bool) -> Result<(), usize> {
        // Spare bits that are in use must stay, and the others are free to go elsewhere.
        let mut used = vec![0; search.words(0).len()];
        for number in 0..search.count() {
            used.iter_mut().zip(search.words(number)).for_each(|(used, word)| *used |= word);
        }
        for (width, bits) in self.widths.iter_mut().zip(engine.counts(&used).map(bits_for)) {
            *width = bits.max(*width);
        }
        for number in search.frontier() {
            for (place, tokens) in engine.overflows(search.words(number)) {
                let bits = u64::BITS - tokens.leading_zeros();
                if bits > WIDEST {
                    return Err(place);
                }
                self.widths[place] = bits.max(self.widths[place]);
            }
        }
        // Repacking many states is dear, so the other counters get a bit now. If places keep
        // turning out to be counters, all do.
        if search.count() > CHEAP_REPACK {
            let counters = self.widths.iter_mut().filter(|width| **width > 1 || all);
            counters.for_each(|width| *width = WIDEST.min(*width + 1));
        }
        Ok(())
    }
}

impl Engine {
    /// An engine with about as much room as a short random walk needs. It is quicker than a roomy
    /// one, but a net that outgrows it gets "unknown" from the plain search.
    pub fn tight(net: Rc<Net>) -> Self {
        Usage::sample(&Self::roomy(net.clone())).engine(&net)
    }
}

/// The listed markings, and the proof that there is no end of them if one was found.
struct Markings<'a> {
    explored: Explored<'a, Engine>,
    unbounded: Option<Evidence<u32>>,
}

impl checker::Engine<Engine> for Markings<'_> {
    fn coverage(&self) -> Coverage {
        self.explored.coverage()
    }

    fn evidence(&self, property: &Property<Engine>) -> Result<Evidence<u32>, String> {
        let listed = self.explored.evidence(property)?;
        let is_about_bounds = matches!(property.claim, Claim::Finite);
        Ok(self.unbounded.clone().filter(|_| is_about_bounds).unwrap_or(listed))
    }
}

/// The markings that a search has listed, in the packing of an engine that has room for them.
pub(crate) struct Exploration {
    pub engine: Engine,
    pub search: Search<u32>,
    /// Why they are not all, if they are not.
    pub unfinished: Option<String>,
    pub pump: Option<Pump>,
    usage: Usage,
    /// The number of states at which it next looks for a pump.
    pause: usize,
    widenings: usize,
}

impl Exploration {
    /// One that has seen only the start.
    pub fn new(roomy: &Engine, options: &Options) -> Self {
        let usage = Usage::sample(roomy);
        let engine = usage.engine(roomy.net()).claiming_as(roomy);
        let (search, unfinished) = (Search::new(&engine, options), Some(String::new()));
        Self { engine, search, unfinished, pump: None, usage, pause: FIRST_PAUSE, widenings: 0 }
    }

    pub fn of(roomy: &Engine, options: &Options, watcher: Watcher) -> Self {
        let mut exploration = Self::new(roomy, options);
        exploration.run(roomy, options, watcher);
        exploration
    }

    /// Goes on until it must stop. It can be run again with higher limits.
    pub fn run(&mut self, roomy: &Engine, options: &Options, watcher: Watcher) {
        let Self { engine, search, unfinished, pump, usage, pause, widenings } = self;
        if unfinished.is_none() {
            return;
        }
        let net = roomy.net();
        *unfinished = loop {
            let leg = options.with_max_states(options.max_states.min(*pause));
            let stop = search.run(engine, &leg, watcher);
            if stop == Stop::Complete {
                break None;
            }
            if pump.is_some() && stop != Stop::Outgrown {
                break Some("The net is unbounded, so no search can see every marking.".to_owned());
            }
            if pump.is_none() {
                *pump = Pump::find(engine, search);
                if pump.is_some() {
                    *pause = search.count() + AFTER_A_PUMP.min((1 << 22) / search.words(0).len());
                } else if stop == Stop::StateLimit && search.count() > *pause {
                    *pause = pause.saturating_mul(4);
                }
            }
            match stop {
                Stop::StateLimit if search.count() <= options.max_states => {}
                Stop::Outgrown => {
                    *widenings += 1;
                    if let Err(place) = usage.widen(engine, search, *widenings > PATIENCE) {
                        let (name, limit) = (&net.places[place].name, grouped(MAX_TOKENS.into()));
                        break Some(format!("{name} would pass the limit of {limit} tokens."));
                    }
                    let wider = usage.engine(net).claiming_as(roomy);
                    if !search.repack(&wider, options, |old| wider.marking(engine.counts(old))) {
                        break options.explain(Stop::MemoryLimit);
                    }
                    *engine = wider;
                }
                _ => break options.explain(stop),
            }
        };
    }

    /// The verdicts on what it has seen.
    pub fn judge(self, roomy: &Engine, options: &Options) -> Report<Move<u32>> {
        let (Self { engine, search, unfinished, pump, .. }, net) = (self, roomy.net());
        let explored = Explored::new(&engine, search, options, unfinished);
        let markings = Markings { explored, unbounded: pump.map(|pump| pump.evidence(net)) };
        judge(&engine, &markings, options).map(|mut finding| {
            finding.lost = finding.lost.take().and_then(|lost| match lost {
                LostStates::All => Some(lost),
                _ => LostStates::of(
                    roomy,
                    lost.states(&engine).map(|old| roomy.marking(engine.counts(&old))),
                ),
            });
            finding
        })
    }
}
