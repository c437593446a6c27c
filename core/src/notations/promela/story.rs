//! A program as something to step and watch.

use trackside_checker::formula::{Formula, spelled};
use trackside_checker::{Claim, Fairness, Model, Move, Options, Report, Result, Watcher};
use trackside_promela::{State, StateView, Step, Value};

use super::binding::CAN_SEND;
use super::words::{self, Memo};
use super::{Promela, files};
use crate::charts::Message;
use crate::notations::track::Track;
use crate::playback::{Action, Chart, Export, Gesture, Moment, Playable, Tools, View, Widget};
use crate::railways::ring::PROMELA;
use crate::scene::{Scene, Trouble};
use crate::words::shortened;

const VARIABLES: &str = "Variables";
const LISTED_VALUES: usize = 300;

impl Promela {
    /// The state on show, and the one before it.
    pub(super) fn views_of(&self, now: &Moment<Self>) -> [StateView; 2] {
        [&now.state, now.memo.before.as_ref().unwrap_or(&now.state)].map(|it| self.machine.view(it))
    }

    /// The names of the possible steps in which a process takes part.
    pub(super) fn steps_of(&self, possible: &[Step], pid: usize) -> Vec<String> {
        let own = possible.iter().filter(|step| step.pid() == pid || step.receiver() == Some(pid));
        own.map(|&step| self.name(step)).collect()
    }

    fn variables(&self, now: &Moment<Self>) -> Vec<Widget> {
        let [view, before] = self.views_of(now);
        let rows = |now: &[Value], before| {
            // The channels have a table of their own.
            let values = words::compared(now, before)
                .filter(|(it, _)| it.name != it.text)
                .take(LISTED_VALUES);
            values
                .map(|(it, has_changed)| (it.name.clone(), it.text.clone(), has_changed))
                .collect()
        };
        let channels = view.channels.iter().enumerate().filter(|(_, it)| it.capacity > 0);
        let channels = channels.map(|(at, it)| {
            (
                it.name.clone(),
                words::contents(it),
                before.channels.get(at).is_some_and(|old| old != it),
            )
        });
        let mut tables = vec![
            ("Globals".to_owned(), rows(&view.globals, &before.globals)),
            ("Channels".to_owned(), channels.collect()),
        ];
        tables.extend(view.processes.iter().map(|it| {
            let heading = format!("{}, line {}", words::process(&it.proctype, it.pid), it.line);
            (heading, rows(&it.locals, words::locals_before(&view, &before, it.pid)))
        }));
        tables
            .into_iter()
            .filter(|table: &(_, Vec<_>)| !table.1.is_empty())
            .map(|(heading, rows)| Widget::Values(heading, rows))
            .collect()
    }
}

impl Playable for Promela {
    type Memo = Memo;

    fn memo(&self) -> Memo {
        let mut memo = Memo::default();
        self.follow_trains(&mut memo, &self.start());
        memo
    }

    fn remember(&self, memo: &mut Memo, before: &State, step: Step) {
        memo.note(&self.machine.describe(before, step));
        memo.before = Some(before.clone());
        if let Some(after) = self.binding.as_ref().and_then(|_| self.after(before, step)) {
            self.follow_trains(memo, &after);
        }
    }

    fn name(&self, step: Step) -> String {
        self.machine.step_name(step)
    }

    fn tell(&self, before: &Moment<Self>, step: Step) -> String {
        let after = self.after(&before.state, step).unwrap_or_else(|| before.state.clone());
        let [before_view, after] = [&before.state, &after].map(|state| self.machine.view(state));
        words::sentence(&self.machine.describe(&before.state, step), &before_view, &after)
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        self.board(now).map_or_else(|| self.cards(now), |board| board.scene())
    }

    fn fit(&mut self, is_narrow: bool) {
        self.is_narrow = is_narrow;
    }

    fn trouble(&self, now: &Moment<Self>) -> Option<Trouble> {
        self.collision(now).or_else(|| self.failure(now)).or_else(|| self.deadlock(now))
    }

    fn notices(&self) -> Vec<String> {
        let own = self.machine.program().notices().iter().map(ToString::to_string);
        own.chain(self.binding.iter().flat_map(|binding| binding.notices())).collect()
    }

    fn names(&self, _: &str) -> Vec<String> {
        self.machine.program().names()
    }

    /// Whoever has just moved comes first, so that the editor keeps them in view.
    fn lit_lines(&self, now: &Moment<Self>, setting: &str) -> Vec<(usize, String)> {
        let mut processes =
            if setting == "source" { self.machine.view(&now.state).processes } else { Vec::new() };
        let mover = now.last.map(Step::pid).filter(|&pid| pid < processes.len());
        if let Some(pid) = mover {
            processes[..=pid].rotate_right(1);
        }
        let mut lines = Vec::<(usize, String)>::new();
        for process in processes.iter().filter(|it| !it.is_finished) {
            match lines.iter_mut().find(|line| line.0 == process.line) {
                Some((_, names)) => *names += &format!("[{}]", process.pid),
                None => lines.push((process.line, words::process(&process.proctype, process.pid))),
            }
        }
        lines
    }

    fn step_on_line(&self, now: &Moment<Self>, setting: &str, line: usize) -> Option<Step> {
        let (possible, view) = (self.possible(&now.state), self.machine.view(&now.state));
        let is_written_there =
            |step: &&Step| self.machine.movers(**step).iter().any(|it| it.line == line);
        let stands_there = |step: &&Step| view.processes[step.pid()].line == line;
        let step =
            possible.iter().find(is_written_there).or_else(|| possible.iter().find(stands_there));
        step.copied().filter(|_| setting == "source")
    }

    fn pace(&self, before: &Moment<Self>, step: Step) -> f64 {
        let is_message = !self.machine.describe(&before.state, step).messages.is_empty();
        if is_message { 0.6 } else { 0.2 }
    }

    fn fairness(&self) -> Fairness {
        self.machine.fairness()
    }

    fn formula(&self, property: &str) -> Option<String> {
        let is_written = self.machine.program().claims().iter().any(|it| it.name == property);
        self.properties().into_iter().find(|it| it.name == property).and_then(|it| match it.claim {
            Claim::NoDeadlock => Some("[] !deadlock".to_owned()),
            // An `ltl` block has SPIN's precedence, so it is written out with brackets.
            Claim::Formula(claim) if is_written => {
                claim.formula().to_spin(&|it| Some(spelled(&closed_up(it)))).ok()
            }
            Claim::Formula(claim) => Some(claim.formula().text().to_owned()),
            _ => None,
        })
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Move<Step>> {
        let report = self.machine.check(options, watcher);
        report.map(|finding| {
            if finding.name == CAN_SEND { self.with_station_named(finding) } else { finding }
        })
    }

    fn actors(&self) -> Vec<String> {
        self.lanes.clone()
    }

    /// A buffered message is an arrow when it is received.
    fn messages(&self, before: &Moment<Self>, step: Step) -> Vec<Message> {
        let (described, pid) = (self.machine.describe(&before.state, step), step.pid());
        let arrows = described.messages.iter().take(4).map(|it| {
            let text = words::message(&it.fields);
            let sender =
                before.memo.find(it.channel, &text).map(|at| before.memo.on_their_way[at].2);
            match (step.receiver(), sender.filter(|_| it.is_received)) {
                (Some(receiver), _) => Message::new(pid, receiver, text),
                (None, Some(sender)) if sender != pid => {
                    Message::new(sender, pid, format!("{}: {text}", it.channel_name))
                }
                _ => Message::note(
                    pid,
                    format!("{} {} {text}", it.channel_name, if it.is_sent { '!' } else { '?' }),
                ),
            }
        });
        let mut messages: Vec<Message> = arrows.collect();
        if messages.is_empty() {
            messages.push(Message::note(pid, shortened(&described.movers[0].text, 32)));
        }
        messages.retain(|message| message.from.max(message.to) < self.lanes.len());
        messages
    }

    fn views(&self) -> Vec<View> {
        let output = self.source.contains("print").then(|| View::of("Output", Chart::Panel));
        [View::of("Messages", Chart::Sequence), View::of(VARIABLES, Chart::Panel)]
            .into_iter()
            .chain(output)
            .collect()
    }

    fn view_panel(&self, now: &Moment<Self>, view: &str) -> Vec<Widget> {
        match &*now.memo.output {
            _ if view == VARIABLES => self.variables(now),
            "" => vec![Widget::Note("Nothing has been printed yet.".into())],
            output => vec![Widget::Printed(output.to_owned())],
        }
    }

    fn panel(&self, _: &Moment<Self>, _: &str) -> Vec<Widget> {
        match (&self.binding, self.guesses.first()) {
            (Some(binding), _) => Track::panel(binding.choices(&self.guesses)),
            (None, Some(guess)) => {
                let (count, label) = (guess.tunnels.members.len(), &guess.tunnels.label);
                Track::offer(
                    "ring",
                    format!("This may be a ring of {count} stations, whose tunnels are {label}."),
                )
            }
            (None, None) => Vec::new(),
        }
    }

    fn tools(&self) -> Option<&dyn Tools> {
        Some(self)
    }

    /// The source, with an `ltl` block for each claim that SPIN can judge.
    fn export(&self, format: &str, claims: &[Formula]) -> Option<Export> {
        let mut export = Export::from((format == PROMELA.name).then(String::new)?);
        files::joined(&self.source, &files::split(&self.includes).ok()?, &mut export.text);
        export.add_ltl(claims, &|expression| Some(format!("({expression})")));
        Some(export)
    }
}

impl Tools for Promela {
    fn edit(&self, _: &Scene, _: &str, gesture: &Gesture) -> Result<Option<Action>> {
        let (Gesture::Text(list, option), Some(binding)) = (gesture, &self.binding) else {
            return Ok(None);
        };
        Ok(binding.picked(&self.guesses, list, option))
    }
}

/// An expression that has a space before each word and sign, as one would write it.
fn closed_up(spaced: &str) -> String {
    let tight = [(" [ ", "["), (" ]", "]"), ("( ", "("), (" )", ")"), (" @ ", "@"), (" . ", ".")];
    tight.iter().fold(spaced.trim().to_owned(), |text, (from, to)| text.replace(from, to))
}
