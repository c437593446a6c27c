//! The clock of a run.

use gloo_timers::callback::Timeout;

use crate::browser;
use crate::canvas::Motion;

/// What the run clock is doing.
pub struct Transport {
    /// Dropping it pauses.
    pub(super) timer: Option<Timeout>,
    /// It is playing a trace, and will stop at the end.
    pub(super) is_showing: bool,
    pub speed: f64,
    pub motion: Motion,
    /// Why nothing happened.
    pub refusal: Option<String>,
}

impl Default for Transport {
    fn default() -> Self {
        Self {
            timer: None,
            is_showing: false,
            speed: 1.0,
            motion: Motion::default(),
            refusal: None,
        }
    }
}

impl Transport {
    pub fn is_running(&self) -> bool {
        self.timer.is_some()
    }

    pub fn pause(&mut self) {
        (self.timer, self.is_showing) = (None, false);
    }

    /// Shows the picture as it is now, at once.
    pub fn redraw(&mut self) {
        self.glide(0.0);
    }

    pub(super) fn glide(&mut self, milliseconds: f64) {
        let milliseconds = if browser::wants_stillness() { 0.0 } else { milliseconds };
        self.motion = Motion { revision: self.motion.revision.wrapping_add(1), milliseconds };
    }
}
