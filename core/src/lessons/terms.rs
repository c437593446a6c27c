//! What an answer must keep to. Without terms, taking the trains away would repair anything.

use std::sync::OnceLock;

use serde::Deserialize;
use trackside_checker::{Fairness, Options, Report, Result, Verdict, refuse};

use super::goal::{Attempt, Goal};
use crate::playback::Told;
use crate::scenario::{Scenario, Setting};
use crate::words::listed;

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Terms {
    /// The settings that may differ from the stage's start.
    change: Vec<String>,
    /// Claims that must hold, each with what to say if it does not.
    claims: Vec<[String; 2]>,
    limit: Option<Limit>,
    /// A repair, as `KEY=VALUE`, that refuses only what it must. An answer keeps as many states.
    as_free_as: Option<String>,
    #[serde(skip)]
    free_states: Cached<Result<usize>>,
}

/// Asks for the value at which the property holds, and one further fails.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Limit {
    find: Extreme,
    setting: String,
    /// How many of the setting's numbers have this value, from the first.
    numbers: usize,
    #[serde(skip)]
    value: Cached<Result<i64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
enum Extreme {
    Highest,
    Least,
}

/// What the checker has worked out. The page judges at every step, so it is asked only once.
#[derive(Clone, Debug)]
struct Cached<T>(OnceLock<T>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> PartialEq for Cached<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Terms {
    /// What to say of the first claim that cannot be read or does not hold.
    pub fn unmet_claim(&self, attempt: &Attempt) -> Option<String> {
        // The page judges at every step, so only a small design can be an answer.
        let options = Options::default().with_max_states(2000).only([Options::claim_name(0)]);
        let unmet = self.claims.iter().find(|[claim, _]| {
            attempt.player.check(&options.claiming([claim], Fairness::None), &mut |_| ()).verdict()
                != Verdict::Holds
        });
        unmet.map(|[_, why]| why.clone())
    }

    /// Why a design that meets the goal is no answer, if it is not.
    pub fn objection(
        &self,
        goal: &Goal,
        start: &Scenario,
        attempt: &Attempt,
    ) -> Result<Option<String>> {
        let (design, exercise) = (attempt.scenario, start.model());
        if design.model() != exercise {
            return Ok(Some(format!("This lesson is about {}.", exercise.title)));
        }
        let is_strayed = |setting: &&Setting| {
            !self.change.iter().any(|name| name == setting.name)
                && design.get(setting.name) != start.get(setting.name)
        };
        let strayed: Vec<&Setting> = exercise.settings.iter().filter(is_strayed).collect();
        if !strayed.is_empty() && !matches!(goal, Goal::Watch(_)) {
            let back = listed(strayed.iter().map(|setting| put_back(setting, start)), "and");
            return Ok(Some(format!("That changes the question. Put {back}.")));
        }
        let Goal::Repair(property) = goal else { return Ok(None) };
        if let Some(limit) = &self.limit {
            return limit.objection(property, start, design);
        }
        let Some(repair) = &self.as_free_as else { return Ok(None) };
        let states = self.free_states.0.get_or_init(|| {
            let mut repaired = start.clone();
            repaired.apply(repair)?;
            Ok(check(&repaired, property)?.states)
        });
        let states = states.clone()?;
        let is_free = attempt.report.is_some_and(|report| report.states >= states);
        Ok((!is_free).then(|| "It holds, but it also refuses moves that do no harm.".to_owned()))
    }
}

impl Limit {
    fn objection(
        &self,
        property: &str,
        start: &Scenario,
        design: &Scenario,
    ) -> Result<Option<String>> {
        let limit = self.value.0.get_or_init(|| self.search(property, start)).clone()?;
        let mut given = self.numbers_in(design);
        given.truncate(self.numbers);
        given.dedup();
        let [answer] = given[..] else {
            return Ok(Some("It holds, but give the same number for each.".to_owned()));
        };
        let fails = limit - self.towards_safety();
        Ok(match (answer - limit).signum() * self.towards_safety() {
            0 => None,
            1 => Some(format!("It holds, but {answer} is not the {} that does.", self.find)),
            _ => Some(format!("It holds at {answer} only by luck: it fails at {fails}.")),
        })
    }

    /// The first value that holds, going from the start's, which fails.
    fn search(&self, property: &str, start: &Scenario) -> Result<i64> {
        let (mut design, mut numbers) = (start.clone(), self.numbers_in(start));
        loop {
            match (check(&design, property)?.verdict(), numbers.first()) {
                (Verdict::Holds, Some(&value)) => return Ok(value),
                (Verdict::Violated, Some(&value)) => {
                    let next = value + self.towards_safety();
                    numbers.iter_mut().take(self.numbers).for_each(|number| *number = next);
                }
                _ => refuse!("The checker cannot find the {} {}.", self.find, self.setting),
            }
            let typed: Vec<String> = numbers.iter().map(i64::to_string).collect();
            design.change(&self.setting, &typed.join(" "))?;
        }
    }

    fn towards_safety(&self) -> i64 {
        if self.find == Extreme::Highest { -1 } else { 1 }
    }

    fn numbers_in(&self, design: &Scenario) -> Vec<i64> {
        design.get(&self.setting).split(' ').filter_map(|number| number.parse().ok()).collect()
    }
}

fn check(design: &Scenario, property: &str) -> Result<Report<Told>> {
    let options = Options::default().only([property]);
    Ok(design.build()?.check(&options, &mut |_| ()))
}

/// Such as "Fairness back to weak".
fn put_back(setting: &Setting, start: &Scenario) -> String {
    match start.get(setting.name).as_str() {
        "true" => format!("{} back on", setting.label),
        "false" => format!("{} back off", setting.label),
        value if value.is_empty() || value.contains('\n') => format!("{} back", setting.label),
        value => format!("{} back to {value}", setting.label),
    }
}
