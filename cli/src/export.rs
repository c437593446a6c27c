//! `trackside export`

use std::process::ExitCode;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use trackside_core::catalogue::DESIGNS;
use trackside_core::design::Format;
use trackside_core::files;
use trackside_core::words::printable;

use crate::input::{Built, Input};
use crate::print;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The kind of file to write.
    #[arg(long, ignore_case = true, value_parser = formats())]
    format: Format,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let formats = files::formats(DESIGNS);
    PossibleValuesParser::new(formats.iter().map(|format| format.name)).try_map(move |name| {
        let is_named = |format: &&Format| format.name.eq_ignore_ascii_case(&name);
        formats.iter().find(is_named).copied().ok_or("there is no such format")
    })
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let Built { scenario, player, .. } = args.input.build()?;
    let export = files::write(args.format, &scenario, &*player)?;
    export.warnings.iter().for_each(|warning| eprintln!("warning: {}", printable(warning)));
    print(&export.text)?;
    Ok(ExitCode::SUCCESS)
}
