//! A student's way through a lesson.

use trackside_core::lessons::{Attempt, Lesson, Mark};

use super::design::OpenDesign;
use super::message::Study;
use super::state::{App, Course};

/// Holds the index of the stage, and after it [`DONE`] if that is done.
const SLOT: &str = "stage";
const DONE: &str = " done";

impl App {
    pub(super) fn study(&mut self, study: Study) {
        let at = self.course.as_ref().map_or(0, |course| course.at);
        self.course = match study {
            Study::Start => self.course_at(0, Mark::Open),
            Study::Previous => self.course_at(at.saturating_sub(1), Mark::Open),
            Study::Next => self.course_at(at + 1, Mark::Open),
            Study::Close => None,
        };
        self.store_course();
        let (Some(course), model) = (&self.course, self.design.scenario.model()) else { return };
        // A stage without a start of its own goes on from the one before.
        let reach = if matches!(study, Study::Previous) { usize::MAX } else { 1 };
        let stages = course.lesson.stages.get(..=course.at).unwrap_or_default();
        let start =
            stages.iter().rev().take(reach).find_map(|stage| stage.start(model).transpose());
        if start.is_some_and(|start| self.open(start.and_then(|it| OpenDesign::open(&it)))) {
            self.show_address(true);
        }
    }

    fn course_at(&self, at: usize, mark: Mark) -> Option<Course> {
        let lesson = Lesson::about(self.design.scenario.model()).ok()??;
        Some(Course { at: at.min(lesson.stages.len()), lesson, mark })
    }

    /// Where the lesson of the open model was left.
    pub(super) fn stored_course(&self) -> Option<Course> {
        let place = self.places.get(self.design.model(), SLOT)?;
        let mark = if place.ends_with(DONE) { Mark::Done } else { Mark::Open };
        self.course_at(place.trim_end_matches(DONE).parse().ok()?, mark)
    }

    fn store_course(&mut self) {
        let place = |course: &Course| {
            format!("{}{}", course.at, if course.mark == Mark::Done { DONE } else { "" })
        };
        self.places.put(
            self.design.model(),
            SLOT,
            &self.course.as_ref().map(place).unwrap_or_default(),
        );
    }

    pub(super) fn judge_lesson(&mut self) {
        let is_stale = self.is_stale();
        let Some(course) = self.course.as_mut().filter(|it| !is_stale && it.mark != Mark::Done)
        else {
            return;
        };
        let (design, player) = (&self.design, self.design.player());
        let attempt = Attempt::new(
            &design.scenario,
            &*player,
            design.findings.report(),
            design.shown.as_deref(),
        );
        course.mark =
            course.stage().map_or(Mark::Open, |it| it.judge(design.scenario.model(), &attempt));
        drop(player);
        if course.mark == Mark::Done {
            self.store_course();
        }
    }
}
