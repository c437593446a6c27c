//! What the page asks of its workers, and what it does with their replies.

use trackside_core::Scenario;
use trackside_core::playback::Trial;

use super::{App, Desk, Msg, Progress};
use crate::views::Tab;
use crate::worker::{Helper, Reply, Task};

/// Each has its own worker, so that none waits for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errand {
    Check,
    Odds,
    Suggestion,
    ClosingTime,
    Grid,
    Speeds,
}

pub enum Ask {
    CheckAgain,
    Odds,
    /// The number of runs for the odds.
    Runs(usize),
    SuggestRules,
    /// The run for a cell of the grid.
    Speeds([u8; 2]),
}

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        let findings = &mut self.desk.findings;
        match ask {
            Ask::CheckAgain => findings.check = Progress::NotAsked,
            Ask::Runs(runs) => self.runs = runs,
            Ask::Odds => {
                findings.odds = Progress::Working(0);
                self.send(
                    Errand::Odds,
                    Task::Odds(Trial { runs: self.runs, steps: Trial::STEPS, seed: 1 }),
                );
            }
            Ask::SuggestRules => {
                findings.suggestion = Progress::Working(0);
                self.send(Errand::Suggestion, Task::SuggestRules);
            }
            Ask::Speeds(speeds) => self.send(Errand::Speeds, Task::Speeds(speeds)),
        }
    }

    /// Starts whatever is on show and has not been asked for.
    pub(super) fn send_errands(&mut self) {
        fn is_due<T>(progress: &mut Progress<T>) -> bool {
            let is_due = matches!(progress, Progress::NotAsked);
            if is_due {
                *progress = Progress::Working(0);
            }
            is_due
        }
        if is_due(&mut self.desk.findings.check) {
            self.send(Errand::Check, Task::Check);
        }
        if self.tab == Tab::Timing && is_due(&mut self.desk.findings.closing_time) {
            self.send(Errand::ClosingTime, Task::ClosingTime);
        }
        if self.tab == Tab::Speeds && is_due(&mut self.desk.findings.grid) {
            self.send(Errand::Grid, Task::SpeedGrid);
        }
    }

    fn send(&mut self, errand: Errand, task: Task) {
        let number = self.desk.number;
        let on_reply = self.link.callback(move |reply| Msg::Heard(errand, number, reply));
        self.helpers[errand as usize].start(&self.desk.scenario, task, on_reply);
    }

    /// Drops the errands about the old design. Its grid stays if only the speeds have changed.
    pub(super) fn hand_over(&mut self, old: &mut Desk) {
        let mut alike = old.scenario.clone();
        let keeps_grid = alike.set("speeds", &self.desk.scenario.get("speeds")).is_ok()
            && alike.has_design_of(&self.desk.scenario)
            && alike.get("speeds").split(' ').skip(2).eq(old
                .scenario
                .get("speeds")
                .split(' ')
                .skip(2));
        let stale = [Errand::Odds, Errand::Suggestion, Errand::ClosingTime, Errand::Speeds];
        for errand in stale.into_iter().chain((!keeps_grid).then_some(Errand::Grid)) {
            self.helpers[errand as usize] = Helper::default();
        }
        if keeps_grid {
            self.desk.findings.grid = std::mem::take(&mut old.findings.grid);
            self.desk.findings.cells = std::mem::take(&mut old.findings.cells);
        }
    }

    pub(super) fn hear(&mut self, errand: Errand, number: u32, reply: Reply) {
        if number != self.desk.number && errand != Errand::Grid {
            return;
        }
        let findings = &mut self.desk.findings;
        match reply {
            Reply::Progress(count) => self.hear_of_delay(errand, Ok(count)),
            Reply::Failed(why) => self.hear_of_delay(errand, Err(why)),
            Reply::Early(sure) => findings.early = sure,
            Reply::Checked(report, milliseconds) => {
                self.desk.playback.borrow_mut().learn(&report);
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
                Ok(scenario) => self.open_variant(scenario),
                Err(problem) => self.complain(problem),
            },
        }
    }

    fn hear_of_delay(&mut self, errand: Errand, news: Result<usize, String>) {
        fn progress<T>(news: Result<usize, String>) -> Progress<T> {
            news.map_or_else(Progress::Failed, Progress::Working)
        }
        let findings = &mut self.desk.findings;
        match errand {
            Errand::Check => findings.check = progress(news),
            Errand::Odds => findings.odds = progress(news),
            Errand::Suggestion => findings.suggestion = progress(news),
            Errand::ClosingTime => findings.closing_time = progress(news),
            Errand::Grid => findings.grid = progress(news),
            Errand::Speeds => news.err().into_iter().for_each(|why| self.complain(why)),
        }
    }
}
