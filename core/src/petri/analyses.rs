//! What a course on nets asks for: invariants, bounds and the incidence matrix.

use std::rc::Rc;

use trackside_checker::Result;
use trackside_petri::{Bound, Engine, Invariant, Net};

use crate::playback::{Action, Answer, Button, Job, Question, Widget};
use crate::words::{grouped, shortened};

/// The page lists no more invariants than this, and has no bigger matrix.
const LISTED: usize = 200;
const MOST_ENTRIES: usize = 40_000;

/// The answer, if it is one of these questions.
pub(crate) fn answer(net: &Rc<Net>, question: &str, job: &mut Job) -> Result<Option<Answer>> {
    Ok(Some(match question {
        Question::INVARIANTS => Answer::Panel(invariants(net)?),
        Question::WEIGHTS => {
            let by_id = |all: Vec<Invariant>, id: &dyn Fn(usize) -> String| {
                all.iter().map(|one| one.iter().map(|it| (id(it.0), it.1)).collect()).collect()
            };
            Answer::Weights([
                by_id(net.place_invariants()?, &|it| net.places[it].id.clone()),
                by_id(net.transition_invariants()?, &|it| net.transitions[it].id.clone()),
            ])
        }
        Question::BOUNDS => Answer::Panel(bounds(net, job)),
        Question::MATRIX => Answer::Panel(matrix(net)),
        _ => return Ok(None),
    }))
}

fn sum<'a>(invariant: &Invariant, name: impl Fn(usize) -> &'a str) -> String {
    let term = |&(node, weight): &(usize, i64)| {
        if weight == 1 { name(node).to_owned() } else { format!("{weight}·{}", name(node)) }
    };
    Vec::from_iter(invariant.iter().map(term)).join(" + ")
}

fn invariants(net: &Net) -> Result<Vec<Widget>> {
    let (of_places, of_transitions) = (net.place_invariants()?, net.transition_invariants()?);
    let equation = |it: &Invariant| {
        let tokens: i128 =
            it.iter().map(|it| i128::from(it.1) * i128::from(net.places[it.0].tokens)).sum();
        format!("{} = {tokens}", sum(it, |place| &net.places[place].name))
    };
    let firings = |it: &Invariant| sum(it, |transition| &net.transitions[transition].name);
    let section = |heading: &str,
                   about: &str,
                   all: &[Invariant],
                   first: usize,
                   text: &dyn Fn(&Invariant) -> String| {
        let button = |it: &Invariant| {
            Button::new(text(it), Action::PickOut(it.iter().map(|it| first + it.0).collect()))
        };
        let note = match all.len() {
            0 => "There are none.".to_owned(),
            1..=LISTED => about.to_owned(),
            count => format!(
                "{about} These are {LISTED} of {}, and --json has them all.",
                grouped(count as u64)
            ),
        };
        [
            Widget::Heading(heading.to_owned()),
            Widget::Note(note),
            Widget::Buttons(all.iter().take(LISTED).map(button).collect()),
        ]
    };
    let places = section(
        "Place invariants",
        "Each is true of every marking that can be reached.",
        &of_places,
        0,
        &equation,
    );
    let about = "These firings together leave a marking as it was.";
    Ok([
        places,
        section("Transition invariants", about, &of_transitions, net.places.len(), &firings),
    ]
    .concat())
}

fn bounds(net: &Rc<Net>, job: &mut Job) -> Vec<Widget> {
    let row = |(place, bound): (&trackside_petri::Place, Bound)| {
        let bound = match bound {
            Bound::Exactly(most) => grouped(most),
            Bound::AtLeast(most) => format!("{} or more", grouped(most)),
            _ => "unbounded".to_owned(),
        };
        (place.name.clone(), bound, false)
    };
    let bounds = Engine::roomy(net.clone()).bounds(job.options, job.watcher);
    vec![Widget::Values(
        "The most tokens in each place".into(),
        net.places.iter().zip(bounds).map(row).collect(),
    )]
}

/// A row for each place and a column for each transition.
pub(crate) fn matrix(net: &Net) -> Vec<Widget> {
    if net.places.len() * net.transitions.len() > MOST_ENTRIES {
        return vec![Widget::Note("The incidence matrix is too big to show.".into())];
    }
    let names = std::iter::once("").chain(net.places.iter().map(|it| &*it.name));
    let mut rows: Vec<Vec<String>> = names.map(|name| vec![shortened(name, 30)]).collect();
    for (index, transition) in net.transitions.iter().enumerate() {
        rows.iter_mut().for_each(|row| row.push("0".into()));
        rows[0][index + 1] = shortened(&transition.name, 30);
        for effect in net.effects(index) {
            rows[effect.place + 1][index + 1] = match effect.change {
                tokens if effect.resets => format!("={tokens}"),
                0 => "0".to_owned(),
                tokens => format!("{tokens:+}"),
            };
        }
    }
    vec![Widget::Table("The incidence matrix: what each firing adds to each place".into(), rows)]
}
