//! The operators on two whole numbers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    Min,
    Max,
    BitAnd,
    BitOr,
    BitXor,
    Xor,
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Op {
    /// The error is the end of a sentence.
    #[inline]
    pub fn apply(self, a: i32, b: i32) -> Result<i32, &'static str> {
        let (a, b) = (i64::from(a), i64::from(b));
        let wide = match self {
            Self::Divide | Self::Remainder if b == 0 => return Err("it divides by 0"),
            Self::ShiftLeft | Self::ShiftRight if b < 0 => return Err("a shift is negative"),
            Self::Power if b < 0 => return Err("an exponent is negative"),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a % b,
            Self::Power => a.saturating_pow(b as u32),
            Self::ShiftLeft => a << b.min(32),
            Self::ShiftRight => a >> b.min(32),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::BitAnd => a & b,
            Self::BitOr => a | b,
            Self::BitXor => a ^ b,
            Self::Xor => ((a != 0) != (b != 0)).into(),
            Self::Less => (a < b).into(),
            Self::AtMost => (a <= b).into(),
            Self::Equal => (a == b).into(),
            Self::Unequal => (a != b).into(),
            Self::AtLeast => (a >= b).into(),
            Self::Greater => (a > b).into(),
        };
        i32::try_from(wide).map_err(|_| "a result does not fit in 32 bits")
    }

    /// The comparison that is true when this one is false, if this is one.
    pub fn opposite(self) -> Option<Self> {
        Some(match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
            _ => return None,
        })
    }
}
