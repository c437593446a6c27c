//! The control flow of one body, with a node for each statement, simple or compound.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_checker::words::quoted;

use crate::code::Place;
use crate::source::{Sources, Token};
use crate::syntax::{Body, Form, Item};

pub(super) enum Kind {
    Step {
        statement: u32,
        next: usize,
        is_else: bool,
    },
    /// It takes no step, unless it opens something or is marked as one.
    Jump {
        statement: u32,
        next: usize,
    },
    /// The first node of each option. A block has just one.
    Choice(Vec<usize>),
    DStep(usize),
    End(u32),
}

/// What a node stands inside of.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// The node of the outermost of each.
    pub atomic: Option<usize>,
    pub d_step: Option<usize>,
    /// The escapes, from the outermost. The first few are outside the `d_step`.
    pub escapes: Arc<[usize]>,
    pub outer_escapes: usize,
    /// Where `break` leads.
    exit: Option<usize>,
}

pub(super) struct Node {
    pub kind: Kind,
    pub context: Context,
    pub line: u32,
    pub labels: Vec<Arc<str>>,
    /// Whether it is the last statement or jump of an `atomic`.
    is_last: bool,
    /// Whether a process stops here although it is a jump.
    is_step: bool,
}

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub start: usize,
}

struct Builder<'a> {
    sources: &'a Sources<'a>,
    nodes: Vec<Node>,
    /// A label in an inline stands once for each call.
    labels: FxHashMap<Arc<str>, Vec<(usize, &'a Token)>>,
    gotos: Vec<(usize, &'a Token)>,
}

impl Graph {
    /// `is_watched` says which labels a remote reference names.
    pub fn of(
        body: &Body,
        line: u32,
        is_watched: &dyn Fn(&str) -> bool,
        sources: &Sources,
    ) -> Result<Self> {
        let mut builder =
            Builder { sources, nodes: Vec::new(), labels: FxHashMap::default(), gotos: Vec::new() };
        let end = builder.add(Kind::End(body.exit), line, &Context::default());
        let start = builder.sequence(&body.items, end, &Context::default(), false)?;
        builder.link()?;
        let mut graph = Self { nodes: builder.nodes, start };
        graph.mark_jumps(is_watched);
        graph.skip_jumps();
        Ok(graph)
    }

    fn mark_jumps(&mut self, is_watched: &dyn Fn(&str) -> bool) {
        for at in 0..self.nodes.len() {
            let node = &self.nodes[at];
            let Kind::Jump { next, .. } = node.kind else { continue };
            let is_special = |label: &Arc<str>| Place::is_special(label) || is_watched(label);
            let (here, next) = (&node.context, &self.nodes[next]);
            let ends_atomic = here.atomic.is_some()
                && here.d_step.is_none()
                && (next.context.atomic != here.atomic || next.is_last);
            self.nodes[at].is_step = ends_atomic || node.labels.iter().any(is_special);
        }
    }

    /// Makes each step lead straight to its final target.
    fn skip_jumps(&mut self) {
        let mut targets: Vec<Option<usize>> = vec![None; self.nodes.len()];
        for first in 0..self.nodes.len() {
            let (mut at, mut chain) = (first, Vec::new());
            while let (None, &Kind::Jump { next, .. }, false) =
                (targets[at], &self.nodes[at].kind, self.nodes[at].is_step)
            {
                // A circle of jumps ends where it closes.
                targets[at] = Some(at);
                chain.push(at);
                at = next;
            }
            let target = targets[at].unwrap_or(at);
            for jump in chain {
                targets[jump] = Some(target);
                let labels = std::mem::take(&mut self.nodes[jump].labels);
                self.nodes[target].labels.extend(labels);
            }
        }
        let nexts = self.nodes.iter_mut().filter_map(|node| match &mut node.kind {
            Kind::Step { next, .. } | Kind::Jump { next, .. } => Some(next),
            _ => None,
        });
        nexts.chain([&mut self.start]).for_each(|next| *next = targets[*next].unwrap_or(*next));
    }
}

impl<'a> Builder<'a> {
    fn add(&mut self, kind: Kind, line: u32, context: &Context) -> usize {
        self.nodes.push(Node {
            kind,
            context: context.clone(),
            line,
            labels: Vec::new(),
            is_last: false,
            is_step: false,
        });
        self.nodes.len() - 1
    }

    fn sequence(
        &mut self,
        items: &'a [Item],
        mut next: usize,
        context: &Context,
        mut is_last: bool,
    ) -> Result<usize> {
        for item in items.iter().rev() {
            next = self.item(item, next, context, std::mem::take(&mut is_last))?;
        }
        Ok(next)
    }

    fn item(
        &mut self,
        item: &'a Item,
        next: usize,
        context: &Context,
        is_last: bool,
    ) -> Result<usize> {
        let node = self.add(Kind::End(0), item.line, context);
        let (mut inner, mut last) = (context.clone(), node);
        self.nodes[node].kind = match &item.form {
            &Form::Simple(statement) => Kind::Step { statement, next, is_else: false },
            &Form::Else(statement) => Kind::Step { statement, next, is_else: true },
            Form::Goto(statement, label) => {
                self.gotos.push((node, label));
                Kind::Jump { statement: *statement, next }
            }
            Form::Break(statement, token) => {
                let next = context
                    .exit
                    .ok_or_else(|| self.sources.mistake(token, "This “break” is in no loop."))?;
                Kind::Jump { statement: *statement, next }
            }
            Form::Choice { options, is_loop, exit } => {
                last = self.add(Kind::Jump { statement: *exit, next }, item.line, context);
                inner.exit = if *is_loop { Some(last) } else { context.exit };
                let mut firsts = Vec::new();
                for option in options {
                    firsts.push(self.sequence(
                        option,
                        if *is_loop { node } else { last },
                        &inner,
                        false,
                    )?);
                }
                let is_else =
                    |&it: &usize| matches!(self.nodes[it].kind, Kind::Step { is_else: true, .. });
                if let Some(at) = firsts.iter().position(is_else) {
                    firsts[at..].rotate_left(1);
                }
                Kind::Choice(firsts)
            }
            Form::Block(items) => Kind::Choice(vec![self.sequence(items, next, context, false)?]),
            Form::Atomic(items) => {
                inner.atomic.get_or_insert(node);
                Kind::Choice(vec![self.sequence(items, next, &inner, true)?])
            }
            Form::DStep(items) => {
                if inner.d_step.is_none() {
                    (inner.d_step, inner.outer_escapes) = (Some(node), context.escapes.len());
                }
                Kind::DStep(self.sequence(items, next, &inner, false)?)
            }
            Form::Unless(parts) => {
                let escape = self.item(&parts[1], next, context, false)?;
                inner.escapes = context.escapes.iter().copied().chain([escape]).collect();
                Kind::Choice(vec![self.item(&parts[0], next, &inner, false)?])
            }
        };
        self.nodes[last].is_last = is_last;
        for label in &item.labels {
            self.nodes[node].labels.push(label.text.clone());
            self.labels.entry(label.text.clone()).or_default().push((node, label));
        }
        Ok(node)
    }

    /// Leads each `goto` to its label.
    fn link(&mut self) -> Result<()> {
        let blame = |token: &Token, rest: &str| {
            self.sources.mistake(token, &format!("The label {} {rest}", quoted(&token.text)))
        };
        let twins = self
            .labels
            .values()
            .filter_map(|all| all.iter().find(|it| it.1.start != all[0].1.start).map(|_| all[0].1));
        if let Some(twin) = twins.min_by_key(|it| it.start) {
            return Err(blame(twin, "stands twice in this proctype."));
        }
        for &(node, label) in &self.gotos {
            let all = self
                .labels
                .get(&label.text)
                .ok_or_else(|| blame(label, "is not in this proctype."))?;
            // Among the calls of an inline, the jump's own is the nearest.
            let after = all.partition_point(|it| it.0 < node);
            let near = all[after.saturating_sub(1)..].iter().take(2);
            let is_ahead = label.start < all[0].1.start;
            let target = near
                .min_by_key(|it| ((it.0 < node) != is_ahead, it.0.abs_diff(node)))
                .map_or(0, |it| it.0);
            let d_step = self.nodes[target].context.d_step;
            if d_step.is_some() && d_step != self.nodes[node].context.d_step {
                return Err(blame(label, "is inside a d_step, and nothing may jump into one."));
            }
            if let Kind::Jump { next, .. } = &mut self.nodes[node].kind {
                *next = target;
            }
        }
        Ok(())
    }
}
