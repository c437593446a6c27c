//! LoLA's format: `PLACE p, q; MARKING p: 1; TRANSITION t CONSUME p; PRODUCE q: 2;`.

use trackside_checker::{Result, refuse};

use super::scanner::{Nodes, Scanner, Syntax};
use crate::builder::{QUERIES, UNFOLD, number};
use crate::net::{Arc, ArcKind, Net};

static SYNTAX: Syntax = Syntax {
    tool: "LoLA",
    comments: &[("{", "}"), ("/*", "*/")],
    is_in_word: |letter| !letter.is_whitespace() && !",;:(){}".contains(letter),
};

pub(super) fn is_its_file(text: &str) -> bool {
    ["PLACE", "SORT", "FUNCTION", "INTERFACE"].contains(&Scanner::new(&SYNTAX, text).peek())
        && text.contains(';')
}

pub(super) fn read(text: &str) -> Result<(Net, Vec<String>)> {
    if text.split_whitespace().any(|word| word == "INITIALMARKING") {
        refuse!("This is an open net (oWFN), which needs a partner."; "Save it in LoLA's format.");
    }
    let mut reader = Reader { scanner: Scanner::new(&SYNTAX, text), nodes: Nodes::default() };
    let read = reader.net();
    reader.scanner.locate(read)?;
    reader.nodes.builder.finish()
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    nodes: Nodes,
}

impl Reader<'_> {
    fn net(&mut self) -> Result<()> {
        self.refuse_high_level(&["SORT", "FUNCTION"], "sorts and functions")?;
        self.scanner.expect("PLACE")?;
        while !self.scanner.eat("MARKING") {
            self.places()?;
        }
        for (place, tokens) in self.multiset()? {
            self.nodes.builder.add_tokens(place, tokens)?;
        }
        while self.scanner.eat("TRANSITION") {
            self.transition()?;
        }
        // The first LoLA took its question from the end of the net's file.
        if ["ANALYSE", "FORMULA", "AUTOMATON"].contains(&self.scanner.peek()) {
            self.nodes.builder.notice(QUERIES);
            let has_more = self.scanner.rest().split_whitespace().any(|word| word == "CONSUME");
            return if has_more { Err(self.scanner.expected("“TRANSITION”")) } else { Ok(()) };
        }
        match self.scanner.rest() {
            "" => Ok(()),
            _ => Err(self.scanner.expected("“TRANSITION”")),
        }
    }

    fn places(&mut self) -> Result<()> {
        if self.scanner.peek() == "TRANSITION" {
            return Err(self.scanner.expected("“MARKING”"));
        }
        if self.scanner.eat("SAFE") {
            if !self.scanner.eat(":") {
                number(self.scanner.word("a number")?)?;
                self.scanner.expect(":")?;
            }
            self.nodes.builder.notice("As in LoLA, SAFE is a promise, and never stops a firing.");
        }
        self.list(|reader| {
            reader.nodes.add_place(reader.scanner.word("a place")?)?;
            reader.refuse_high_level(&[":"], "a sort for a place")
        })
    }

    fn transition(&mut self) -> Result<()> {
        let transition = self.nodes.add_transition(self.scanner.word("a name")?)?;
        if self.scanner.eat("WEAK") || self.scanner.eat("STRONG") {
            self.scanner.expect("FAIR")?;
            self.nodes.builder.notice(
                "The fairness of transitions is ignored. Deadlock, bounds and liveness do not \
                 depend on it.",
            );
        }
        self.refuse_high_level(&["VAR", "GUARD"], "variables or a guard")?;
        for (keyword, kind) in [("CONSUME", ArcKind::Take), ("PRODUCE", ArcKind::Give)] {
            self.scanner.expect(keyword)?;
            for (place, weight) in self.multiset()? {
                self.nodes.builder.add_arc(transition, Arc { place, kind, weight });
            }
        }
        Ok(())
    }

    fn multiset(&mut self) -> Result<Vec<(usize, u32)>> {
        let mut entries = Vec::new();
        self.list(|Reader { scanner, nodes }| {
            let place = nodes.place(scanner.word("a place")?)?;
            let count = if scanner.eat(":") { number(scanner.word("a number")?)? } else { 1 };
            entries.push((place, count));
            Ok(())
        })?;
        Ok(entries)
    }

    /// Items with commas between them, up to a semicolon.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        while !self.scanner.eat(";") {
            item(self)?;
            if !self.scanner.eat(",") && !self.scanner.rest().starts_with(';') {
                return Err(self.scanner.expected("“,” or “;”"));
            }
        }
        Ok(())
    }

    fn refuse_high_level(&self, signs: &[&str], what: &str) -> Result<()> {
        if signs.iter().any(|sign| self.scanner.clone().eat(sign)) {
            let class = "a high-level (coloured) LoLA net";
            return Err(self
                .scanner
                .mistake(format!("This is {class}, with {what}."))
                .with_hint(UNFOLD));
        }
        Ok(())
    }
}
