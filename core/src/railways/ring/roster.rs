//! The names of the trains, which the rules only count.

use std::collections::VecDeque;

/// More trains than this are not named in one place.
const MOST: usize = 99;

/// Which trains are at each station and in the tunnel ahead of it, foremost first.
#[derive(Clone, Default)]
pub struct Roster {
    pub(super) stations: Vec<VecDeque<usize>>,
    pub(super) tunnels: Vec<VecDeque<usize>>,
}

impl Roster {
    /// Follows a ring that is known only by its numbers: for each station, the trains that it says
    /// it holds and those in its tunnel. A program changes these one at a time, so the tunnels
    /// move the trains, and a station's number only brings in new ones.
    pub(crate) fn follow(&mut self, before: &[[usize; 2]], now: &[[usize; 2]]) {
        let count = now.len();
        self.stations.resize(count, VecDeque::new());
        self.tunnels.resize(count, VecDeque::new());
        for (at, [_, in_tunnel]) in now.iter().enumerate() {
            while self.tunnels[at].len() > *in_tunnel {
                self.stations[(at + 1) % count].extend(self.tunnels[at].pop_front());
            }
        }
        for (at, &[held, in_tunnel]) in now.iter().enumerate() {
            let has_grown = before.get(at).is_none_or(|before| before[0] < held);
            while self.tunnels[at].len() < in_tunnel.min(MOST) {
                let train = self.stations[at].pop_front().unwrap_or_else(|| self.count());
                self.tunnels[at].push_back(train);
            }
            while has_grown && self.stations[at].len() < held.min(MOST) {
                let train = self.count();
                self.stations[at].push_back(train);
            }
        }
    }

    fn count(&self) -> usize {
        self.stations.iter().chain(&self.tunnels).map(VecDeque::len).sum()
    }
}
