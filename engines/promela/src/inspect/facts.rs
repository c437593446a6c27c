//! The names that a claim is likely to use.

use trackside_checker::Model;

use crate::code::Sort;
use crate::flow::Flow;
use crate::machine::Machine;
use crate::runner::{Fault, State};

const MOST_FACTS: usize = 5000;
const MOST_START_UP_STEPS: usize = 2000;

impl Machine {
    /// The state once the processes that start others have done so, with the rest standing still.
    pub fn after_start_up(&self) -> State {
        let (may_run, mut state) = (Flow::new(self.code()).may_run(), self.start());
        let mut fullest = state.clone();
        for _ in 0..MOST_START_UP_STEPS {
            let (frames, possible) = (state.frames(self.code()), self.possible(&state));
            let step = possible
                .into_iter()
                .find(|it| may_run[frames[it.pid()].place] || self.is_transient(&state));
            match step.and_then(|step| self.after(&state, step)) {
                Some(next) if !Fault::has_ended(&next.0) => state = next,
                _ => break,
            }
            if state.frames(self.code()).len() > frames.len() {
                fullest = state.clone();
            }
        }
        fullest
    }

    /// Each with a few words on what it is.
    pub(crate) fn fact_names(&self) -> Vec<(String, &'static str)> {
        let (code, mut names) = (self.code(), Vec::<(String, &str)>::new());
        let mut add = |name: String, about| {
            if names.len() < MOST_FACTS && names.iter().all(|it| it.0 != name) {
                names.push((name, about));
            }
        };
        let frames = self.after_start_up().frames(code);
        let processes = frames.iter().enumerate().map(|(pid, it)| (pid, Some(it.proctype)));
        for (pid, owner) in [(0, None)].into_iter().chain(processes) {
            let process = owner.map(|it| format!("{}[{pid}]", code.proctypes[it].name));
            let (prefix, about) = process
                .as_ref()
                .map_or((String::new(), "a global"), |it| (format!("{it}:"), "a local"));
            for &variable in &code.scope(owner).variables {
                code.leaves(&code.variables[variable as usize], true, &mut |leaf| match leaf
                    .cell
                    .sort
                {
                    Sort::Channel => {
                        add(format!("len({prefix}{})", leaf.name), "the messages in a channel")
                    }
                    _ => add(format!("{prefix}{}", leaf.name), about),
                });
            }
            for label in owner.iter().flat_map(|&it| &code.proctypes[it].labels) {
                add(
                    format!("{}@{label}", process.as_deref().unwrap_or_default()),
                    "whether the process is at this label",
                );
            }
        }
        names
    }
}
