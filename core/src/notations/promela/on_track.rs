//! A program on the ring, through its binding.

use trackside_checker::{Finding, Model, Verdict};
use trackside_promela::State;

use super::Promela;
use super::binding::{Binding, Role};
use super::words::{self, Memo};
use crate::playback::Moment;
use crate::railways::ring::{Actor, Board, Stop, Wire};
use crate::scene::{Ink, Trouble};
use crate::words::shortened;

impl Promela {
    fn value(&self, role: Role, at: usize, state: &State) -> Option<i64> {
        Some(self.fact(self.binding.as_ref()?.expression(role, at)?)?.value(state))
    }

    pub(super) fn follow_trains(&self, memo: &mut Memo, state: &State) {
        let Some(binding) = &self.binding else { return };
        let count = |role, at| self.value(role, at, state).unwrap_or(0).clamp(0, 1000) as usize;
        let trains: Vec<_> = (0..binding.stations)
            .map(|at| [Role::Station, Role::Tunnel].map(|role| count(role, at)))
            .collect();
        memo.roster.follow(&memo.trains, &trains);
        memo.trains = trains;
    }

    pub(super) fn board<'a>(&self, now: &'a Moment<Self>) -> Option<Board<'a>> {
        let binding = self.binding.as_ref()?;
        let (stations, boxes) =
            binding.guess.as_ref().map_or((&[][..], &[][..]), |it| (&it.stations, &it.boxes));
        let (view, possible) = (self.machine.view(&now.state), self.possible(&now.state));
        let is_stuck = self.is_deadlocked(&now.state);
        let actor = |&pid: &usize| {
            let has_moved =
                now.last.is_some_and(|step| step.pid() == pid || step.receiver() == Some(pid));
            Actor {
                doing: view
                    .processes
                    .get(pid)
                    .map_or("not started".into(), |it| format!("line {}", it.line)),
                steps: self.steps_of(&possible, pid),
                ink: is_stuck.then_some(Ink::Danger).or(has_moved.then_some(Ink::Accent)),
            }
        };
        let stop = |at: usize| Stop {
            is_green: self.value(Role::Green, at, &now.state).map(|it| it > 0),
            station: stations.get(at).map(actor).unwrap_or_default(),
            signal_box: boxes.get(at).map(actor),
        };
        let message = self.message_on_a_wire(now, stations, boxes);
        Some(Board {
            stops: (0..binding.stations).map(stop).collect(),
            roster: &now.memo.roster,
            message,
            is_narrow: self.is_narrow,
        })
    }

    /// What the last step sent between a station and its box, or from box to box.
    fn message_on_a_wire(
        &self,
        now: &Moment<Self>,
        stations: &[usize],
        boxes: &[usize],
    ) -> Option<(usize, Wire, String, usize)> {
        let (step, before) = (now.last?, now.memo.before.as_ref()?);
        let sent =
            self.machine.describe(before, step).messages.into_iter().find(|it| it.is_sent)?;
        let ports = self.machine.ports(before);
        let hears = |pid: &usize| {
            ports
                .get(*pid)
                .is_some_and(|it| it.receives.iter().any(|port| port.number == sent.channel))
        };
        let (at, wire) = match stations.iter().position(|&pid| pid == step.pid()) {
            Some(at) => (at, hears(boxes.get(at)?).then_some(Wire::FromStation)?),
            None => {
                let at = boxes.iter().position(|&pid| pid == step.pid())?;
                let behind = &boxes[(at + boxes.len() - 1) % boxes.len()];
                (
                    at,
                    if hears(&stations[at]) {
                        Wire::ToStation
                    } else {
                        hears(behind).then_some(Wire::ToBoxBehind)?
                    },
                )
            }
        };
        Some((at, wire, shortened(&words::message(&sent.fields), 16), now.count))
    }

    pub(super) fn collision(&self, now: &Moment<Self>) -> Option<Trouble> {
        let at = now.memo.trains.iter().position(|[_, in_tunnel]| *in_tunnel > 1)?;
        let explanation =
            format!("The tunnel after station {} holds {} trains.", at + 1, now.memo.trains[at][1]);
        Some(Trouble::new("Collision", explanation).at([self.board(now)?.tunnel(at)]))
    }

    /// Puts the part of the formula that fails into the ring's own words.
    pub(super) fn with_station_named<Step>(&self, mut finding: Finding<Step>) -> Finding<Step> {
        finding.parts.clear();
        let reason = finding
            .reason
            .clone()
            .filter(|_| finding.verdict == Verdict::Violated)
            .unwrap_or_default();
        let mut tunnels = self.binding.iter().flat_map(Binding::tunnels);
        let named = tunnels.find_map(|(at, tunnel)| {
            let goal = Binding::goals(tunnel)
                .iter()
                .position(|goal| reason.contains(&format!("“{goal}”")))?;
            Some(match goal {
                0 => format!(
                    "From here on, the tunnel after station {} can never be empty again.",
                    at + 1
                ),
                _ => format!(
                    "From here on, station {} can never send a train into its empty tunnel again.",
                    at + 1
                ),
            })
        });
        match named {
            Some(reason) => finding.because(reason),
            None => finding,
        }
    }
}
