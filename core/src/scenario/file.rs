//! Scenario files: TOML with a version, a model, its settings and perhaps a run.

use serde::Deserialize;
use toml::de::{DeTable, Deserializer};
use toml::{Table, Value};

use super::{Run, Scenario};
use crate::catalogue;
use crate::order::sorted;
use crate::problem::{Problem, Result, line_at, refuse};
use crate::words::{printable, quoted};

/// The version that is written. Every earlier one must stay readable.
const VERSION: i64 = 1;

impl Scenario {
    /// Reads a scenario file.
    pub fn from_toml(text: &str) -> Result<Self> {
        let invalid = |error: toml::de::Error| {
            let cause = printable(error.message());
            let line = line_at(text, error.span().map_or(0, |span| span.start));
            Problem::new(format!("This is not valid TOML: {cause}.")).on_line(line)
        };
        let document = DeTable::parse(text).map_err(invalid)?;
        let starts: Vec<usize> = document.get_ref().keys().map(|key| key.span().start).collect();
        let table = Table::deserialize(Deserializer::from(document)).map_err(invalid)?;
        let mut fields: Vec<(usize, String, &Value)> = Vec::new();
        for (start, (key, value)) in starts.into_iter().zip(&table) {
            let (line, key) = (line_at(text, start), key.to_lowercase());
            let key = key.replace('-', "_");
            if fields.iter().any(|field| field.1 == key) {
                return Err(Problem::new(format!("{} is given twice.", quoted(&key))).on_line(line));
            }
            // No model has this many settings, so one of them is refused below.
            if fields.len() < 100 || key == "version" || key == "model" {
                fields.push((line, key, value));
            } else {
                break;
            }
        }
        let fields = sorted(fields, |field| field.0);

        let required = |key: &str, example: &str| {
            let field = fields.iter().find(|field| field.1 == key);
            field.ok_or_else(|| Problem::new(format!("There is no {key}. Add {key} = {example}.")))
        };
        let (line, _, version) = required("version", "1")?;
        check_version(version).map_err(|problem| problem.on_line(*line))?;
        let (line, _, model) = required("model", "\"ring\", or another model")?;
        let exercise = string(model).and_then(|name| catalogue::exercise(&name));
        let mut scenario = Self::new(exercise.map_err(|problem| problem.on_line(*line))?);

        let mut run = None;
        for (line, key, value) in &fields {
            let read = match key.as_str() {
                "version" | "model" => Ok(()),
                "title" => string(value).map(|title| scenario.title = title),
                "about" => string(value).map(|about| scenario.about = about),
                "run" => read_run(value).map(|read| run = Some(read)),
                _ => scenario.set_value(key, value),
            };
            read.map_err(|problem| Problem::new(problem.to_string()).on_line(*line))?;
        }
        Ok(Self { run, ..scenario })
    }

    /// Writes a scenario file. Every setting is spelled out, so that no default can change it.
    pub fn to_toml(&self) -> String {
        let mut text = format!("version = {VERSION}\nmodel = \"{}\"\n", self.exercise.name);
        for (key, words) in [("title", &self.title), ("about", &self.about)] {
            if !words.is_empty() {
                text += &format!("{key} = {}\n", Value::from(words.as_str()));
            }
        }
        text += "\n";
        for setting in self.exercise.settings {
            if let Some(value) = self.values.get(setting.name) {
                text += &format!("{} = {value}\n", setting.name);
            }
        }
        if let Some(Run { steps, at, loop_from, seed }) = &self.run {
            text += &format!("\n[run]\nseed = {seed}\nat = {at}\n");
            text.extend(loop_from.map(|start| format!("loop_from = {start}\n")));
            text += "steps = [\n";
            text.extend(steps.iter().map(|step| format!("  {},\n", Value::from(step.as_str()))));
            text += "]\n";
        }
        text
    }
}

fn check_version(version: &Value) -> Result<()> {
    match version.as_integer().or_else(|| version.as_str()?.parse().ok()) {
        Some(1..=VERSION) => Ok(()),
        Some(newer) if newer > VERSION => refuse!(
            "This was saved by a newer Trackside, in version {newer} of the format. This one \
             reads up to version {VERSION}. Open it with a newer release."
        ),
        _ => refuse!("{} is not a version. Write version = 1.", quoted(&version.to_string())),
    }
}

fn string(value: &Value) -> Result<String> {
    let not_text = || Problem::new(format!("{} should be in quotes.", quoted(&value.to_string())));
    value.as_str().map(str::to_owned).ok_or_else(not_text)
}

fn read_run(value: &Value) -> Result<Run> {
    let Some(table) = value.as_table() else { refuse!("A run is a table. Write [run].") };
    let (mut run, mut at) = (Run::default(), None);
    for (key, value) in table {
        let number = || match value.as_integer().map(u32::try_from) {
            Some(Ok(number)) => Ok(number),
            _ => refuse!("The run's {key} must be a whole number from 0 to {}.", u32::MAX),
        };
        match (key.to_lowercase().as_str(), value) {
            ("steps", Value::Array(steps)) => {
                run.steps = steps.iter().map(string).collect::<Result<_>>()?;
            }
            ("at", _) => at = Some(number()? as usize),
            ("loop_from", _) => run.loop_from = Some(number()? as usize),
            ("seed", _) => run.seed = number()?,
            _ => refuse!(
                "{} does not belong in a run, which has a list of steps, at, loop_from and \
                 seed. Settings go above [run].",
                quoted(key)
            ),
        }
    }
    run.at = at.unwrap_or(run.steps.len());
    if run.at > run.steps.len() {
        refuse!("The run has no step {}. Give an “at” up to {}.", run.at, run.steps.len());
    }
    Ok(run)
}
