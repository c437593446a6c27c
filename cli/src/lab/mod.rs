//! `trackside lab`: a Java solution of Trainspotting, at every pair of speeds.
//!
//! The Java half is in `cli/java`. It runs the solution, and asks this half for the physics.

mod aim;
mod failure;
mod folder;
mod jdk;
mod json;
mod line;
mod plan;
mod railway;
mod recording;
mod report;
mod runtime;
mod solution;
mod source;
mod sweep;
mod tally;
mod trial;
mod worker;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};
use clap::value_parser;
use trackside_core::words::counted;

use self::folder::Folder;
use self::jdk::Jdk;
use self::plan::Plan;
use self::railway::TICKS_PER_MINUTE;
use self::recording::Recordings;
use self::solution::Solution;
use self::sweep::Sweep;
use self::worker::{Launcher, Worker};
use crate::files::shown;
use crate::notices::Notices;
use crate::print;

const TOP_SPEED: u8 = 100;
const MOST_MINUTES: f64 = 1000.0;
/// As a shell gives it for Ctrl-C.
const INTERRUPTED: u8 = 130;

#[derive(clap::Args)]
pub struct Args {
    /// The folder with the solution and its map.
    folder: PathBuf,
    /// The map, if it is not the folder's Lab1.map.
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// The class to start, such as Lab2, if it is not the one that Main starts.
    #[arg(long, value_name = "NAME")]
    class: Option<String>,
    /// Try every pair of speeds from 1 to this.
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = speed)]
    up_to: u8,
    /// Try only this pair, whatever --up-to says.
    #[arg(long, value_name = "A,B", value_parser = pair)]
    speeds: Option<[u8; 2]>,
    /// How long each run is, in minutes of watching at the course's pace.
    #[arg(long, value_name = "N", default_value_t = 5.0, value_parser = minutes)]
    minutes: f64,
    /// How many interleavings of the threads to try for each pair.
    #[arg(long, value_name = "N", default_value_t = 1,
          value_parser = value_parser!(u32).range(1..=100_000))]
    schedules: u32,
    /// The same seed gives the same runs.
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Save each run that fails in this folder, for the page to play. With --speeds, a clean one
    /// too.
    #[arg(long, value_name = "DIR")]
    record: Option<PathBuf>,
    /// Print the outcomes as JSON.
    #[arg(long)]
    json: bool,
}

fn speed(text: &str) -> Result<u8, String> {
    let speed = text.trim().parse().ok().filter(|speed| (1..=TOP_SPEED).contains(speed));
    speed.ok_or(format!("give a speed from 1 to {TOP_SPEED}"))
}

fn pair(text: &str) -> Result<[u8; 2], String> {
    let both = text.trim_matches(['[', ']']).split_once(',');
    let (first, second) = both.ok_or("give two speeds, such as 15,5")?;
    Ok([speed(first)?, speed(second)?])
}

fn minutes(text: &str) -> Result<f64, String> {
    let minutes = text.parse().ok().filter(|&minutes| minutes > 0.0 && minutes <= MOST_MINUTES);
    minutes.ok_or(format!("give a number above 0, up to {MOST_MINUTES}"))
}

impl Args {
    /// From the slow corner outwards, so that the first failure is the slowest.
    fn pairs(&self) -> Vec<[u8; 2]> {
        let edge = |top| (1..top).flat_map(move |it| [[top, it], [it, top]]).chain([[top, top]]);
        self.speeds.map_or_else(|| (1..=self.up_to).flat_map(edge).collect(), |pair| vec![pair])
    }
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let interrupt = sweep::catch_interrupts()?;
    let status = test(args, &interrupt);
    // Ctrl-C also ends Java, and the errors that follow from that are not the solution's.
    Ok(ExitCode::from(if interrupt.load(Ordering::Relaxed) { INTERRUPTED } else { status? }))
}

fn test(args: &Args, interrupt: &AtomicBool) -> Result<u8> {
    let mut notices = Notices::default();
    let folder = Folder::read(&args.folder)?;
    let solution = Solution::find(&folder, args.class.as_deref(), &mut notices)?;
    let (map_file, map) = solution.map(&folder, args.map.as_deref(), &mut notices)?;
    let jdk = Jdk::find()?;
    let recordings = args.record.as_deref().map(|it| Recordings::create(it, &map)).transpose()?;

    eprintln!("This runs the code in {} with your rights.", shown(&args.folder));
    let home = tempfile::Builder::new().prefix("trackside-lab-").tempdir();
    let home = home.context("A temporary folder cannot be made")?;
    let launcher = Launcher::prepare(&jdk, home.path(), &folder, &solution, &map)?;
    let first = Worker::start(&launcher)?;
    let plan = Plan {
        pairs: args.pairs(),
        schedules: args.schedules,
        seed: args.seed,
        ticks: (args.minutes * f64::from(TICKS_PER_MINUTE)).ceil() as u32,
        is_real_time: !first.unknown.is_empty(),
        records_clean_runs: args.speeds.is_some(),
    };
    eprintln!("Testing {} on {}: {}.", first.entry, shown(&map_file), counted(plan.runs(), "run"));
    notices.add(plan.is_real_time.then(|| report::real_time_notice(&first.unknown, &plan)));

    let (recordings, map) = (recordings.as_ref(), &map);
    let sweep = Sweep { plan: &plan, launcher: &launcher, map, recordings, interrupt };
    let tally = sweep.run(first)?;
    notices.add(tally.notices(&solution));
    notices.add(args.json.then_some(report::NO_PROOF));
    print(&match args.json {
        true => json::report(&tally, &solution, notices.all())?,
        false => report::text(&tally, &solution),
    })?;
    Ok(tally.status())
}
