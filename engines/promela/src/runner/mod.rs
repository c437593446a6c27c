//! The rules of Promela: which steps a state has, and where they lead.

mod effects;
mod state;
mod view;

pub(crate) use self::effects::{Draft, Event, MAX_OPERATIONS};
pub use self::state::State;
pub(crate) use self::state::{FAULT, Fault, Frame, HOLDER, clear, find_frames, load};
pub(crate) use self::view::{Offer, Queue, View};

/// One statement of one process, or the two of a rendezvous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub(crate) pid: u8,
    pub(crate) statement: u32,
    /// The receiver and its statement. A receiver is never the sender, so that stands for none.
    partner: u8,
    partner_statement: u32,
}

impl Step {
    #[inline]
    pub(crate) fn of(pid: usize, offer: &Offer) -> Self {
        let (partner, theirs) = offer.partner.unwrap_or((pid, offer.edge));
        Self {
            pid: pid as u8,
            statement: offer.edge.statement,
            partner: partner as u8,
            partner_statement: theirs.statement,
        }
    }

    /// What stands for a leap of many steps: the first, and in place of a receiver a bit for each
    /// other process that moves. Of those past the 32nd, only one is kept.
    #[inline]
    pub(crate) fn of_leap(steps: &[Self]) -> Self {
        let mut leap = Self { partner: steps[0].pid, partner_statement: 0, ..steps[0] };
        for pid in steps.iter().flat_map(|it| [it.pid, it.partner]).filter(|&it| it != steps[0].pid)
        {
            match 1_u32.checked_shl(pid.into()) {
                Some(bit) => leap.partner_statement |= bit,
                None => leap.partner = pid,
            }
        }
        leap
    }

    pub(crate) fn others_in_leap(self) -> Vec<usize> {
        let bits = self.partner_statement;
        (0..32 - bits.leading_zeros() as usize)
            .filter(|it| bits >> it & 1 == 1)
            .chain(self.receiver())
            .collect()
    }

    /// The process that takes it. In a rendezvous that is the sender.
    pub fn pid(self) -> usize {
        self.pid.into()
    }

    /// The receiver, if it is a rendezvous.
    pub fn receiver(self) -> Option<usize> {
        (self.partner != self.pid).then_some(self.partner.into())
    }

    /// Each process that moves, with its statement.
    pub(crate) fn parts(self) -> impl Iterator<Item = (usize, u32)> {
        [(self.pid(), self.statement)]
            .into_iter()
            .chain(self.receiver().map(|it| (it, self.partner_statement)))
    }
}

impl<'c> View<'_, 'c> {
    /// Lists what can happen next, with the process of each offer, and notes whether it takes a timeout.
    pub(crate) fn schedule(&mut self, offers: &mut Vec<Offer<'c>>, pids: &mut Vec<usize>) {
        offers.clear();
        pids.clear();
        self.is_timeout = false;
        if Fault::has_ended(self.words) {
            return;
        }
        let movers = match HOLDER.get(self.words) as usize {
            0 => 0..self.frames.len(),
            holder => holder - 1..holder,
        };
        loop {
            let mut highest = 0;
            for pid in movers.clone() {
                let priority = self.priority(&self.frames[pid]);
                if priority < highest {
                    continue;
                }
                self.of(pid).offers(offers);
                if priority > highest && offers.len() > pids.len() {
                    highest = priority;
                    offers.drain(..pids.len());
                    pids.clear();
                }
                pids.resize(offers.len(), pid);
            }
            if !offers.is_empty()
                || !self.code.has_timeout
                || self.is_timeout
                || HOLDER.get(self.words) != 0
            {
                return;
            }
            self.is_timeout = true;
        }
    }
}
