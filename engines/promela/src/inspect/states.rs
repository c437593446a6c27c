//! The processes, variables and channels of a state.

use trackside_checker::words::shortened;

use crate::code::{Cell, Sort};
use crate::machine::Machine;
use crate::runner::{Fault, HOLDER, Queue, State, View, load};

/// Everything in a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateView {
    /// In the order of their pids.
    pub processes: Vec<ProcessView>,
    /// One for each global, element or field.
    pub globals: Vec<Value>,
    /// In the order of their numbers.
    pub channels: Vec<ChannelView>,
    /// The process that is inside `atomic`, and moves alone.
    pub holder: Option<usize>,
}

/// One process.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProcessView {
    /// Its number.
    pub pid: usize,
    /// The name of its proctype.
    pub proctype: String,
    /// The line of the main text at which it stands.
    pub line: usize,
    /// Whether it is at an end label.
    pub is_at_end_label: bool,
    /// Whether it has reached its closing brace.
    pub is_finished: bool,
    /// One for each parameter, local, element or field.
    pub locals: Vec<Value>,
}

/// One number in a variable or a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Value {
    /// Such as `a[1].b`. A field of a message has none.
    pub name: String,
    /// As a number.
    pub number: i32,
    /// As it is shown: with the name of an mtype's value or of a channel, or as a truth.
    pub text: String,
    /// The number of the channel that it names, if it names one.
    pub channel: Option<usize>,
    /// Whether it is declared as `bit` or `bool`, and is no element of an array.
    pub is_bit: bool,
}

/// One channel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChannelView {
    /// From 1.
    pub number: usize,
    /// An expression that names it, such as `c[1]` or `P[2]:c`.
    pub name: String,
    /// It is 0 for a rendezvous.
    pub capacity: usize,
    /// From the oldest.
    pub messages: Vec<Vec<Value>>,
}

/// A failed assertion or a run-time error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// In the main text.
    pub line: usize,
    /// A sentence, with the line and the statement.
    pub text: String,
    /// Whether it is an error, which ends the run.
    pub ends_run: bool,
}

impl View<'_, '_> {
    pub(super) fn channel_name(&self, queue: Queue) -> String {
        match queue.owner {
            Some(pid) => format!(
                "{}[{pid}]:{}",
                self.code.proctypes[self.frames[pid].proctype].name, queue.shape.name
            ),
            None => queue.shape.name.clone(),
        }
    }

    pub(super) fn shown(&self, name: &str, number: i32, cell: Cell) -> Value {
        let queue = self.queue(number).filter(|_| cell.sort == Sort::Channel);
        let text = match cell.sort {
            Sort::Bool if matches!(number, 0 | 1) => Some((number == 1).to_string()),
            Sort::Mtype(kind) => self.code.mtypes[usize::from(kind)]
                .1
                .get((number as usize).wrapping_sub(1))
                .map(|it| it.to_string()),
            _ => queue.map(|it| self.channel_name(it)),
        };
        let (text, channel) =
            (text.unwrap_or_else(|| number.to_string()), queue.map(|_| number as usize));
        Value { name: name.to_owned(), number, text, channel, is_bit: cell.bits == 1 }
    }

    pub(super) fn shown_message(&self, queue: Queue, message: &[i32]) -> Vec<Value> {
        message
            .iter()
            .zip(queue.shape.fields.iter())
            .map(|(&it, &cell)| self.shown("", it, cell))
            .collect()
    }

    fn variables(&self, owner: Option<usize>, base: u32) -> Vec<Value> {
        let mut values = Vec::new();
        for &variable in &self.code.scope(owner).variables {
            self.code.leaves(&self.code.variables[variable as usize], true, &mut |leaf| {
                values.push(self.shown(
                    leaf.name,
                    load(self.words, base + leaf.offset, leaf.cell),
                    leaf.cell,
                ));
            });
        }
        values
    }
}

impl Machine {
    /// What there is to see in a state.
    pub fn view(&self, state: &State) -> StateView {
        let (code, frames) = (self.code(), state.frames(self.code()));
        let view = View::new(code, &state.0, &frames);
        let processes = frames.iter().enumerate().map(|(pid, frame)| {
            let place = &code.places[frame.place];
            ProcessView {
                pid,
                proctype: code.proctypes[frame.proctype].name.to_string(),
                line: place.line as usize,
                is_at_end_label: place.is_end,
                is_finished: place.is_finished,
                locals: view.variables(Some(frame.proctype), frame.base),
            }
        });
        let channels = (1..).map_while(|number| view.queue(number)).map(|queue| ChannelView {
            number: queue.number as usize,
            name: view.channel_name(queue),
            capacity: queue.shape.capacity as usize,
            messages: (0..queue.len(&state.0))
                .map(|it| view.shown_message(queue, &queue.message(&state.0, it)))
                .collect(),
        });
        StateView {
            processes: processes.collect(),
            globals: view.variables(None, 0),
            channels: channels.collect(),
            holder: (HOLDER.get(&state.0) as usize).checked_sub(1),
        }
    }

    /// What went wrong in the step that led to a state.
    pub fn failure(&self, state: &State) -> Option<Failure> {
        let (fault, statement) = Fault::of(&state.0)?;
        let statement = &self.code().statements[statement as usize];
        let text = format!(
            "Line {}: “{}” {}.",
            statement.line,
            shortened(&statement.text, 80),
            fault.words()
        );
        Some(Failure { line: statement.line as usize, text, ends_run: Fault::has_ended(&state.0) })
    }
}
