//! Plays a script through, to see which commands are refused and whether the trains get stuck.
//!
//! A script does not say what its program would have done next. So a train counts as stuck when
//! it stands at the end for far longer than a rest or a wait explains, or when the script's
//! ending says so.

use super::map::Map;
use super::notes::{Cause, Ending};
use super::physics::{Happening, TICKS_PER_SECOND, World};
use super::reader::abridged;
use super::route::Few;
use super::script::{Cue, Script};
use crate::words::{grouped, listed, train_name};

/// The shortest stand that counts as stuck: the longest `dwell`, and six times the lab's rest.
const PATIENCE: u32 = 60 * TICKS_PER_SECOND;
/// Two round trips of another train, in which it has left every section free.
const PATIENCE_IN_TURNS: u32 = 4;

/// What comes of a script.
pub(super) struct Review {
    /// A notice for each refused command.
    pub refusals: Vec<String>,
    pub progress: Progress,
}

/// How the trains are getting on at the end, with the evidence in words.
pub(super) enum Progress {
    UnderWay(String),
    Stalled(Few, String),
    Unclear(String),
}

/// The stands of one train, or of all together, in ticks.
#[derive(Clone, Copy, Default)]
struct Stands {
    current: u32,
    /// Of those that came to an end.
    longest: u32,
}

impl Stands {
    fn pass(&mut self, ticks: u32, is_at_rest: bool) {
        match is_at_rest {
            true => self.current += ticks,
            false => self.longest = self.longest.max(std::mem::take(&mut self.current)),
        }
    }

    /// A program sleeps in real time, so at a fast pace its ordinary rests take many ticks.
    fn is_too_long(self) -> bool {
        self.current >= PATIENCE.max(2 * self.longest)
    }
}

struct Replay<'m> {
    map: &'m Map,
    world: World,
    ticks: u32,
    has_crashed: bool,
    together: Stands,
    stands: Vec<Stands>,
    /// For each train, how often each other one has turned round since it came to a stand.
    turns_seen: Vec<Vec<u32>>,
}

impl Review {
    pub fn new(map: &Map, world: World, script: &Script) -> Self {
        let trains = world.trains.len();
        let mut replay = Replay {
            map,
            world,
            ticks: 0,
            has_crashed: false,
            together: Stands::default(),
            stands: vec![Stands::default(); trains],
            turns_seen: vec![vec![0; trains]; trains],
        };
        let refusals = abridged(script.cues().iter().filter_map(|&cue| replay.follow(cue)));
        Self { refusals, progress: replay.progress(script.ending()) }
    }
}

impl Replay<'_> {
    /// Gives a notice if the line is refused.
    fn follow(&mut self, cue: Cue) -> Option<String> {
        match cue {
            _ if self.has_crashed => None,
            Cue::Command(command) => {
                let reply = self.world.obey(self.map, command);
                let (cause, time) = (reply.cause()?, seconds(self.ticks));
                Some(format!("After {time}, {command} is refused with {reply}: {cause}."))
            }
            Cue::Ticks(count) => {
                let end = self.ticks + count;
                while self.ticks < end && !self.has_crashed {
                    self.pass(end - self.ticks);
                }
                None
            }
        }
    }

    /// Lets a tick pass, or `most` at once if nothing moves.
    fn pass(&mut self, most: u32) {
        let is_still = self.world.trains.iter().all(|train| train.is_at_rest());
        let ticks = if is_still { most } else { 1 };
        self.ticks += ticks;
        self.together.pass(ticks, is_still);
        for (number, train) in self.world.trains.iter().enumerate() {
            if !train.is_at_rest() && self.stands[number].current > 0 {
                self.turns_seen[number].fill(0);
            }
            self.stands[number].pass(ticks, train.is_at_rest());
            if train.speed == 0 && train.target != 0 && (train.target < 0) != train.reversed {
                let standing = self.turns_seen.iter_mut().zip(&self.stands);
                standing.filter(|(_, it)| it.current > 0).for_each(|(seen, _)| seen[number] += 1);
            }
        }
        self.world
            .tick(self.map, |_, what| self.has_crashed |= matches!(what, Happening::Crash(_)));
    }

    fn progress(&self, ending: Option<&Ending>) -> Progress {
        let trains = |test: &dyn Fn(usize) -> bool| -> Few {
            self.world.placed().map(|(train, _)| train).filter(|&train| test(train)).collect()
        };
        let (all, length) = (trains(&|_| true), seconds(self.ticks));
        if all.is_empty() {
            return Progress::Unclear("There is no train.".to_owned());
        }
        if self.has_crashed {
            return Progress::Unclear(format!("A crash ends this run after {length}."));
        }
        match ending.map(|ending| (ending.cause, ending.account.clone())) {
            Some((Cause::Stuck, account)) => {
                let standing = trains(&|train| self.world.trains[train].is_at_rest());
                return Progress::Stalled(standing, account);
            }
            Some((Cause::Exception, account)) => return Progress::Unclear(account),
            Some((Cause::Crash, _)) | None => {}
        }
        if self.together.is_too_long() {
            let (stood, patience) = (self.together.current, seconds(PATIENCE));
            let why = format!(
                "Nothing moves from {} to the end, {} later, and no sensor can wake the program. \
                 A standstill of {patience} counts as a deadlock.",
                seconds(self.ticks - stood),
                seconds(stood)
            );
            return Progress::Stalled(all, why);
        }
        let starved = trains(&|train| {
            self.stands[train].is_too_long()
                && self.turns_seen[train].iter().any(|&turns| turns >= PATIENCE_IN_TURNS)
        });
        if !starved.is_empty() {
            let stands = self.stands_in_words(&starved);
            let why = format!("{stands}, while another train makes two round trips or more.");
            return Progress::Stalled(starved, why);
        }

        let stopped = trains(&|train| self.world.trains[train].target == 0);
        let usual = self.stands.iter().map(|stands| stands.longest).max().unwrap_or(0);
        let overdue = trains(&|train| self.stands[train].current > usual);
        if stopped != all && overdue.is_empty() {
            return Progress::UnderWay(format!(
                "In this run of {length} only: at its end, each train is under way or has stood \
                 no longer than trains did before. What comes later is not known."
            ));
        }
        let doubt = match stopped == all {
            true => "No train is under way at the end".to_owned(),
            false => self.stands_in_words(&overdue),
        };
        Progress::Unclear(format!(
            "{doubt}, but this run of {length} ends too soon to tell a rest or a wait from a \
             deadlock. Record a longer one."
        ))
    }

    fn stands_in_words(&self, trains: &Few) -> String {
        let stand = |&train: &usize| {
            let stood = seconds(self.stands[train].current);
            format!("{} stands for the last {stood}", train_name(train))
        };
        listed(trains.iter().map(stand), "and")
    }
}

fn seconds(ticks: u32) -> String {
    format!("{}.{} s", grouped((ticks / TICKS_PER_SECOND).into()), ticks % TICKS_PER_SECOND)
}
