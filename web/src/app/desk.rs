//! One design, the run through it, and all that has been found out about it.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use trackside_core::check::{Finding, Report};
use trackside_core::crossing::ClosingTime;
use trackside_core::junction::Suggestion;
use trackside_core::playback::Odds;
use trackside_core::scenario::Run;
use trackside_core::trainspotting::Outcome;
use trackside_core::{Playback, Problem, Result, Scenario, Told, catalogue};
use yew::AttrValue;

/// How far the worker has got with an errand.
#[derive(Default)]
pub enum Progress<T> {
    #[default]
    NotAsked,
    /// With the states or runs so far.
    Working(usize),
    Done(T),
    Failed(String),
}

impl<T> Progress<T> {
    pub fn done(&self) -> Option<&T> {
        if let Self::Done(result) = self { Some(result) } else { None }
    }
}

/// The pairs of speeds that have been checked.
pub type Cells = Vec<([u8; 2], Outcome)>;

#[derive(Default)]
pub struct Findings {
    /// With the milliseconds that it took.
    pub check: Progress<(Report<Told>, f64)>,
    /// The verdicts that are sure while the check goes on.
    pub early: Vec<Finding<Told>>,
    pub odds: Progress<Odds>,
    pub suggestion: Progress<Suggestion>,
    pub closing_time: Progress<ClosingTime>,
    pub grid: Progress<()>,
    pub cells: Cells,
}

/// One setting in the form.
pub struct Field {
    /// As it was typed, valid or not.
    pub text: AttrValue,
    pub problem: Option<Problem>,
}

pub struct Desk {
    /// Tells replies about this design from late ones about another.
    pub number: u32,
    /// Without its run, which the playback has.
    pub scenario: Scenario,
    /// The canvas reads it between renders.
    pub playback: Rc<RefCell<Box<dyn Playback>>>,
    pub seed: u32,
    /// The preset that has this design.
    pub preset: Option<String>,
    /// The full name and the title of each of the model's presets.
    pub presets: Vec<(String, String)>,
    pub notices: Vec<String>,
    pub properties: Vec<(&'static str, &'static str)>,
    /// In the order of the model's settings.
    pub fields: Vec<Field>,
    pub findings: Findings,
    /// The property whose trace the run was copied from.
    pub shown: Option<String>,
    /// The ETCS route that is being clicked together, and the index of its train.
    pub new_route: Option<(usize, Vec<String>)>,
    /// It is the design in the shelf's own slot, or was made from that by editing.
    pub is_shelved: bool,
}

impl Desk {
    pub fn open(scenario: &Scenario) -> Result<Self> {
        let playback = scenario.open()?;
        let field = |name| Field { text: scenario.get(name).into(), problem: None };
        let titled = |name: String| Some((name.clone(), catalogue::preset(&name).ok()?.title));
        Ok(Self {
            number: 0,
            scenario: scenario.design(),
            seed: scenario.run.as_ref().map_or(1, |run| run.seed),
            preset: catalogue::preset_like(scenario),
            presets: scenario.exercise().preset_names().filter_map(titled).collect(),
            notices: playback.notices(),
            properties: playback.properties(),
            fields: scenario
                .exercise()
                .settings
                .iter()
                .map(|setting| field(setting.name))
                .collect(),
            playback: Rc::new(RefCell::new(playback)),
            findings: Findings::default(),
            shown: None,
            new_route: None,
            is_shelved: false,
        })
    }

    /// What the page shows if the address gives nothing better.
    pub fn first() -> Self {
        let first = Self::open(&Scenario::new(catalogue::EXERCISES[0]));
        first.unwrap_or_else(|problem| wasm_bindgen::throw_str(&problem.to_string()))
    }

    pub fn model(&self) -> &'static str {
        self.scenario.exercise().name
    }

    pub fn playback(&self) -> Ref<'_, dyn Playback> {
        Ref::map(self.playback.borrow(), |playback| &**playback)
    }

    pub fn report(&self) -> Option<&Report<Told>> {
        self.findings.check.done().map(|(report, _)| report)
    }

    pub fn finding(&self, property: &str) -> Option<&Finding<Told>> {
        let findings = self.report().map_or(&self.findings.early, |report| &report.properties);
        findings.iter().find(|finding| finding.name == property)
    }

    /// The design with the run as it stands.
    pub fn snapshot(&self) -> Scenario {
        let mut scenario = self.scenario.clone();
        scenario.run = Some(Run::of(&*self.playback(), self.seed));
        scenario
    }
}
