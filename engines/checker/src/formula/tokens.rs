//! Cuts a claim into names, numbers and operators, whatever their spelling.

use std::ops::Range;

use super::tree::{Compare, Op, Quantifier, Temporal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// With what follows it closely, as in `tunnel[1]`, `enabled(T)` or `P[0]@cs`.
    Name(String),
    Op(Op),
    Quantifier(Quantifier),
    /// A box or a diamond, which after A or E are UPPAAL's.
    Sign(Temporal),
    Open(char),
    Close(char),
    /// With what is wrong, and the remedy.
    Bad(&'static str, &'static str),
    End,
}

const fn ltl(temporal: Temporal) -> Token {
    Token::Op(Op::Temporal(None, temporal))
}

const fn compare(compare: Compare) -> Token {
    Token::Op(Op::Compare(compare))
}

/// A sign stands before any that starts it.
const SIGNS: &[(&str, Token)] = &[
    ("--> ~> ↝ ⤳ ⇝", Token::Op(Op::LeadsTo)),
    ("<-> <=> ↔ ⇔ ⟷ ⟺ ≡", Token::Op(Op::Iff)),
    ("-> ==> => → ⇒ ⟶ ⟹", Token::Op(Op::Implies)),
    ("[] □ ◻ ☐ ⬜ ▢", Token::Sign(Temporal::Always)),
    ("<> ◇ ◊ ⋄ ♢ ♦ ◆ ⬦", Token::Sign(Temporal::Eventually)),
    ("–> —>", Token::Bad("has a dash in it", "Write --> for “leads to”, or -> for “implies”.")),
    ("○ ◯ ◦", ltl(Temporal::Next)),
    ("&& /\\ ∧", Token::Op(Op::And)),
    ("|| \\/ ∨", Token::Op(Op::Or)),
    ("<< >>", Token::Bad("is no operator of claims", "Put the expression in round brackets.")),
    ("<= =< ≤ ⩽", compare(Compare::AtMost)),
    (">= ≥ ⩾", compare(Compare::AtLeast)),
    ("!= ≠", compare(Compare::Unequal)),
    ("== =", compare(Compare::Equal)),
    ("<", compare(Compare::Less)),
    (">", compare(Compare::Greater)),
    ("! ¬", Token::Op(Op::Not)),
    ("+", Token::Op(Op::Add)),
    ("- − –", Token::Op(Op::Negate)),
    ("* × ·", Token::Op(Op::Multiply)),
    ("/", Token::Op(Op::Divide)),
    ("%", Token::Op(Op::Remainder)),
    ("⊤", Token::Op(Op::Constant(1))),
    ("⊥", Token::Op(Op::Constant(0))),
    ("∀", Token::Quantifier(Quantifier::All)),
    ("∃", Token::Quantifier(Quantifier::Some)),
    ("&", Token::Bad("is no operator of claims", "Write && for “and”.")),
    ("|", Token::Bad("is no operator of claims", "Write || for “or”.")),
    ("~", Token::Bad("is no operator of claims", "Write ! for “not”.")),
];

/// Those in lower case may be written in any case.
pub(super) const WORDS: &[(&str, Token)] = &[
    ("not", Token::Op(Op::Not)),
    ("and", Token::Op(Op::And)),
    ("or", Token::Op(Op::Or)),
    ("implies imply", Token::Op(Op::Implies)),
    ("iff equivalent", Token::Op(Op::Iff)),
    ("leadsto", Token::Op(Op::LeadsTo)),
    ("always G", ltl(Temporal::Always)),
    ("eventually F", ltl(Temporal::Eventually)),
    ("next X", ltl(Temporal::Next)),
    ("until stronguntil U", ltl(Temporal::Until)),
    ("weakuntil W", ltl(Temporal::WeakUntil)),
    ("true", Token::Op(Op::Constant(1))),
    ("false", Token::Op(Op::Constant(0))),
    ("deadlock", Token::Op(Op::Deadlock)),
    ("A", Token::Quantifier(Quantifier::All)),
    ("E", Token::Quantifier(Quantifier::Some)),
];

fn keyword(word: &str) -> Option<Token> {
    WORDS.iter().find(|(words, _)| words.split(' ').any(|it| it == word)).map(|it| it.1.clone())
}

fn word_length(text: &str) -> usize {
    text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(text.len())
}

/// The tokens with their bytes, and last [`Token::End`]. `knows` says which names are facts.
pub(super) fn tokens(text: &str, knows: &dyn Fn(&str) -> bool) -> Vec<(Token, Range<usize>)> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    loop {
        let rest = text[at..].trim_start_matches(|it: char| it.is_whitespace() || it == '\u{fe0f}');
        at = text.len() - rest.len();
        if rest.trim_end() == ";" || rest.is_empty() {
            tokens.push((Token::End, at..at));
            return tokens;
        }
        let (token, length) = first(rest, knows);
        tokens.push((token, at..at + length));
        at += length;
    }
}

fn first(text: &str, knows: &dyn Fn(&str) -> bool) -> (Token, usize) {
    let letter = text.chars().next().unwrap_or_default();
    let word = &text[..word_length(text)];
    if letter.is_ascii_digit() {
        let bad = Token::Bad(
            "is no whole number below 2^63",
            "Put a name that starts with a digit in double quotes.",
        );
        return (word.parse().map_or(bad, |number| Token::Op(Op::Constant(number))), word.len());
    }
    if !word.is_empty() {
        return after_word(word, text, knows);
    }
    for (signs, token) in SIGNS {
        if let Some(sign) = signs.split(' ').find(|sign| text.starts_with(sign)) {
            return (token.clone(), sign.len());
        }
    }
    match letter {
        '[' if text[1..].trim_start().starts_with(']') => {
            (Token::Sign(Temporal::Always), text.len() - text[1..].trim_start().len() + 1)
        }
        '(' | '[' => (Token::Open(letter), 1),
        ')' | ']' => (Token::Close(letter), 1),
        '"' | '“' | '„' => match unquoted(text) {
            Some((name, length)) => (Token::Name(name), length),
            None => {
                (Token::Bad("is never closed", "End the name with a double quote."), text.len())
            }
        },
        _ => (
            Token::Bad("has no meaning in a claim", "Put a name with such signs in double quotes."),
            letter.len_utf8(),
        ),
    }
}

fn after_word(word: &str, text: &str, knows: &dyn Fn(&str) -> bool) -> (Token, usize) {
    let (name, length) = with_suffixes(word, text);
    // `A[1]` is a fact if the model has it, and `F.x` can be nothing else.
    let is_fact = knows(&name) && (length > word.len() || keyword(word).is_none());
    let is_prefixes =
        (2..=8).contains(&word.len()) && word.bytes().all(|letter| b"AEGFX".contains(&letter));
    let lower = word.to_lowercase();
    let after = text[word.len()..].trim_start();
    let found = match keyword(word).or_else(|| keyword(&lower)) {
        _ if is_fact => None,
        Some(token) => Some((token, word.len())),
        // `AG` and `GF` are read a letter at a time.
        None if is_prefixes => keyword(&word[..1]).map(|token| (token, 1)),
        None if lower == "leads" && after[..word_length(after)].eq_ignore_ascii_case("to") => {
            Some((Token::Op(Op::LeadsTo), text.len() - after.len() + 2))
        }
        None if ["V", "R", "release"].contains(&word) => Some((ltl(Temporal::Release), word.len())),
        None => None,
    };
    found.unwrap_or((Token::Name(name), length))
}

/// The name in quotes at the start of a text, and its bytes with the quotes.
fn unquoted(text: &str) -> Option<(String, usize)> {
    let (mut letters, mut name) = (text.char_indices(), String::new());
    let is_plain = letters.next()?.1 == '"';
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' if text[at + 1..].starts_with(['"', '\\']) => name.push(letters.next()?.1),
            '"' => return Some((name, at + 1)),
            '”' | '“' if !is_plain => return Some((name, at + letter.len_utf8())),
            _ => name.push(letter),
        }
    }
    None
}

/// A word with its indices, arguments and fields, and its bytes in the text.
fn with_suffixes(word: &str, text: &str) -> (String, usize) {
    let (mut name, mut at) = (word.to_owned(), word.len());
    loop {
        let rest = text[at..].trim_start();
        let start = text.len() - rest.len();
        let sign =
            ["??", "?", ".", "@", ":"].into_iter().find(|it| rest.starts_with(it)).unwrap_or("");
        let after = &rest[sign.len()..];
        let (suffix, length) = match bracketed(after) {
            Some(group) => group,
            None if !sign.is_empty() && start == at && word_length(after) > 0 => {
                (after[..word_length(after)].to_owned(), word_length(after))
            }
            None => return (name, at),
        };
        name.extend([sign, &suffix]);
        at = start + sign.len() + length;
    }
}

/// The group in brackets at the start of a text, with no spaces inside them and no quotes.
fn bracketed(text: &str) -> Option<(String, usize)> {
    let close = [("(", ')'), ("[", ']')].into_iter().find(|it| text.starts_with(it.0))?.1;
    let (mut inner, mut depth, mut at) = (String::new(), 0_usize, 1);
    loop {
        let letter = text[at..].chars().next()?;
        if letter == ' ' && inner.ends_with(',') {
            at += 1;
            continue;
        }
        if let Some((name, length)) =
            matches!(letter, '"' | '“').then(|| unquoted(&text[at..])).flatten()
        {
            (inner, at) = (inner + &name, at + length);
            continue;
        }
        at += letter.len_utf8();
        match letter {
            _ if letter == close && depth == 0 => break,
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        inner.push(letter);
    }
    (!inner.trim().is_empty()).then(|| (format!("{}{}{close}", &text[..1], inner.trim()), at))
}

/// The name of a fact as a claim must write it.
pub fn spelled(name: &str) -> String {
    let escaped = |name: &str| format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
    let is_read =
        |text: &str| first(text, &|it| it == name) == (Token::Name(name.to_owned()), text.len());
    if !name.is_empty() && is_read(name) { name.to_owned() } else { escaped(name) }
}
