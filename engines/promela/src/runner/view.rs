//! Works out expressions in a state.

use smallvec::SmallVec;

use super::state::{Fault, Frame, LAST, load, read};
use crate::code::{Channel, Code, Expr, Pattern, Receive, Reference, Remote};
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

impl Queue<'_> {
    #[inline(always)]
    pub fn len(&self, words: &[u64]) -> u32 {
        read(words, self.offset, self.shape.count_bits)
    }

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
    #[inline(always)]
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

    #[inline(always)]
    pub fn of(&self, pid: usize) -> Self {
        Self { pid, base: self.frames[pid].base, is_claim: false, ..*self }
    }

    #[inline(always)]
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
        let mut offset = reference.offset;
        for index in &reference.indices {
            let at = self.operand(&index.value)? as u32;
            if at >= index.count {
                return Err(Fault::Index);
            }
            offset += at * index.stride;
        }
        Ok(offset)
    }

    /// As [`Self::value`], with no call for a constant or a variable.
    #[inline(always)]
    fn operand(&self, expr: &Expr) -> Result<i32, Fault> {
        match expr {
            Expr::Constant(value) => Ok(*value),
            Expr::Load(reference) => Ok(load(self.words, self.offset(reference)?, reference.cell)),
            _ => self.value(expr),
        }
    }

    pub fn value(&self, expr: &Expr) -> Result<i32, Fault> {
        match expr {
            Expr::Constant(value) => Ok(*value),
            Expr::Load(reference) => Ok(load(self.words, self.offset(reference)?, reference.cell)),
            Expr::Binary(operator, operands) => match (operator, self.operand(&operands[0])?) {
                (Binary::And, 0) => Ok(0),
                (Binary::Or, left) if left != 0 => Ok(1),
                (_, left) => {
                    operator.apply(left, self.operand(&operands[1])?).ok_or(Fault::Division)
                }
            },
            Expr::Pid => Ok(self.pid as i32),
            Expr::Table(_) => self.named(expr),
            _ => self.rare(expr),
        }
    }

    /// As [`Self::value`], with no call for most names of channels.
    #[inline(always)]
    pub fn named(&self, name: &Expr) -> Result<i32, Fault> {
        match name {
            Expr::Constant(channel) => Ok(*channel),
            Expr::Table(table) => {
                let key = match &table.key {
                    Expr::Load(it) => read(self.words, self.base + it.offset, it.cell.bits.into()),
                    _ => self.pid as u32,
                };
                match table.channels[usize::from(key as u8)] {
                    0 => self.value(&table.name),
                    channel => Ok(channel.into()),
                }
            }
            _ => self.value(name),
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

    #[inline(always)]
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
    #[inline(always)]
    pub fn queue(&self, number: i32) -> Option<Queue<'c>> {
        match self.code.globals.channels.get((number as usize).wrapping_sub(1)) {
            Some(shape) => Some(Queue { number, shape, offset: shape.offset, owner: None }),
            None => self.local_queue(number),
        }
    }

    #[inline(never)]
    fn local_queue(&self, number: i32) -> Option<Queue<'c>> {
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

    #[inline(always)]
    pub fn channel(&self, name: &Expr) -> Result<Queue<'c>, Fault> {
        self.queue(self.named(name)?).ok_or(Fault::NoChannel)
    }

    fn tested(&self, name: &Expr) -> Result<Option<Queue<'c>>, Fault> {
        let queue = self.queue(self.value(name)?);
        if queue.is_some() || self.is_claim { Ok(queue) } else { Err(Fault::NoChannel) }
    }

    pub fn matches(&self, receive: &Receive, message: &[i32]) -> Result<bool, Fault> {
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
        'messages: for index in 0..if receive.is_random { length } else { length.min(1) } {
            let mut offset = queue.offset + queue.shape.slot(index);
            for (pattern, &cell) in receive.fields.iter().zip(queue.shape.fields.iter()) {
                if let Pattern::Match(wanted) = pattern
                    && self.value(wanted)? != load(self.words, offset, cell)
                {
                    continue 'messages;
                }
                offset += u32::from(cell.bits);
            }
            return Ok(Some(index));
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
}
