//! Writes `for` and `select` as the plain loops that SPIN makes of them.

use trackside_checker::Result;

use super::Parser;
use crate::code::{Action, Cell, Expr, Initial, Pattern, Receive, Reference, Sort, Type, Variable};
use crate::operator::Binary;
use crate::source::{Kind, Token};
use crate::syntax::{Form, Item, Sequence};

/// A variable that goes through a range. Each part comes with its text.
struct Counter {
    keyword: Token,
    variable: (Reference, String),
    from: (Expr, String),
    to: (Expr, String),
}

impl Counter {
    fn item(&self, form: Form) -> Item {
        Item { labels: Vec::new(), line: self.keyword.line, form }
    }
}

impl Parser<'_> {
    fn step(&mut self, counter: &Counter, action: Action, text: String) -> Item {
        counter.item(Form::Simple(self.add(action, text, counter.keyword.line)))
    }

    fn set(&mut self, counter: &Counter, (value, text): (Expr, String)) -> Item {
        let (target, name) = &counter.variable;
        self.step(counter, Action::Assign(target.clone(), value), format!("{name} = {text}"))
    }

    fn test(&mut self, counter: &Counter, operator: Binary, sign: &str) -> Item {
        let ((target, name), (to, text)) = (&counter.variable, &counter.to);
        let guard = Expr::binary(operator, Expr::Load(target.clone()), to.clone());
        self.step(counter, Action::Guard(guard), format!("{name} {sign} {text}"))
    }

    /// Ends a round with the increment, and makes a loop of it.
    fn close_loop(&mut self, counter: &Counter, mut round: Sequence, has_else: bool) -> Item {
        let (target, name) = &counter.variable;
        let next = Expr::binary(Binary::Add, Expr::Load(target.clone()), Expr::Constant(1));
        round.push(self.step(counter, Action::Assign(target.clone(), next), format!("{name}++")));
        let [otherwise, leave, exit] = ["else", "break", "od"]
            .map(|text| self.add(Action::Skip, text.into(), counter.keyword.line));
        let mut way_out = Vec::from_iter(has_else.then(|| counter.item(Form::Else(otherwise))));
        way_out.push(counter.item(Form::Break(leave, counter.keyword.clone())));
        counter.item(Form::Choice { options: vec![round, way_out], is_loop: true, exit })
    }

    fn with_text(&mut self) -> Result<(Expr, String)> {
        let start = self.cursor.at;
        Ok((self.cursor.expression(&self.code)?, self.cursor.text_from(start)))
    }

    /// Reads the keyword and its brackets. The steps are those that start each round.
    #[inline(never)]
    fn counter(&mut self) -> Result<(Box<Counter>, Sequence)> {
        let keyword = self.cursor.advance();
        self.cursor.expect("(")?;
        self.cursor.minds_lines = false;
        let start = self.cursor.at;
        let targets = match self.cursor.record(&self.code)? {
            Some(parts) => parts,
            None => vec![self.cursor.reference(&self.code)?],
        };
        let variable = (targets[0].clone(), self.cursor.text_from(start));
        let zero = (Expr::Constant(0), "0".to_owned());
        let mut counter = Box::new(Counter { keyword, variable, from: zero.clone(), to: zero });
        let mut opening = Vec::new();
        if counter.keyword.is("for") && self.cursor.take("in") {
            let (start, name) = (self.cursor.at, self.cursor.token().clone());
            let variable = self.cursor.variable(&self.code)?;
            match self.cursor.path(&self.code, variable)? {
                (_, _, Some(length)) => {
                    counter.to = (Expr::Constant(length as i32 - 1), (length - 1).to_string())
                }
                (channel, ..) if channel.cell.sort == Sort::Channel => {
                    opening =
                        self.through_channel(&mut counter, Expr::Load(channel), targets, start)?;
                }
                _ => return Err(self.cursor.blame(&name, "is neither an array nor a channel.")),
            }
        } else {
            self.cursor.expect(":")?;
            counter.from = self.with_text()?;
            self.cursor.expect("..")?;
            counter.to = self.with_text()?;
        }
        self.cursor.minds_lines = true;
        self.cursor.expect(")")?;
        Ok((counter, opening))
    }

    /// Each round takes the oldest message and puts it back, while a counter of its own counts them.
    fn through_channel(
        &mut self,
        counter: &mut Counter,
        channel: Expr,
        targets: Vec<Reference>,
        start: usize,
    ) -> Result<Sequence> {
        let (name, message) = (self.cursor.text_from(start), counter.variable.1.clone());
        let token = Token {
            text: format!("_round{}", self.code.variables.len()).into(),
            ..counter.keyword.clone()
        };
        let variable = Variable {
            name: token.text.clone(),
            kind: Type::Cell(Cell::BYTE),
            length: None,
            offset: 0,
            bits: 8,
            owner: self.cursor.owner,
            is_hidden: false,
            initial: Initial::Values(Vec::new()),
        };
        counter.variable = (self.add_variable(&token, variable)?, token.text.to_string());
        counter.to = (Expr::Length(Box::new(channel.clone())), format!("len({name})"));
        let fields = targets.iter().cloned().map(Pattern::Store).collect();
        let receive =
            Receive { channel: channel.clone(), fields, is_random: false, leaves_message: false };
        let send = Action::Send {
            channel,
            fields: targets.into_iter().map(Expr::Load).collect(),
            is_sorted: false,
        };
        Ok(vec![
            self.test(counter, Binary::Less, "<"),
            self.step(counter, Action::Receive(receive), format!("{name}?{message}")),
            self.step(counter, send, format!("{name}!{message}")),
        ])
    }

    #[inline(never)]
    pub(super) fn for_loop(&mut self, items: &mut Sequence) -> Result<()> {
        let (counter, mut round) = self.counter()?;
        items.push(self.set(&counter, counter.from.clone()));
        if round.is_empty() {
            round.push(self.test(&counter, Binary::AtMost, "<="));
        }
        round.extend(self.block(false)?);
        items.push(self.close_loop(&counter, round, true));
        Ok(())
    }

    #[inline(never)]
    pub(super) fn select(&mut self, items: &mut Sequence) -> Result<()> {
        let cursor = &self.cursor;
        let is_plain = cursor.calls.is_empty()
            && !cursor.ahead(2).text.contains('_')
            && [4, 6].iter().all(|&it| cursor.ahead(it).kind == Kind::Number)
            && cursor.ahead(3).is(":")
            && cursor.ahead(7).is(")");
        let (counter, _) = self.counter()?;
        if let (&Expr::Constant(from), &Expr::Constant(to)) = (&counter.from.0, &counter.to.0)
            && is_plain
            && (0..=32).contains(&(i64::from(to) - i64::from(from)))
        {
            let mut options = Vec::new();
            for value in from..=to {
                self.cursor.budget.spend(&counter.keyword, &self.cursor.sources)?;
                options.push(vec![self.set(&counter, (Expr::Constant(value), value.to_string()))]);
            }
            let exit = self.add(Action::Skip, "fi".into(), counter.keyword.line);
            items.push(counter.item(Form::Choice { options, is_loop: false, exit }));
            return Ok(());
        }
        items.push(self.set(&counter, counter.from.clone()));
        let round = vec![self.test(&counter, Binary::Less, "<")];
        items.push(self.close_loop(&counter, round, false));
        Ok(())
    }
}
