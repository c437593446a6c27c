//! ETCS in words: its steps, and why a train is refused.

use trackside_checker::{Dice, Model, Move, Options, Report, Watcher, check};

use super::messages::briefing;
use super::rounds::Rounds;
use super::rules::{Act, Mission, State, Step};
use super::{Authority, Etcs, LOGS, Place};
use crate::charts::Message;
use crate::playback::{Chart, Moment, Playable, Tools, View, Widget};
use crate::scene::{Scene, Trouble};
use crate::words::listed;

impl Playable for Etcs {
    type Memo = Rounds;

    fn remember(&self, rounds: &mut Rounds, _: &State, step: Step) {
        rounds.note(step);
    }

    fn name(&self, step: Step) -> String {
        step.to_string()
    }

    fn named(&self, state: &State, name: &str) -> Option<Step> {
        Step::named(name).filter(|&step| self.play(state, step).is_some())
    }

    fn play(&self, state: &State, step: Step) -> Option<State> {
        match step.act {
            Act::Wait if self.audit.is_none() => {
                self.refused(state).iter().any(|m| m.train == step.train).then_some(*state)
            }
            _ => self.after(state, step),
        }
    }

    fn choose(&self, now: &Moment<Self>, dice: &mut Dice) -> Option<Move<Step>> {
        if let Some(audit) = &self.audit {
            return audit.next(&now.state).map(|(step, _)| step.into());
        }
        self.next_turn(now, dice).map(Move::from)
    }

    fn tell(&self, before: &Moment<Self>, Step { train, act }: Step) -> String {
        if let Some(audit) = &self.audit {
            return audit.tell(&before.state);
        }
        let Some(mission) = self.mission(&before.state, train) else { return String::new() };
        let (here, next) = (mission.here(), mission.next().unwrap_or(mission.here()));
        match (act, self.authority) {
            (Act::Read, _) => format!("{train} reads 0 in the file {next}"),
            (Act::Move, _) if !next.is_segment() => format!("{train} arrives at {next}"),
            (Act::Move, _) if !here.is_segment() => format!("{train} leaves {here} for {next}"),
            (Act::Move, _) => format!("{train} moves from {here} to {next}"),
            (Act::Wait, Authority::Files { .. }) => {
                format!("{train} reads 1 in the file {next}, and waits")
            }
            (Act::Wait, Authority::Rbc { .. }) => {
                format!("The RBC refuses {train}: {}", self.obstacle(&before.state, &mission))
            }
        }
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(Step, String)> {
        let why =
            |mission: &Mission| Some((self.wish(mission)?, self.obstacle(&now.state, mission)));
        self.refused(&now.state).iter().filter_map(why).collect()
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        self.audit.as_ref().map_or_else(|| self.picture(now), |audit| audit.scene(self, now))
    }

    fn fit(&mut self, is_narrow: bool) {
        self.is_narrow = is_narrow;
    }

    fn staged(&self, _: &str, trace: Vec<Move<Step>>, end: &State) -> Vec<Move<Step>> {
        let steps = trace.iter().map(|taken| taken.step).collect();
        self.staged_deadlock(steps, end)
            .map_or(trace, |run| run.into_iter().map(Move::from).collect())
    }

    fn in_force(&self, setting: &str) -> Option<String> {
        (setting == "routes" && !self.has_own_routes).then(|| self.routes().join("\n"))
    }

    fn names(&self, setting: &str) -> Vec<String> {
        let places = Place::stations().chain(Place::segments()).filter(|_| setting == "routes");
        places.map(|place| place.to_string()).collect()
    }

    fn lit_lines(&self, now: &Moment<Self>, setting: &str) -> Vec<(usize, String)> {
        if let Some(audit) = self.audit.as_ref().filter(|_| setting == LOGS) {
            return audit.lit_lines(&now.state);
        }
        let lit = |Step { train, act }| {
            let (_, line) = self.lines.iter().find(|(other, _)| *other == train)?;
            let verb = if act == Act::Wait { "waits " } else { "" };
            Some((*line, format!("{train} {verb}at {}", self.mission(&now.state, train)?.here())))
        };
        now.last.filter(|_| setting == "routes").and_then(lit).into_iter().collect()
    }

    fn midway(&self, before: &Moment<Self>, step: Step, fraction: f64) -> Option<Scene> {
        self.picture_during(before, step, fraction)
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.formula_of(property).filter(|_| self.audit.is_none())
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let report = check(self, options, watcher);
        let Some(audit) = &self.audit else { return report };
        report.map(|finding| audit.qualified(finding))
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        if let Some(audit) = &self.audit {
            return audit.trouble(self, now);
        }
        self.crash(now).or_else(|| self.deadlock(now))
    }

    fn notices(&self) -> Vec<String> {
        self.notices.clone()
    }

    fn panel(&self, _: &Moment<Self>, pending: &str) -> Vec<Widget> {
        if self.audit.is_some() { Vec::new() } else { self.route_panel(pending) }
    }

    fn views(&self) -> Vec<View> {
        vec![match self.audit {
            Some(_) => View::of("Findings", Chart::Panel),
            None => View::of("Messages", Chart::Sequence),
        }]
    }

    fn view_panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        self.audit.as_ref().map(|audit| audit.findings()).unwrap_or_default()
    }

    fn tools(&self) -> Option<&dyn Tools> {
        self.audit.is_none().then_some(self)
    }

    fn log_names(&self) -> Vec<String> {
        Self::log_names(self)
    }

    fn logs(&self, run: impl Iterator<Item = Moment<Self>>, start: i64) -> Vec<(String, String)> {
        self.write_logs(run, start)
    }

    fn is_recording(&self) -> bool {
        self.audit.is_some()
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        match setting {
            LOGS | "claims" => None,
            _ if self.audit.is_some() => Some("The logs say what happened."),
            "map" if self.has_own_routes => Some("The routes replace the map."),
            "lock" if self.has_rbc() => Some("The RBC reads no files."),
            "avoidance" if !self.has_rbc() => Some("ETCS1 has no RBC."),
            _ => None,
        }
    }

    fn pace(&self, before: &Moment<Self>, step: Step) -> f64 {
        let script = self.script(before, step);
        script.map_or(if self.audit.is_some() { 0.7 } else { 0.0 }, |script| script.seconds())
    }

    fn clock(&self, now: &Moment<Self>) -> Option<f64> {
        Some(self.audit.as_ref().map_or(now.memo.seconds().into(), |audit| audit.clock(&now.state)))
    }

    fn actors(&self) -> Vec<String> {
        if self.audit.is_some() {
            return Vec::new();
        }
        let trains = self.trains().map(|(train, _)| train.to_string());
        let authority = self.authority_name().to_owned();
        ["REGISTRO".to_owned()].into_iter().chain(trains).chain([authority]).collect()
    }

    fn messages(&self, before: &Moment<Self>, step: Step) -> Vec<Message> {
        let Some(mission) = self.mission(&before.state, step.train) else { return Vec::new() };
        let lane = 1 + self.trains().take_while(|(train, _)| *train != step.train).count();
        let authority = 1 + self.trains().count();
        let briefing = briefing(before, &mission).map(|text| Message::new(0, lane, text));
        let exchange = self.exchange(&mission, step.act).into_iter().map(|telegram| {
            let (from, to) = if telegram.is_answer { (authority, lane) } else { (lane, authority) };
            Message::new(from, to, telegram.text)
        });
        briefing.into_iter().chain(exchange).collect()
    }
}

impl Etcs {
    /// The trains that would be refused if they asked now.
    pub(super) fn refused(&self, state: &State) -> Vec<Mission> {
        if self.is_over(state) {
            return Vec::new();
        }
        let possible = self.possible(state);
        let is_refused =
            |mission: &Mission| self.wish(mission).is_some_and(|s| !possible.contains(&s));
        self.missions(state).filter(is_refused).collect()
    }

    /// Why a train is refused.
    fn obstacle(&self, state: &State, mission: &Mission) -> String {
        let next = mission.next().unwrap_or(mission.here());
        match self.trains_at(state, next).next() {
            Some(holder) => format!("{next} is held by {}", holder.train),
            None => {
                let others = listed(self.would_strand(state, mission.train), "and");
                format!("{next} is free, but entering it would end in deadlock with {others}")
            }
        }
    }
}
