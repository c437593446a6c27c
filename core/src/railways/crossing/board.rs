//! The crossing as a picture of somebody else's model, of which only some truths are known.

use super::logbook::{Logbook, Traffic};
use super::plan::{HEIGHT, Instant, Plan};
use super::rules::{Clock, Gate, Light, Places, Sensor, Train};
use super::seconds::State;
use super::{Crossing, Time, Window};
use crate::scene::{Align, Body, Ink, Label, Point, Scene, Trouble};
use crate::words::train_name;

/// Nobody knows how long anything takes, so it is halfway after this many units of time.
const HALFWAY: f64 = 6.0;
/// The pretended seconds of a whole movement.
const WHOLE: u32 = 1000;

/// Where a train is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stretch {
    Far,
    Near,
    OnRoad,
    Past,
}

/// What is known at one moment. `None` is what the model does not have.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sight {
    pub trains: Vec<Stretch>,
    /// Whether the gate is closed, and whether it is open.
    pub gate: Option<[bool; 2]>,
    /// Whether the light is red, and whether it is green.
    pub light: Option<[bool; 2]>,
}

/// What has been seen of a run so far.
#[derive(Clone, Default)]
pub(crate) struct Board {
    pub sight: Sight,
    time: f64,
    /// When each train came to where it is, and when the gate began to move.
    since: Vec<f64>,
    gate_since: f64,
    is_rising: bool,
    memo: Logbook,
}

impl Board {
    /// Takes note of what is so at a later time.
    pub fn follow(&mut self, sight: Sight, time: f64) {
        self.since.resize(sight.trains.len(), time);
        for (track, (now, before)) in
            sight.trains.iter().zip(&self.sight.trains).enumerate().filter(|(_, it)| it.0 != it.1)
        {
            self.since[track] = time;
            self.memo.trips[track] += usize::from(*now == Stretch::Far && *before != Stretch::Near);
        }
        if sight.gate != self.sight.gate {
            (self.gate_since, self.is_rising) = (time, self.sight.gate == Some([true, false]));
        }
        let can_drive = |it: &Sight| {
            it.gate.is_none_or(|[_, open]| open) && it.light.is_none_or(|[_, green]| green)
        };
        let Traffic { first, waiting } = self.memo.traffic;
        let waiting = waiting + usize::from(can_drive(&self.sight) && time > self.time);
        self.memo.traffic =
            Traffic { first: if can_drive(&sight) { first } else { waiting }, waiting };
        (self.sight, self.time) = (sight, time);
    }

    fn crossing(&self, is_narrow: bool) -> Crossing {
        let (tracks, window) = (self.sight.trains.len(), Window { least: WHOLE, most: WHOLE });
        let (green_loop, prompt_rearm, time) = (false, false, Time::Seconds);
        Crossing {
            tracks,
            approach: window,
            leave: window,
            gate: WHOLE,
            light: WHOLE,
            green_loop,
            prompt_rearm,
            time,
            is_narrow,
        }
    }

    /// The state of our own crossing that looks the same.
    fn state(&self) -> State {
        let gone = |since: f64| {
            (f64::from(WHOLE) * (1.0 - HALFWAY / (self.time - since + HALFWAY))) as u32
        };
        let mut state = State { at: Places::START, clocks: [0; Clock::MOST] };
        for (track, stretch) in self.sight.trains.iter().enumerate() {
            state.clocks[Clock::Train(track).index()] = gone(self.since[track]);
            state.at.tracks[track] = match stretch {
                Stretch::Far => (Train::Far, Sensor::Away),
                Stretch::Near => (Train::Near, Sensor::Road),
                Stretch::OnRoad => (Train::Crossing, Sensor::Road),
                Stretch::Past => (Train::Past, Sensor::Road),
            };
        }
        state.clocks[Clock::Gate.index()] = WHOLE / 4 + gone(self.gate_since) / 2;
        state.at.gate = match self.sight.gate {
            Some([true, _]) => Gate::Closed,
            Some([false, false]) if self.is_rising => Gate::Rising,
            Some([false, false]) => Gate::Lowering,
            _ => Gate::Open,
        };
        state.at.light = match self.sight.light {
            Some([true, _]) => Light::Red,
            Some([false, false]) => Light::TurningGreen,
            _ => Light::Green,
        };
        state
    }

    /// `possible` has the name of each action with what is so after it, and `wait` that of a delay.
    pub fn scene(
        &self,
        possible: &[(String, Sight)],
        wait: Option<String>,
        is_narrow: bool,
    ) -> Scene {
        let (crossing, state) = (self.crossing(is_narrow), self.state());
        let plan = Plan { has_lights: self.sight.light.is_some(), ..Plan::new(&crossing) };
        let cars = self.memo.traffic.waiting as f64;
        let mut scene = plan.draw_things(&Instant {
            state: &state,
            memo: &self.memo,
            last: None,
            waited: 0.0,
            cars,
        });
        scene.gates.retain(|_| self.sight.gate.is_some());
        for target in &mut scene.targets {
            let track = (0..crossing.tracks).find(|&track| train_name(track) == target.name);
            let changes = |after: &Sight| match (track, &*target.name) {
                (Some(track), _) => after.trains[track] != self.sight.trains[track],
                (_, "Gate") => after.gate != self.sight.gate,
                (_, name) => name == "Light" && after.light != self.sight.light,
            };
            target.steps = possible
                .iter()
                .filter(|it| changes(&it.1))
                .map(|it| it.0.clone())
                .chain(wait.clone())
                .collect();
        }

        let gate = self.sight.gate.map(|_| format!("Gate {}", <&str>::from(state.at.gate)));
        let light = self.sight.light.map(|[red, green]| {
            format!(
                "Light {}",
                if red {
                    "red"
                } else if green {
                    "green"
                } else {
                    "changing"
                }
            )
        });
        let word = |track: usize| <&str>::from(state.at.tracks[track].0);
        let trains =
            (0..crossing.tracks).map(|track| format!("{} {}", train_name(track), word(track)));
        let devices: Vec<String> = gate.into_iter().chain(light).collect();
        scene.summary =
            Vec::from_iter(devices.iter().cloned().chain(trains.clone())).join(". ") + ".";
        let label = |text, at: Point| Label::name(text, at).sized(19.0).aligned(Align::Start);
        if is_narrow {
            let at = |index: usize| {
                Point::new(
                    12.0 + 250.0 * (index % 2) as f64,
                    HEIGHT + 28.0 + 27.0 * (index / 2) as f64,
                )
            };
            scene.labels.extend(
                devices
                    .into_iter()
                    .chain(trains)
                    .enumerate()
                    .map(|(index, text)| label(text, at(index))),
            );
            scene.size.height = at(scene.labels.len() + 1).y.max(HEIGHT + 60.0);
        } else {
            let beside = |track| {
                Label::remark(word(track), plan.on(track, -plan.rails - 16.0))
                    .sized(17.0)
                    .aligned(Align::End)
            };
            scene.labels.extend(
                devices
                    .into_iter()
                    .zip([24.0, 50.0])
                    .map(|(text, y)| label(text, Point::new(16.0, y))),
            );
            scene.labels.extend((0..crossing.tracks).map(|track| beside(track).inked(Ink::Text)));
        }
        // Cars are scenery, and are not to be seen in a crash that the model does not have.
        scene.vehicles.retain(|it| {
            it.body != Body::Car
                || (it.position().y - plan.road.y).abs() > plan.half_width() + 20.0
                || self.danger(is_narrow).is_none()
        });
        scene
    }

    /// A train on the road while the gate is not closed or the light is not red.
    pub fn danger(&self, is_narrow: bool) -> Option<Trouble> {
        let track = self.sight.trains.iter().position(|&it| it == Stretch::OnRoad)?;
        let (headline, what) = match (self.sight.gate, self.sight.light) {
            (Some([false, _]), _) => ("Gate not closed", "the gate is not closed"),
            (_, Some([false, _])) => ("Light not red", "the light is not red"),
            _ => return None,
        };
        let at = Plan::new(&self.crossing(is_narrow)).on(track, 0.0);
        Some(
            Trouble::new(headline, format!("{} is on the road, and {what}.", train_name(track)))
                .at([at]),
        )
    }
}
