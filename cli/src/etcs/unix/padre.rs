//! PADRE_TRENI: makes the segments' files, starts REGISTRO and the trains, and sees the run out.

use std::fs::File;
use std::io::Write;
use std::os::unix::net::UnixStream;
use std::sync::mpsc::{self, Receiver, Sender};

use anyhow::{Context, Result, bail};
use trackside_core::Scenario;
use trackside_core::railways::etcs::{Act, Etcs, Place, RBC_LOG, Train};
use trackside_core::words::quoted;

use super::children::{Children, Report};
use super::ending::{Ending, Interrupts, Patience};
use super::folder::{self, SegmentFile};
use super::watch::Watch;
use super::wire::{forward, write_line};
use super::{Args, TICK, rbc, registro, say};
use crate::etcs::order::Mode;

/// Some train moves in every round, so this many without a move is a standstill.
const IDLE_ROUNDS: u32 = 2;

enum Event {
    Child(Report),
    /// A line from the RBC, or none if it has gone.
    Rbc(Option<String>),
}

struct Padre<'a> {
    args: &'a Args,
    interrupts: Interrupts,
    children: Children<'a>,
    events: Receiver<Event>,
    sender: Sender<Event>,
    rbc: Option<UnixStream>,
    watch: Option<Watch>,
}

pub fn run(args: &Args, mode: Mode) -> Result<Ending> {
    let scenario = args.scenario()?;
    let record = args.record.as_ref().map(std::path::absolute).transpose()?;
    let interrupts = Interrupts::catch()?;
    let _claim = folder::enter(&args.dir, "PADRE_TRENI")?;
    let record = record.map(File::create).transpose().context("The record cannot be written")?;

    let (children, reports) = Children::new(args)?;
    let (sender, events) = mpsc::channel();
    let inbox = sender.clone();
    forward(reports, move |line| {
        line.is_some_and(|line| inbox.send(Event::Child(Report::from_line(line))).is_ok())
    })?;
    let mut padre = Padre { args, interrupts, children, events, sender, rbc: None, watch: None };
    let ending = Ending::of(padre.conduct(scenario, mode));

    drop(padre.children);
    folder::remove_stale(registro::SOCKET).ok();
    if let Some(rbc) = padre.rbc {
        write_line(rbc, &ending.to_line()).ok();
    }
    if let Some((mut file, watch)) = record.zip(padre.watch) {
        file.write_all(watch.record().as_bytes()).context("The record cannot be written")?;
    }
    Ok(ending)
}

impl Padre<'_> {
    fn conduct(&mut self, mut scenario: Scenario, mode: Mode) -> Result<Ending> {
        let etcs = Etcs::of(scenario.values())?;
        Place::segments().try_for_each(SegmentFile::create)?;
        etcs.rows().try_for_each(|(train, _)| folder::create(&train.log_name()).map(drop))?;
        let others = Train::all().skip(etcs.rows().count()).map(Train::log_name);
        let rbcs = (mode != Mode::Etcs2).then(|| RBC_LOG.to_owned());
        others.chain(rbcs).try_for_each(|name| folder::remove_old_log(&name))?;

        self.children.start(registro::NAME)?;
        self.children.order(&etcs.routes().join(registro::BETWEEN_ROWS));
        self.until_ready(1)?;
        if mode == Mode::Etcs2 {
            scenario.change("avoidance", &self.meet_rbc()?.to_string())?;
        }
        etcs.trains().try_for_each(|(train, _)| self.children.start(&train.to_string()))?;
        self.until_ready(etcs.trains().count())?;

        self.watch = Some(Watch::start(scenario)?);
        self.children.order("go");
        self.see_out()
    }

    /// What happens within a tick, if anything. Whatever ends the run early is an error.
    fn next_event(&mut self) -> Result<Option<Event>> {
        let event = self.events.recv_timeout(TICK).ok();
        self.interrupts.check()?;
        self.children.check()?;
        match &event {
            Some(Event::Child(Report::Failed(cause))) => bail!("{cause}"),
            Some(Event::Rbc(None)) => bail!("The RBC has gone, so the run was stopped."),
            Some(Event::Rbc(Some(line))) => {
                Ending::from_line(line).map_or(Ok(event), |end| bail!(end))
            }
            _ => Ok(event),
        }
    }

    fn until_ready(&mut self, mut children: usize) -> Result<()> {
        let mut patience = Patience::new(self.args.patience());
        while children > 0 {
            match self.next_event()? {
                Some(Event::Child(Report::Ready)) => children -= 1,
                _ if patience.has_run_out() => {
                    bail!("The trains were not ready within {} s.", self.args.wait)
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Waits until the RBC has taken the run on, and says whether it avoids deadlock.
    fn meet_rbc(&mut self) -> Result<bool> {
        let mut patience = Patience::new(self.args.patience());
        if !self.call_rbc()? {
            say(&format!(
                "Waiting for the RBC. Start it with: {}",
                self.args.other_command("ETCS2 RBC")
            ));
        }
        while !patience.has_run_out() {
            if let Some(Event::Rbc(Some(line))) = self.next_event()? {
                let avoids = [false, true].into_iter().find(|&avoid| line == rbc::greeting(avoid));
                return avoids
                    .with_context(|| format!("The RBC did not take the run: {}", quoted(&line)));
            }
            self.call_rbc()?;
        }
        bail!("No RBC answered within {} s. Start it too, or give a longer --wait.", self.args.wait)
    }

    /// Connects to the RBC, unless that is done, and says whether it is done now.
    fn call_rbc(&mut self) -> Result<bool> {
        if self.rbc.is_none()
            && let Some(stream) = folder::connect(rbc::SOCKET)?
        {
            let inbox = self.sender.clone();
            forward(stream.try_clone()?, move |line| inbox.send(Event::Rbc(line)).is_ok())?;
            write_line(&stream, rbc::greeting(self.args.avoid)).context("The RBC has gone")?;
            self.rbc = Some(stream);
        }
        Ok(self.rbc.is_some())
    }

    fn see_out(&mut self) -> Result<Ending> {
        let limit = self.args.patience() + self.args.step() * IDLE_ROUNDS;
        let mut patience = Patience::new(limit);
        loop {
            let event = self.next_event()?;
            let watch = self.watch.as_mut().context("The trains have not started.")?;
            match event {
                Some(Event::Child(Report::Took(step))) => {
                    watch.follow(step)?;
                    if step.act != Act::Wait {
                        patience = Patience::new(limit);
                    }
                }
                Some(Event::Child(Report::Done(train))) => watch.note_done(train),
                _ => {}
            }
            if let Some(ending) = watch.ending() {
                return Ok(ending);
            }
            if patience.has_run_out() {
                bail!(
                    "Nothing has moved for {} s, although this is no deadlock. The run was waiting \
                     for {}. A process may be suspended, or something else may hold an MA file.",
                    limit.as_secs(),
                    watch.laggards()
                );
            }
        }
    }
}
