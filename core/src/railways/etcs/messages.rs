//! What a train and the RBC, or a train and the files, say to each other in one step.

use super::rules::{Act, Mission};
use super::{Authority, Etcs, Place};
use crate::playback::Moment;

/// One message between a train and whoever grants its segments.
pub(super) struct Telegram {
    pub text: String,
    /// The place that it is about.
    pub place: Place,
    /// Whether it goes to the train.
    pub is_answer: bool,
}

/// What REGISTRO tells a train before its first request, if that is still to come.
pub(super) fn briefing(
    now: &Moment<Etcs>,
    Mission { train, route, .. }: &Mission,
) -> Option<String> {
    (!now.memo.has_route(*train)).then(|| format!("route to {}", route.place(route.hops())))
}

impl Etcs {
    pub(super) fn authority_name(&self) -> &'static str {
        if self.has_rbc() { "RBC" } else { "MA files" }
    }

    /// The messages of a train's act, in order.
    pub(super) fn exchange(&self, mission: &Mission, act: Act) -> Vec<Telegram> {
        let (here, next) = (mission.here(), mission.next().unwrap_or(mission.here()));
        let say = |words: &str, place| Telegram {
            text: format!("{words} {place}"),
            place,
            is_answer: false,
        };
        let hear = |word: &str| Telegram { text: word.to_owned(), place: next, is_answer: true };

        let mut exchange = match (self.authority, act) {
            (Authority::Rbc { .. }, Act::Wait) => vec![say("request", next), hear("refuse")],
            (Authority::Rbc { .. }, _) => vec![say("request", next), hear("grant")],
            (Authority::Files { .. }, Act::Wait) => vec![say("read", next), hear("1")],
            (Authority::Files { .. }, Act::Read) => vec![say("read", next), hear("0")],
            (Authority::Files { .. }, Act::Move) if !next.is_segment() => Vec::new(),
            (Authority::Files { lock: true }, Act::Move) => {
                vec![say("test and set", next), hear("0")]
            }
            (Authority::Files { lock: false }, Act::Move) => vec![say("write 1 to", next)],
        };
        if act == Act::Move && here.is_segment() {
            exchange.push(say(if self.has_rbc() { "release" } else { "write 0 to" }, here));
        }
        exchange
    }
}
