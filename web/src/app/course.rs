//! A student's way through a lesson.

use trackside_core::lesson::{Attempt, Lesson, Mark, Stage};

use super::App;

pub enum Study {
    Start,
    Next,
    Close,
}

pub struct Course {
    pub lesson: Lesson,
    /// The index of the stage. One past the last is the end.
    pub at: usize,
    /// Once done, a stage stays done.
    pub mark: Mark,
}

impl Course {
    pub fn stage(&self) -> Option<&Stage> {
        self.lesson.stages.get(self.at)
    }
}

impl App {
    pub(super) fn study(&mut self, study: Study) {
        self.course = match (study, self.course.take()) {
            (Study::Start, _) => Lesson::of(self.desk.model()).map(|lesson| Course {
                lesson,
                at: 0,
                mark: Mark::Open,
            }),
            (Study::Next, Some(course)) => {
                Some(Course { at: course.at + 1, mark: Mark::Open, ..course })
            }
            _ => None,
        };
        match self.course.as_ref().and_then(Course::stage).map(Stage::scenario) {
            Some(Ok(Some(scenario))) if self.open(&scenario) => self.settle(),
            Some(Err(problem)) => self.complain(problem),
            _ => {}
        }
    }

    pub(super) fn judge_lesson(&mut self) {
        let Some(course) = &mut self.course else { return };
        let (playback, report) = (&*self.desk.playback(), self.desk.report());
        let attempt = Attempt { playback, report, shown: self.desk.shown.as_deref() };
        if let Some(stage) = course.stage().filter(|_| course.mark != Mark::Done) {
            course.mark = stage.judge(&self.desk.scenario, &attempt);
        }
    }
}
