//! The ring in words: its steps and its messages.

use std::collections::VecDeque;
use trackside_checker::Fairness;

use trackside_checker::Move;
use trackside_checker::formula::Formula;

use super::plan::Plan;
use super::roster::Roster;
use super::rules::{Act, SignalBox, State, Station, Step};
use super::{PROMELA, Ring};
use crate::charts::Message;
use crate::playback::{Export, Moment, Playable};
use crate::scene::{Scene, Trouble};
use crate::words::train_name;

impl Act {
    /// The word that travels, if the act is a message.
    pub(super) fn word(self) -> Option<&'static str> {
        match self {
            Self::ReportArrival => Some("A"),
            Self::Request => Some("R"),
            Self::ReportDeparture => Some("D"),
            Self::Clear | Self::Refuse | Self::Green | Self::Red => Some(self.into()),
            Self::Arrive | Self::Enter | Self::ReadClear => None,
        }
    }
}

impl Playable for Ring {
    type Memo = Roster;

    fn memo(&self) -> Roster {
        let mut numbers = 0..;
        let stations =
            self.trains.iter().map(|&count| numbers.by_ref().take(count.into()).collect());
        Roster { stations: stations.collect(), tunnels: vec![VecDeque::new(); self.stations()] }
    }

    fn remember(&self, Roster { stations, tunnels }: &mut Roster, _: &State, step: Step) {
        let at = usize::from(step.at);
        match step.act {
            Act::Arrive => stations[at].extend(tunnels[self.behind(at)].pop_front()),
            Act::Enter => tunnels[at].extend(stations[at].pop_front()),
            _ => {}
        }
    }

    fn export(&self, format: &str, claims: &[Formula]) -> Option<Export> {
        (format == PROMELA.name).then(|| self.promela_with(claims))
    }

    fn why_no_effect(&self, setting: &str) -> Option<&'static str> {
        match setting {
            "departure" | "flag" | "link" | "listen" if !self.signals => {
                Some("Without signals there are no boxes.")
            }
            "listen" if self.link > 0 => Some("With a slot in the link, boxes never meet."),
            _ => None,
        }
    }

    fn name(&self, step: Step) -> String {
        format!("{} {}", <&str>::from(step.act), step.at + 1)
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        let at = usize::from(step.at);
        let (here, behind, ahead) = (at + 1, self.behind(at) + 1, self.ahead(at) + 1);
        let first =
            |queue: &VecDeque<usize>| queue.front().copied().map_or("A train".into(), train_name);
        match step.act {
            Act::Arrive => {
                format!("{} arrives at station {here}", first(&before.memo.tunnels[behind - 1]))
            }
            Act::ReportArrival => format!("Station {here} reports the arrival (A)"),
            Act::Clear => format!("Box {here} sends clear to box {behind}"),
            Act::ReadClear => format!("Box {here} reads the clear from box {ahead}"),
            Act::Request => format!("Station {here} asks for green"),
            Act::Refuse => format!("Box {here} refuses"),
            Act::Green => format!("Box {here} shows green"),
            Act::Enter => {
                format!("{} enters tunnel {here}–{ahead}", first(&before.memo.stations[at]))
            }
            Act::ReportDeparture => format!("Station {here} reports the departure (D)"),
            Act::Red => format!("Box {here} shows red again"),
        }
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        Plan::new(self).scene(now)
    }

    fn fit(&mut self, is_narrow: bool) {
        self.is_narrow = is_narrow;
    }

    fn staged(&self, _: &str, mut trace: Vec<Move<Step>>, end: &State) -> Vec<Move<Step>> {
        trace.extend(self.aftermath(end).into_iter().map(Move::from));
        trace
    }

    fn refusals(&self, now: &Moment<Self>) -> Vec<(Step, String)> {
        let possible = self.choices(&now.state);
        let mut refusals = Vec::new();
        for (at, block) in now.state.0[..self.stations()].iter().enumerate() {
            let mut refuse = |act, is_wanted: bool, why: String| {
                let step = Step { act, at: at as u8 };
                if is_wanted && !possible.contains(&step) && self.collision(&now.state).is_none() {
                    refusals.push((step, why));
                }
            };
            let box_is_busy = |at: usize| format!("Box {} is busy", at + 1);
            let is_expected = now.state.0[self.behind(at)].in_tunnel > 0;
            refuse(Act::Arrive, is_expected, format!("Station {} is busy", at + 1));
            let wish = match block.station {
                Station::Idle if block.held > 0 && self.signals => Some(Act::Request),
                Station::MustReportArrival => Some(Act::ReportArrival),
                Station::MustReportDeparture => Some(Act::ReportDeparture),
                _ => None,
            };
            wish.into_iter().for_each(|act| refuse(act, true, box_is_busy(at)));
            let why = if self.link == 0 {
                box_is_busy(self.behind(at))
            } else {
                "The link is full".into()
            };
            refuse(Act::Clear, block.signal_box == SignalBox::MustClear, why);
            let is_at_red = block.held > 0 && !block.shows_green();
            refuse(Act::Enter, is_at_red, format!("Signal {} is red", at + 1));
        }
        refusals
    }

    fn formula(&self, property: &str) -> Option<String> {
        self.formula_of(property)
    }

    fn fairness(&self) -> Fairness {
        self.fairness
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.crash(now)
            .or_else(|| self.clear_cycle(&now.state))
            .or_else(|| self.lost_clear(&now.state))
    }

    fn actors(&self) -> Vec<String> {
        let kinds: &[&str] = if self.signals { &["Station", "Box"] } else { &["Station"] };
        (1..=self.stations())
            .flat_map(|n| kinds.iter().map(move |kind| format!("{kind} {n}")))
            .collect()
    }

    fn messages(&self, _: &Moment<Self>, step: Step) -> Vec<Message> {
        let at = usize::from(step.at);
        let station = if self.signals { 2 * at } else { at };
        let (from, to) = match step.act {
            Act::Arrive | Act::Enter => (station, station),
            Act::ReportArrival | Act::Request | Act::ReportDeparture => (station, station + 1),
            Act::Refuse | Act::Green | Act::Red => (station + 1, station),
            Act::Clear => (station + 1, 2 * self.behind(at) + 1),
            Act::ReadClear => (station + 1, station + 1),
        };
        vec![Message::new(from, to, step.act.word().unwrap_or(step.act.into()))]
    }
}
