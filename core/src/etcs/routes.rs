//! Reads tables of routes, as students type and save them.

use super::track::{Route, Train, number_after};
use super::{EXERCISE, MAX_TRAINS};
use crate::import::is_scenario;
use crate::problem::{Problem, Result, refuse};
use crate::scenario::Scenario;
use crate::words::{printable, quoted};

const NO_TRAIN: &str = "--";
const DASHES: [char; 4] = ['-', '–', '—', '−'];
/// What may stand before a train's number at the start of its line.
const LABELS: [&str; 4] = ["T", "TRAIN", "TRENO", ""];
/// More words than this are neither a route nor worth reading.
const MAX_WORDS: usize = 32;

/// A route or none for each train, and what a user should know about how they were read.
#[derive(Default)]
pub(super) struct Table {
    pub table: Vec<Option<Route>>,
    pub notices: Vec<String>,
}

/// What one line of a file is.
enum Row {
    Empty,
    /// A comment, or a rule under a header.
    Ornament,
    /// A title, a header or a caption.
    Prose,
    /// A train's number if the line gives it, and the names on its route.
    Train(Option<usize>, Vec<String>),
}

impl Row {
    fn of(line: &str) -> Self {
        let mut words = words(line);
        let dashes = line.matches(DASHES).count();
        let is_rule = dashes > 3 || line.contains('=') || (dashes > 2 && line.contains('|'));
        if line.trim_start().starts_with('#') || (words.is_empty() && is_rule) {
            return Self::Ornament;
        }
        let Some(first) = words.first() else {
            return if dashes > 0 { Self::Train(None, words) } else { Self::Empty };
        };
        let places = words.iter().filter(|word| is_like_a_place(word)).count();
        match LABELS.iter().find_map(|label| number_after(label, first)) {
            // A title may begin with a year or a date.
            Some(_) if number_after("", first).is_some() && places == 0 && words.len() > 1 => {
                Self::Prose
            }
            Some(number) => Self::Train(Some(number), words.split_off(1)),
            None if is_like_a_place(first) || places > 1 => Self::Train(None, words),
            None => Self::Prose,
        }
    }
}

/// The words of a line, whatever stands between them. "MA 3" is one word.
fn words(line: &str) -> Vec<String> {
    let takes_number = |word: &str| {
        LABELS.iter().chain(&["S", "MA"]).any(|prefix| prefix.eq_ignore_ascii_case(word))
    };
    let mut words: Vec<String> = Vec::new();
    let parts = line.split(|letter: char| !letter.is_alphanumeric());
    for part in parts.filter(|part| !part.is_empty()).take(MAX_WORDS) {
        match words.last_mut() {
            Some(last) if takes_number(last) && number_after("", part).is_some() => *last += part,
            _ => words.push(part.to_owned()),
        }
    }
    words
}

fn is_like_a_place(word: &str) -> bool {
    number_after("S", word).or(number_after("MA", word)).is_some()
}

impl Table {
    fn read(text: &str) -> Result<Self> {
        let mut read = Self::default();
        let (mut given, mut next) = ([false; MAX_TRAINS], 1);
        // Since the last train: the empty lines, and the first line of prose.
        let (mut empty, mut prose) = (0, None);
        for (line, text) in (1..).zip(text.lines()) {
            let refused = |message: String| Problem::new(message).on_line(line);
            let has_begun = !read.table.is_empty();
            let (label, names) = match Row::of(text) {
                Row::Train(label, names) => (label, names),
                other => {
                    empty += usize::from(has_begun && matches!(other, Row::Empty));
                    prose = prose
                        .or((has_begun && matches!(other, Row::Prose)).then_some((line, text)));
                    continue;
                }
            };
            if let Some((line, text)) = prose {
                return Err(not_a_route(text).on_line(line));
            }
            let number = label.unwrap_or(next + empty);
            let Some(train) = Train::all().nth(number.wrapping_sub(1)) else {
                return Err(refused(format!(
                    "A table has at most {MAX_TRAINS} trains, T1 to T{MAX_TRAINS}."
                )));
            };
            if std::mem::replace(&mut given[train.index()], true) {
                return Err(refused(format!(
                    "{train} is given twice. Keep one table, with one line a train."
                )));
            }
            if label.is_none() && empty > 0 {
                read.notices
                    .push(format!("An empty line is an absent train, so line {line} is {train}."));
            }
            let route =
                (!names.is_empty()).then(|| Route::through(names.iter().map(String::as_str)));
            read.put(
                train,
                route.transpose().map_err(|problem| refused(format!("{train}: {problem}")))?,
            );
            (next, empty) = (number + 1, 0);
        }
        let left_out = |(line, text): (usize, &str)| {
            format!(
                "The text from line {line} on, {}, is not a route and was left out.",
                quoted(text)
            )
        };
        read.notices.extend(prose.map(left_out));
        Ok(read)
    }

    /// Reads files that are each named for their one train.
    fn gather(files: &[(&str, &str)]) -> Result<Self> {
        let (mut gathered, mut given) = (Self::default(), [false; MAX_TRAINS]);
        for &(path, text) in files {
            let stem = path.rsplit(['/', '\\']).next().and_then(|name| name.split('.').next());
            let Some(train) = stem.and_then(Train::named) else {
                refuse!(
                    "{} is not named for a train. Open one table, or one file for each train, \
                     named T1 to T{MAX_TRAINS}.",
                    quoted(path)
                );
            };
            if std::mem::replace(&mut given[train.index()], true) {
                refuse!("There are two files for {train}. Open one of them.");
            }
            let in_file =
                |problem: Problem| Problem::new(format!("{}, {problem}", printable(path)));
            gathered.put(train, only_route(text).map_err(in_file)?);
        }
        Ok(gathered)
    }

    fn put(&mut self, train: Train, route: Option<Route>) {
        self.table.resize(self.table.len().max(train.index() + 1), None);
        self.table[train.index()] = route;
    }

    fn with_a_train(self) -> Result<Self> {
        if self.table.iter().all(Option::is_none) {
            refuse!("There is no route. Give one train a line, such as S1 MA1 MA2 MA3 MA8 S6.");
        }
        Ok(self)
    }
}

/// The route in one train's file, if it has one.
fn only_route(text: &str) -> Result<Option<Route>> {
    let (mut route, mut prose) = (None, None);
    for (line, text) in (1..).zip(text.lines()) {
        let refused = |problem: Problem| problem.on_line(line);
        match Row::of(text) {
            Row::Train(_, names) if names.is_empty() => {}
            Row::Train(..) if route.is_some() => {
                return Err(refused(Problem::new(
                    "A train's file holds one route. Remove this one.",
                )));
            }
            Row::Train(_, names) => {
                route = Some(Route::through(names.iter().map(String::as_str)).map_err(refused)?);
            }
            Row::Prose => prose = prose.or_else(|| Some(refused(not_a_route(text)))),
            Row::Empty | Row::Ornament => {}
        }
    }
    prose.filter(|_| route.is_none()).map_or(Ok(route), Err)
}

fn not_a_route(text: &str) -> Problem {
    Problem::new(format!("{} is not a route. Write one, or {NO_TRAIN} for no train.", quoted(text)))
}

/// Reads the `routes` setting, in which an empty first string is a train's too.
pub(super) fn read_setting(lines: &[String]) -> Result<Table> {
    let mut lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let first = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
    if lines.get(first).is_some_and(|line| matches!(Row::of(line), Row::Train(None, _))) {
        lines[..first].fill(NO_TRAIN);
    }
    let read = Table::read(&lines.join("\n")).and_then(Table::with_a_train);
    read.map_err(|problem| problem.in_setting("routes"))
}

pub(super) fn written(table: &[Option<Route>]) -> Vec<String> {
    table.iter().map(|route| route.map_or(NO_TRAIN.to_owned(), |route| route.to_string())).collect()
}

/// Whether a text is meant as a table of routes, even one with mistakes.
pub fn is_route_table(text: &str) -> bool {
    let is_route = |line: &str| match Row::of(line) {
        Row::Train(_, names) => names.iter().take(2).any(|name| is_like_a_place(name)),
        _ => false,
    };
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).take(100);
    lines.any(is_route) && !text.trim_start().starts_with('<') && !is_scenario(text)
}

/// Opens one table of routes, or several one-line files named T1, T2 and so on. Each file is its
/// name and its text. Returns the scenario and notices about how it was read.
pub fn open_routes(files: &[(&str, &str)]) -> Result<(Scenario, Vec<String>)> {
    let read = match files {
        [(_, text)] => Table::read(text),
        _ => Table::gather(files),
    };
    let Table { table, notices } = read?.with_a_train()?;
    let mut scenario = Scenario::new(&EXERCISE);
    scenario.set("routes", &written(&table).join("\n"))?;
    Ok((scenario, notices))
}
