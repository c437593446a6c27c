//! The tabs of a model, as data.

/// A tab that shows the run or the design in another way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// The word on the tab.
    pub name: &'static str,
    /// What is worked out when the tab is opened. The answer stands above the chart.
    pub analysis: Option<Analysis>,
    /// What it draws of the run.
    pub chart: Option<Chart>,
}

/// A drawing of the run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chart {
    /// The [messages](super::Playable::messages) between the actors.
    Sequence,
    /// The [levels](super::Playable::levels) over time.
    Timing,
    /// The model's own [panel](super::Playable::view_panel) about the moment on show.
    Panel,
    /// The model's own [picture](super::Playable::picture) of the moment on show.
    Picture,
    /// The same, in which a click [goes somewhere](super::Playable::way_to).
    Graph,
    /// The same, with a choice of parts to pick out.
    Parts {
        /// What a part is, such as "Route".
        label: &'static str,
        /// The name of each.
        parts: Vec<String>,
        /// The name for none of them.
        whole: &'static str,
    },
}

/// A question for the model's [tools](super::Tools::analyse).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis {
    /// The question.
    pub question: &'static str,
    /// What to say until there is an answer.
    pub waiting: &'static str,
    /// All that the answer depends on, if that is less than the whole design. An edit that leaves
    /// this alone keeps the answer.
    pub depends_on: Option<String>,
}

impl View {
    /// A tab with a chart.
    pub fn of(name: &'static str, chart: Chart) -> Self {
        Self { name, analysis: None, chart: Some(chart) }
    }

    /// A tab with an analysis and no chart.
    pub fn asking(name: &'static str, analysis: Analysis) -> Self {
        Self { name, analysis: Some(analysis), chart: None }
    }

    /// The same tab with an analysis.
    #[must_use]
    pub fn with(self, analysis: Analysis) -> Self {
        Self { analysis: Some(analysis), ..self }
    }
}

impl Analysis {
    /// A question whose answer depends on the whole design.
    pub fn new(question: &'static str, waiting: &'static str) -> Self {
        Self { question, waiting, depends_on: None }
    }
}
