//! Picks the logs out of some files, and keeps them in the scenario.

use trackside_checker::{Result, refuse};

use super::LOGS;
use super::line::Line;
use super::source::{Owner, Source};
use crate::design::{File, Fit, Reader, Reading};
use crate::railways::etcs::recognise::is_log;
use crate::railways::etcs::routes::file_name;
use crate::words::{listed, printable};

pub(crate) const READER: Reader = Reader::new("a log of ETCS", fit, read)
    .taking_several("the logs of ETCS (T1.log, …)")
    .owning(|path| is_named_log(path) && Owner::of(file_name(path)).is_some());

fn is_named_log(path: &str) -> bool {
    file_name(path).to_ascii_lowercase().contains("log")
}

fn fit(file: &File) -> Fit {
    Fit::Perhaps.provided(is_log(&file.name, &file.text))
}

fn read(files: &[File], reading: &mut Reading) -> Result<()> {
    let (mut text, mut left_out) = (String::new(), Vec::new());
    let has_entry = |file: &File| file.text.lines().any(|line| Line::read(line).is_entry());
    for file in files {
        let name = file_name(&file.name);
        let is_kept = match Owner::of(name) {
            _ if files.len() == 1 => true,
            // The parent may log as T0, and a route may be in a file T1.
            Some(Owner::Train(0)) => has_entry(file),
            Some(_) => is_named_log(name) || is_log(name, &file.text),
            // It is kept so that its entries, which are nobody's, are not passed over.
            None => name.to_ascii_lowercase().ends_with(".log") && has_entry(file),
        };
        match is_kept {
            true => text += &Source::part(name, &file.text),
            false => left_out.push(printable(name)),
        }
    }
    if files.len() > 1 && !files.iter().any(|it| Owner::of(file_name(&it.name)).is_some()) {
        refuse!("No log is named for a train."; "Call them T1.log, T2.log and so on, and RBC.log.");
    }
    if !left_out.is_empty() {
        let names = listed(left_out, "and");
        reading.notices.push(format!("Left out, as no log of a train or of the RBC: {names}."));
    }
    reading.title = "Logs of a run".to_owned();
    reading.about =
        "Run plays what the logs say. The verdicts are about this run alone.".to_owned();
    reading.settings.set(LOGS, &text).map(drop)
}
