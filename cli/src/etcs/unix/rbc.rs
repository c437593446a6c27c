//! The RBC: a server on a Unix socket that grants segments to the trains of one run.

use std::fs::File;
use std::io::Write;

use anyhow::{Context, Result, anyhow, bail};
use trackside_core::Scenario;
use trackside_core::railways::etcs::{Etcs, Place, RBC_LOG, Train, rbc_log_line};

use super::ending::{Ending, Interrupts, Patience};
use super::interlocking::Interlocking;
use super::wire::{Caller, Client, Server};
use super::{Args, folder, registro, say};
use crate::civil_time;

pub const SOCKET: &str = "rbc.sock";

/// Connects a train to the RBC.
pub fn sign_on(train: Train) -> Result<Client> {
    let mut rbc = Client::connect("The RBC", SOCKET)?;
    rbc.ask(&format!("train {train}"))?;
    Ok(rbc)
}

/// The line with which PADRE_TRENI opens a run, and with which the RBC accepts it.
pub fn greeting(avoid: bool) -> &'static str {
    if avoid { "start avoiding" } else { "start" }
}

struct Rbc<'a> {
    args: &'a Args,
    scenario: Scenario,
    log: File,
    padre: Option<Caller>,
    trains: Vec<(Caller, Train)>,
    interlocking: Option<Interlocking>,
}

pub fn run(args: &Args) -> Result<Ending> {
    let scenario = args.scenario()?;
    let interrupts = Interrupts::catch()?;
    let _claim = folder::enter(&args.dir, "RBC")?;
    let mut server = Server::start(SOCKET)?;
    let log = folder::create(RBC_LOG)?;
    say(&format!(
        "The RBC is waiting for the trains. Start them with: {}",
        args.other_command("ETCS2")
    ));

    let mut rbc = Rbc { args, scenario, log, padre: None, trains: Vec::new(), interlocking: None };
    let ending = Ending::of(rbc.serve(&mut server, &interrupts));
    if let Some(padre) = rbc.padre {
        padre.answer(&ending.to_line());
    }
    Ok(ending)
}

impl Rbc<'_> {
    fn serve(&mut self, server: &mut Server, interrupts: &Interrupts) -> Result<Ending> {
        let mut patience = Patience::new(self.args.patience());
        loop {
            interrupts.check()?;
            if self.padre.is_none() && patience.has_run_out() {
                bail!(
                    "No trains came within {} s. Start them too, or give a longer --wait.",
                    self.args.wait
                );
            }
            let Some((caller, line)) = server.next_call() else { continue };
            if self.padre.as_ref() == Some(&caller) {
                let ending = line.as_deref().and_then(Ending::from_line);
                return ending.context("PADRE_TRENI has gone, and the trains with it.");
            }
            // A train that has gone keeps its segment. PADRE_TRENI says whether it had arrived.
            let Some(line) = line else { continue };
            match self.answer(&caller, &line) {
                Ok(answer) => caller.answer(answer),
                Err(error) if error.is::<Ending>() => return Err(error),
                Err(error) => server.reject(caller, &line, &error),
            }
        }
    }

    /// An error is the caller's nonsense, unless it is an [`Ending`].
    fn answer(&mut self, caller: &Caller, line: &str) -> Result<&'static str> {
        let Some(interlocking) = &mut self.interlocking else {
            let avoid = [false, true].into_iter().find(|&avoid| line == greeting(avoid));
            return self.start(caller, avoid.context("No run has started.")?);
        };
        let train = self.trains.iter().find(|(known, _)| known == caller).map(|(_, train)| *train);
        let place = |name| Place::named(name).context("There is no such place.");
        match (train, &line.split(' ').collect::<Vec<_>>()[..]) {
            (None, ["train", name]) => {
                let is_new = |train: &Train| self.trains.iter().all(|(_, known)| known != train);
                let train = Train::named(name).filter(|&train| interlocking.knows(train));
                let train = train.filter(is_new).context("No such train is expected.")?;
                self.trains.push((caller.clone(), train));
                Ok("ok")
            }
            (Some(train), ["request", here, next]) => {
                let (here, next) = (place(here)?, place(next)?);
                let is_granted = interlocking.request(train, here, next)?;
                let entry = rbc_log_line(train, here, next, is_granted, civil_time());
                self.log.write_all(entry.as_bytes()).context(RBC_LOG).map_err(fatal)?;
                say(&format!(
                    "{train} at {here} asks for {next}: {}",
                    if is_granted { "granted" } else { "refused" }
                ));
                Ok(if is_granted { "yes" } else { "no" })
            }
            (Some(train), ["release", here]) => {
                interlocking.release(train, place(here)?)?;
                say(&format!("{train} has left {here}. Now {}", interlocking.summary()));
                Ok("ok")
            }
            _ => bail!("That is not a message of a train in this run."),
        }
    }

    /// Gets the routes from REGISTRO, and takes the run on if they are those of this map.
    fn start(&mut self, padre: &Caller, avoid: bool) -> Result<&'static str> {
        let theirs = registro::routes(self.args.patience())?;
        self.padre = Some(padre.clone());
        let avoid = avoid || self.args.avoid;
        self.scenario.change("avoidance", &avoid.to_string())?;
        let etcs = Etcs::of(self.scenario.values())?;
        compare(&etcs.routes(), &theirs).map_err(fatal)?;
        let interlocking = self.interlocking.insert(Interlocking::new(etcs));
        say(&format!("REGISTRO has handed over the routes. Now {}", interlocking.summary()));
        Ok(greeting(avoid))
    }
}

fn fatal(error: anyhow::Error) -> anyhow::Error {
    anyhow!(Ending::of(Err(error)))
}

fn compare(ours: &[String], theirs: &[String]) -> Result<()> {
    for train in Train::all() {
        let [ours, theirs] =
            [ours, theirs].map(|rows| rows.get(train.index()).map_or("--", String::as_str));
        if ours != theirs {
            bail!(
                "The two commands have different maps: {train} is “{ours}” for the RBC, but \
                 “{theirs}” in REGISTRO. Start both with the same map."
            );
        }
    }
    Ok(())
}
