//! Maps and recordings as settings.

use trackside_checker::{Model, Result};

use super::map::Map;
use super::script::{Cue, Recording};
use super::{Trainspotting, reader, script};
use crate::design::{File, Fit, Format, Reader, Reading};
use crate::playback::{Playable, Run};

/// The most steps of a recording that are put on the timeline. Run plays the rest.
const TIMELINE_STEPS: usize = 20_000;

const ABOUT_A_MAP: &str = "A map holds no program, so the verdicts are about Trackside's own \
    controller on your sensors. To test your program, run trackside lab on its folder.";

pub(super) const MAP: Format = Format::new("map", "Map file", "map");

pub(crate) const MAP_READER: Reader = Reader::new(
    "a map (TrainLineFile …)",
    |file| Fit::Surely.provided(is_map(&file.text)),
    read_map,
);

pub(crate) const RECORDING_READER: Reader = Reader::new(
    "a tsim recording",
    |file| Fit::Surely.provided(is_recording(&file.text)),
    read_recording,
);

fn starts_with(text: &str, signature: &str) -> bool {
    let first = text.trim_start_matches('\u{feff}').split_whitespace().next();
    first.is_some_and(|word| word.eq_ignore_ascii_case(signature))
}

/// Whether a text is meant as a map.
pub fn is_map(text: &str) -> bool {
    starts_with(text, reader::SIGNATURE)
}

/// Whether a text is meant as a recording by `tsim`.
pub fn is_recording(text: &str) -> bool {
    starts_with(text, script::SIGNATURE)
}

/// A map gets the sound controller. What it lacks is for the model to say.
fn read_map(files: &[File], reading: &mut Reading) -> Result<()> {
    let (map, notices) = Map::parse(&files[0].text)?;
    set_map(reading, &map, notices)?;
    // The defaults are the exercise's flawed controller, whose faults are not this map's.
    reading.settings.set("release", "clear")?;
    reading.settings.set("creep", "false")?;
    ABOUT_A_MAP.clone_into(&mut reading.about);
    Ok(())
}

/// A recording becomes a script, and a run that replays it.
fn read_recording(files: &[File], reading: &mut Reading) -> Result<()> {
    let (Recording { map, script }, notices) = Recording::parse(&files[0].text)?;
    set_map(reading, &map, notices)?;
    // With no script at all, the controller would take over.
    let script = match script.cues() {
        [] => format!("{}\n{script}", Cue::Ticks(1)).trim_end().to_owned(),
        _ => script.to_string(),
    };
    reading.settings.set("script", &script)?;

    let railway = Trainspotting::of(&reading.settings)?;
    let (mut steps, mut state) = (Vec::new(), Some(railway.start()));
    while let Some(now) = state.take().filter(|_| steps.len() < TIMELINE_STEPS) {
        railway.steps(&now, &mut |step, next| {
            steps.push(railway.name(step));
            state = Some(next.clone());
        });
    }
    reading.run = Some(Run { steps, ..Run::default() });
    Ok(())
}

/// The default speeds are repeated until each train has one.
fn set_map(reading: &mut Reading, map: &Map, notices: Vec<String>) -> Result<()> {
    let defaults = reading.settings.get("speeds");
    let speeds: Vec<&str> = defaults.split(' ').cycle().take(map.trains.len().max(1)).collect();
    reading.settings.set("speeds", &speeds.join(" "))?;
    reading.settings.set("map", &map.to_string())?;
    reading.notices = notices;
    Ok(())
}

impl Trainspotting {
    /// The map as a file.
    pub fn to_map(&self) -> String {
        self.layout.map.to_string()
    }
}
