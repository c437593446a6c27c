//! Why an edge cannot be taken, and why time cannot pass.

use trackside_checker::words::quoted;

use super::{Machine, Step};
use crate::code::Runner;
use crate::document::{LabelKind, TextId};
use crate::rules::{Offer, Transition};
use crate::state::State;
use crate::time::NEVER;

/// An edge that leaves the location in which its process is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EdgeView {
    /// The index of the process.
    pub process: usize,
    /// The index of the edge in the process's template.
    pub edge: usize,
    /// The actions that it takes part in now. It is enabled if there is one.
    pub actions: Vec<Step>,
    /// If there is none, why not, as a sentence.
    pub why_not: Option<String>,
    /// Whether it is not enabled now, but will be if time just passes.
    pub is_upcoming: bool,
}

impl Machine {
    /// The edges that leave the current locations, by process.
    pub fn edges(&self, state: &State) -> Vec<EdgeView> {
        let (network, discrete) = (&self.network, &state.discrete);
        let upcoming = network.upcoming(state, network.longest_delay(state));
        let is_now = |bounds: &[_]| state.satisfies(bounds);
        let (guarded, unranked) =
            (network.guarded(discrete, &is_now), network.unranked(discrete, &is_now));
        let offers = network.offers(discrete, &|_, _| true);
        let mut views = Vec::new();
        for (process, own) in network.processes.iter().enumerate() {
            for arcs in own
                .site(discrete)
                .arcs
                .chunk_by(|&a, &b| network.arcs[a].edge == network.arcs[b].edge)
            {
                let (edge, range) = (network.arcs[arcs[0]].edge, arcs[0]..=arcs[arcs.len() - 1]);
                let takes_it = |it: &Transition| it.arcs.iter().any(|arc| range.contains(arc));
                let ways = || upcoming.iter().filter(|it| takes_it(&it.0));
                let actions = Vec::from_iter(
                    ways().filter(|it| it.1.0 == 0).map(|it| self.action(&it.0.arcs)),
                );
                let why_not = actions.is_empty().then(|| {
                    if state.error.is_some() {
                        "An error has ended the run.".to_owned()
                    } else if unranked.iter().any(takes_it) {
                        "A step of higher priority goes first.".to_owned()
                    } else if guarded.iter().any(takes_it) {
                        "An invariant would be false after it.".to_owned()
                    } else {
                        let guard = self.document().text(TextId::Edge(
                            own.template,
                            edge,
                            LabelKind::Guard,
                        ));
                        let ready = Vec::from_iter(offers.iter().filter(|it| is_now(&it.when)));
                        let own = Vec::from_iter(
                            ready.iter().copied().filter(|it| range.contains(&it.arc)),
                        );
                        self.why_unmatched(state, &own, &ready).unwrap_or_else(|| {
                            format!("Its guard {} is false.", quoted(guard.trim()))
                        })
                    }
                });
                let is_upcoming = actions.is_empty() && ways().next().is_some();
                views.push(EdgeView { process, edge, actions, why_not, is_upcoming });
            }
        }
        views
    }

    /// Why an edge's own offers, if it has any, lead to no step.
    fn why_unmatched(&self, state: &State, own: &[&Offer], ready: &[&Offer]) -> Option<String> {
        let is_alone = |it: &&Offer| {
            it.sync.is_some_and(|it| !(it.0.is_broadcast && it.0.sends))
                && !ready.iter().any(|other| it.reaches(other) || other.reaches(it))
        };
        if let Some((sync, channel)) = own.first()?.sync.filter(|_| own.iter().all(is_alone)) {
            let code = &self.network.code;
            let name = if own.len() == 1 {
                code.name_at(channel)
            } else {
                code.variable_at(channel).name.clone()
            };
            let verb = if sync.sends { "receive" } else { "send" };
            return Some(format!("No other process is ready to {verb} on {}.", quoted(&name)));
        }
        let committed =
            self.network.processes.iter().find(|it| it.site(&state.discrete).is_committed);
        Some(committed.map_or("Its partner cannot move.".to_owned(), |it| {
            format!("{} is in a committed location, and must move first.", it.name)
        }))
    }

    pub(crate) fn why_time_is_limited(&self, state: &State, longest: i64) -> Option<String> {
        let (network, discrete) = (&self.network, &state.discrete);
        if longest == NEVER || state.error.is_some() {
            return None;
        }
        let why = network.processes.iter().find_map(|process| {
            let (site, location, mut bounds) =
                (process.site(discrete), process.location(discrete), Vec::new());
            let at =
                format!("{} is in {}", process.name, network.location_title(process, location));
            if site.is_urgent || site.is_committed {
                return Some(format!(
                    "{at}, which is {}.",
                    if site.is_committed { "committed" } else { "urgent" }
                ));
            }
            Runner::new(&network.code, discrete).bounds(&site.invariant, &mut bounds).ok()?;
            let text = self.document().text(TextId::Location(
                process.template,
                location,
                LabelKind::Invariant,
            ));
            (state.window(&bounds, NEVER)?.1 == longest)
                .then(|| format!("{at}, whose invariant is {}.", quoted(text.trim())))
        });
        let urgent = |channel| {
            format!("The urgent channel {} is ready.", quoted(&network.code.name_at(channel)))
        };
        why.or_else(|| network.urgent_channel(discrete).map(urgent))
    }
}
