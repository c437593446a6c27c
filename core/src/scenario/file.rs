//! Scenario files: TOML with a version, a model, its settings and perhaps a run.

use std::ops::Range;

use serde::Deserialize;
use toml::de::{DeTable, Deserializer};
use toml::{Table, Value};
use trackside_checker::{Diagnostic, Result, refuse};

use super::spans::plain_key;
use super::{Run, Scenario};
use crate::design::{CLAIMS, Design};
use crate::words::{printable, quoted};

/// The version that is written. Every earlier one must stay readable.
const VERSION: i64 = 1;

/// One `key = value` of a file, with the bytes of both.
struct Field {
    key: String,
    value: Value,
    key_span: Range<usize>,
    value_span: Range<usize>,
}

/// Whether a text is meant as a scenario file.
pub fn is_scenario(text: &str) -> bool {
    let keys = text.lines().filter_map(|line| Some(line.split_once('=')?.0));
    keys.map(|key| key.trim().trim_matches(['"', '\'']))
        .any(|key| key.eq_ignore_ascii_case("version") || key.eq_ignore_ascii_case("model"))
}

/// The fields of a file, in its order.
fn fields(text: &str) -> Result<Vec<Field>> {
    let invalid = |error: toml::de::Error| {
        let cause = printable(error.message());
        Diagnostic::new(format!("This is not valid TOML: {cause}."))
            .at(text, error.span().unwrap_or(0..0))
    };
    let document = DeTable::parse(text).map_err(invalid)?;
    let spans: Vec<_> =
        document.get_ref().iter().map(|(key, value)| (key.span(), value.span())).collect();
    let table = Table::deserialize(Deserializer::from(document)).map_err(invalid)?;
    let mut fields: Vec<Field> = Vec::new();
    for ((key_span, value_span), (key, value)) in spans.into_iter().zip(table) {
        let key = plain_key(&key);
        if let Some(twin) = fields.iter().find(|field| field.key == key) {
            let later = std::cmp::max_by_key(key_span, twin.key_span.clone(), |span| span.start);
            return Err(
                Diagnostic::new(format!("{} is given twice.", quoted(&key))).at(text, later)
            );
        }
        // No model has this many settings, so one of them will be refused.
        if fields.len() >= 100 && key != "version" && key != "model" {
            break;
        }
        fields.push(Field { key, value, key_span, value_span });
    }
    fields.sort_by_key(|field| field.key_span.start);
    Ok(fields)
}

impl Scenario {
    /// Reads a scenario file for one of these designs.
    pub fn read(text: &str, designs: &[&'static Design]) -> Result<Self> {
        Self::from_fields(text, designs).map_err(|mistake| mistake.shown_in(text))
    }

    fn from_fields(text: &str, designs: &[&'static Design]) -> Result<Self> {
        let fields = fields(text)?;
        let required = |key: &str, example: &str| match fields.iter().find(|field| field.key == key)
        {
            Some(field) => Ok(field),
            None => refuse!("There is no {key}."; "Add {key} = {example}."),
        };
        let in_value =
            |field: &Field, mistake: Diagnostic| mistake.at(text, field.value_span.clone());
        let version = required("version", "1")?;
        check_version(&version.value).map_err(|mistake| in_value(version, mistake))?;
        let example = designs.first().map_or("", |design| design.name);
        let model = required("model", &format!("\"{example}\", or another model"))?;
        let design = string(&model.value).and_then(|name| Design::named(designs, &name));
        let mut scenario = Self::of(design.map_err(|mistake| in_value(model, mistake))?);

        let mut run = None;
        for field @ Field { key, value, .. } in &fields {
            let read = match key.as_str() {
                "version" | "model" => Ok(()),
                "title" => string(value).map(|title| scenario.title = title),
                "about" => string(value).map(|about| scenario.about = about),
                "run" => read_run(value).map(|read| run = Some(read)),
                _ => scenario.change_value(key, value),
            };
            read.map_err(|mistake| match mistake.setting() {
                Some(_) => in_value(field, mistake.out_of_setting()),
                None => mistake.at(text, field.key_span.clone()),
            })?;
        }
        Ok(Self { run, ..scenario })
    }

    /// Writes a scenario file. Every setting is spelled out, so that no default can change it.
    pub fn to_toml(&self) -> String {
        let mut text = format!("version = {VERSION}\nmodel = \"{}\"\n", self.model.name);
        for (key, words) in [("title", &self.title), ("about", &self.about)] {
            if !words.is_empty() {
                text += &format!("{key} = {}\n", Value::from(words.as_str()));
            }
        }
        text += "\n";
        for setting in self.model.settings {
            if let Some(value) = self.values.value(setting.name) {
                text += &format!("{} = {value}\n", setting.name);
            }
        }
        let claims = self.get(CLAIMS.name);
        if !claims.is_empty() {
            text += "claims = [\n";
            text.extend(claims.split('\n').map(|claim| format!("  {},\n", Value::from(claim))));
            text += "]\n";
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
             reads up to version {VERSION}.";
            "Open it with a newer release."
        ),
        _ => refuse!("{} is not a version.", quoted(&version.to_string()); "Write version = 1."),
    }
}

fn string(value: &Value) -> Result<String> {
    let not_text =
        || Diagnostic::new(format!("{} should be in quotes.", quoted(&value.to_string())));
    value.as_str().map(str::to_owned).ok_or_else(not_text)
}

fn read_run(value: &Value) -> Result<Run> {
    let Some(table) = value.as_table() else { refuse!("A run is a table."; "Write [run].") };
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
        refuse!("The run has no step {}.", run.at; "Give an “at” up to {}.", run.steps.len());
    }
    Ok(run)
}
