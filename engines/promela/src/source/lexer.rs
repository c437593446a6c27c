//! Cuts a text into names, numbers, strings and signs. It refuses nothing but an endless comment,
//! because anything may stand in a part that `#if` leaves out.

use super::{Kind, Token};

const PAIRS: &str = ":: -> == != <= >= << >> && || ++ -- !! ?? .. ## /\\ \\/";

pub(crate) struct Lexer<'a> {
    text: &'a str,
    file: u16,
    at: usize,
    line: u32,
    /// The start of a comment that is never closed.
    pub open_comment: Option<Token>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, file: u16) -> Self {
        let at = if text.starts_with('\u{feff}') { 3 } else { 0 };
        Self { text, file, at, line: 1, open_comment: None }
    }

    fn token(&self, kind: Kind, length: usize) -> Token {
        let (start, end) = (self.at as u32, (self.at + length) as u32);
        let text = self.text[self.at..][..length].into();
        Token { text, kind, file: self.file, start, end, line: self.line, ..Token::default() }
    }

    /// Skips spaces and comments, and says whether a line ended among them.
    fn skip_space(&mut self) -> bool {
        let mut has_ended_line = false;
        loop {
            let rest = &self.text[self.at..];
            let length = match rest.as_bytes() {
                [b'\n', ..] | [b'\r', b'\n', ..] => {
                    has_ended_line = true;
                    1
                }
                [b' ' | b'\t' | b'\r' | 0 | 11 | 12 | 26, ..] => 1,
                [0xc2, 0xa0, ..] => 2,
                [b'\\', after @ ..] => {
                    let blanks = after.iter().take_while(|it| b" \t\r".contains(it)).count();
                    if after.get(blanks) != Some(&b'\n') {
                        return has_ended_line;
                    }
                    blanks + 2
                }
                [b'/', b'/', ..] => {
                    let mut ends = rest.match_indices('\n').map(|it| it.0);
                    let is_last =
                        |&end: &usize| !rest[..end].trim_end_matches('\r').ends_with('\\');
                    ends.find(is_last).unwrap_or(rest.len())
                }
                [b'/', b'*', ..] => rest[2..].find("*/").map(|end| end + 4).unwrap_or_else(|| {
                    self.open_comment = Some(self.token(Kind::Sign, 2));
                    rest.len()
                }),
                _ => return has_ended_line,
            };
            self.line += rest.bytes().take(length).filter(|&byte| byte == b'\n').count() as u32;
            self.at += length;
        }
    }
}

/// The length of a string or a character with its quotes, if it ends on its line.
fn quoted_length(text: &[u8], most: usize) -> Option<usize> {
    let mut at = 1;
    while at < most {
        match *text.get(at)? {
            b'\n' => break,
            b'\\' if text.get(at + 1) != Some(&b'\n') => at += 2,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let before = self.at;
        let starts_line = self.skip_space() || before == 0 || &self.text[..before] == "\u{feff}";
        let rest = &self.text[self.at..];
        let first = rest.chars().next()?;
        let word = rest.bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_').count();
        let (kind, length) = match first {
            '0'..='9' => (Kind::Number, word),
            _ if word > 0 => (Kind::Name, word),
            '"' => match quoted_length(rest.as_bytes(), usize::MAX) {
                Some(length) => (Kind::String, length),
                None => (Kind::Sign, rest.find('\n').unwrap_or(rest.len())),
            },
            '\'' => quoted_length(rest.as_bytes(), 4)
                .map_or((Kind::Sign, 1), |it| (Kind::Character, it)),
            _ if PAIRS.as_bytes().chunks(3).any(|it| rest.as_bytes().starts_with(&it[..2])) => {
                (Kind::Sign, 2)
            }
            _ => (Kind::Sign, first.len_utf8()),
        };
        let token =
            Token { starts_line, follows_space: self.at > before, ..self.token(kind, length) };
        self.at += length;
        Some(token)
    }
}
