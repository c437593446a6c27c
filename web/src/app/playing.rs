//! Stepping, running and showing traces.

use gloo_timers::callback::Timeout;

use super::message::{Msg, Play};
use super::state::App;
use crate::browser;
use crate::storage::Pane;

/// The most seconds that a step takes when someone is waiting for its end.
const BRISK: f64 = 1.0;
/// A longer trace is shown from this many steps before its end or its loop.
const SHOWN_STEPS: usize = 40;
/// Steps that take no time are run in bunches of up to this many.
const INSTANT_STEPS: usize = 50;

impl App {
    pub(super) fn play(&mut self, play: Play) {
        let was_running = self.transport.is_running();
        (self.transport.refusal, self.design.news) = (None, None);
        if !matches!(play, Play::Tick | Play::Speed(_) | Play::Seed(_)) {
            self.transport.pause();
        }
        match play {
            Play::Reset => self.replace_run(&[], None),
            Play::Back => {
                let position = self.design.player().position();
                self.seek(position.saturating_sub(1));
            }
            Play::Step => {
                self.forward();
                self.glide_briskly();
            }
            Play::RunOrPause if was_running => self.transport.redraw(),
            Play::Tick if !was_running => {}
            Play::RunOrPause | Play::Tick => self.tick(),
            Play::Seek(position) => self.seek(position),
            Play::Take(step) => {
                // A run that is chosen from the start is the student's own.
                let is_at_start = self.design.player().position() == 0;
                self.design.shown.take_if(|_| is_at_start);
                self.transport.refusal = self.design.player.borrow_mut().take(&step).err();
                self.design.shown_length = None;
                self.glide_briskly();
            }
            Play::Line(setting, line) => {
                let step =
                    self.design.player().step_on_line(setting, line).filter(|_| !self.is_stale());
                match step {
                    Some(step) => self.play(Play::Take(step)),
                    None => {
                        self.transport.refusal =
                            Some(format!("Line {line} has no step to take now"))
                    }
                }
            }
            Play::Go(point) => {
                let Some((from, steps)) = self.design.player().way_to(point) else { return };
                self.seek(from);
                steps.into_iter().for_each(|step| self.play(Play::Take(step)));
            }
            Play::Show(property) => {
                self.cue(property);
                self.preferences.panes.reveal(Pane::Track);
                self.transport.is_showing = true;
                self.is_editing &= self.design.player().drawable().is_some_and(|it| it.shows_run());
                self.pick_out(Vec::new());
                self.tick_after(400.0);
                browser::reveal("stage");
            }
            Play::Cue(property) => self.cue(property),
            Play::Speed(speed) => self.transport.speed = speed,
            Play::Seed(seed) => self.design.seed = seed,
            Play::Rerun(seed) => {
                self.design.seed = seed;
                self.replace_run(&[], None);
                self.tick();
            }
        }
        self.save_soon();
    }

    fn seek(&mut self, position: usize) {
        self.design.player.borrow_mut().seek(position);
        self.transport.redraw();
    }

    pub(super) fn replace_run(&mut self, steps: &[String], loop_from: Option<usize>) {
        let loaded = self.design.player.borrow_mut().load(steps, loop_from);
        loaded.unwrap_or_else(|mistake| self.complain(mistake));
        self.design.shown = None;
        self.transport.redraw();
    }

    fn forward(&mut self) -> bool {
        let has_moved = self.design.player.borrow_mut().forward(self.design.seed.into());
        if !has_moved {
            self.transport.refusal = Some("The run has ended".to_owned());
        }
        has_moved
    }

    fn glide_briskly(&mut self) {
        if self.transport.refusal.is_none() {
            self.transport
                .glide(1000.0 * self.design.player().pace().min(BRISK) / self.transport.speed);
        }
    }

    fn cue(&mut self, property: String) {
        let Some(finding) = self.design.findings.of(&property) else {
            return;
        };
        let steps: Vec<String> =
            finding.trace.iter().flatten().map(|told| told.step.clone()).collect();
        let loop_from = finding.loop_from;
        let steps = self.design.player().staged(&property, &steps, loop_from);
        self.replace_run(&steps, loop_from);
        self.seek(loop_from.unwrap_or(steps.len()).saturating_sub(SHOWN_STEPS));
        (self.design.shown, self.design.shown_length) = (Some(property), Some(steps.len()));
    }

    /// How many steps of a trace that is being shown are still to play.
    fn left_to_show(&self) -> Option<usize> {
        let player = self.design.player();
        let has_end = self.transport.is_showing && player.loop_from().is_none();
        has_end.then(|| player.length() - player.position())
    }

    fn tick(&mut self) {
        let mut seconds = None;
        for _ in 0..INSTANT_STEPS {
            if seconds > Some(0.0) || self.left_to_show() == Some(0) || !self.forward() {
                break;
            }
            seconds = Some(self.design.player().pace());
        }
        let Some(seconds) = seconds else { return self.transport.pause() };
        let seconds = match self.left_to_show() {
            Some(0..3) => seconds.min(3.0 * BRISK),
            Some(3..10) => seconds.min(0.7 * BRISK),
            Some(_) => seconds.min(0.4 * BRISK),
            None => seconds,
        };
        let milliseconds = 1000.0 * seconds / self.transport.speed;
        self.transport.glide(milliseconds);
        self.tick_after(milliseconds);
    }

    fn tick_after(&mut self, milliseconds: f64) {
        let sender = self.sender.clone();
        let tick = move || sender.send_message(Msg::Play(Play::Tick));
        self.transport.timer = Some(Timeout::new(milliseconds.max(16.0) as u32, tick));
    }
}
