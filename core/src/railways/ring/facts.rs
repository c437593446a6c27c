//! What a claim may say of the ring.

use trackside_checker::Fact;

use super::Ring;
use super::rules::State;
use crate::playback::for_all;

impl Ring {
    pub(super) fn own_facts(&self) -> Vec<Fact<'_, State>> {
        let of_station = |at: usize| {
            let (number, name) = (at + 1, |stem: &str| format!("{stem}[{}]", at + 1));
            [
                Fact::new(name("tunnel"), move |state: &State| state.0[at].in_tunnel.into())
                    .meaning(format!("the trains in the tunnel after station {number}")),
                Fact::new(name("station"), move |state: &State| state.0[at].held.into())
                    .meaning(format!("the trains at station {number}")),
                Fact::truth(name("green"), move |state: &State| state.0[at].shows_green())
                    .meaning(format!("the signal of station {number} shows green")),
                Fact::truth(name("flag"), move |state: &State| state.0[at].flagged)
                    .meaning(format!("box {number} believes that its tunnel holds a train")),
            ]
        };
        (0..self.stations()).flat_map(of_station).collect()
    }

    pub(super) fn formula_of(&self, property: &str) -> Option<String> {
        let stations = || 1..=self.stations();
        Some(match property {
            "no-collision" => {
                format!("[] ({})", for_all(stations(), |it| format!("tunnel[{it}] <= 1")))
            }
            "no-deadlock" => "[] !deadlock".to_owned(),
            "stations-can-send" => for_all(stations(), |it| {
                format!("AG EF (tunnel[{it}] == 0 && EX tunnel[{it}] == 1)")
            }),
            "trains-keep-moving" => for_all(stations(), |it| {
                format!("[] <> tunnel[{it}] == 0 && [] <> tunnel[{it}] == 1")
            }),
            _ => return None,
        })
    }
}
