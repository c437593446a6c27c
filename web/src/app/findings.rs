//! What the workers have found out about a design.

use std::collections::BTreeMap;

use trackside_core::Told;
use trackside_core::checker::{Finding, Options, Report, Verdict};
use trackside_core::playback::{Odds, Paraphrase, Player, Widget};

use crate::worker::WorkerHandle;

/// How far a worker has got with a job.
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

#[derive(Default)]
pub struct Findings {
    /// With the milliseconds that it took.
    pub check: Progress<(Report<Told>, f64)>,
    /// The verdicts that are sure while the check goes on.
    pub early: Vec<Finding<Told>>,
    pub odds: Progress<Odds>,
    pub(super) odds_worker: WorkerHandle,
    /// By question.
    pub answers: BTreeMap<String, Asked>,
}

/// A question to the model's tools. Each has a worker, so that none waits for another.
#[derive(Default)]
pub struct Asked {
    /// The answer so far.
    pub widgets: Vec<Widget>,
    pub failure: Option<String>,
    /// All that the answer depends on, if that is less than the whole design.
    pub(super) depends_on: Option<String>,
    pub(super) worker: WorkerHandle,
}

impl Findings {
    pub fn report(&self) -> Option<&Report<Told>> {
        self.check.done().map(|(report, _)| report)
    }

    pub fn of(&self, property: &str) -> Option<&Finding<Told>> {
        let findings = self.report().map_or(&self.early, |report| &report.properties);
        findings.iter().find(|finding| finding.name == property)
    }
}

/// A property, as its row is headed.
pub struct Heading {
    pub name: String,
    /// What is the case if it holds, and if it does not.
    pub headlines: [String; 2],
    /// The claim that it is, or one that says the same.
    pub formula: Option<String>,
    /// For a claim of the user's: its index among them, and what it says.
    pub claim: Option<(usize, Paraphrase)>,
}

impl Heading {
    pub(super) fn all(player: &dyn Player) -> Vec<Self> {
        let mut claims = 0;
        let heading = |((name, _), headlines): ((String, String), _)| {
            let formula = player.formula(&name);
            let own = formula.as_ref().filter(|_| name == Options::claim_name(claims));
            let claim = own.and_then(|text| Some((claims, player.paraphrase(text).ok()?)));
            claims += usize::from(claim.is_some());
            Self { name, headlines, formula, claim }
        };
        player.properties().into_iter().zip(player.headlines()).map(heading).collect()
    }

    /// What is the case. Until that is known, it is a question.
    pub fn headline(&self, finding: Option<&Finding<Told>>) -> String {
        let [holds, fails] = &self.headlines;
        match finding.map(|finding| finding.verdict) {
            Some(Verdict::Holds) => holds.clone(),
            Some(Verdict::Violated) => fails.clone(),
            _ => format!("{holds}?"),
        }
    }
}
