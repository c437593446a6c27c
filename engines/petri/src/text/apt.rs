//! APT's format: `.type PN .places p q .transitions t .flows t: {p} -> {2*q} .initial_marking {p}`.

use trackside_checker::words::quoted;
use trackside_checker::{Result, refuse};

use super::scanner::{Nodes, Scanner, Syntax};
use crate::builder::{marking, number};
use crate::net::{Arc, ArcKind, Net};

static SYNTAX: Syntax = Syntax {
    tool: "APT",
    comments: &[("//", "\n"), ("/*", "*/")],
    is_in_word: |letter| letter.is_alphanumeric() || letter == '_',
};

const SECTIONS: &str = "name type description options places transitions flows initial_marking \
                        final_markings states labels arcs";

pub(super) fn is_its_file(text: &str) -> bool {
    let mut scanner = Scanner::new(&SYNTAX, text);
    scanner.eat(".") && SECTIONS.split(' ').any(|section| section == scanner.peek())
}

pub(super) fn read(text: &str) -> Result<(Net, Vec<String>)> {
    let mut nodes = Nodes::default();
    // Sections come in any order, so the nodes have a pass of their own.
    for has_nodes in [false, true] {
        let mut reader = Reader { scanner: Scanner::new(&SYNTAX, text), nodes, has_nodes };
        while !reader.scanner.rest().is_empty() {
            let read = reader.section();
            reader.scanner.locate(read)?;
        }
        nodes = reader.nodes;
    }
    nodes.builder.finish()
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    nodes: Nodes,
    has_nodes: bool,
}

impl<'a> Reader<'a> {
    fn section(&mut self) -> Result<()> {
        if !self.scanner.eat(".") {
            return Err(self.scanner.expected("a section, such as “.places”,"));
        }
        match self.scanner.word("the name of a section")? {
            "name" => self.nodes.builder.net.name = self.string()?.to_owned(),
            "description" => _ = self.string()?,
            "type" if self.scanner.eat("PN") || self.scanner.eat("LPN") => {}
            "type" if self.scanner.peek() != "LTS" => {
                return Err(self.scanner.expected("PN or LPN"));
            }
            "type" | "states" | "labels" | "arcs" => {
                refuse!("This is a transition system of APT, not a net. Synthesise a net from it.")
            }
            "options" if self.scanner.peek().is_empty() => {}
            "options" => self.options()?,
            "places" => self.declarations(Nodes::add_place)?,
            "transitions" => self.declarations(Nodes::add_transition)?,
            "flows" => {
                while !self.scanner.peek().is_empty() {
                    self.flow()?;
                }
            }
            "initial_marking" if !self.scanner.rest().starts_with('{') => {}
            "initial_marking" => {
                for (place, tokens) in self.multiset()? {
                    self.nodes.builder.add_tokens(place, tokens)?;
                }
            }
            "final_markings" => {
                while self.scanner.rest().starts_with('{') {
                    let end = marking(self.multiset()?)?;
                    self.nodes.builder.net.finals.extend(self.has_nodes.then_some(end));
                }
            }
            other => refuse!("An APT net has no section {}.", quoted(other); "Remove it."),
        }
        Ok(())
    }

    fn declarations(&mut self, add: fn(&mut Nodes, &str) -> Result<usize>) -> Result<()> {
        while !self.scanner.peek().is_empty() {
            let name = self.scanner.word("a name")?;
            if !self.has_nodes {
                add(&mut self.nodes, name)?;
            }
            self.options_in_brackets()?;
        }
        Ok(())
    }

    fn flow(&mut self) -> Result<()> {
        let name = self.scanner.word("a transition")?;
        let transition = if self.has_nodes { self.nodes.transition(name)? } else { 0 };
        for (sign, kind) in [(":", ArcKind::Take), ("->", ArcKind::Give)] {
            self.scanner.expect(sign)?;
            for (place, weight) in self.multiset()? {
                self.nodes.builder.add_arc(transition, Arc { place, kind, weight });
            }
        }
        self.options_in_brackets()
    }

    /// Reads `{p, 2*q}`, which is empty until the places are known.
    fn multiset(&mut self) -> Result<Vec<(usize, u32)>> {
        let mut entries = Vec::new();
        self.scanner.expect("{")?;
        while !self.scanner.eat("}") {
            let first = self.scanner.word("a place")?;
            let (count, name) = match self.scanner.eat("*") {
                true => (number(first)?, self.scanner.word("a place")?),
                false => (1, first),
            };
            if self.has_nodes {
                entries.push((self.nodes.place(name)?, count));
            }
            if !self.scanner.eat(",") && !self.scanner.rest().starts_with('}') {
                return Err(self.scanner.expected("“,” or “}”"));
            }
        }
        marking(entries)
    }

    fn options_in_brackets(&mut self) -> Result<()> {
        if self.scanner.eat("[") {
            self.options()?;
            self.scanner.expect("]")?;
        }
        Ok(())
    }

    /// APT keeps any option for the tools that build on it. Only a label is its own.
    fn options(&mut self) -> Result<()> {
        loop {
            let key = self.scanner.word("an option")?;
            if !["label", "xCoord", "yCoord"].contains(&key) {
                let what = format!("the option {}", quoted(key));
                self.nodes.builder.leave_out_unknown(what, || self.scanner.line());
            }
            if self.scanner.eat("=") {
                self.value()?;
            }
            if !self.scanner.eat(",") {
                return Ok(());
            }
        }
    }

    fn value(&mut self) -> Result<&'a str> {
        let rest = self.scanner.rest();
        match rest.len() - rest.trim_start_matches(|c| matches!(c, '0'..='9' | '-' | '.')).len() {
            0 => self.string(),
            length => Ok(self.scanner.take(length)),
        }
    }

    fn string(&mut self) -> Result<&'a str> {
        let inside = self.scanner.rest().strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let (inside, _) = inside.ok_or_else(|| self.scanner.expected("a text in quotes"))?;
        self.scanner.take(inside.len() + 2);
        Ok(inside)
    }
}
