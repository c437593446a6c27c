//! Claims that can be read, but probably not as their author meant. Each could hold by accident.

use std::ops::Range;

use super::tokens::Token;
use super::tree::{Formula, Node, Op};
use crate::words::quoted;

const MOST: usize = 3;

/// A sentence or two on each doubtful place. `knows` says which names are facts.
pub(super) fn doubts(
    formula: &Formula,
    tokens: &[(Token, Range<usize>)],
    knows: &dyn Fn(&str) -> bool,
) -> Vec<String> {
    let words = tokens
        .iter()
        .filter_map(|(token, span)| hidden_fact(formula.text(), token, span.clone(), knows));
    let parts = (0..=formula.root().0).filter_map(|index| slip(formula, Node(index)));
    let mut doubts: Vec<String> =
        stray(formula).into_iter().chain(words).chain(parts).take(MOST).collect();
    doubts.dedup();
    doubts
}

/// A fact whose name has been read as syntax.
fn hidden_fact(
    text: &str,
    token: &Token,
    span: Range<usize>,
    knows: &dyn Fn(&str) -> bool,
) -> Option<String> {
    let rest = &text[span.start..];
    let name = match token {
        Token::Name(_) => {
            let letters =
                rest.chars().take(100).take_while(|&it| it.is_alphanumeric() || "_-".contains(it));
            Some(&rest[..letters.map(char::len_utf8).sum()]).filter(|it| it.len() > span.len())?
        }
        Token::Op(Op::Deadlock | Op::Constant(_)) => &text[span],
        // Any other use of a prefix as a number cannot be read at all.
        Token::Op(Op::Temporal(..) | Op::Not) if text[span.end..].trim_start().starts_with('-') => {
            &text[span]
        }
        _ => return None,
    };
    let is_hidden = name.starts_with(char::is_alphabetic) && knows(name);
    is_hidden.then(|| {
        format!(
            "{} is not read as the fact of that name. For the fact, write \"{name}\".",
            quoted(name)
        )
    })
}

/// In `[] p || q`, q is outside the reach of the prefix.
fn stray(formula: &Formula) -> Option<String> {
    let mut open = vec![formula.root()];
    while let Some(node) = open.pop() {
        if !formula.is_temporal(node)
            || !matches!(formula.op(node), Op::And | Op::Or | Op::Implies | Op::Iff)
        {
            continue;
        }
        for pair in formula.operands(node).windows(2) {
            let between = &formula.text()[formula.span(pair[0]).end..formula.span(pair[1]).start];
            if formula.is_temporal(pair[0])
                && !formula.is_temporal(pair[1])
                && !between.trim_start().starts_with(')')
            {
                let part = quoted(formula.text_of(pair[1]));
                return Some(format!(
                    "{part} is only about the start. Put it in brackets with what stands before it, if it belongs to that."
                ));
            }
        }
        open.extend(formula.operands(node));
    }
    None
}

/// A numeral where a truth belongs, or a `!` that takes in a whole sum.
fn slip(formula: &Formula, node: Node) -> Option<String> {
    let (text, operands) = (formula.text_of(node), formula.operands(node));
    match formula.op(node) {
        Op::And | Op::Or => {
            let mut texts = operands.iter().map(|&it| formula.text_of(it));
            let numeral = texts.find(|text| text.bytes().all(|byte| byte.is_ascii_digit()))?;
            Some(format!(
                "{} stands alone as a truth. Did you mean to compare it?",
                quoted(numeral)
            ))
        }
        Op::Not if !text.ends_with(')') => {
            let is_comparison = matches!(formula.op(operands[0]), Op::Compare(_));
            let left = if is_comparison { formula.operands(operands[0])[0] } else { operands[0] };
            let is_sum = formula.op(left) == Op::Add;
            is_sum.then(|| {
                format!(
                    "The “not” denies all of {}. Put a denied term in brackets.",
                    quoted(formula.text_of(operands[0]))
                )
            })
        }
        _ => None,
    }
}
