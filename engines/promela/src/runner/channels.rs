//! What a send, a receive and a rendezvous do to a state.

use super::effects::{Draft, Event};
use super::state::{Fault, MONITOR, clear, copy, load, write};
use super::view::{Message, Queue, View};
use crate::code::{Action, Edge, Expr, Pattern, Receive, Role, Statement, Turn};

/// The place of a `trace` block that has nothing more to say.
const MONITOR_OFF: u32 = 4095;

impl Draft<'_> {
    /// Whether anything wants to be told of messages.
    #[inline(always)]
    fn is_overheard(&self) -> bool {
        self.events.is_some() || self.code.monitor.is_some()
    }

    pub(super) fn send(
        &mut self,
        pid: usize,
        channel: &Expr,
        fields: &[Expr],
        is_sorted: bool,
    ) -> Result<(), Fault> {
        let queue = self.view(pid).channel(channel)?;
        let (shape, length) = (queue.shape, queue.len(&self.words));
        let message = self.view(pid).compose(queue, fields)?;
        let is_greater = |&index: &u32| queue.message(&self.words, index) > message;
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
        if self.is_overheard() {
            self.announce(queue, &message, true, false);
        }
        Ok(())
    }

    pub(super) fn receive(&mut self, pid: usize, receive: &Receive) -> Result<(), Fault> {
        let queue = self.view(pid).channel(&receive.channel)?;
        let index =
            if receive.is_random { self.view(pid).find(queue, receive)?.unwrap_or(0) } else { 0 };
        let (shape, to) = (queue.shape, queue.offset + queue.shape.slot(index));
        let mut offset = to;
        self.store(pid, receive, shape.fields.len(), |words, at| {
            let value = load(words, offset, shape.fields[at]);
            offset += u32::from(shape.fields[at].bits);
            value
        })?;
        if !receive.leaves_message {
            let message = self.is_overheard().then(|| queue.message(&self.words, index));
            let (last, bits) = (queue.len(&self.words) - 1, shape.message_bits);
            copy(&mut self.words, to + bits, to, (last - index) * bits);
            clear(&mut self.words, queue.offset + shape.slot(last), bits);
            write(&mut self.words, queue.offset, shape.count_bits, last);
            if let Some(message) = message {
                self.announce(queue, &message, false, true);
            }
        }
        Ok(())
    }

    /// `field` is asked for each of the message's fields in turn.
    #[inline(always)]
    fn store(
        &mut self,
        pid: usize,
        receive: &Receive,
        count: usize,
        mut field: impl FnMut(&[u64], usize) -> i32,
    ) -> Result<(), Fault> {
        if receive.fields.len() != count {
            return Err(Fault::Fields);
        }
        for (at, pattern) in receive.fields.iter().enumerate() {
            let value = field(&self.words, at);
            if let Pattern::Store(target) = pattern {
                let offset = self.view(pid).offset(target)?;
                write(&mut self.words, offset, target.cell.bits.into(), value as u32);
            }
        }
        Ok(())
    }

    pub(super) fn rendezvous(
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
        self.store(receiver, receive, message.len(), |_, at| message[at])?;
        self.advance(receiver, taken);
        self.announce(queue, &message, true, true);
        Ok(())
    }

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
