//! The first paths of the six models, and their functions that took or gave a first type.

pub mod ring {
    pub use crate::railways::ring::Ring;
}

pub mod junction {
    pub use crate::railways::junction::{Junction, Suggestion};
    use crate::released::Result;
    use crate::released::check::{Options, Watcher};
    use crate::released::railway::Moment;
    use crate::scene::Scene;

    /// Of the first release.
    impl Junction {
        pub fn net_scene(&self, now: &Moment<Self>, route: Option<usize>) -> Scene {
            self.net_picture(&now.state, route)
        }

        pub fn suggest_rules(&self, options: &Options, watcher: Watcher) -> Result<Suggestion> {
            Ok(self.suggestion(&options.today(), watcher)?)
        }
    }
}

pub mod crossing {
    pub use crate::railways::crossing::{ClosingTime, Crossing};
    use crate::released::check::Options;

    /// Of the first release.
    impl Crossing {
        pub fn worst_closing_time(&self, options: &Options) -> ClosingTime {
            self.closing_time(&options.today())
        }
    }
}

pub mod etcs {
    use crate::playback::{Moment, Playable};
    use crate::railways::etcs as today;
    pub use crate::railways::etcs::{
        Act, Etcs, MAX_TRAINS, Mission, Place, RBC_LOG, Route, State, Step, Train, next_places,
        rbc_log_line, train_log_line,
    };
    use crate::released::playback::Playback;
    use crate::released::{Result, import, railway};
    use crate::scenario::{Scenario, is_scenario};

    pub fn is_route_table(text: &str) -> bool {
        today::is_route_table(text) && !is_scenario(text)
    }

    pub fn open_routes(files: &[(&str, &str)]) -> Result<(Scenario, Vec<String>)> {
        import::read(&today::DESIGN, &today::READER, files)
    }

    pub fn logs(playback: &dyn Playback, start: i64) -> Vec<(String, String)> {
        let Some((etcs, _)) = playback.inspect::<Etcs>() else { return Vec::new() };
        let mut run: Vec<Moment<Etcs>> = Vec::new();
        playback.replay(&mut |now| run.extend(now.downcast_ref().map(railway::todays)));
        etcs.logs(run.into_iter(), start)
    }

    /// Of the first release.
    impl Etcs {
        pub fn new(scenario: &Scenario) -> Result<Self> {
            Ok(Self::of(scenario.values())?)
        }
    }

    /// Of the first release.
    impl Route {
        pub fn through<'n>(names: impl IntoIterator<Item = &'n str>) -> Result<Self> {
            Ok(Self::via(names)?)
        }
    }
}

pub mod trainspotting {
    pub use crate::railways::trainspotting::{
        Cell, Command, Cue, Event, GRID_SPEEDS, Guard, Hazard, MAX_CARS, MAX_SIZE, MAX_TICKS,
        MAX_TRAINS, Map, Outcome, Recording, Reply, Script, Simulator, Trainspotting, is_map,
        is_recording, safe_up_to,
    };
    use crate::railways::trainspotting::{DESIGN, MAP_READER, RECORDING_READER};
    use crate::released::{Result, import};
    use crate::scenario::Scenario;
    use crate::scene::Point;

    pub fn open_map(text: &str) -> Result<(Scenario, Vec<String>)> {
        import::read(&DESIGN, &MAP_READER, &[("", text)])
    }

    pub fn open_recording(text: &str) -> Result<(Scenario, Vec<String>)> {
        import::read(&DESIGN, &RECORDING_READER, &[("", text)])
    }

    pub fn speeds_scenario(scenario: &Scenario, speeds: [u8; 2]) -> Result<Scenario> {
        let (edit, mut scenario) =
            (Trainspotting::new(scenario)?.with_speeds(speeds), scenario.design());
        scenario.change(&edit.setting, &edit.text)?;
        scenario.run = edit.run;
        Ok(scenario)
    }

    /// Of the first release.
    impl Trainspotting {
        pub fn new(scenario: &Scenario) -> Result<Self> {
            Ok(Self::of(scenario.values())?)
        }

        pub fn toggle_sensor(&self, point: Point) -> Result<String> {
            Ok(self.with_sensor_toggled(point)?)
        }

        pub fn move_sensor(&self, from: Point, to: Point) -> Result<String> {
            Ok(self.with_sensor_moved(from, to)?)
        }
    }

    /// Of the first release.
    impl Map {
        pub fn read(text: &str) -> Result<(Self, Vec<String>)> {
            Ok(Self::parse(text)?)
        }
    }

    /// Of the first release.
    impl Recording {
        pub fn read(text: &str) -> Result<(Self, Vec<String>)> {
            Ok(Self::parse(text)?)
        }
    }

    /// Of the first release.
    impl Script {
        pub fn read(text: &str) -> Result<Self> {
            Ok(Self::parse(text)?)
        }
    }

    /// Of the first release.
    impl Command {
        pub fn read(line: &str) -> Result<Self> {
            Ok(Self::parse(line)?)
        }
    }

    /// Of the first release.
    impl Cue {
        pub fn ticks(line: &str) -> Option<Result<u32>> {
            Some(Self::parse_ticks(line)?.map_err(Into::into))
        }
    }
}

pub mod net {
    pub use trackside_petri::{
        Arc, ArcKind, Engine, MAX_NODES, MAX_TOKENS, Marking, Net, Place, Transition,
    };

    pub use crate::notations::net::YourNet;
    use crate::notations::net::{DESIGN, READER};
    use crate::released::{Result, import};

    pub fn open_pnml(text: &str) -> Result<import::Opened> {
        import::read(&DESIGN, &READER, &[("", text)])
    }
}
