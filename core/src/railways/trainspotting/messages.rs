//! A run as a sequence chart: what each train acquires, waits for and releases.
//!
//! The semaphores share one lane, between the trains, so that the chart fits a narrow pane. With a
//! script, that lane is the program's.

use super::Trainspotting;
use super::notes::Note;
use super::protocol::{Command, Speed};
use super::route::{Few, Need};
use super::rules::{Act, Step};
use super::script::Cue;
use super::state::State;
use crate::charts::Message;
use crate::words::{listed, train_name};

impl Trainspotting {
    pub(super) fn lanes(&self) -> Vec<String> {
        let mut lanes: Vec<String> = (0..self.layout.map.trains.len()).map(train_name).collect();
        let shared = if self.is_scripted() { "Program" } else { "Semaphores" };
        lanes.insert(self.shared_lane(), shared.to_owned());
        lanes
    }

    fn shared_lane(&self) -> usize {
        self.layout.map.trains.len().div_ceil(2)
    }

    fn lane(&self, train: usize) -> usize {
        train + usize::from(train >= self.shared_lane())
    }

    /// Travel has none, so the chart tells it in words.
    pub(super) fn message(&self, state: &State, step: Step) -> Option<Message> {
        match (step, self.cue(state)) {
            (Step::Act(train, act), _) => Some(self.message_of_act(state, train.into(), act)),
            (Step::Command, Some(Cue::Command(command))) => {
                let is_obeyed =
                    state.world.clone().obey(&self.layout.map, command).cause().is_none();
                is_obeyed.then(|| match command {
                    Command::SetSpeed { train, halves } => {
                        let text = format!("SetSpeed {}", Speed(halves));
                        Message::new(self.shared_lane(), self.lane(train as usize - 1), text)
                    }
                    Command::SetSwitch { .. } => {
                        Message::note(self.shared_lane(), command.to_string())
                    }
                })
            }
            (Step::Command, _) => {
                self.note(state).map(|Note { thread, deed, object, .. }| {
                    match (0..self.layout.map.trains.len()).find(|&it| train_name(it) == *thread) {
                        Some(train) => Message::note(self.lane(train), format!("{deed} {object}")),
                        None => {
                            Message::note(self.shared_lane(), format!("{thread} {deed} {object}"))
                        }
                    }
                })
            }
            _ => None,
        }
    }

    fn message_of_act(&self, state: &State, train: usize, act: Act) -> Message {
        let (lane, names) = (self.lane(train), &self.layout.sections.names);
        let call = |text: String| Message::new(lane, self.shared_lane(), text);
        let release = |sections: Few| {
            call(format!("release {}", listed(sections.iter().map(|&it| &names[it]), "and")))
        };
        match (act, self.need(state, train)) {
            (Act::Acquire | Act::AcquireAhead, Some(Need::Section([a, b], _))) => {
                call(format!("acquire {}", names[if state.holder(a).is_some() { b } else { a }]))
            }
            // A covered switch is waited for like a semaphore.
            (Act::Wait, _) => call(self.wait_in_words(state, train)),
            (Act::Release, _) => release(self.spare(state, train)),
            (Act::ReleaseBehind, _) => release(self.cleared(state, train)),
            (Act::SetSwitch, Some(Need::Switch(cell, hand))) => {
                Message::note(lane, format!("switch {cell} {hand}"))
            }
            (Act::Stop, _) => Message::note(lane, "stop"),
            (Act::Depart, _) => Message::note(lane, "depart"),
            _ => Message::note(lane, "go on"),
        }
    }
}
