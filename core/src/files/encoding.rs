//! Bytes as text, in the encodings that editors and spreadsheets save.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use trackside_checker::{Diagnostic, Result, line_at, refuse};

use crate::words::with_plain_line_ends;

/// The biggest file that is opened.
pub const MAX_FILE_BYTES: usize = 20_000_000;

/// Refuses a file of this many bytes if it is too big, so that it need not be read.
pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES as u64 {
        refuse!("The file is bigger than the limit of 20 MB.");
    }
    Ok(())
}

/// The text of a file in UTF-8, UTF-16, Latin-1 or what its XML declaration names,
/// with `\n` at the end of each line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len() as u64)?;
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, UTF_16LE)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, UTF_16BE)?,
        _ => as_declared(bytes).unwrap_or_else(|| utf8_or_latin1(bytes)),
    };
    // Ctrl-Z is how DOS ends a text.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = with_plain_line_ends(text);
    match text.find('\0') {
        Some(at) => Err(Diagnostic::new("This is not a text file.")
            .with_hint("Save it as plain text.")
            .on_line(line_at(&text, at))),
        None => Ok(text),
    }
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => refuse!(
            "This starts like UTF-16 text, but is cut short or damaged.";
            "Save it again."
        ),
    }
}

/// The text in the encoding that an XML declaration names. Editors often save UTF-8 whatever that
/// says, so it counts only for bytes that are not UTF-8.
fn as_declared(bytes: &[u8]) -> Option<String> {
    let start = bytes.utf8_chunks().next()?.valid();
    let declaration = start.strip_prefix("<?xml")?.split_once("?>")?.0;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let is_other =
        |encoding: &&'static Encoding| ![UTF_8, WINDOWS_1252].contains(&encoding.output_encoding());
    let encoding = Encoding::for_label(label.as_bytes())
        .filter(is_other)
        .filter(|_| start.len() < bytes.len())?;
    Some(encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into_owned())
}

/// Latin-1 is next to never valid UTF-8, so this also reads a file that mixes the two.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
