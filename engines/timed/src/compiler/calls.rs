//! Functions, and calls to them.

use trackside_checker::Result;
use trackside_checker::words::{counted, quoted};

use super::values::{Place, Root, Value};
use super::{Compiler, Symbol};
use crate::code::{Expr, Function, Instruction, Parameter, Role, Shape, Type};
use crate::syntax::{Kind, MAX_DEPTH, Node};

/// The levels of a function and of all that it calls, which bound the stack of a run.
const MAX_CALL_DEPTH: usize = 3 * MAX_DEPTH;

impl Compiler<'_> {
    pub(super) fn function(&mut self, node: &Node) -> Result<()> {
        let [result, parameter_nodes @ .., body] = &node.parts[..] else { return Ok(()) };
        let (of, _) = self.type_of(result)?;
        if !of.is_data && of.shape != Shape::Void {
            return Err(
                result.mistake("A function can only return numbers, arrays and records of them.")
            );
        }
        let address = self.allocate(&format!("{}()", node.name), &of, Role::Scratch, node)?;
        self.function = Some((node.name.to_owned(), address, of.clone()));
        self.effects = Default::default();
        self.open_scope();
        let mut parameters = Vec::new();
        for parameter in parameter_nodes {
            parameters.push(self.parameter(parameter)?);
        }
        let code = self.statement(body)?;
        self.close_scope();
        self.function = None;
        let mut effects = std::mem::take(&mut self.effects);
        effects.depth += body.depth;
        if effects.depth > MAX_CALL_DEPTH {
            return Err(node.mistake(format!(
                "Its calls are nested deeper than the limit of {MAX_CALL_DEPTH} levels."
            )));
        }
        self.define(node, Symbol::Function(self.code.functions.len()))?;
        let function = Function {
            name: node.name.to_owned(),
            parameters,
            result: (address, of),
            body: code,
            effects,
        };
        self.code_mut().functions.push(function);
        Ok(())
    }

    fn parameter(&mut self, node: &Node) -> Result<Parameter> {
        let (of, is_const) = self.variable_type(node)?;
        let is_reference = node.kind == Kind::Reference;
        if !is_reference && !of.is_data {
            return Err(node
                .mistake("Clocks and channels are passed by reference.")
                .with_hint("Put “&” before the name."));
        }
        let pointer = Type::new(Shape::Int(Some((i32::MIN, i32::MAX))));
        let address = self.allocate(
            node.name,
            if is_reference { &pointer } else { &of },
            Role::Scratch,
            node,
        )?;
        if is_reference && is_const && of.is_data {
            self.allocate(node.name, &of, Role::Scratch, node)?;
        }
        self.define(node, Symbol::Variable { address, of: of.clone(), is_const, is_reference })?;
        Ok(Parameter { address, of, is_reference, is_const })
    }

    pub(super) fn call(&mut self, node: &Node) -> Result<Value> {
        let callee = &node.parts[0];
        let value = match callee.kind {
            Kind::Name => {
                let symbol = self.find(callee.name).cloned().ok_or_else(|| self.unknown(callee))?;
                Some(self.call_to(symbol, node)?)
            }
            Kind::Field => {
                self.of_process(callee, &mut |this, symbol| this.call_to(symbol, node))?
            }
            _ => None,
        };
        value.ok_or_else(|| no_function(callee))
    }

    fn call_to(&mut self, symbol: Symbol, node: &Node) -> Result<Value> {
        let Symbol::Function(index) = symbol else { return Err(no_function(&node.parts[0])) };
        let Function { parameters, result, effects, name, .. } = &self.code.functions[index];
        let (parameters, of, effects) = (parameters.clone(), result.1.clone(), *effects);
        if parameters.len() != node.parts.len() - 1 {
            return Err(node.mistake(format!(
                "{} takes {}.",
                quoted(name),
                counted(parameters.len(), "argument")
            )));
        }
        self.effects.reads_state |= effects.reads_state;
        self.effects.writes_state |= effects.writes_state;
        self.effects.depth = self.effects.depth.max(effects.depth);
        let mut arguments = Vec::new();
        for (parameter, argument) in parameters.iter().zip(&node.parts[1..]) {
            arguments.push(self.argument(parameter, argument, effects.writes_references)?);
        }
        let address = Expr::new(Instruction::Call(index as u32), arguments);
        Ok(Value::Place(Place { address, of, is_const: true, root: Root::Local }))
    }

    fn argument(&mut self, parameter: &Parameter, node: &Node, is_written: bool) -> Result<Expr> {
        if parameter.of.is_number() && !parameter.is_reference {
            return self.number(node);
        }
        let temporary = |expr| Expr::new(Instruction::Temporary, vec![expr]);
        if parameter.of.is_number() && parameter.is_const {
            return Ok(match self.value(node)? {
                Value::Place(it) if it.of.is_number() && !it.address.is_in_result() => it.address,
                other => temporary(self.as_number(other, node)?),
            });
        }
        let place = self.matching(node, &parameter.of)?;
        if parameter.is_reference && parameter.is_const && place.address.is_in_result() {
            return Ok(temporary(place.address));
        }
        if parameter.is_reference && !parameter.is_const {
            if place.is_const {
                return Err(node.mistake(format!(
                    "{} is constant, and the function could change it.",
                    quoted(node.text())
                )));
            }
            self.note_write(if is_written { place.root } else { Root::Local });
        }
        Ok(place.address)
    }
}

fn no_function(node: &Node) -> trackside_checker::Diagnostic {
    node.mistake(format!("{} is not a function.", quoted(node.text())))
}
