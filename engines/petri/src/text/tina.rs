//! Tina's `.net` format: `tr t [0,3] p q*2 -> r`, `pl p (1)` and `pr t > u`.
//!
//! The net is the sum of its declarations, and a node exists once it is named.

use trackside_checker::{Diagnostic, Result, refuse};

use super::priorities;
use super::scanner::{Nodes, Scanner, Syntax};
use crate::builder::number;
use crate::net::{Arc, ArcKind, Net};

pub(super) static SYNTAX: Syntax = Syntax {
    tool: "Tina",
    comments: &[("#", "\n")],
    is_in_word: |letter| letter.is_alphanumeric() || matches!(letter, '_' | '\''),
};

const KEYWORDS: [&str; 6] = ["tr", "pl", "net", "pr", "nt", "lb"];
/// The commands with which a `.tpn` script composes nets.
const COMMANDS: [&str; 9] =
    ["new", "dup", "merge", "sync", "chain", "ring", "ren", "load", "source"];

pub(super) fn is_its_file(text: &str) -> bool {
    let declares = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        matches!(words[..], ["tr" | "pl", ..] | ["net", _])
    };
    let first = Scanner::new(&SYNTAX, text).peek();
    (KEYWORDS.contains(&first) || first == "new") && text.lines().any(declares)
}

pub(super) fn read(text: &str) -> Result<(Net, Vec<String>)> {
    let scanner = Scanner::new(&SYNTAX, text);
    let mut reader = Reader { scanner, nodes: Nodes::default(), priorities: Vec::new() };
    while !reader.scanner.rest().is_empty() {
        let declared = reader.declaration();
        reader.scanner.locate(declared)?;
    }
    let mut order = Vec::new();
    for (scanner, sides) in &reader.priorities {
        let [higher, lower] = sides.each_ref().map(|names| {
            scanner.locate(names.iter().map(|name| reader.nodes.transition(name)).collect())
        });
        order.push([higher?, lower?]);
    }
    if let Some((scanner, _)) = reader.priorities.last() {
        scanner.locate(priorities::apply(&mut reader.nodes.builder, &order))?;
    }
    reader.nodes.builder.finish()
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    nodes: Nodes,
    /// Where each is declared, and the names of the higher and of the lower transitions.
    priorities: Vec<(Scanner<'a>, [Vec<String>; 2])>,
}

impl Reader<'_> {
    fn declaration(&mut self) -> Result<()> {
        if self.scanner.eat("tr") {
            return self.transition_declaration();
        } else if self.scanner.eat("pl") {
            return self.place_declaration();
        } else if self.scanner.eat("pr") {
            return self.priority_declaration();
        } else if self.scanner.eat("net") {
            self.nodes.builder.net.name = name(&mut self.scanner)?;
        } else if self.scanner.eat("nt") {
            (0..3).try_for_each(|_| name(&mut self.scanner).map(drop))?;
        } else if self.scanner.eat("lb") {
            (0..2).try_for_each(|_| name(&mut self.scanner).map(drop))?;
        } else if COMMANDS.contains(&self.scanner.peek()) {
            let script = "This is a Tina script, which composes nets. Save the result as .net.";
            return Err(self.scanner.mistake(script));
        } else {
            return Err(self.scanner.expected("tr, pl, pr, nt, lb or net"));
        }
        Ok(())
    }

    fn transition_declaration(&mut self) -> Result<()> {
        let transition = self.transition()?;
        self.label()?;
        while self.scanner.rest().starts_with(['[', ']']) {
            self.interval()?;
        }
        self.arcs(|reader, is_before| {
            let place = reader.place()?;
            reader.arc(place, transition, is_before)
        })
    }

    fn place_declaration(&mut self) -> Result<()> {
        let place = self.place()?;
        self.label()?;
        if self.scanner.eat("(") {
            self.nodes.builder.add_tokens(place, count(&mut self.scanner)?)?;
            self.scanner.expect(")")?;
        }
        self.arcs(|reader, is_before| {
            let transition = reader.transition()?;
            reader.arc(place, transition, !is_before)
        })
    }

    fn priority_declaration(&mut self) -> Result<()> {
        let (start, left) = (self.scanner.clone(), self.names()?);
        let is_rising = self.scanner.eat("<");
        if !is_rising && !self.scanner.eat(">") {
            return Err(self.scanner.expected("“>” or “<”"));
        }
        let right = self.names()?;
        self.priorities.push((start, if is_rising { [right, left] } else { [left, right] }));
        Ok(())
    }

    fn names(&mut self) -> Result<Vec<String>> {
        let mut names = vec![name(&mut self.scanner)?];
        while self.has_name() {
            names.push(name(&mut self.scanner)?);
        }
        Ok(names)
    }

    fn has_name(&self) -> bool {
        let word = self.scanner.peek();
        let is_command = COMMANDS.contains(&word) && self.scanner.starts_line();
        self.scanner.rest().starts_with('{')
            || !(word.is_empty() || KEYWORDS.contains(&word) || is_command)
    }

    /// Reads the two sides of an arrow, if there is one. `arc` is told whether it is before it.
    fn arcs(&mut self, arc: impl Fn(&mut Self, bool) -> Result<()>) -> Result<()> {
        if !self.has_name() && !self.scanner.rest().starts_with("->") {
            return Ok(());
        }
        while self.has_name() {
            arc(self, true)?;
        }
        if !self.scanner.eat("->") {
            // The arrow is missing from the line that has ended, not from the next.
            return Err(Diagnostic::new(self.scanner.expected("“->”").message()));
        }
        while self.has_name() {
            arc(self, false)?;
        }
        Ok(())
    }

    fn arc(&mut self, place: usize, transition: usize, is_input: bool) -> Result<()> {
        let kind = arc_kind(&mut self.scanner, is_input)?;
        let has_weight =
            matches!(kind, ArcKind::Test | ArcKind::Inhibitor) || self.scanner.eat("*");
        let weight = if has_weight { count(&mut self.scanner)? } else { 1 };
        self.nodes.builder.add_arc(transition, Arc { place, kind, weight });
        Ok(())
    }

    fn place(&mut self) -> Result<usize> {
        let name = name(&mut self.scanner)?;
        self.nodes.place(&name).or_else(|_| self.nodes.add_place(&name))
    }

    fn transition(&mut self) -> Result<usize> {
        let name = name(&mut self.scanner)?;
        self.nodes.transition(&name).or_else(|_| self.nodes.add_transition(&name))
    }

    /// A label serves to compose nets, and means nothing in one alone.
    fn label(&mut self) -> Result<()> {
        if self.scanner.eat(":") { name(&mut self.scanner).map(drop) } else { Ok(()) }
    }

    fn interval(&mut self) -> Result<()> {
        let scanner = &mut self.scanner;
        let (opening, earliest) = (scanner.take(1), scanner.word("the earliest time")?);
        scanner.expect(",")?;
        let latest = scanner.word("the latest time")?;
        if !scanner.eat("[") {
            scanner.expect("]")?;
        }
        if (opening, earliest, latest) != ("[", "0", "w") {
            self.nodes.builder.leave_out_time("time intervals");
        }
        Ok(())
    }
}

/// A word, or any text in braces.
pub(super) fn name(scanner: &mut Scanner) -> Result<String> {
    if !scanner.rest().starts_with('{') {
        return scanner.word("a name").map(str::to_owned);
    }
    let (mut name, mut letters) = (String::new(), scanner.rest().char_indices().skip(1));
    while let Some((at, letter)) = letters.next() {
        match letter {
            '}' => {
                scanner.take(at + 1);
                return Ok(name);
            }
            '\\' => name.extend(letters.next().map(|(_, escaped)| escaped)),
            _ => name.push(letter),
        }
    }
    Err(scanner.mistake("This name in braces never ends.").with_hint("Add “}”."))
}

/// A number, perhaps with K for thousands or M for millions.
pub(super) fn count(scanner: &mut Scanner) -> Result<u32> {
    let word = scanner.word("a number")?;
    let scaled = [('K', "000"), ('M', "000000")].into_iter().find_map(|(letter, zeros)| {
        Some(format!("{}{zeros}", word.strip_suffix(letter)?.parse::<u64>().ok()?))
    });
    number(scaled.as_deref().unwrap_or(word))
}

/// The kind of arc that the sign before a weight gives.
pub(super) fn arc_kind(scanner: &mut Scanner, is_input: bool) -> Result<ArcKind> {
    if scanner.rest().starts_with('!') {
        refuse!("Tina's stopwatch arcs (“!”) cannot be read: they need time.");
    }
    match (scanner.eat("?"), is_input) {
        (false, true) => Ok(ArcKind::Take),
        (false, false) => Ok(ArcKind::Give),
        (true, true) => Ok(if scanner.eat("-") { ArcKind::Inhibitor } else { ArcKind::Test }),
        (true, false) => refuse!("A test or inhibitor arc must go from a place to a transition."),
    }
}
