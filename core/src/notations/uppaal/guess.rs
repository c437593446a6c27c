//! Guesses from names which locations are a crossing's trains, gate and light.

use trackside_checker::Model;
use trackside_timed::{Machine, Template};

use crate::notations::track::plain;
use crate::railways::crossing::MAX_TRACKS;

/// The starts of names, the likeliest first. One that ends in a full stop is a whole name.
const TRAIN: &str = "train trace tram metro tren zug loco";
const NOT_TRAIN: &str = "car auto coche vehicle pedestrian sensor control gate";
const LIGHT: &str = "light lamp warn signal sema";
const NEAR: &str = "appr near close. before coming arriv sensor passingsensor";
const ON_ROAD: &str = "crossing cross. oncross incross onroad passing. pass. dentro in. on. inside";
const PAST: &str = "leav gone past passed crossed after exit out";
const CLOSED: &str = "closed close. lowered down. cerrad chius geschlossen";
const OPEN: &str = "open. opened raised up. abiert apert offen";
const RED: &str = "red roj ross rot. rouge";
const GREEN: &str = "green verde gr";

fn starts(name: &str, word: &str) -> bool {
    (plain(name) + ".").starts_with(word)
}

/// The location that the likeliest word names.
fn location<'a>(template: &'a Template, words: &str) -> Option<&'a str> {
    words.split(' ').find_map(|word| {
        template.locations.iter().map(|it| &*it.name).find(|name| starts(name, word))
    })
}

/// Each role that can be guessed, with its expression.
pub(super) fn roles(machine: &Machine) -> Vec<(String, String)> {
    let (mut roles, mut trains) = (Vec::<(String, String)>::new(), 0);
    let processes = machine.processes(&machine.start());
    let template = |index: usize| &machine.document().templates[index];
    let is = |index, words: &str| {
        words.split(' ').any(|word| plain(&template(index).name).contains(word))
    };
    let is_named_train = |index| is(index, TRAIN) && !is(index, "control gate sensor");
    let has_named_train = processes.iter().any(|it| is_named_train(it.template));
    for process in &processes {
        let (index, own) = (process.template, template(process.template));
        let is_train = if has_named_train {
            is_named_train(index)
        } else {
            !is(index, NOT_TRAIN) && location(own, NEAR).is_some()
        };
        let found = if is_train && location(own, ON_ROAD).is_some() && trains < MAX_TRACKS {
            trains += 1;
            [("near", NEAR), ("on-road", ON_ROAD), ("past", PAST)]
                .map(|(role, words)| (format!("{role} {trains}"), words))
                .to_vec()
        } else if location(own, CLOSED).and(location(own, OPEN)).is_some() {
            vec![("gate-closed".into(), CLOSED), ("gate-open".into(), OPEN)]
        } else if location(own, RED).is_some() {
            vec![("red".into(), RED), ("green".into(), GREEN)]
        } else {
            Vec::from_iter(is(index, LIGHT).then(|| ("red".into(), "on.")))
        };
        for (role, words) in found {
            let name = location(own, words).filter(|_| roles.iter().all(|it| it.0 != role));
            roles.extend(name.map(|name| (role, format!("{}.{name}", process.name))));
        }
    }
    roles
}
