//! REGISTRO: keeps the table of routes, and hands it out to the trains and the RBC.

use std::thread;
use std::time::Duration;

use anyhow::{Result, anyhow};
use trackside_core::railways::etcs::{Route, Train};

use super::children::{Report, next_order, wait_for_dismissal};
use super::wire::{Client, Server};

pub const NAME: &str = "REGISTRO";
pub const SOCKET: &str = "registro.sock";
/// Stands between the rows of a table that is sent as one line.
pub const BETWEEN_ROWS: &str = ";";

pub fn run() -> Result<()> {
    let table = next_order()?;
    let mut server = Server::start(SOCKET)?;
    Report::Ready.send()?;
    let dismissal = thread::spawn(wait_for_dismissal);
    while !dismissal.is_finished() {
        let Some((caller, Some(line))) = server.next_call() else { continue };
        let row = |train: Train| table.split(BETWEEN_ROWS).nth(train.index());
        let answer = match line.split_once(' ') {
            Some(("route", train)) => Train::named(train).and_then(row),
            _ => (line == "routes").then_some(table.as_str()),
        };
        match answer {
            Some(answer) => caller.answer(answer),
            None => server.reject(caller, &line, &anyhow!("Ask “routes”, or “route T1”.")),
        }
    }
    Ok(())
}

/// Asks REGISTRO for one train's route.
pub fn route_of(train: Train) -> Result<Route> {
    let route = Client::connect(NAME, SOCKET)?.ask(&format!("route {train}"))?;
    Ok(Route::via(route.split(' '))?)
}

/// Asks REGISTRO for every row of the table.
pub fn routes(limit: Duration) -> Result<Vec<String>> {
    let mut registro = Client::connect(NAME, SOCKET)?;
    registro.give_up_after(limit)?;
    Ok(registro.ask("routes")?.split(BETWEEN_ROWS).map(str::to_owned).collect())
}
