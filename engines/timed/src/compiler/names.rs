//! Names, elements, fields, and in a query the members of processes.

use trackside_checker::words::{listed, quoted};
use trackside_checker::{Diagnostic, Result};

use super::values::{Place, Root, Value};
use super::{Compiler, Symbol};
use crate::code::{Expr, Instruction, Role, Shape, Type};
use crate::network::Process;
use crate::operator::Op;
use crate::syntax::{Kind, Node};

/// UPPAAL's functions on real numbers.
const REAL: &str = "random random_normal random_poisson random_tri fabs fint floor ceil round sqrt pow exp ln log sin cos tan fmod fmax fmin";

impl<'a> Compiler<'a> {
    pub(super) fn named(&mut self, node: &Node) -> Result<Value> {
        let symbol = self.find(node.name).cloned().ok_or_else(|| self.unknown(node))?;
        self.symbol_value(symbol, node)
    }

    pub(super) fn unknown(&self, node: &Node) -> Diagnostic {
        let name = quoted(node.name);
        if self.function.as_ref().is_some_and(|it| it.0 == node.name) {
            return node.mistake(format!("{name} cannot call itself."));
        }
        if REAL.split(' ').any(|it| it == node.name) {
            return node.mistake(format!("{name} is not declared. UPPAAL's own works on real numbers, which are beyond timed automata."));
        }
        let mistake = node.mistake(format!("{name} is not declared."));
        let mut processes = self.processes.into_iter().flatten();
        match processes.find(|it| it.name == node.name || it.scope.contains_key(node.name)) {
            Some(it) if it.name == node.name => {
                mistake.with_hint("It is a process: add a dot and a location.")
            }
            Some(it) => mistake.with_hint(format!("Did you mean “{}.{}”?", it.name, node.name)),
            None => {
                suggesting(mistake, node.name, &mut self.scopes.iter().flat_map(|it| it.keys()))
            }
        }
    }

    fn symbol_value(&mut self, symbol: Symbol, node: &Node) -> Result<Value> {
        Ok(match symbol {
            Symbol::Number(value) => Value::Number(Expr::number(value)),
            Symbol::Location(address, index) => {
                self.effects.reads_state = true;
                Value::Number(Expr::leaf(Instruction::At(address as u32, index as i32)))
            }
            Symbol::Variable { address, of, is_const, is_reference: true } => {
                let address = Expr::leaf(Instruction::Cell(address as u32));
                Value::Place(Place { address, of, is_const, root: Root::Reference })
            }
            Symbol::Variable { address, of, is_const, .. } => {
                let role = self.code.cells[address].role;
                let root = if matches!(role, Role::Scratch | Role::Constant) {
                    Root::Local
                } else {
                    Root::State
                };
                self.effects.reads_state |= root == Root::State;
                Value::Place(Place { address: Expr::address(address), of, is_const, root })
            }
            Symbol::Type(..) => {
                return Err(node.mistake(format!("{} is a type, not a value.", quoted(node.name))));
            }
            Symbol::Function(_) => {
                let mistake = node.mistake(format!("{} is a function.", quoted(node.name)));
                return Err(mistake.with_hint("Call it with “()”."));
            }
        })
    }

    /// A place with the same cells as a type.
    pub(super) fn matching(&mut self, node: &Node, of: &Type) -> Result<Place> {
        let place = self.place(node, if of.is_number() { "a variable" } else { of.noun() })?;
        match place.of.matches(of) {
            true => Ok(place),
            false if place.of.noun() == of.noun() => {
                Err(Value::Place(place).unfit(node, "one of another type"))
            }
            false => Err(Value::Place(place).unfit(node, of.noun())),
        }
    }

    pub(super) fn element(&mut self, node: &Node) -> Result<Value> {
        let array = self.place(&node.parts[0], "an array")?;
        let Shape::Array { ref of, low, count } = array.of.shape else {
            return Err(Value::Place(array).unfit(&node.parts[0], "an array"));
        };
        let index = self.number(&node.parts[1])?;
        if array.address.is_in_result() && index.has_call() {
            let mistake = node.mistake("The result of one call cannot be indexed by another.");
            return Err(mistake.with_hint("Put one of them in a variable first."));
        }
        let offset = index.constant().and_then(|it| usize::try_from(it.checked_sub(low)?).ok());
        let address = match offset.filter(|&it| it < count) {
            Some(offset) => Expr::binary(Op::Add, array.address, Expr::address(offset * of.size)),
            None => {
                let element =
                    Instruction::Element { low, count: count as u32, stride: of.size as u32 };
                Expr::new(element, vec![array.address, index])
            }
        };
        Ok(Value::Place(Place { address, of: of.clone(), ..array }))
    }

    pub(super) fn field(&mut self, node: &Node) -> Result<Value> {
        if let Some(value) =
            self.of_process(node, &mut |this, symbol| this.symbol_value(symbol, node))?
        {
            return Ok(value);
        }
        let record = self.place(&node.parts[0], "a record")?;
        let Shape::Struct(fields) = &record.of.shape else {
            return Err(Value::Place(record).unfit(&node.parts[0], "a record"));
        };
        let Some(index) = fields.iter().position(|it| it.0 == node.name) else {
            return Err(lacks(node, &mut fields.iter().map(|it| &it.0)));
        };
        let offset = fields[..index].iter().map(|it| it.1.size).sum();
        let address = Expr::binary(Op::Add, record.address, Expr::address(offset));
        Ok(Value::Place(Place { address, of: fields[index].1.clone(), ..record }))
    }

    /// What `make` makes of `P.name` or `P(i).name`, if that is about a process.
    pub(super) fn of_process(
        &mut self,
        node: &Node,
        make: &mut dyn FnMut(&mut Self, Symbol) -> Result<Value>,
    ) -> Result<Option<Value>> {
        let (Some(processes), owner) = (self.processes, &node.parts[0]) else { return Ok(None) };
        let (family, arguments) = match owner.kind {
            Kind::Name => (owner, &[][..]),
            Kind::Call if owner.parts[0].kind == Kind::Name => (&owner.parts[0], &owner.parts[1..]),
            _ => return Ok(None),
        };
        let is_kin = |it: &&Process| {
            it.name.split('(').next() == Some(family.name) && it.arguments.len() == arguments.len()
        };
        let kin = Vec::from_iter(processes.iter().filter(is_kin));
        if kin.is_empty() {
            return match self.find(family.name) {
                Some(_) => Ok(None),
                None => Err(no_process(owner, processes)),
            };
        }
        let mut given = Vec::new();
        for argument in arguments {
            given.push(self.number(argument)?);
        }
        let mut member = |this: &mut Self, process: &Process| match process.scope.get(node.name) {
            Some(symbol) => make(this, symbol.clone()),
            None => Err(lacks(node, &mut process.scope.keys())),
        };
        let mut chosen = None;
        for process in &kin {
            let is_possible = |(it, &own): (&Expr, &i32)| it.constant().is_none_or(|it| it == own);
            if !given.iter().zip(&process.arguments).all(is_possible) {
                continue;
            }
            self.spend(given.iter().map(|it| it.size() + 4).sum(), node)?;
            let equal =
                |(it, &own): (&Expr, &i32)| Expr::binary(Op::Equal, it.clone(), Expr::number(own));
            let is_meant =
                Expr::connective(true, given.iter().zip(&process.arguments).map(equal).collect());
            let value = member(self, process)?;
            if is_meant.constant().is_some() {
                return Ok(Some(value));
            }
            let other = chosen.unwrap_or_else(|| missing(&value));
            chosen = Some(self.either(is_meant, [value, other], [node, node])?);
        }
        match chosen {
            Some(_) => Ok(chosen),
            None if arguments.iter().all(|it| matches!(it.kind, Kind::Number(_))) => {
                Err(no_process(owner, processes))
            }
            // `i > 0 imply P(i - 1).done` never asks about the process that is not there.
            None => Ok(Some(missing(&member(self, kin[0])?))),
        }
    }
}

/// A value of the same kind, which fails if it is ever asked for.
fn missing(like: &Value) -> Value {
    let address = Expr::leaf(Instruction::NoProcess);
    match like {
        Value::Place(place) => Value::Place(Place { address, of: place.of.clone(), ..*place }),
        _ => Value::Number(address),
    }
}

fn no_process(node: &Node, processes: &[Process]) -> Diagnostic {
    let mut names = Vec::from_iter(processes.iter().take(8).map(|it| it.name.clone()));
    names.extend((processes.len() > 8).then(|| "more".to_owned()));
    let mistake = node.mistake(format!("There is no process {}.", quoted(node.text())));
    mistake.with_hint(format!("The system has {}.", listed(names, "and")))
}

fn lacks(node: &Node, known: &mut dyn Iterator<Item = &String>) -> Diagnostic {
    let (owner, name) = (quoted(node.parts[0].text()), quoted(node.name));
    let span = node.span.end - node.name.len()..node.span.end;
    suggesting(
        Diagnostic::new(format!("{owner} has no {name}.")).at(node.source, span),
        node.name,
        known,
    )
}

/// Offers a name that differs only in letter case, or in at most two letters side by side.
fn suggesting(
    mistake: Diagnostic,
    name: &str,
    known: &mut dyn Iterator<Item = &String>,
) -> Diagnostic {
    let distance = |other: &&String| {
        let (a, b) = (name.to_ascii_lowercase(), other.to_ascii_lowercase());
        let before = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
        let after = a
            .bytes()
            .skip(before)
            .rev()
            .zip(b.bytes().skip(before).rev())
            .take_while(|(a, b)| a == b);
        a.len().max(b.len()) - before - after.count()
    };
    match known
        .min_by_key(|it| (distance(it), *it))
        .filter(|it| distance(it) <= 2.min(name.len() / 3))
    {
        Some(near) => mistake.with_hint(format!("Did you mean {}?", quoted(near))),
        None => mistake,
    }
}
