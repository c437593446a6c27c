//! Bytes as text, in the encodings that editors and spreadsheets save.
//!
//! `encoding_rs` would bring the tables of every encoding into the page for these three.

use crate::problem::{Problem, Result, line_at, refuse};
use crate::words::with_plain_line_ends;

/// The biggest file that is opened.
pub const MAX_FILE_BYTES: usize = 20_000_000;

/// What Windows has at 0x80 to 0x9f, where Latin-1 has control characters.
const WINDOWS_1252: [char; 32] = [
    '€', '?', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '?', 'Ž', '?', '?', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '?', 'ž', 'Ÿ',
];

/// Refuses a file of this many bytes if it is too big, so that it need not be read.
pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        refuse!("The file is bigger than the limit of 20 MB.");
    }
    Ok(())
}

/// The text of a file in UTF-8, UTF-16 or Latin-1, with `\n` at the end of each line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len() as u64)?;
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8_or_latin1(bytes),
    };
    // Ctrl-Z is how DOS ends a text.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = with_plain_line_ends(text);
    match text.find('\0') {
        Some(at) => Err(Problem::new("This is not a text file. Save it as plain text.")
            .on_line(line_at(&text, at))),
        None => Ok(text),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => refuse!("This starts like UTF-16 text, but is cut short or damaged. Save it again."),
    }
}

/// Latin-1 is next to never valid UTF-8, so this also reads a file that mixes the two.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let latin1 = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(latin1));
    }
    text
}
