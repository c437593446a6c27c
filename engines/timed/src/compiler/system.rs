//! The whole model: its global declarations, and the processes that its system text makes.

use std::rc::Rc;

use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result};

use super::parameters::Arguments;
use super::{Builder, Compiler};
use crate::code::{Role, Runner};
use crate::document::{Document, Mistake, TextId};
use crate::network::Network;
use crate::syntax::{Kind, Node, Parser};

const MAX_PROCESSES: usize = 255;
/// What UPPAAL declares by itself.
const PRELUDE: &str = "const int INT8_MIN = -128, INT8_MAX = 127, UINT8_MAX = 255,
    INT16_MIN = -32768, INT16_MAX = 32767, UINT16_MAX = 65535, INT32_MIN = -2147483648, INT32_MAX = 2147483647;
    typedef int[-128,127] int8_t; typedef int[0,255] uint8_t; typedef int[-32768,32767] int16_t;
    typedef int[0,65535] uint16_t; typedef int[INT32_MIN,INT32_MAX] int32_t;
    int32_t abs(int32_t n) { return n < 0 ? -n : n; }";

pub(crate) fn compile(document: &Document) -> Result<Network, Mistake> {
    if let Some(refusal) = &document.refusal {
        return Err(refusal.clone().into());
    }
    let network = Network { notices: document.notices.clone(), ..Network::default() };
    let (compiler, instances) = (Compiler::new(), Vec::new());
    let mut builder =
        Builder { document, compiler, network, text: TextId::Declarations, instances };
    builder.build().map_err(|it| document.mistake(builder.text, it))?;
    let Builder { compiler, mut network, .. } = builder;
    network.start = Runner::new(&compiler.code, &[]).state();
    (network.code, network.scopes, network.document) =
        (compiler.code, compiler.scopes, document.clone());
    Ok(network)
}

impl<'d> Builder<'d> {
    /// Parses a text, which is then the one at hand.
    pub fn parse(
        &mut self,
        id: TextId,
        rule: fn(&mut Parser<'d>) -> Result<Vec<Node<'d>>>,
    ) -> Result<Vec<Node<'d>>> {
        self.text = id;
        let mut parser = Parser::new(self.document.text(id));
        let nodes = parser.whole(rule)?;
        let doubt = parser.doubt.map(|it| format!("{}: {it}", self.document.title_of(id)));
        let notices = &mut self.network.notices;
        notices.extend(doubt.filter(|it| notices.len() < 40 && !notices.contains(it)));
        Ok(nodes)
    }

    fn build(&mut self) -> Result<()> {
        self.compiler.statements(&Parser::new(PRELUDE).declarations()?)?;
        self.compiler.open_scope();
        let mut system = None;
        for id in [TextId::Declarations, TextId::Instantiation, TextId::System] {
            if id == TextId::Instantiation {
                self.compiler.open_scope();
            }
            for node in self.parse(id, Parser::declarations)? {
                match node.kind {
                    Kind::Priorities => self.priorities(&node)?,
                    Kind::Instance if id != TextId::Declarations => {
                        if self.instances.iter().any(|it| it.0.name == node.name) {
                            return Err(
                                node.mistake(format!("{} is declared twice.", quoted(node.name)))
                            );
                        }
                        self.compiler.spend(self.instances.len() / 16, &node)?;
                        self.instances.push((node, id));
                    }
                    Kind::System if system.is_some() => {
                        return Err(node.mistake("There is a second “system” line."));
                    }
                    Kind::System if id == TextId::System => system = Some(node),
                    _ => _ = self.compiler.declare(&node)?,
                }
            }
        }
        let hint = "End the text with one like “system Train, Gate;”.";
        let system =
            system.ok_or_else(|| Diagnostic::new("There is no “system” line.").with_hint(hint))?;
        self.network.has_priorities |= system.parts.len() > 1;
        for (priority, level) in system.parts.iter().enumerate() {
            for node in &level.parts {
                self.family(node, priority)?;
            }
        }
        for (index, template) in self.document.templates.iter().enumerate() {
            if self.network.processes.iter().all(|it| it.template != index)
                && self.network.notices.len() < 40
            {
                let name = quoted(&template.name);
                self.network.notices.push(format!(
                    "The template {name} is not in the system, so it is not checked."
                ));
            }
        }
        Ok(())
    }

    fn priorities(&mut self, node: &Node) -> Result<()> {
        self.network.has_priorities = true;
        for (level, list) in (0..).zip(&node.parts) {
            for channel in &list.parts {
                if channel.name == "default" {
                    self.network.default_priority = level;
                    continue;
                }
                let place = self.compiler.place(channel, "a channel")?;
                let first = self.compiler.run_now(&place.address, channel)? as usize;
                self.compiler.spend(place.of.size, channel)?;
                for cell in &mut self.compiler.code_mut().cells[first..first + place.of.size] {
                    match &mut cell.role {
                        Role::Channel(priority @ None) => *priority = Some(level),
                        Role::Channel(_) => {
                            return Err(channel.mistake("This channel has a priority already."));
                        }
                        _ => {
                            return Err(channel
                                .mistake(format!("{} is not a channel.", quoted(channel.text()))));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Makes a process for each combination of the free parameters of a name in the system line.
    fn family(&mut self, node: &Node<'d>, priority: usize) -> Result<()> {
        self.text = TextId::System;
        if node.kind != Kind::Name {
            let hint = "Name it first, as in “P1 = P(1);”.";
            return Err(node.mistake("The system line lists only names.").with_hint(hint));
        } else if self
            .network
            .processes
            .iter()
            .any(|it| it.name.split('(').next() == Some(node.name))
        {
            return Err(node.mistake(format!("{} is in the system twice.", quoted(node.name))));
        }
        let outer = self.compiler.scopes.clone();
        for combination in 0.. {
            self.text = TextId::System;
            if self.network.processes.len() == MAX_PROCESSES {
                return Err(
                    node.mistake(format!("This passes the limit of {MAX_PROCESSES} processes."))
                );
            }
            let is_last = self.process(node, combination, priority)?;
            self.compiler.scopes.clone_from(&outer);
            if is_last {
                break;
            }
        }
        Ok(())
    }

    /// Follows instances down to a template, and compiles that. Says if no combination follows.
    fn process(&mut self, node: &Node<'d>, combination: usize, priority: usize) -> Result<bool> {
        let (outer, mut visible) = (self.compiler.scopes.clone(), self.instances.len());
        let (mut used, mut user) = (node.clone(), None);
        let (mut free, mut is_last) = (Vec::new(), true);
        let first_variable = self.compiler.code.variables.len();
        loop {
            let name = if used.kind == Kind::Call { &used.parts[0] } else { &used };
            self.compiler.spend(1 + visible / 16, name)?;
            let instance = self.instances[..visible].iter().position(|it| it.0.name == name.name);
            let template = self.document.templates.iter().position(|it| it.name == name.name);
            let (parameters, text, mut scopes) = match (instance, template) {
                (Some(index), _) => (
                    self.instances[index].0.parts[1..].to_vec(),
                    self.instances[index].1,
                    outer.clone(),
                ),
                // A template cannot see what the system text declares.
                (None, Some(of)) => (
                    self.parse(TextId::Parameters(of), Parser::parameters)?,
                    self.text,
                    outer[..2].to_vec(),
                ),
                _ => {
                    return Err(name.mistake(format!(
                        "There is no template or process {}.",
                        quoted(name.text())
                    )));
                }
            };
            scopes.push(Rc::default());
            let arguments =
                user.map_or(Arguments::Free(combination), |text| Arguments::Written(&used, text));
            is_last &= self.bind(&parameters, text, &mut scopes, &arguments, &mut free)?;
            self.compiler.scopes = scopes;
            let Some(index) = instance else {
                let values = Vec::from_iter(free.iter().map(i32::to_string)).join(",");
                let name = if free.is_empty() {
                    node.name.to_owned()
                } else {
                    format!("{}({values})", node.name)
                };
                let own = self.network.processes.len();
                for variable in &mut self.compiler.code_mut().variables[first_variable..] {
                    (variable.name, variable.process) =
                        (format!("{name}.{}", variable.name), Some(own));
                }
                self.automaton(template.unwrap_or_default(), name, free, priority, node)?;
                return Ok(is_last);
            };
            (used, self.text) = (self.instances[index].0.parts[0].clone(), self.instances[index].1);
            (user, visible) = (Some(self.text), index);
        }
    }
}
