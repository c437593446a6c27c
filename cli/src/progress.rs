//! A progress bar on standard error, for long work in a terminal.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use trackside_core::checker::Watcher;

/// Quicker work than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// Does some work that counts up to at most `most` things.
pub fn watch<T>(most: usize, things: &str, work: impl FnOnce(Watcher) -> T) -> T {
    let template =
        format!("{{bar:30}} {{human_pos}} of at most {{human_len}} {things}, {{elapsed}}");
    let style = ProgressStyle::with_template(&template).unwrap_or(ProgressStyle::default_bar());
    let (bar, start) = (ProgressBar::new(most as u64).with_style(style), Instant::now());
    let result = work(&mut |count| {
        if start.elapsed() > PATIENCE {
            bar.set_position(count as u64);
        }
    });
    bar.finish_and_clear();
    result
}
