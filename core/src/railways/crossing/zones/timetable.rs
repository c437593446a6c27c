//! Gives each act of a path through the zone graph a time, so that the path can be played.

use crate::railways::crossing::Crossing;
use crate::railways::crossing::rules::{Clock, Edge, Places, When};
use crate::railways::crossing::seconds::{State, Step};

/// One event comes at least `seconds` after another. Event 0 is the start.
struct Gap {
    event: usize,
    after: usize,
    seconds: i64,
}

/// The quickest run that takes these edges and then waits until it is in the state `end`.
pub(super) fn timed(crossing: &Crossing, edges: &[Edge], end: &State) -> Option<Vec<Step>> {
    let times = earliest(&gaps(crossing, edges, end), edges.len() + 2)?;
    let mut run = Vec::new();
    for (index, pair) in times.windows(2).enumerate() {
        run.extend((pair[1] > pair[0]).then(|| Step::Wait((pair[1] - pair[0]) as u32)));
        run.extend(edges.get(index).map(|edge| Step::Act(edge.act)));
    }
    Some(run)
}

/// A clock shows the time since the event that reset it, so each bound on one is a gap.
fn gaps(crossing: &Crossing, edges: &[Edge], end: &State) -> Vec<Gap> {
    let at_least = |event, after, seconds: u32| Gap { event, after, seconds: seconds.into() };
    let at_most = |after, event, seconds: u32| Gap { event, after, seconds: -i64::from(seconds) };
    let (mut gaps, mut at, mut reset_by) = (Vec::new(), Places::START, [0; Clock::MOST]);
    for event in 1..=edges.len() + 1 {
        gaps.push(at_least(event, event - 1, 0));
        gaps.extend(crossing.urgent(&at).map(|_| at_most(event, event - 1, 0)));
        for (clock, most) in crossing.deadlines(&at) {
            gaps.push(at_most(event, reset_by[clock.index()], most));
        }
        let Some(edge) = edges.get(event - 1) else { break };
        if let When::After(clock, least) = edge.when {
            gaps.push(at_least(event, reset_by[clock.index()], least));
        }
        edge.resets.into_iter().for_each(|clock| reset_by[clock.index()] = event);
        at = edge.to;
    }
    for (clock, _) in crossing.deadlines(&at) {
        let (last, reset, shows) = (edges.len() + 1, reset_by[clock.index()], end.shows(clock));
        gaps.extend([at_least(last, reset, shows), at_most(last, reset, shows)]);
    }
    gaps
}

/// Bellman–Ford: puts events off until every gap is kept, if that is possible.
fn earliest(gaps: &[Gap], events: usize) -> Option<Vec<i64>> {
    let mut times = vec![0; events];
    for _ in 0..=events {
        let before = times.clone();
        for gap in gaps {
            times[gap.event] = times[gap.event].max(times[gap.after] + gap.seconds);
        }
        if times == before {
            return Some(times);
        }
    }
    None
}
