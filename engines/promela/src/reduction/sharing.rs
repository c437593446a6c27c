//! Finds out whether a process has one end of a channel to itself, which SPIN must be told with
//! `xr` and `xs`.

use crate::code::{Action, Code, Expr, Place};
use crate::runner::View;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Send,
    Receive,
    /// Anything that can tell how long the channel is, other than by waiting.
    Test,
}

/// A use, and the channel if its name keeps its value. If not, it may be any.
type Uses = Vec<(Use, Option<Expr>)>;

#[derive(Default)]
pub(super) struct Sharing {
    /// For each proctype.
    uses: Vec<Uses>,
    by_claims: Uses,
}

/// Whether more than a wait turns on an edge's being blocked: an `else`, an escape, or the turn.
pub(super) fn is_probed(place: &Place, index: usize) -> bool {
    // In a huge choice it is quicker to assume so.
    place.is_inside || place.edges.len() > 100 || place.edges.iter().any(|it| it.yields(&[index]))
}

fn is_same(a: &Expr, b: &Expr) -> bool {
    match (a, b) {
        (Expr::Load(a), Expr::Load(b)) => {
            (a.variable, a.offset) == (b.variable, b.offset)
                && a.indices.is_empty()
                && b.indices.is_empty()
        }
        (Expr::Table(a), Expr::Table(b)) => a.channels == b.channels && is_same(&a.key, &b.key),
        (Expr::Constant(a), Expr::Constant(b)) => a == b,
        _ => matches!((a, b), (Expr::Pid, Expr::Pid)),
    }
}

fn add(uses: &mut Uses, kind: Use, channel: &Expr, is_written: &[bool]) {
    let changes = |it: &Expr| match it {
        Expr::Load(it) | Expr::Remote(_, it) => is_written[it.variable as usize],
        _ => !matches!(it, Expr::Constant(_) | Expr::Pid | Expr::Binary(..) | Expr::Conditional(_)),
    };
    let channel = Some(channel).filter(|it| uses.len() < 100 && !it.contains(&changes));
    let is_same = |known: &Option<Expr>| match (known, channel) {
        (Some(known), Some(channel)) => is_same(known, channel),
        _ => known.is_none(),
    };
    if !uses.iter().any(|it| it.0 == kind && is_same(&it.1)) {
        uses.push((kind, channel.cloned()));
    }
}

fn add_test(uses: &mut Uses, expr: &Expr, is_written: &[bool]) {
    match expr {
        Expr::Length(channel) | Expr::IsFull(channel) => add(uses, Use::Test, channel, is_written),
        Expr::Poll(receive) => add(uses, Use::Test, &receive.channel, is_written),
        _ => {}
    }
}

impl Sharing {
    pub fn new(code: &Code, watched: &[Expr], is_written: &[bool]) -> Self {
        let mut sharing = Self::default();
        for proctype in &code.proctypes {
            let mut uses = Uses::new();
            for statement in &code.statements[proctype.statements.clone()] {
                statement.visit(&mut |it| add_test(&mut uses, it, is_written));
            }
            proctype
                .provided
                .iter()
                .for_each(|it| it.visit(&mut |it| add_test(&mut uses, it, is_written)));
            for place in &code.places[proctype.places.clone()] {
                for (index, edge) in place.edges.iter().enumerate() {
                    let (kind, channel, is_odd) = match &code.statement(edge).action {
                        Action::Send { channel, is_sorted, .. } => (Use::Send, channel, *is_sorted),
                        Action::Receive(receive) => {
                            (Use::Receive, &receive.channel, receive.is_random)
                        }
                        _ => continue,
                    };
                    add(
                        &mut uses,
                        if is_odd || is_probed(place, index) { Use::Test } else { kind },
                        channel,
                        is_written,
                    );
                }
            }
            sharing.uses.push(uses);
        }
        watched
            .iter()
            .for_each(|it| it.visit(&mut |it| add_test(&mut sharing.by_claims, it, is_written)));
        // A `trace` block sees the order of all that happens on its channels.
        let monitored = code
            .monitor
            .iter()
            .flat_map(|&it| &code.statements[code.proctypes[it].statements.clone()]);
        for statement in monitored {
            statement
                .channel()
                .iter()
                .for_each(|it| add(&mut sharing.by_claims, Use::Test, it, is_written));
            statement.visit(&mut |it| add_test(&mut sharing.by_claims, it, is_written));
        }
        sharing
    }

    /// Whether it is plain from the start that a send or a receive will not be private: its channel
    /// is a rendezvous, or a claim reads it.
    pub fn is_hopeless(&self, start: &View, name: &Expr) -> bool {
        let is_public = |number: i32| {
            let is_meant = |it: &Expr| start.value(it) == Ok(number);
            start.queue(number).is_some_and(|it| it.owner.is_none() && it.shape.capacity == 0)
                || self.by_claims.iter().any(|it| it.1.as_ref().is_none_or(is_meant))
        };
        match name {
            Expr::Constant(number) => is_public(*number),
            Expr::Table(table) => table.channels.iter().all(|&it| it == 0 || is_public(it.into())),
            _ => false,
        }
    }

    /// Whether nobody else can change what a send or a receive does, or tell when it was done. No
    /// process may still start another.
    pub fn is_private(&self, view: &View, pid: usize, action: &Action) -> bool {
        let (kind, channel) = match action {
            Action::Send { channel, .. } => (Use::Send, channel),
            Action::Receive(receive) => (Use::Receive, &receive.channel),
            _ => return true,
        };
        let Ok(queue) = view.of(pid).channel(channel) else { return false };
        let length = queue.len(view.words);
        let is_ready = if kind == Use::Send { length < queue.shape.capacity } else { length > 0 };
        let clashes = |uses: &Uses, view: &View| {
            let mut rivals = uses.iter().filter(|it| it.0 == kind || it.0 == Use::Test);
            rivals.any(|it| it.1.as_ref().is_none_or(|it| view.named(it) == Ok(queue.number)))
        };
        // A younger process could end, and take its channel with it.
        is_ready
            && queue.owner.is_none_or(|owner| owner <= pid)
            && !clashes(&self.by_claims, view)
            && view.frames.iter().enumerate().all(|(other, frame)| {
                other == pid
                    || view.code.places[frame.place].is_finished
                    || !clashes(&self.uses[frame.proctype], &view.of(other))
            })
    }
}
