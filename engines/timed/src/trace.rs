//! UPPAAL's trace files, `.xtr`, as runs with exact times.
//!
//! A file has a state, and then for each step the new state and the edges that led to it. Its zones
//! are not read, as the order of their clocks is not documented: the edges are given new times.

use trackside_checker::words::quoted;
use trackside_checker::{Diagnostic, Result};

use crate::check::Plan;
use crate::machine::{Machine, Step};
use crate::zones::Zone;

const HINT: &str = "A trace fits only the very model that it was saved from.";
/// Giving them times takes longer than in proportion.
const MOST_STEPS: usize = 20_000;

/// Whether a text is a trace: whole numbers, and lines with a single dot.
pub fn is_trace(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim();
    text.starts_with(|it: char| it.is_ascii_digit())
        && text
            .bytes()
            .all(|it| it.is_ascii_digit() || it.is_ascii_whitespace() || b".;-".contains(&it))
        && text.lines().filter(|line| line.trim() == ".").count() >= 3
}

/// The lines of a trace that are not blank, with their numbers.
struct Lines<'a> {
    rest: std::iter::Zip<std::str::Lines<'a>, std::ops::RangeFrom<usize>>,
    number: usize,
}

impl<'a> Lines<'a> {
    /// Those up to the next dot, unless the text has ended.
    fn section(&mut self) -> Option<Vec<&'a str>> {
        let mut lines = Vec::new();
        loop {
            let line;
            (line, self.number) = self.rest.next()?;
            match line.trim() {
                "." => return Some(lines),
                "" => {}
                line => lines.push(line),
            }
        }
    }

    fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).on_line(self.number)
    }

    fn needed_section(&mut self) -> Result<Vec<&'a str>> {
        self.section().ok_or_else(|| self.mistake("The trace ends in the middle of a step."))
    }

    fn numbers(&self, text: &str) -> Result<Vec<i32>> {
        let number = |word: &str| {
            word.parse().map_err(|_| self.mistake(format!("{} is not a number.", quoted(word))))
        };
        text.split_whitespace().map(number).collect()
    }

    /// The locations and the variables of the next state, unless the trace has ended.
    fn state(&mut self) -> Result<Option<[Vec<i32>; 2]>> {
        let Some(locations) = self.section().filter(|it| !it.is_empty()) else { return Ok(None) };
        let locations = self.numbers(&locations.join(" "))?;
        while !self.needed_section()?.is_empty() {}
        let variables = self.needed_section()?;
        Ok(Some([locations, self.numbers(&variables.join(" "))?]))
    }
}

impl Machine {
    /// The quickest run that takes the edges of an `.xtr` trace of this model.
    pub fn read_trace(&self, text: &str) -> Result<Vec<Step>> {
        let (network, mut lines) = (
            &self.network,
            Lines { rest: text.trim_start_matches('\u{feff}').lines().zip(1..), number: 1 },
        );
        let is_at = |state: &[i32], locations: &[i32]| {
            network.processes.iter().map(|it| &state[it.slot]).eq(locations)
        };
        if !lines.state()?.is_some_and(|[locations, _]| is_at(&network.start, &locations)) {
            return Err(lines
                .mistake("The trace does not start where this model does.")
                .with_hint(HINT));
        }
        let (mut plan, mut zone, mut count) =
            (Plan::new(network), Zone::origin(network.code.rows()), 0);
        while let Some([locations, variables]) = lines.state()? {
            count += 1;
            if count > MOST_STEPS {
                return Err(lines.mistake("The trace is longer than the limit of 20,000 steps."));
            }
            let mut movers = Vec::new();
            for line in lines.needed_section()? {
                for part in line.split(';').filter(|it| !it.trim().is_empty()) {
                    // Old files have no semicolons, and count edges from 1, and omit selected values.
                    movers.push((lines.numbers(part)?, i64::from(!line.contains(';'))));
                }
            }
            if !network.is_frozen(&plan.state) {
                zone.delay(&network.invariant(&plan.state));
            }
            let mut ways = network.transitions(&plan.state, &|it| zone.meets(it));
            ways.retain(|it| {
                it.error.is_none() && is_at(&it.next, &locations) && it.arcs.len() == movers.len()
            });
            ways.retain(|it| {
                it.arcs.iter().all(|&arc| movers.iter().any(|it| self.is_meant(arc, &it.0, it.1)))
            });
            // Where a file does not say what was selected, the values of the variables may. Their
            // order is not documented, so they are compared by a sum that does not depend on it.
            let total = |values: &mut dyn Iterator<Item = i32>| {
                values.map(|it| i64::from(it).pow(2) % 65_521 + i64::from(it)).sum::<i64>()
            };
            let fits = |next: &[i32]| {
                total(&mut self.variable_slots().map(|it| next[it.0]))
                    == total(&mut variables.iter().copied())
            };
            let way = ways.iter().find(|it| fits(&it.next)).or(ways.first());
            let taken = way.and_then(|it| Some((it, zone.clone().within(&it.when)?)));
            let impossible = || {
                lines
                    .mistake(format!("Step {count} of the trace is not possible in this model."))
                    .with_hint(HINT)
            };
            let (way, within) = taken.ok_or_else(impossible)?;
            zone = within;
            way.resets.iter().for_each(|&(clock, value)| zone.reset(clock, value));
            plan.wait();
            plan.take(way);
        }
        while let Some(rest) = lines.section() {
            if !rest.is_empty() {
                return Err(lines.mistake("There is more after the end of the trace."));
            }
        }
        plan.run(self)
            .ok_or_else(|| Diagnostic::new("No times fit the steps of this trace.").with_hint(HINT))
    }

    /// Whether `process edge [selected values]` stands for an arc.
    fn is_meant(&self, arc: usize, numbers: &[i32], first_edge: i64) -> bool {
        let ([process, edge, selected @ ..], own) = (numbers, &self.network.arcs[arc]) else {
            return false;
        };
        [i64::from(*process), i64::from(*edge) - first_edge]
            == [own.process as i64, own.edge as i64]
            && (selected.is_empty() || own.selected.iter().map(|it| &it.1).eq(selected))
    }
}
