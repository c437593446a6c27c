//! One line of a route file, taken apart.

use trackside_checker::Result;

use super::track::{Route, number_after};

const DASHES: [char; 4] = ['-', '–', '—', '−'];
/// What may stand before a train's number at the start of its line.
const LABELS: [&str; 4] = ["T", "TRAIN", "TRENO", ""];
/// More words than this are neither a route nor worth reading.
const MAX_WORDS: usize = 32;

/// What one line of a file is.
pub(super) enum Row {
    Empty,
    /// A comment, or a rule under a header.
    Ornament,
    /// A title, a header or a caption.
    Prose,
    Train(Entry),
}

/// A train's line.
#[derive(Default)]
pub(super) struct Entry {
    /// The train's number, if the line gives it.
    pub label: Option<usize>,
    /// The names on its route. An absent train has none.
    pub names: Vec<String>,
    /// The words after the route.
    pub remark: Vec<String>,
    /// The train's name comes last, so the columns may be meant from right to left.
    pub is_named_last: bool,
}

impl Row {
    pub fn of(line: &str) -> Self {
        let (line, comment) = line.split_once('#').map_or((line, None), |(a, b)| (a, Some(b)));
        let mut words = words(line);
        let dashes = line.matches(DASHES).count();
        let Some(first) = words.first() else {
            let is_rule = dashes > 3 || line.contains('=') || (dashes > 2 && line.contains('|'));
            return match dashes {
                1.. if !is_rule => Self::Train(Entry::default()),
                0 if !is_rule && comment.is_none() => Self::Empty,
                _ => Self::Ornament,
            };
        };
        let places = words.iter().filter(|word| is_like_a_place(word)).count();
        // A title may begin with a year or a date.
        let is_dated = number_after("", first).is_some() && places == 0 && words.len() > 1;
        match LABELS.iter().find_map(|label| number_after(label, first)) {
            Some(_) if is_dated => Self::Prose,
            label @ Some(_) if places == 0 && line.contains("--") => {
                Self::Train(Entry { label, remark: words.split_off(1), ..Entry::default() })
            }
            label @ Some(_) => Self::Train(Entry::new(label, words.split_off(1))),
            None if is_like_a_place(first) || places > 1 => Self::Train(Entry::new(None, words)),
            None => Self::Prose,
        }
    }
}

impl Entry {
    /// What follows the last station is a remark, or the train's name in a column of its own.
    fn new(label: Option<usize>, mut names: Vec<String>) -> Self {
        let last = names.iter().rposition(|name| is_like_a_place(name));
        let end = last.filter(|&last| last > 0 && number_after("S", &names[last]).is_some());
        let remark = end.map(|end| names.split_off(end + 1)).unwrap_or_default();
        match (label, &remark[..]) {
            (None, [word]) if number_after("T", word).is_some() => Self {
                label: number_after("T", word),
                names,
                remark: Vec::new(),
                is_named_last: true,
            },
            _ => Self { label, names, remark, is_named_last: false },
        }
    }

    pub fn route(&self) -> Result<Option<Route>> {
        let names = self.names.iter().map(String::as_str);
        (!self.names.is_empty()).then(|| Route::via(names)).transpose()
    }
}

/// The words of a line, whatever stands between them. "MA 3" is one word.
pub(super) fn words(line: &str) -> Vec<String> {
    let takes_number = |word: &str| {
        LABELS.iter().chain(&["S", "MA"]).any(|prefix| prefix.eq_ignore_ascii_case(word))
    };
    let mut words: Vec<String> = Vec::new();
    let parts = line.split(|letter: char| !letter.is_alphanumeric());
    for part in parts.filter(|part| !part.is_empty()).take(MAX_WORDS) {
        match words.last_mut() {
            Some(last) if takes_number(last) && number_after("", part).is_some() => *last += part,
            _ => words.push(part.to_owned()),
        }
    }
    words
}

pub(super) fn is_like_a_place(word: &str) -> bool {
    number_after("S", word).or(number_after("MA", word)).is_some()
}
