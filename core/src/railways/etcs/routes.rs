//! Reads tables of routes, as students type and save them.

use trackside_checker::{Diagnostic, Result, refuse};

use super::MAX_TRAINS;
use super::recognise::{is_log, refuse_log};
use super::row::{Entry, Row, is_like_a_place};
use super::track::{Route, Train};
use crate::design::{File, Fit, Reader, Reading};
use crate::words::{printable, quoted};

const NO_TRAIN: &str = "--";

/// A route or none for each train, and what a user should know about how they were read.
#[derive(Default)]
pub(super) struct Table {
    pub table: Vec<Option<Route>>,
    /// The line, from 1, on which each train was read.
    pub lines: Vec<(Train, usize)>,
    pub notices: Vec<String>,
}

impl Table {
    fn read(text: &str) -> Result<Self> {
        let mut read = Self::default();
        let (mut given, mut next) = ([false; MAX_TRAINS], 1);
        // Since the last train: the empty lines, and the first line of prose.
        let (mut empty, mut prose) = (0, None);
        for (line, text) in (1..).zip(text.lines()) {
            let refused = |message: String| Diagnostic::new(message).on_line(line);
            let has_begun = !read.table.is_empty();
            let entry = match Row::of(text) {
                Row::Train(entry) => entry,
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
            let number = entry.label.unwrap_or(next + empty);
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
            if entry.label.is_none() && empty > 0 {
                read.notices
                    .push(format!("An empty line is an absent train, so line {line} is {train}."));
            }
            let route = entry.route().map_err(|mistake| mistake.about(train).on_line(line))?;
            read.put(train, route);
            read.lines.push((train, line));
            if let (true, Some(start)) = (entry.is_named_last, entry.names.first()) {
                read.notices
                    .push(format!("{train} is named last on line {line}. It starts at {start}."));
            }
            read.notices.extend(remark_left_out(&entry, line));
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
    fn gather(files: &[File]) -> Result<Self> {
        let (mut gathered, mut given) = (Self::default(), [false; MAX_TRAINS]);
        let has_trains = files.iter().any(|file| train_of(&file.name).is_some());
        for File { name: path, text } in files {
            refuse_log(path, text).map_err(|mistake| mistake.in_file(path))?;
        }
        for File { name: path, text } in files {
            let Some(train) = train_of(path) else {
                if has_trains && !is_route_table(text) {
                    let notice = format!("{} holds no route, and was left out.", printable(path));
                    gathered.notices.push(notice);
                    continue;
                }
                refuse!(
                    "{} is not named for a train.", quoted(file_name(path));
                    "Open one table, or one file for each train, named T1 to T{MAX_TRAINS}."
                );
            };
            if std::mem::replace(&mut given[train.index()], true) {
                refuse!("There are two files for {train}."; "Open one of them.");
            }
            let (route, notices) =
                only_route(train, text).map_err(|why| why.shown_in(text).in_file(path))?;
            gathered.put(train, route);
            gathered.notices.extend(notices.iter().map(|it| format!("{}: {it}", printable(path))));
        }
        Ok(gathered)
    }

    fn put(&mut self, train: Train, route: Option<Route>) {
        self.table.resize(self.table.len().max(train.index() + 1), None);
        self.table[train.index()] = route;
    }

    fn with_a_train(self) -> Result<Self> {
        if self.table.iter().all(Option::is_none) {
            refuse!("There is no route."; "Give one train a line, such as S1 MA1 MA2 MA3 MA8 S6.");
        }
        Ok(self)
    }
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The train for which a file is named.
fn train_of(path: &str) -> Option<Train> {
    file_name(path).split('.').next().and_then(Train::named)
}

/// The route in one train's file, if it has one, and notices about what was left out.
fn only_route(train: Train, text: &str) -> Result<(Option<Route>, Vec<String>)> {
    let (mut route, mut prose, mut notices) = (None, None, Vec::new());
    for (line, text) in (1..).zip(text.lines()) {
        let refused = |mistake: Diagnostic| mistake.on_line(line);
        match Row::of(text) {
            Row::Train(entry) if entry.names.is_empty() => {}
            Row::Train(..) if route.is_some() => {
                return Err(refused(
                    Diagnostic::new("A train's file holds one route.")
                        .with_hint("Remove this one."),
                ));
            }
            Row::Train(entry) => {
                route = entry.route().map_err(refused)?;
                if entry.label.is_some_and(|number| number != train.index() + 1) {
                    notices.push(format!("Line {line} names another train, but is {train}'s."));
                }
                notices.extend(remark_left_out(&entry, line));
            }
            Row::Prose => prose = prose.or(Some((line, text))),
            Row::Empty | Row::Ornament => {}
        }
    }
    if let Some((line, text)) = prose {
        if route.is_none() {
            return Err(not_a_route(text).on_line(line));
        }
        notices.push(format!("Line {line}, {}, is not a route and was left out.", quoted(text)));
    }
    Ok((route, notices))
}

fn remark_left_out(entry: &Entry, line: usize) -> Option<String> {
    let remark = quoted(&entry.remark.join(" "));
    (!entry.remark.is_empty())
        .then(|| format!("The remark on line {line}, {remark}, was left out."))
}

fn not_a_route(text: &str) -> Diagnostic {
    Diagnostic::new(format!("{} is not a route.", quoted(text)))
        .with_hint(format!("Write one, or {NO_TRAIN} for no train."))
}

/// Reads the `routes` setting, in which an empty first string is a train's too.
pub(super) fn read_setting(lines: &[String]) -> Result<Table> {
    let mut lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let first = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
    if lines
        .get(first)
        .is_some_and(|line| matches!(Row::of(line), Row::Train(Entry { label: None, .. })))
    {
        lines[..first].fill(NO_TRAIN);
    }
    let read = Table::read(&lines.join("\n")).and_then(Table::with_a_train);
    read.map_err(|mistake| mistake.in_setting("routes"))
}

pub(super) fn written(table: &[Option<Route>]) -> Vec<String> {
    table.iter().map(|route| route.map_or(NO_TRAIN.to_owned(), |route| route.to_string())).collect()
}

/// Whether a text is meant as a table of routes, even one with mistakes.
pub(crate) fn is_route_table(text: &str) -> bool {
    let is_route = |line: &str| match Row::of(line) {
        Row::Train(entry) => entry.names.iter().take(2).any(|name| is_like_a_place(name)),
        _ => false,
    };
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).take(100);
    lines.any(is_route) && !text.trim_start().starts_with('<') && !is_log("", text)
}

pub(crate) const READER: Reader = Reader::new(
    "a table of routes (S1, MA1, …)",
    |file| Fit::Perhaps.provided(is_route_table(&file.text)),
    read_files,
)
.taking_several("the route files T1, T2, …");

/// Reads one table of routes, or several one-line files named T1, T2 and so on.
fn read_files(files: &[File], reading: &mut Reading) -> Result<()> {
    let read = match files {
        [File { name, text }] => refuse_log(name, text).and_then(|()| Table::read(text)),
        _ => Table::gather(files),
    };
    let Table { table, notices, .. } = read?.with_a_train()?;
    reading.settings.set("routes", &written(&table).join("\n"))?;
    reading.notices = notices;
    Ok(())
}
