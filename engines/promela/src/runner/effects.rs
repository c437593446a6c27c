//! What each statement does to a state.

use std::sync::atomic::Ordering::Relaxed;

use super::offers::Offer;
use super::state::{FAULT, Fault, Frame, HOLDER, LAST, PROCESSES, clear, find_frames, write};
use super::view::{Message, View};
use crate::code::{
    Action, Code, Edge, Expr, Initial, MAX_CHANNELS, MAX_PROCESSES, MAX_STATE_BITS, Run, Scope,
    Turn,
};

/// The most operations in one `d_step` or `atomic`.
pub(crate) const MAX_OPERATIONS: usize = 10_000_000;

/// What a step does beside changing the state.
pub(crate) enum Event {
    Message { channel: i32, values: Message, is_sent: bool, is_received: bool },
    Print(u32, Vec<i32>),
}

/// A state that is being changed into the next.
pub(crate) struct Draft<'c> {
    pub(super) code: &'c Code,
    pub words: Vec<u64>,
    pub frames: Vec<Frame>,
    pub is_timeout: bool,
    /// Kept only for a step that is to be shown.
    pub events: Option<Vec<Event>>,
    /// The statement that is being taken.
    pub(super) statement: u32,
    offers: Vec<Offer<'c>>,
    /// The state in which the last `d_step` began.
    entry: Vec<u64>,
    /// The state before a step that may go wrong half way.
    before: Vec<u64>,
}

impl<'c> Draft<'c> {
    pub fn new(code: &'c Code) -> Self {
        let (words, frames, offers, entry, before) = Default::default();
        Self {
            code,
            words,
            frames,
            is_timeout: false,
            events: None,
            statement: 0,
            offers,
            entry,
            before,
        }
    }

    /// Makes the first state.
    pub fn start(&mut self) -> Result<(), (Fault, Option<usize>)> {
        self.words.resize(self.code.globals.bits.div_ceil(64) as usize, 0);
        self.set_up(&self.code.globals, 0, 0).map_err(|fault| (fault, None))?;
        let mut active = self.code.active.iter();
        active.try_for_each(|&it| self.spawn(it, &[], None).map_err(|fault| (fault, Some(it))))
    }

    #[inline(always)]
    pub fn view(&self, pid: usize) -> View<'_, 'c> {
        let mut view = View::new(self.code, &self.words, &self.frames);
        view.is_timeout = self.is_timeout;
        view.of(pid)
    }

    /// Gives the variables of a scope their first values. `channels` have been made before.
    fn set_up(&mut self, scope: &Scope, skipped: usize, mut channels: usize) -> Result<(), Fault> {
        let (code, mut result) = (self.code, Ok(()));
        let owner = self.frames.len().checked_sub(1);
        let base = owner.map_or(0, |pid| self.frames[pid].base);
        for &variable in &scope.variables[skipped..] {
            code.leaves(&code.variables[variable as usize], false, &mut |leaf| {
                let value = match &leaf.of.initial {
                    Initial::Values(values) => {
                        values.get(leaf.element).or(values.last()).map_or(Ok(0), |it| {
                            let view = View::new(code, &self.words, &self.frames);
                            owner.map_or(view, |pid| view.of(pid)).value(it)
                        })
                    }
                    Initial::Channel(..) => {
                        channels += 1;
                        Ok(channels as i32)
                    }
                };
                match value {
                    Ok(value) => write(
                        &mut self.words,
                        base + leaf.offset,
                        leaf.cell.bits.into(),
                        value as u32,
                    ),
                    Err(fault) => result = Err(fault),
                }
            });
        }
        if channels > MAX_CHANNELS { Err(Fault::Channels) } else { result }
    }

    fn spawn(
        &mut self,
        proctype: usize,
        arguments: &[i32],
        priority: Option<i32>,
    ) -> Result<(), Fault> {
        let (code, started) = (self.code, &self.code.proctypes[proctype]);
        let start = find_frames(code, &self.words, &mut self.frames);
        let base = start + code.place_bits;
        if self.frames.len() == MAX_PROCESSES {
            return Err(Fault::Processes);
        }
        if base + started.locals.bits > MAX_STATE_BITS {
            return Err(Fault::Size);
        }
        let channels: usize =
            self.frames.iter().map(|it| code.proctypes[it.proctype].locals.channels.len()).sum();
        self.words.resize((base + started.locals.bits).div_ceil(64) as usize, 0);
        self.frames.push(Frame { place: started.places.start, proctype, base });
        PROCESSES.set(&mut self.words, self.frames.len() as u32);
        write(&mut self.words, start, code.place_bits, started.places.start as u32);
        if code.has_priorities {
            write(&mut self.words, base, 8, priority.or(started.priority).unwrap_or(1) as u32);
        }
        for (&value, (offset, cell)) in arguments.iter().zip(code.parameter_cells(proctype)) {
            write(&mut self.words, base + offset, cell.bits.into(), value as u32);
        }
        self.set_up(&started.locals, started.parameters, code.globals.channels.len() + channels)
    }

    /// Becomes the state after one step from another.
    #[inline]
    pub fn take(&mut self, from: &View, offer: &Offer<'c>) {
        self.words.clear();
        self.words.extend_from_slice(from.words);
        self.frames.clear();
        self.frames.extend_from_slice(from.frames);
        self.is_timeout = from.is_timeout;
        if let Err(fault) = self.step(offer) {
            self.words.clear();
            self.words.extend_from_slice(from.words);
            self.fail(fault);
        }
    }

    /// Takes a step in place. It needs no timeout.
    #[inline]
    pub fn go_on(&mut self, offer: &Offer<'c>) {
        let statement = self.code.statement(offer.edge);
        // These go wrong before they change anything, or not at all.
        let is_simple =
            matches!(statement.action, Action::Skip | Action::Guard(_) | Action::Assign(..))
                && statement.run.is_none()
                && offer.edge.turn != Turn::DStep;
        if !is_simple {
            self.before.clone_from(&self.words);
        }
        self.is_timeout = false;
        if let Err(fault) = self.step(offer) {
            if !is_simple {
                self.words.clone_from(&self.before);
            }
            self.fail(fault);
        }
    }

    /// An error leaves everything as it was, and ends the run.
    #[cold]
    fn fail(&mut self, fault: Fault) {
        HOLDER.set(&mut self.words, 0);
        fault.note(&mut self.words, self.statement);
        find_frames(self.code, &self.words, &mut self.frames);
    }

    fn step(&mut self, &Offer { pid, mut edge, partner, fault }: &Offer<'c>) -> Result<(), Fault> {
        let mut pid = pid.into();
        FAULT.set(&mut self.words, 0);
        self.statement = edge.statement;
        fault.map_or(Ok(()), Err)?;
        match partner {
            Some(partner) => {
                self.rendezvous((pid, edge), partner)?;
                (pid, edge) = partner;
            }
            None => self.apply(pid, edge)?,
        }
        if edge.turn == Turn::DStep {
            edge = self.finish_d_step(pid, edge)?;
        }
        HOLDER.set(&mut self.words, if edge.turn == Turn::Atomic { pid as u32 + 1 } else { 0 });
        if self.code.has_last {
            LAST.set(&mut self.words, pid as u32);
        }
        Ok(())
    }

    #[inline(never)]
    fn finish_d_step(&mut self, pid: usize, mut edge: &'c Edge) -> Result<&'c Edge, Fault> {
        if self.code.has_endless.load(Relaxed)
            && let Ok(endless) = self.code.endless.lock()
            && (&endless.0, endless.1) == (&self.words, pid)
        {
            self.statement = endless.2;
            return Err(Fault::Endless);
        }
        let (mut offers, mut operations) = (std::mem::take(&mut self.offers), 0);
        self.entry.clone_from(&self.words);
        while edge.turn == Turn::DStep {
            let edges = &self.code.places[edge.target as usize].edges;
            self.statement = edges[0].statement;
            // A longer statement is more work, and so is a longer channel.
            for statement in edges.iter().map(|it| self.code.statement(it)) {
                operations += 1
                    + statement.text.len() / 16
                    + statement.channel().map_or(0, |_| self.words.len() / 8);
            }
            if operations > MAX_OPERATIONS {
                if let Ok(mut endless) = self.code.endless.lock() {
                    *endless = (self.entry.clone(), pid, self.statement);
                    self.code.has_endless.store(true, Relaxed);
                }
                return Err(Fault::Endless);
            }
            offers.clear();
            self.view(pid).offers_among(edges, &mut offers);
            let offer = offers.first().filter(|it| it.partner.is_none()).ok_or(Fault::Blocked)?;
            (edge, self.statement) = (offer.edge, offer.edge.statement);
            offer.fault.map_or(Ok(()), Err)?;
            self.apply(pid, edge)?;
        }
        self.offers = offers;
        Ok(edge)
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, pid: usize, edge: &Edge) {
        let (frame, bits) = (&mut self.frames[pid], self.code.place_bits);
        frame.place = edge.target as usize;
        write(&mut self.words, frame.base - bits, bits, edge.target);
    }

    fn values(&self, pid: usize, values: &[Expr]) -> Result<Vec<i32>, Fault> {
        values.iter().map(|it| self.view(pid).value(it)).collect()
    }

    #[inline(always)]
    fn apply(&mut self, pid: usize, edge: &Edge) -> Result<(), Fault> {
        let (statement, view) = (self.code.statement(edge), self.view(pid));
        match (&statement.action, &statement.run) {
            (_, Some(run)) => return self.run(pid, edge, run),
            (Action::Skip | Action::Guard(_), _) => {}
            (Action::Assign(target, value), _) => {
                let (offset, value) = (view.offset(target)?, view.value(value)?);
                write(&mut self.words, offset, target.cell.bits.into(), value as u32);
            }
            _ => return self.act(pid, edge),
        }
        self.advance(pid, edge);
        Ok(())
    }

    #[inline(never)]
    fn run(&mut self, pid: usize, edge: &Edge, run: &Run) -> Result<(), Fault> {
        let arguments = self.values(pid, &run.arguments)?;
        self.act(pid, edge)?;
        self.spawn(run.proctype, &arguments, run.priority)
    }

    /// Any statement, but for its `run`.
    #[inline(never)]
    fn act(&mut self, pid: usize, edge: &Edge) -> Result<(), Fault> {
        let (statement, view) = (self.code.statement(edge), self.view(pid));
        match &statement.action {
            Action::Skip | Action::Guard(_) => {}
            Action::Assign(target, value) => {
                let (offset, value) = (view.offset(target)?, view.value(value)?);
                write(&mut self.words, offset, target.cell.bits.into(), value as u32);
            }
            Action::Assert(claim) => {
                if view.value(claim)? == 0 {
                    Fault::Assertion.note(&mut self.words, edge.statement);
                }
            }
            Action::Print(_, values) if self.events.is_some() => {
                let event = Event::Print(edge.statement, self.values(pid, values)?);
                self.events.get_or_insert_default().push(event);
            }
            Action::Print(_, values) => {
                values.iter().try_for_each(|it| view.value(it).map(drop))?
            }
            Action::Send { channel, fields, is_sorted } => {
                self.send(pid, channel, fields, *is_sorted)?
            }
            Action::Receive(receive) => self.receive(pid, receive)?,
            Action::SetPriority(whose, value) => {
                let value = view.value(value)?;
                if let Some(frame) = self.frames.get(view.value(whose)? as usize) {
                    write(&mut self.words, frame.base, 8, value as u32);
                }
            }
            Action::Exit => {
                let end = view.base - self.code.place_bits;
                self.words.truncate(end.div_ceil(64) as usize);
                clear(&mut self.words, end, end.next_multiple_of(64) - end);
                self.frames.pop();
                PROCESSES.set(&mut self.words, pid as u32);
                return Ok(());
            }
        }
        self.advance(pid, edge);
        Ok(())
    }
}
