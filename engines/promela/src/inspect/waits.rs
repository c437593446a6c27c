//! What each process waits for, and which channels it uses.

use trackside_checker::words::{listed, shortened};

use crate::code::{Action, Statement};
use crate::machine::Machine;
use crate::runner::{State, View};

/// A process that has not finished, and cannot move.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Waiting {
    /// The process.
    pub pid: usize,
    /// The line of the main text at which it stands.
    pub line: usize,
    /// What it waits for, as words that follow its name: "waits for a message on c".
    pub text: String,
    /// The numbers of the channels on which it waits to send.
    pub sends: Vec<usize>,
    /// Those from which it waits to receive.
    pub receives: Vec<usize>,
    /// Whether it may wait there for ever, because it is at an end label.
    pub is_at_end_label: bool,
}

/// The channels that the statements of a process name in some state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ports {
    /// The process.
    pub pid: usize,
    /// The name of its proctype.
    pub proctype: String,
    /// Those on which it can send.
    pub sends: Vec<Port>,
    /// Those from which it can receive.
    pub receives: Vec<Port>,
}

/// A channel that a process uses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// From 1.
    pub number: usize,
    /// An expression that names it.
    pub name: String,
    /// It is 0 for a rendezvous.
    pub capacity: usize,
}

fn is_send(statement: &Statement) -> bool {
    matches!(statement.action, Action::Send { .. })
}

impl Machine {
    /// The processes that are blocked.
    pub fn waiting(&self, state: &State) -> Vec<Waiting> {
        let (code, frames) = (self.code(), state.frames(self.code()));
        let (view, mut offers) = (View::new(code, &state.0, &frames), Vec::new());
        let (mut all, mut can_move) = (Vec::new(), vec![false; frames.len()]);
        for pid in 0..frames.len() {
            view.of(pid).offers(&mut offers);
            for offer in offers.drain(..) {
                can_move[pid] = true;
                can_move[offer.partner.map_or(pid, |it| it.0)] = true;
            }
        }
        for (pid, frame) in frames.iter().enumerate() {
            let (place, view) = (&code.places[frame.place], view.of(pid));
            if can_move[pid] || place.is_finished {
                continue;
            }
            let (mut wishes, mut sends, mut receives) = (Vec::new(), Vec::new(), Vec::new());
            for statement in place.edges.iter().take(20).map(|edge| code.statement(edge)) {
                let text = shortened(&statement.text, 60);
                let wish = match statement.channel().and_then(|it| view.channel(it).ok()) {
                    Some(queue) => {
                        let (numbers, name) = (
                            if is_send(statement) { &mut sends } else { &mut receives },
                            view.channel_name(queue),
                        );
                        numbers
                            .extend(Some(queue.number as usize).filter(|it| !numbers.contains(it)));
                        match (is_send(statement), queue.shape.capacity, queue.len(&state.0)) {
                            (true, 0, _) => format!("for a receiver on {name}"),
                            (true, ..) => format!("for room in {name}"),
                            (false, _, 0) => format!("for a message on {name}"),
                            (false, ..) => format!("for a message on {name} that fits “{text}”"),
                        }
                    }
                    None if matches!(statement.action, Action::Guard(_)) => {
                        format!("until “{text}”")
                    }
                    None => "until its “provided” is true".to_owned(),
                };
                wishes.extend(Some(wish).filter(|it| !wishes.contains(it)));
            }
            let text = format!("waits {}", listed(wishes, "or"));
            all.push(Waiting {
                pid,
                line: place.line as usize,
                text,
                sends,
                receives,
                is_at_end_label: place.is_end,
            });
        }
        all
    }

    /// The channels of each process, as its variables name them in a state.
    pub fn ports(&self, state: &State) -> Vec<Ports> {
        let (code, frames) = (self.code(), state.frames(self.code()));
        let view = View::new(code, &state.0, &frames);
        let all = frames.iter().enumerate().map(|(pid, frame)| {
            let proctype = &code.proctypes[frame.proctype];
            let mut ports = Ports {
                pid,
                proctype: proctype.name.to_string(),
                sends: Vec::new(),
                receives: Vec::new(),
            };
            for statement in &code.statements[proctype.statements.clone()] {
                let Some(queue) = statement.channel().and_then(|it| view.of(pid).channel(it).ok())
                else {
                    continue;
                };
                let (list, number) = (
                    if is_send(statement) { &mut ports.sends } else { &mut ports.receives },
                    queue.number as usize,
                );
                if list.iter().all(|it| it.number != number) {
                    list.push(Port {
                        number,
                        name: view.channel_name(queue),
                        capacity: queue.shape.capacity as usize,
                    });
                }
            }
            ports
        });
        all.collect()
    }
}
