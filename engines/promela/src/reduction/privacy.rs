//! Finds the places whose steps may be taken early.
//!
//! A step may be taken early if no property sees it, and no other process can change it or be
//! hindered by it. The steps of such a process are an ample set (Peled).

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::sharing::is_probed;
use super::watched::Watched;
use crate::code::{Action, Code, Edge, Expr, Place, Statement, Turn};

/// When the steps from a place may be taken early, from the most often.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Early {
    Always,
    /// If its channels are the process's own, and no process may still start another.
    IfPrivate,
    Never,
}

/// What the properties and the other processes can see of a process.
pub(super) struct Privacy<'a> {
    code: &'a Code,
    /// For each variable: whether it is read from outside, read at all, and written.
    is_seen: &'a [bool],
    is_read: &'a [bool],
    is_written: &'a [bool],
    labels: FxHashSet<(usize, Arc<str>)>,
    /// The proctypes that a remote reference names.
    named: FxHashSet<usize>,
    sees_progress: bool,
    sees_count: bool,
    /// Whether anything can tell that a receiver is not yet ready for a rendezvous.
    sees_receivers: bool,
    /// Whether anything can tell that a send or a receive was put off.
    sees_messages: bool,
}

impl<'a> Privacy<'a> {
    /// There is none if every step can be seen.
    pub fn new(
        code: &'a Code,
        watched: &Watched,
        [is_seen, is_read, is_written]: [&'a [bool]; 3],
    ) -> Option<Self> {
        let (mut labels, mut named) = (FxHashSet::default(), FxHashSet::default());
        let (mut sees_progress, mut sees_count) = (false, false);
        let mut sees_all = watched.counts_steps || code.has_priorities || code.has_last;
        let mut note = |expr: &Expr, starts_one: bool| match expr {
            Expr::At(remote, label) => {
                labels.insert((remote.proctype, label.clone()));
                named.insert(remote.proctype);
            }
            Expr::Remote(remote, _) => _ = named.insert(remote.proctype),
            Expr::NonProgress => sees_progress = true,
            Expr::ProcessCount => sees_count |= !starts_one,
            Expr::Enabled(_) | Expr::PlaceOf(_) | Expr::PriorityOf(_) => sees_all = true,
            _ => {}
        };
        let provided = code.proctypes.iter().filter_map(|it| it.provided.as_ref());
        for expr in watched.expressions.iter().chain(provided).chain(code.first_values()) {
            expr.visit(&mut |it| note(it, false));
        }
        code.statements
            .iter()
            .for_each(|statement| statement.visit(&mut |it| note(it, statement.run.is_some())));
        sees_all |=
            watched.expressions.iter().any(|it| it.contains(&|it| matches!(it, Expr::Timeout)));

        let mut scopes = code.proctypes.iter().map(|it| &it.locals).chain([&code.globals]);
        let has_rendezvous = scopes.any(|scope| scope.channels.iter().any(|it| it.capacity == 0));
        let probes_send = |place: &Place| {
            let mut edges = place.edges.iter().enumerate();
            edges.any(|(at, edge)| {
                matches!(code.statement(edge).action, Action::Send { .. }) && is_probed(place, at)
            })
        };
        let sees_receivers =
            has_rendezvous && (watched.needs_fairness || code.places.iter().any(probes_send));
        let sees_messages = watched.needs_fairness;
        (!sees_all).then_some(Self {
            code,
            is_seen,
            is_read,
            is_written,
            labels,
            named,
            sees_progress,
            sees_count,
            sees_receivers,
            sees_messages,
        })
    }

    pub fn places(&self) -> Vec<Early> {
        let code = self.code;
        // A `d_step` is as private as its least private part, and its channels are not looked at.
        let mut shared = FxHashSet::default();
        for place in &code.places {
            let edges = place.edges.iter().filter(|edge| self.edge(place, edge) != Early::Always);
            shared.extend(edges.filter_map(|edge| code.statement(edge).d_step));
        }
        let of_place = |place: &Place| {
            let of_edge = |edge| match code.statement(edge).d_step {
                Some(whole) if shared.contains(&whole) => Early::Never,
                _ => self.edge(place, edge),
            };
            let is_free = code.proctypes[place.proctype].provided.is_none();
            place.edges.iter().map(of_edge).max().filter(|_| is_free).unwrap_or(Early::Never)
        };
        code.places.iter().map(of_place).collect()
    }

    fn edge(&self, from: &Place, edge: &Edge) -> Early {
        let to = &self.code.places[edge.target as usize];
        let is_watched = |label: &Arc<str>| self.labels.contains(&(from.proctype, label.clone()));
        let is_seen = edge.turn == Turn::Atomic
            || from.labels.iter().chain(&to.labels).any(is_watched)
            || self.sees_progress && (from.is_progress || to.is_progress)
            || self.sees_receivers && to.may_meet;
        if is_seen { Early::Never } else { self.statement(self.code.statement(edge)) }
    }

    fn statement(&self, statement: &Statement) -> Early {
        let mut is_local = statement.run.is_none();
        statement.visit(&mut |expr| {
            is_local &= match expr {
                Expr::Load(it) => it.is_local || !self.is_written[it.variable as usize],
                _ => matches!(
                    expr,
                    Expr::Constant(_) | Expr::Pid | Expr::Binary(..) | Expr::Conditional(_)
                ),
            }
        });
        is_local &= statement.targets().iter().all(|it| {
            !(if it.is_local { self.is_seen } else { self.is_read })[it.variable as usize]
        });
        let is_private = match &statement.action {
            _ if !is_local => false,
            Action::Send { is_sorted, .. } => !is_sorted && !self.sees_messages,
            Action::Receive(receive) => !receive.is_random && !self.sees_messages,
            Action::Exit => {
                let has_channels =
                    !self.code.proctypes[statement.proctype].locals.channels.is_empty();
                !self.sees_count && !has_channels && !self.named.contains(&statement.proctype)
            }
            Action::SetPriority(..) => false,
            _ => return Early::Always,
        };
        if is_private { Early::IfPrivate } else { Early::Never }
    }
}
