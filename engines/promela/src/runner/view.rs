//! Works out expressions in a state, and which statements can be taken there.

use smallvec::SmallVec;

use super::state::{Fault, Frame, LAST, load, read};
use crate::code::{Action, Channel, Code, Edge, Expr, Pattern, Receive, Reference, Remote};
use crate::operator::Binary;

pub(crate) type Message = SmallVec<[i32; 6]>;

/// A state as one process sees it, or a claim.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, 'c> {
    pub code: &'c Code,
    pub words: &'a [u64],
    pub frames: &'a [Frame],
    pub pid: usize,
    pub base: u32,
    pub is_timeout: bool,
    /// A claim may look at a channel before it exists, and finds it empty.
    pub is_claim: bool,
    /// `enabled` does not ask itself.
    is_asking: bool,
}

/// A channel in a state.
#[derive(Clone, Copy)]
pub(crate) struct Queue<'c> {
    pub number: i32,
    pub shape: &'c Channel,
    pub offset: u32,
    /// The process that made it.
    pub owner: Option<usize>,
}

/// An edge that can be taken, or that goes wrong when it is tried.
#[derive(Clone, Copy)]
pub(crate) struct Offer<'c> {
    pub edge: &'c Edge,
    /// The receiver of a rendezvous.
    pub partner: Option<(usize, &'c Edge)>,
    pub fault: Option<Fault>,
}

impl Queue<'_> {
    #[inline]
    pub fn len(&self, words: &[u64]) -> u32 {
        read(words, self.offset, self.shape.count_bits)
    }

    #[inline]
    pub fn message(&self, words: &[u64], index: u32) -> Message {
        let (mut offset, mut message) = (self.offset + self.shape.slot(index), Message::new());
        for &cell in self.shape.fields.iter() {
            message.push(load(words, offset, cell));
            offset += u32::from(cell.bits);
        }
        message
    }
}

impl<'a, 'c> View<'a, 'c> {
    /// The view of a claim.
    #[inline]
    pub fn new(code: &'c Code, words: &'a [u64], frames: &'a [Frame]) -> Self {
        Self {
            code,
            words,
            frames,
            pid: 0,
            base: 0,
            is_timeout: false,
            is_claim: true,
            is_asking: false,
        }
    }

    #[inline]
    pub fn of(&self, pid: usize) -> Self {
        Self { pid, base: self.frames[pid].base, is_claim: false, ..*self }
    }

    #[inline]
    pub fn offset(&self, reference: &Reference) -> Result<u32, Fault> {
        let base = if reference.is_local { self.base } else { 0 };
        Ok(base
            + if reference.indices.is_empty() {
                reference.offset
            } else {
                self.indexed(reference)?
            })
    }

    fn indexed(&self, reference: &Reference) -> Result<u32, Fault> {
        reference.indices.iter().try_fold(reference.offset, |offset, index| {
            let at = self.value(&index.value)? as u32;
            if at < index.count { Ok(offset + at * index.stride) } else { Err(Fault::Index) }
        })
    }

    /// Most operands are constants and plain variables, which need no call.
    #[inline]
    pub fn value(&self, expr: &Expr) -> Result<i32, Fault> {
        match expr {
            Expr::Constant(value) => Ok(*value),
            _ => self.computed(expr),
        }
    }

    fn computed(&self, expr: &Expr) -> Result<i32, Fault> {
        match expr {
            Expr::Load(reference) => Ok(load(self.words, self.offset(reference)?, reference.cell)),
            Expr::Binary(operator, operands) => match (operator, self.value(&operands[0])?) {
                (Binary::And, 0) => Ok(0),
                (Binary::Or, left) if left != 0 => Ok(1),
                (_, left) => operator.apply(left, self.value(&operands[1])?).ok_or(Fault::Division),
            },
            _ => self.rare(expr),
        }
    }

    #[inline(never)]
    fn rare(&self, expr: &Expr) -> Result<i32, Fault> {
        let frame = |pid| Ok(self.frames.get(self.value(pid)? as usize));
        Ok(match expr {
            Expr::Conditional(parts) => {
                self.value(&parts[if self.value(&parts[0])? != 0 { 1 } else { 2 }])?
            }
            Expr::Length(channel) => {
                self.tested(channel)?.map_or(0, |it| it.len(self.words) as i32)
            }
            Expr::IsFull(channel) => self
                .tested(channel)?
                .is_some_and(|it| it.len(self.words) == it.shape.capacity.max(1))
                .into(),
            Expr::Poll(receive) => match self.tested(&receive.channel)? {
                Some(queue) if queue.shape.capacity == 0 && !self.is_claim => {
                    return Err(Fault::Poll);
                }
                Some(queue) => self.find(queue, receive)?.is_some().into(),
                None => 0,
            },
            Expr::Pid => self.pid as i32,
            Expr::ProcessCount => self.frames.len() as i32,
            Expr::Timeout if self.is_claim => {
                (!(0..self.frames.len()).any(|pid| self.of(pid).can_move())).into()
            }
            Expr::Timeout => self.is_timeout.into(),
            Expr::Last => LAST.get(self.words) as i32,
            Expr::NonProgress => {
                (!self.frames.iter().any(|it| self.code.places[it.place].is_progress)).into()
            }
            Expr::Enabled(pid) => {
                let pid = self.value(pid)? as usize;
                (pid < self.frames.len()
                    && !self.is_asking
                    && Self { is_asking: true, ..self.of(pid) }.can_move())
                .into()
            }
            Expr::PlaceOf(pid) => frame(pid)?
                .map_or(0, |it| 1 + it.place - self.code.proctypes[it.proctype].places.start)
                as i32,
            Expr::PriorityOf(pid) => frame(pid)?.map_or(0, |it| self.priority(it)) as i32,
            Expr::At(remote, label) => self
                .remote(remote)?
                .is_some_and(|it| self.code.places[it.place].labels.contains(label))
                .into(),
            Expr::Remote(remote, reference) => match self.remote(remote)? {
                Some(frame) => {
                    load(self.words, frame.base + self.indexed(reference)?, reference.cell)
                }
                None => 0,
            },
            _ => 0,
        })
    }

    pub fn priority(&self, frame: &Frame) -> u32 {
        if self.code.has_priorities { read(self.words, frame.base, 8) } else { 1 }
    }

    fn remote(&self, remote: &Remote) -> Result<Option<&Frame>, Fault> {
        let is_meant = |frame: &&Frame| frame.proctype == remote.proctype;
        Ok(match &remote.pid {
            Some(pid) => self.frames.get(self.value(pid)? as usize).filter(is_meant),
            None => self.frames.iter().find(is_meant),
        })
    }

    /// Channels are numbered from 1 in the order in which they were made.
    #[inline]
    pub fn queue(&self, number: i32) -> Option<Queue<'c>> {
        let mut index = (number as usize).checked_sub(1)?;
        let (mut channels, mut base, mut owner) = (&self.code.globals.channels, 0, None);
        while index >= channels.len() {
            index -= channels.len();
            let pid = owner.map_or(0, |it| it + 1);
            let frame = self.frames.get(pid)?;
            (channels, base, owner) =
                (&self.code.proctypes[frame.proctype].locals.channels, frame.base, Some(pid));
        }
        Some(Queue {
            number,
            shape: &channels[index],
            offset: base + channels[index].offset,
            owner,
        })
    }

    pub fn channel(&self, name: &Expr) -> Result<Queue<'c>, Fault> {
        self.queue(self.value(name)?).ok_or(Fault::NoChannel)
    }

    fn tested(&self, name: &Expr) -> Result<Option<Queue<'c>>, Fault> {
        let queue = self.queue(self.value(name)?);
        if queue.is_some() || self.is_claim { Ok(queue) } else { Err(Fault::NoChannel) }
    }

    fn matches(&self, receive: &Receive, message: &[i32]) -> Result<bool, Fault> {
        for (pattern, &field) in receive.fields.iter().zip(message) {
            if let Pattern::Match(wanted) = pattern
                && self.value(wanted)? != field
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The index of the message that a receive would take.
    pub fn find(&self, queue: Queue, receive: &Receive) -> Result<Option<u32>, Fault> {
        let length = queue.len(self.words);
        for index in 0..if receive.is_random { length } else { length.min(1) } {
            if self.matches(receive, &queue.message(self.words, index))? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// The message that a send makes.
    pub fn compose(&self, queue: Queue, fields: &[Expr]) -> Result<Message, Fault> {
        if fields.len() != queue.shape.fields.len() {
            return Err(Fault::Fields);
        }
        let mut message = Message::new();
        for (field, cell) in fields.iter().zip(queue.shape.fields.iter()) {
            message.push(cell.cut(self.value(field)?));
        }
        Ok(message)
    }

    pub fn can_move(&self) -> bool {
        let mut offers = Vec::new();
        self.offers(&mut offers);
        !offers.is_empty()
    }

    fn is_provided(&self) -> Result<bool, Fault> {
        let provided = &self.code.proctypes[self.frames[self.pid].proctype].provided;
        provided.as_ref().map_or(Ok(true), |it| Ok(self.value(it)? != 0))
    }

    /// Adds what this process can do.
    pub fn offers(&self, offers: &mut Vec<Offer<'c>>) {
        let edges = &self.code.places[self.frames[self.pid].place].edges;
        match self.is_provided() {
            Ok(true) => self.offers_among(edges, offers),
            Ok(false) => {}
            Err(fault) => offers.push(Offer { edge: &edges[0], partner: None, fault: Some(fault) }),
        }
    }

    pub fn offers_among(&self, edges: &'c [Edge], offers: &mut Vec<Offer<'c>>) {
        let mut enabled = SmallVec::<[usize; 8]>::new();
        for (index, edge) in edges.iter().enumerate() {
            if edge.yields(&enabled) {
                continue;
            }
            let before = offers.len();
            match self.is_enabled(edge, offers) {
                Ok(false) => {}
                tried => offers.push(Offer { edge, partner: None, fault: tried.err() }),
            }
            if offers.len() > before {
                enabled.push(index);
            }
        }
    }

    /// Whether an edge can be taken alone. A rendezvous adds an offer for each receiver instead.
    #[inline]
    fn is_enabled(&self, edge: &'c Edge, offers: &mut Vec<Offer<'c>>) -> Result<bool, Fault> {
        Ok(match &self.code.statement(edge).action {
            Action::Guard(guard) => self.value(guard)? != 0,
            Action::Receive(receive) => {
                self.find(self.channel(&receive.channel)?, receive)?.is_some()
            }
            Action::Send { channel, fields, .. } => {
                let queue = self.channel(channel)?;
                if queue.shape.capacity == 0 {
                    self.meet(edge, queue, &self.compose(queue, fields)?, offers)?;
                }
                queue.len(self.words) < queue.shape.capacity
            }
            Action::Exit => self.pid + 1 == self.frames.len(),
            _ => true,
        })
    }

    fn meet(
        &self,
        edge: &'c Edge,
        queue: Queue,
        message: &[i32],
        offers: &mut Vec<Offer<'c>>,
    ) -> Result<(), Fault> {
        for (pid, frame) in self.frames.iter().enumerate() {
            let (place, receiver) = (&self.code.places[frame.place], self.of(pid));
            if !place.may_meet || pid == self.pid || receiver.is_provided() != Ok(true) {
                continue;
            }
            let mut enabled = SmallVec::<[usize; 8]>::new();
            for (index, theirs) in place.edges.iter().enumerate() {
                if let Action::Receive(receive) = &self.code.statement(theirs).action
                    && receiver.value(&receive.channel) == Ok(queue.number)
                    && !theirs.yields(&enabled)
                    && receiver.matches(receive, message)?
                {
                    enabled.push(index);
                    offers.push(Offer { edge, partner: Some((pid, theirs)), fault: None });
                }
            }
        }
        Ok(())
    }
}
