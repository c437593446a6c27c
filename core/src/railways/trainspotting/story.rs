//! Trainspotting in words and in time.

use crate::playback::check_in_two;
use trackside_checker::formula::Formula;
use trackside_checker::{Claim, Property};
use trackside_checker::{
    Declined, Finding, Model, Move, Options, Report, Verdict, Watcher, check, judge,
};

use super::files::MAP;
use super::physics::{Crash, Happening, TICKS_PER_SECOND};
use super::protocol::Reply;
use super::review::Progress;
use super::route::{Few, Need};
use super::rules::{Act, Step};
use super::script::{Cue, Script};
use super::state::{Phase, State};
use super::{Operator, Trainspotting};
use crate::charts::Message;
use crate::playback::{Chart, Export, Moment, Playable, Tools, View, Widget};
use crate::scene::{Scene, Trouble};
use crate::words::{listed, train_name};

/// The real seconds that a tick takes to watch: the pace at which the course runs `tsim`.
const TICK_PACE: f64 = 0.02;

impl Playable for Trainspotting {
    /// The ticks so far.
    type Memo = u32;

    fn remember(&self, ticks: &mut u32, _: &State, step: Step) {
        *ticks += step.ticks();
    }

    fn name(&self, step: Step) -> String {
        match step {
            Step::Travel(_) => "travel".to_owned(),
            Step::Ticks(ticks) => format!("ticks {ticks}"),
            Step::Act(train, act) => format!("{} {}", <&str>::from(act), train + 1),
            Step::Command => "command".to_owned(),
        }
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        let state = &before.state;
        if !self.is_first_version && !self.possible(state).contains(&step) {
            return self.first_version().tell(before, step);
        }
        match (step, self.cue(state)) {
            (Step::Travel(ticks) | Step::Ticks(ticks), _) => self.tell_travel(state, ticks),
            (Step::Act(train, act), _) => {
                format!("{} {}", train_name(train.into()), self.tell_act(state, train.into(), act))
            }
            (Step::Command, Some(Cue::Command(command))) => {
                match state.world.clone().obey(&self.layout.map, command) {
                    Reply::Success => format!("The controller says {command}"),
                    refusal => format!("The controller says {command}, and gets {refusal}"),
                }
            }
            (Step::Command, _) => self.tell_note(state),
        }
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        self.picture(&now.state, 0.0)
    }

    fn midway(&self, before: &Moment<Self>, step: Step, fraction: f64) -> Option<Scene> {
        let (mut state, ticks) = (before.state.clone(), f64::from(step.ticks()) * fraction);
        self.travel(&mut state, ticks as u8, |_, _| ());
        Some(self.picture(&state, ticks.fract()))
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.formula_of(property)
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        let state = &now.state;
        self.crash(state).or_else(|| self.exception(state)).or_else(|| self.deadlock(state))
    }

    fn notices(&self) -> Vec<String> {
        let mut notices = self.layout.notices.clone();
        match &self.layout.operator {
            Operator::Controller => {}
            Operator::Script(_) => notices.push(
                "A script drives these trains, so the verdicts are about this one run, as far as \
                 it goes. Empty the script to let the controller drive."
                    .to_owned(),
            ),
            Operator::Nobody(lacks) => notices.extend_from_slice(lacks),
        }
        notices.extend(self.layout.review().iter().flat_map(|review| &review.refusals).cloned());
        notices
    }

    fn views(&self) -> Vec<View> {
        let mut views = vec![View::of("Messages", Chart::Sequence), self.speeds_view()];
        if self.script().is_some_and(Script::has_notes) {
            views.insert(0, View::of("Semaphores", Chart::Panel));
        }
        views
    }

    fn view_panel(&self, now: &Moment<Self>, _: &str) -> Vec<Widget> {
        self.semaphore_panel(&now.state)
    }

    fn actors(&self) -> Vec<String> {
        self.lanes()
    }

    fn messages(&self, before: &Moment<Self>, step: Step) -> Vec<Message> {
        if !self.is_first_version && !self.possible(&before.state).contains(&step) {
            return self.first_version().messages(before, step);
        }
        self.message(&before.state, step).into_iter().collect()
    }

    fn fit(&mut self, is_narrow: bool) {
        if self.is_narrow != is_narrow {
            (self.is_narrow, self.plan) = (is_narrow, Default::default());
        }
    }

    fn names(&self, setting: &str) -> Vec<String> {
        let names = match setting {
            "script" => "LeftSwitch RightSwitch",
            "map" => {
                "HorizontalRail VerticalRail UpLeftRail UpRightRail DownLeftRail DownRightRail \
                 UpStopRail RightStopRail DownStopRail LeftStopRail NoRail NoSensor station Up \
                 Right Down Left"
            }
            _ => "",
        };
        names.split_whitespace().map(String::from).collect()
    }

    fn lit_lines(&self, now: &Moment<Self>, setting: &str) -> Vec<(usize, String)> {
        let line = self.script_lines.last_begun(now.state.cue).filter(|_| setting == "script");
        line.map(|line| (line, String::new())).into_iter().collect()
    }

    fn panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        self.sensor_panel()
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
    }

    fn export(&self, format: &str, _: &[Formula]) -> Option<Export> {
        (format == MAP.name).then(|| self.to_map().into())
    }

    fn is_recording(&self) -> bool {
        self.is_scripted()
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        let is_of_controller = matches!(setting, "speeds" | "dwell" | "release" | "creep");
        (is_of_controller && !self.is_controlled())
            .then_some("The controller does not drive these trains.")
    }

    fn play(&self, state: &State, step: Step) -> Option<State> {
        self.after(state, step).or_else(|| self.first_version().after(state, step))
    }

    fn named(&self, state: &State, name: &str) -> Option<Step> {
        let find =
            |rules: &Self| rules.possible(state).into_iter().find(|&it| self.name(it) == name);
        let ticks =
            name.strip_prefix("ticks ").and_then(|ticks| ticks.parse().ok()).filter(|&it| it > 0);
        ticks.map(Step::Ticks).or_else(|| find(self)).or_else(|| find(&self.first_version()))
    }

    fn pace(&self, _: &Moment<Self>, step: Step) -> f64 {
        f64::from(step.ticks()) * TICK_PACE
    }

    fn clock(&self, now: &Moment<Self>) -> Option<f64> {
        Some(f64::from(now.memo) / f64::from(TICKS_PER_SECOND))
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let Operator::Nobody(lacks) = &self.layout.operator else {
            let is_claim = |property: &Property<Self>| matches!(property.claim, Claim::Formula(_));
            let report = check_in_two(self, options, is_claim, |is_claim, options| {
                if is_claim {
                    check(&self.by_tick(), options, watcher)
                } else {
                    check(self, options, watcher)
                }
            });
            return report.map(|mut finding| {
                finding.join_steps(|first, next| Some(first.step.joined(next.step)?.into()));
                self.qualified(finding)
            });
        };
        // What follows a colon is a long list, which the notice has.
        let first = lacks[0].split_once(':').map_or(lacks[0].clone(), |(it, _)| format!("{it}."));
        let reason = format!("The controller cannot drive this map. {first}");
        judge(self, &Declined::because(reason), options)
    }
}

impl Trainspotting {
    /// Says how little a script's end shows: it is no deadlock, but nor is it a proof.
    fn qualified(&self, mut finding: Finding<Move<Step>>) -> Finding<Move<Step>> {
        // A claim's title is its text.
        if !finding.title.contains("deadlock") || finding.verdict != Verdict::Holds {
            return finding;
        }
        match self.layout.review().map(|review| &review.progress) {
            Some(Progress::UnderWay(_)) if finding.vacuous => finding,
            None => finding,
            Some(Progress::UnderWay(ground)) => finding.because(ground),
            Some(Progress::Unclear(why) | Progress::Stalled(_, why)) => {
                (finding.verdict, finding.vacuous) = (Verdict::Unknown, false);
                finding.because(why)
            }
        }
    }

    fn tell_travel(&self, state: &State, ticks: u8) -> String {
        let sensor = |cell| self.layout.map.tile(cell).sensor.unwrap_or_default();
        let mut events = Vec::new();
        self.travel(&mut state.clone(), ticks, |train, happening| {
            let deed = match happening {
                Happening::Active(cell) => format!("reaches sensor {}", sensor(cell)),
                Happening::Inactive(cell) => format!("leaves sensor {}", sensor(cell)),
                Happening::Crash(Crash::Collision) => "collides".to_owned(),
                Happening::Crash(Crash::Derailment) => "derails".to_owned(),
                Happening::Crash(Crash::Buffer) => "hits the buffer".to_owned(),
            };
            events.push(format!("{} {deed}", train_name(train)));
        });
        let colon = if events.is_empty() { "" } else { ": " };
        format!("{}.{} s pass{colon}{}", ticks / 10, ticks % 10, events.join(", "))
    }

    fn tell_act(&self, state: &State, train: usize, act: Act) -> String {
        let names = &self.layout.sections.names;
        let all = |sections: Few| listed(sections.iter().map(|&section| &names[section]), "and");
        match (act, self.need(state, train)) {
            (Act::Acquire | Act::AcquireAhead, Some(Need::Section([a, b], _)))
                if state.holder(a).is_some() =>
            {
                format!("finds {} taken and acquires {}", names[a], names[b])
            }
            (Act::Acquire | Act::AcquireAhead, Some(Need::Section([a, _], _))) => {
                format!("acquires {}", names[a])
            }
            (Act::SetSwitch, Some(Need::Switch(cell, hand))) => {
                format!("sets the switch at {cell} to the {hand}")
            }
            (Act::Wait, _) => format!("brakes and {}", self.wait_in_words(state, train)),
            (Act::Release, _) => format!("releases {}", all(self.spare(state, train))),
            (Act::ReleaseBehind, _) => {
                format!("has to wait, and releases {} behind it", all(self.cleared(state, train)))
            }
            (Act::Stop, _) => "brakes for the station".to_owned(),
            (Act::Depart, _) => "sets off the other way".to_owned(),
            _ => "goes on, having slid past what it waited for".to_owned(),
        }
    }

    /// Such as "waits for East, held by T2".
    pub(super) fn wait_in_words(&self, state: &State, train: usize) -> String {
        let Some(need) = self.need(state, train) else { return "may go on".to_owned() };
        let mut others: Vec<usize> = self.obstacles(state, need).into_iter().flatten().collect();
        others.dedup();
        let who = listed(others.iter().map(|&other| train_name(other)), "and");
        let names = &self.layout.sections.names;
        let wanted = match need {
            Need::Section([a, b], _) if a == b => names[a].clone(),
            Need::Section([a, b], _) => format!("{} or {}", names[a], names[b]),
            Need::Switch(cell, _) => format!("the switch at {cell}"),
            Need::Stop => return "must stop".to_owned(),
        };
        match need {
            _ if others.is_empty() => format!("waits for {wanted}"),
            Need::Section(..) => format!("waits for {wanted}, held by {who}"),
            _ if others == [train] => format!("waits for {wanted}, which it covers itself"),
            _ => format!("waits for {wanted}, covered by {who}"),
        }
    }

    /// What a train is doing, unless it simply runs.
    pub(super) fn doing(&self, state: &State, train: usize) -> Option<String> {
        let driver = state.drivers[train];
        match driver.phase {
            Phase::Waiting => Some(self.wait_in_words(state, train)),
            Phase::Calling if state.world.trains[train].speed == 0 => Some("rests".to_owned()),
            Phase::Calling => Some("brakes for the station".to_owned()),
            Phase::Running | Phase::Securing => driver.creeps.then(|| "creeps".to_owned()),
        }
    }
}
