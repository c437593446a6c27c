//! What a program is meant to guarantee.

use trackside_checker::words::{printable, quoted};
use trackside_checker::{Buchi, Claim, Claimed, Fact, Property};

use crate::code::{Action, ClaimBody, Code, Expr, Role, Turn};
use crate::machine::Machine;
use crate::runner::{Fault, State};

pub(crate) const PROGRESS: &str = "progress";

impl Machine {
    pub(crate) fn all_properties(&self) -> Vec<Property<'_, Self>> {
        let code = self.code();
        let mut all = vec![
            Property::always("assertions", "Assertions", |state: &State| {
                Fault::of(&state.0).is_none()
            })
            .headed("No assertion or statement fails", "An assertion or statement can fail"),
            Property::no_deadlock(),
        ];
        let processes = code.proctypes.iter().filter(|it| it.role == Role::Process);
        if processes.flat_map(|it| &it.labels).any(|it| it.starts_with("progress")) {
            let progress = Property::new(PROGRESS, "Progress", Claim::Never(self.non_progress()));
            all.push(progress.headed(
                "Every endless run makes progress",
                "It can run for ever without progress",
            ));
        }
        for written in &code.claims {
            let (title, claim) = match &written.body {
                ClaimBody::Ltl(formula) => {
                    let claimed = Claimed::new(self, formula.clone(), self.fairness);
                    let text =
                        printable(&Vec::from_iter(formula.text().split_whitespace()).join(" "));
                    (
                        text,
                        claimed.map_or_else(|it| Claim::Unreadable(it.sentences()), Claim::Formula),
                    )
                }
                ClaimBody::Never(body) => {
                    (format!("Never claim {}", written.name), self.never(*body))
                }
            };
            let name = quoted(&written.name);
            let property = Property::new(written.name.clone(), title, claim);
            all.push(
                property.headed(
                    format!("Every run keeps to {name}"),
                    format!("A run can break {name}"),
                ),
            );
        }
        for added in &self.added {
            let mut property =
                Property::claimed(added.name.clone(), self, &added.formula, self.fairness);
            property.title = added.title.clone().into();
            let [holds, fails] = added.headlines.clone();
            all.push(property.headed(holds, fails));
        }
        all
    }

    fn atom<'m>(&'m self, name: &str, expr: &'m Expr) -> Fact<'m, State> {
        Fact::new(name, self.valued(expr.clone()))
    }

    /// Guesses the moment from which no process is at a progress label any more.
    fn non_progress(&self) -> Buchi<'_, State> {
        let next = |stage: u32, is_true: &dyn Fn(usize) -> bool| {
            [(stage == 0).then_some(0), is_true(0).then_some(1)].into_iter().flatten().collect()
        };
        Buchi::new(
            vec![self.atom("np_", &Expr::NonProgress)],
            vec![false, true],
            next,
            self.fairness,
        )
        .of_endless_runs()
        .because("This loop can repeat for ever, and no process in it is at a progress label.")
    }

    fn never(&self, body: usize) -> Claim<'_, Self> {
        let (code, claim) = (self.code(), &self.code().proctypes[body]);
        let (mut atoms, mut numbers) = (Vec::new(), Vec::new());
        for statement in &code.statements[claim.statements.clone()] {
            numbers.push(atoms.len());
            match &statement.action {
                _ if statement.run.is_some() || !claim.locals.variables.is_empty() => {}
                Action::Guard(test) | Action::Assert(test) => {
                    atoms.push(self.atom(&statement.text, test));
                    continue;
                }
                Action::Skip | Action::Print(..) | Action::Exit => continue,
                _ => {}
            }
            return Claim::Unreadable(format!(
                "Line {}: a never claim may only watch. It cannot have variables, or change anything.",
                statement.line
            ));
        }
        let accepting =
            code.places[claim.places.clone()].iter().map(|it| it.is_accepting).collect();
        let first = claim.statements.start;
        let next = move |stage: u32, is_true: &dyn Fn(usize) -> bool| {
            stages_after(code, claim.places.start, stage, &|statement| {
                is_true(numbers[statement as usize - first])
            })
        };
        Claim::Never(
            Buchi::new(atoms, accepting, next, self.fairness)
                .because("The never claim accepts this run."),
        )
    }
}

/// Where one step of a never claim can lead. An `atomic` in it is one step.
fn stages_after(code: &Code, first: usize, stage: u32, is_true: &dyn Fn(u32) -> bool) -> Vec<u32> {
    let (mut stages, mut places, mut done) = (Vec::new(), vec![first + stage as usize], 0);
    while let Some(&at) = places.get(done) {
        let mut enabled = Vec::new();
        for (index, edge) in code.places[at].edges.iter().enumerate() {
            let (action, target) = (&code.statement(edge).action, edge.target as usize);
            if edge.yields(&enabled)
                || matches!(action, Action::Guard(_)) && !is_true(edge.statement)
            {
                continue;
            }
            enabled.push(index);
            if code.places[target].is_finished
                || matches!(action, Action::Assert(_)) && !is_true(edge.statement)
            {
                stages.push(Buchi::<State>::END);
            } else if edge.turn == Turn::Anyone {
                stages.push((target - first) as u32);
            } else if !places.contains(&target) {
                places.push(target);
            }
        }
        stages.extend((done > 0 && enabled.is_empty()).then_some((at - first) as u32));
        done += 1;
    }
    stages
}
