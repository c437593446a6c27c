//! Rules as the exercise words them: `allow 4 -> 5 only if 6 empty or 6 east`.
//!
//! Such a line becomes the refusals that say the same, by De Morgan's laws: the step is refused
//! while each alternative has a condition that is not met.

use trackside_checker::{Result, refuse};

use super::layout::{Holding, Layout, Rule};
use super::notation::MAX_RULES;

const EXAMPLE: &str = "allow 4 -> 5 only if 6 empty or 6 east";

/// Conditions that are all met.
type Conditions = Vec<(u8, Holding)>;
/// Some sections, each with the things that it may hold: a kind of train, or none.
type Case = Vec<(u8, Vec<Option<u8>>)>;

impl Layout {
    /// The refusals that a line amounts to, if it is meant as a rule of this form.
    pub fn read_only_if(&self, words: &[&str]) -> Result<Option<Vec<Rule>>> {
        let at = match (words[0], words.windows(2).position(|pair| pair == ["only", "if"])) {
            ("refuse", Some(_)) => refuse!(
                "“refuse” goes with “while”, and “only if” with “allow”."; "Write it as: {EXAMPLE}"
            ),
            ("allow", None) => refuse!("“allow” needs “only if”."; "Write it as: {EXAMPLE}"),
            (_, None) => return Ok(None),
            (_, Some(at)) => at,
        };
        let step = words[..at].strip_prefix(&["allow"]).unwrap_or(&words[..at]);
        let Some(rule) = self.read_step(step)? else {
            refuse!("Name one move or entry before “only if”."; "Write it as: {EXAMPLE}");
        };
        let mut refusals = Vec::new();
        for case in self.cases_against(&self.alternatives(&words[at + 2..])?)? {
            let each = self.spelled_out(&case)?.into_iter();
            refusals.extend(each.map(|conditions| Rule { conditions, ..rule.clone() }));
            within_limit(refusals.len())?;
        }
        if refusals.is_empty() {
            refuse!("One of these is always so, and the rule would refuse nothing."; "Leave one out.");
        }
        Ok(Some(refusals))
    }

    /// `and` binds more tightly than `or`.
    fn alternatives(&self, words: &[&str]) -> Result<Vec<Conditions>> {
        let (mut alternatives, has_or) = (Vec::new(), words.contains(&"or"));
        for alternative in words.split(|word| *word == "or") {
            let mut all = Vec::new();
            for part in alternative.split(|word| *word == "and") {
                if part.is_empty() {
                    refuse!(
                        "A condition is missing.";
                        "Put one, such as “6 empty”, after “only if” and after each “or” and “and”."
                    );
                }
                let conditions = self.conditions(part)?;
                // In English “a, b or c” is three alternatives, but after “while” a comma is “and”.
                if has_or && conditions.len() > 1 {
                    refuse!(
                        "Beside “or”, a comma could mean “or” or “and”.";
                        "Write one of them between each two conditions."
                    );
                }
                all.extend(conditions);
            }
            alternatives.push(all);
        }
        Ok(alternatives)
    }

    /// The cases in which no alternative is met.
    fn cases_against(&self, alternatives: &[Conditions]) -> Result<Vec<Case>> {
        let mut cases = vec![Case::new()];
        for alternative in alternatives {
            within_limit(cases.len() * alternative.len())?;
            let ways = cases.iter().flat_map(|case| {
                alternative.iter().filter_map(|&condition| self.without(case.clone(), condition))
            });
            cases = ways.collect();
        }
        Ok(cases)
    }

    /// What is left of a case where a condition is not met, if anything.
    fn without(&self, mut case: Case, (section, holding): (u8, Holding)) -> Option<Case> {
        if case.iter().all(|(other, _)| *other != section) {
            let kinds = self.visitors(section).into_iter().map(Some);
            case.push((section, [None].into_iter().chain(kinds).collect()));
        }
        let (_, trains) = case.iter_mut().find(|(other, _)| *other == section)?;
        trains.retain(|&train| !holding.matches(train));
        (!trains.is_empty()).then_some(case)
    }

    /// The conditions of each refusal that a case needs.
    fn spelled_out(&self, case: &Case) -> Result<Vec<Conditions>> {
        let mut all = vec![Conditions::new()];
        for (section, trains) in case {
            let holdings = match trains.contains(&None) {
                false if trains.len() == self.visitors(*section).len() => vec![Holding::Occupied],
                _ => {
                    trains.iter().map(|train| train.map_or(Holding::Empty, Holding::Kind)).collect()
                }
            };
            within_limit(all.len() * holdings.len())?;
            let longer = all.iter().flat_map(|so_far| {
                holdings.iter().map(|&holding| [&so_far[..], &[(*section, holding)]].concat())
            });
            all = longer.collect();
        }
        Ok(all)
    }
}

fn within_limit(cases: usize) -> Result<()> {
    if cases > MAX_RULES {
        refuse!("This rule has more cases than the limit of {MAX_RULES}."; "Use fewer conditions.");
    }
    Ok(())
}
