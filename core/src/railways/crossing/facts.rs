//! What a claim may say of the crossing. No fact reads a clock, so none changes while time passes.

use strum::VariantArray;
use trackside_checker::Fact;

use super::Crossing;
use super::rules::{Gate, Light, Sensor, Train};
use super::seconds::State;
use crate::playback::for_all;

/// A fact for each place of an automaton, named as in UPPAAL: `Gate.Closed`.
fn places<T: VariantArray + Copy + PartialEq + std::fmt::Debug>(
    automaton: String,
    place: impl Fn(&State) -> T + Copy + 'static,
) -> impl Iterator<Item = Fact<'static, State>> {
    T::VARIANTS.iter().map(move |&each| {
        Fact::truth(format!("{automaton}.{each:?}"), move |state| place(state) == each)
    })
}

impl Crossing {
    pub(super) fn own_facts(&self) -> Vec<Fact<'_, State>> {
        let on_road =
            Fact::new("on_road", |state: &State| state.at.trains(Train::Crossing).count() as i64);
        let count = Fact::new("count", |state: &State| state.at.count() as i64);
        let mut facts = vec![
            on_road.meaning("the trains on the road"),
            count.meaning("the trains that the sensors have seen come and not yet go"),
        ];
        facts.extend(places::<Gate>("Gate".into(), |state| state.at.gate));
        facts.extend(places::<Light>("Light".into(), |state| state.at.light));
        for track in 0..self.tracks {
            facts.extend(places::<Train>(format!("Train[{}]", track + 1), move |state| {
                state.at.tracks[track].0
            }));
            facts.extend(places::<Sensor>(format!("Sensor[{}]", track + 1), move |state| {
                state.at.tracks[track].1
            }));
        }
        facts
    }

    /// No formula says that time can pass on green.
    pub(super) fn formula_of(&self, property: &str) -> Option<String> {
        Some(match property {
            "gate-closed-for-trains" => "[] (on_road > 0 -> Gate.Closed)".to_owned(),
            "light-red-for-trains" => "[] (on_road > 0 -> Light.Red)".to_owned(),
            "red-before-gate" => "[] (Light.Red || Gate.Open)".to_owned(),
            "sensors-rearm" => format!(
                "[] (Gate.Open -> {})",
                for_all(1..=self.tracks, |it| format!("!Sensor[{it}].Left"))
            ),
            "no-deadlock" => "[] !deadlock".to_owned(),
            _ => return None,
        })
    }
}
