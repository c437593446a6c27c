//! UPPAAL's queries: read, compiled, put into words, and confirmed on a run.

mod confirm;
mod english;
mod loops;
mod premises;

use trackside_checker::Result;
use trackside_checker::words::quoted;

pub(crate) use self::loops::{Repetition, repetition};
use crate::code::Condition;
use crate::compiler::Compiler;
use crate::network::Network;
use crate::syntax::{Kind, Parser, Quantifier};

/// A query as what would decide it: a moment, a maximal path, or a path from such a moment.
pub(crate) struct Formula {
    pub quantifier: Quantifier,
    /// What is true at the moment. Without one, the path begins at the start.
    pub moment: Option<Condition>,
    /// What is true all along the path.
    pub path: Option<Condition>,
    /// Parts that make it say nothing if they are not true, as they were written.
    pub premises: Vec<(String, Condition)>,
    /// What is the case if it holds, and if it does not.
    pub headlines: [String; 2],
    /// What its author may have meant otherwise.
    pub doubts: Vec<String>,
}

impl Formula {
    /// `spent` counts the code made so far, so that many queries share one limit.
    pub fn compile(network: &Network, text: &str, spent: &mut usize) -> Result<Self> {
        let mut parser = Parser::new(text);
        let (quantifier, nodes) = parser.query()?;
        let premises = premises::of(quantifier, &nodes);
        let mut compiler = Compiler::of(network);
        compiler.watched = premises.iter().map(|it| (it.span.clone(), Vec::new())).collect();
        compiler.spent = *spent;
        let conditions = compiler
            .test(&nodes[0])
            .and_then(|p| Ok((p, nodes.get(1).map(|q| compiler.test(q)).transpose()?)));
        // One query that is too big leaves room for small ones after it.
        *spent += (compiler.spent - *spent).min(Compiler::BUDGET / 4);
        let (p, q) = conditions?;
        let (moment, path) = match quantifier {
            Quantifier::Possibly => (Some(p), None),
            Quantifier::Invariantly => (Some(p.not()), None),
            Quantifier::PotentiallyAlways => (None, Some(p)),
            Quantifier::Eventually => (None, Some(p.not())),
            Quantifier::LeadsTo => (Some(p), q.map(Condition::not)),
        };
        let mut doubts = Vec::from_iter(parser.doubt);
        if quantifier == Quantifier::LeadsTo
            && nodes[0].kind == Kind::Forall
            && !text.trim_start().starts_with('(')
        {
            let name = quoted(nodes[0].name);
            doubts.push(format!("“forall” stops at “-->”, so this is only about moments when its left side is true for every {name} at once."));
        }
        let instances = compiler.watched.into_iter().map(|it| Condition::connective(false, it.1));
        let premises = premises.iter().map(|it| quoted(it.text())).zip(instances).collect();
        let headlines = english::headlines(network, quantifier, &nodes);
        Ok(Self { quantifier, moment, path, premises, headlines, doubts })
    }

    /// Whether what decides it proves it true.
    pub fn wants_witness(&self) -> bool {
        matches!(self.quantifier, Quantifier::Possibly | Quantifier::PotentiallyAlways)
    }

    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.moment.iter().chain(&self.path)
    }
}
