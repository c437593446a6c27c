//! A student's way through a lesson.

use trackside_core::lessons::{Attempt, Lesson, Mark};

use super::design::OpenDesign;
use super::message::Study;
use super::state::{App, Course};

impl App {
    pub(super) fn study(&mut self, study: Study) {
        let model = self.design.scenario.model();
        self.course = match (study, self.course.take()) {
            (Study::Start, _) => Lesson::about(model).ok().flatten().map(|lesson| Course {
                lesson,
                at: 0,
                mark: Mark::Open,
            }),
            (Study::Next, Some(course)) => {
                Some(Course { at: course.at + 1, mark: Mark::Open, ..course })
            }
            _ => None,
        };
        match self.course.as_ref().and_then(Course::stage).map(|stage| stage.start(model)) {
            Some(Ok(Some(scenario))) if self.open(OpenDesign::open(&scenario)) => {
                self.show_address(true)
            }
            Some(Err(mistake)) => self.complain(mistake),
            _ => {}
        }
    }

    pub(super) fn judge_lesson(&mut self) {
        let is_stale = self.is_stale();
        let Some(course) = self.course.as_mut().filter(|_| !is_stale) else { return };
        let (design, player) = (&self.design, self.design.player());
        let attempt = Attempt::new(
            &design.scenario,
            &*player,
            design.findings.report(),
            design.shown.as_deref(),
        );
        if let Some(stage) = course.stage().filter(|_| course.mark != Mark::Done) {
            course.mark = stage.judge(design.scenario.model(), &attempt);
        }
    }
}
