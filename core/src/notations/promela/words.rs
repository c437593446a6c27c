//! A program's processes, messages and steps in words, and what is remembered of its run.

use std::rc::Rc;

use trackside_promela::{ChannelView, State, StateView, StepView, Value};

use crate::railways::ring::Roster;
use crate::words::shortened;

/// Only the end of a longer output is kept.
const OUTPUT_BYTES: usize = 20_000;
const NAMED_CHANGES: usize = 6;

/// What the display remembers of a run.
#[derive(Clone, Default)]
pub(super) struct Memo {
    /// The state before the last step.
    pub before: Option<State>,
    pub output: Rc<str>,
    /// The messages in channels, oldest first: the channel, the message and who sent it.
    pub on_their_way: Vec<(usize, String, usize)>,
    /// On a track: the trains, and the numbers that they last followed.
    pub roster: Roster,
    pub trains: Vec<[usize; 2]>,
}

impl Memo {
    pub fn note(&mut self, step: &StepView) {
        if !step.output.is_empty() {
            let all = format!("{}{}", self.output, step.output);
            let start =
                (all.len().saturating_sub(OUTPUT_BYTES)..).find(|&at| all.is_char_boundary(at));
            self.output = all[start.unwrap_or(0)..].into();
        }
        for sent in &step.messages {
            let text = message(&sent.fields);
            match (sent.is_sent, sent.is_received) {
                (true, false) => self.on_their_way.push((sent.channel, text, step.movers[0].pid)),
                (false, true) => {
                    _ = self.find(sent.channel, &text).map(|at| self.on_their_way.remove(at))
                }
                _ => {}
            }
        }
    }

    /// The index of the oldest such message.
    pub fn find(&self, channel: usize, message: &str) -> Option<usize> {
        self.on_their_way.iter().position(|it| it.0 == channel && it.1 == message)
    }
}

pub(super) fn process(proctype: &str, pid: usize) -> String {
    if proctype.trim_matches(':') == "init" {
        "init".to_owned()
    } else {
        format!("{proctype}[{pid}]")
    }
}

pub(super) fn message(fields: &[Value]) -> String {
    Vec::from_iter(fields.iter().map(|field| &*field.text)).join(",")
}

pub(super) fn contents(channel: &ChannelView) -> String {
    let messages: String = channel.messages.iter().map(|it| format!("[{}]", message(it))).collect();
    if messages.is_empty() { "empty".to_owned() } else { messages }
}

/// Each value with whether it differs from the one in its place before.
pub(super) fn compared<'a>(
    now: &'a [Value],
    before: &'a [Value],
) -> impl Iterator<Item = (&'a Value, bool)> {
    now.iter()
        .enumerate()
        .map(|(at, value)| (value, before.get(at).is_some_and(|it| it.number != value.number)))
}

/// The locals that a process had, if it is the same process.
pub(super) fn locals_before<'a>(now: &StateView, before: &'a StateView, pid: usize) -> &'a [Value] {
    let same = before.processes.get(pid).filter(|it| it.proctype == now.processes[pid].proctype);
    same.map_or(&[], |process| &process.locals)
}

/// Who does what on which line, and the values that it changes.
pub(super) fn sentence(step: &StepView, before: &StateView, after: &StateView) -> String {
    let movers = step.movers.iter().map(|it| {
        let name = process(&it.proctype, it.pid);
        if it.is_exit {
            format!("{name} ends")
        } else {
            format!("{name}, line {}: {}", it.line, shortened(&it.text, 80))
        }
    });
    let locals = step.movers.iter().filter(|it| it.pid < after.processes.len());
    let locals = locals.flat_map(|it| {
        compared(&after.processes[it.pid].locals, locals_before(after, before, it.pid))
    });
    let values = compared(&after.globals, &before.globals).chain(locals).filter(|it| it.1);
    let channels =
        after.channels.iter().zip(&before.channels).filter(|(now, before)| now != before);
    let mut changes: Vec<String> =
        values.map(|(it, _)| format!("{} = {}", it.name, it.text)).collect();
    changes
        .extend(channels.map(|(it, _)| format!("{} = {}", it.name, shortened(&contents(it), 60))));
    if changes.len() > NAMED_CHANGES {
        changes.splice(NAMED_CHANGES.., ["…".to_owned()]);
    }
    let printed = step.output.split_whitespace().collect::<Vec<_>>().join(" ");
    changes.extend((!printed.is_empty()).then(|| format!("prints “{}”", shortened(&printed, 200))));
    let movers = Vec::from_iter(movers).join(" → ");
    if changes.is_empty() { movers } else { format!("{movers} ({})", changes.join(", ")) }
}
