//! C's operators on 32-bit numbers, which Promela and its preprocessor share.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Binary {
    /// The operator of a sign, and how tightly it binds. The gaps are for those of `ltl`.
    pub fn of(sign: &str) -> Option<(Self, u8)> {
        Some(match sign {
            "||" | "\\/" => (Self::Or, 2),
            "&&" | "/\\" => (Self::And, 3),
            "|" => (Self::BitOr, 7),
            "^" => (Self::BitXor, 8),
            "&" => (Self::BitAnd, 9),
            "==" => (Self::Equal, 10),
            "!=" => (Self::Unequal, 10),
            "<" => (Self::Less, 11),
            "<=" => (Self::AtMost, 11),
            ">" => (Self::Greater, 11),
            ">=" => (Self::AtLeast, 11),
            "<<" => (Self::ShiftLeft, 12),
            ">>" => (Self::ShiftRight, 12),
            "+" => (Self::Add, 13),
            "-" => (Self::Subtract, 13),
            "*" => (Self::Multiply, 14),
            "/" => (Self::Divide, 14),
            "%" => (Self::Remainder, 14),
            _ => return None,
        })
    }

    /// The result, unless it divides by zero.
    #[inline(always)]
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::Or => (left != 0 || right != 0).into(),
            Self::And => (left != 0 && right != 0).into(),
            Self::BitOr => left | right,
            Self::BitXor => left ^ right,
            Self::BitAnd => left & right,
            Self::Equal => (left == right).into(),
            Self::Unequal => (left != right).into(),
            Self::Less => (left < right).into(),
            Self::AtMost => (left <= right).into(),
            Self::Greater => (left > right).into(),
            Self::AtLeast => (left >= right).into(),
            Self::ShiftLeft => left.wrapping_shl(right as u32),
            Self::ShiftRight => left.wrapping_shr(right as u32),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
        })
    }
}
