//! What `trackside lab` adds to a script: what the program's threads did, and how the run ended.

use std::fmt;

use trackside_checker::{Result, refuse};

/// A thread's deed on a semaphore or a lock, and how that stands afterwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Note {
    pub thread: String,
    pub deed: String,
    pub object: String,
    /// In the program's source.
    pub place: String,
    /// Names of threads, with a comma between them.
    pub holders: String,
    pub waiters: String,
    /// Such as "0 permits".
    pub remark: String,
}

/// What the program was doing at the end of a run that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ending {
    pub cause: Cause,
    pub account: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub(super) enum Cause {
    Crash,
    Stuck,
    Exception,
}

/// What follows this word, if the line starts with it.
fn after<'l>(word: &str, line: &'l str) -> Option<&'l str> {
    let (first, rest) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
    first.eq_ignore_ascii_case(word).then_some(rest)
}

impl Note {
    /// The note, if the line is meant as one.
    pub fn parse(line: &str) -> Option<Result<Self>> {
        let mut fields = after("Note", line)?.split('|').map(|field| field.trim().to_owned());
        Some(match [(); 8].map(|()| fields.next()) {
            [
                Some(thread),
                Some(deed),
                Some(object),
                Some(place),
                Some(holders),
                Some(waiters),
                Some(remark),
                None,
            ] => Ok(Self { thread, deed, object, place, holders, waiters, remark }),
            _ => Self::refusal(),
        })
    }

    fn refusal() -> Result<Self> {
        refuse!(
            "A note has seven parts.";
            "Write Note THREAD | DEED | SEMAPHORE | PLACE | HOLDERS | WAITERS | REMARK."
        )
    }
}

impl Ending {
    /// The ending, if the line is meant as one.
    pub fn parse(line: &str) -> Option<Result<Self>> {
        let (cause, account) = after("End", line)?.split_once('|').unwrap_or_default();
        Some(Self::new(cause.trim(), account.trim()))
    }

    fn new(cause: &str, account: &str) -> Result<Self> {
        match cause.parse() {
            Ok(cause) => Ok(Self { cause, account: account.to_owned() }),
            Err(_) => refuse!(
                "This is no ending.";
                "Write End, then crash, stuck or exception, then | and what happened."
            ),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { thread, deed, object, place, holders, waiters, remark } = self;
        let parts = [thread, deed, object, place, holders, waiters, remark];
        write!(f, "Note {}", parts.map(String::as_str).join(" | ").trim_end())
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "End {} | {}", <&str>::from(self.cause), self.account)
    }
}
