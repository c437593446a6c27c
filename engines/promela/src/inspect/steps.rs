//! Who takes a step, and what it sends and prints.

use super::states::Value;
use crate::code::{Action, Cell, Expr, Sort};
use crate::machine::Machine;
use crate::runner::{Event, State, Step, View};

/// A `d_step` may print without end.
const MOST_EVENTS: usize = 1000;

/// What one step does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StepView {
    /// Its process, and after it the receiver of a rendezvous.
    pub movers: Vec<Mover>,
    /// What it sends or receives. Only a `d_step` has more than one.
    pub messages: Vec<MessageView>,
    /// What it prints.
    pub output: String,
}

/// One process's part in a step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mover {
    /// The process.
    pub pid: usize,
    /// The name of its proctype.
    pub proctype: String,
    /// The line of the main text.
    pub line: usize,
    /// The statement.
    pub text: String,
    /// Whether the step removes the process, which has finished.
    pub is_exit: bool,
}

/// A message on its way. In a rendezvous it is both sent and received.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MessageView {
    /// The number of the channel.
    pub channel: usize,
    /// Its name.
    pub channel_name: String,
    /// The fields.
    pub fields: Vec<Value>,
    /// Whether the step sends it.
    pub is_sent: bool,
    /// Whether the step takes it out of the channel.
    pub is_received: bool,
}

impl Machine {
    /// The name of a step in a saved run, such as `P[1].4`: the process, and the number of the
    /// statement in its proctype. Spaces, comments and other proctypes do not change it.
    pub fn step_name(&self, step: Step) -> String {
        let named = step.parts().map(|(pid, statement)| {
            let proctype =
                &self.code().proctypes[self.code().statements[statement as usize].proctype];
            format!(
                "{}[{pid}].{}",
                proctype.name,
                statement as usize + 1 - proctype.statements.start
            )
        });
        Vec::from_iter(named).join("+")
    }

    /// Who takes a step, with which statement.
    pub fn movers(&self, step: Step) -> Vec<Mover> {
        let code = self.code();
        let movers = step.parts().map(|(pid, number)| {
            let statement = &code.statements
                [code.statements[number as usize].d_step.unwrap_or(number) as usize];
            let is_exit = matches!(statement.action, Action::Exit);
            let text = if is_exit { "ends" } else { &statement.text }.to_owned();
            let proctype = code.proctypes[statement.proctype].name.to_string();
            Mover { pid, proctype, line: statement.line as usize, text, is_exit }
        });
        movers.collect()
    }

    /// What a step does when it is taken in a state.
    pub fn describe(&self, state: &State, step: Step) -> StepView {
        let mut described =
            StepView { movers: self.movers(step), messages: Vec::new(), output: String::new() };
        self.drafts(state, Some(step), true, &mut |_, draft| {
            let view = View::new(self.code(), &draft.words, &draft.frames);
            for event in draft.events.iter().flatten().take(MOST_EVENTS) {
                match *event {
                    Event::Message { channel, ref values, is_sent, is_received } => {
                        described.messages.extend(view.queue(channel).map(|queue| MessageView {
                            channel: channel as usize,
                            channel_name: view.channel_name(queue),
                            fields: view.shown_message(queue, values),
                            is_sent,
                            is_received,
                        }));
                    }
                    Event::Print(statement, ref values) => {
                        if let Action::Print(format, exprs) =
                            &self.code().statements[statement as usize].action
                        {
                            print(
                                &view,
                                format,
                                &mut exprs.iter().zip(values),
                                &mut described.output,
                            );
                        }
                    }
                }
            }
        });
        described
    }
}

fn print(
    view: &View,
    format: &str,
    values: &mut dyn Iterator<Item = (&Expr, &i32)>,
    output: &mut String,
) {
    let mut letters = format.chars();
    while let Some(letter) = letters.next() {
        let text = match letter {
            '\\' => match letters.next() {
                Some('n') => "\n".to_owned(),
                Some('t') => "\t".to_owned(),
                other => String::from_iter(other),
            },
            '%' => match letters.find(|it| !matches!(it, '0'..='9' | '-' | '.' | 'l')) {
                Some('%') | None => "%".to_owned(),
                Some(form) => values.next().map_or(String::new(), |(expr, &value)| match form {
                    'c' => char::from(value as u8).to_string(),
                    'x' => format!("{value:x}"),
                    'o' => format!("{value:o}"),
                    'u' => (value as u32).to_string(),
                    'e' => match expr {
                        Expr::Load(it) if matches!(it.cell.sort, Sort::Mtype(_)) => {
                            view.shown("", value, it.cell).text
                        }
                        _ => view.shown("", value, Cell { bits: 8, sort: Sort::Mtype(0) }).text,
                    },
                    _ => value.to_string(),
                }),
            },
            _ => letter.to_string(),
        };
        // A program must not steer the terminal that shows its output.
        output.extend(text.chars().filter(|it| !it.is_control() || matches!(it, '\n' | '\t')));
    }
}
