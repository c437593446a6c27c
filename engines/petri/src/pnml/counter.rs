//! Counts of tokens, which each editor writes in its own way.

use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_xml::Node;

use super::labels::{inner, label};
use super::tools::{pipe, snakes};
use crate::builder::number;

/// Reads counts of tokens.
#[derive(Default)]
pub(super) struct Counter<'a> {
    /// TAPAAL's names for numbers.
    pub constants: FxHashMap<&'a str, &'a str>,
    /// PIPE writes a colour before each count, and a plain net uses only one.
    colour: Option<&'a str>,
}

impl<'a> Counter<'a> {
    pub fn count(&mut self, node: Node<'a>, name: &str) -> Result<Option<u32>> {
        let element = node.child(name);
        if let Some(multiset) = element.and_then(|label| label.enter().child("multiset")) {
            return snakes::count_multiset(multiset).map(Some);
        }
        // VipTool wraps the count once more.
        if let Some(label) = element.filter(|label| inner(label).is_none())
            && label.child("token").and_then(inner).is_some()
        {
            return self.count(label, "token");
        }
        let holder = element.and_then(inner).or(element).unwrap_or(node);
        label(node, name).map(|words| self.parse(holder, words)).transpose()
    }

    pub fn parse(&mut self, node: Node, words: &'a str) -> Result<u32> {
        let words = self.constants.get(words).copied().unwrap_or(words);
        if pipe::is_colour_list(words) {
            return pipe::count_colour_list(node, words, &mut self.colour);
        }
        number(words).map_err(|mistake| {
            match words.contains(|c: char| c.is_alphabetic() || "[({".contains(c)) {
                true => node.mistake(format!(
                    "{mistake} Variables, expressions and coloured tokens cannot be read."
                )),
                false => mistake.on_line(node.line),
            }
        })
    }
}
