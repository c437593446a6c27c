//! A program's faults: a failed assertion, an error, and who waits for what in a deadlock.

use trackside_checker::Model;
use trackside_promela::Waiting;

use super::Promela;
use super::words::process;
use crate::playback::Moment;
use crate::scene::Trouble;

const NAMED: usize = 10;

impl Promela {
    pub(super) fn failure(&self, now: &Moment<Self>) -> Option<Trouble> {
        let failure = self.machine.failure(&now.state)?;
        Some(Trouble::new(if failure.ends_run { "Error" } else { "Assertion fails" }, failure.text))
    }

    pub(super) fn deadlock(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.is_deadlocked(&now.state).then_some(())?;
        let (view, mut waiting) = (self.machine.view(&now.state), self.machine.waiting(&now.state));
        waiting.retain(|it| !it.is_at_end_label);
        let said = |it: &Waiting| {
            format!(
                "{} {} (line {}).",
                process(&view.processes[it.pid].proctype, it.pid),
                it.text,
                it.line
            )
        };
        let mut sentences: Vec<String> = waiting.iter().take(NAMED).map(said).collect();
        sentences.extend(
            (waiting.len() > NAMED).then(|| format!("{} more wait too.", waiting.len() - NAMED)),
        );
        Some(Trouble::new("Deadlock", sentences.join(" ")))
    }
}
