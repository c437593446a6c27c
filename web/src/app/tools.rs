//! Clicks and drags on the picture, and what the model's tools make of them.

use trackside_core::Player;
use trackside_core::playback::{self, Action, Edit};
use trackside_core::scene::{Point, Scene};

use super::message::Play;
use super::state::App;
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
            _ => {}
        }
        self.transport.pause();
        self.transport.redraw();
    }

    fn apply(&mut self, Edit { setting, text, run, news, .. }: Edit) {
        let mut names = self.design.scenario.model().all_settings().map(|each| each.name);
        let Some(setting) = names.find(|name| *name == setting) else { return };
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
