//! Types and variables.

use std::rc::Rc;

use trackside_checker::Result;
use trackside_checker::words::{counted, quoted};

use super::{Compiler, Symbol};
use crate::code::{Cell, Expr, Instruction, Role, Shape, Type, Variable};
use crate::syntax::{Kind, MAX_DEPTH, Node};
use crate::zones::MAX_CONSTANT;

const MAX_STATE_BYTES: usize = 64 << 10;
/// A zone has a bound for each pair of them.
const MAX_CLOCKS: usize = 500;
const MAX_CELLS: usize = 1_000_000;

impl Compiler<'_> {
    /// A type, and whether it is constant.
    pub(super) fn type_of(&mut self, node: &Node) -> Result<(Rc<Type>, bool)> {
        self.spend(1, node)?;
        let (parts, mut is_const) = (&node.parts, false);
        let shape = match node.kind {
            Kind::Const => return Ok((self.type_of(&parts[0])?.0, true)),
            Kind::Bool => Shape::Bool,
            Kind::Clock => Shape::Clock,
            Kind::Void => Shape::Void,
            Kind::Channel { is_urgent, is_broadcast } => Shape::Channel { is_urgent, is_broadcast },
            Kind::Int if parts.is_empty() => Shape::Int(None),
            Kind::Int => Shape::Int(Some((self.constant(&parts[0])?, self.constant(&parts[1])?))),
            Kind::Scalar => Shape::Int(Some((0, self.constant(&parts[0])?.saturating_sub(1)))),
            Kind::Struct => self.record(node)?,
            Kind::Array => {
                let (of, size);
                ((of, is_const), size) = (self.type_of(&parts[0])?, &parts[1]);
                let is_type = size.kind == Kind::Name
                    && matches!(self.find(size.name), Some(Symbol::Type(..)));
                let (low, high) = match is_type || size.kind == Kind::Int {
                    true => self.range(size)?,
                    false => (0, self.constant(size)?.saturating_sub(1)),
                };
                if high < low {
                    return Err(size.mistake("An array needs at least one element."));
                }
                Shape::Array { of, low, count: (high.abs_diff(low) as usize).saturating_add(1) }
            }
            _ => {
                return match self.find(node.name) {
                    Some(Symbol::Type(of, is_const)) => Ok((of.clone(), *is_const)),
                    Some(_) => Err(node.mistake(format!("{} is not a type.", quoted(node.name)))),
                    None => Err(self.unknown(node)),
                };
            }
        };
        match Type::new(shape) {
            of if of.size > MAX_CELLS => {
                Err(node.mistake("This is bigger than the limit of a million values."))
            }
            of if of.depth > MAX_DEPTH => Err(node
                .mistake(format!("This is nested deeper than the limit of {MAX_DEPTH} levels."))),
            of => Ok((of, is_const)),
        }
    }

    fn record(&mut self, node: &Node) -> Result<Shape> {
        let mut fields: Vec<(String, Rc<Type>)> = Vec::new();
        for field in &node.parts {
            self.spend(fields.len() / 16, field)?;
            if field.kind != Kind::Variable || field.parts.len() > 1 {
                return Err(field.mistake("A field has only a type and a name."));
            } else if fields.iter().any(|it| it.0 == field.name) {
                return Err(field.mistake(format!("{} is declared twice.", quoted(field.name))));
            }
            fields.push((field.name.to_owned(), self.variable_type(field)?.0));
        }
        if fields.is_empty() {
            Err(node.mistake("A record needs at least one field."))
        } else {
            Ok(Shape::Struct(fields))
        }
    }

    /// The type of a variable, a parameter or a field.
    pub(super) fn variable_type(&mut self, node: &Node) -> Result<(Rc<Type>, bool)> {
        let (of, is_const) = self.type_of(&node.parts[0])?;
        let mut inner = &of;
        while let Shape::Array { of, .. } = &inner.shape {
            inner = of;
        }
        match inner.shape {
            Shape::Void => Err(node.mistake("Only a function can be “void”.")),
            Shape::Int(Some((low, high))) if low > high => {
                Err(node.mistake(format!("Its range, from {low} to {high}, is empty.")))
            }
            // A constant that is a plain `int` has all 32 bits.
            Shape::Int(None) if is_const => Ok((widened(&of), true)),
            _ => Ok((of, is_const)),
        }
    }

    /// The least and the greatest value of a type that is ranged over. It may be empty.
    pub(super) fn range(&mut self, node: &Node) -> Result<(i32, i32)> {
        let mistake = || {
            node.mistake(format!("{} is not a range.", quoted(node.text())))
                .with_hint("Write one like int[0,3].")
        };
        self.type_of(node)?.0.range().ok_or_else(mistake)
    }

    /// Makes the cells of a variable. Its numbers get this role.
    pub(super) fn allocate(
        &mut self,
        name: &str,
        of: &Rc<Type>,
        role: Role,
        node: &Node,
    ) -> Result<usize> {
        self.spend(of.size, node)?;
        let owner = self.owner.clone().filter(|_| role != Role::Scratch);
        let name = owner.as_ref().map_or(name.to_owned(), |it| format!("{}.{name}", it.1));
        let code = self.code_mut();
        let address = code.cells.len();
        code.variables.push(Variable {
            name,
            process: owner.map(|it| it.0),
            address,
            of: of.clone(),
        });
        of.for_each_cell(&mut |of| {
            let (here, (low, high)) = (code.cells.len(), of.range().unwrap_or((0, MAX_CONSTANT)));
            let mut cell = Cell { role, low, high, is_bool: of.shape == Shape::Bool };
            let mut value = cell.default_value();
            match of.shape {
                Shape::Clock => {
                    code.clocks.push(here);
                    (cell.role, value) = (Role::Clock, code.clocks.len() as i32);
                }
                Shape::Channel { .. } => (cell.role, value) = (Role::Channel(None), here as i32),
                _ if role == Role::State => code.slots.push(here),
                _ => {}
            }
            code.cells.push(cell);
            code.memory.get_mut().push(value);
        });
        if code.clocks.len() > MAX_CLOCKS {
            return Err(node.mistake(format!("This passes the limit of {MAX_CLOCKS} clocks.")));
        } else if 4 * code.slots.len() + 8 * code.clocks.len() > MAX_STATE_BYTES {
            return Err(node.mistake("This passes the limit of 64 kB in a state."));
        }
        Ok(address)
    }

    /// Declares a name. In a function, the result gives a variable its first value.
    pub(super) fn declare(&mut self, node: &Node) -> Result<Expr> {
        match node.kind {
            Kind::Variable => return self.variable(node),
            Kind::Typedef => {
                let (of, is_const) = self.type_of(&node.parts[0])?;
                self.define(node, Symbol::Type(of, is_const))?;
            }
            Kind::Function if self.function.is_none() => self.function(node)?,
            Kind::Function => return Err(node.mistake("A function cannot be declared in another.")),
            Kind::Priorities => {
                return Err(node.mistake("Priorities belong in the global declarations."));
            }
            _ => {
                let mistake = node.mistake("This is not a declaration.");
                return Err(mistake.with_hint("Processes are made in the system declarations, and variables are set on edges."));
            }
        }
        Ok(Expr::number(0))
    }

    fn variable(&mut self, node: &Node) -> Result<Expr> {
        let ((of, is_const), is_local) = (self.variable_type(node)?, self.function.is_some());
        if is_local && !of.is_data {
            return Err(node.mistake("A function cannot declare a clock or a channel."));
        } else if is_const && node.parts.len() < 2 {
            return Err(node.mistake(format!("The constant {} needs a value.", quoted(node.name))));
        }
        let role = match (is_local, is_const) {
            (true, _) => Role::Scratch,
            (false, true) => Role::Constant,
            (false, false) => Role::State,
        };
        let address = self.allocate(node.name, &of, role, node)?;
        let mut stores = Vec::new();
        match node.parts.get(1) {
            Some(value) if is_local => self.initialise(address, &of, value, &mut stores)?,
            Some(value) => self.initialise_now(address, &of, value, is_const)?,
            None => stores
                .push(Expr::new(Instruction::Clear(of.size as u32), vec![Expr::address(address)])),
        }
        // A function's constant can be the size of an array, if it is known by now.
        if is_const
            && of.is_number()
            && stores.first().is_some_and(|it| it.parts[1].constant().is_some())
        {
            self.run_now(&stores.remove(0), node)?;
            self.code_mut().cells[address].role = Role::Constant;
        }
        self.define(node, Symbol::Variable { address, of, is_const, is_reference: false })?;
        Ok(Expr::new(Instruction::Block, stores))
    }

    /// Gives a variable that is not a function's the value with which it starts.
    pub(super) fn initialise_now(
        &mut self,
        address: usize,
        of: &Type,
        node: &Node,
        is_const: bool,
    ) -> Result<()> {
        let mut stores = Vec::new();
        self.effects = Default::default();
        self.initialise(address, of, node, &mut stores)?;
        if self.effects.writes_state || is_const && self.effects.reads_state {
            return Err(node.mistake(format!("{} is not constant.", quoted(node.text()))));
        }
        self.run_now(&Expr::new(Instruction::Block, stores), node).map(drop)
    }

    pub(super) fn initialise(
        &mut self,
        mut address: usize,
        of: &Type,
        node: &Node,
        stores: &mut Vec<Expr>,
    ) -> Result<()> {
        let types = match &of.shape {
            Shape::Int(_) | Shape::Bool => {
                stores.push(Expr::store(Expr::address(address), self.number(node)?));
                return Ok(());
            }
            Shape::Array { of, count, .. } if node.kind == Kind::List => vec![of; *count],
            Shape::Struct(fields) if node.kind == Kind::List => {
                fields.iter().map(|it| &it.1).collect()
            }
            Shape::Clock if self.constant(node)? == 0 => return Ok(()),
            Shape::Clock => {
                return Err(node
                    .mistake("Every clock starts at 0.")
                    .with_hint("Set it on an edge."));
            }
            _ if !of.is_data => return Err(node.mistake("This cannot be given a value.")),
            _ => {
                let from = self.matching(node, of)?.address;
                stores.push(Expr::new(
                    Instruction::Copy(of.size as u32),
                    vec![Expr::address(address), from],
                ));
                return Ok(());
            }
        };
        if types.len() != node.parts.len() {
            return Err(node.mistake(format!(
                "This needs {}, and has {}.",
                counted(types.len(), "value"),
                node.parts.len()
            )));
        }
        for (of, part) in types.into_iter().zip(&node.parts) {
            self.initialise(address, of, part, stores)?;
            address += of.size;
        }
        Ok(())
    }
}

fn widened(of: &Type) -> Rc<Type> {
    Type::new(match &of.shape {
        &Shape::Array { ref of, low, count } => Shape::Array { of: widened(of), low, count },
        _ => Shape::Int(Some((i32::MIN, i32::MAX))),
    })
}
