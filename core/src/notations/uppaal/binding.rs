//! A model on the level crossing: which expression plays each role there.

use trackside_checker::{Diagnostic, Model, Result};
use trackside_timed::{Machine, State};

use super::guess;
use crate::notations::track::{NONE, Track};
use crate::playback::{Action, Widget};
use crate::railways::crossing::{MAX_TRACKS, Sight, Stretch};
use crate::words::listed;

const OF_A_TRAIN: [(&str, Stretch); 3] =
    [("on-road", Stretch::OnRoad), ("near", Stretch::Near), ("past", Stretch::Past)];
const DEVICES: [&str; 4] = ["gate-closed", "gate-open", "red", "green"];
/// A list to pick from has no more facts than this.
const LISTED: usize = 300;

pub(super) struct Binding {
    written: Track,
    /// Each role that something plays, written or guessed, with its expression.
    bound: Vec<(String, String)>,
    tracks: usize,
}

fn roles(tracks: usize) -> Vec<String> {
    let of_train = |track| [1, 0, 2].map(|at| format!("{} {track}", OF_A_TRAIN[at].0));
    (1..=tracks).flat_map(of_train).chain(DEVICES.map(str::to_owned)).collect()
}

impl Binding {
    /// An empty text binds nothing.
    pub fn read(text: &str, machine: &Machine) -> Result<Option<Self>> {
        let all = roles(MAX_TRACKS);
        let Some(written) =
            Track::read(text, "crossing", &all, &|it| machine.expression(it).map(drop))?
        else {
            return Ok(None);
        };
        let guess = guess::roles(machine);
        // A guess must not give a location a second role, or a train a second track.
        let is_free =
            |it: &&(String, String)| all.iter().all(|role| written.get(role) != Some(&it.1));
        let expression = |role: &String| {
            written
                .get(role)
                .or_else(|| Some(&*guess.iter().filter(is_free).find(|it| it.0 == *role)?.1))
        };
        let bound = all.iter().filter_map(|role| {
            Some((role.clone(), expression(role).filter(|&it| it != NONE)?.to_owned()))
        });
        let mut binding = Self { bound: bound.collect(), written, tracks: 0 };
        let is_used = |track: &usize| {
            OF_A_TRAIN.iter().any(|it| binding.get(&format!("{} {track}", it.0)).is_some())
        };
        binding.tracks = (1..=MAX_TRACKS).rfind(is_used).unwrap_or(0);
        if binding.tracks == 0 {
            let mistake = Diagnostic::new("No train can be seen in this model.");
            let mistake = mistake.with_hint(
                "Say when one is on the road, with a line such as: on-road 1 = Train.Cross",
            );
            return Err(mistake.on_line(binding.written.line).in_setting("track"));
        }
        Ok(Some(binding))
    }

    fn get(&self, role: &str) -> Option<&str> {
        self.bound.iter().find(|it| it.0 == role).map(|it| &*it.1)
    }

    pub fn with_properties(&self, mut machine: Machine) -> Machine {
        let on_road = (1..=self.tracks).filter_map(|track| self.get(&format!("on-road {track}")));
        let on_road = Vec::from_iter(on_road.map(bracketed)).join(" || ");
        for (role, name, title, headlines) in [
            (
                "gate-closed",
                "gate-closed-for-trains",
                "Gate closed for trains",
                ["The gate is closed for every train", "A train can cross unprotected"],
            ),
            (
                "red",
                "light-red-for-trains",
                "Light red for trains",
                ["The light is red for every train", "A train can come before the red"],
            ),
        ] {
            if let Some(safe) = self.get(role).filter(|_| !on_road.is_empty()) {
                machine = machine.with_property(
                    name,
                    title,
                    headlines,
                    &format!("A[] ({on_road}) imply {}", bracketed(safe)),
                );
            }
        }
        machine
    }

    /// What the verdicts on the track rest on.
    pub fn notices(&self) -> Vec<String> {
        let on_road = (1..=self.tracks).map(|track| format!("on-road {track}"));
        let devices = (self.get("gate-closed").or(self.get("red")).is_none())
            .then(|| "gate-closed".to_owned());
        let unbound: Vec<String> =
            on_road.filter(|role| self.get(role).is_none()).chain(devices).collect();
        let notice = || {
            format!(
                "Nothing is given for {}, so no verdict on the track is about that.",
                listed(&unbound, "or")
            )
        };
        Vec::from_iter((!unbound.is_empty()).then(notice))
    }

    pub fn sight(&self, machine: &Machine, state: &State) -> Sight {
        let truth = |role: &str| Some(machine.fact(self.get(role)?)?.value(state) != 0);
        let stretch =
            |track| OF_A_TRAIN.iter().find(|it| truth(&format!("{} {track}", it.0)) == Some(true));
        // Where only one end is known, all else is the other end.
        let pair = |one, other| match (truth(one), truth(other)) {
            (Some(one), other) => Some([one, other.unwrap_or(!one)]),
            (None, other) => other.map(|other| [!other, other]),
        };
        Sight {
            trains: (1..=self.tracks)
                .map(|track| stretch(track).map_or(Stretch::Far, |it| it.1))
                .collect(),
            gate: pair("gate-closed", "gate-open"),
            light: pair("red", "green"),
        }
    }

    /// A list for each role, and for one more train.
    pub fn panel(&self, machine: &Machine) -> Vec<Widget> {
        let truths = machine
            .facts()
            .into_iter()
            .filter(|fact| fact.is_truth())
            .map(|fact| fact.name().to_owned());
        let options: Vec<String> =
            [NONE.to_owned()].into_iter().chain(truths.take(LISTED)).collect();
        let choice = |label: String| Widget::Choice {
            chosen: self.get(&label).unwrap_or(NONE).to_owned(),
            options: options.clone(),
            label,
        };
        Track::panel(roles(MAX_TRACKS.min(self.tracks + 1)).into_iter().map(choice).collect())
    }

    /// The edit for a pick from one of those lists, if the label is one of theirs.
    pub fn picked(&self, role: &str, expression: &str) -> Option<Action> {
        let is_role = roles(MAX_TRACKS).iter().any(|it| it == role);
        is_role
            .then(|| self.written.rewritten(&|_| true, &[(role.to_owned(), expression.to_owned())]))
    }

    /// The offer to put a model on the track, if it has something like a train.
    pub fn offer(machine: &Machine) -> Vec<Widget> {
        let guess = guess::roles(machine);
        let said = [
            ("on-road 1", "a train is on the road in"),
            ("gate-closed", "the gate is closed in"),
            ("red", "the light is red in"),
        ];
        let said = said.iter().filter_map(|(role, words)| {
            Some(format!("{words} {}", guess.iter().find(|it| it.0 == *role)?.1))
        });
        match guess.iter().any(|it| it.0 == "on-road 1") {
            true => Track::offer(
                "crossing",
                format!("This may be a level crossing: {}.", listed(said, "and")),
            ),
            false => Vec::new(),
        }
    }
}

/// A plain name needs no brackets.
fn bracketed(expression: &str) -> String {
    let is_plain = expression.chars().all(|it| it.is_alphanumeric() || "_.()[]".contains(it));
    if is_plain { expression.to_owned() } else { format!("({expression})") }
}
