//! PROCESSO_TRENO: one train, from its first station to its last.
//!
//! A train reports a move after it has taken the next segment and before it frees the last one.
//! So no train can be heard to enter a segment before the one ahead is heard to have left it.

use std::collections::HashMap;
use std::io::Write;
use std::time::{Duration, Instant};
use std::{process, thread};

use anyhow::{Context, Result};
use trackside_core::checker::Dice;
use trackside_core::railways::etcs::{Act, Place, Step, Train, train_log_line};

use super::children::{Report, next_order, wait_for_dismissal};
use super::folder::{self, SegmentFile};
use super::wire::Client;
use super::{rbc, registro};
use crate::civil_time;
use crate::etcs::order::Mode;

struct Driver {
    train: Train,
    mode: Mode,
    step: Duration,
    files: HashMap<Place, SegmentFile>,
    rbc: Option<Client>,
    dice: Dice,
}

pub fn run(name: &str, mode: Mode, step: Duration) -> Result<()> {
    let train = Train::named(name).context("That is not a train.")?;
    let route = registro::route_of(train)?;
    let mut log = folder::append_to(&train.log_name())?;
    let segments = route.places().filter(|place| place.is_segment());
    let files = segments.map(|at| Ok((at, SegmentFile::open(at)?))).collect::<Result<_>>()?;
    let rbc = (mode == Mode::Etcs2).then(|| rbc::sign_on(train)).transpose()?;
    let dice = Dice::new(civil_time() as u64, process::id() as usize);
    let mut driver = Driver { train, mode, step, files, rbc, dice };

    Report::Ready.send()?;
    next_order()?;
    thread::spawn(|| {
        wait_for_dismissal();
        process::exit(0);
    });

    let mut round = Instant::now();
    for (here, next) in route.places().zip(route.places().skip(1)) {
        let mut has_moved = false;
        while !has_moved {
            driver.dawdle();
            log.write_all(train_log_line(here, Some(next), civil_time()).as_bytes())?;
            has_moved = driver.try_to_move(here, next)?;
            round = (round + step).max(Instant::now());
            thread::sleep(round.saturating_duration_since(Instant::now()));
        }
    }
    log.write_all(train_log_line(route.place(route.hops()), None, civil_time()).as_bytes())?;
    Report::Done(train).send()
}

impl Driver {
    /// Sleeps for up to a quarter of a step. Otherwise the trains would ask in the same order in
    /// every round, and a fixed order never shows the deadlock.
    fn dawdle(&mut self) {
        thread::sleep(self.step * self.dice.below(250) / 1000);
    }

    fn report(&self, act: Act) -> Result<()> {
        Report::Took(Step { train: self.train, act }).send()
    }

    fn try_to_move(&mut self, here: Place, next: Place) -> Result<bool> {
        let has_entered = match self.mode {
            Mode::Etcs1 { lock: true } if next.is_segment() => {
                let file = &self.files[&next];
                file.locked(|| self.enter_if(file.is_free()?, next))?
            }
            Mode::Etcs1 { lock: false } if next.is_segment() => self.race_for(next)?,
            Mode::Etcs1 { .. } => self.enter_if(true, next)?,
            Mode::Etcs2 => {
                let answer = self.tell_rbc(&format!("request {here} {next}"))?;
                self.enter_if(answer.is_some_and(|answer| answer == "yes"), next)?
            }
        };
        if has_entered {
            self.mark(here, false)?;
            self.tell_rbc(&format!("release {here}"))?;
        }
        Ok(has_entered)
    }

    /// The exercise's race: reads 0, and later writes 1 without looking again. The two locks do
    /// not prevent it. They only keep each access together with its report.
    fn race_for(&mut self, next: Place) -> Result<bool> {
        let file = &self.files[&next];
        let was_free = file.locked(|| {
            let is_free = file.is_free()?;
            self.report(if is_free { Act::Read } else { Act::Wait })?;
            Ok(is_free)
        })?;
        if was_free {
            self.dawdle();
            self.files[&next].locked(|| self.enter_if(true, next))?;
        }
        Ok(was_free)
    }

    fn enter_if(&self, is_granted: bool, next: Place) -> Result<bool> {
        if is_granted {
            self.mark(next, true)?;
        }
        self.report(if is_granted { Act::Move } else { Act::Wait })?;
        Ok(is_granted)
    }

    /// Writes the file of a place. A station has none.
    fn mark(&self, place: Place, is_occupied: bool) -> Result<()> {
        self.files.get(&place).map_or(Ok(()), |file| file.set(is_occupied))
    }

    /// The RBC's answer, if there is an RBC.
    fn tell_rbc(&mut self, line: &str) -> Result<Option<String>> {
        self.rbc.as_mut().map(|rbc| rbc.ask(line)).transpose()
    }
}
