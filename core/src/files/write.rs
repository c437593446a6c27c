//! A scenario as a file, for people or for another tool.

use trackside_checker::{Options, Result, refuse};

use super::report::report;
use crate::charts::Entry;
use crate::design::{Design, Format};
use crate::playback::{Export, Player};
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::words::listed;

/// The settings and the run, which Trackside opens again.
pub const SCENARIO: Format = Format::new("scenario", "Scenario file", "toml");
/// The design, its verdicts and its traces, to read or print.
pub const REPORT: Format = Format::new("report", "Report", "html");
/// A picture of the track at the step on show.
pub const SVG: Format = Format::new("svg", "Picture of the track", "svg");
/// The run, a step a line.
pub const TRACE: Format = Format::new("trace", "Trace as text", "txt");

/// The formats that any of these designs has.
pub fn formats(designs: &[&Design]) -> Vec<Format> {
    let mut formats = vec![SCENARIO];
    for format in designs.iter().flat_map(|design| design.formats).chain(&[SVG, TRACE, REPORT]) {
        formats.extend((!formats.contains(format)).then_some(*format));
    }
    formats
}

/// The file for a scenario and its player. For a [`REPORT`] this checks the design first.
pub fn write(format: Format, scenario: &Scenario, player: &dyn Player) -> Result<Export> {
    let export = match format {
        SCENARIO => Some(scenario.to_toml().into()),
        SVG => Some(player.scene().to_svg(Theme::Light).into()),
        TRACE => Some(trace(&player.entries(0..player.length()), player.loop_from()).into()),
        Format::DOT => Some(player.dot()?.into()),
        REPORT => {
            Some(report(scenario, &player.check(&Options::default(), &mut |_| ()), &[])?.into())
        }
        _ => player.export(format.name),
    };
    let Some(export) = export else {
        let names = listed(formats(&[scenario.model()]).iter().map(|format| format.name), "or");
        refuse!("{} has no {} form.", scenario.model().name, format.name; "Choose from {names}.");
    };
    Ok(export)
}

/// A step of a trace as text, without the end of the line.
pub fn trace_line(entry: &Entry) -> String {
    let time = entry.time.as_ref().map(|time| format!("{:>7.1} s  ", time.end));
    format!("{:>4}  {}{}", entry.number, time.unwrap_or_default(), entry.text)
}

pub(crate) fn trace(entries: &[Entry], loop_from: Option<usize>) -> String {
    let mut text: String = entries.iter().map(|entry| trace_line(entry) + "\n").collect();
    text.extend(loop_from.map(|start| format!("Repeat from step {}.\n", start + 1)));
    text
}
