//! Putting another design in the place of the open one.

use trackside_core::import::Opened;
use trackside_core::{Problem, Result, Scenario};

use super::design::{OpenDesign, Saved};
use super::state::{App, Banner};
use super::tab::Tab;
use crate::storage::{SavedDesign, fingerprint};

impl App {
    /// Returns whether it could be opened. If not, what was there stays.
    pub(super) fn open(&mut self, design: Result<OpenDesign>) -> bool {
        let Ok(design) = design.map_err(|problem| self.complain(problem)) else { return false };
        self.finish_work();
        self.switch_to(design);
        self.save_if_new();
        self.remember_place();
        true
    }

    pub(super) fn open_saved(&mut self, saved: &SavedDesign) -> bool {
        let mut lost_run = None;
        let design = Scenario::from_toml(&saved.scenario).and_then(|scenario| {
            OpenDesign::open(&scenario).or_else(|problem| {
                lost_run = Some(problem);
                OpenDesign::open(&scenario.design())
            })
        });
        let design =
            design.map(|design| design.kept_as(Saved::of(saved)).with_drafts(&saved.drafts));
        let is_open = self.open(design.map_err(|problem| {
            let name = &saved.name;
            Problem::new(format!(
                "“{name}” cannot be opened: {problem} My designs can still export it."
            ))
        }));
        if let Some(problem) = lost_run.filter(|_| is_open) {
            self.banner = Some(Banner::News(format!("The stored run cannot be played: {problem}")));
        }
        is_open
    }

    pub(super) fn open_file(&mut self, name: &str, (scenario, notices): Opened) {
        self.finish_work();
        let design = OpenDesign::open(&scenario).map(|mut design| {
            let steps = scenario.run.iter().flat_map(|run| &run.steps).map(String::as_str);
            let origin =
                fingerprint([name, &design.settings, &scenario.about].into_iter().chain(steps));
            design.file_notices.extend(notices);
            let known = self.find_like(&design, |other| other.origin == origin);
            let new = || Saved::new(self.library.free_name(design.model(), name), origin);
            let saved = known.unwrap_or_else(new);
            design.kept_as(saved)
        });
        if self.open(design.map_err(|problem| Problem::new(format!("{name}: {problem}")))) {
            self.has_arrived = true;
            self.show_address(true);
        }
    }

    /// A link that `is_own` was put in this tab's address bar by Share.
    pub(super) fn open_link(&mut self, scenario: &Scenario, is_own: bool) -> bool {
        let design = OpenDesign::open(scenario).map(|design| {
            if is_own && design.preset.is_some() {
                return design;
            }
            let origin = fingerprint(["link", &design.content()]);
            let name = format!("{} (link)", design.title.trim_end_matches(" (link)"));
            let saved = self
                .find_like(&design, |other| other.origin == origin)
                .or_else(|| {
                    Some(Saved { is_borrowed: !is_own, ..self.find_like(&design, |_| true)? })
                })
                .unwrap_or_else(|| {
                    Saved::new(self.library.free_name(design.model(), &name), origin)
                });
            design.kept_as(saved)
        });
        self.open(design)
    }

    pub(super) fn switch_to(&mut self, design: OpenDesign) {
        let design = OpenDesign { number: self.design.number + 1, ..design };
        let mut old = std::mem::replace(&mut self.design, design);
        self.hand_over(&mut old);
        if old.model() != self.design.model() {
            (self.course, self.route) = (None, Some(0));
        }
        if !Tab::of(&self.design).contains(&self.tab) {
            self.tab = Tab::Log;
        }
        (self.banner, self.transport.refusal) = (None, None);
        self.transport.pause();
        self.transport.redraw();
    }
}
