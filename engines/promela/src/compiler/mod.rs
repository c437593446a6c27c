//! Flattens each body into places, whose edges are all the statements that may come next.

mod graph;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result, bits_for};

use self::graph::{Graph, Kind};
use crate::code::{Action, Code, Edge, Place, Role, Turn};
use crate::parser::Parsed;
use crate::source::Sources;

/// Escapes and nested choices are copied into many places. This bounds the work.
const MAX_WORK: usize = 4_000_000;
/// A state has twelve bits for the place of a `trace` block.
const MAX_MONITOR_PLACES: usize = 4000;

pub(crate) fn compile(
    parsed: Parsed,
    sources: &Sources,
    notices: &mut Vec<Diagnostic>,
) -> Result<Code> {
    let Parsed { mut code, bodies, remote_labels } = parsed;
    let watched = FxHashSet::from_iter(remote_labels.iter().map(|it| (it.0, &*it.1.text)));
    let mut work = 0;
    for body in &bodies {
        let line = code.statements[body.exit as usize].line;
        let graph =
            Graph::of(body, line, &|label| watched.contains(&(body.proctype, label)), sources)?;
        let first = code.places.len();
        let numbers = vec![None; graph.nodes.len()];
        let mut flattener = Flattener {
            graph: &graph,
            first,
            numbers,
            found: Vec::new(),
            passed_on: Vec::new(),
            work,
        };
        flattener.number(graph.start);
        while let Some(&node) = flattener.found.get(code.places.len() - first) {
            let place = flattener.place(node, body.proctype, &code);
            code.places.push(place);
            if flattener.work > MAX_WORK {
                return Err(sources.mistake(&body.name, "With its choices written out, the program passes the limit of 4 million parts."));
            }
        }
        work = flattener.work;
        for (place, label) in &flattener.passed_on {
            code.places[*place as usize].mark(label);
        }
        let is_process = code.proctypes[body.proctype].role == Role::Process;
        if let Some((_, label)) =
            flattener.passed_on.first().filter(|_| is_process && notices.len() < 20)
        {
            let notice = format!(
                "The label {} opens an option, so as in SPIN it marks the place after its statement.",
                quoted(label)
            );
            notices.push(sources.mistake(&body.name, &notice).with_hint(
                "To mark the place where the process waits, put it before the “do” or “if”.",
            ));
        }
        let proctype = &mut code.proctypes[body.proctype];
        proctype.places = first..code.places.len();
        proctype.labels = graph.nodes.iter().flat_map(|it| it.labels.iter().cloned()).collect();
        if code.monitor == Some(body.proctype) && proctype.places.len() > MAX_MONITOR_PLACES {
            return Err(
                sources.mistake(&body.name, "This block passes the limit of 4,000 statements.")
            );
        }
        if proctype.role != Role::Never
            && notices.len() < 20
            && proctype.labels.iter().any(|it| it.starts_with("accept"))
        {
            let notice = "Its accept labels are not judged. Say what must not go on for ever in an ltl block.";
            notices.push(sources.mistake(&body.name, notice).about(quoted(&body.name.text)));
        }
    }
    let labels = code
        .proctypes
        .iter()
        .enumerate()
        .flat_map(|(at, it)| it.labels.iter().map(move |it| (at, &**it)));
    let labels = FxHashSet::from_iter(labels);
    if let Some((_, label)) = remote_labels.iter().find(|it| !labels.contains(&(it.0, &*it.1.text)))
    {
        return Err(sources
            .mistake(label, &format!("{} is no label of that proctype.", quoted(&label.text))));
    }
    code.place_bits = bits_for(code.places.len() as u32);
    Ok(code)
}

struct Flattener<'a> {
    graph: &'a Graph,
    /// The number of the body's first place.
    first: usize,
    /// The place of each node that is one, and the node of each place.
    numbers: Vec<Option<u32>>,
    found: Vec<usize>,
    /// The places that get a label from the statement before them.
    passed_on: Vec<(u32, Arc<str>)>,
    work: usize,
}

impl Flattener<'_> {
    fn number(&mut self, node: usize) -> u32 {
        *self.numbers[node].get_or_insert_with(|| {
            self.found.push(node);
            (self.first + self.found.len() - 1) as u32
        })
    }

    fn place(&mut self, at: usize, proctype: usize, code: &Code) -> Place {
        let node = &self.graph.nodes[at];
        let mut place =
            Place { proctype, line: node.line, labels: node.labels.clone(), ..Place::default() };
        self.flatten(at, node.context.outer_escapes, &mut place);
        node.labels.iter().for_each(|label| place.mark(label));
        place.edges.shrink_to_fit();
        place.is_finished = matches!(node.kind, Kind::End(_));
        place.is_inside = node.context.atomic.or(node.context.d_step).is_some();
        place.may_meet =
            place.edges.iter().any(|it| matches!(code.statement(it).action, Action::Receive(_)));
        place
    }

    /// Adds the edges of a node, after those of its escapes but for the outermost few.
    fn flatten(&mut self, at: usize, escaped: usize, place: &mut Place) {
        let node = &self.graph.nodes[at];
        let (escapes, start) = (&node.context.escapes, place.edges.len());
        self.work += 1;
        if self.work > MAX_WORK {
            return;
        }
        let mut ends = Vec::new();
        for (level, &escape) in escapes.iter().enumerate().skip(escaped) {
            self.flatten(escape, level, place);
            ends.push(place.edges.len());
        }
        let own = place.edges.len();
        match &node.kind {
            &Kind::Step { statement, next, is_else } => {
                let yields_to = Vec::from_iter(is_else.then_some(0..own));
                place.edges.push(self.edge(at, statement, next, yields_to));
            }
            &Kind::Jump { statement, next } => {
                place.edges.push(self.edge(at, statement, next, Vec::new()))
            }
            &Kind::End(statement) => place.edges.push(self.edge(at, statement, at, Vec::new())),
            Kind::Choice(firsts) => {
                for &first in firsts {
                    let before = place.edges.len();
                    self.flatten(first, escapes.len(), place);
                    for label in
                        self.graph.nodes[first].labels.iter().filter(|it| Place::is_special(it))
                    {
                        self.work += place.edges.len() - before;
                        let edges = place.edges[before..].iter().filter(|_| self.work <= MAX_WORK);
                        self.passed_on.extend(edges.map(|it| (it.target, label.clone())));
                    }
                }
            }
            &Kind::DStep(first) => {
                self.flatten(first, escapes.len(), place);
                (own + 1..place.edges.len()).for_each(|at| place.edges[at].yields_to.push(own..at));
            }
        }
        for (level, &end) in ends.iter().enumerate() {
            let next = ends.get(level + 1).copied().unwrap_or(place.edges.len());
            self.work += next - end;
            place.edges[end..next].iter_mut().for_each(|edge| edge.yields_to.push(start..end));
        }
    }

    fn edge(
        &mut self,
        from: usize,
        statement: u32,
        to: usize,
        yields_to: Vec<Range<usize>>,
    ) -> Edge {
        let (here, there) = (&self.graph.nodes[from].context, &self.graph.nodes[to].context);
        let turn = if here.d_step.is_some() && here.d_step == there.d_step {
            Turn::DStep
        } else if here.atomic.is_some() && there.atomic.is_some() {
            Turn::Atomic
        } else {
            Turn::Anyone
        };
        Edge { statement, target: self.number(to), turn, yields_to }
    }
}
