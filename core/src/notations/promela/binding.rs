//! The setting `track`: which expression of a program plays each role on the ring.

use strum::VariantArray;
use trackside_checker::formula::spelled;
use trackside_checker::{Diagnostic, Model, Result, refuse};
use trackside_promela::Machine;

use super::guess::{Family, Guess};
use crate::notations::track::{NONE, Track};
use crate::playback::{Action, Widget, for_all};
use crate::railways::ring::MAX_STATIONS;
use crate::words::quoted;

pub(super) const CAN_SEND: &str = "stations-can-send";

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Role {
    Tunnel,
    Station,
    Green,
}

impl Role {
    /// Its name at the station of this index.
    fn at(self, station: usize) -> String {
        format!("{self} {}", station + 1)
    }
}

pub(super) struct Binding {
    written: Track,
    pub stations: usize,
    /// What fills in the roles that are not written.
    pub guess: Option<Guess>,
}

impl Guess {
    fn families(&self, role: Role) -> &[Family] {
        match role {
            Role::Tunnel => std::slice::from_ref(&self.tunnels),
            Role::Station => &self.counts,
            Role::Green => &self.signals,
        }
    }
}

impl Binding {
    /// An empty text binds nothing.
    pub fn read(text: &str, machine: &Machine, guesses: &[Guess]) -> Result<Option<Self>> {
        let roles = Role::VARIANTS.iter().flat_map(|role| (0..MAX_STATIONS).map(|at| role.at(at)));
        let check = |expression: &str| match machine.fact(expression) {
            Some(_) => Ok(()),
            None => {
                refuse!("{} is no expression of this program.", quoted(expression); "A channel holds len(c) messages, and a local is P[pid]:name.")
            }
        };
        let Some(written) = Track::read(text, "ring", &Vec::from_iter(roles), &check)? else {
            return Ok(None);
        };

        let is_named =
            |&at: &usize| Role::VARIANTS.iter().any(|role| written.get(&role.at(at)).is_some());
        let named = (0..MAX_STATIONS).rfind(is_named).map_or(0, |at| at + 1);
        let tunnels: Vec<_> =
            (0..named).filter_map(|at| Some((at, written.get(&Role::Tunnel.at(at))?))).collect();
        let mut fitting = guesses.iter().filter(|guess| guess.tunnels.members.len() >= named);
        let agrees =
            |guess: &&Guess| tunnels.iter().all(|line| guess.tunnels.members[line.0] == line.1);
        // A whole ring that is written out is not made longer by a guess at another.
        let is_whole = named >= 2 && tunnels.len() == named;
        let guess = fitting
            .clone()
            .find(agrees)
            .or_else(|| fitting.find(|it| !is_whole || it.tunnels.members.len() == named));
        let stations = guess.map_or(named, |guess| guess.tunnels.members.len());
        let binding = Self { stations, guess: guess.cloned(), written };
        if stations < 2 || binding.tunnels().next().is_none() {
            let mistake = Diagnostic::new("No ring of tunnels can be seen in this program.");
            return Err(mistake
                .with_hint("Say what they are, with lines such as: tunnel 1 = len(c)")
                .on_line(binding.written.line));
        }
        Ok(Some(binding))
    }

    /// What plays a role at the station of this index, if anything does.
    pub fn expression(&self, role: Role, at: usize) -> Option<&str> {
        let guessed = || Some(&**self.guess.as_ref()?.families(role).first()?.members.get(at)?);
        self.written.get(&role.at(at)).or_else(guessed).filter(|&it| it != NONE)
    }

    /// Those that are bound, each with the index of the station before it.
    pub fn tunnels(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.stations).filter_map(|at| Some((at, self.expression(Role::Tunnel, at)?)))
    }

    /// The parts of "stations can send" for one tunnel: it can empty again, and fill again.
    pub fn goals(tunnel: &str) -> [String; 2] {
        ["== 0", "> 0"].map(|test| format!("EF {} {test}", spelled(tunnel)))
    }

    pub fn with_properties(&self, machine: Machine) -> Machine {
        let safe = for_all(self.tunnels(), |(_, it)| format!("{} <= 1", spelled(it)));
        let goals = for_all(self.tunnels(), |(_, it)| Self::goals(it).join(" && "));
        machine
            .with_claim(
                "no-collision",
                "No collision",
                &format!("[] ({safe})"),
                ["Trains never collide", "Trains can collide"],
            )
            .with_claim(
                CAN_SEND,
                "Stations can send",
                &format!("AG ({goals})"),
                ["Every station can always send again", "A station can get stuck"],
            )
    }

    /// What the verdicts on the track rest on.
    pub fn notices(&self) -> Vec<String> {
        let unbound = (0..self.stations).filter(|&at| self.expression(Role::Tunnel, at).is_none());
        let mut notices = Vec::from_iter(
            unbound.map(|at| format!("Tunnel {} is not bound, so no verdict is about it.", at + 1)),
        );
        if self
            .guess
            .as_ref()
            .is_some_and(|guess| guess.is_cramped && self.is_bound_to(Role::Tunnel, &guess.tunnels))
        {
            notices.push("A tunnel's channel has room for only one train, so it can never show a collision. Give it room for two.".into());
        }
        notices
    }

    fn is_bound_to(&self, role: Role, family: &Family) -> bool {
        let bound = (0..self.stations).map(|at| self.expression(role, at).unwrap_or(NONE));
        bound.eq(family.members.iter().map(String::as_str))
    }

    /// For each role, the name of its list and what may play it.
    fn lists<'a>(&'a self, guesses: &'a [Guess]) -> [(Role, &'static str, Vec<&'a Family>); 3] {
        let own = |role| self.guess.iter().flat_map(|guess| guess.families(role)).collect();
        [
            (Role::Tunnel, "Tunnels", guesses.iter().map(|guess| &guess.tunnels).collect()),
            (Role::Station, "Trains at a station", own(Role::Station)),
            (Role::Green, "Green signal", own(Role::Green)),
        ]
    }

    /// A list for each role, to correct the guess.
    pub fn choices(&self, guesses: &[Guess]) -> Vec<Widget> {
        let choice = |(role, label, families): (Role, &str, Vec<&Family>)| Widget::Choice {
            label: label.to_owned(),
            chosen: families
                .iter()
                .find(|it| self.is_bound_to(role, it))
                .map_or("as written", |it| &it.label)
                .to_owned(),
            options: families.iter().map(|it| it.label.clone()).collect(),
        };
        self.lists(guesses).into_iter().filter(|list| !list.2.is_empty()).map(choice).collect()
    }

    /// Other tunnels may have other stations, so they start afresh.
    pub fn picked(&self, guesses: &[Guess], list: &str, option: &str) -> Option<Action> {
        let (role, _, families) = self.lists(guesses).into_iter().find(|it| it.1 == list)?;
        let members =
            families.into_iter().find(|it| it.label == option)?.members.iter().enumerate();
        let given: Vec<_> = members.map(|(at, it)| (role.at(at), it.clone())).collect();
        Some(self.written.rewritten(&|_| role != Role::Tunnel, &given))
    }
}
