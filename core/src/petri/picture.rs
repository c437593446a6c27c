//! A net as a diagram. Its places are the first nodes, and its arcs are the edges, in order.

use trackside_petri::{Arc, ArcKind, Drawing, Engine, Marking};

use crate::diagram::{Caption, Diagram, Edge, Figure, Glow, Head, Look, Node};
use crate::scene::{Ink, Label, Point};
use crate::words::{counted, listed, shortened};

/// The net with its first marking. Each node is at its own position, or else at the origin.
pub(crate) fn diagram(drawing: &Drawing, is_narrow: bool) -> Diagram {
    let (net, name_width) = (&drawing.net, if is_narrow { 76.0 } else { 150.0 });
    let node = |kind: &str, name: &str, at: Option<Point>, figure, ink, more: Option<String>| {
        let lines = Label::remark(shortened(name, 36), Point::ZERO).sized(15.0).wrapped(name_width);
        let lines = lines.into_iter().map(|line| Caption::new(line.text, ink, None));
        let captions =
            lines.chain(more.map(|more| Caption::new(more, Ink::Caution, None))).collect();
        Node::new(at.unwrap_or_default(), figure, Look::new(format!("{kind} {name}"), captions))
    };
    let places = net.places.iter().map(|it| {
        node(
            "Place",
            &it.name,
            it.at,
            Figure::Place(it.tokens),
            Ink::Text,
            it.capacity.map(|most| format!("≤ {most}")),
        )
    });
    let is_ranked = net.transitions.windows(2).any(|pair| pair[0].priority != pair[1].priority);
    let transitions = net.transitions.iter().map(|it| {
        let priority = is_ranked.then(|| format!("priority {}", it.priority));
        node("Transition", &it.name, it.at, Figure::Transition, Ink::Muted, priority)
    });
    let mut diagram = Diagram::new(places.chain(transitions).collect(), Vec::new());
    for (index, transition) in net.transitions.iter().enumerate() {
        for (&Arc { place, kind, weight }, bends) in
            transition.arcs.iter().zip(&drawing.bends[index])
        {
            let (mut ends, mut names) =
                ([place, net.places.len() + index], [&net.places[place].name, &transition.name]);
            if kind == ArcKind::Give {
                ends.reverse();
                names.reverse();
            }
            let head = match kind {
                ArcKind::Take | ArcKind::Give => Head::Arrow,
                ArcKind::Test => Head::Dashed,
                ArcKind::Inhibitor => Head::Circle,
                ArcKind::Reset => Head::DoubleArrow,
            };
            let weight = (weight > 1).then(|| Caption::new(weight.to_string(), Ink::Text, None));
            let look =
                Look::new(format!("Arc from {} to {}", names[0], names[1]), Vec::from_iter(weight));
            diagram.edges.push(Edge::new(ends, bends.clone(), head, look));
        }
    }
    diagram
}

/// Puts a marking into a net's diagram, and lights what is enabled and what has just fired.
/// `step` names the step that a click on a transition means.
pub(crate) fn light(
    diagram: &mut Diagram,
    engine: &Engine,
    marking: &Marking,
    fired: Option<u32>,
    step: &dyn Fn(usize) -> String,
) {
    let (places, transitions) = diagram.nodes.split_at_mut(engine.net().places.len());
    places
        .iter_mut()
        .zip(engine.counts(marking))
        .for_each(|(node, tokens)| node.figure = Figure::Place(tokens));
    let enabled = engine.enabled(marking);
    for (index, node) in (0..).zip(transitions) {
        node.look.steps = vec![step(index as usize)];
        node.look.glow = match (enabled.binary_search(&index).is_ok(), fired == Some(index)) {
            _ if node.look.glow != Glow::Plain => node.look.glow,
            (true, true) => Glow::EnabledAgain,
            (true, false) => Glow::Enabled,
            (false, true) => Glow::Current,
            (false, false) => Glow::Plain,
        };
    }
    let fired = fired.map(|it| places.len() + it as usize);
    let arcs =
        diagram.edges.iter_mut().filter(|edge| fired.is_some_and(|it| edge.ends.contains(&it)));
    arcs.for_each(|edge| edge.look.glow = Glow::Current);
}

/// A marking, for those who cannot see it.
pub(crate) fn in_words(engine: &Engine, marking: &Marking) -> String {
    let marked = engine.counts(marking).zip(&engine.net().places).filter(|it| it.0 > 0);
    let marked: Vec<_> =
        marked.take(40).map(|(tokens, place)| format!("{tokens} in {}", place.name)).collect();
    let tokens = if marked.is_empty() { "none".to_owned() } else { listed(marked, "and") };
    format!("Tokens: {tokens}. {} enabled.", counted(engine.enabled(marking).len(), "transition"))
}
