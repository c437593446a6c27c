//! The setting `track`: which expression of a program plays each role on the ring.

use strum::VariantArray;
use trackside_checker::formula::spelled;
use trackside_checker::{Diagnostic, Model, Result, refuse};
use trackside_promela::Machine;

use super::guess::{Family, Guess};
use crate::playback::{Action, Button, Edit, Widget, for_all};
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

/// A role, the index of its station, and an expression or "none".
type Line = (Role, usize, String);

pub(super) struct Binding {
    written: Vec<Line>,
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

fn read_line(line: &str, machine: &Machine) -> Result<Line> {
    let (left, expression) = line.split_once('=').unwrap_or((line, ""));
    let left = left.to_lowercase();
    let (word, number) =
        left.split_at(left.find(|it: char| it.is_ascii_digit()).unwrap_or(left.len()));
    let role =
        Role::VARIANTS.iter().find(|role| role.to_string() == word.trim_matches([' ', '\t', '[']));
    let (Some(&role), Ok(number), false) = (
        role,
        number.trim_matches([' ', '\t', ']']).parse::<usize>(),
        expression.trim().is_empty(),
    ) else {
        refuse!("This is no role of the ring."; "Write “tunnel 1 = …”, “station 1 = …” or “green 1 = …”.");
    };
    if !(1..=MAX_STATIONS).contains(&number) {
        refuse!(
            "The ring has stations 1 to {MAX_STATIONS}, and no {}.",
            quoted(&number.to_string())
        );
    }
    let expression = expression.trim();
    if expression != "none" && machine.fact(expression).is_none() {
        refuse!("{} is no expression of this program.", quoted(expression); "A channel holds len(c) messages, and a local is P[pid]:name.");
    }
    Ok((role, number - 1, expression.to_owned()))
}

impl Binding {
    /// An empty text binds nothing.
    pub fn read(text: &str, machine: &Machine, guesses: &[Guess]) -> Result<Option<Self>> {
        let lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let Some((first, railway)) = lines.next() else { return Ok(None) };
        if !railway.eq_ignore_ascii_case("ring") {
            let mistake =
                Diagnostic::new(format!("A program cannot be put on {}.", quoted(railway)));
            return Err(mistake.with_hint("Start with a line that says: ring").on_line(first));
        }
        let mut written = Vec::<Line>::new();
        for (number, line) in lines {
            let line = read_line(line, machine).map_err(|mistake| mistake.on_line(number))?;
            if written.iter().any(|it| (it.0, it.1) == (line.0, line.1)) {
                return Err(Diagnostic::new(format!("{} {} is given twice.", line.0, line.1 + 1))
                    .on_line(number));
            }
            written.push(line);
        }

        let named = written.iter().map(|line| line.1 + 1).max().unwrap_or(0);
        let tunnels: Vec<&Line> = written.iter().filter(|line| line.0 == Role::Tunnel).collect();
        let mut fitting = guesses.iter().filter(|guess| guess.tunnels.members.len() >= named);
        let agrees =
            |guess: &&Guess| tunnels.iter().all(|line| guess.tunnels.members[line.1] == line.2);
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
                .on_line(first));
        }
        Ok(Some(binding))
    }

    /// What plays a role at the station of this index, if anything does.
    pub fn expression(&self, role: Role, at: usize) -> Option<&str> {
        let written =
            self.written.iter().find(|line| (line.0, line.1) == (role, at)).map(|line| &line.2);
        let guessed = || self.guess.as_ref()?.families(role).first()?.members.get(at);
        written.or_else(guessed).map(String::as_str).filter(|&it| it != "none")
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
        let bound = (0..self.stations).map(|at| self.expression(role, at).unwrap_or("none"));
        bound.eq(family.members.iter().map(String::as_str))
    }

    /// A list for each role, to correct the guess.
    pub fn choices(&self, guesses: &[Guess]) -> Vec<Widget> {
        let own = |role| self.guess.iter().flat_map(|guess| guess.families(role)).collect();
        let lists: [(_, _, Vec<&Family>); 3] = [
            (Role::Tunnel, "Tunnels", guesses.iter().map(|guess| &guess.tunnels).collect()),
            (Role::Station, "Trains at a station", own(Role::Station)),
            (Role::Green, "Green signal", own(Role::Green)),
        ];
        let choice = |(role, label, families): (Role, &str, Vec<&Family>)| Widget::Choice {
            label: label.to_owned(),
            chosen: families.iter().position(|family| self.is_bound_to(role, family)),
            options: families
                .iter()
                .map(|it| Button::new(&it.label, self.rebound(role, it)))
                .collect(),
        };
        lists.into_iter().filter(|list| !list.2.is_empty()).map(choice).collect()
    }

    /// Other tunnels may have other stations, so they start afresh.
    fn rebound(&self, role: Role, family: &Family) -> Action {
        let kept =
            self.written.iter().filter(|line| role != Role::Tunnel && line.0 != role).cloned();
        let lines =
            kept.chain(family.members.iter().enumerate().map(|(at, it)| (role, at, it.clone())));
        let lines: String = lines
            .map(|(role, at, expression)| format!("{role} {} = {expression}\n", at + 1))
            .collect();
        Action::Edit(Edit::of("track", format!("ring\n{lines}")))
    }
}
