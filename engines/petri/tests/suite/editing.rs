//! A drawing is written over its file, and reads back.

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_petri::{Arc, ArcKind, Drawing, Net, Place, Transition};

use crate::random_nets::nets;
use crate::support::{reported, seeded};

fn read(text: &str) -> Drawing {
    Drawing::of(Net::read(text).unwrap().0, text)
}

/// The order of a transition's arcs means nothing.
fn sorted(drawing: &Drawing) -> Drawing {
    let mut drawing = drawing.clone();
    for (transition, bends) in drawing.net.transitions.iter_mut().zip(&mut drawing.bends) {
        let mut arcs = Vec::from_iter(transition.arcs.drain(..).zip(bends.drain(..)));
        arcs.sort_by_key(|(arc, _)| (arc.place, arc.kind as u8));
        (transition.arcs, *bends) = arcs.into_iter().unzip();
    }
    drawing
}

/// One of the things that an editor does, chosen by numbers.
fn stroke(drawing: &mut Drawing, id: String, (what, a, b): (u8, usize, usize)) {
    let (places, transitions) = (drawing.net.places.len(), drawing.net.transitions.len());
    let (at, name) = ((a as f64 * 0.5, -(b as f64)).into(), format!("<{id}> & '"));
    match what {
        0 => drawing.net.places.push(Place {
            id,
            name,
            tokens: a as u32,
            capacity: None,
            at: Some(at),
        }),
        1 => drawing.add_transition(Transition {
            id,
            name,
            priority: 1,
            arcs: Vec::new(),
            at: Some(at),
        }),
        _ if places * transitions == 0 => {}
        2 => drawing.remove_place(a % places),
        3 => drawing.remove_transition(a % transitions),
        4 => {
            let place = &mut drawing.net.places[a % places];
            (place.name, place.tokens, place.capacity, place.at) =
                (name, b as u32, (a > 9).then_some(7), Some(at));
        }
        5 => {
            let kind =
                [ArcKind::Take, ArcKind::Give, ArcKind::Test, ArcKind::Inhibitor, ArcKind::Reset]
                    [b % 5];
            drawing.add_arc(
                a % transitions,
                Arc { place: b % places, kind, weight: 2 },
                vec![at; a % 3],
            );
        }
        _ if drawing.bends[a % transitions].is_empty() => {}
        6 => drawing.remove_arc(a % transitions, 0),
        _ => {
            drawing.net.transitions[a % transitions].arcs[0].weight = 1 + b as u32;
            drawing.bends[a % transitions][0] = vec![at; b % 3];
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn write_then_read_keeps_a_drawing(net in nets(), strokes in vec((0..8u8, 0..20usize, 0..20usize), 1..12)) {
        let mut text = net.to_pnml().replace("</page>", "<!-- mine --><frob k='1'/></page>");
        for (number, numbers) in strokes.into_iter().enumerate() {
            let (old, mut new) = (read(&text), read(&text));
            stroke(&mut new, format!("n{number}"), numbers);
            text = new.written_over(&old, &text).unwrap();
            prop_assert_eq!(sorted(&read(&text)), sorted(&new));
            prop_assert_eq!(sorted(&read(&new.rewritten(&text))), sorted(&new));
        }
        prop_assert!(text.contains("<!-- mine --><frob k='1'/>"));
    }
}

#[test]
fn a_label_is_changed_in_the_form_that_its_tool_wrote() {
    for file in ["pipe-timed-priority.xml", "tapaal-invariant.tapn", "final-marking-after-net.pnml"]
    {
        let text = reported(file);
        let (old, mut new) = (read(&text), read(&text));
        new.net.places[0].tokens = 987;
        let edited = new.written_over(&old, &text).unwrap();
        assert_eq!(edited.replace("987", &old.net.places[0].tokens.to_string()), text);
    }
}

#[test]
fn what_cannot_be_changed_in_place_is_kept_inside_the_new_file() {
    let text = "# mine\ntr t p -> q\npl p (1)";
    let (old, mut new) = (read(text), read(text));
    new.remove_place(1);
    assert_eq!(new.written_over(&old, text), None);
    let rewritten = new.rewritten(text);
    assert!(rewritten.contains("# mine\ntr t p -&gt; q"));
    assert_eq!(Net::read(&rewritten).unwrap(), (new.net, Vec::new()));
}

#[test]
fn an_export_has_the_corners() {
    let mut drawing = read("tr t p -> q");
    drawing.bends[0][1].push((3.0, 4.5).into());
    assert_eq!(read(&drawing.export_pnml().0).bends, drawing.bends);
}
