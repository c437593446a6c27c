//! What a claim may say of ETCS.

use trackside_checker::Fact;

use super::rules::{Mission, State};
use super::{Etcs, Place};
use crate::playback::for_all;

impl Etcs {
    /// The segments that some train uses.
    fn used_segments(&self) -> impl Iterator<Item = Place> {
        Place::segments()
            .filter(|&place| self.trains().any(|(_, route)| route.places().any(|it| it == place)))
    }

    pub(super) fn own_facts(&self) -> Vec<Fact<'_, State>> {
        let places = Place::segments().chain(Place::stations()).map(|place| {
            Fact::new(place.to_string(), move |state| self.trains_at(state, place).count() as i64)
                .meaning(format!("the trains on {place}"))
        });
        let trains = self.trains().flat_map(|(train, route)| {
            let of_train = move |name: &str, is_so: Box<dyn Fn(Mission) -> bool>| {
                Fact::truth(format!("{train}.{name}"), move |state| {
                    self.mission(state, train).is_some_and(&is_so)
                })
            };
            let at = move |place: Place| {
                of_train(&place.to_string(), Box::new(move |it| it.here() == place))
                    .meaning(format!("{train} is on {place}"))
            };
            let arrived = of_train("arrived", Box::new(|it| it.next().is_none()));
            let waits =
                Fact::truth(format!("{train}.waits"), move |state| self.is_refused(state, train));
            let own = [
                arrived.meaning(format!("{train} is at its last station")),
                waits.meaning(format!("{train} would be refused its next segment")),
            ];
            own.into_iter().chain(route.places().map(at).collect::<Vec<_>>())
        });
        places.chain(trains).collect()
    }

    pub(super) fn formula_of(&self, property: &str) -> Option<String> {
        Some(match property {
            "no-collision" => {
                format!("[] ({})", for_all(self.used_segments(), |it| format!("{it} <= 1")))
            }
            "no-deadlock" => "[] !deadlock".to_owned(),
            "all-can-arrive" => {
                format!("AG EF ({})", for_all(self.trains(), |it| format!("{}.arrived", it.0)))
            }
            _ => return None,
        })
    }
}
