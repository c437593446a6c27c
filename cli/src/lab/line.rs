//! The trains' side of a run: answers the solution's commands, and lets time pass for it.

use trackside_core::railways::trainspotting::{Command, Map, Reply};

use super::aim::{Delay, Scout};
use super::plan::Order;
use super::railway::{End, Railway};
use super::recording::Log;

pub struct Line {
    pub railway: Railway,
    pub log: Log,
    pub scout: Scout,
    /// The greatest speeds that the solution asked of the first two trains.
    pub top_speeds: [u32; 2],
    delay: Option<Delay>,
    commands: usize,
    /// The departure that is held back, with its train and the tick at which it is due.
    held: Option<(Command, i64, u32)>,
}

impl Line {
    pub fn new(map: &Map, order: Order) -> Self {
        Self {
            railway: Railway::new(map, order.ticks),
            log: Log::new(order.is_recorded),
            scout: Scout::default(),
            top_speeds: [0; 2],
            delay: order.delay,
            commands: 0,
            held: None,
        }
    }

    pub fn command(&mut self, command: Command) -> Reply {
        let (index, now) = (self.commands, self.railway.ticks);
        self.commands += 1;
        if let Command::SetSpeed { train, halves } = command {
            if let 1 | 2 = train {
                let top = &mut self.top_speeds[train as usize - 1];
                *top = (halves.unsigned_abs() / 2).max(*top);
            }
            // A later speed for the train takes the place of the one that is held back.
            if let Some((held, _, _)) = self.held.as_mut().filter(|it| it.1 == train) {
                *held = command;
                return Reply::Success;
            }
            if let Some(delay) = self.delay.filter(|delay| delay.command == index) {
                self.held = Some((command, train, now + delay.ticks));
                return Reply::Success;
            }
        }
        let reply = self.obey(command);
        if reply == Reply::Success {
            self.scout.command(index, command, now);
        }
        reply
    }

    /// Gives the events, and then how many ticks have passed.
    pub fn pass(&mut self, most: Option<u32>) -> Result<String, End> {
        let start = self.railway.ticks;
        if let Some((command, _, _)) = self.held.take_if(|it| it.2 == start) {
            self.obey(command);
        }
        self.scout.before_ticks(most.is_some());
        let until_due = self.held.map(|it| it.2 - start);
        let events = self.railway.pass(most.into_iter().chain(until_due).min());
        let now = self.railway.ticks;
        self.log.ticks(now - start);

        let mut lines: Vec<String> = events?.iter().map(ToString::to_string).collect();
        lines.iter().for_each(|line| self.scout.event(line, now));
        lines.push(format!("passed {}", now - start));
        Ok(lines.join("\n"))
    }

    fn obey(&mut self, command: Command) -> Reply {
        self.log.command(command);
        self.railway.obey(command)
    }
}
