//! The value of the condition in an `#if`.

use super::{Kind, MAX_NESTING, Token};
use crate::operator::Binary;

/// The macros have been written out, so a name that is left is 0.
pub(super) fn value(mut tokens: &[Token]) -> Option<i32> {
    conditional(&mut tokens, 0).filter(|_| tokens.is_empty())
}

fn take(tokens: &mut &[Token], sign: &str) -> bool {
    tokens.first().is_some_and(|it| it.is(sign)) && tokens.split_off_first().is_some()
}

fn conditional(tokens: &mut &[Token], depth: usize) -> Option<i32> {
    let condition = operation(tokens, 0, depth)?;
    if !take(tokens, "?") {
        return Some(condition);
    }
    let then = conditional(tokens, depth + 1).filter(|_| take(tokens, ":"))?;
    let otherwise = conditional(tokens, depth + 1)?;
    Some(if condition != 0 { then } else { otherwise })
}

fn operation(tokens: &mut &[Token], least: u8, depth: usize) -> Option<i32> {
    let first = tokens.split_off_first().filter(|_| depth <= MAX_NESTING)?;
    let mut left = match &*first.text {
        "(" => conditional(tokens, depth + 1).filter(|_| take(tokens, ")"))?,
        sign @ ("!" | "!!" | "-" | "+" | "~") => {
            let operand = operation(tokens, u8::MAX, depth + 1)?;
            match sign {
                "!" | "!!" => ((operand == 0) == (sign == "!")).into(),
                "-" => operand.wrapping_neg(),
                "~" => !operand,
                _ => operand,
            }
        }
        _ if first.kind == Kind::Name => 0,
        number => match number.trim_end_matches(['u', 'U', 'l', 'L']) {
            hex if hex.starts_with("0x") => i32::from_str_radix(&hex[2..], 16).ok()?,
            digits => {
                i32::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }).ok()?
            }
        },
    };
    while let Some((operator, level)) = tokens.first().and_then(|it| Binary::of(&it.text))
        && level >= least
    {
        tokens.split_off_first();
        left = operator.apply(left, operation(tokens, level + 1, depth + 1)?)?;
    }
    Some(left)
}
