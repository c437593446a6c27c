//! Works out the smallest patterns of trains that can never clear, and rules against them.

use serde::{Deserialize, Serialize};
use trackside_checker::{Diagnostic, Options, Result, Verdict, Watcher, check};

use super::layout::{Holding, Pattern, Rule};
use super::{Junction, Settings};

/// New rules can trap trains in new ways, so the search is repeated up to this many times.
const ROUNDS: usize = 8;

/// A repair for a yard that cannot always empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Suggestion {
    /// The smallest patterns that can never clear, such as "5 east, 6 west".
    pub patterns: Vec<String>,
    /// Lines to add to the `rules` setting.
    pub rules: Vec<String>,
}

impl Junction {
    /// Rules with which the yard can always empty, as a check has confirmed. If it can already,
    /// there are none.
    pub fn suggestion(&self, options: &Options, watcher: Watcher) -> Result<Suggestion> {
        let (layout, mut suggestion) = (self.layout(), Suggestion::default());
        for _ in 0..ROUNDS {
            let rules = format!("{}\n{}", self.settings.rules, suggestion.rules.join("\n"));
            let amended = Self::new(Settings { rules, ..self.settings.clone() })?;
            let patterns = amended.smallest_traps(options, watcher)?;
            if patterns.is_empty() {
                return Ok(suggestion);
            }
            for pattern in &patterns {
                let trains: Vec<_> =
                    pattern.iter().map(|&(at, kind)| (at, Holding::Kind(kind))).collect();
                suggestion.patterns.push(layout.write_conditions(&trains));
                let is_needed = |rule: &Rule| {
                    let before = before_step(rule);
                    !amended.interlocking.rules.contains(rule)
                        && !patterns.iter().any(|other| is_part(other, &before))
                };
                let rules = layout.rules_against(pattern).filter(is_needed);
                suggestion.rules.extend(rules.map(|rule| layout.write_rule(&rule)));
            }
        }
        Err(Diagnostic::new("Each set of rules traps trains in a new way.")
            .with_hint("Change the layout."))
    }

    fn smallest_traps(&self, options: &Options, watcher: Watcher) -> Result<Vec<Pattern>> {
        let options = options.only(["yard-can-empty"]).keeping_lost_states();
        let lost = match check(self, &options, watcher).properties.pop() {
            Some(finding) if finding.verdict == Verdict::Holds => return Ok(Vec::new()),
            finding => finding.and_then(|finding| finding.lost),
        };
        let lost = lost
            .ok_or_else(|| Diagnostic::new("This layout has too many states to work out rules."))?;

        let trains =
            |marking| self.sections().filter_map(move |at| Some((at, self.train(&marking, at)?)));
        let mut traps: Vec<Pattern> = lost.states(self).map(|it| trains(it).collect()).collect();
        traps.sort_by_key(Pattern::len);
        let mut smallest: Vec<Pattern> = Vec::new();
        for pattern in traps {
            if !smallest.iter().any(|smaller| is_part(smaller, &pattern)) {
                smallest.push(pattern);
            }
        }
        let ends = |pattern: &Pattern| {
            [pattern.first(), pattern.last()].map(|train| train.map_or(0, |train| train.0))
        };
        smallest.sort_by_key(ends);
        Ok(smallest)
    }
}

fn is_part(part: &Pattern, whole: &Pattern) -> bool {
    part.iter().all(|train| whole.contains(train))
}

/// The trains that stand in the yard whenever a rule applies.
fn before_step(rule: &Rule) -> Pattern {
    let others = rule.conditions.iter().filter_map(|&(section, holding)| match holding {
        Holding::Kind(kind) => Some((section, kind)),
        Holding::Empty | Holding::Occupied => None,
    });
    others.chain(rule.from.zip(rule.kind)).collect()
}
