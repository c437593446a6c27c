//! Finds a part of a setting's value in the scenario file that holds it.

use std::ops::Range;

use toml::de::{DeTable, DeValue};

/// A key as settings are named: in lower case, with `_` for `-`.
pub(super) fn plain_key(key: &str) -> String {
    key.trim().to_lowercase().replace('-', "_")
}

/// The bytes of a file that give some bytes of a setting's text, or else its whole value.
pub(crate) fn span_in_file(
    file: &str,
    setting: &str,
    part: Option<Range<usize>>,
) -> Option<Range<usize>> {
    let document = DeTable::parse(file).ok()?;
    let (_, value) =
        document.get_ref().iter().find(|(key, _)| plain_key(key.get_ref()) == setting)?;
    // A list of strings is a text with a line for each.
    let strings = match value.get_ref() {
        DeValue::Array(items) => &items[..],
        _ => std::slice::from_ref(value),
    };
    let within = |mut part: Range<usize>| {
        for string in strings {
            let length = string.get_ref().as_str()?.len();
            if part.start <= length {
                let at =
                    |offset| string.span().start + written_offset(&file[string.span()], offset);
                return Some(at(part.start)..at(part.end.min(length)));
            }
            part = part.start - length - 1..part.end - length - 1;
        }
        None
    };
    Some(part.and_then(within).unwrap_or(value.span()))
}

/// Where a byte of a string stands in the string as TOML writes it, with quotes and escapes.
fn written_offset(written: &str, offset: usize) -> usize {
    let is_long = written.starts_with("\"\"\"") || written.starts_with("'''");
    let mut rest = &written[if is_long { 3 } else { 1 }..];
    rest = rest.strip_prefix('\n').unwrap_or(rest);
    let mut read = 0;
    while let Some(letter) = rest.chars().next() {
        let escape = rest.strip_prefix('\\').filter(|_| written.starts_with('"'));
        let code = |digits: usize| {
            let code = rest.get(2..2 + digits).and_then(|hex| u32::from_str_radix(hex, 16).ok());
            (2 + digits, code.and_then(char::from_u32).map_or(1, char::len_utf8))
        };
        // The bytes in the file, and those that they stand for.
        let (long, short) = match escape {
            None => (letter.len_utf8(), letter.len_utf8()),
            Some(after) if after.starts_with(char::is_whitespace) => {
                (rest.len() - after.trim_start().len(), 0)
            }
            Some(after) if after.starts_with('x') => code(2),
            Some(after) if after.starts_with('u') => code(4),
            Some(after) if after.starts_with('U') => code(8),
            Some(_) => (2, 1),
        };
        read += short;
        if read > offset {
            break;
        }
        rest = rest.get(long..).unwrap_or_default();
    }
    written.len() - rest.len()
}
