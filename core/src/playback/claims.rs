//! The user's claims about a model, and the facts that they may speak of.

use trackside_checker::formula::{Formula, Shape, UNDEFINED, spelled};
use trackside_checker::{Fact, Model, Options, Property, Report, Result, refuse};

/// A check would take too long to start with more.
const MOST_CLAIMS: usize = 1000;

/// A claim as it has been understood.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paraphrase {
    /// In plain words.
    pub english: String,
    /// Where it may not say what was meant, as sentences.
    pub doubts: Vec<String>,
    /// It has no temporal operator, so the user may have meant "always".
    pub is_about_start: bool,
}

/// A fact at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactValue {
    /// As a claim must write it.
    pub name: String,
    /// What it means, or nothing.
    pub about: String,
    /// A number, or "true" or "false".
    pub value: String,
    /// Whether the last step changed it.
    pub has_changed: bool,
}

impl From<String> for Paraphrase {
    fn from(english: String) -> Self {
        Self { english, doubts: Vec::new(), is_about_start: false }
    }
}

impl From<&Formula> for Paraphrase {
    fn from(formula: &Formula) -> Self {
        Self {
            english: formula.in_english(),
            doubts: formula.doubts().to_vec(),
            is_about_start: formula.shape() == Shape::Start,
        }
    }
}

/// The claims on the lines of a text.
pub(super) fn read(text: &str, parse: &dyn Fn(&str) -> Result<Formula>) -> Result<Vec<Formula>> {
    let (mut formulas, mut start) = (Vec::new(), 0);
    for line in text.split('\n') {
        if !line.trim().is_empty() {
            formulas.push(parse(line).map_err(|mistake| {
                let span = mistake.span_in(line).unwrap_or(0..line.len());
                mistake.at(text, start + span.start..start + span.end)
            })?);
        }
        if formulas.len() > MOST_CLAIMS {
            refuse!("That is more than the limit of 1,000 claims.");
        }
        start += line.len() + 1;
    }
    Ok(formulas)
}

/// The model's facts in a state, and last "deadlock".
pub(super) fn facts<M: Model>(model: &M, before: &M::State, state: &M::State) -> Vec<FactValue> {
    let value = |name, fact: &Fact<M::State>| {
        let value = match fact.value(state) {
            UNDEFINED => "none".to_owned(),
            truth if fact.is_truth() => (truth != 0).to_string(),
            number => number.to_string(),
        };
        FactValue {
            name,
            about: fact.about().to_owned(),
            value,
            has_changed: fact.value(state) != fact.value(before),
        }
    };
    let deadlock = Fact::truth("deadlock", |state| model.is_deadlocked(state));
    let deadlock = deadlock.meaning("nothing can happen, and the run has not come to a proper end");
    let has_language = model.claim("", "").is_some();
    let own = model.facts().into_iter().map(|fact| {
        // A language of its own has its own spelling.
        value(if has_language { fact.name().to_owned() } else { spelled(fact.name()) }, &fact)
    });
    own.chain([value("deadlock".to_owned(), &deadlock)]).collect()
}

/// Judges some properties by one search and the others by another. `check` is told which. The
/// counts are those of the first, unless it is not needed or the second is cut short.
pub(crate) fn check_in_two<M: Model, Step>(
    model: &M,
    options: &Options,
    needs_second: impl Fn(&Property<M>) -> bool,
    mut check: impl FnMut(bool, &Options) -> Report<Step>,
) -> Report<Step> {
    let chosen = options.chosen(model);
    let second: Vec<&str> =
        chosen.iter().filter(|it| needs_second(it)).map(|it| &*it.name).collect();
    if second.is_empty() {
        return check(false, options);
    }
    let asked =
        chosen.iter().map(|it| &*it.name).chain(options.properties.iter().map(String::as_str));
    let mut first: Vec<&str> = asked.filter(|name| !second.contains(name)).collect();
    first.sort_unstable();
    first.dedup();
    let later = check(true, &options.only(second));
    if first.is_empty() {
        return later;
    }
    let mut report = check(false, &options.only(first));
    if !later.complete {
        (report.states, report.transitions, report.complete) =
            (later.states, later.transitions, false);
        report.symbolic = None;
    }
    report.properties.extend(later.properties);
    report.properties.sort_by_key(|found| {
        chosen.iter().position(|it| it.name == found.name).unwrap_or(usize::MAX)
    });
    report.notices.extend(later.notices);
    report
}

/// A formula for each of some things, all of which must be true.
pub(crate) fn for_all<T>(
    things: impl IntoIterator<Item = T>,
    formula: impl Fn(T) -> String,
) -> String {
    let all: Vec<String> = things.into_iter().map(formula).collect();
    if all.is_empty() { "true".to_owned() } else { all.join(" && ") }
}
