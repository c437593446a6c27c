//! The ring's faults: a collision, a deadlock of the boxes, and a lost clear.

use trackside_checker::Model;

use super::plan::Plan;
use super::rules::{Act, SignalBox, State, Station, Step};
use super::{Departure, Flag, Ring};
use crate::playback::Moment;
use crate::scene::Trouble;
use crate::words::{listed, train_name};

impl Ring {
    pub(super) fn crash(&self, now: &Moment<Self>) -> Option<Trouble> {
        let at = self.collision(&now.state)?;
        let trains = listed(now.memo.tunnels[at].iter().copied().map(train_name), "and");
        let explanation = format!("{trains} are both in tunnel {}–{}.", at + 1, self.ahead(at) + 1);
        let marks = [-16.0, 16.0].map(|shift| Plan::new(self).in_tunnel(at, shift));
        Some(Trouble::new("Collision", explanation).at(marks))
    }

    /// Every box is sending, so none is listening.
    pub(super) fn are_all_sending(&self, state: &State) -> bool {
        state.0[..self.stations()].iter().all(|block| block.signal_box == SignalBox::MustClear)
            && self.possible(state).iter().all(|step| step.act != Act::Clear)
    }

    /// It has no arrows: the picture shows the waits on the channels.
    pub(super) fn clear_cycle(&self, state: &State) -> Option<Trouble> {
        self.are_all_sending(state).then(|| {
            let chain = (1..=self.stations()).rev().map(|number| format!("box {number}"));
            let explanation = format!(
                "Every box must send clear and none is listening: box 1 waits for {}.",
                chain.collect::<Vec<_>>().join(", which waits for ")
            );
            Trouble::new("Deadlock", explanation)
        })
    }

    /// The box that flags a tunnel, or is about to, although its train and its clear are gone.
    pub(super) fn box_with_lost_clear(&self, state: &State) -> Option<usize> {
        let is_lost = |&at: &usize| {
            let (here, ahead) = (state.0[at], state.0[self.ahead(at)]);
            let clear_will_come = here.in_tunnel > 0
                || here.clear_waits
                || ahead.station == Station::MustReportArrival
                || ahead.signal_box == SignalBox::MustClear;
            let will_flag = here.flagged || here.station == Station::MustReportDeparture;
            will_flag && !clear_will_come
        };
        let can_be_lost = self.flag == Flag::OnDeparture && self.departure == Departure::EnterFirst;
        (0..self.stations()).find(is_lost).filter(|_| can_be_lost)
    }

    pub(super) fn lost_clear(&self, state: &State) -> Option<Trouble> {
        let at = self.box_with_lost_clear(state)?;
        let (here, ahead) = (at + 1, self.ahead(at) + 1);
        let explanation = format!(
            "The clear for tunnel {here}–{ahead} reached box {here} before the D of the same train. \
             D flags the empty tunnel, and box {here} waits for a clear that will never come."
        );
        Some(Trouble::new("Lost clear", explanation).at([Plan::new(self).in_tunnel(at, 0.0)]))
    }

    /// The steps that show what a lost clear does: D flags the empty tunnel, and a train that
    /// stands at the station is refused.
    pub(super) fn aftermath(&self, state: &State) -> Vec<Step> {
        let Some(at) = self.box_with_lost_clear(state) else { return Vec::new() };
        let acts: &[Act] = match state.0[at].held {
            0 => &[Act::ReportDeparture],
            _ => &[Act::ReportDeparture, Act::Red, Act::Request, Act::Refuse],
        };
        let mut state = *state;
        let steps = acts.iter().map(|&act| Step { act, at: at as u8 });
        steps.filter(|&step| self.after(&state, step).map(|next| state = next).is_some()).collect()
    }
}
