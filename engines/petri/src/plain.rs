//! The same behaviour in plain place/transition terms, as far as those reach.
//!
//! Arcs between the same nodes become one each way, a test arc becomes a loop, and a capacity
//! becomes a complementary place that holds the room which is left.

use crate::net::{Arc, ArcKind, Effect, MAX_NODES, MAX_TOKENS, Net, Place};

impl Net {
    /// A net with the same graph of markings. Complementary places follow the others.
    pub(crate) fn plain(&self) -> Self {
        self.rewritten().unwrap_or_else(|| self.clone())
    }

    /// `None` if the result would pass a limit.
    fn rewritten(&self) -> Option<Self> {
        let mut plain = self.clone();
        let complements = plain.add_complements();
        for (index, transition) in plain.transitions.iter_mut().enumerate() {
            transition.arcs.clear();
            for effect in self.effects(index) {
                for (place, kind, weight) in arcs(effect, complements[effect.place]) {
                    let weight = u32::try_from(weight).ok().filter(|&n| n <= MAX_TOKENS)?;
                    transition.arcs.extend((weight > 0).then_some(Arc { place, kind, weight }));
                }
            }
        }
        if plain.transitions.windows(2).all(|pair| pair[0].priority == pair[1].priority) {
            plain.transitions.iter_mut().for_each(|transition| transition.priority = 1);
        }
        // A final marking beyond a capacity is never reached.
        plain.finals = self.finals.iter().filter_map(|end| completed(end, &complements)).collect();
        (plain.places.len() + plain.transitions.len() <= MAX_NODES).then_some(plain)
    }

    /// For each place, its complement and their tokens together. A place that is reset, or that
    /// starts beyond its capacity, has no such constant sum.
    fn add_complements(&mut self) -> Vec<Option<(usize, u32)>> {
        let mut is_reset = vec![false; self.places.len()];
        for arc in self.transitions.iter().flat_map(|transition| &transition.arcs) {
            is_reset[arc.place] |= arc.kind == ArcKind::Reset;
        }
        let add = |(index, is_reset): (usize, bool)| {
            let place = &mut self.places[index];
            let capacity = place.capacity.take_if(|most| !is_reset && place.tokens <= *most)?;
            let complement = Place {
                id: format!("{}_room", place.id),
                name: format!("Room in {}", place.name),
                tokens: capacity - place.tokens,
                capacity: None,
                at: place.at.map(|at| at + (45.0, 45.0)),
            };
            self.places.push(complement);
            Some((self.places.len() - 1, capacity))
        };
        is_reset.into_iter().enumerate().map(add).collect()
    }
}

/// The arcs for an effect. Those of weight 0 are not needed.
fn arcs(effect: Effect, complement: Option<(usize, u32)>) -> Vec<(usize, ArcKind, i64)> {
    let Effect { place, least, most, resets, change } = effect;
    let mut arcs = vec![
        (place, ArcKind::Take, least),
        (place, ArcKind::Reset, resets.into()),
        (place, ArcKind::Give, if resets { change } else { least + change }),
    ];
    if let Some((complement, capacity)) = complement {
        let room = most.map_or(0, |most| (i64::from(capacity) - most).max(0));
        arcs.extend([
            (complement, ArcKind::Take, room),
            (complement, ArcKind::Give, room - change),
        ]);
    } else if let Some(most) = most {
        // A capacity that stays on its place already blocks a firing that never has room.
        arcs.push((place, ArcKind::Inhibitor, (most + 1).max(0)));
    }
    arcs
}

fn completed(
    end: &[(usize, u32)],
    complements: &[Option<(usize, u32)>],
) -> Option<Vec<(usize, u32)>> {
    let mut completed = end.to_vec();
    for (place, complement) in complements.iter().enumerate() {
        let Some((complement, capacity)) = *complement else { continue };
        let found = end.binary_search_by_key(&place, |&(marked, _)| marked);
        let room = capacity.checked_sub(found.map_or(0, |index| end[index].1))?;
        completed.extend((room > 0).then_some((complement, room)));
    }
    Some(completed)
}
