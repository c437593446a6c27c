//! What a claim may say of Trainspotting. Speeds and places change within a step, so claims are
//! judged a tick at a time.

use trackside_checker::Fact;

use super::Trainspotting;
use super::physics::Crash;
use super::rail::Hand;
use super::state::{Phase, State};
use crate::playback::for_all;
use crate::words::train_name;

const CRASHES: [(&str, Crash); 3] = [
    ("collision", Crash::Collision),
    ("derailment", Crash::Derailment),
    ("buffer_hit", Crash::Buffer),
];

impl Trainspotting {
    fn trains(&self) -> impl Iterator<Item = usize> {
        self.layout.start.world.placed().map(|(train, _)| train)
    }

    pub(super) fn own_facts(&self) -> Vec<Fact<'_, State>> {
        let map = &self.layout.map;
        let mut facts: Vec<_> = self.trains().flat_map(|train| self.train_facts(train)).collect();
        let semaphores =
            self.layout.sections.names.iter().enumerate().filter(|_| self.is_controlled());
        facts.extend(semaphores.map(|(section, name)| {
            Fact::new(format!("holder({name})"), move |state: &State| state.holders[section].into())
                .meaning("the number of the train that holds this semaphore, or 0")
        }));
        facts.extend(map.switches.iter().enumerate().map(|(switch, cell)| {
            Fact::truth(format!("left({},{})", cell.x, cell.y), move |state: &State| {
                state.world.hands[switch] == Hand::Left
            })
            .meaning("the switch in this cell is set to the left")
        }));
        facts.extend(map.sensors.iter().enumerate().map(|(sensor, &cell)| {
            let is_covered = move |state: &State| {
                state.world.trains.iter().flat_map(|it| &it.cars).any(|car| car.cell == cell)
            };
            Fact::truth(format!("sensor[{sensor}]"), is_covered)
                .meaning(format!("a car is in the cell {cell}"))
        }));
        facts.extend(CRASHES.map(|(name, how)| {
            Fact::truth(name, move |state: &State| state.crash.is_some_and(|it| it.1 == how))
        }));
        facts
    }

    fn train_facts(&self, train: usize) -> Vec<Fact<'_, State>> {
        let name = |field: &str| format!("{}.{field}", train_name(train));
        let engine = move |state: &State| state.world.trains[train].cars[0].cell;
        let is = move |phase| move |state: &State| state.drivers[train].phase == phase;
        let mut facts = vec![
            Fact::new(name("speed"), move |state: &State| {
                (i64::from(state.world.trains[train].speed).abs() + 1) / 2
            })
            .meaning("in px per second either way, rounded up"),
            Fact::new(name("x"), move |state| engine(state).x.into())
                .meaning("the column of its engine"),
            Fact::new(name("y"), move |state| engine(state).y.into())
                .meaning("the row of its engine"),
        ];
        if self.is_controlled() {
            facts.push(
                Fact::truth(name("waits"), is(Phase::Waiting))
                    .meaning("it is kept waiting, and brakes or stands"),
            );
            facts.push(
                Fact::truth(name("calls"), is(Phase::Calling))
                    .meaning("it brakes for a station, or rests there"),
            );
        }
        facts
    }

    pub(super) fn formula_of(&self, property: &str) -> Option<String> {
        Some(match property {
            "no-collision" => "[] !collision".to_owned(),
            "no-derailment" => "[] !derailment".to_owned(),
            "no-buffer-hit" => "[] !buffer_hit".to_owned(),
            "no-deadlock" if self.is_controlled() => {
                let calls = for_all(self.trains().map(train_name), |it| {
                    format!("[] <> {it}.calls && [] <> !{it}.calls")
                });
                format!("<> (collision || derailment || buffer_hit) || {calls}")
            }
            "no-deadlock" => "[] !deadlock".to_owned(),
            _ => return None,
        })
    }
}
