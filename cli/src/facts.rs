//! `trackside facts`

use std::process::ExitCode;

use anyhow::Result;
use trackside_core::words::printable;

use crate::input::Input;
use crate::print;

/// Longer names push their own line along, and not every other.
const WIDEST_COLUMN: usize = 32;

pub fn run(input: &Input) -> Result<ExitCode> {
    let mut player = input.build()?.player;
    player.seek(0);
    let facts = player.facts();
    let width =
        facts.iter().map(|fact| fact.name.chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN);
    let lines = facts
        .iter()
        .map(|fact| format!("{:<width$}  {:<5}  {}", fact.name, fact.value, fact.about));
    print(&lines.map(|line| printable(line.trim_end()) + "\n").collect::<String>())?;
    Ok(ExitCode::SUCCESS)
}
