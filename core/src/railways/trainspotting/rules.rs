//! Trainspotting's steps and properties.

use smallvec::SmallVec;
use trackside_checker::{Claim, Fact, Fairness, Model, Packer, Property, Unpacker, Wait};

use super::physics::{Crash, Happening};
use super::review::Progress;
use super::route::{Few, Need};
use super::script::Cue;
use super::state::{Phase, State};
use super::{Operator, Trainspotting};
use crate::words::train_name;

/// The most ticks in one step, so that time passes even where nothing else happens.
const LONGEST_TRAVEL: u8 = 100;

/// What a train's thread can do. None of it takes any time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Act {
    /// Takes a semaphore.
    Acquire,
    /// Takes the semaphore of a road beyond a crossing that it has yet to take.
    AcquireAhead,
    /// Finds a semaphore taken or a switch covered, and brakes.
    Wait,
    /// Sets a switch.
    SetSwitch,
    /// Goes on, having slid past what it waited for.
    Resume,
    /// Gives semaphores back.
    Release,
    /// Gives back what lies behind it, because it has to wait.
    ReleaseBehind,
    /// Brakes for a station.
    Stop,
    /// Sets off the other way.
    Depart,
}

/// Something that happens on the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// So many ticks pass: up to the next one in which there is something to do.
    Travel(u8),
    /// So many ticks pass, up to a moment that matters to a claim.
    Ticks(u8),
    /// The thread of a train, numbered from 0, acts.
    Act(u8, Act),
    /// The script gives its next command, or its next note.
    Command,
}

impl Step {
    pub(super) fn ticks(self) -> u32 {
        if let Self::Travel(ticks) | Self::Ticks(ticks) = self { ticks.into() } else { 0 }
    }

    /// Two stretches of ticks as one.
    pub(super) fn joined(self, next: Self) -> Option<Self> {
        let (Self::Ticks(first), Self::Ticks(second)) = (self, next) else { return None };
        first.checked_add(second).filter(|&both| both <= LONGEST_TRAVEL).map(Self::Ticks)
    }
}

impl Trainspotting {
    pub(super) fn by_tick(&self) -> Self {
        Self { is_by_tick: true, ..self.clone() }
    }

    /// The line that the script has come to.
    pub(super) fn cue(&self, state: &State) -> Option<Cue> {
        self.script()?.cues().get(state.cue.0 as usize).copied()
    }

    fn has_ended(&self, state: &State) -> bool {
        state.crash.is_some()
            || match self.layout.operator {
                Operator::Controller => false,
                Operator::Script(_) => self.cue(state).is_none(),
                Operator::Nobody(_) => true,
            }
    }

    /// The trains that are stuck and why, if this is the end of a script that leaves them so.
    pub(super) fn stall(&self, state: &State) -> Option<(&Few, &str)> {
        match &self.has_ended(state).then(|| self.layout.review())??.progress {
            Progress::Stalled(trains, why) => Some((trains, why)),
            Progress::UnderWay(_) | Progress::Unclear(_) => None,
        }
    }

    /// Lets up to `most` ticks pass, and says how many did. `watch` sees what the trains do.
    pub(super) fn travel(
        &self,
        state: &mut State,
        most: u8,
        mut watch: impl FnMut(usize, Happening),
    ) -> u8 {
        let mut happenings = SmallVec::<[(usize, Happening); 8]>::new();
        // No semaphore changes hands while time passes, so whoever stands and waits for one sleeps.
        let is_awake = |&train: &usize| {
            !state.stands_waiting(train)
                || matches!(self.need(state, train), Some(Need::Switch(..)))
        };
        let awake: Few = (0..state.drivers.len()).filter(is_awake).collect();
        for ticks in 1..=most {
            let mut is_due = false;
            for (train, driver) in state.world.trains.iter().zip(&mut state.drivers) {
                driver.rest -= u16::from(driver.rest > 0 && train.speed == 0);
                // This is the tick in which it comes to a stand, which may be a deadlock.
                is_due |= driver.phase == Phase::Waiting && train.speed.abs() == 1;
            }
            state.world.tick(&self.layout.map, |train, what| happenings.push((train, what)));
            for &(train, happening) in &happenings {
                watch(train, happening);
                match happening {
                    Happening::Crash(how) => state.crash = state.crash.or(Some((train as u8, how))),
                    _ if self.is_scripted() => is_due = true,
                    _ => self.notify(state, train, happening),
                }
            }
            happenings.clear();

            is_due |= match self.is_scripted() {
                true => self.follow_script(state),
                false => awake.iter().any(|&train| self.next_act(state, train).is_some()),
            };
            if is_due || state.crash.is_some() {
                return ticks;
            }
        }
        most
    }

    /// Counts a tick, and says whether it was the last of its line.
    fn follow_script(&self, state: &mut State) -> bool {
        state.cue.1 += 1;
        let is_last = self.cue(state) == Some(Cue::Ticks(state.cue.1));
        if is_last {
            state.cue = (state.cue.0 + 1, 0);
        }
        is_last
    }
}

impl Model for Trainspotting {
    type State = State;
    type Step = Step;

    fn start(&self) -> State {
        let mut state = self.layout.start.clone();
        if let Operator::Controller = self.layout.operator {
            for (train, _) in self.layout.start.world.placed() {
                state.drivers[train].phase = Phase::Securing;
                self.drive(&mut state, train);
            }
        }
        state
    }

    fn steps(&self, state: &State, each: &mut dyn FnMut(Step, &State)) {
        if self.has_ended(state) {
            return;
        }
        let mut is_idle = true;
        if let Some(cue @ (Cue::Command(_) | Cue::Ticks(0))) = self.cue(state) {
            let mut next = State { cue: (state.cue.0 + 1, 0), ..state.clone() };
            if let Cue::Command(command) = cue {
                next.world.obey(&self.layout.map, command);
            }
            each(Step::Command, &next);
            is_idle = false;
        }
        for train in 0..state.drivers.len() {
            let is_due = self.must_release_behind(state, train);
            let act = is_due.then_some(Act::ReleaseBehind).or_else(|| self.next_act(state, train));
            if let Some(act) = act {
                let mut next = state.clone();
                self.act(&mut next, train, act);
                each(Step::Act(train as u8, act), &next);
                is_idle = false;
            }
        }
        // A deadlock ends the run even if other trains could go on.
        if is_idle && self.deadlocked(state).is_empty() {
            let mut next = state.clone();
            let ticks =
                self.travel(&mut next, if self.is_by_tick { 1 } else { LONGEST_TRAVEL }, |_, _| ());
            each(if self.is_by_tick { Step::Ticks(ticks) } else { Step::Travel(ticks) }, &next);
        }
    }

    fn outcomes(&self, state: &State, step: Step) -> Vec<State> {
        let after = |rules: &Self, state: &State, step| {
            let mut after = None;
            rules.steps(state, &mut |each, next| {
                after = after.take().or((each == step).then(|| next.clone()))
            });
            after
        };
        let Step::Ticks(ticks) = step else { return Vec::from_iter(after(self, state, step)) };
        let rules = self.by_tick();
        Vec::from_iter(
            (0..ticks).try_fold(state.clone(), |state, _| after(&rules, &state, Step::Ticks(1))),
        )
    }

    fn is_over(&self, state: &State) -> bool {
        self.has_ended(state) && self.stall(state).is_none()
    }

    fn facts(&self) -> Vec<Fact<'_, State>> {
        self.own_facts()
    }

    fn has_clock(&self) -> bool {
        true
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let never = |name, title, crash: Crash| {
            Property::always(name, title, move |state: &State| {
                state.crash.is_none_or(|(_, how)| how != crash)
            })
        };
        let calls_again = self.layout.start.world.placed().map(|(train, _)| {
            Wait::new(
                format!("{} never reaches a station again.", train_name(train)),
                |state| !self.is_over(state),
                move |step| *step == Step::Act(train as u8, Act::Stop),
            )
        });
        let keep_calling = match self.is_scripted() {
            true => Claim::NoDeadlock,
            false => Claim::Eventually(calls_again.collect(), Fairness::Strong),
        };
        vec![
            never("no-collision", "No collision", Crash::Collision)
                .headed("Trains never collide", "Trains can collide"),
            never("no-derailment", "No derailment", Crash::Derailment)
                .headed("No train derails", "A train can derail"),
            never("no-buffer-hit", "No buffer hit", Crash::Buffer)
                .headed("No train hits a buffer", "A train can hit a buffer"),
            Property::new("no-deadlock", "No deadlock", keep_calling)
                .forbidding_deadlock()
                .headed("No train gets stuck", "A train can get stuck"),
        ]
    }

    fn pack(&self, state: &State, out: &mut Packer) {
        self.pack_state(state, out);
    }

    fn unpack(&self, packed: &mut Unpacker) -> State {
        self.unpack_state(packed)
    }
}
