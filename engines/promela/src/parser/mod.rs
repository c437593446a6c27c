//! Reads tokens by recursive descent. Promela declares before it uses, so names are looked up and
//! variables get their room on the way.

mod cursor;
mod declarations;
mod expressions;
mod loops;
mod ltl;
mod references;
mod statements;
mod units;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trackside_checker::{Diagnostic, Result};

use self::cursor::Cursor;
pub(crate) use self::cursor::KEYWORDS;
use crate::code::{Code, Expr, HEADER_BITS, Reference};
use crate::source::{Kind, Sources, Token};
use crate::syntax::Body;

const MOST_NOTICES: usize = 20;

/// Its parameters, and its text.
type Inline = (Vec<Arc<str>>, Vec<Token>);

struct Parser<'a> {
    cursor: Cursor<'a>,
    code: Code,
    bodies: Vec<Body>,
    notices: &'a mut Vec<Diagnostic>,
    inlines: FxHashMap<Arc<str>, Inline>,
    /// What `return` assigns to.
    result: Option<Reference>,
    /// The token after the last call of an inline, which needs no separator.
    after_call: Option<usize>,
    /// The statement that stands for the open `d_step`.
    d_step: Option<u32>,
    /// The size of all variables of all proctypes.
    declared_bits: u64,
}

/// Code with no places yet.
pub(crate) struct Parsed {
    pub code: Code,
    pub bodies: Vec<Body>,
    /// Each label that a remote reference names, with its proctype.
    pub remote_labels: Vec<(usize, Token)>,
}

impl Parser<'_> {
    fn notice(&mut self, token: &Token, text: &str) {
        if self.notices.len() < MOST_NOTICES {
            self.notices.push(self.cursor.mistake(token, text));
        }
    }
}

/// A macro that ends in a semicolon may stand in a list.
fn without_spare_semicolons(tokens: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        if matches!(&*token.text, ")" | "," | "]") {
            kept.pop_if(|it| it.is(";") && it.is_from_macro);
        }
        kept.push(token);
    }
    kept
}

pub(crate) fn parse<'a>(
    sources: Sources<'a>,
    tokens: Vec<Token>,
    notices: &'a mut Vec<Diagnostic>,
) -> Result<Parsed> {
    let mut code = Code { mtypes: vec![Default::default()], ..Code::default() };
    code.globals.bits = HEADER_BITS;
    let mut parser = Parser {
        cursor: Cursor::new(sources, without_spare_semicolons(tokens)),
        code,
        bodies: Vec::new(),
        notices,
        inlines: FxHashMap::default(),
        result: None,
        after_call: None,
        d_step: None,
        declared_bits: 0,
    };
    parser.program()?;
    Ok(Parsed {
        code: parser.code,
        bodies: parser.bodies,
        remote_labels: parser.cursor.remote_labels,
    })
}

/// Reads an expression about a finished program, from outside its processes.
pub(crate) fn parse_expression(
    code: &Code,
    sources: Sources,
    mut tokens: Vec<Token>,
) -> Result<Expr> {
    tokens.retain(|it| !(it.is(";") && it.is_from_macro));
    let mut cursor = Cursor::new(sources, tokens);
    let expr = cursor.expression(code)?;
    let is_unknown = |(proctype, label): &&(usize, Token)| {
        !code.proctypes[*proctype].labels.contains(&label.text)
    };
    match cursor.remote_labels.iter().find(is_unknown) {
        Some((_, label)) => Err(cursor.blame(label, "is no label of that proctype.")),
        None if cursor.token().kind == Kind::End => Ok(expr),
        None => Err(cursor.expected("an operator")),
    }
}
