//! Binds the parameters of templates and of partial instances.

use std::rc::Rc;

use trackside_checker::Result;
use trackside_checker::words::{counted, quoted};

use super::values::Value;
use super::{Builder, Scope, Symbol};
use crate::code::{Expr, Role, Shape, Type};
use crate::document::TextId;
use crate::syntax::{Kind, Node};

/// What the parameters of a template or an instance are bound to.
pub(super) enum Arguments<'n, 'd> {
    /// As an instance gives them, in a text.
    Written(&'n Node<'d>, TextId),
    /// The index of a combination of all values.
    Free(usize),
}

impl Builder<'_> {
    /// Declares parameters in `scopes`, while arguments are read in the compiler's own. Says if
    /// every free parameter has its last value.
    pub fn bind(
        &mut self,
        parameters: &[Node],
        text: TextId,
        scopes: &mut Vec<Rc<Scope>>,
        arguments: &Arguments,
        free: &mut Vec<i32>,
    ) -> Result<bool> {
        if let &Arguments::Written(call, text) = arguments
            && (call.kind != Kind::Call || call.parts.len() != parameters.len() + 1)
        {
            self.text = text;
            return Err(call.mistake(format!(
                "This needs {} in brackets.",
                counted(parameters.len(), "argument")
            )));
        }
        let mut is_last = true;
        for (index, parameter) in parameters.iter().enumerate() {
            self.text = text;
            std::mem::swap(&mut self.compiler.scopes, scopes);
            let (of, is_const) = self.compiler.variable_type(parameter)?;
            let value = match *arguments {
                Arguments::Free(combination) => {
                    let (low, count) = self.free_range(parameter)?;
                    let mut later: usize = 1;
                    for parameter in &parameters[index + 1..] {
                        later = later.saturating_mul(self.free_range(parameter)?.1);
                    }
                    is_last &= combination / later % count == count - 1;
                    Some(low + (combination / later % count) as i32)
                }
                Arguments::Written(..) => None,
            };
            std::mem::swap(&mut self.compiler.scopes, scopes);
            let is_shared = parameter.kind == Kind::Reference && !(is_const && of.is_number());
            if !is_shared && !of.is_data {
                return Err(parameter
                    .mistake("Clocks and channels are passed by reference.")
                    .with_hint("Put “&” before the name."));
            }
            let role = if is_const { Role::Constant } else { Role::State };
            let symbol = match *arguments {
                Arguments::Written(call, text) => {
                    self.text = text;
                    self.argument(parameter, (of, is_const), is_shared, &call.parts[index + 1])?
                }
                Arguments::Free(_) => {
                    let address = self.compiler.allocate(parameter.name, &of, role, parameter)?;
                    free.extend(value);
                    let store = Expr::store(
                        Expr::address(address),
                        Expr::number(value.unwrap_or_default()),
                    );
                    self.compiler.run_now(&store, parameter)?;
                    Symbol::Variable { address, of, is_const, is_reference: false }
                }
            };
            self.text = text;
            std::mem::swap(&mut self.compiler.scopes, scopes);
            self.compiler.define(parameter, symbol)?;
            std::mem::swap(&mut self.compiler.scopes, scopes);
        }
        Ok(is_last)
    }

    /// The least value of a parameter that the system line leaves free, and how many it has.
    fn free_range(&mut self, parameter: &Node) -> Result<(i32, usize)> {
        self.compiler.variable_type(parameter)?;
        let of = self.compiler.type_of(&parameter.parts[0])?.0;
        match of.range().filter(|_| of.shape != Shape::Int(None) && parameter.kind == Kind::Variable) {
            Some((low, high)) => Ok((low, (high.abs_diff(low) as usize).saturating_add(1))),
            None => Err(parameter
                .mistake(format!("The system line gives {} no value.", quoted(parameter.name)))
                .with_hint("Give it a type like “const int[0,3]”, or name a process first, as in “P1 = P(1);”.")),
        }
    }

    fn argument(
        &mut self,
        parameter: &Node,
        (of, is_const): (Rc<Type>, bool),
        is_shared: bool,
        node: &Node,
    ) -> Result<Symbol> {
        let compiler = &mut self.compiler;
        let is_variable = parameter.kind == Kind::Reference
            && matches!(compiler.value(node)?, Value::Place(it) if !it.is_const);
        if !is_shared && !is_variable {
            let role = if is_const { Role::Constant } else { Role::State };
            let address = compiler.allocate(parameter.name, &of, role, node)?;
            compiler.initialise_now(address, &of, node, is_const)?;
            return Ok(Symbol::Variable { address, of, is_const, is_reference: false });
        }
        compiler.effects = Default::default();
        let place = compiler.matching(node, &of)?;
        compiler.refuse_writes(node)?;
        if place.is_const && !is_const {
            return Err(node.mistake(format!(
                "{} is constant, and the process could change it.",
                quoted(node.text())
            )));
        }
        let address = compiler.run_now(&place.address, node)? as usize;
        Ok(Symbol::Variable { address, of, is_const, is_reference: false })
    }
}
