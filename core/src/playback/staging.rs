//! Lets a model turn the checker's shortest trace into one whose fault can be seen.

use super::narration::{move_named, name_of};
use super::playable::{Playable, after};

/// The names of the steps to show, unless they or the trace do not replay.
pub(super) fn staged<M: Playable>(
    model: &M,
    property: &str,
    trace: &[String],
) -> Option<Vec<String>> {
    let (mut end, mut moves) = (model.start(), Vec::new());
    for name in trace {
        let taken = move_named(model, &end, name)?;
        end = after(model, &end, taken)?;
        moves.push(taken);
    }
    let staged = model.staged(property, moves, &end);
    staged.iter().try_fold(model.start(), |state, &taken| after(model, &state, taken))?;
    Some(staged.into_iter().map(|taken| name_of(model, taken)).collect())
}
