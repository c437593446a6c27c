//! What is worked out once for a map, and whether the controller can drive it.

use std::cell::OnceCell;

use smallvec::SmallVec;

use super::hazards::{self, Hazard};
use super::map::Map;
use super::physics::World;
use super::review::Review;
use super::script::Script;
use super::sections::Sections;
use super::state::{Driver, State};
use crate::words::train_name;

/// What follows from the map and the script, and so is the same for all speeds.
pub(super) struct Layout {
    pub map: Map,
    pub sections: Sections,
    pub hazards: Vec<Hazard>,
    pub operator: Operator,
    /// With the trains at rest.
    pub start: State,
    pub notices: Vec<String>,
    review: OnceCell<Review>,
}

/// Who drives the trains.
pub(super) enum Operator {
    Controller,
    Script(Script),
    /// For these reasons, the controller cannot.
    Nobody(Vec<String>),
}

impl Layout {
    pub fn new(map: Map, script: Script, mut notices: Vec<String>) -> Self {
        let (world, dropped) = World::new(&map);
        notices.extend(dropped);
        let (sections, hazards) =
            (Sections::new(&map), hazards::survey(&map, world.placed().count()));
        let mut start = State {
            drivers: SmallVec::from_elem(Driver::default(), world.trains.len()),
            holders: SmallVec::from_elem(0, sections.names.len()),
            world,
            crash: None,
            cue: (0, 0),
        };
        let operator = if script.cues().is_empty() {
            let mut lacks = take_first_sections(&mut start, &map, &sections);
            lacks.extend(hazards::unguarded(&hazards));
            if lacks.is_empty() { Operator::Controller } else { Operator::Nobody(lacks) }
        } else {
            Operator::Script(script)
        };
        Self { map, sections, hazards, operator, start, notices, review: OnceCell::new() }
    }

    /// What comes of the script, if there is one.
    pub fn review(&self) -> Option<&Review> {
        let Operator::Script(script) = &self.operator else { return None };
        Some(self.review.get_or_init(|| Review::new(&self.map, self.start.world.clone(), script)))
    }
}

/// Gives each train the sections on which it starts, and says what stands in the way of that.
fn take_first_sections(state: &mut State, map: &Map, sections: &Sections) -> Vec<String> {
    let (world, mut lacks) = (state.world.clone(), Vec::new());
    for (train, cars) in world.placed().map(|(number, train)| (number, &train.cars)) {
        let under = |&car| [sections.road(map, car), sections.guard(map, car)];
        for section in cars.iter().flat_map(under) {
            if let Some(other) = state.holder(section).filter(|&other| other != train) {
                let (trains, name) = ([other, train].map(train_name), &sections.names[section]);
                lacks.push(format!("{} both start on {name}.", trains.join(" and ")));
            }
            state.hand_over(section, Some(train));
        }
    }
    lacks.extend(world.placed().next().is_none().then(|| "There is no train.".to_owned()));
    lacks
}
