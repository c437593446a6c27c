//! Maps and recordings as scenarios.

use super::map::Map;
use super::script::{Cue, Recording};
use super::{EXERCISE, Trainspotting, reader, script};
use crate::model::Model;
use crate::problem::Result;
use crate::railway::Railway;
use crate::scenario::{Run, Scenario};

/// The most steps of a recording that are put on the timeline. Run plays the rest.
const TIMELINE_STEPS: usize = 20_000;

const ABOUT_A_MAP: &str = "A map holds no program, so the verdicts are about Trackside's own \
    controller on your sensors. To see what your program does, record a run with tsim --record.";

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

/// A map as a scenario with the sound controller, and what was skipped in reading it. What the
/// map lacks is left to [`Playback::notices`](crate::Playback::notices).
pub fn open_map(text: &str) -> Result<(Scenario, Vec<String>)> {
    let (map, notices) = Map::read(text)?;
    let mut scenario = scenario_of(&map)?;
    // The defaults are the exercise's flawed controller, whose faults are not this map's.
    scenario.set("release", "clear")?;
    scenario.set("creep", "false")?;
    ABOUT_A_MAP.clone_into(&mut scenario.about);
    Ok((scenario, notices))
}

/// A recording as a scenario that replays it, and what was skipped in reading it.
pub fn open_recording(text: &str) -> Result<(Scenario, Vec<String>)> {
    let (Recording { map, script }, notices) = Recording::read(text)?;
    let mut scenario = scenario_of(&map)?;
    // With no script at all, the controller would take over.
    let script =
        if script.cues().is_empty() { Cue::Ticks(1).to_string() } else { script.to_string() };
    scenario.set("script", &script)?;

    let railway = Trainspotting::new(&scenario)?;
    let (mut steps, mut state) = (Vec::new(), Some(railway.start()));
    while let Some(now) = state.take().filter(|_| steps.len() < TIMELINE_STEPS) {
        railway.steps(&now, &mut |step, next| {
            steps.push(railway.name(step));
            state = Some(next.clone());
        });
    }
    scenario.run = Some(Run { steps, ..Run::default() });
    Ok((scenario, notices))
}

/// The default speeds are repeated until each train has one.
fn scenario_of(map: &Map) -> Result<Scenario> {
    let mut scenario = Scenario::new(&EXERCISE);
    let defaults = scenario.get("speeds");
    let speeds: Vec<&str> = defaults.split(' ').cycle().take(map.trains.len().max(1)).collect();
    scenario.set("speeds", &speeds.join(" "))?;
    scenario.set("map", &map.to_string())?;
    Ok(scenario)
}

impl Trainspotting {
    /// The map as a file.
    pub fn to_map(&self) -> String {
        self.layout.map.to_string()
    }
}
