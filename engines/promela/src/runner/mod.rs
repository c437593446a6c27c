//! The rules of Promela: which steps a state has, and where they lead.

mod channels;
mod effects;
mod offers;
mod state;
mod view;

pub(crate) use self::effects::{Draft, Event, MAX_OPERATIONS};
pub(crate) use self::offers::Offer;
pub use self::state::State;
pub(crate) use self::state::{
    FAULT, Fault, Frame, HOLDER, clear, find_frames, for_each_frame, load, write,
};
pub(crate) use self::view::{Queue, View};

/// One statement of one process, or the two of a rendezvous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub(crate) pid: u8,
    pub(crate) statement: u32,
    /// The receiver and its statement. A receiver is never the sender, so that stands for none.
    pub(crate) partner: u8,
    pub(crate) partner_statement: u32,
}

impl Step {
    #[inline(always)]
    pub(crate) fn of(offer: &Offer) -> Self {
        let pid = offer.pid.into();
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
        for step in steps {
            for pid in [step.pid, step.partner] {
                match 1_u32.checked_shl(pid.into()) {
                    _ if pid == leap.pid => {}
                    Some(bit) => leap.partner_statement |= bit,
                    None => leap.partner = pid,
                }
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
