//! Transitions as chains of what they do to each level, from the highest that they touch downwards.

use rustc_hash::FxHashMap;

use crate::net::{Effect, MAX_TOKENS};

/// The index of a link, and so the rest of a chain. Transitions that end alike share their links,
/// and with them their cached results.
pub(crate) type Chain = u32;
/// The chain that does nothing.
pub(crate) const END: Chain = 0;
/// Stands for every transition. It leaves each level as it is, and never ends.
pub(crate) const ALL: Chain = 1;

/// What a transition needs of one place, and does to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub level: usize,
    pub least: i64,
    pub most: i64,
    resets: bool,
    change: i64,
    pub next: Chain,
}

impl Link {
    const fn idle(next: Chain) -> Self {
        Self { level: 0, least: 0, most: MAX_TOKENS as i64, resets: false, change: 0, next }
    }

    #[inline(always)]
    pub fn allows(&self, tokens: u32) -> bool {
        (self.least..=self.most).contains(&tokens.into())
    }

    /// The tokens that it leaves where it is allowed.
    #[inline(always)]
    pub fn after(&self, tokens: u32) -> i64 {
        self.change + if self.resets { 0 } else { i64::from(tokens) }
    }

    /// The least and the most tokens from which it leaves this many.
    #[inline(always)]
    pub fn before(&self, tokens: u32) -> (i64, i64) {
        let undone = i64::from(tokens) - self.change;
        match self.resets {
            true => (self.least, if undone == 0 { self.most } else { -1 }),
            false => (undone.max(self.least), undone.min(self.most)),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub transition: u32,
    pub chain: Chain,
}

pub(crate) struct Events {
    links: Vec<Link>,
    /// The level of each place.
    pub levels: Vec<usize>,
    /// For each transition, all that it does, and just what it needs.
    pub chains: Vec<[Chain; 2]>,
    /// For each level, the transitions whose first chain starts there.
    pub firings: Vec<Vec<Event>>,
    /// The same for the second chain.
    pub guards: Vec<Vec<Event>>,
}

impl Events {
    /// `order` has the places from the lowest level up, and at least one.
    pub fn new(effects: &[Vec<Effect>], order: &[usize]) -> Self {
        let mut levels = vec![0; order.len()];
        (1..).zip(order).for_each(|(level, &place)| levels[place] = level);
        let (mut links, mut known) = (vec![Link::idle(END), Link::idle(ALL)], FxHashMap::default());
        let mut by_level = [(); 2].map(|()| vec![Vec::new(); order.len() + 1]);
        let mut chains = Vec::new();
        for (effects, transition) in effects.iter().zip(0..) {
            let mut sorted = Vec::from_iter(effects.iter().map(|it| levels[it.place]).zip(0..));
            sorted.sort_unstable();
            let mut both = [END; 2];
            for (level, index) in sorted {
                let Effect { least, most, resets, change, .. }: Effect = effects[index];
                let most = most.unwrap_or(MAX_TOKENS.into());
                let mut add = |chain: &mut Chain, resets, change| {
                    let link = Link { level, least, most, resets, change, next: *chain };
                    *chain = *known.entry(link).or_insert_with(|| {
                        links.push(link);
                        links.len() as Chain - 1
                    });
                };
                add(&mut both[0], resets, change);
                if least > 0 || most < MAX_TOKENS.into() {
                    add(&mut both[1], false, 0);
                }
            }
            for (events, chain) in by_level.iter_mut().zip(both) {
                events[links[chain as usize].level.max(1)].push(Event { transition, chain });
            }
            chains.push(both);
        }
        let [firings, guards] = by_level;
        Self { links, levels, chains, firings, guards }
    }

    /// What a chain does at a level which is not below its first.
    #[inline(always)]
    pub fn link(&self, chain: Chain, level: usize) -> Link {
        let link = self.links[chain as usize];
        if link.level == level { link } else { Link::idle(chain) }
    }

    fn links_of(&self, chain: Chain) -> impl Iterator<Item = &Link> {
        let first = &self.links[chain as usize];
        std::iter::successors(Some(first), |link| Some(&self.links[link.next as usize]))
            .take_while(|link| link.level > 0)
    }

    /// The marking after a transition, if that is enabled.
    pub fn fire(&self, transition: u32, marking: &[u32]) -> Option<Vec<u32>> {
        let links = || self.links_of(self.chains[transition as usize][0]);
        let mut next = links().all(|it| it.allows(marking[it.level])).then(|| marking.to_vec())?;
        links().for_each(|it| next[it.level] = it.after(marking[it.level]) as u32);
        Some(next)
    }

    /// Each enabled transition, with the marking after it.
    pub fn successors(&self, marking: &[u32]) -> Vec<(u32, Vec<u32>)> {
        (0..self.chains.len() as u32).filter_map(|it| Some((it, self.fire(it, marking)?))).collect()
    }

    /// The marking with these tokens in these places.
    pub fn marking(&self, tokens: &mut dyn Iterator<Item = (usize, u32)>) -> Vec<u32> {
        let mut marking = vec![0; self.levels.len() + 1];
        tokens.for_each(|(place, tokens)| marking[self.levels[place]] = tokens);
        marking
    }
}
