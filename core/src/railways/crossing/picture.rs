//! The crossing as a scene: tracks from left to right, a road across them, and readings around.

use super::Crossing;
use super::plan::{HEIGHT, Instant, Plan};
use super::rules::{Act, Clock};
use super::seconds::{State, Step};
use crate::playback::Moment;
use crate::scene::{Ink, Rect, Scene, Shape};
use crate::words::{counted, train_name};

impl Plan<'_> {
    pub fn scene(&self, now: &Moment<Crossing>) -> Scene {
        let (state, memo, cars) = (&now.state, &now.memo, now.memo.traffic.waiting as f64);
        self.draw(&Instant { state, memo, last: now.last, waited: 0.0, cars })
    }

    pub fn scene_while_waiting(
        &self,
        before: &Moment<Crossing>,
        seconds: u32,
        fraction: f64,
    ) -> Scene {
        let (state, memo) = (&before.state, &before.memo);
        let later = memo.traffic.after(self.crossing, state, Step::Wait(seconds));
        let passing = (later.waiting - memo.traffic.waiting) as f64;
        let cars = memo.traffic.waiting as f64 + passing * fraction;
        self.draw(&Instant { state, memo, last: None, waited: f64::from(seconds) * fraction, cars })
    }

    fn draw(&self, now: &Instant) -> Scene {
        let mut scene = self.draw_things(now);
        self.draw_readings(&mut scene, now);
        Scene { summary: self.summary(now.state), ..scene }
    }

    /// All but the words.
    pub fn draw_things(&self, now: &Instant) -> Scene {
        let mut scene = Scene::new(2.0 * self.road.x, HEIGHT);
        let bed = Rect::from_center_size(
            self.road,
            (2.0 * self.rails + 20.0, 2.0 * self.half_width() + 40.0),
        );
        scene.scenery.push(Shape::Faded(0.35, vec![Shape::plate(bed, Ink::Edge, None)]));
        self.draw_road(&mut scene, now);
        for track in 0..self.crossing.tracks {
            self.draw_track(&mut scene, now, track);
            self.draw_train(&mut scene, now, track);
        }
        scene
    }

    /// The colour of the words about a clock's owner, which pick out what the last step moved.
    pub fn ink(&self, now: &Instant, clock: Clock) -> Ink {
        let moved = now.last.and_then(|step| match step {
            Step::Act(Act::Approach(t) | Act::Cross(t) | Act::Pass(t) | Act::Leave(t)) => {
                Some(Clock::Train(t))
            }
            Step::Act(Act::TurnRed(_) | Act::TurnGreen | Act::TurnGreenAgain | Act::LightDone) => {
                Some(Clock::Light)
            }
            Step::Act(Act::Rise(_) | Act::Lower | Act::GateDone) => Some(Clock::Gate),
            Step::Act(Act::Rearm(_)) | Step::Wait(_) => None,
        });
        if moved == Some(clock) { Ink::Accent } else { Ink::Text }
    }

    /// The wait that brings a clock's owner as near to its next step as time can.
    pub fn wait_for(&self, now: &Instant, clock: Clock) -> Option<Step> {
        let least = self.crossing.window(&now.state.at, clock)?.least;
        let seconds = least.saturating_sub(now.state.shows(clock));
        let seconds = seconds.min(self.crossing.longest_wait(now.state));
        (seconds > 0).then_some(Step::Wait(seconds))
    }

    fn summary(&self, state: &State) -> String {
        let (light, gate) = (<&str>::from(state.at.light), <&str>::from(state.at.gate));
        let tracks = counted(self.crossing.tracks, "track");
        let mut text =
            format!("A road over {tracks}. The light is {light} and the gate is {gate}.");
        for (track, &(train, sensor)) in state.at.tracks[..self.crossing.tracks].iter().enumerate()
        {
            let (name, train, sensor) =
                (train_name(track), <&str>::from(train), <&str>::from(sensor));
            text += &format!(" {name} is {train}, and its sensor is {sensor}.");
        }
        text
    }
}
