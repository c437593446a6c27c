//! Why a step is not possible, and what has gone wrong.

use trackside_checker::Model;

use super::Crossing;
use super::plan::{Plan, duration};
use super::rules::{Act, Clock, Gate, Light, Sensor, Train, When};
use super::seconds::{State, Step};
use crate::playback::{Moment, Playable};
use crate::scene::Trouble;
use crate::words::{listed, train_name};

impl Crossing {
    pub(super) fn refused(&self, now: &Moment<Self>) -> Vec<(Step, String)> {
        let (state, at) = (&now.state, &now.state.at);
        let mut refusals = Vec::new();
        for edge in self.edges(at).filter(|edge| state.until(edge) > 0) {
            let why = format!("That takes another {}", duration(state.until(&edge)));
            refusals.push((edge.act, why));
        }
        for (track, places) in at.tracks[..self.tracks].iter().enumerate() {
            let sensor = track + 1;
            if places.1 == Sensor::Entered && !matches!(at.light, Light::Red | Light::Green) {
                refusals.push((Act::TurnRed(track), "The light is changing".into()));
            }
            match places {
                (Train::Far, Sensor::Left) => {
                    refusals
                        .push((Act::Approach(track), format!("Sensor {sensor} has not rearmed")));
                    if at.count() == 0 {
                        refusals.push((Act::Rearm(track), "No other train is counted".into()));
                    }
                }
                (Train::Past, Sensor::Entered) => {
                    refusals.push((Act::Leave(track), format!("Sensor {sensor} is still Entered")));
                }
                _ => {}
            }
        }
        let acts = refusals.into_iter().map(|(act, why)| (Step::Act(act), why));
        acts.chain(self.why_no_time_passes(now).map(|why| (Step::Wait(1), why))).collect()
    }

    fn why_no_time_passes(&self, now: &Moment<Self>) -> Option<String> {
        let (state, at) = (&now.state, &now.state.at);
        let told = |act| self.tell(now, Step::Act(act));
        if let Some(act) = self.urgent(at) {
            return Some(format!("“{}” is urgent", told(act)));
        }
        let (late, _) = self.deadlines(at).find(|&(clock, most)| state.shows(clock) == most)?;
        let due = self.edges(at).find(|e| matches!(e.when, When::After(clock, _) if clock == late));
        Some(due.map_or("A train is due to leave".into(), |e| format!("“{}” is due", told(e.act))))
    }

    /// Every fault of a state, under the headline of the gravest.
    pub(super) fn fault(&self, state: &State) -> Option<Trouble> {
        let faults = [
            self.unprotected_train(state),
            self.gate_before_red(state),
            self.overdue_train(state),
            self.stopped_time(state),
            self.stuck_sensor(state),
        ];
        faults.into_iter().flatten().reduce(|mut all, next| {
            all.explanation = format!("{} {}", all.explanation, next.explanation);
            all.marks.extend(next.marks);
            all
        })
    }

    pub(super) fn unprotected_train(&self, state: &State) -> Option<Trouble> {
        let at = &state.at;
        at.trains(Train::Crossing).next()?;
        let (gate, light) = (<&str>::from(at.gate), <&str>::from(at.light));
        let (headline, cause) = match (at.gate, at.light) {
            (Gate::Closed, Light::Red) => return None,
            (_, Light::Red) => ("Gate not closed", format!("the gate is still {gate}")),
            _ => ("Light not red", format!("the light is {light} and the gate is {gate}")),
        };
        let trains = listed(at.trains(Train::Crossing).map(train_name), "and");
        let verb = if at.trains(Train::Crossing).count() == 1 { "is" } else { "are" };
        let marks = at.trains(Train::Crossing).map(|track| Plan::new(self).train(state, track));
        Some(
            Trouble::new(headline, format!("{trains} {verb} on the road while {cause}.")).at(marks),
        )
    }

    fn gate_before_red(&self, State { at, .. }: &State) -> Option<Trouble> {
        (at.gate != Gate::Open && at.light != Light::Red).then(|| {
            let (gate, light) = (<&str>::from(at.gate), <&str>::from(at.light));
            let explanation = format!("The gate is {gate} while the light is {light}.");
            Trouble::new("Gate before red", explanation).at(Plan::new(self).lights())
        })
    }

    fn overdue_train(&self, state: &State) -> Option<Trouble> {
        let is_held = |&track: &usize| state.at.tracks[track].1 == Sensor::Entered;
        let longest_past = |&track: &usize| state.shows(Clock::Train(track));
        let track = state.at.trains(Train::Past).filter(is_held).max_by_key(longest_past)?;
        self.is_deadlocked(state).then(|| {
            let explanation = format!(
                "{} must leave now, but sensor {} still waits to send turnRed to a light that is \
                 changing. The light needs more time, and none can pass.",
                train_name(track),
                track + 1
            );
            let plan = Plan::new(self);
            let marks = plan.lights().into_iter().chain([plan.train(state, track)]);
            Trouble::new("Deadlock", explanation).at(marks)
        })
    }

    /// Whether an urgent step is possible that leads back to the same state.
    pub(super) fn is_time_stopped(&self, state: &State) -> bool {
        self.edges(&state.at).any(|edge| edge.when == When::Urgent && edge.to == state.at)
    }

    fn stopped_time(&self, state: &State) -> Option<Trouble> {
        let explanation = "The open gate sends turnGreen to the green light again and again. That \
                           step is urgent, so the clock stands still and no car gets across.";
        self.is_time_stopped(state)
            .then(|| Trouble::new("Time has stopped", explanation).at(Plan::new(self).lights()))
    }

    fn stuck_sensor(&self, State { at, .. }: &State) -> Option<Trouble> {
        let stuck = || at.sensors(Sensor::Left).filter(|_| at.gate == Gate::Open);
        let (noun, verb) = match stuck().count() {
            0 => return None,
            1 => ("Sensor", "is"),
            _ => ("Sensors", "are"),
        };
        let explanation = format!(
            "{noun} {} {verb} still Left with the gate open, so {} cannot approach. A sensor \
             rearms only by raising a closed gate, or while another train is counted.",
            listed(stuck().map(|track| track + 1), "and"),
            listed(stuck().map(train_name), "and"),
        );
        let marks = stuck().flat_map(|track| Plan::new(self).stuck_sensor(track));
        Some(Trouble::new("Sensor not rearmed", explanation).at(marks))
    }
}
