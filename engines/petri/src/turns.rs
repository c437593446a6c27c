//! Lets the explicit search and the decision diagrams take turns, within one budget of memory.

use std::cell::RefCell;

use trackside_checker::{Declined, Finding, Move, Options, Report, Verdict, Watcher, judge};

use crate::diagrams::{Reachable, Trials};
use crate::engine::Engine;
use crate::explore::Exploration;
use crate::symbolic::{Diagrams, SHORTEST_WORK, can_judge};

/// The markings that the explicit search lists before any diagram is tried.
const FIRST_TURN: usize = 100_000;
/// Unless the first round of diagrams has seen more, it goes on to this many before the second.
const SECOND_TURN: u64 = 4_000_000;
/// Before each round it lists one more marking for so much of that round's work: while it may still
/// win, and once the diagrams have seen too many, when it can only find a fault.
const WORK_A_MARKING: [u64; 2] = [8, 100];
/// In a net of up to this many markings it finds the nearest point of no return, and all others.
const FEW: u64 = 1_000_000;

type Checked = Report<Move<u32>>;

impl Engine {
    /// Judges the properties, whatever the net's bounds. It lists the markings of a small net, and
    /// turns to decision diagrams for a big one, unless the options ask for no reductions or for
    /// a limit on states. It keeps the diagram of the markings for the next check.
    ///
    /// This engine must be a [roomy](Self::roomy) one, in whose packing the lost states come back.
    pub fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<u32>> {
        if self.net().places.is_empty() && self.net().transitions.is_empty() {
            return judge(self, &Declined::because("Nothing is drawn yet."), options);
        }
        let mut listing = Exploration::new(self, options);
        if options.chosen(self).iter().any(|it| can_judge(&it.claim))
            && let Some(reachable) = self.take_turns(&mut listing, options, watcher)
        {
            return self.conclude(listing.judge(self, options), reachable, options, watcher);
        }
        listing.run(self, options, watcher);
        listing.judge(self, options)
    }

    /// Judges by decision diagrams alone, for a comparison of the engines. `None` if they cannot
    /// find the net's markings. Unless it `seeks_shortest` traces, they are made as for a huge net.
    pub fn check_by_diagrams(&self, options: &Options, seeks_shortest: bool) -> Option<Checked> {
        let mut trials = Trials::new(self.net())?;
        let mut rounds = std::iter::from_fn(|| trials.next_work().map(|_| trials.play(options)));
        let mut reachable = rounds.find_map(|found| found)?;
        let (reachable, work) = (RefCell::new(&mut reachable), i64::MAX);
        let shortest_work = if seeks_shortest { SHORTEST_WORK } else { 0 };
        let diagrams = Diagrams { engine: self, reachable, options, work, shortest_work };
        Some(judge(self, &diagrams, options))
    }

    /// `None` if the explicit search has come to its end first, or the diagrams have given up or
    /// are ruled out.
    pub(crate) fn take_turns(
        &self,
        listing: &mut Exploration,
        options: &Options,
        watcher: Watcher,
    ) -> Option<Reachable> {
        if options.is_unreduced || options.is_limited {
            return None;
        }
        let mut turn = |listing: &mut Exploration, states: usize| {
            let turn = options.with_max_states(states).with_max_bytes(options.max_bytes / 2);
            listing.run(self, &turn, watcher);
            (listing.unfinished.is_some() && listing.pump.is_none()).then_some(())
        };
        turn(listing, FIRST_TURN)?;
        if let Some(known) = self.reachable.take() {
            return Some(*known);
        }
        let mut trials = Trials::new(self.net())?;
        loop {
            let room = options.max_bytes.saturating_sub(listing.search.bytes());
            if let Some(reachable) = trials.play(&options.with_max_bytes(room)) {
                return Some(reachable);
            }
            let is_beaten = trials.seen > options.max_states as f64;
            let more = trials.next_work()? / WORK_A_MARKING[usize::from(is_beaten)];
            let least = if trials.seen < SECOND_TURN as f64 { SECOND_TURN } else { 0 };
            let count = (listing.search.count() as u64 + more).max(least);
            turn(listing, options.max_states.min(count as usize))?;
        }
    }

    /// What the first markings have decided stands, with its shortest trace. The diagrams judge the
    /// rest, and leave to a whole explicit search what only that can do.
    fn conclude(
        &self,
        mut listed: Checked,
        mut reachable: Reachable,
        options: &Options,
        watcher: Watcher,
    ) -> Checked {
        let names = |report: &Checked, test: &dyn Fn(&Finding<Move<u32>>) -> bool| {
            Vec::from_iter(report.properties.iter().filter(|it| test(it)).map(|it| it.name.clone()))
        };
        let is_open = |finding: &Finding<Move<u32>>| finding.verdict == Verdict::Unknown;
        let count = reachable.count();
        let can_list = count <= options.max_states as u64;
        // No more is spent on a property than it would take to list the markings.
        let work = if can_list { 1_000_000 + reachable.firings() as i64 } else { i64::MAX };
        let shared = RefCell::new(&mut reachable);
        let diagrams = Diagrams {
            engine: self,
            reachable: shared,
            options,
            work,
            shortest_work: SHORTEST_WORK,
        };
        // No name at all would ask for every property.
        let open = [names(&listed, &is_open), vec!["bounded".to_owned()]].concat();
        let mut report = judge(self, &diagrams, &options.only(open));
        listed.update(std::mem::take(&mut report.properties));
        (report.properties, report.notices) = (listed.properties, listed.notices);
        reachable.collect_garbage();
        self.reachable.set(Some(Box::new(reachable)));

        let chosen = options.chosen(self);
        let rest = names(&report, &|finding| {
            let Some(property) = chosen.iter().find(|it| it.name == finding.name) else {
                return false;
            };
            let is_lost_later =
                finding.name == "live" && finding.trace.as_ref().is_some_and(|it| !it.is_empty());
            is_open(finding) && (can_list || !can_judge(&property.claim))
                || is_lost_later && count <= FEW
        });
        if !rest.is_empty() {
            let options = options.only(rest);
            let mut findings =
                Exploration::of(self, &options, watcher).judge(self, &options).properties;
            findings.retain(|it| !is_open(it) || report.finding(&it.name).is_some_and(is_open));
            report.update(findings);
        }
        report
    }
}
