//! Models from a few lines of text, and seeded choices.

use trackside_checker::{Dice, Fairness, Finding, Model, Move, Options, Report, Verdict};
use trackside_timed::{
    BLANK, Edge, Edit, Label, LabelKind, Location, Machine, State, Step, Template, TextId, edit,
};

/// How many cases a seeded test tries, unless `PROPTEST_CASES` says otherwise.
pub fn cases(usual: u64) -> u64 {
    std::env::var("PROPTEST_CASES").map_or(usual, |it| it.parse().unwrap())
}

pub fn below(dice: &mut Dice, count: usize) -> usize {
    dice.below(count as u32) as usize
}

/// A model file. Each template is `Name(parameters) declarations`, and then lines of two kinds:
/// `A: invariant`, or `urgent` or `committed` there, and `A -> B: select @ guard @ sync @ update`,
/// where labels may be left off from the front. The location that is named first is initial.
pub fn xml(declarations: &str, templates: &[&str], system: &str) -> String {
    let mut edits = vec![
        Edit::RemoveTemplate(0),
        Edit::SetText(TextId::Declarations, declarations.into()),
        Edit::SetText(TextId::System, system.into()),
    ];
    edits.extend(templates.iter().map(|text| Edit::AddTemplate(template(text))));
    edit(BLANK, &edits).unwrap()
}

fn template(text: &str) -> Template {
    let mut lines = text.lines().map(str::trim).filter(|it| !it.is_empty());
    let (name, rest) = lines.next().unwrap().split_once('(').unwrap();
    let mut template = Template::new(name);
    let (parameters, declarations) = rest.split_once(')').unwrap();
    (template.parameters, template.declarations) = (parameters.into(), declarations.trim().into());
    for line in lines {
        let (head, labels) = line.split_once(':').unwrap_or((line, ""));
        let locations = &mut template.locations;
        let ends = Vec::from_iter(head.split("->").map(str::trim).map(|name| {
            locations.iter().position(|it| it.name == name).unwrap_or_else(|| {
                locations.push(Location::new(name, (100 * locations.len() as i32, 0)));
                locations.len() - 1
            })
        }));
        match (&ends[..], labels.trim()) {
            (&[at], "urgent") => locations[at].is_urgent = true,
            (&[at], "committed") => locations[at].is_committed = true,
            (&[at], text) => {
                locations[at].labels.push(Label::new(LabelKind::Invariant, text, None))
            }
            _ => {
                let kinds =
                    [LabelKind::Assignment, LabelKind::Sync, LabelKind::Guard, LabelKind::Select];
                let mut edge = Edge::new(ends[0], ends[1]);
                edge.labels.extend(
                    labels
                        .rsplit('@')
                        .zip(kinds)
                        .map(|(text, kind)| Label::new(kind, text.trim(), None)),
                );
                template.edges.push(edge);
            }
        }
    }
    template.locations[0].is_initial = true;
    template
}

pub fn machine(declarations: &str, templates: &[&str], system: &str) -> Machine {
    Machine::read(&xml(declarations, templates, system)).unwrap_or_else(|it| panic!("{it}"))
}

/// Checks claims, and replays each trace by the names of its steps.
pub fn check(machine: &Machine, claims: &[impl AsRef<str>]) -> Report<Move<Step>> {
    let options = Options::default().claiming(claims.iter().map(AsRef::as_ref), Fairness::None);
    let report = machine.check(&options, &mut |_| ());
    for finding in &report.properties {
        replay(machine, &names(machine, finding));
    }
    report
}

pub fn finding(machine: &Machine, claim: &str) -> Finding<Move<Step>> {
    check(machine, &[claim]).properties.pop().unwrap()
}

/// Whether a claim holds. It must be decided.
#[track_caller]
pub fn holds(machine: &Machine, claim: &str) -> bool {
    let finding = finding(machine, claim);
    assert_ne!(finding.verdict, Verdict::Unknown, "{claim}: {:?}", finding.reason);
    finding.verdict == Verdict::Holds
}

pub fn names(machine: &Machine, finding: &Finding<Move<Step>>) -> Vec<String> {
    finding.trace.iter().flatten().map(|it| machine.step_name(it.step)).collect()
}

pub fn replay(machine: &Machine, names: &[impl AsRef<str>]) -> State {
    names.iter().map(AsRef::as_ref).fold(machine.start(), |state, name| {
        let next = machine.step_named(name).and_then(|step| machine.after(&state, step));
        next.unwrap_or_else(|| panic!("{name} is not possible"))
    })
}
