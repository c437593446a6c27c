//! The time on a line. Dates are only ever compared, so it does not matter whether 06/07/22 is in
//! June or in July.

use std::fmt;

use super::words::Word;

const HOUR: i32 = 3600;
const HALF_DAY: i32 = 12 * HOUR;
const MONTHS: &str = "january february march april may june july august september october november \
    december gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre \
    dicembre";

#[derive(Clone, Copy)]
pub(super) struct Stamp {
    /// Seconds since midnight.
    clock: i32,
    /// A number that is the same for the same date, however that is written.
    day: Option<u32>,
}

impl Stamp {
    /// The time among some words in lower case.
    pub fn find(words: &[Word]) -> Option<Self> {
        let with = |separator| {
            let (at, clock) = (0..words.len())
                .rev()
                .find_map(|at| Some((at, clock(words.get(at..)?, separator)?)))?;
            let day = day(&words[..at]).or_else(|| day(&words[at + 3..]));
            // Alone, 12.04.18 may as well be a date.
            (separator == ":" || day.is_some()).then_some(Self { clock, day })
        };
        let since_1970 = || {
            let seconds =
                words.iter().filter(|it| it.text.len() == 10).find_map(|it| it.number())?;
            Some(Self { clock: (seconds % 86_400) as i32, day: Some(seconds / 86_400) })
        };
        [":", ".", "-"].into_iter().find_map(with).or_else(since_1970)
    }

    /// The seconds from another time to this one, unless they are half a day or more apart.
    pub fn since(self, other: Self) -> Option<i32> {
        let on_the_face = self.clock - other.clock;
        let seconds = (on_the_face + HALF_DAY / 2).rem_euclid(HALF_DAY) - HALF_DAY / 2;
        let passes_twelve = !(0..HALF_DAY).contains(&(other.clock % HALF_DAY + seconds));
        // A clock of twelve hours goes from 12:59 to 1:00, and need not say PM.
        let passes_one = self.clock.max(other.clock) / HOUR == 12;
        let is_same_day = self.day.zip(other.day).is_none_or(|(one, other)| one == other);
        let is_near = passes_twelve || (is_same_day && (on_the_face == seconds || passes_one));
        is_near.then_some(seconds)
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.clock / HOUR, self.clock / 60 % 60, self.clock % 60)
    }
}

/// The time of day with which some words start.
fn clock(words: &[Word], separator: &str) -> Option<i32> {
    let [hour, minute, second, rest @ ..] = words else { return None };
    let is_joined = minute.gap == separator && second.gap == separator;
    let (hour, minute, second) = (hour.small()?, minute.small()?, second.small()?);
    let hour = match rest.iter().find(|word| word.number().is_none()).map(|word| word.text) {
        Some("am") => hour % 12,
        Some("pm") => hour % 12 + 12,
        _ => hour,
    };
    (is_joined && hour < 24 && minute < 60 && second <= 60)
        .then_some(((hour * 60 + minute) * 60 + second) as i32)
}

/// The day and the month of the last date among some words, in either order.
fn day(words: &[Word]) -> Option<u32> {
    let named = |at: usize| {
        let name = Some(words[at].text).filter(|name| name.len() >= 3)?;
        let month = MONTHS.split(' ').position(|month| month.starts_with(name))? % 12 + 1;
        // The 5 of “MA5 May 31” is no day.
        let before = words[..at].last().filter(|it| at == 1 || !it.gap.is_empty());
        let day = before.and_then(|it| it.small()).or_else(|| words.get(at + 1)?.small())?;
        Some((day, month as u32))
    };
    let in_figures = |at: usize| {
        let [first, second, third] = *words[at..].first_chunk()?;
        let is_joined = second.gap == third.gap && ["/", "-", "."].contains(&second.gap);
        let day = if first.text.len() == 4 { third } else { first };
        third.number().filter(|_| is_joined).and(day.small()).zip(second.small())
    };
    let (one, other) =
        (0..words.len()).rev().find_map(|at| named(at).or_else(|| in_figures(at)))?;
    Some(one.min(other) * 100 + one.max(other))
}
