//! Builds the Petri net, with the exercise's names: `p_i`, `p_i_e`, `d_i`, `o_i`, `add_i`,
//! `m_i_j` and `out_i`. A guard is a transition that reads a place.

use trackside_checker::{Result, refuse};
use trackside_petri::{Arc, ArcKind, MAX_NODES, Net, Place, Transition};

use super::interlocking::{Interlocking, Known, Question};
use super::layout::Step;
use crate::words::grouped;

/// What a place stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A section is empty, or holds a train of some kind.
    Section(u8, Option<u8>),
    Dispatcher(u8),
    Outgoing(u8),
    /// An index into the merge's sections.
    Turn(usize),
}

/// What each node of the net stands for.
#[derive(Default)]
pub(super) struct Roles {
    pub places: Vec<Role>,
    /// A step and the kind of its train. A guarded step has several, of which at most one is
    /// enabled at a time.
    pub transitions: Vec<(Step, u8)>,
}

struct Builder<'a> {
    interlocking: &'a Interlocking,
    net: Net,
    roles: Roles,
    /// Bounds the work on rules whose cases all end in a refusal.
    cases: usize,
}

pub(super) fn build(interlocking: &Interlocking) -> Result<(Net, Roles)> {
    let net = Net { name: "Junction".to_owned(), ..Net::default() };
    let mut builder = Builder { interlocking, net, roles: Roles::default(), cases: 0 };
    let layout = &interlocking.layout;
    for section in 0..layout.sections.len() as u8 {
        for train in builder.trains_on(section) {
            builder.place(Role::Section(section, train));
        }
    }
    for turn in 0..interlocking.turns().len() {
        builder.place(Role::Turn(turn));
    }
    for (step, kind) in layout.steps() {
        let mut known = Known::NOTHING;
        for (section, train) in [(step.from(), Some(kind)), (step.to(), None)] {
            section
                .into_iter()
                .for_each(|section| known.trains[usize::from(section)] = Some(train));
        }
        builder.add_cases(step, kind, known)?;
    }
    Ok((builder.net, builder.roles))
}

impl Builder<'_> {
    fn trains_on(&self, section: u8) -> Vec<Option<u8>> {
        let kinds = self.interlocking.layout.visitors(section).into_iter();
        [None].into_iter().chain(kinds.map(Some)).collect()
    }

    fn name(&self, section: u8) -> &str {
        &self.interlocking.layout.section(section).name
    }

    /// The first letter of a kind's name, unless another starts with it too.
    fn suffix(&self, kind: u8) -> String {
        let layout = &self.interlocking.layout;
        let initial: String = layout.kind(kind).name.chars().take(1).collect();
        let alike = layout.kinds.iter().filter(|other| other.name.starts_with(&initial)).count();
        if alike == 1 { initial } else { layout.kind(kind).name.clone() }
    }

    /// The place for a role, which is added if it is new.
    fn place(&mut self, role: Role) -> usize {
        if let Some(index) = self.roles.places.iter().position(|&other| other == role) {
            return index;
        }
        let (id, is_marked) = match role {
            Role::Section(at, None) => (format!("p_{}", self.name(at)), true),
            Role::Section(at, Some(kind)) => {
                (format!("p_{}_{}", self.name(at), self.suffix(kind)), false)
            }
            Role::Dispatcher(at) => (format!("d_{}", self.name(at)), true),
            Role::Outgoing(at) => (format!("o_{}", self.name(at)), true),
            Role::Turn(turn) => {
                (format!("turn_{}", self.name(self.interlocking.turns()[turn])), turn == 0)
            }
        };
        self.net.places.push(Place {
            name: id.clone(),
            id,
            tokens: is_marked.into(),
            ..Place::default()
        });
        self.roles.places.push(role);
        self.net.places.len() - 1
    }

    /// Adds a transition for each way in which the interlocking allows a step.
    fn add_cases(&mut self, step: Step, kind: u8, known: Known) -> Result<()> {
        self.cases += 1;
        if self.net.places.len() + self.net.transitions.len() >= MAX_NODES
            || self.cases > 4 * MAX_NODES
        {
            let limit = grouped(MAX_NODES as u64);
            refuse!(
                "These rules need a net past the limit of {limit} nodes.";
                "Use fewer conditions."
            );
        }
        match self.interlocking.refusal(step, kind, &known) {
            Ok(None) => self.add_transition(step, kind, &known),
            Ok(Some(_)) => {}
            Err(Question::Train(section)) => {
                for train in self.trains_on(section) {
                    let mut case = known;
                    case.trains[usize::from(section)] = Some(train);
                    self.add_cases(step, kind, case)?;
                }
            }
            Err(Question::Turn) => {
                for turn in 0..self.interlocking.turns().len() {
                    self.add_cases(step, kind, Known { turn: Some(turn), ..known })?;
                }
            }
        }
        Ok(())
    }

    /// It takes a token for everything that is known, and gives one for what is so afterwards.
    fn add_transition(&mut self, step: Step, kind: u8, known: &Known) {
        let mut changes = Vec::new();
        for (section, train) in (0..).zip(known.trains) {
            let Some(before) = train else { continue };
            let stays = before.filter(|_| step.from() != Some(section));
            let after = if step.to() == Some(section) { Some(kind) } else { stays };
            changes.push([before, after].map(|train| Role::Section(section, train)));
        }
        if let Some(turn) = known.turn {
            let passed = self.interlocking.turn_of(step).map(|own| own + 1);
            changes.push(
                [turn, passed.unwrap_or(turn) % self.interlocking.turns().len()].map(Role::Turn),
            );
        }
        let name = match step {
            Step::Add { at, .. } => {
                changes.push([Role::Dispatcher(at); 2]);
                format!("add_{}", self.name(at))
            }
            Step::Move { from, to } => format!("m_{}_{}", self.name(from), self.name(to)),
            Step::Out { at } => {
                changes.push([Role::Outgoing(at); 2]);
                format!("out_{}", self.name(at))
            }
        };

        let ends = changes.into_iter().flat_map(|[a, b]| [(a, ArcKind::Take), (b, ArcKind::Give)]);
        let arcs =
            ends.map(|(role, kind)| Arc { place: self.place(role), kind, weight: 1 }).collect();
        let is_first = !self.net.transitions.iter().rev().any(|other| other.name == name);
        let id =
            if is_first { name.clone() } else { format!("{name}.{}", self.net.transitions.len()) };
        self.net.transitions.push(Transition { id, name, priority: 1, arcs, at: None });
        self.roles.transitions.push((step, kind));
    }
}
