//! What each statement does to a state.

use super::state::{
    FAULT, Fault, Frame, HOLDER, LAST, MONITOR, PROCESSES, clear, copy, find_frames, write,
};
use super::view::{Message, Offer, Queue, View};
use crate::code::{
    Action, Code, Edge, Expr, Initial, MAX_CHANNELS, MAX_PROCESSES, MAX_STATE_BITS, Pattern,
    Receive, Role, Scope, Statement, Turn,
};

/// The most operations in one `d_step` or `atomic`.
pub(crate) const MAX_OPERATIONS: usize = 10_000_000;
/// The place of a `trace` block that has nothing more to say.
const MONITOR_OFF: u32 = 4095;

/// What a step does beside changing the state.
pub(crate) enum Event {
    Message { channel: i32, values: Message, is_sent: bool, is_received: bool },
    Print(u32, Vec<i32>),
}

/// A state that is being changed into the next.
pub(crate) struct Draft<'c> {
    code: &'c Code,
    pub words: Vec<u64>,
    pub frames: Vec<Frame>,
    pub is_timeout: bool,
    /// Kept only for a step that is to be shown.
    pub events: Option<Vec<Event>>,
    /// The statement that is being taken.
    statement: u32,
    offers: Vec<Offer<'c>>,
    /// The state in which the last `d_step` began.
    entry: Vec<u64>,
}

impl<'c> Draft<'c> {
    pub fn new(code: &'c Code) -> Self {
        let (words, frames, offers, entry) = Default::default();
        Self { code, words, frames, is_timeout: false, events: None, statement: 0, offers, entry }
    }

    /// Makes the first state.
    pub fn start(&mut self) -> Result<(), (Fault, Option<usize>)> {
        self.words.resize(self.code.globals.bits.div_ceil(64) as usize, 0);
        self.set_up(&self.code.globals, 0, 0).map_err(|fault| (fault, None))?;
        let mut active = self.code.active.iter();
        active.try_for_each(|&it| self.spawn(it, &[], None).map_err(|fault| (fault, Some(it))))
    }

    #[inline]
    fn view(&self, pid: usize) -> View<'_, 'c> {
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

    /// Becomes the state after one step.
    pub fn take(&mut self, from: &View, offer: Offer<'c>) {
        self.words.clear();
        self.words.extend_from_slice(from.words);
        self.frames.clear();
        self.frames.extend_from_slice(from.frames);
        FAULT.set(&mut self.words, 0);
        (self.is_timeout, self.statement) = (from.is_timeout, offer.edge.statement);
        if let Err(fault) = self.step(from.pid, offer) {
            // An error leaves everything as it was, and ends the run.
            self.words.clear();
            self.words.extend_from_slice(from.words);
            HOLDER.set(&mut self.words, 0);
            fault.note(&mut self.words, self.statement);
        }
    }

    #[inline]
    fn step(
        &mut self,
        mut pid: usize,
        Offer { mut edge, partner, fault }: Offer<'c>,
    ) -> Result<(), Fault> {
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
        if let Some((words, mover, statement)) = &*self.code.endless.borrow()
            && (words, *mover) == (&self.words, pid)
        {
            self.statement = *statement;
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
                self.code.endless.replace(Some((self.entry.clone(), pid, self.statement)));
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

    #[inline]
    fn advance(&mut self, pid: usize, edge: &Edge) {
        let (frame, bits) = (&mut self.frames[pid], self.code.place_bits);
        frame.place = edge.target as usize;
        write(&mut self.words, frame.base - bits, bits, edge.target);
    }

    fn values(&self, pid: usize, values: &[Expr]) -> Result<Vec<i32>, Fault> {
        values.iter().map(|it| self.view(pid).value(it)).collect()
    }

    fn apply(&mut self, pid: usize, edge: &Edge) -> Result<(), Fault> {
        let (statement, view) = (self.code.statement(edge), self.view(pid));
        let arguments =
            statement.run.as_ref().map(|run| self.values(pid, &run.arguments)).transpose()?;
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
                let queue = view.channel(channel)?;
                self.send(queue, &view.compose(queue, fields)?, *is_sorted);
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
        match (&statement.run, arguments) {
            (Some(run), Some(arguments)) => self.spawn(run.proctype, &arguments, run.priority),
            _ => Ok(()),
        }
    }

    fn send(&mut self, queue: Queue, message: &Message, is_sorted: bool) {
        let (shape, length) = (queue.shape, queue.len(&self.words));
        let is_greater = |&index: &u32| queue.message(&self.words, index) > *message;
        let index = if is_sorted { (0..length).find(is_greater).unwrap_or(length) } else { length };
        for later in (index..length).rev() {
            let from = queue.offset + shape.slot(later);
            copy(&mut self.words, from, from + shape.message_bits, shape.message_bits);
        }
        let mut offset = queue.offset + shape.slot(index);
        for (&value, cell) in message.iter().zip(shape.fields.iter()) {
            write(&mut self.words, offset, cell.bits.into(), value as u32);
            offset += u32::from(cell.bits);
        }
        write(&mut self.words, queue.offset, shape.count_bits, length + 1);
        self.announce(queue, message, true, false);
    }

    fn receive(&mut self, pid: usize, receive: &Receive) -> Result<(), Fault> {
        let queue = self.view(pid).channel(&receive.channel)?;
        let index =
            if receive.is_random { self.view(pid).find(queue, receive)?.unwrap_or(0) } else { 0 };
        let message = queue.message(&self.words, index);
        self.store(pid, receive, &message)?;
        if !receive.leaves_message {
            let (shape, last) = (queue.shape, queue.len(&self.words) - 1);
            let (to, bits) = (queue.offset + shape.slot(index), shape.message_bits);
            copy(&mut self.words, to + bits, to, (last - index) * bits);
            clear(&mut self.words, queue.offset + shape.slot(last), bits);
            write(&mut self.words, queue.offset, shape.count_bits, last);
            self.announce(queue, &message, false, true);
        }
        Ok(())
    }

    fn store(&mut self, pid: usize, receive: &Receive, message: &[i32]) -> Result<(), Fault> {
        if receive.fields.len() != message.len() {
            return Err(Fault::Fields);
        }
        for (pattern, &value) in receive.fields.iter().zip(message) {
            if let Pattern::Store(target) = pattern {
                let offset = self.view(pid).offset(target)?;
                write(&mut self.words, offset, target.cell.bits.into(), value as u32);
            }
        }
        Ok(())
    }

    fn rendezvous(
        &mut self,
        (sender, sent): (usize, &Edge),
        (receiver, taken): (usize, &Edge),
    ) -> Result<(), Fault> {
        let (Action::Send { channel, fields, .. }, Action::Receive(receive), false) = (
            &self.code.statement(sent).action,
            &self.code.statement(taken).action,
            sent.turn == Turn::DStep,
        ) else {
            return Err(Fault::Blocked);
        };
        let queue = self.view(sender).channel(channel)?;
        let message = self.view(sender).compose(queue, fields)?;
        self.advance(sender, sent);
        self.statement = taken.statement;
        self.store(receiver, receive, &message)?;
        self.advance(receiver, taken);
        self.announce(queue, &message, true, true);
        Ok(())
    }

    #[inline]
    fn announce(&mut self, queue: Queue, message: &Message, is_sent: bool, is_received: bool) {
        if let Some(events) = &mut self.events {
            events.push(Event::Message {
                channel: queue.number,
                values: message.clone(),
                is_sent,
                is_received,
            });
        }
        if let Some(monitor) = self.code.monitor {
            for (happens, is_receive) in [(is_sent, false), (is_received, true)] {
                if happens {
                    self.follow(monitor, queue.number, message, is_receive);
                }
            }
        }
    }

    /// Moves the `trace` block, if it speaks of this channel in this direction.
    fn follow(&mut self, monitor: usize, channel: i32, message: &[i32], is_receive: bool) {
        let (code, view) = (self.code, View::new(self.code, &self.words, &self.frames));
        let (monitor, at) = (&code.proctypes[monitor], MONITOR.get(&self.words));
        let is_about = |statement: &Statement| {
            matches!(statement.action, Action::Receive(_)) == is_receive
                && statement.channel().is_some_and(|it| view.value(it) == Ok(channel))
        };
        if at == MONITOR_OFF || !code.statements[monitor.statements.clone()].iter().any(is_about) {
            return;
        }
        let is_equal = |wanted, value: &i32| view.value(wanted) == Ok(*value);
        let edge = code.places[monitor.places.start + at as usize].edges.iter().find(|edge| {
            is_about(code.statement(edge))
                && match &code.statement(edge).action {
                    Action::Send { fields, .. } => {
                        fields.iter().zip(message).all(|it| is_equal(it.0, it.1))
                    }
                    Action::Receive(receive) => {
                        let mut fields = receive.fields.iter().zip(message);
                        fields.all(
                            |it| !matches!(it.0, Pattern::Match(wanted) if !is_equal(wanted, it.1)),
                        )
                    }
                    _ => false,
                }
        });
        let is_broken = match monitor.role {
            Role::Trace => edge.is_none(),
            _ => edge.is_some_and(|it| code.places[it.target as usize].is_finished),
        };
        let next = edge
            .filter(|_| !is_broken)
            .map_or(MONITOR_OFF, |it| it.target - monitor.places.start as u32);
        MONITOR.set(&mut self.words, next);
        if is_broken {
            Fault::Trace.note(&mut self.words, self.statement);
        }
    }
}
