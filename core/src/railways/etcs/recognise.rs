//! Tells a log from a table of routes. Both are full of the names of segments.

use trackside_checker::{Result, refuse};

use super::row::{Row, is_like_a_place, words};

/// How the keys of a log's line start, in English and Italian.
const KEYS: [&str; 10] = [
    "actual",
    "current",
    "next",
    "request",
    "authori",
    "attual",
    "corrent",
    "prossim",
    "successiv",
    "richie",
];
/// An entry names where a train is and where it goes, and some repeat the first.
const MOST_PLACES: usize = 3;
const LINES_READ: usize = 200;

/// Refuses a file that is the log of a train, of the RBC or of another process.
pub(super) fn refuse_log(name: &str, text: &str) -> Result<()> {
    if is_log(name, text) {
        refuse!(
            "This is a log of a run, and not a route.";
            "Open either the logs, as T1.log and so on, or the routes."
        );
    }
    Ok(())
}

pub(super) fn is_log(name: &str, text: &str) -> bool {
    let (mut routes, mut entries, mut timed) = (0, 0, 0);
    for line in text.lines().filter(|line| !line.trim().is_empty()).take(LINES_READ) {
        let words = words(line);
        let places = words.iter().filter(|word| is_like_a_place(word)).count();
        let is_route = |row| matches!(row, Row::Train(entry) if entry.route().is_ok());
        let is_key = |word: &String| KEYS.iter().any(|key| word.to_lowercase().starts_with(key));
        if places > MOST_PLACES || (places > 0 && is_route(Row::of(line))) {
            routes += 1;
        } else if places > 0 && (has_time(line) || words.iter().any(is_key)) {
            entries += usize::from(!matches!(Row::of(line), Row::Ornament));
        } else {
            timed += usize::from(has_time(line));
        }
    }
    let is_named_so = name.to_lowercase().ends_with(".log") && !text.trim().is_empty();
    entries > routes || (routes == 0 && (is_named_so || timed > 1))
}

/// Whether a line has a time of day such as 9:05:00.
fn has_time(line: &str) -> bool {
    let digit = u8::is_ascii_digit;
    line.as_bytes().windows(7).any(|part| {
        matches!(part, [a, b':', b, c, b':', d, e] if [a, b, c, d, e].into_iter().all(digit))
    })
}
