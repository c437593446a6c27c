//! Which statements can be taken in a state.

use super::state::{Fault, HOLDER};
use super::view::{Queue, View};
use crate::code::{Action, Edge, Expr};

/// An edge that can be taken, or that goes wrong when it is tried.
#[derive(Clone, Copy)]
pub(crate) struct Offer<'c> {
    pub pid: u8,
    pub edge: &'c Edge,
    /// The receiver of a rendezvous.
    pub partner: Option<(usize, &'c Edge)>,
    pub fault: Option<Fault>,
}

/// Whether an edge gives way to one that is on offer. `taken` gives that of an offer.
#[inline(always)]
fn yields(edge: &Edge, edges: &[Edge], offers: &[Offer], taken: fn(&Offer) -> *const Edge) -> bool {
    for range in &edge.yields_to {
        let earlier = edges[range.clone()].as_ptr_range();
        if offers.iter().any(|it| earlier.contains(&taken(it))) {
            return true;
        }
    }
    false
}

impl<'c> View<'_, 'c> {
    /// Lists what can happen next, and notes whether it takes a timeout.
    pub fn schedule(&mut self, offers: &mut Vec<Offer<'c>>) {
        offers.clear();
        self.is_timeout = false;
        if Fault::has_ended(self.words) {
            return;
        }
        let holder = HOLDER.get(self.words) as usize;
        let movers = if holder == 0 { 0..self.frames.len() } else { holder - 1..holder };
        loop {
            let mut highest = 0;
            for pid in movers.clone() {
                let (priority, before) = (self.priority(&self.frames[pid]), offers.len());
                if priority < highest {
                    continue;
                }
                self.of(pid).offers(offers);
                if priority > highest && offers.len() > before {
                    highest = priority;
                    if before > 0 {
                        offers.drain(..before);
                    }
                }
            }
            if !offers.is_empty() || !self.code.has_timeout || self.is_timeout || holder != 0 {
                return;
            }
            self.is_timeout = true;
        }
    }

    pub fn can_move(&self) -> bool {
        let mut offers = Vec::new();
        self.offers(&mut offers);
        !offers.is_empty()
    }

    #[inline(always)]
    fn is_provided(&self) -> Result<bool, Fault> {
        match &self.code.proctypes[self.frames[self.pid].proctype].provided {
            Some(provided) => Ok(self.value(provided)? != 0),
            None => Ok(true),
        }
    }

    #[inline(always)]
    fn offer(&self, edge: &'c Edge, fault: Option<Fault>) -> Offer<'c> {
        Offer { pid: self.pid as u8, edge, partner: None, fault }
    }

    /// Adds what this process can do.
    #[inline]
    pub fn offers(&self, offers: &mut Vec<Offer<'c>>) {
        let edges = &self.code.places[self.frames[self.pid].place].edges;
        match self.is_provided() {
            Ok(true) => self.offers_among(edges, offers),
            Ok(false) => {}
            Err(fault) => offers.push(self.offer(&edges[0], Some(fault))),
        }
    }

    pub fn offers_among(&self, edges: &'c [Edge], offers: &mut Vec<Offer<'c>>) {
        let first = offers.len();
        for edge in edges {
            if yields(edge, edges, &offers[first..], |it| it.edge) {
                continue;
            }
            match self.is_enabled(edge, offers) {
                Ok(false) => {}
                tried => offers.push(self.offer(edge, tried.err())),
            }
        }
    }

    /// Whether an edge can be taken alone. A rendezvous adds an offer for each receiver instead.
    #[inline(always)]
    fn is_enabled(&self, edge: &'c Edge, offers: &mut Vec<Offer<'c>>) -> Result<bool, Fault> {
        Ok(match &self.code.statement(edge).action {
            Action::Guard(guard) => self.value(guard)? != 0,
            Action::Receive(receive) => {
                let queue = self.channel(&receive.channel)?;
                queue.len(self.words) > 0 && self.find(queue, receive)?.is_some()
            }
            Action::Send { channel, fields, .. } => {
                let queue = self.channel(channel)?;
                if queue.shape.capacity == 0 {
                    self.meet(edge, queue, fields, offers)?;
                }
                queue.len(self.words) < queue.shape.capacity
            }
            Action::Exit => self.pid + 1 == self.frames.len(),
            _ => true,
        })
    }

    #[inline(never)]
    fn meet(
        &self,
        edge: &'c Edge,
        queue: Queue,
        fields: &[Expr],
        offers: &mut Vec<Offer<'c>>,
    ) -> Result<(), Fault> {
        // A receiver that goes wrong hides no other, or its coming early could lose a run.
        let (message, mut result) = (self.compose(queue, fields)?, Ok(()));
        for (pid, frame) in self.frames.iter().enumerate() {
            let (place, receiver) = (&self.code.places[frame.place], self.of(pid));
            if !place.may_meet || pid == self.pid || receiver.is_provided() != Ok(true) {
                continue;
            }
            let first = offers.len();
            for theirs in &place.edges {
                let taken = |it: &Offer| it.partner.map_or(it.edge, |it| it.1) as *const Edge;
                if let Action::Receive(receive) = &self.code.statement(theirs).action
                    && receiver.named(&receive.channel) == Ok(queue.number)
                    && !yields(theirs, &place.edges, &offers[first..], taken)
                    && receiver.matches(receive, &message).map_err(|it| result = Err(it))
                        == Ok(true)
                {
                    offers.push(Offer { partner: Some((pid, theirs)), ..self.offer(edge, None) });
                }
            }
        }
        result
    }
}
