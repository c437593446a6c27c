//! What the page asks of its workers, and what it does with their replies.

use trackside_core::Scenario;
use trackside_core::playback::Trial;

use super::design::{OpenDesign, Progress};
use super::message::{Ask, JobKind, Msg};
use super::state::App;
use super::tab::Tab;
use crate::worker::{Reply, Task, WorkerHandle};

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        let findings = &mut self.design.findings;
        match ask {
            Ask::CheckAgain => findings.check = Progress::NotAsked,
            Ask::Runs(runs) => self.runs = runs,
            Ask::Odds => {
                findings.odds = Progress::Working(0);
                self.send(
                    JobKind::Odds,
                    Task::Odds(Trial { runs: self.runs, steps: Trial::STEPS, seed: 1 }),
                );
            }
            Ask::SuggestRules => {
                findings.suggestion = Progress::Working(0);
                self.send(JobKind::Suggestion, Task::SuggestRules);
            }
            Ask::Speeds(speeds) => self.send(JobKind::Speeds, Task::Speeds(speeds)),
        }
    }

    /// Starts whatever is on show and has not been asked for.
    pub(super) fn start_due_jobs(&mut self) {
        fn is_due<T>(progress: &mut Progress<T>) -> bool {
            let is_due = matches!(progress, Progress::NotAsked);
            if is_due {
                *progress = Progress::Working(0);
            }
            is_due
        }
        if is_due(&mut self.design.findings.check) {
            self.send(JobKind::Check, Task::Check);
        }
        if self.tab == Tab::Timing && is_due(&mut self.design.findings.closing_time) {
            self.send(JobKind::ClosingTime, Task::ClosingTime);
        }
        if self.tab == Tab::Speeds && is_due(&mut self.design.findings.grid) {
            self.send(JobKind::Grid, Task::SpeedGrid);
        }
    }

    fn send(&mut self, kind: JobKind, task: Task) {
        let number = self.design.number;
        let on_reply = self.sender.callback(move |reply| Msg::Heard(kind, number, reply));
        self.workers[kind as usize].start(&self.design.scenario, task, on_reply);
    }

    /// Drops the jobs about the old design. Its grid stays if only the speeds have changed.
    pub(super) fn hand_over(&mut self, old: &mut OpenDesign) {
        let mut alike = old.scenario.clone();
        let keeps_grid = alike.set("speeds", &self.design.scenario.get("speeds")).is_ok()
            && alike.has_design_of(&self.design.scenario)
            && alike.get("speeds").split(' ').skip(2).eq(old
                .scenario
                .get("speeds")
                .split(' ')
                .skip(2));
        let stale = [JobKind::Odds, JobKind::Suggestion, JobKind::ClosingTime, JobKind::Speeds];
        for kind in stale.into_iter().chain((!keeps_grid).then_some(JobKind::Grid)) {
            self.workers[kind as usize] = WorkerHandle::default();
        }
        if keeps_grid {
            self.design.findings.grid = std::mem::take(&mut old.findings.grid);
            self.design.findings.cells = std::mem::take(&mut old.findings.cells);
        }
    }

    pub(super) fn hear(&mut self, kind: JobKind, number: u32, reply: Reply) {
        if number != self.design.number && kind != JobKind::Grid {
            return;
        }
        let findings = &mut self.design.findings;
        match reply {
            Reply::Progress(count) => self.hear_of_delay(kind, Ok(count)),
            Reply::Failed(why) => self.hear_of_delay(kind, Err(why)),
            Reply::Early(sure) => findings.early = sure,
            Reply::Checked(report, milliseconds) => {
                self.design.playback.borrow_mut().learn(&report);
                findings.check = Progress::Done((report, milliseconds));
                if !self.transport.is_running() {
                    self.transport.redraw();
                }
            }
            Reply::Odds(odds) => findings.odds = Progress::Done(odds),
            Reply::Suggestion(suggestion) => findings.suggestion = Progress::Done(suggestion),
            Reply::ClosingTime(time) => findings.closing_time = Progress::Done(time),
            Reply::Cells(cells, is_last) => {
                findings.cells.extend(cells);
                findings.grid = if is_last { Progress::Done(()) } else { Progress::Working(0) };
            }
            Reply::Scenario(text) => match Scenario::from_toml(&text) {
                Ok(scenario) => self.take_variant(scenario),
                Err(problem) => self.complain(problem),
            },
        }
    }

    fn hear_of_delay(&mut self, kind: JobKind, news: Result<usize, String>) {
        fn progress<T>(news: Result<usize, String>) -> Progress<T> {
            news.map_or_else(Progress::Failed, Progress::Working)
        }
        let findings = &mut self.design.findings;
        match kind {
            JobKind::Check => findings.check = progress(news),
            JobKind::Odds => findings.odds = progress(news),
            JobKind::Suggestion => findings.suggestion = progress(news),
            JobKind::ClosingTime => findings.closing_time = progress(news),
            JobKind::Grid => findings.grid = progress(news),
            JobKind::Speeds => news.err().into_iter().for_each(|why| self.complain(why)),
        }
    }
}
