//! A net as an editor has it: with the corners of its arcs.

use kurbo::Point;

use crate::net::{Arc, Net, Transition};

/// A net, and how its arcs run.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The net. Add and remove its nodes and arcs through the drawing.
    pub net: Net,
    /// For each transition and each of its arcs, the corners from its source to its target.
    pub bends: Vec<Vec<Vec<Point>>>,
}

impl From<Net> for Drawing {
    fn from(net: Net) -> Self {
        let bends = net.transitions.iter().map(|it| vec![Vec::new(); it.arcs.len()]).collect();
        Self { net, bends }
    }
}

impl Drawing {
    /// Adds a transition.
    pub fn add_transition(&mut self, transition: Transition) {
        self.bends.push(vec![Vec::new(); transition.arcs.len()]);
        self.net.transitions.push(transition);
    }

    /// Adds an arc to the transition of this index.
    pub fn add_arc(&mut self, transition: usize, arc: Arc, bends: Vec<Point>) {
        self.net.transitions[transition].arcs.push(arc);
        self.bends[transition].push(bends);
    }

    /// Removes one arc of a transition.
    pub fn remove_arc(&mut self, transition: usize, arc: usize) {
        self.net.transitions[transition].arcs.remove(arc);
        self.bends[transition].remove(arc);
    }

    /// Removes a transition with its arcs.
    pub fn remove_transition(&mut self, transition: usize) {
        self.net.transitions.remove(transition);
        self.bends.remove(transition);
    }

    /// Removes a place with its arcs, and takes it out of the final markings.
    pub fn remove_place(&mut self, place: usize) {
        self.net.places.remove(place);
        for transition in 0..self.bends.len() {
            while let Some(arc) =
                self.net.transitions[transition].arcs.iter().position(|it| it.place == place)
            {
                self.remove_arc(transition, arc);
            }
        }
        self.net.finals.iter_mut().for_each(|end| end.retain(|it| it.0 != place));
        let in_arcs =
            self.net.transitions.iter_mut().flat_map(|it| &mut it.arcs).map(|it| &mut it.place);
        let in_finals = self.net.finals.iter_mut().flatten().map(|it| &mut it.0);
        in_arcs.chain(in_finals).for_each(|other| *other -= usize::from(*other > place));
    }
}
