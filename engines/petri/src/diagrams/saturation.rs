//! Saturation (Ciardo, Lüttgen and Siminiceanu): each node is closed under the transitions that
//! start at its level before it is used, from the bottom up. Backwards it is constrained saturation
//! (Zhao and Ciardo), which never leaves a given set.

use super::events::{ALL, Chain, END, Event, Events, Link};
use super::forest::{EMPTY, Edge, FORWARDS, Forest, Key, OWN_OPERATIONS, Set, UNIT};
use crate::net::MAX_TOKENS;

/// The operations that take a chain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Image {
    /// It fires, and then any transitions do, any number of times.
    Closed,
    /// It fires, and that is all.
    Once,
    /// It is not enabled.
    Disabled,
}

impl Image {
    #[inline(always)]
    fn key(self, chain: Chain, set: Set, within: Set) -> Key {
        [OWN_OPERATIONS + 3 * chain + self as u32, set, within]
    }
}

/// Markings that a firing added to a node.
#[derive(Clone, Copy)]
pub(crate) struct Addition {
    /// The transition, unless it starts at a higher level.
    pub transition: Option<u32>,
    pub from: Edge,
    pub to: Edge,
    /// What made the child of `to` out of that of `from`.
    pub chain: Chain,
    pub within: Set,
}

/// The node that is being built.
#[derive(Clone, Copy)]
struct Draft {
    image: Image,
    level: usize,
    within: Set,
    /// Where its edges start among the open ones.
    base: usize,
}

/// The sets of markings of one net, in one order of its places.
pub(crate) struct Space {
    pub forest: Forest,
    pub events: Events,
    /// For each node that is being built, the tokens whose edges have grown, in order.
    grown: Vec<u32>,
    /// The level whose additions are noted, or 0.
    noted_level: usize,
    noted: Vec<Addition>,
}

impl Space {
    pub fn new(forest: Forest, events: Events) -> Self {
        Self { forest, events, grown: Vec::new(), noted_level: 0, noted: Vec::new() }
    }

    /// The markings that can be reached from a set.
    pub fn reachable(&mut self, set: Set) -> Set {
        self.image(Image::Closed, ALL, set, FORWARDS)
    }

    /// The markings of `within` that can reach a goal in it, and never leave it on the way.
    pub fn can_reach(&mut self, goal: Set, within: Set) -> Set {
        self.image(Image::Closed, ALL, goal, within)
    }

    /// The markings of `within` from which one firing leads into a set.
    pub fn predecessors(&mut self, set: Set, within: Set) -> Set {
        self.image(Image::Once, ALL, set, within)
    }

    /// Does some work, or gives up on it after so much. The rest of the budget stays as it was.
    pub fn attempt<T>(&mut self, most: i64, task: &mut dyn FnMut(&mut Self) -> T) -> Option<T> {
        if self.forest.is_spent() {
            return None;
        }
        let rest = std::mem::replace(&mut self.forest.work, most);
        let result = Some(task(self)).filter(|_| !self.forest.is_spent());
        (self.forest.work, self.forest.is_full) = (rest, false);
        result
    }

    /// What a chain makes of a set. Unless it is [`ALL`], a closed image needs a saturated set.
    #[inline(always)]
    fn image(&mut self, image: Image, mut chain: Chain, set: Set, within: Set) -> Set {
        if set == EMPTY || within == EMPTY {
            return EMPTY;
        }
        if chain == END {
            match image {
                _ if within == FORWARDS => return set,
                // It was saturated within another set.
                Image::Closed => chain = ALL,
                _ => return self.forest.and(set, within),
            }
        }
        if set == UNIT || set == within && chain == ALL && image == Image::Closed {
            return if image == Image::Closed { set } else { EMPTY };
        }
        match self.forest.cached(image.key(chain, set, within)) {
            Some(result) => result,
            None => self.build(image, chain, set, within),
        }
    }

    fn build(&mut self, image: Image, chain: Chain, set: Set, within: Set) -> Set {
        let (level, first) = (self.forest.level(set), self.grown.len());
        let draft = Draft { image, level, within, base: self.forest.open.len() };
        let events = self.events.firings[level].len();
        for at in self.forest.span(set) {
            let from = self.forest.edges[at];
            self.fire(&draft, None, chain, from, first);
            for index in 0..if image == Image::Once && chain == ALL { events } else { 0 } {
                self.fire(&draft, None, self.events.firings[level][index].chain, from, first);
            }
        }
        // The most tokens go first, which spares a counter many small additions.
        while image == Image::Closed && self.grown.len() > first && !self.forest.is_spent() {
            let Some(tokens) = self.grown.pop() else { break };
            for index in 0..events {
                let Event { transition, chain } = self.events.firings[level][index];
                if let Ok(at) = self.find(&draft, tokens) {
                    self.fire(&draft, Some(transition), chain, self.forest.open[at], first);
                }
            }
            // A place that fills without end makes no node, so nothing else would notice.
            if self.forest.open.len() > 1 << 16 {
                self.forest.needs(8 * self.grown.len() + 8 * self.forest.open.len());
            }
        }
        self.grown.truncate(first);
        self.forest.finish(image.key(chain, set, within), level, draft.base)
    }

    /// The index among the open edges of the one for these tokens, or else where it belongs.
    #[inline(always)]
    fn find(&self, draft: &Draft, tokens: u32) -> Result<usize, usize> {
        let found = self.forest.open[draft.base..].binary_search_by_key(&tokens, |it| it.tokens);
        found.map(|at| draft.base + at).map_err(|at| draft.base + at)
    }

    /// Adds to a draft what a chain makes of one edge. Its grown tokens start at `waiting`.
    #[inline(always)]
    fn fire(&mut self, draft: &Draft, by: Option<u32>, chain: Chain, from: Edge, waiting: usize) {
        let link: Link = self.events.link(chain, draft.level);
        let sources = match draft.within {
            FORWARDS => 0..usize::from(link.allows(from.tokens)),
            within => {
                let (least, most) = link.before(from.tokens);
                self.forest.between(within, least, most)
            }
        };
        for at in sources {
            let (tokens, within) = match draft.within {
                FORWARDS => (link.after(from.tokens), FORWARDS),
                _ => (self.forest.edges[at].tokens.into(), self.forest.edges[at].child),
            };
            let child = self.image(draft.image, link.next, from.child, within);
            if child == EMPTY {
                continue;
            }
            self.forest.is_full |= tokens > MAX_TOKENS.into();
            let to = Edge { tokens: tokens.min(MAX_TOKENS.into()) as u32, child };
            if self.add(draft, to, waiting) && draft.level == self.noted_level {
                self.noted.push(Addition { transition: by, from, to, chain: link.next, within });
            }
        }
    }

    /// Returns whether the draft has grown.
    #[inline(always)]
    fn add(&mut self, draft: &Draft, edge: Edge, waiting: usize) -> bool {
        match self.find(draft, edge.tokens) {
            Ok(at) => {
                let old = self.forest.open[at].child;
                let new = self.forest.or(old, edge.child);
                if new == old || new == EMPTY {
                    return false;
                }
                self.forest.open[at].child = new;
            }
            Err(at) => {
                self.forest.work -= 1 + (self.forest.open.len() - at) as i64 / 64;
                self.forest.open.insert(at, edge);
            }
        }
        if let Err(at) = self.grown[waiting..].binary_search(&edge.tokens) {
            self.forest.work -= (self.grown.len() - waiting - at) as i64 / 64;
            self.grown.insert(waiting + at, edge.tokens);
        }
        true
    }

    /// How the top node of a closed image came about, in order.
    pub fn additions(&mut self, chain: Chain, set: Set, within: Set) -> Vec<Addition> {
        self.noted_level = self.forest.level(set);
        self.build(Image::Closed, chain, set, within);
        self.noted_level = 0;
        std::mem::take(&mut self.noted)
    }

    /// The markings of a set that fail a guard, or with [`ALL`] every guard.
    pub fn disabled(&mut self, guard: Chain, set: Set) -> Set {
        if guard == END || set <= UNIT {
            return if guard == END { EMPTY } else { set };
        }
        let key = Image::Disabled.key(guard, set, EMPTY);
        if let Some(result) = self.forest.cached(key) {
            return result;
        }
        let (level, base) = (self.forest.level(set), self.forest.open.len());
        for at in self.forest.span(set) {
            let Edge { tokens, mut child } = self.forest.edges[at];
            let more = if guard == ALL { self.events.guards[level].len() } else { 0 };
            for index in 0..=more {
                let chain =
                    index.checked_sub(1).map_or(guard, |it| self.events.guards[level][it].chain);
                let link = self.events.link(chain, level);
                if link.allows(tokens) {
                    child = self.disabled(link.next, child);
                }
            }
            self.forest.push(tokens, child);
        }
        self.forest.finish(key, level, base)
    }
}
