//! Shapes of a net that give a true verdict which its author does not expect.

use trackside_petri::{ArcKind, Net};

use crate::words::{quoted, shortened};

pub(super) fn hints(net: &Net) -> Vec<String> {
    let mut hints = Vec::new();
    let needs_tokens = |transition| net.effects(transition).iter().any(|effect| effect.least > 0);
    if !net.transitions.is_empty()
        && net.places.iter().all(|place| place.tokens == 0)
        && (0..net.transitions.len()).all(needs_tokens)
    {
        hints.push("No place has a token, so nothing can fire. Give the net its marking.".into());
    }
    if let Some(sink) = workflow_sink(net).filter(|_| net.finals.iter().all(Vec::is_empty)) {
        hints.push(format!(
            "This looks like a workflow net, and a run that stops with a token in {} counts as a \
             deadlock. If that is the proper end, declare it final: in the setting “final” \
             (Final markings), write {}",
            quoted(&net.places[sink].name),
            shortened(&net.write_marking(&[(sink, 1)]), 200)
        ));
    }
    hints
}

/// The only place that tokens never leave, if they all start in the only one that they never enter.
fn workflow_sink(net: &Net) -> Option<usize> {
    let mut ways = vec![(false, false); net.places.len()];
    for arc in net.transitions.iter().flat_map(|transition| &transition.arcs) {
        let (is_entered, is_left) = &mut ways[arc.place];
        *is_entered |= arc.kind == ArcKind::Give;
        *is_left |= arc.kind == ArcKind::Take;
    }
    let only = |wanted| {
        let mut places = (0..ways.len()).filter(|&place| ways[place] == wanted);
        places.next().filter(|_| places.next().is_none())
    };
    let source = only((false, true))?;
    let mut places = net.places.iter().enumerate();
    only((true, false)).filter(|_| places.all(|(at, place)| at == source || place.tokens == 0))
}
