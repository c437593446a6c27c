//! Which endless runs count.

use serde::Deserialize;

use super::Model;

/// Which endless runs count. It is owed to each [process](Model::process), or else to each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fairness {
    /// All of them.
    None,
    /// Those in which a step that stays possible is taken at last.
    Weak,
    /// Those in which a step that is possible again and again is taken at last.
    Strong,
}

/// Whom fairness is owed to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Actor<Step> {
    Process(usize),
    Step(Step),
}

impl<Step: Copy> Actor<Step> {
    pub fn of<M: Model<Step = Step>>(model: &M, step: Step) -> Self {
        model.process(step).map_or(Self::Step(step), Self::Process)
    }
}
