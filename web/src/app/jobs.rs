//! What the page asks of its workers, and what it does with their replies.

use trackside_core::playback::{Action, Answer, Trial};
use yew::Callback;

use super::design::OpenDesign;
use super::findings::{Asked, Progress};
use super::message::{Ask, Edit, JobKind, Msg};
use super::state::App;
use crate::worker::{Job, Reply, Task};

impl App {
    pub(super) fn ask(&mut self, ask: Ask) {
        match ask {
            Ask::CheckAgain => self.design.findings.check = Progress::NotAsked,
            Ask::Runs(runs) => self.runs = runs,
            Ask::Odds => {
                let trial = Trial { runs: self.runs, steps: Trial::STEPS, seed: 1 };
                let (job, on_reply) = self.job(JobKind::Odds, Task::Odds(trial));
                self.design.findings.odds = Progress::Working(0);
                self.design.findings.odds_worker.start(&job, on_reply);
            }
            Ask::Question(question) => self.put(question, None),
        }
    }

    /// Starts whatever is on show and has not been asked for.
    pub(super) fn start_due_jobs(&mut self) {
        if matches!(self.design.findings.check, Progress::NotAsked) {
            self.design.findings.check = Progress::Working(0);
            let (job, on_reply) = self.job(JobKind::Check, Task::Check);
            self.checker.start(&job, on_reply);
        }
        if let Some(analysis) = self.view().and_then(|view| view.analysis.clone())
            && !self.design.findings.answers.contains_key(analysis.question)
        {
            self.put(analysis.question.to_owned(), analysis.depends_on);
        }
    }

    fn put(&mut self, question: String, depends_on: Option<String>) {
        let (job, on_reply) =
            self.job(JobKind::Question(question.clone()), Task::Analyse(question.clone()));
        let mut asked = Asked { depends_on, ..Asked::default() };
        asked.worker.start(&job, on_reply);
        self.design.findings.answers.insert(question, asked);
    }

    fn job(&self, kind: JobKind, task: Task) -> (Job, Callback<Reply>) {
        let number = self.design.number;
        let on_reply = self.sender.callback(move |reply| Msg::Heard(kind.clone(), number, reply));
        (Job::About(self.design.scenario.send(), task), on_reply)
    }

    /// Keeps the answers about the old design that are true of the open one too.
    pub(super) fn keep_answers(&mut self, old: &mut OpenDesign) {
        for analysis in self.design.views.iter().filter_map(|view| view.analysis.as_ref()) {
            let kept = old.findings.answers.remove_entry(analysis.question).filter(|(_, asked)| {
                asked.depends_on.is_some() && asked.depends_on == analysis.depends_on
            });
            self.design.findings.answers.extend(kept);
        }
    }

    pub(super) fn hear(&mut self, kind: JobKind, number: u32, reply: Reply) {
        let findings = &mut self.design.findings;
        match (kind, reply) {
            (JobKind::Question(question), reply) => self.hear_answer(&question, reply),
            _ if number != self.design.number => {}
            (JobKind::Check, Reply::Progress(states)) => findings.check = Progress::Working(states),
            (JobKind::Check, Reply::Failed(why)) => findings.check = Progress::Failed(why),
            (JobKind::Odds, Reply::Progress(runs)) => findings.odds = Progress::Working(runs),
            (JobKind::Odds, Reply::Failed(why)) => findings.odds = Progress::Failed(why),
            (_, Reply::Odds(odds)) => findings.odds = Progress::Done(odds),
            (_, Reply::Early(sure)) => findings.early = sure,
            (_, Reply::Checked(report, milliseconds)) => {
                self.design.player.borrow_mut().learn(&report);
                findings.check = Progress::Done((report, milliseconds));
                if !self.transport.is_running() {
                    self.transport.redraw();
                }
            }
            _ => {}
        }
    }

    fn hear_answer(&mut self, question: &str, reply: Reply) {
        let answers = &mut self.design.findings.answers;
        let Some(asked) = answers.get_mut(question) else { return };
        match reply {
            Reply::SoFar(widgets) | Reply::Answered(Answer::Panel(widgets)) => {
                asked.widgets = widgets;
            }
            Reply::Answered(Answer::Edit(edit)) => {
                answers.remove(question);
                self.edit(Edit::Act(Action::Edit(edit)));
            }
            Reply::Answered(Answer::Act(action)) => {
                answers.remove(question);
                self.edit(Edit::Act(action));
            }
            Reply::Failed(why) => {
                asked.failure = Some(why.clone());
                if self
                    .design
                    .views
                    .iter()
                    .flat_map(|view| &view.analysis)
                    .all(|it| it.question != question)
                {
                    self.complain(why);
                }
            }
            _ => {}
        }
    }
}
