//! Runs compiled code, by walking its tree.

use std::cell::RefMut;

use trackside_checker::words::quoted;

use super::{Code, Comparison, Condition, Expr, Instruction, Jump, Parameter, Role, Shape};
use crate::operator::Op;
use crate::zones::{Constraint, MAX_CONSTANT};

const MAX_OPERATIONS: u32 = 10_000_000;

/// Has the code's memory for as long as it lives. Its errors are the ends of sentences.
pub(crate) struct Runner<'c> {
    code: &'c Code,
    memory: RefMut<'c, Vec<i32>>,
    /// The clocks that have been set, with their values, in order.
    pub resets: Vec<(usize, i32)>,
    /// How many the last run took.
    pub operations: u32,
    /// Values that a call to the same function could overwrite.
    held: Vec<i32>,
    function: Option<usize>,
    error: String,
}

impl<'c> Runner<'c> {
    pub fn new(code: &'c Code, state: &[i32]) -> Self {
        let (memory, (resets, held, error)) = (code.memory.borrow_mut(), Default::default());
        let mut runner = Self { code, memory, resets, operations: 0, held, function: None, error };
        runner.enter(state);
        runner
    }

    pub fn enter(&mut self, state: &[i32]) {
        for (&address, &value) in self.code.slots.iter().zip(state) {
            self.memory[address] = value;
        }
    }

    pub fn state(&self) -> Vec<i32> {
        self.code.slots.iter().map(|&address| self.memory[address]).collect()
    }

    pub fn get(&self, address: usize) -> i32 {
        self.memory[address]
    }

    pub fn set(&mut self, address: usize, value: i32) {
        self.memory[address] = value;
    }

    #[inline]
    pub fn value(&mut self, expr: &Expr) -> Result<i32, String> {
        expr.constant().map_or_else(|| self.computed(expr), Ok)
    }

    fn computed(&mut self, expr: &Expr) -> Result<i32, String> {
        self.operations = 0;
        self.run(expr).map_err(|_| {
            self.held.clear();
            let error = std::mem::take(&mut self.error);
            match self.function.take() {
                Some(index) => format!("{error}, in {}", quoted(&self.code.functions[index].name)),
                None => error,
            }
        })
    }

    pub fn constraint(&mut self, it: &Comparison) -> Result<Constraint, String> {
        let (x, y, limit) = (self.value(&it.x)?, self.value(&it.y)?, self.value(&it.limit)?);
        if limit.unsigned_abs() > MAX_CONSTANT.unsigned_abs() {
            return Err("a clock's bound is past the limit of 250 million".to_owned());
        }
        Ok(Constraint::new(x as usize, y as usize, limit, it.is_strict))
    }

    /// Whether a convex condition can hold. If so, it does where the bounds that it adds do.
    pub fn bounds(
        &mut self,
        condition: &Condition,
        all: &mut Vec<Constraint>,
    ) -> Result<bool, String> {
        match condition {
            Condition::Data(expr) => return Ok(self.value(expr)? != 0),
            Condition::Clocks(comparison) => all.push(self.constraint(comparison)?),
            Condition::All(parts) => {
                for part in parts {
                    if !self.bounds(part, all)? {
                        return Ok(false);
                    }
                }
            }
            Condition::Any(parts) => {
                for part in parts.iter().filter(|it| it.is_data()) {
                    if self.bounds(part, all)? {
                        return Ok(true);
                    }
                }
                let timed = parts.iter().find(|it| !it.is_data());
                return timed.map_or(Ok(false), |part| self.bounds(part, all));
            }
            Condition::Deadlock(_) => return Err("it asks about deadlock".to_owned()),
        }
        Ok(true)
    }

    #[cold]
    fn fail(&mut self, error: String) -> Jump {
        self.error = error;
        Jump::Error
    }

    #[inline(always)]
    fn run(&mut self, expr: &Expr) -> Result<i32, Jump> {
        self.operations = self.operations.saturating_add(1);
        match expr.instruction {
            Instruction::Constant(value) => Ok(value),
            Instruction::Cell(address) => Ok(self.memory[address as usize]),
            Instruction::At(address, location) => {
                Ok((self.memory[address as usize] == location).into())
            }
            _ => self.run_branch(expr),
        }
    }

    fn address(&mut self, expr: &Expr) -> Result<usize, Jump> {
        self.run(expr).map(|address| address as usize)
    }

    fn run_branch(&mut self, expr: &Expr) -> Result<i32, Jump> {
        let parts = &*expr.parts;
        Ok(match expr.instruction {
            // `run` has dealt with these.
            Instruction::Constant(_) | Instruction::Cell(_) | Instruction::At(..) => 0,
            Instruction::Load => self.address(&parts[0]).map(|address| self.memory[address])?,
            Instruction::Element { low, count, stride } => {
                let (array, index) = (self.run(&parts[0])?, self.run(&parts[1])?);
                let offset = i64::from(index) - i64::from(low);
                if !(0..count.into()).contains(&offset) {
                    return Err(self.outside(array as usize, index, low, count));
                }
                array + offset as i32 * stride as i32
            }
            Instruction::Binary(op) => {
                let (a, b) = (self.run(&parts[0])?, self.run(&parts[1])?);
                self.apply(op, a, b)?
            }
            Instruction::Not => (self.run(&parts[0])? == 0).into(),
            Instruction::All | Instruction::Any => {
                let is_all = expr.instruction == Instruction::All;
                for part in parts {
                    if (self.run(part)? != 0) != is_all {
                        return Ok((!is_all).into());
                    }
                }
                is_all.into()
            }
            Instruction::Sum => parts.iter().try_fold(0, |sum, part| {
                let value = self.run(part)?;
                self.apply(Op::Add, sum, value)
            })?,
            Instruction::Choice => {
                let branch = if self.run(&parts[0])? != 0 { 1 } else { 2 };
                self.run(&parts[branch])?
            }
            Instruction::Store { op, gives_old } => {
                let (address, value) = (self.address(&parts[0])?, self.run(&parts[1])?);
                let old = self.memory[address];
                let new = op.map_or(Ok(value), |op| self.apply(op, old, value))?;
                let new = self.store(address, new)?;
                if gives_old { old } else { new }
            }
            Instruction::Copy(size) | Instruction::Same(size) | Instruction::Clear(size) => {
                self.run_on_cells(expr, size as usize)?
            }
            Instruction::Call(function) => self.call(function as usize, parts)?,
            Instruction::Block | Instruction::Temporary => {
                parts.iter().try_fold(0, |_, part| self.run(part))?
            }
            Instruction::Loop { tests_first } => self.repeat(parts, tests_first)?,
            Instruction::Jump(jump) => return Err(jump),
            Instruction::NoProcess => return Err(self.fail("it names no process".to_owned())),
        })
    }

    fn apply(&mut self, op: Op, a: i32, b: i32) -> Result<i32, Jump> {
        op.apply(a, b).map_err(|error| self.fail(error.to_owned()))
    }

    #[cold]
    fn outside(&mut self, array: usize, index: i32, low: i32, count: u32) -> Jump {
        let (name, high) = (quoted(&self.code.variable_at(array).name), low + (count as i32 - 1));
        self.fail(format!(
            "the index {index} is out of range for {name}, which has {low} to {high}"
        ))
    }

    fn store(&mut self, address: usize, value: i32) -> Result<i32, Jump> {
        let cell = self.code.cells[address];
        let value = if cell.is_bool { (value != 0).into() } else { value };
        if !(cell.low..=cell.high).contains(&value) {
            let (name, low, high) = (quoted(&self.code.name_at(address)), cell.low, cell.high);
            return Err(self.fail(format!(
                "the value {value} is out of range for {name}, which holds {low} to {high}"
            )));
        }
        match cell.role {
            Role::Clock => self.resets.push((self.memory[address] as usize, value)),
            _ => self.memory[address] = value,
        }
        Ok(value)
    }

    fn hold(&mut self, expr: &Expr, size: usize) -> Result<(), Jump> {
        let address = self.address(expr)?;
        self.operations = self.operations.saturating_add(size as u32);
        self.held.extend_from_slice(&self.memory[address..address + size]);
        Ok(())
    }

    /// Stores the values that were held last.
    fn release(&mut self, address: usize, size: usize) -> Result<(), Jump> {
        for address in (address..address + size).rev() {
            let value = self.held.pop().unwrap_or_default();
            self.store(address, value)?;
        }
        Ok(())
    }

    fn run_on_cells(&mut self, expr: &Expr, size: usize) -> Result<i32, Jump> {
        if let Some(from) = expr.parts.get(1) {
            self.hold(from, size)?;
        }
        let address = self.address(&expr.parts[0])?;
        let cells = address..address + size;
        match expr.instruction {
            Instruction::Copy(_) => self.release(address, size)?,
            Instruction::Same(_) => {
                let held = self.held.split_off(self.held.len() - size);
                return Ok((self.memory[cells] == held).into());
            }
            _ => {
                self.operations = self.operations.saturating_add(size as u32);
                cells.for_each(|it| self.memory[it] = self.code.cells[it].default_value());
            }
        }
        Ok(address as i32)
    }

    fn check_operations(&mut self) -> Result<(), Jump> {
        if self.operations > MAX_OPERATIONS {
            return Err(self
                .fail("a loop does not end within the limit of 10 million operations".to_owned()));
        }
        Ok(())
    }

    fn call(&mut self, index: usize, arguments: &[Expr]) -> Result<i32, Jump> {
        self.check_operations()?;
        let function = &self.code.functions[index];
        let is_copied = |it: &Parameter, argument: &Expr| {
            !it.is_reference || argument.instruction == Instruction::Temporary
        };
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            if !is_copied(parameter, argument) || parameter.of.is_number() {
                let value = self.run(argument)?;
                self.held.push(value);
            } else {
                self.hold(argument, parameter.of.size)?;
            }
        }
        let caller = self.function.replace(index);
        for (it, argument) in function.parameters.iter().zip(arguments).rev() {
            if !is_copied(it, argument) {
                self.release(it.address, 1)?;
            } else if it.is_reference {
                self.memory[it.address] = it.address as i32 + 1;
                self.release(it.address + 1, it.of.size)?;
            } else {
                self.release(it.address, it.of.size)?;
            }
        }
        match self.run(&function.body) {
            Err(Jump::Error) => return Err(Jump::Error),
            Ok(_) if function.result.1.shape != Shape::Void => {
                return Err(self.fail("the function ends without a result".to_owned()));
            }
            _ => self.function = caller,
        }
        Ok(function.result.0 as i32)
    }

    fn repeat(&mut self, parts: &[Expr], mut tests: bool) -> Result<i32, Jump> {
        while !tests || self.run(&parts[0])? != 0 {
            tests = true;
            self.check_operations()?;
            match self.run(&parts[1]) {
                Err(Jump::Break) => break,
                Ok(_) | Err(Jump::Continue) => {
                    _ = parts.get(2).map(|it| self.run(it)).transpose()?
                }
                other => return other,
            }
        }
        Ok(0)
    }
}
