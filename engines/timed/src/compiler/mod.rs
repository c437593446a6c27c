//! From trees to code. A template is compiled once for each of its processes, and an edge once for
//! each choice of its `select`, so parameters and selected values are constants.

mod automata;
mod calls;
mod declarations;
mod expressions;
mod names;
mod parameters;
mod statements;
mod system;
mod values;

use std::rc::Rc;

use trackside_checker::Result;
use trackside_checker::words::quoted;

pub(crate) use self::system::compile;
use crate::code::{Code, Condition, Effects, Type};
use crate::document::{Document, TextId};
use crate::network::{Network, Process};
use crate::scope::{Scope, Symbol};
use crate::syntax::Node;

pub(crate) struct Compiler<'a> {
    /// A query declares nothing, and so shares this with its network.
    code: Rc<Code>,
    /// From the outermost inwards.
    scopes: Vec<Rc<Scope>>,
    /// Those that can be named, which is only so in a query.
    processes: Option<&'a [Process]>,
    /// The process whose declarations these are.
    owner: Option<(usize, String)>,
    /// The name, and the address and the type of the result, of the function at hand.
    function: Option<(String, usize, Rc<Type>)>,
    loops: usize,
    effects: Effects,
    /// How much of the budget is gone.
    pub spent: usize,
    /// Parts of a query by their spans, each with every condition that it has been compiled to.
    pub watched: Vec<(std::ops::Range<usize>, Vec<Condition>)>,
}

/// Compiles a document into a network.
struct Builder<'d> {
    document: &'d Document,
    compiler: Compiler<'d>,
    network: Network,
    /// The text at hand, in which any mistake is.
    text: TextId,
    /// Each `Name = Template(…);` so far, with its text.
    instances: Vec<(Node<'d>, TextId)>,
}

impl<'a> Compiler<'a> {
    /// About as many nodes as 5 MB of text has.
    pub const BUDGET: usize = 2_000_000;

    fn new() -> Self {
        Self {
            code: Rc::default(),
            scopes: vec![Rc::default()],
            processes: None,
            owner: None,
            function: None,
            loops: 0,
            effects: Effects::default(),
            spent: 0,
            watched: Vec::new(),
        }
    }

    /// For the formulas of a query.
    pub fn of(network: &'a Network) -> Self {
        let (code, scopes) = (network.code.clone(), network.scopes.clone());
        Self { code, scopes, processes: Some(&network.processes), ..Self::new() }
    }

    fn code_mut(&mut self) -> &mut Code {
        Rc::make_mut(&mut self.code)
    }

    fn spend(&mut self, nodes: usize, node: &Node) -> Result<()> {
        self.spent = self.spent.saturating_add(nodes);
        if self.spent > Self::BUDGET {
            return Err(node.mistake(
                "This passes the limit of 5 MB, once every process, array, “select” and quantifier is written out.",
            ));
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Option<&Symbol> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    fn define(&mut self, node: &Node, symbol: Symbol) -> Result<()> {
        let scope = self.scopes.last_mut().map(Rc::make_mut);
        match scope.and_then(|it| it.insert(node.name.to_owned(), symbol)) {
            Some(_) => Err(node.mistake(format!("{} is declared twice.", quoted(node.name)))),
            None => Ok(()),
        }
    }

    fn open_scope(&mut self) {
        self.scopes.push(Rc::default());
    }

    fn close_scope(&mut self) -> Rc<Scope> {
        self.scopes.pop().unwrap_or_default()
    }
}
