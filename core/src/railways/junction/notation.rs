//! Layouts and rules as lines of words, which `docs/junction.md` describes.

use trackside_checker::{Diagnostic, Result, refuse};

use super::layout::{Holding, Layout, MAX_KINDS, MAX_SECTIONS, Merge, Rule, Section, TrainKind};
use crate::words::{listed, quoted};

pub(super) const MAX_RULES: usize = 1000;
const RESERVED: [&str; 12] = [
    "section", "kind", "enter", "leave", "route", "gridlock", "merge", "refuse", "entering",
    "while", "empty", "occupied",
];

/// The line from which a rule was read. One line with “only if” can give several rules.
pub(super) struct Source {
    pub line: usize,
    pub text: String,
}

/// Calls `read` with the number and the words of each line, and places its mistakes on that line.
fn each_line(text: &str, mut read: impl FnMut(usize, &[&str]) -> Result<()>) -> Result<()> {
    for (number, line) in (1..).zip(text.lines()) {
        let line = line.split('#').next().unwrap_or_default().to_lowercase();
        let line = line.replace('→', "->").replace("->", " -> ").replace([',', ';'], " ");
        let words: Vec<&str> = line.split_whitespace().collect();
        if !words.is_empty() {
            read(number, &words).map_err(|mistake| mistake.on_line(number))?;
        }
    }
    Ok(())
}

/// Names become parts of PNML ids, where `_` is the separator.
fn new_name<'a>(word: &str, mut taken: impl Iterator<Item = &'a String>) -> Result<String> {
    let is_plain = word.chars().all(|letter| letter.is_alphanumeric() || letter == '-');
    if !is_plain || word.chars().count() > 16 || RESERVED.contains(&word) {
        refuse!("{} cannot be a name.", quoted(word); "Use up to 16 letters, digits and dashes.");
    }
    if taken.any(|name| name == word) {
        refuse!("{} is declared twice.", quoted(word); "Give one another name.");
    }
    Ok(word.to_owned())
}

fn index_of<'a>(
    what: &str,
    word: &str,
    names: impl Iterator<Item = &'a String> + Clone,
) -> Result<u8> {
    match names.clone().position(|name| name == word) {
        Some(index) => Ok(index as u8),
        None if names.clone().next().is_none() => {
            refuse!("Declare the {what} {} first.", quoted(word))
        }
        None => Err(Diagnostic::new(format!("There is no {what} {}.", quoted(word)))
            .labelled(format!("not a {what} of the layout"))
            .with_hint(format!("Choose from {}.", listed(names, "or")))),
    }
}

fn add_new<T: PartialEq>(list: &mut Vec<T>, items: impl IntoIterator<Item = T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

impl Layout {
    pub fn read(text: &str) -> Result<Self> {
        let mut layout = Self::default();
        each_line(text, |_, words| layout.read_line(words))?;
        if layout.kinds.iter().all(|kind| kind.entries.is_empty()) {
            refuse!("No train can enter."; "Add a “kind” with an “enter” or a “route” line.");
        }
        Ok(layout)
    }

    fn read_line(&mut self, words: &[&str]) -> Result<()> {
        match words {
            ["section", name, "row", row, "from", left, "to", right] => {
                self.add_section(name, row, [left, right])?;
            }
            ["section", ..] => refuse!("Write a section as: section 1 row 1 from 3 to 29"),
            ["kind", _] if self.kinds.len() == MAX_KINDS => {
                refuse!("The layout passes the limit of {MAX_KINDS} kinds of train.");
            }
            ["kind", name] => {
                let name = new_name(name, self.kinds.iter().map(|kind| &kind.name))?;
                self.kinds.push(TrainKind { name, ..TrainKind::default() });
            }
            ["enter", names @ ..] => {
                self.extend_kind(self.sections_named(names)?, vec![], vec![])?
            }
            ["leave", names @ ..] => {
                self.extend_kind(vec![], vec![], self.sections_named(names)?)?
            }
            ["route", names @ ..] => {
                let route = self.sections_named(names)?;
                let moves = route.windows(2).map(|pair| (pair[0], pair[1])).collect();
                self.extend_kind(vec![route[0]], moves, vec![route[route.len() - 1]])?;
            }
            ["gridlock", ..] if !self.gridlock.is_empty() => {
                refuse!("There is a gridlock already.")
            }
            ["gridlock", pairs @ ..] => {
                for (section, holding) in self.conditions(pairs)? {
                    let Holding::Kind(kind) = holding else { refuse!("Name each kind of train.") };
                    self.gridlock.push((section, kind));
                }
            }
            ["merge", ..] if self.merge.is_some() => refuse!("There is a merge already."),
            ["merge", from @ .., "->", to] => {
                let (from, to) = (self.sections_named(from)?, self.section_named(to)?);
                from.iter().try_for_each(|&from| self.check_step(None, Some(from), to))?;
                // A section that is named twice still has one turn.
                let mut merge = Merge { from: Vec::new(), to };
                add_new(&mut merge.from, from);
                self.merge = Some(merge);
            }
            _ => {
                let Some(arrow) = words.iter().position(|word| *word == "->") else {
                    refuse!(
                        "A line cannot start with {}.", quoted(words[0]);
                        "Use section, kind, enter, leave, route, gridlock, merge, or a move \
                         such as 1 -> 2."
                    );
                };
                let from = self.sections_named(&words[..arrow])?;
                let to = self.sections_named(&words[arrow + 1..])?;
                let moves = from.iter().flat_map(|&from| to.iter().map(move |&to| (from, to)));
                self.extend_kind(vec![], moves.collect(), vec![])?;
            }
        }
        Ok(())
    }

    fn add_section(&mut self, name: &str, row: &str, ends: [&str; 2]) -> Result<()> {
        if self.sections.len() == MAX_SECTIONS {
            refuse!("The layout passes the limit of {MAX_SECTIONS} sections.");
        }
        let number = |word: &str, least: u8, most: u8| match word.parse() {
            Ok(number) if (least..=most).contains(&number) => Ok(number),
            _ => refuse!("{} is not a whole number from {least} to {most}.", quoted(word)),
        };
        let name = new_name(name, self.sections.iter().map(|section| &section.name))?;
        let (row, left) = (number(row, 1, MAX_SECTIONS as u8)?, number(ends[0], 0, 99)?);
        let right = number(ends[1], left + 1, 100)?;
        let overlaps =
            |other: &&Section| other.row == row && other.ends[0] < right && left < other.ends[1];
        if let Some(other) = self.sections.iter().find(overlaps) {
            refuse!("Section {name} overlaps section {}.", other.name; "Move one of them.");
        }
        self.sections.push(Section { name, row, ends: [left, right] });
        Ok(())
    }

    fn extend_kind(
        &mut self,
        entries: Vec<u8>,
        moves: Vec<(u8, u8)>,
        exits: Vec<u8>,
    ) -> Result<()> {
        if let Some(&(section, _)) = moves.iter().find(|(from, to)| from == to) {
            refuse!("A train cannot move from {0} to {0}.", self.section(section).name);
        }
        let Some(kind) = self.kinds.last_mut() else {
            refuse!(
                "This line is about a kind of train.";
                "Put one before it, such as: kind east"
            );
        };
        add_new(&mut kind.entries, entries);
        add_new(&mut kind.moves, moves);
        add_new(&mut kind.exits, exits);
        Ok(())
    }

    fn section_named(&self, word: &str) -> Result<u8> {
        index_of("section", word, self.sections.iter().map(|section| &section.name))
    }

    fn sections_named(&self, words: &[&str]) -> Result<Vec<u8>> {
        if words.is_empty() || words.len() > MAX_SECTIONS {
            refuse!("Name from 1 to {MAX_SECTIONS} sections here.");
        }
        words.iter().map(|word| self.section_named(word)).collect()
    }

    fn kind_named(&self, word: &str) -> Result<u8> {
        index_of("kind of train", word, self.kinds.iter().map(|kind| &kind.name))
    }

    pub fn conditions(&self, words: &[&str]) -> Result<Vec<(u8, Holding)>> {
        let condition = |pair: &[&str]| {
            let section = self.section_named(pair[0])?;
            let holding = match pair.get(1) {
                Some(&"empty") => Holding::Empty,
                Some(&"occupied") => Holding::Occupied,
                Some(kind) => Holding::Kind(self.kind_named(kind)?),
                None => refuse!("Say what is on {}: a kind of train, occupied or empty.", pair[0]),
            };
            if matches!(holding, Holding::Kind(kind) if !self.visitors(section).contains(&kind)) {
                refuse!("No {} train ever stands on {}.", pair[1], pair[0]);
            }
            Ok((section, holding))
        };
        if words.len() > 2 * MAX_SECTIONS {
            refuse!("Name at most {MAX_SECTIONS} sections here.");
        }
        words.chunks(2).map(condition).collect()
    }

    /// A rule about a step that no train takes is surely a slip.
    fn check_step(&self, kind: Option<u8>, from: Option<u8>, to: u8) -> Result<()> {
        let rule = Rule { kind, from, to, conditions: Vec::new() };
        if self.steps().any(|(step, kind)| rule.is_about(step, kind)) {
            return Ok(());
        }
        let train =
            kind.map_or("train".to_owned(), |kind| format!("{} train", self.kind(kind).name));
        let (from, to) = (from.map(|from| &self.section(from).name), &self.section(to).name);
        Err(Diagnostic::new(match from {
            Some(from) => format!("No {train} moves from {from} to {to} in this layout."),
            None => format!("No {train} enters at {to} in this layout."),
        }))
    }

    pub fn read_rules(&self, text: &str) -> Result<Vec<(Rule, Source)>> {
        let mut rules = Vec::new();
        each_line(text, |line, words| {
            let (read, text) = match self.read_only_if(words)? {
                Some(read) => (read, words.join(" ")),
                None => {
                    let rule = self.read_refusal(words)?;
                    let text = self.write_rule(&rule);
                    (vec![rule], text)
                }
            };
            rules.extend(read.into_iter().map(|rule| (rule, Source { line, text: text.clone() })));
            if rules.len() > MAX_RULES {
                refuse!("There are more rules than the limit of {MAX_RULES}.");
            }
            Ok(())
        })?;
        Ok(rules)
    }

    fn read_refusal(&self, words: &[&str]) -> Result<Rule> {
        let (step, conditions) = match words.iter().position(|word| *word == "while") {
            Some(at) if at + 1 == words.len() => refuse!("Say what must be so after “while”."),
            Some(at) => (&words[..at], &words[at + 1..]),
            None => (words, &[][..]),
        };
        let rule = match step {
            ["refuse", step @ ..] => self.read_step(step)?,
            _ => None,
        };
        let Some(rule) = rule else {
            refuse!(
                "Write a rule as “refuse 4 -> 5 while 10 east, 6 west”, or as “refuse east \
                 entering 4 while 5 occupied”.";
                "Or say when it may happen: allow 4 -> 5 only if 6 empty or 6 east"
            )
        };
        match self.conditions(conditions) {
            Err(_) if conditions.contains(&"or") => {
                refuse!("“while” takes no “or”."; "Write a rule for each case, or use “only if”.")
            }
            conditions => Ok(Rule { conditions: conditions?, ..rule }),
        }
    }

    /// A rule with no conditions, if the words have the form of a step: `4 -> 5` or `entering 4`,
    /// perhaps after a kind of train.
    pub fn read_step(&self, words: &[&str]) -> Result<Option<Rule>> {
        let (kind, from, to) = match words {
            [kind @ .., from, "->", to] if kind.len() < 2 => (kind, Some(from), to),
            [kind @ .., "entering", to] if kind.len() < 2 => (kind, None, to),
            _ => return Ok(None),
        };
        let kind = kind.first().map(|kind| self.kind_named(kind)).transpose()?;
        let (from, to) =
            (from.map(|from| self.section_named(from)).transpose()?, self.section_named(to)?);
        self.check_step(kind, from, to)?;
        Ok(Some(Rule { kind, from, to, conditions: Vec::new() }))
    }

    /// As a line that [`Layout::read_rules`] reads.
    pub fn write_rule(&self, rule: &Rule) -> String {
        let kind = rule.kind.map(|kind| format!("{} ", self.kind(kind).name)).unwrap_or_default();
        let from =
            rule.from.map_or("entering".into(), |from| format!("{} ->", self.section(from).name));
        let step = format!("refuse {kind}{from} {}", self.section(rule.to).name);
        match rule.conditions.is_empty() {
            true => step,
            false => format!("{step} while {}", self.write_conditions(&rule.conditions)),
        }
    }

    pub fn write_conditions(&self, conditions: &[(u8, Holding)]) -> String {
        let write = |&(section, holding): &(u8, Holding)| {
            let what = match holding {
                Holding::Empty => "empty",
                Holding::Occupied => "occupied",
                Holding::Kind(kind) => &self.kind(kind).name,
            };
            format!("{} {what}", self.section(section).name)
        };
        conditions.iter().map(write).collect::<Vec<_>>().join(", ")
    }
}
