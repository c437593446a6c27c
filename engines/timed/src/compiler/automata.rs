//! One process: its declarations, its locations and its edges.

use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result};

use super::values::Value;
use super::{Builder, Symbol};
use crate::code::{Condition, Role, Runner, Shape, Type};
use crate::document::{LabelKind, TextId};
use crate::network::{Arc, Process, Site, Sync};
use crate::syntax::{Node, Parser, is_name};

impl<'d> Builder<'d> {
    /// Adds a process of a template whose parameters are bound. `node` names it in the system line.
    pub fn automaton(
        &mut self,
        of: usize,
        name: String,
        arguments: Vec<i32>,
        priority: usize,
        node: &Node,
    ) -> Result<()> {
        let (template, own) = (&self.document.templates[of], self.network.processes.len());
        self.refuse_extensions(of)?;
        self.compiler.owner = Some((own, name.clone()));
        for node in self.parse(TextId::Locals(of), Parser::declarations)? {
            self.compiler.declare(&node)?;
        }
        self.text = TextId::System;
        // Its texts are parsed for each process.
        let labels = template
            .edges
            .iter()
            .flat_map(|it| &it.labels)
            .chain(template.locations.iter().flat_map(|it| &it.labels));
        let bytes = template.declarations.len() + labels.map(|it| it.text.len()).sum::<usize>();
        self.compiler.spend(template.locations.len() + template.edges.len() + bytes / 32, node)?;
        let slot = self.compiler.code.slots.len();
        let address =
            self.compiler.allocate("", &Type::new(Shape::Int(None)), Role::State, node)?;
        self.compiler.owner = None;
        self.text = TextId::TemplateName(of);
        let missing =
            || Diagnostic::new("It has no initial location.").with_hint("Mark one as initial.");
        let initial = template.locations.iter().position(|it| it.is_initial).ok_or_else(missing)?;
        self.compiler.code_mut().memory.get_mut()[address] = initial as i32;

        let mut sites = Vec::new();
        for (index, location) in template.locations.iter().enumerate() {
            let nodes = self
                .parse(TextId::Location(of, index, LabelKind::Invariant), Parser::one_expression)?;
            let invariant = self.convex(&nodes)?;
            if let Some(node) = nodes.first().filter(|_| index == initial) {
                self.check_start(&invariant, node)?;
            }
            let (is_urgent, is_committed) = (location.is_urgent, location.is_committed);
            sites.push(Site { invariant, arcs: Vec::new(), is_urgent, is_committed });
        }
        for (index, edge) in template.edges.iter().enumerate() {
            let first = self.network.arcs.len();
            self.edge(of, index)?;
            sites[edge.source].arcs.extend(first..self.network.arcs.len());
        }
        for (index, location) in
            template.locations.iter().enumerate().filter(|it| !it.1.name.is_empty())
        {
            self.text = TextId::Location(of, index, LabelKind::Name);
            if !is_name(&location.name) {
                let hint = "A name has letters, digits and “_”, and is not a keyword.";
                return Err(Diagnostic::new(format!("{} is not a name.", quoted(&location.name)))
                    .with_hint(hint));
            }
            let (name, span) = (&*location.name, 0..location.name.len());
            let node = Node { name, span, source: name, ..node.clone() };
            self.compiler.define(&node, Symbol::Location(address, index))?;
        }
        let scope = self.compiler.close_scope();
        self.network.processes.push(Process {
            name,
            template: of,
            arguments,
            priority,
            address,
            slot,
            scope,
            sites,
        });
        Ok(())
    }

    fn refuse_extensions(&mut self, of: usize) -> Result<()> {
        let template = &self.document.templates[of];
        self.text = TextId::TemplateName(of);
        let what = if template.locations.iter().any(|it| it.is_branch_point) {
            "Branch points, with which statistical models choose at random,".to_owned()
        } else if let Some(edge) = template.edges.iter().position(|it| it.is_uncontrollable) {
            format!(
                "Game edges, such as the uncontrollable {},",
                quoted(&template.edge_title(edge))
            )
        } else if self.document.templates.iter().filter(|it| it.name == template.name).count() > 1 {
            return Err(Diagnostic::new("Two templates have this name."));
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(format!("{what} are beyond timed automata.")))
    }

    fn check_start(&self, invariant: &Condition, node: &Node) -> Result<()> {
        let mut bounds = Vec::new();
        match Runner::new(&self.compiler.code, &[]).bounds(invariant, &mut bounds) {
            Ok(true) if bounds.iter().all(|it| it.allows(0)) => Ok(()),
            Ok(_) => Err(node.mistake("This is false at the start, so the model has no run.")),
            Err(error) => Err(node.mistake(format!("This has no value at the start: {error}."))),
        }
    }

    /// A guard or an invariant, which may be missing.
    fn convex(&mut self, nodes: &[Node]) -> Result<Condition> {
        let Some(node) = nodes.first() else { return Ok(Condition::truth(true)) };
        let condition = self.compiler.test(node)?;
        if !condition.is_convex() {
            let mistake =
                node.mistake("Bounds on clocks can only be joined by “and”, and “!=” is not one.");
            return Err(mistake.with_hint("Draw an edge for each case."));
        }
        Ok(condition)
    }

    /// Adds an arc for each choice of the edge's `select`.
    fn edge(&mut self, of: usize, edge: usize) -> Result<()> {
        let label = |kind| TextId::Edge(of, edge, kind);
        let guard = self.parse(label(LabelKind::Guard), Parser::one_expression)?;
        let sync = self.parse(label(LabelKind::Sync), Parser::synchronisation)?;
        let updates = self.parse(label(LabelKind::Assignment), Parser::updates)?;
        let selects = self.parse(label(LabelKind::Select), Parser::selects)?;
        let (mut ranges, mut count) = (Vec::new(), 1_usize);
        for select in &selects {
            let (low, high) = self.compiler.range(&select.parts[0])?;
            count = count.saturating_mul((low..=high).size_hint().0);
            self.compiler.spend(count.saturating_mul(4), select)?;
            ranges.push((low, high));
        }
        let mut values = Vec::from_iter(ranges.iter().map(|it| it.0));
        for _ in 0..count {
            self.text = label(LabelKind::Select);
            self.compiler.open_scope();
            for (select, &value) in selects.iter().zip(&values) {
                self.compiler.spend(1, select)?;
                self.compiler.define(select, Symbol::Number(value))?;
            }
            self.text = label(LabelKind::Sync);
            let sync = sync.first().map(|node| self.sync(node)).transpose()?;
            self.text = label(LabelKind::Guard);
            let condition = self.convex(&guard)?;
            if !condition.is_data() && sync.as_ref().is_some_and(|it| it.is_urgent) {
                return Err(guard[0]
                    .mistake("An edge on an urgent channel cannot have a clock in its guard."));
            }
            self.text = label(LabelKind::Assignment);
            let update = self.compiler.statements(&updates)?;
            self.compiler.close_scope();
            self.network.arcs.push(Arc {
                process: self.network.processes.len(),
                edge,
                target: self.document.templates[of].edges[edge].target,
                selected: selects
                    .iter()
                    .map(|it| it.name.to_owned())
                    .zip(values.iter().copied())
                    .collect(),
                guard: condition,
                sync,
                update,
            });
            for (value, &(low, high)) in values.iter_mut().zip(&ranges).rev() {
                *value = if *value == high { low } else { *value + 1 };
                if *value != low {
                    break;
                }
            }
        }
        Ok(())
    }

    fn sync(&mut self, node: &Node) -> Result<Sync> {
        self.compiler.effects = Default::default();
        let place = self.compiler.place(&node.parts[0], "a channel")?;
        self.compiler.refuse_writes(node)?;
        let variable = place.address.base().map(|it| self.compiler.code.variable_at(it));
        // A parameter may say less than the declaration of the channel that it stands for.
        let mut declared = variable.map_or(&place.of, |it| &it.of);
        while let Shape::Array { of, .. } = &declared.shape {
            declared = of;
        }
        match (&place.of.shape, &declared.shape) {
            (Shape::Channel { .. }, &Shape::Channel { is_urgent, is_broadcast })
            | (&Shape::Channel { is_urgent, is_broadcast }, _) => {
                self.network.has_urgent_channels |= is_urgent;
                let (family, sends) = (variable.map(|it| it.address), node.name == "!");
                Ok(Sync { channel: place.address, family, sends, is_urgent, is_broadcast })
            }
            _ => Err(Value::Place(place).unfit(&node.parts[0], "a channel")),
        }
    }
}
