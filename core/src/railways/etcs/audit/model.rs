//! The logs as the checker sees them: a chain of states, each the number of a frame.

use trackside_checker::{Claim, Fact, Finding, Property, Verdict};

use super::Audit;
use super::notes::{Fault, Rule};
use super::timeline::{Frame, Stand};
use crate::railways::etcs::{Etcs, Place, State, Step, Train};

/// Each property's name, its title, and what is so if it holds and if it does not.
const PROPERTIES: [(Rule, [&str; 4]); 4] = [
    (
        Rule::Collision,
        ["no-collision", "No collision", "No two trains shared a segment", "Two trains collided"],
    ),
    (
        Rule::Track,
        [
            "follows-track",
            "Follows the track",
            "Every train kept to the track",
            "A train left the track",
        ],
    ),
    (Rule::Arrival, ["all-arrive", "All arrive", "Every train arrived", "A train did not arrive"]),
    (
        Rule::Grants,
        [
            "grants-are-safe",
            "Grants are safe",
            "The RBC's grants were safe",
            "A grant was unsafe or not obeyed",
        ],
    ),
];

/// How many faults or doubts a reason spells out.
pub(super) const TOLD: usize = 4;

impl Audit {
    pub(super) fn frame(&self, state: &State) -> &Frame {
        &self.frames[(state.frame as usize).min(self.frames.len() - 1)]
    }

    /// The one step from a state, and where it leads.
    pub fn next(&self, state: &State) -> Option<(Step, State)> {
        let frame = state.frame + 1;
        Some((self.frames.get(frame as usize)?.step, State::at_frame(frame)))
    }

    pub(super) fn first_fault(&self, rule: Rule) -> Option<&Fault> {
        self.notes.faults.iter().filter(|fault| fault.rule == rule).min_by_key(|fault| fault.frame)
    }

    /// A fault stands whatever else is in doubt. Without one, a doubt makes the verdict "unknown".
    pub fn properties(&self) -> Vec<Property<'_, Etcs>> {
        let judged = PROPERTIES.into_iter().filter(|it| it.0 != Rule::Grants || self.has_rbc);
        let property = |(rule, [name, title, holds, fails]): (Rule, [&'static str; 4])| {
            let claim = match (self.first_fault(rule).map(|it| it.frame), self.doubt(Some(rule))) {
                (None, Some(why)) => Claim::Unreadable(why),
                (fault, _) => Claim::Always(Box::new(move |state: &State| {
                    fault.is_none_or(|frame| (state.frame as usize) < frame)
                })),
            };
            Property::new(name, title, claim).headed(holds, fails)
        };
        judged.map(property).collect()
    }

    /// Why the logs cannot show that a rule is kept, or that all are.
    fn doubt(&self, rule: Option<Rule>) -> Option<String> {
        let doubts =
            self.notes.doubts.iter().filter(|it| rule.is_none_or(|rule| it.0.contains(&rule)));
        let told: Vec<&str> = doubts.clone().take(TOLD).map(|it| it.1.as_str()).collect();
        let more = doubts.count() - told.len();
        let more = if more > 0 { format!(" And {more} more.") } else { String::new() };
        (!told.is_empty()).then(|| told.join(" ") + &more)
    }

    /// Mends what the checker takes for granted of a design, and is not so of logs.
    pub fn qualified<T>(&self, mut finding: Finding<T>) -> Finding<T> {
        if finding.verdict != Verdict::Holds {
            return finding;
        }
        if PROPERTIES.iter().any(|it| it.1[0] == finding.name) {
            // The logs go on after a fault, so it hides no other.
            (finding.vacuous, finding.reason) = (false, None);
        } else if let Some(why) = self.doubt(None) {
            // A user's claim may be about anything that is in doubt.
            return Finding::unknown(&finding.name, &finding.title).because(why);
        }
        finding
    }

    /// They have the names that they have without logs.
    pub fn facts(&self) -> Vec<Fact<'_, State>> {
        let count = |name: String, about: String, counts: Box<dyn Fn(&Stand) -> bool>| {
            let value = move |state: &State| {
                self.frame(state).trains.iter().filter(|it| counts(it)).count()
            };
            match name.contains('.') {
                true => Fact::truth(name, move |state| value(state) > 0).meaning(about),
                false => Fact::new(name, move |state| value(state) as i64).meaning(about),
            }
        };
        let places = || Place::segments().chain(Place::stations());
        let stands = || self.frames.iter().flat_map(|frame| &frame.trains);
        let mut facts = Vec::new();
        for place in places() {
            facts.push(count(
                place.to_string(),
                format!("the trains on {place}"),
                Box::new(move |it| it.place == place),
            ));
        }
        for train in Train::all().filter(|&train| stands().any(|it| it.train == train)) {
            let mut add = |name: &str, about: &str, is_so: Box<dyn Fn(&Stand) -> bool>| {
                let is_so = Box::new(move |it: &Stand| it.train == train && is_so(it));
                facts.push(count(format!("{train}.{name}"), format!("{train} {about}"), is_so));
            };
            add("arrived", "is at its last station", Box::new(|it| it.has_arrived));
            add("waits", "has asked in vain", Box::new(|it| it.waits));
            for place in
                places().filter(|&place| stands().any(|it| (it.train, it.place) == (train, place)))
            {
                add(
                    &place.to_string(),
                    &format!("is on {place}"),
                    Box::new(move |it| it.place == place),
                );
            }
        }
        facts
    }
}
