//! Backward data-flow analysis on the places: what may still happen, and which variables are dead.

use rustc_hash::FxHashMap;

use crate::code::{Code, Edge, Expr, Role, Statement};

/// Past this much work, the remaining variables count as alive everywhere.
const MAX_WORK: usize = 20_000_000;

pub(crate) struct Flow<'c> {
    code: &'c Code,
    /// For each place, the edges that lead to it, and where from.
    incoming: Vec<Vec<(usize, &'c Edge)>>,
}

impl<'c> Flow<'c> {
    pub fn new(code: &'c Code) -> Self {
        let mut incoming = vec![Vec::new(); code.places.len()];
        for (from, place) in code.places.iter().enumerate() {
            place.edges.iter().for_each(|edge| incoming[edge.target as usize].push((from, edge)));
        }
        Self { code, incoming }
    }

    /// Marks the places from which one of `open` can be reached, on statements that `pass`.
    fn spread(&self, mut open: Vec<usize>, pass: &dyn Fn(&Statement) -> bool) -> Vec<bool> {
        let mut marks = vec![false; self.incoming.len()];
        while let Some(place) = open.pop() {
            if !std::mem::replace(&mut marks[place], true) {
                open.extend(
                    self.incoming[place]
                        .iter()
                        .filter(|it| pass(self.code.statement(it.1)))
                        .map(|it| it.0),
                );
            }
        }
        marks
    }

    /// For each place, whether a process there may still start another.
    pub fn may_run(&self) -> Vec<bool> {
        let runs =
            self.incoming.iter().flatten().filter(|it| self.code.statement(it.1).run.is_some());
        self.spread(runs.map(|it| it.0).collect(), &|_| true)
    }

    /// Calls `each` with every wanted variable, and for each place whether its value may be read
    /// from there before it is overwritten. It may leave some out of a huge program.
    pub fn liveness(&self, is_wanted: &dyn Fn(u32) -> bool, each: &mut dyn FnMut(u32, Vec<bool>)) {
        let (code, mut readers) = (self.code, FxHashMap::<u32, Vec<usize>>::default());
        let (mut size, mut work) = (code.places.len(), 0);
        for &(from, edge) in self.incoming.iter().flatten() {
            size += 1;
            code.statement(edge).visit(&mut |expr| {
                work += 1;
                if let Expr::Load(it) = expr {
                    readers.entry(it.variable).or_default().push(from);
                }
            });
            if work > MAX_WORK {
                return;
            }
        }
        for variable in (0..code.variables.len() as u32)
            .filter(|&it| is_wanted(it))
            .take(MAX_WORK / size.max(1))
        {
            let bits = code.variables[variable as usize].bits;
            let keeps = |statement: &Statement| {
                !statement
                    .targets()
                    .iter()
                    .any(|it| it.variable == variable && u32::from(it.cell.bits) == bits)
            };
            each(variable, self.spread(readers.remove(&variable).unwrap_or_default(), &keeps));
        }
    }
}

/// For each variable, whether something other than its own process's statements reads it: a
/// `provided`, a first value, a remote reference, or one of these expressions.
pub(crate) fn read_from_outside(code: &Code, watched: &[&Expr]) -> Vec<bool> {
    let mut is_read = vec![false; code.variables.len()];
    let mut note = |expr: &Expr, counts_locals: bool| match expr {
        Expr::Load(it) if counts_locals || !it.is_local => is_read[it.variable as usize] = true,
        Expr::Remote(_, it) => is_read[it.variable as usize] = true,
        _ => {}
    };
    let provided = code.proctypes.iter().filter_map(|it| it.provided.as_ref());
    provided.chain(watched.iter().copied()).for_each(|expr| expr.visit(&mut |it| note(it, true)));
    code.first_values().for_each(|expr| expr.visit(&mut |it| note(it, false)));
    for statement in &code.statements {
        let is_claim = code.proctypes[statement.proctype].role != Role::Process;
        statement.visit(&mut |it| {
            if is_claim || matches!(it, Expr::Remote(..)) {
                note(it, true);
            }
        });
    }
    is_read
}
