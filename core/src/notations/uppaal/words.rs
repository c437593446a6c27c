//! A model's steps, values and faults in words.

use trackside_checker::Model;
use trackside_timed::{Mover, ProcessView, State, StateView, Step, VariableView};

use super::Uppaal;
use crate::playback::Widget;
use crate::scene::Trouble;
use crate::words::{listed, printable};

const NAMED: usize = 6;
const LISTED: usize = 300;

fn value(variable: &VariableView) -> String {
    if variable.is_bool { (variable.value != 0).to_string() } else { variable.value.to_string() }
}

impl Uppaal {
    pub(super) fn location_of(&self, process: &ProcessView) -> &str {
        self.machine.document().templates[process.template].locations[process.location].title()
    }

    pub(super) fn target_of(&self, mover: &Mover) -> &str {
        let template = &self.document.templates[mover.template];
        template.locations[template.edges[mover.edge].target].title()
    }

    pub(super) fn whereabouts(&self, view: &StateView) -> String {
        let said = view
            .processes
            .iter()
            .take(40)
            .map(|it| format!("{} is in {}", it.name, self.location_of(it)));
        if self.mistake.is_some() {
            "The model's templates.".to_owned()
        } else {
            listed(said, "and") + "."
        }
    }

    /// Who goes where on which channel, and the values that it changes.
    pub(super) fn sentence(&self, before: &State, step: Step) -> String {
        let Some(action) = self.machine.describe_in(before, step) else {
            return self.machine.step_name(step).replacen("wait", "Time passes by", 1);
        };
        let said = |it: &Mover| {
            let selected: String =
                it.selected.iter().map(|(name, value)| format!(" with {name} = {value}")).collect();
            format!(
                "{}: {}{selected}",
                it.name,
                self.document.templates[it.template].edge_title(it.edge)
            )
        };
        let mut text = Vec::from_iter(action.movers.iter().take(NAMED).map(said)).join(", ");
        text.extend(action.channel.map(|channel| format!(", on {}", channel.name)));
        let after =
            self.after(before, step).map(|it| self.machine.view(&it).variables).unwrap_or_default();
        let changed = after
            .iter()
            .zip(self.machine.view(before).variables)
            .filter(|(now, before)| now.value != before.value);
        let changes = Vec::from_iter(
            changed.take(NAMED).map(|(it, _)| format!("{} = {}", it.name, value(it))),
        )
        .join(", ");
        printable(&if changes.is_empty() { text } else { format!("{text} ({changes})") })
    }

    /// Why each edge that leaves a current location is not enabled.
    fn waits(&self, state: &State, view: &StateView) -> impl Iterator<Item = String> {
        self.machine.edges(state).into_iter().filter_map(|it| {
            let process = &view.processes[it.process];
            Some(format!(
                "{}, {}: {}",
                process.name,
                self.document.templates[process.template].edge_title(it.edge),
                it.why_not?
            ))
        })
    }

    pub(super) fn deadlock(&self, state: &State) -> Option<Trouble> {
        let view = self.is_deadlocked(state).then(|| self.machine.view(state))?;
        let waits = self.machine.delays(state).why.into_iter().chain(self.waits(state, &view));
        let why = Vec::from_iter(waits.take(NAMED)).join(" ");
        Some(Trouble::new("Deadlock", format!("No edge can be taken, now or later. {why}").trim()))
    }

    pub(super) fn values(&self, state: &State, before: &State) -> Vec<Widget> {
        let [view, old] = [state, before].map(|it| self.machine.view(it));
        let clocks = view
            .clocks
            .iter()
            .zip(&old.clocks)
            .map(|(it, old)| (it.name.clone(), it.value.to_string(), it.value != old.value));
        let variables = view
            .variables
            .iter()
            .zip(&old.variables)
            .map(|(it, old)| (it.name.clone(), value(it), it.value != old.value));
        let location = |(it, old): (&ProcessView, &ProcessView)| {
            (it.name.clone(), self.location_of(it).to_owned(), it.location != old.location)
        };
        let tables: [(_, Vec<_>); 3] = [
            ("Clocks", clocks.take(LISTED).collect()),
            ("Variables", variables.take(LISTED).collect()),
            ("Locations", view.processes.iter().zip(&old.processes).map(location).collect()),
        ];
        let tables = tables
            .into_iter()
            .filter(|it| !it.1.is_empty())
            .map(|(heading, rows)| Widget::Values(heading.into(), rows));
        let waits = self.machine.delays(state).why.into_iter().chain(self.waits(state, &view));
        tables
            .chain([Widget::Folded(
                "What is not possible now, and why".into(),
                waits.take(LISTED).collect(),
            )])
            .collect()
    }
}
