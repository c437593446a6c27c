//! A model's settings as data, so that one form and one parser serve them all.

use toml::Value;
use trackside_checker::{Diagnostic, Result};

use crate::words::{grouped, listed, quoted, with_plain_line_ends};

/// A longer text takes too long to read again after each change, so it is not offered for editing.
pub const EDITABLE_BYTES: usize = 1_000_000;

/// One setting of a model.
#[derive(Debug, PartialEq, Eq)]
pub struct Setting {
    /// Its key in files and commands.
    pub name: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// What it does, in a sentence.
    pub help: &'static str,
    /// The values that it may have.
    pub kind: Kind,
    /// Its value unless one is given, as a user would type it.
    pub default: &'static str,
}

/// The user's own claims. Every design has this setting beside those that it declares.
pub static CLAIMS: Setting = Setting {
    name: "claims",
    label: "Claims",
    help: "Your own properties, in LTL or CTL, one to a line.",
    kind: Kind::Lines,
    default: "",
};

/// The values that a setting may have.
#[derive(Debug, PartialEq, Eq)]
pub enum Kind {
    /// True or false.
    Flag,
    /// One of some words. Other spellings of a word follow it, each after a `|`.
    Choice(&'static [&'static str]),
    /// A whole number from the first bound to the second.
    Number(i64, i64),
    /// A list of whole numbers.
    Numbers {
        /// The least and the greatest length of the list.
        count: (usize, usize),
        /// The least and the greatest number.
        each: (i64, i64),
    },
    /// A list of lines, which the model reads.
    Lines,
    /// A document, which the model reads.
    Text,
}

impl Kind {
    /// The words of a [`Kind::Choice`], each in its first spelling.
    pub fn words(&self) -> Vec<&'static str> {
        let Self::Choice(words) = self else { return Vec::new() };
        words.iter().filter_map(|spellings| spellings.split('|').next()).collect()
    }

    fn valid_values(&self) -> String {
        let range = |(least, most): (i64, i64)| format!("from {least} to {}", grouped(most as u64));
        match *self {
            Self::Flag => "true or false".to_owned(),
            Self::Choice(_) => listed(self.words(), "or"),
            Self::Number(least, most) => format!("a whole number {}", range((least, most))),
            Self::Numbers { count: (least, most), each } if least == most => {
                format!("{least} whole numbers, each {}", range(each))
            }
            Self::Numbers { count: (least, most), each } => {
                format!("{least} to {most} whole numbers, each {}", range(each))
            }
            Self::Lines => "a list of strings".to_owned(),
            Self::Text => "a string".to_owned(),
        }
    }
}

impl Setting {
    /// Whether a key means this setting. Case, and `-` for `_`, make no difference.
    pub(super) fn is_called(&self, key: &str) -> bool {
        key.trim().replace('-', "_").eq_ignore_ascii_case(self.name)
    }

    /// The value in its one proper form, if it is valid. A string is read as typed text.
    pub(super) fn accept(&self, value: &Value) -> Result<Value> {
        self.proper(value).ok_or_else(|| {
            let given = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            Diagnostic::new(format!("{} is not valid.", quoted(&given)))
                .with_hint(format!("Give {}.", self.kind.valid_values()))
                .labelled("not a value of this setting")
                .in_setting(self.name)
        })
    }

    fn proper(&self, value: &Value) -> Option<Value> {
        let number = |value: &Value, (least, most): (i64, i64)| {
            let typed = || value.as_str()?.trim().parse().ok();
            value
                .as_integer()
                .or_else(typed)
                .filter(|n| (least..=most).contains(n))
                .map(Value::from)
        };
        match (&self.kind, value) {
            (Kind::Flag, Value::Boolean(_)) => Some(value.clone()),
            (Kind::Flag, Value::String(text)) => {
                text.trim().to_lowercase().parse().ok().map(Value::Boolean)
            }
            (Kind::Choice(words), Value::String(text)) => {
                let text = text.trim().replace('_', "-");
                let spells = |word: &&str| word.split('|').any(|s| s.eq_ignore_ascii_case(&text));
                words.iter().position(spells).map(|index| self.kind.words()[index].into())
            }
            (Kind::Number(least, most), _) => number(value, (*least, *most)),
            (Kind::Numbers { count, each }, Value::Array(items)) => {
                let numbers = items.iter().map(|item| number(item, *each));
                let numbers = numbers.collect::<Option<Vec<_>>>()?;
                (count.0..=count.1).contains(&numbers.len()).then_some(Value::Array(numbers))
            }
            (Kind::Numbers { .. }, Value::String(text)) => {
                let items = text.split([' ', ',', ';', '[', ']']).filter(|item| !item.is_empty());
                self.proper(&Value::Array(items.map(Value::from).collect()))
            }
            (Kind::Numbers { .. }, Value::Integer(_)) => self.proper(&vec![value.clone()].into()),
            (Kind::Lines, Value::Array(items)) => {
                // A claim that is broken over lines is still one claim.
                let line = |item: &Value| {
                    Some(if self == &CLAIMS {
                        item.as_str()?.replace(['\n', '\r'], " ")
                    } else {
                        item.as_str()?.to_owned()
                    })
                };
                items.iter().map(line).collect::<Option<Vec<_>>>().map(Value::from)
            }
            (Kind::Lines, Value::String(text)) => Some(text.lines().collect::<Vec<_>>().into()),
            (Kind::Text, Value::String(text)) => Some(with_plain_line_ends(text).into()),
            _ => None,
        }
    }
}

/// A valid value as a user would type it.
pub(super) fn typed(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            let between = if items.iter().any(Value::is_str) { "\n" } else { " " };
            items.iter().map(typed).collect::<Vec<_>>().join(between)
        }
        _ => value.to_string(),
    }
}
