//! Clicks and drags on the picture, and what the model's tools make of them.

use trackside_core::Player;
use trackside_core::checker::Diagnostic;
use trackside_core::diagram::Change;
use trackside_core::playback::{self, Action, Edit};
use trackside_core::scene::{Point, Scene};

use super::message::{self, Play};
use super::state::{App, TypedPart};
use crate::browser;
use crate::canvas::{Gesture, Grip};

impl App {
    pub(super) fn gesture(&mut self, gesture: Gesture) {
        match gesture {
            Gesture::Click(_) if self.edits_picture() => {}
            Gesture::Click(point) => self.click(point),
            Gesture::Edit(point) => self.use_tool(&playback::Gesture::Click(point)),
            Gesture::Drag(from, to) => self.use_tool(&playback::Gesture::Drag(from, to)),
        }
    }

    fn click(&mut self, point: Point) {
        let player = self.design.player();
        let Some(target) = player.scene().target_at(point).cloned() else { return };
        let possible = target.steps.iter().find(|step| player.can_take(step));
        // Trying a refused step gives the reason.
        let step = possible.or_else(|| {
            let choices = player.choices();
            target.steps.iter().find(|step| choices.iter().any(|choice| choice.step == **step))
        });
        drop(player);
        match step {
            Some(step) => self.play(Play::Take(step.clone())),
            None => self.transport.refusal = Some(format!("{} has nothing to do now", target.name)),
        }
    }

    pub(super) fn use_tool(&mut self, gesture: &playback::Gesture) {
        let player = self.design.player();
        let action =
            player.tools().map(|it| it.edit(player.scene(), &self.design.pending, gesture));
        drop(player);
        match action {
            Some(Ok(Some(action))) => self.act(action),
            Some(Err(mistake)) => self.transport.refusal = Some(mistake.sentences()),
            _ => {}
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        self.design.pending.clear();
        match action {
            Action::Pending(pending) => self.design.pending = pending,
            Action::Edit(edit) => self.apply(edit),
            Action::PickOut(nodes) if nodes == self.design.picked => self.pick_out(Vec::new()),
            Action::PickOut(nodes) => self.pick_out(nodes),
            Action::Tell(words) => self.use_tool(&playback::Gesture::Text(words, String::new())),
            Action::Open(name, text) => self.open_files(vec![(name, text.into_bytes().into())]),
            _ => {}
        }
        self.transport.pause();
        self.transport.redraw();
    }

    pub(super) fn pick_out(&mut self, nodes: Vec<usize>) {
        if nodes != self.design.picked {
            self.design.player.borrow_mut().pick_out(&nodes);
            self.design.picked = nodes;
            self.transport.redraw();
        }
    }

    /// A stroke that would spoil another setting is refused, since a drawing has no draft to show.
    pub(super) fn draw(&mut self, sheet: usize, changes: &[Change]) {
        let changed = self.design.player().drawable().map(|it| it.changed(sheet, changes));
        let checked = changed.transpose().and_then(|changed| {
            let mut scenario = self.design.scenario.clone();
            changed.iter().try_for_each(|(setting, text, _)| scenario.change(setting, text))?;
            scenario.build_to_edit().map_err(|mistake| match mistake.setting() {
                Some(other) => Diagnostic::new(format!(
                    "Change the setting “{other}” first. {}",
                    mistake.sentences()
                )),
                None => mistake,
            })?;
            Ok(changed)
        });
        match checked {
            Ok(Some((setting, text, news))) if self.rewrite(setting, text.clone()) => {
                self.design.news = news
            }
            Err(mistake) => self.transport.refusal = Some(mistake.sentences()),
            _ => {}
        }
        self.transport.redraw();
    }

    /// A part of a setting takes effect as the whole does, after a pause.
    pub(super) fn type_in_part(&mut self, label: String, text: String) {
        let goes_on = self.typed_in(&label).is_some();
        if !goes_on {
            self.finish_typing();
        }
        let (player, gesture) =
            (self.design.player(), playback::Gesture::Text(label.clone(), text.clone()));
        let action = player.tools().map(|it| it.edit(player.scene(), "", &gesture));
        drop(player);
        match action {
            Some(Ok(Some(Action::Edit(Edit { setting, text: whole, .. })))) => {
                let Some(setting) =
                    self.setting_named(&setting).filter(|name| goes_on || self.spares_drafts(name))
                else {
                    return;
                };
                self.edit(message::Edit::Type(setting, whole.clone()));
                self.typed_part = Some(TypedPart { label, text, whole });
            }
            Some(Err(mistake)) => self.complain(mistake),
            _ => {}
        }
    }

    fn setting_named(&self, name: &str) -> Option<&'static str> {
        self.design.scenario.model().all_settings().map(|each| each.name).find(|it| *it == name)
    }

    fn apply(&mut self, Edit { setting, text, run, news, .. }: Edit) {
        let Some(setting) = self.setting_named(&setting) else { return };
        if !self.rewrite(setting, text) {
            return;
        }
        self.design.news = news;
        if let Some(run) = run {
            self.replace_run(&run.steps, run.loop_from);
            self.play(Play::Seek(run.at));
            browser::reveal("stage");
        }
    }
}

/// What a point answers to. In the middle of a step, things are where `shown` has them. While the
/// picture is being edited, `pending` is what is half done.
pub fn grip(player: &dyn Player, shown: &Scene, pending: Option<&str>, point: Point) -> Grip {
    let Some(pending) = pending else {
        return shown.target_at(point).map_or(Grip::Nothing, |_| Grip::Click);
    };
    match player.tools().and_then(|tools| tools.grip(shown, pending, point)) {
        Some(playback::Grip::Drag) => Grip::Drag,
        Some(_) => Grip::Edit,
        None => Grip::Nothing,
    }
}
