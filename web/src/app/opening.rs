//! Putting another design in the place of the open one.

use serde_bytes::ByteBuf;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Diagnostic, Result};
use trackside_core::{Player, Scenario};

use super::design::{OpenDesign, Saved};
use super::message::{Msg, Tab, Work};
use super::state::{App, Banner, Opening, Source};
use crate::storage::{SavedDesign, fingerprint};
use crate::worker::{self, Job, Reply, WorkerHandle};

/// Reading more bytes than this would hold up the page.
const BIG: usize = 200_000;

impl App {
    /// Returns whether it could be opened. If not, what was there stays.
    pub(super) fn open(&mut self, design: Result<OpenDesign>) -> bool {
        self.opening = None;
        let refuse = |mistake| self.banner = Some(Banner::Error(mistake));
        let Ok(mut design) = design.map_err(refuse) else { return false };
        self.finish_work();
        self.swap_history(&mut design);
        // A blank sheet is there to be drawn on, and its author comes back to go on.
        let is_own = design.saved.as_ref().is_some_and(|it| it.content.is_some())
            && design.player().length() == 0;
        let is_blank =
            |player: &dyn Player| player.choices().is_empty() && player.sheet(0).nodes.len() <= 1;
        self.is_editing = design
            .player()
            .drawable()
            .is_some_and(|it| it.is_own() && (is_own || is_blank(&*design.player())));
        (self.new_claim.replaces, self.opened) = (None, self.opened + 1);
        self.switch_to(design);
        self.save_if_new();
        self.remember_place();
        true
    }

    /// Undo still works on a design that is opened again, unless another tab has changed it.
    fn swap_history(&mut self, next: &mut OpenDesign) {
        if let Some(saved) = &self.design.saved {
            let history = std::mem::take(&mut self.design.history);
            self.histories.insert(saved.id.clone(), (self.design.content(), history));
        }
        let kept = next.saved.as_ref().and_then(|saved| self.histories.remove(&saved.id));
        if let Some((_, history)) = kept.filter(|(content, _)| *content == next.content()) {
            next.history = history;
        }
    }

    /// Opens a scenario, as `dress` makes it. A run that cannot be played is left out.
    fn open_as(
        &mut self,
        scenario: &Scenario,
        dress: impl FnOnce(&Self, OpenDesign) -> OpenDesign,
    ) -> bool {
        self.finish_work();
        let mut lost_run = None;
        let design = OpenDesign::open(scenario).or_else(|mistake| {
            lost_run = Some(mistake);
            OpenDesign::open(&scenario.design())
        });
        let is_open = self.open(design.map(|design| dress(self, design)));
        if let Some(mistake) = lost_run.filter(|_| is_open) {
            let news = format!("The design is open, but its run cannot be played: {mistake}");
            self.banner = Some(Banner::Error(Diagnostic::new(news)));
        }
        is_open
    }

    pub(super) fn open_files(&mut self, files: Vec<(String, ByteBuf)>) {
        let names: Vec<_> = files.iter().map(|file| file.0.as_str()).collect();
        let source = Source::Files(names.join(", "));
        if self.read(source, files) {
            self.has_arrived = true;
            self.show_address(true);
        }
    }

    pub(super) fn open_saved(&mut self, saved: &SavedDesign) -> bool {
        let file = (saved.name.clone(), saved.scenario.as_bytes().to_vec().into());
        self.read(Source::Saved(saved.clone()), vec![file])
    }

    /// Returns false if it is known by now that they cannot be opened.
    fn read(&mut self, source: Source, files: Vec<(String, ByteBuf)>) -> bool {
        if files.iter().map(|file| file.1.len()).sum::<usize>() < BIG {
            return self.open_read(&source, worker::read(&files));
        }
        self.banner = Some(Banner::News(format!("Opening {}…", files[0].0)));
        let mut _worker = WorkerHandle::default();
        _worker.start(&Job::Open(files), self.sender.callback(|it| Msg::Work(Work::Parsed(it))));
        self.opening = Some(Opening { source, pushes: false, _worker });
        true
    }

    pub(super) fn finish_opening(&mut self, reply: Reply) {
        let Some(Opening { source, pushes, .. }) = self.opening.take() else { return };
        let read = match (reply, &source) {
            (Reply::Opened(read), _) => {
                read.and_then(|(scenario, notices)| Ok((scenario.receive(DESIGNS)?, notices)))
            }
            // What is saved must open even where no worker can start.
            (_, Source::Saved(saved)) => {
                Scenario::read(&saved.scenario, DESIGNS).map(|it| (it, Vec::new()))
            }
            (Reply::Failed(why), _) => Err(Diagnostic::new(why)),
            _ => return,
        };
        if self.open_read(&source, read) {
            self.show_address(pushes);
        }
    }

    fn open_read(&mut self, source: &Source, read: Result<(Scenario, Vec<String>)>) -> bool {
        match (source, read) {
            (Source::Files(name), Ok((scenario, notices))) => {
                self.open_as(&scenario, |app, mut design| {
                    let steps = scenario.run.iter().flat_map(|run| &run.steps);
                    let origin = fingerprint(
                        [name, &design.settings, &scenario.about].into_iter().chain(steps),
                    );
                    design.file_notices.extend(notices);
                    let known = app.find_like(&design, |other| other.origin == origin);
                    let new = || Saved::new(app.library.free_name(design.model(), name), origin);
                    let saved = known.unwrap_or_else(new);
                    design.kept_as(saved)
                })
            }
            (Source::Saved(saved), Ok((scenario, _))) => self.open_as(&scenario, |_, design| {
                design.kept_as(Saved::of(saved)).with_drafts(&saved.drafts)
            }),
            (Source::Files(_), Err(mistake)) => self.open(Err(mistake)),
            (Source::Saved(saved), Err(mistake)) => {
                let cause = format!("“{}” cannot be opened: {}", saved.name, mistake.sentences());
                self.open(Err(Diagnostic::new(cause).with_hint("My designs can still export it.")))
            }
        }
    }

    /// A link that `is_own` was put in this tab's address bar by Share.
    pub(super) fn open_link(&mut self, scenario: &Scenario, is_own: bool) -> bool {
        self.open_as(scenario, |app, design| {
            if is_own && design.preset.is_some() {
                return design;
            }
            let origin = fingerprint(["link", &design.content()]);
            let name = format!("{} (link)", design.title.trim_end_matches(" (link)"));
            let saved = app
                .find_like(&design, |other| other.origin == origin)
                .or_else(|| {
                    Some(Saved { is_borrowed: !is_own, ..app.find_like(&design, |_| true)? })
                })
                .unwrap_or_else(|| {
                    Saved::new(app.library.free_name(design.model(), &name), origin)
                });
            design.kept_as(saved)
        })
    }

    pub(super) fn switch_to(&mut self, design: OpenDesign) {
        let design = OpenDesign { number: self.design.number + 1, ..design };
        let mut old = std::mem::replace(&mut self.design, design);
        let is_same_model = old.number > 0 && old.model() == self.design.model();
        if is_same_model {
            self.keep_answers(&mut old);
        } else {
            (self.course, self.part) = (self.stored_course(), Some(0));
        }
        if !is_same_model || (matches!(self.tab, Tab::View(_)) && self.view().is_none()) {
            let first_chart = self.design.views.iter().find(|view| view.chart.is_some());
            self.tab = first_chart.map_or(Tab::Log, |view| Tab::View(view.name));
        }
        self.fit_picture();
        (self.banner, self.transport.refusal) = (None, None);
        self.transport.pause();
        self.transport.redraw();
    }
}
