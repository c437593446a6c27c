//! The core's simulator for one run, and the judgement of when that run is over.

use trackside_core::railways::trainspotting::{
    Command, Event, Map, Outcome as Crash, Reply, Simulator,
};

use super::failure::{Outcome, seconds};

/// Of watching at the course's pace, 20 ms a tick.
pub const TICKS_PER_MINUTE: u32 = 3000;
/// No rest in a station is this long.
const PATIENCE: u32 = TICKS_PER_MINUTE;
/// Two round trips of another train, in which it has left every section free.
const PATIENCE_IN_TURNS: u32 = 4;
/// On a circle the other train never turns. At speed 1, it goes 500 cells in this time.
const LONGEST_STAND: u32 = 100_000;

/// How a run ends, with what happened in a sentence.
pub type End = (Outcome, String);

#[derive(Clone, Copy, Default)]
struct Watch {
    /// For how many ticks it has been at rest.
    stood: u32,
    /// How often other trains have turned meanwhile.
    turns_seen: u32,
    /// The sign of its last speed.
    way: i32,
    has_turned: bool,
    /// It has been under way and listened to, at or after the end of the time.
    is_cleared: bool,
}

pub struct Railway {
    pub ticks: u32,
    /// A bit for each number of a train whose thread is not listening to its sensors just now.
    pub unheard: u32,
    simulator: Simulator,
    limit: u32,
    watches: Vec<Watch>,
}

impl Railway {
    pub fn new(map: &Map, limit: u32) -> Self {
        let simulator = Simulator::new(map.clone()).0;
        let watches = vec![Watch::default(); simulator.speeds().count()];
        Self { ticks: 0, unheard: 0, simulator, limit, watches }
    }

    pub fn obey(&mut self, command: Command) -> Reply {
        self.simulator.obey(command)
    }

    /// Whether every train has turned round, as it does in a station.
    pub fn have_all_turned(&self) -> bool {
        self.watches.iter().all(|watch| watch.has_turned)
    }

    /// Lets ticks pass, up to the first with events. No `most` means that no thread has a timer.
    pub fn pass(&mut self, most: Option<u32>) -> Result<Vec<Event>, End> {
        for _ in 0..most.unwrap_or(u32::MAX) {
            if most.is_none() && self.simulator.is_at_rest() {
                let why = "Deadlock: the trains stand, and no thread can go on.";
                return Err((Outcome::Stuck, why.to_owned()));
            }
            // When the time is up, a train may be stuck or may have lost its thread. The run goes
            // on until that is settled.
            if self.watches.iter().all(|watch| watch.is_cleared) {
                return Err((Outcome::Clean, String::new()));
            }
            let events = self.simulator.tick();
            self.ticks += 1;
            self.watch();
            if let Some(end) = events.iter().find_map(crash).or_else(|| self.stall()) {
                return Err(end);
            }
            if !events.is_empty() {
                return Ok(events);
            }
        }
        Ok(Vec::new())
    }

    fn watch(&mut self) {
        let mut turns = 0;
        for (watch, (train, [speed, target])) in
            self.watches.iter_mut().zip(self.simulator.speeds())
        {
            watch.stood = if [speed, target] == [0, 0] { watch.stood + 1 } else { 0 };
            watch.is_cleared |=
                self.ticks >= self.limit && target != 0 && self.unheard >> train & 1 == 0;
            if speed.signum() * watch.way < 0 {
                (watch.has_turned, turns) = (true, turns + 1);
            }
            if speed != 0 {
                watch.way = speed.signum();
            }
        }
        for watch in &mut self.watches {
            watch.turns_seen = if watch.stood > 0 { watch.turns_seen + turns } else { 0 };
        }
    }

    fn stall(&self) -> Option<End> {
        if self.ticks > self.limit + 2 * LONGEST_STAND {
            let why = "A train runs on, and no thread listens to its sensors any more.";
            return Some((Outcome::Stuck, why.to_owned()));
        }
        if self.watches.iter().all(|watch| watch.stood >= PATIENCE) {
            let why = format!("No train has moved for {}.", seconds(PATIENCE));
            return Some((Outcome::Stuck, why));
        }
        self.watches.iter().zip(self.simulator.speeds()).find_map(|(watch, (train, _))| {
            let meanwhile = match (watch.stood, watch.turns_seen) {
                (PATIENCE.., PATIENCE_IN_TURNS..) => ", while another train made two round trips",
                (LONGEST_STAND.., _) => "",
                _ => return None,
            };
            let why = format!("T{train} has stood for {}{meanwhile}.", seconds(watch.stood));
            Some((Outcome::Stuck, why))
        })
    }
}

fn crash(event: &Event) -> Option<End> {
    let outcome = match Crash::of_event(event)? {
        Crash::Derailment => Outcome::Derailment,
        Crash::Buffer => Outcome::Buffer,
        _ => Outcome::Collision,
    };
    Some((outcome, event.explanation.clone().unwrap_or_default()))
}
