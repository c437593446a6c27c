//! A program and the files that it includes, which are kept in one setting so that a link is whole.

use trackside_checker::{Diagnostic, Result, refuse};
use trackside_promela::{includes, is_promela};

use crate::design::{File, Fit, Reader, Reading};
use crate::words::{listed, printable};

/// No program that compiles is longer.
const JOINED_BYTES: usize = 5 << 20;

pub(super) const READER: Reader = Reader::new("a Promela program", fit, read)
    .taking_several("a Promela program and the files that it includes")
    .needing(|file| includes(&file.text));

fn fit(file: &File) -> Fit {
    let names_model =
        |line: &str| line.trim_start().starts_with("model") && line.contains(['"', '\'']);
    let is_named_so =
        [".pml", ".prom", ".promela"].iter().any(|it| file.name.to_lowercase().ends_with(it));
    match is_promela(&file.text) {
        // A scenario may hold a program.
        true if file.text.lines().any(names_model) => Fit::Perhaps,
        true => Fit::Surely,
        false => Fit::Perhaps.provided(is_named_so),
    }
}

fn last_part(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The file that an `#include` means. A browser gives no folders, and Windows ignores case.
fn find<'a>(files: &'a [File], name: &str) -> Option<&'a File> {
    let tail = format!("/{}", name.trim_start_matches("./"));
    let same =
        files.iter().filter(|file| last_part(&file.name).eq_ignore_ascii_case(last_part(name)));
    same.min_by_key(|file| (!format!("/{}", file.name).ends_with(&tail), file.name.len()))
}

fn read(files: &[File], reading: &mut Reading) -> Result<()> {
    let named: Vec<String> = files.iter().flat_map(|file| includes(&file.text)).collect();
    let is_included =
        |file: &File| files.len() > 1 && named.iter().any(|name| find(files, name) == Some(file));
    let mains: Vec<&File> = files
        .iter()
        .filter(|file| {
            !is_included(file) && (fit(file) != Fit::No || !includes(&file.text).is_empty())
        })
        .collect();
    let [main] = mains[..] else {
        let names =
            listed(mains.iter().take(4).map(|file| printable(last_part(&file.name))), "and");
        refuse!("It is not clear which is the program{}{names}.", if mains.is_empty() { "" } else { ": " }; "Open one, with the files that it includes.");
    };

    let (mut open, mut kept, mut text) = (includes(&main.text), Vec::new(), String::new());
    while let Some(name) = open.pop() {
        let Some(file) = find(files, &name).filter(|_| kept.iter().all(|(it, _)| *it != name))
        else {
            continue;
        };
        text +=
            &format!("#file \"{name}\"\n{}\n", file.text.strip_suffix('\n').unwrap_or(&file.text));
        open.extend(includes(&file.text));
        kept.push((name, file));
    }
    let unused = files.iter().filter(|&file| file != main && kept.iter().all(|it| it.1 != file));
    reading.notices.extend(unused.map(|it| {
        format!("{} is not included by the program, and was left out.", printable(&it.name))
    }));
    reading.title = last_part(&main.name).to_owned();
    reading.settings.set("source", &main.text)?;
    reading.settings.set("includes", &text).map(drop)
}

/// The name and the text of each file in the setting `includes`.
pub(super) fn split(text: &str) -> Result<Vec<(&str, &str)>> {
    let (mut files, mut start, mut at) = (Vec::<(&str, &str)>::new(), 0, 0);
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        at += line.len();
        match (line.strip_prefix("#file "), files.last_mut()) {
            (Some(name), _) => {
                files.push((name.trim().trim_matches('"'), ""));
                start = at;
            }
            (None, Some(file)) => file.1 = &text[start..at],
            (None, None) if line.trim().is_empty() => {}
            (None, None) => {
                let mistake = Diagnostic::new("This text belongs to no file.");
                return Err(mistake
                    .with_hint("Start with a line such as: #file \"common.h\"")
                    .on_line(number));
            }
        }
    }
    Ok(files)
}

/// A program as one file, with each included file in the place of its `#include`.
pub(super) fn joined(text: &str, files: &[(&str, &str)], out: &mut String) {
    let named = includes(text);
    for line in text.split_inclusive('\n') {
        let name = includes(line).pop().filter(|name| named.contains(name));
        match files.iter().position(|file| Some(file.0) == name.as_deref()) {
            Some(at) if out.len() < JOINED_BYTES => {
                // Where it includes itself again, its guard has left nothing of it.
                let mut others = files.to_vec();
                others[at].1 = "";
                joined(files[at].1, &others, out);
                out.push('\n');
            }
            _ => *out += line,
        }
    }
}
