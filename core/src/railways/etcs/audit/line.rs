//! What one line of a log says, by its keys in English or Italian.

use super::stamp::Stamp;
use super::words::{Word, words};
use crate::railways::etcs::Place;

const HERE: &str = "attual actual curr corrent posizion position";
const NEXT: &str = "next prossim successiv seguent richiest requested";
const ANSWER: &str = "auto auth esito permess permission rispost answer";

#[derive(Clone, Copy, PartialEq)]
enum Key {
    None,
    Here,
    Next,
    Train,
    Answer,
}

/// A line, as far as it can be read on its own. Its places need not be on the track.
#[derive(Default)]
pub(super) struct Line {
    pub stamp: Option<Stamp>,
    pub train: Option<u32>,
    pub here: Option<Place>,
    pub next: Option<Place>,
    pub answer: Option<bool>,
    /// The places that it names without saying what they are.
    pub others: Vec<Place>,
    /// Whether it has the look of an entry, readable or not.
    pub is_like_an_entry: bool,
    /// Whether it is cut short, says two things at once, or has a key with no value.
    is_damaged: bool,
}

impl Line {
    pub fn read(text: &str) -> Self {
        let text = without_colours(text).to_ascii_lowercase();
        let words = words(&text);
        let mut line = Self { stamp: Stamp::find(&words), ..Self::default() };
        let (mut key, mut is_denied, mut last_place) = (Key::None, false, None);
        let (mut has_here, mut has_next, mut is_table) = (false, false, false);
        for (at, pair) in words.windows(2).enumerate() {
            let (word, after) = (pair[0], pair[1]);
            if let Some(place) = place(word, after, key) {
                is_table |= last_place.replace(at).is_some_and(|last| last + 2 == at);
                line.put(std::mem::replace(&mut key, Key::None), place);
            } else if word.text == "t" && after.gap.is_empty() && (at == 0 || !word.gap.is_empty())
            {
                (line.train, key) = (line.train.or(after.number()), Key::None);
            } else if key == Key::Train && word.number().is_some() {
                (line.train, key) = (line.train.or(word.number()), Key::None);
            } else if let Some(answer) = answer(word, after, key) {
                (line.answer, key) = (Some(answer && !is_denied), Key::None);
            } else if word.starts_as(HERE) || word.starts_as(NEXT) {
                key = if word.starts_as(HERE) { Key::Here } else { Key::Next };
                *(if key == Key::Here { &mut has_here } else { &mut has_next }) = true;
                line.is_like_an_entry |= after.gap.starts_with([':', '=']) || text.contains('[');
            } else if word.is_in("treno train") && line.train.is_none() {
                key = Key::Train;
            } else if word.starts_as(ANSWER) && key != Key::Train {
                key = Key::Answer;
            }
            is_denied |= word.is_in("non not");
        }
        line.place_others(is_table || text.contains("--") || text.matches('[').count() > 1);

        let is_cut = line.stamp.is_none() && text.rfind('[') > text.rfind(']');
        let is_at_station = line.here.is_some_and(|here| !here.is_segment());
        line.is_like_an_entry |= is_cut || (text.contains('[') && !line.others.is_empty());
        line.is_like_an_entry |= line.here.and(line.next).is_some();
        line.is_damaged |= is_cut
            || (has_here && line.here.is_none())
            || (has_next && line.next.is_none() && !is_at_station)
            || line.others.iter().any(|place| place.is_segment());
        // Some programs mark the end of a route with the station again, or with a place 0.
        let is_end = |next| Some(next) == line.here || matches!(next, Place::Segment(0));
        line.next = line.next.filter(|&next| !(is_at_station && is_end(next)));
        line
    }

    /// Whether it says where a train is or what it asks for, and nothing against that.
    pub fn is_entry(&self) -> bool {
        !self.is_damaged && self.here.or(self.next).is_some()
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.here.into_iter().chain(self.next).chain(self.others.iter().copied())
    }

    fn put(&mut self, key: Key, place: Place) {
        let slot = match key {
            Key::Here => &mut self.here,
            Key::Next => &mut self.next,
            _ => return self.others.push(place),
        };
        self.is_damaged |= slot.replace(place).is_some_and(|earlier| earlier != place);
    }

    /// Takes places without a key by their order, as in “S1 -> MA1”.
    fn place_others(&mut self, is_like_a_table: bool) {
        match (self.here, self.next, &self.others[..]) {
            (None, None, &[here, next]) if is_like_a_table => {
                (self.here, self.next) = (Some(here), Some(next));
            }
            (None, None, &[here @ Place::Station(_)]) if is_like_a_table => self.here = Some(here),
            (None, Some(_), &[here]) => self.here = Some(here),
            (Some(_), None, &[next]) => self.next = Some(next),
            _ => return,
        }
        self.others.clear();
    }
}

/// The text without a terminal's colour codes, whose last letter would cling to the next word.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let first = parts.next();
    let plain = parts.map(|part| {
        let rest = part.trim_start_matches(|it: char| it.is_ascii_digit() || it == ';');
        rest.strip_prefix('m').unwrap_or(part)
    });
    first.into_iter().chain(plain).collect()
}

fn place(word: Word, after: Word, key: Key) -> Option<Place> {
    let is_expected = word.text == "ma" || matches!(key, Key::Here | Key::Next);
    let is_joined = after.gap.is_empty() || (is_expected && [" ", "_"].contains(&after.gap));
    let number = u8::try_from(after.number().filter(|_| is_joined)?).ok()?;
    match word.text {
        "ma" => Some(Place::Segment(number)),
        "s" | "stazione" | "station" => Some(Place::Station(number)),
        _ => None,
    }
}

fn answer(word: Word, after: Word, key: Key) -> Option<bool> {
    // The ì of “Sì” is in the gap.
    let is_asked = key == Key::Answer && !word.gap.contains([']', ',']);
    let stands_alone = word.is_in("autorizzato authorized") && after.gap.starts_with([']', ',']);
    let is_yes = stands_alone
        || word.starts_as("concess accordat granted")
        || (is_asked && word.is_in("si s yes y true ok 1"));
    let is_no =
        word.starts_as("negat rifiutat denied refused") || (is_asked && word.is_in("no n false 0"));
    (is_yes || is_no).then_some(is_yes)
}
