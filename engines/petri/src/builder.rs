//! What every reader fills: a net within the limits, and an account of what was left out.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use trackside_checker::words::{grouped, listed, printable, quoted, shortened};
use trackside_checker::{Result, refuse};

use crate::net::{Arc, ArcKind, MAX_NODES, MAX_TOKENS, Net, Place, Transition};

/// The remedy for every kind of high-level net.
pub(crate) const UNFOLD: &str =
    "Read as a plain net it would give false answers. Unfold it to a place/transition net.";
pub(crate) const QUERIES: &str = "The file's own queries are not checked.";

/// A notice names at most this many things that were not understood.
const NAMED: usize = 8;

#[derive(Default)]
pub(crate) struct Builder {
    pub net: Net,
    /// A drawing starts from nothing.
    pub may_be_empty: bool,
    ids: FxHashSet<String>,
    notices: Vec<String>,
    /// The kinds of timing that were left out.
    times: Vec<&'static str>,
    /// What was not understood, each with its first line. One more than is named stands for the rest.
    unknown: Vec<(String, usize)>,
}

impl Builder {
    /// Adds a place, under another id if its own is taken.
    pub fn add_place(&mut self, place: Place) -> Result<usize> {
        let (id, name) = self.identify(&place.id, &place.name)?;
        self.net.places.push(Place { id, name, ..place });
        Ok(self.net.places.len() - 1)
    }

    /// Adds a transition, under another id if its own is taken.
    pub fn add_transition(&mut self, transition: Transition) -> Result<usize> {
        let (id, name) = self.identify(&transition.id, &transition.name)?;
        self.net.transitions.push(Transition { id, name, ..transition });
        Ok(self.net.transitions.len() - 1)
    }

    fn identify(&mut self, wanted: &str, label: &str) -> Result<(String, String)> {
        if self.ids.len() >= MAX_NODES {
            let limit = grouped(MAX_NODES as u64);
            refuse!("The net passes the limit of {limit} places and transitions.");
        }
        let mut id = wanted.to_owned();
        while !self.ids.insert(id.clone()) {
            id = format!("{id}.{}", self.ids.len());
        }
        let name = [label, wanted].map(one_line).into_iter().find(|name| !name.is_empty());
        Ok((id, name.unwrap_or_else(|| "?".to_owned())))
    }

    pub fn add_arc(&mut self, transition: usize, arc: Arc) {
        match arc.weight {
            0 => self.notice("Arcs of weight 0 are left out."),
            _ => self.net.transitions[transition].arcs.push(arc),
        }
    }

    pub fn add_tokens(&mut self, place: usize, more: u32) -> Result<()> {
        let tokens = &mut self.net.places[place].tokens;
        *tokens = sum(*tokens, more)?;
        Ok(())
    }

    /// Puts some variants of a transition in its place. The first keeps its id.
    pub fn split(&mut self, transition: usize, variants: Vec<(String, Vec<Arc>)>) -> Result<()> {
        let whole = &self.net.transitions[transition];
        let (id, priority, at) = (shortened(&whole.id, 60), whole.priority, whole.at);
        for (number, (name, arcs)) in variants.into_iter().enumerate() {
            if number == 0 {
                let first = &mut self.net.transitions[transition];
                (first.name, first.arcs) = (name, arcs);
            } else {
                let at = at.map(|at| at + (0.0, 30.0 * number as f64));
                self.add_transition(Transition { id: id.clone(), name, priority, arcs, at })?;
            }
        }
        Ok(())
    }

    pub fn notice(&mut self, notice: &str) {
        if !self.notices.iter().any(|given| given == notice) {
            self.notices.push(notice.to_owned());
        }
    }

    /// Notes that some kind of timing is left out.
    pub fn leave_out_time(&mut self, what: &'static str) {
        if !self.times.contains(&what) {
            self.times.push(what);
        }
    }

    /// Notes something that was not understood.
    pub fn leave_out_unknown(&mut self, what: String, line: impl FnOnce() -> usize) {
        if self.unknown.len() <= NAMED && self.unknown.iter().all(|(given, _)| *given != what) {
            self.unknown.push((what, line()));
        }
    }

    /// The net and its notices.
    pub fn finish(mut self) -> Result<(Net, Vec<String>)> {
        if self.ids.is_empty() && !self.may_be_empty {
            refuse!("The net has no places and no transitions.");
        }
        let Net { places, transitions, finals, .. } = &mut self.net;
        tell_apart(places.iter_mut().map(|each| (&each.id, &mut each.name)).collect());
        tell_apart(transitions.iter_mut().map(|each| (&each.id, &mut each.name)).collect());

        // ProM writes an empty final marking when its user has given none.
        let can_empty = transitions.iter().any(|each| !each.has_arc(ArcKind::Give));
        if can_empty && finals.iter().any(Vec::is_empty) {
            self.notice("The file declares the empty marking final, so that is no deadlock.");
        }
        if !self.times.is_empty() {
            self.notices.push(format!(
                "The net is checked without time: its {} are left out. A verdict may be \
                 different for the timed net.",
                listed(&self.times, "and")
            ));
        }
        if !self.unknown.is_empty() {
            let named = self.unknown.iter().take(NAMED);
            let named = named.map(|(what, line)| format!("{what} (line {line})"));
            let more = (self.unknown.len() > NAMED).then(|| "more".to_owned());
            self.notices.push(format!(
                "Not understood, and left out: {}. If that affects firing, a verdict may be wrong.",
                listed(named.chain(more), "and")
            ));
        }
        self.net.name = one_line(&self.net.name);
        Ok((self.net, self.notices))
    }
}

/// A count of tokens as it is written.
pub(crate) fn number(words: &str) -> Result<u32> {
    match words.strip_suffix(".0").unwrap_or(words).parse() {
        Ok(count @ 0..=MAX_TOKENS) => Ok(count),
        _ => {
            let (words, limit) = (quoted(words), grouped(MAX_TOKENS.into()));
            refuse!("{words} is not a whole number from 0 to the limit of {limit}.")
        }
    }
}

/// Two counts of tokens together, within the limit.
pub(crate) fn sum(some: u32, more: u32) -> Result<u32> {
    number(&(u64::from(some) + u64::from(more)).to_string())
}

/// Places with tokens in the form of [`Net::finals`]. A place that is named twice has the sum.
pub(crate) fn marking(entries: Vec<(usize, u32)>) -> Result<Vec<(usize, u32)>> {
    let mut marked = BTreeMap::new();
    for (place, more) in entries.into_iter().filter(|&(_, tokens)| tokens > 0) {
        let tokens = marked.entry(place).or_default();
        *tokens = sum(*tokens, more)?;
    }
    Ok(marked.into_iter().collect())
}

fn one_line(text: &str) -> String {
    printable(text).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Two nodes may share a label, and a trace must still say which is meant.
fn tell_apart(nodes: Vec<(&String, &mut String)>) {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    nodes.iter().for_each(|(_, name)| *counts.entry(name.to_string()).or_default() += 1);
    for (number, (id, name)) in nodes.into_iter().enumerate() {
        if counts[name.as_str()] > 1 {
            *name = format!("{name} ({})", printable(id));
            while counts.contains_key(name) {
                *name = format!("{name} {number}");
            }
            counts.insert(name.clone(), 1);
        }
    }
}
