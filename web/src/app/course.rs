//! A student's way through a lesson.

use trackside_core::lesson::{Attempt, Lesson, Mark, Stage};

use super::design::OpenDesign;
use super::message::Study;
use super::state::{App, Course};

impl App {
    pub(super) fn study(&mut self, study: Study) {
        self.course = match (study, self.course.take()) {
            (Study::Start, _) => Lesson::of(self.design.model()).map(|lesson| Course {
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
            Some(Ok(Some(scenario))) if self.open(OpenDesign::open(&scenario)) => {
                self.show_address(true)
            }
            Some(Err(problem)) => self.complain(problem),
            _ => {}
        }
    }

    pub(super) fn judge_lesson(&mut self) {
        let is_stale = self.is_stale();
        let Some(course) = self.course.as_mut().filter(|_| !is_stale) else { return };
        let (playback, report) = (&*self.design.playback(), self.design.report());
        let attempt = Attempt { playback, report, shown: self.design.shown.as_deref() };
        if let Some(stage) = course.stage().filter(|_| course.mark != Mark::Done) {
            course.mark = stage.judge(&self.design.scenario, &attempt);
        }
    }
}
