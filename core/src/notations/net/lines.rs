//! Finds the line that declares each transition, for an editor to light. It goes by the usual
//! look of such a line, so a transition that is written in another way has none.

use rustc_hash::FxHashMap;
use trackside_petri::Net;

/// For each transition, its line from 1.
pub(super) fn of_transitions(net: &Net, text: &str) -> Vec<Option<usize>> {
    let mut lines = FxHashMap::default();
    for (number, line) in (1..).zip(text.lines()) {
        for id in declared(line) {
            lines.entry(id).or_insert(number);
        }
    }
    net.transitions.iter().map(|transition| lines.get(&*transition.id).copied()).collect()
}

fn declared(line: &str) -> Vec<&str> {
    let mut words = line.split_whitespace();
    match (words.next(), words.next()) {
        // Tina and LoLA.
        (Some("tr" | "TRANSITION"), Some(name)) => vec![name.trim_matches(['{', '}', ':'])],
        // APT's flows.
        (Some(name), _) if name.ends_with(':') => vec![name.trim_end_matches(':')],
        _ => {
            let tags = line.split("<transition").skip(1);
            tags.filter_map(|tag| tag.split_once(" id=")?.1.split(['"', '\'']).nth(1)).collect()
        }
    }
}
