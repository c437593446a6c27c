//! Tells what kind a file is from its content, and has the right design read it.

use trackside_checker::{Diagnostic, Result, refuse};

use super::encoding::{Decoder, by_tables, decode, decode_output, decode_with};
use crate::design::{Design, File, Fit, Reader, Reading};
use crate::playback::Player;
use crate::scenario::{Scenario, is_scenario, span_in_file};
use crate::words::listed;

/// What some files hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The model and its settings.
    pub scenario: Scenario,
    /// What was left out in reading them.
    pub notices: Vec<String>,
    /// The files, and the scenario as they gave it.
    origin: Option<(Vec<File>, Scenario)>,
}

/// Reads one file of any kind, or several that belong together. Each is its name and its bytes.
pub fn open(files: &[(&str, &[u8])], designs: &[&'static Design]) -> Result<Opened> {
    open_with(files, &by_tables, designs)
}

/// As [`open`], with another decoder.
pub fn open_with(
    files: &[(&str, &[u8])],
    decoder: Decoder,
    designs: &[&'static Design],
) -> Result<Opened> {
    let (mut texts, mut refusal) = (Vec::new(), None);
    for &(name, bytes) in files {
        let is_owned = readers(designs).any(|(_, reader)| (reader.owns)(name));
        let text = match is_owned {
            true => decode_output(bytes, decoder).map_err(|mistake| mistake.in_file(name))?,
            false => decode_with(bytes, decoder).unwrap_or_else(|mistake| {
                refusal.get_or_insert(mistake.in_file(name));
                String::new()
            }),
        };
        texts.push(File::new(name, text));
    }
    // Beside its output lies the program itself, which is no text.
    match refusal.filter(|_| owner(&texts, designs).is_none()) {
        Some(refusal) => Err(refusal),
        None => open_texts(texts, designs),
    }
}

/// The reader that [owns](Reader::owns) one of these files, and finds that it fits.
fn owner(
    files: &[File],
    designs: &[&'static Design],
) -> Option<(&'static Design, &'static Reader)> {
    readers(designs).find(|(_, reader)| {
        files.iter().any(|file| (reader.owns)(&file.name) && (reader.fit)(file) != Fit::No)
    })
}

/// As [`open`], for files that have been decoded.
pub fn open_texts(mut files: Vec<File>, designs: &[&'static Design]) -> Result<Opened> {
    let opened = match &mut files[..] {
        [file] => {
            read_one(file, designs).map_err(|it| it.shown_in(&file.text).in_file(&file.name))?
        }
        _ => read_several(&files, designs)?,
    };
    Ok(Opened { origin: Some((files, opened.scenario.design())), ..opened })
}

/// The other files that a file names, by their paths from its folder. They should be opened with it.
pub fn needs(bytes: &[u8], designs: &[&'static Design]) -> Vec<String> {
    let Ok(file) = decode(bytes).map(|text| File::new("", text)) else { return Vec::new() };
    let readers = readers(designs).filter(|_| !is_scenario(&file.text));
    readers.flat_map(|(_, reader)| (reader.needs)(&file)).collect()
}

fn readers(
    designs: &[&'static Design],
) -> impl Iterator<Item = (&'static Design, &'static Reader)> {
    designs.iter().flat_map(|&design| design.readers.iter().map(move |reader| (design, reader)))
}

fn read_one(file: &mut File, designs: &[&'static Design]) -> Result<Opened> {
    if file.text.trim().is_empty() {
        refuse!("The file is empty.");
    }
    let reader = |fit| readers(designs).find(|(_, reader)| (reader.fit)(file) == fit);
    let is_scenario = is_scenario(&file.text);
    let found = reader(Fit::Surely).or_else(|| reader(Fit::Perhaps).filter(|_| !is_scenario));
    if let Some((design, reader)) = found {
        return Opened::read(design, reader, std::slice::from_ref(file));
    }
    if !is_scenario {
        let kinds = readers(designs).map(|(_, reader)| reader.what);
        refuse!(
            "This is not {}.",
            listed(["a scenario (version = 1 …)"].into_iter().chain(kinds), "or")
        );
    }
    // Text that was copied from a web page has no-break spaces, which TOML does not allow.
    let scenario = Scenario::read(&file.text, designs).or_else(|mistake| {
        let respaced = file.text.replace('\u{a0}', " ");
        Scenario::read(&respaced, designs).inspect(|_| file.text = respaced).or(Err(mistake))
    });
    Ok(scenario?.into())
}

fn read_several(files: &[File], designs: &[&'static Design]) -> Result<Opened> {
    if let Some((design, reader)) = owner(files, designs) {
        return Opened::read(design, reader, files);
    }
    let (several, single): (Vec<_>, Vec<_>) =
        readers(designs).partition(|(_, reader)| reader.several.is_some());
    let stands_alone = |file: &File| {
        is_scenario(&file.text)
            || single.iter().any(|(_, reader)| (reader.fit)(file) == Fit::Surely)
    };
    let best = several.iter().rev().max_by_key(|(_, reader)| files.iter().map(reader.fit).max());
    let Some((design, reader)) = best.filter(|_| !files.iter().any(stands_alone)) else {
        let kinds = listed(several.iter().filter_map(|(_, reader)| reader.several), "or");
        refuse!("Open one file at a time."; "Only {kinds} go together.");
    };
    Opened::read(design, reader, files)
}

impl Opened {
    pub(crate) fn read(design: &'static Design, reader: &Reader, files: &[File]) -> Result<Self> {
        let mut reading = Reading::from(design.defaults());
        (reader.read)(files, &mut reading)?;
        let notices = std::mem::take(&mut reading.notices);
        Ok(Self { notices, ..Scenario::from_reading(design, reading).into() })
    }

    /// As [`Scenario::build`], but a mistake that stands in the file gets its place there.
    pub fn build(&self) -> Result<Box<dyn Player>> {
        self.scenario.build().map_err(|mistake| self.in_file(&mistake).unwrap_or(mistake))
    }

    fn in_file(&self, mistake: &Diagnostic) -> Option<Diagnostic> {
        let (files, original) = self.origin.as_ref()?;
        let is_whole_setting =
            |file: &&File| mistake.setting().is_some_and(|it| file.text == original.get(it));
        let file = files.iter().find(|file| files.len() == 1 || is_whole_setting(file))?;
        let Some(setting) = mistake.setting() else {
            return Some(mistake.clone().in_file(&file.name));
        };
        let text =
            Some(self.scenario.get(setting)).filter(|text| *text == original.get(setting))?;
        let part = mistake.span_in(&text);
        let span = if text == file.text { part } else { span_in_file(&file.text, setting, part) }?;
        Some(mistake.clone().at(&file.text, span).shown_in(&file.text).in_file(&file.name))
    }
}

impl From<Scenario> for Opened {
    /// A scenario that came from no file.
    fn from(scenario: Scenario) -> Self {
        Self { scenario, notices: Vec::new(), origin: None }
    }
}
