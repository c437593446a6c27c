//! `trackside invariants`

use std::process::ExitCode;

use anyhow::{Result, bail};
use serde_json::{Map, Value, json};
use trackside_core::checker::Options;
use trackside_core::playback::{Answer, Job, Question, Widget};
use trackside_core::words::printable;

use crate::input::{Built, Input};
use crate::print;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Also print the most tokens that each place can hold.
    #[arg(long, conflicts_with = "json")]
    bounds: bool,
    /// Also print the incidence matrix.
    #[arg(long, conflicts_with = "json")]
    matrix: bool,
    /// Print the weights by id, as JSON.
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let Built { scenario, player, .. } = args.input.build()?;
    let questions = [
        (Question::WEIGHTS, args.json),
        (Question::INVARIANTS, !args.json),
        (Question::BOUNDS, args.bounds),
        (Question::MATRIX, args.matrix),
    ];
    let is_offered = scenario.model().formats.iter().any(|format| format.extension == "pnml");
    let Some(tools) = player.tools().filter(|_| is_offered) else {
        bail!("A {} model has no places and transitions.", scenario.model().name);
    };
    for (question, _) in questions.into_iter().filter(|it| it.1) {
        match tools.analyse(question, Job::new(&Options::default(), &mut |_| (), &mut |_| ()))? {
            Answer::Weights(both) => {
                let by_id = |one: Vec<(String, i64)>| {
                    Map::from_iter(one.into_iter().map(|it| (it.0, it.1.into())))
                };
                let [places, transitions] =
                    both.map(|all| Value::from_iter(all.into_iter().map(by_id)));
                print(&format!("{}\n", json!({ "places": places, "transitions": transitions })))?;
            }
            Answer::Panel(widgets) => {
                widgets
                    .iter()
                    .flat_map(lines)
                    .try_for_each(|line| print(&(printable(&line) + "\n")))?;
            }
            _ => {}
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn lines(widget: &Widget) -> Vec<String> {
    match widget {
        Widget::Heading(text) => vec![text.clone()],
        Widget::Note(text) => vec![format!("  {text}")],
        Widget::Buttons(buttons) => buttons.iter().map(|it| format!("    {}", it.text)).collect(),
        Widget::Values(title, values) => {
            table(title, &Vec::from_iter(values.iter().map(|it| vec![it.0.clone(), it.1.clone()])))
        }
        Widget::Table(title, rows) => table(title, rows),
        _ => Vec::new(),
    }
}

fn table(title: &str, rows: &[Vec<String>]) -> Vec<String> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let rest = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("  {cell:>width$}"));
        format!("    {:<1$}{2}", row[0], widths[0], String::from_iter(rest))
    };
    [title.to_owned()].into_iter().chain(rows.iter().map(line)).collect()
}
