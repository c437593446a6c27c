//! Bytes as text, in the encodings that editors and spreadsheets save.

use std::cell::OnceCell;

use encoding_rs::Encoding;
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
    decode_with(bytes, &by_tables)
}

/// The [`Decoder`] that brings its own tables.
pub(super) fn by_tables(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = Encoding::for_label(label.as_bytes())?;
    Some(encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into_owned())
}

/// As [`decode_with`], for what a C program wrote, which often has the zeros of its buffers in it.
/// Without its zeros, UTF-16 that has no byte order mark is Latin-1.
pub(super) fn decode_output(bytes: &[u8], decoder: Decoder) -> Result<String> {
    check_size(bytes.len() as u64)?;
    let is_marked = matches!(bytes, [0xff, 0xfe, _, 0, ..] | [0xfe, 0xff, 0, ..]);
    let marked = is_marked.then(|| decode_with(bytes, decoder).ok()).flatten();
    Ok(marked.unwrap_or_else(|| {
        let bytes: Vec<u8> = bytes.iter().copied().filter(|&byte| byte != 0).collect();
        with_plain_line_ends(utf8_or_latin1(&bytes, decoder).trim_start_matches('\u{feff}'))
    }))
}

/// Gives the text of some bytes, if they are valid in the encoding that has this label in the
/// WHATWG's standard.
pub type Decoder<'a> = &'a dyn Fn(&str, &[u8]) -> Option<String>;

/// As [`decode`], with another decoder. A browser has one, and need not download the tables.
pub fn decode_with(bytes: &[u8], decoder: Decoder) -> Result<String> {
    let damaged = || {
        Diagnostic::new("This starts like UTF-16 text, but is cut short or damaged.")
            .with_hint("Save it again.")
    };
    check_size(bytes.len() as u64)?;
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => decoder("utf-16le", bytes).ok_or_else(damaged)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => decoder("utf-16be", bytes).ok_or_else(damaged)?,
        _ => as_declared(bytes, decoder).unwrap_or_else(|| utf8_or_latin1(bytes, decoder)),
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

/// The text in the encoding that an XML declaration names. Editors often save UTF-8 whatever that
/// says, so it counts only for bytes that are not UTF-8.
fn as_declared(bytes: &[u8], decoder: Decoder) -> Option<String> {
    let start = bytes.utf8_chunks().next()?.valid();
    let declaration = start.strip_prefix("<?xml")?.split_once("?>")?.0;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // Latin-1 may be mixed with UTF-8, and these bytes cannot be UTF-16.
    let is_other = decoder(label, b"\x80\xe9\xf0").is_none_or(|sample| sample != "€éð")
        && decoder(label, b"<?").is_some_and(|sample| sample == "<?");
    (is_other && start.len() < bytes.len()).then(|| decoder(label, bytes))?
}

/// Latin-1 is next to never valid UTF-8, so this also reads a file that mixes the two.
fn utf8_or_latin1(bytes: &[u8], decoder: Decoder) -> String {
    let mut text = String::with_capacity(bytes.len());
    let upper_half = OnceCell::<Vec<char>>::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| {
            let all = || {
                decoder("windows-1252", &Vec::from_iter(128..=255))
                    .unwrap_or_default()
                    .chars()
                    .collect()
            };
            upper_half.get_or_init(all).get(usize::from(byte & 127)).copied().unwrap_or(byte.into())
        }));
    }
    text
}
