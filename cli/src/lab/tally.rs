//! What is known of each pair of speeds, and what follows for the solution.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::Result;
use trackside_core::words::{counted, listed};

use super::failure::{Failure, Outcome, Remark};
use super::plan::Plan;
use super::recording::Recordings;
use super::solution::Solution;
use super::trial::Trial;

const MOST_REMARKS: usize = 10;

#[derive(Default)]
pub struct Pair {
    /// That of the first schedule that fails, with its number.
    pub failure: Option<(u32, Failure)>,
    pub recording: Option<PathBuf>,
    clean_runs: u32,
    /// Each with the first schedule that gave it.
    remarks: BTreeMap<Remark, u32>,
    /// These two are of the first schedule.
    top_speeds: [u32; 2],
    have_all_turned: bool,
}

pub struct Tally<'a> {
    pub plan: &'a Plan,
    pairs: BTreeMap<[u8; 2], Pair>,
    settled: usize,
    lacks_notes: bool,
}

impl<'a> Tally<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self { plan, pairs: BTreeMap::new(), settled: 0, lacks_notes: false }
    }

    /// The result does not depend on the order in which trials come.
    pub fn add(&mut self, trial: Trial, recordings: Option<&Recordings>) -> Result<()> {
        let (speeds, schedule) = (trial.order.speeds, trial.order.schedule);
        let pair = self.pairs.entry(speeds).or_default();
        if pair.failure.as_ref().is_some_and(|(first, _)| *first < schedule) {
            return Ok(());
        }
        if pair.failure.is_none() {
            let all_left = self.plan.schedules - pair.clean_runs;
            self.settled += if trial.failure.is_some() { all_left as usize } else { 1 };
        }
        if schedule == 1 {
            pair.top_speeds = trial.line.top_speeds;
            pair.have_all_turned = trial.line.railway.have_all_turned();
        }
        let is_wanted = self.plan.records_clean_runs && schedule == 1 && pair.failure.is_none();
        if let Some(recordings) = recordings.filter(|_| trial.failure.is_some() || is_wanted) {
            let (path, lacks_notes) =
                recordings.save(speeds, &trial.line.log, trial.failure.as_ref())?;
            pair.recording = Some(path);
            self.lacks_notes |= lacks_notes;
        }
        // A failure tells of its refusal itself.
        let refusal = trial.failure.as_ref().and_then(|failure| failure.refusal.as_ref());
        let is_new = |remark: &Remark| refusal.is_none_or(|it| it.place != remark.place);
        for remark in trial.remarks.into_iter().filter(is_new) {
            let first = pair.remarks.entry(remark).or_insert(schedule);
            *first = schedule.min(*first);
        }
        match trial.failure {
            Some(failure) => pair.failure = Some((schedule, failure)),
            None => pair.clean_runs += 1,
        }
        Ok(())
    }

    /// Those that are done, or need not be made.
    pub fn runs_settled(&self) -> usize {
        self.settled
    }

    /// A pair is clean only when all its schedules have run.
    pub fn outcome(&self, speeds: [u8; 2]) -> Option<Outcome> {
        let pair = self.pairs.get(&speeds)?;
        let clean = (pair.clean_runs == self.plan.schedules).then_some(Outcome::Clean);
        pair.failure.as_ref().map(|(_, failure)| failure.outcome).or(clean)
    }

    /// The pairs that have an outcome, the slowest first.
    pub fn judged(&self) -> impl Iterator<Item = ([u8; 2], Outcome, &Pair)> {
        let judged = |&speeds| Some((speeds, self.outcome(speeds)?, self.pairs.get(&speeds)?));
        self.plan.pairs.iter().filter_map(judged)
    }

    /// The highest speed up to which every pair is clean.
    pub fn safe_up_to(&self) -> u8 {
        let is_safe = |&top: &u8| {
            let mut pairs = (1..=top).flat_map(|other| [[top, other], [other, top]]);
            pairs.all(|pair| self.outcome(pair) == Some(Outcome::Clean))
        };
        (1..u8::MAX).take_while(is_safe).last().filter(|_| !self.ignores_speeds()).unwrap_or(0)
    }

    /// As for `trackside check`.
    pub fn status(&self) -> u8 {
        if self.judged().any(|(_, outcome, _)| outcome != Outcome::Clean) {
            return 1;
        }
        if self.judged().count() < self.plan.pairs.len() || self.ignores_speeds() { 3 } else { 0 }
    }

    /// Whether a train gets the same top speed in every clean run, although that is more than was
    /// asked in one. The grid then says nothing about its speeds.
    pub fn ignores_speeds(&self) -> bool {
        (0..2).any(|train| {
            let runs =
                || self.clean().map(|(speeds, pair)| (speeds[train], pair.top_speeds[train]));
            let tops: BTreeSet<u32> = runs().map(|(_, top)| top).collect();
            tops.len() == 1 && runs().any(|(asked, top)| top > asked.into()) && runs().count() > 1
        })
    }

    pub fn notices(&self, solution: &Solution) -> Vec<String> {
        let mut places: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
        for pair in self.pairs.values() {
            let last = pair.failure.as_ref().map_or(u32::MAX, |(schedule, _)| *schedule);
            for (remark, _) in pair.remarks.iter().filter(|it| *it.1 <= last) {
                places.entry(&remark.text).or_default().insert(solution.locate(&remark.place).0);
            }
        }
        let told = |(text, places)| format!("{text}, at {}.", listed(places, "and"));
        let mut notices: Vec<String> = places.into_iter().take(MOST_REMARKS).map(told).collect();
        notices.extend(self.notice_of_speeds());
        let short = self.clean().filter(|(_, pair)| !pair.have_all_turned).count();
        notices.extend((short > 0).then(|| {
            let pairs = counted(short, "clean pair");
            format!("In {pairs}, a train has not yet turned in a station. Add --minutes.")
        }));
        let left = self.plan.pairs.len() - self.judged().count();
        notices.extend((left > 0).then(|| {
            format!("The test has ended early, and leaves {} untried.", counted(left, "pair"))
        }));
        let lack = "A recording is too long to have notes of the semaphores. Use fewer --minutes.";
        notices.extend(self.lacks_notes.then(|| lack.to_owned()));
        notices
    }

    fn clean(&self) -> impl Iterator<Item = ([u8; 2], &Pair)> {
        self.judged().filter(|it| it.1 == Outcome::Clean).map(|(speeds, _, pair)| (speeds, pair))
    }

    fn notice_of_speeds(&self) -> Option<String> {
        let is_odd = |(speeds, pair): &([u8; 2], &Pair)| speeds.map(u32::from) != pair.top_speeds;
        let ([first, second], pair) = self.clean().find(is_odd)?;
        let ([a, b], pairs) = (pair.top_speeds, self.clean().filter(is_odd).count());
        Some(format!(
            "In {} the solution does not drive at the speeds that it is given: at {first} and \
             {second}, its top speeds are {a} and {b}.",
            counted(pairs, "clean pair")
        ))
    }
}
