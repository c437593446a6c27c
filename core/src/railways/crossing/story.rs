//! The crossing in words: its steps, its messages and its timing chart.

use crate::playback::check_in_two;
use trackside_checker::Property;
use trackside_checker::formula::Formula;
use trackside_checker::{Dice, Model, Move, Options, Report, Result, Verdict, Watcher, check};

use super::logbook::Logbook;
use super::plan::{Plan, duration};
use super::rules::{Act, Gate, Light, Train};
use super::seconds::{GREEN_CAN_LAST, State, Step, joined_waits};
use super::{Crossing, Time, UPPAAL, zones};
use crate::charts::{Level, Message, Slope};
use crate::playback::{
    Analysis, Answer, Chart, Export, Job, Moment, Playable, Tools, View, Widget,
};
use crate::scene::{Ink, Scene, Trouble};
use crate::words::train_name;

impl Playable for Crossing {
    type Memo = Logbook;

    fn remember(&self, memo: &mut Logbook, before: &State, step: Step) {
        match step {
            Step::Wait(seconds) => memo.seconds += u64::from(seconds),
            Step::Act(Act::Leave(track)) => memo.trips[track] += 1,
            Step::Act(_) => {}
        }
        memo.traffic = memo.traffic.after(self, before, step);
    }

    fn export(&self, format: &str, claims: &[Formula]) -> Option<Export> {
        (format == UPPAAL.name).then(|| self.uppaal_with(claims))?
    }

    fn name(&self, step: Step) -> String {
        match step {
            Step::Wait(seconds) => format!("wait {seconds}"),
            Step::Act(act) => match act {
                Act::Approach(track) => format!("approach {}", track + 1),
                Act::Cross(track) => format!("cross {}", track + 1),
                Act::Pass(track) => format!("pass {}", track + 1),
                Act::Leave(track) => format!("leave {}", track + 1),
                Act::TurnRed(track) => format!("turn-red {}", track + 1),
                Act::Rearm(track) => format!("rearm {}", track + 1),
                Act::Rise(track) => format!("rise {}", track + 1),
                Act::Lower => "lower".into(),
                Act::TurnGreen => "turn-green".into(),
                Act::TurnGreenAgain => "turn-green-again".into(),
                Act::LightDone => "light-done".into(),
                Act::GateDone => "gate-done".into(),
            },
        }
    }

    fn named(&self, state: &State, name: &str) -> Option<Step> {
        let wait = name.strip_prefix("wait ").and_then(|seconds| seconds.parse().ok());
        let mut steps = self.possible(state).into_iter().chain(wait.map(Step::Wait));
        steps.find(|&step| self.name(step) == name)
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        let at = &before.state.at;
        match step {
            Step::Wait(1) => "1 s passes".into(),
            Step::Wait(seconds) => format!("{} pass", duration(seconds)),
            Step::Act(act) => match act {
                Act::Approach(track) => format!("{} approaches", train_name(track)),
                Act::Cross(track) => format!("{} reaches the road", train_name(track)),
                Act::Pass(track) => format!("{} clears the road", train_name(track)),
                Act::Leave(track) => format!("{} leaves", train_name(track)),
                Act::TurnRed(track) => format!("Sensor {} tells the light to turn red", track + 1),
                Act::Rearm(track) => format!("Sensor {} rearms", track + 1),
                Act::Rise(track) => format!("Sensor {} tells the gate to rise", track + 1),
                Act::Lower => "The light tells the gate to lower".into(),
                Act::TurnGreen => "The gate tells the light to turn green".into(),
                Act::TurnGreenAgain => "The gate tells the light to turn green again".into(),
                Act::LightDone if at.light == Light::TurningRed => "The light turns red".into(),
                Act::LightDone => "The light turns green".into(),
                Act::GateDone if at.gate == Gate::Rising => "The gate reaches the top".into(),
                Act::GateDone => "The gate reaches the bottom".into(),
            },
        }
    }

    /// Offers to wait a second, until the next act becomes possible, and for as long as can be.
    fn choices(&self, state: &State) -> Vec<Step> {
        let mut choices = self.possible(state);
        let longest = self.longest_wait(state);
        let next = self.edges(&state.at).map(|edge| state.until(&edge)).filter(|&s| s > 0).min();
        let is_timed = self.deadlines(&state.at).next().is_some();
        let last = if is_timed { longest } else { self.approach.least };
        let waits =
            next.into_iter().chain([last]).filter(|seconds| (2..=longest).contains(seconds));
        choices.extend(waits.map(Step::Wait));
        choices.dedup();
        choices
    }

    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Move<Step>> {
        self.schedule(now, dice).map(Move::from)
    }

    fn views(&self) -> Vec<View> {
        let waiting = "Working out the worst time from detection to a closed gate…";
        let timing = View::of("Timing", Chart::Timing).with(Analysis::new("closing", waiting));
        vec![View::of("Messages", Chart::Sequence), timing]
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        (setting == "prompt_rearm" && self.tracks == 1)
            .then_some("With one track, no other train is ever counted.")
    }

    fn pace(&self, before: &Moment<Self>, step: Step) -> f64 {
        self.watching_time(&before.state, step)
    }

    fn clock(&self, now: &Moment<Self>) -> Option<f64> {
        Some(now.memo.seconds as f64)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        Plan::new(self).scene(now)
    }

    fn fit(&mut self, is_narrow: bool) {
        self.is_narrow = is_narrow;
    }

    fn midway(&self, before: &Moment<Self>, step: Step, fraction: f64) -> Option<Scene> {
        let Step::Wait(seconds) = step else { return None };
        Some(Plan::new(self).scene_while_waiting(before, seconds, fraction))
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(Step, String)> {
        self.refused(now)
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.formula_of(property)
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.fault(&now.state)
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let is_by_zones = self.time == Time::Zones;
        let needs_seconds =
            |property: &Property<Self>| is_by_zones && !zones::can_judge(&property.claim);
        let mut report = check_in_two(self, options, needs_seconds, |needs_seconds, options| {
            if is_by_zones && !needs_seconds {
                zones::check(self, options, watcher)
            } else {
                check(self, options, watcher)
            }
        });
        for finding in &mut report.properties {
            finding.join_steps(joined_waits);
            let Some(trace) = &mut finding.trace else { continue };
            // The run has come to a green that can last. Now let it.
            if finding.name == GREEN_CAN_LAST && finding.verdict == Verdict::Holds {
                trace.push(Step::Wait(self.approach.least.max(1)).into());
            }
        }
        report
    }

    fn actors(&self) -> Vec<String> {
        let pair = |track| [train_name(track), format!("Sensor {}", track + 1)];
        (0..self.tracks).flat_map(pair).chain(["Light".into(), "Gate".into()]).collect()
    }

    fn messages(&self, before: &Moment<Self>, step: Step) -> Vec<Message> {
        let Step::Act(act) = step else { return Vec::new() };
        let (train, sensor) = (|track| 2 * track, |track| 2 * track + 1);
        let (light, gate) = (2 * self.tracks, 2 * self.tracks + 1);
        let after = self.after(&before.state, step).unwrap_or(before.state).at;
        vec![match act {
            Act::Approach(track) => Message::new(train(track), sensor(track), "approach"),
            Act::Cross(track) => Message::note(train(track), "cross"),
            Act::Pass(track) => Message::note(train(track), "pass"),
            Act::Leave(track) => Message::new(train(track), sensor(track), "leave"),
            Act::TurnRed(track) => Message::new(sensor(track), light, "turnRed"),
            Act::Rearm(track) => Message::note(sensor(track), "rearm"),
            Act::Rise(track) => Message::new(sensor(track), gate, "rise"),
            Act::Lower => Message::new(light, gate, "lower"),
            Act::TurnGreen | Act::TurnGreenAgain => Message::new(gate, light, "turnGreen"),
            Act::LightDone => Message::note(light, <&str>::from(after.light)),
            Act::GateDone => Message::note(gate, <&str>::from(after.gate)),
        }]
    }

    fn levels(&self, State { at, .. }: &State) -> Vec<Level> {
        let trains = (0..self.tracks).map(|track| {
            let train = at.tracks[track].0;
            let ink = match train {
                Train::Far => None,
                Train::Near | Train::Past => Some(Ink::Livery(track)),
                Train::Crossing if at.gate == Gate::Closed => Some(Ink::Text),
                Train::Crossing => Some(Ink::Danger),
            };
            Level::new(train_name(track), train.into(), ink)
        });
        let light = match at.light {
            Light::Red => Ink::Danger,
            Light::Green => Ink::Go,
            Light::TurningGreen | Light::TurningRed => Ink::Caution,
        };
        let (gate, slope) = match at.gate {
            Gate::Closed => (Some(Ink::Muted), Slope::Flat),
            Gate::Rising => (Some(Ink::Caution), Slope::Waning),
            Gate::Open => (None, Slope::Flat),
            Gate::Lowering => (Some(Ink::Caution), Slope::Waxing),
        };
        let light = Level::new("Light", at.light.into(), Some(light));
        let gate = Level { slope, ..Level::new("Gate", at.gate.into(), gate) };
        trains.chain([light, gate]).collect()
    }
}

impl Tools for Crossing {
    fn analyse(&self, _: &str, job: Job) -> Result<Answer> {
        Ok(Answer::Panel(vec![Widget::Status(self.closing_time(job.options).to_string())]))
    }
}
