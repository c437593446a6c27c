//! Guards, invariants and the formulas of queries, in negation normal form.

use super::expr::Expr;

#[derive(Clone)]
pub(crate) enum Condition {
    /// No clock has a part in it.
    Data(Expr),
    Clocks(Box<Comparison>),
    /// `deadlock`, or with `false` its negation.
    Deadlock(bool),
    All(Vec<Self>),
    Any(Vec<Self>),
}

/// `x - y < limit` or `x - y <= limit`. Clock 0 is always 0.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub x: Expr,
    pub y: Expr,
    pub limit: Expr,
    pub is_strict: bool,
}

impl Condition {
    pub fn truth(is_true: bool) -> Self {
        Self::Data(Expr::number(is_true.into()))
    }

    pub fn is_always_true(&self) -> bool {
        matches!(self, Self::Data(expr) if expr.constant().is_some_and(|it| it != 0))
    }

    pub fn is_data(&self) -> bool {
        matches!(self, Self::Data(_))
    }

    pub fn not(self) -> Self {
        let negated = |parts: Vec<Self>| parts.into_iter().map(Self::not).collect();
        match self {
            Self::Data(expr) => Self::Data(expr.not()),
            Self::Clocks(comparison) => {
                let Comparison { x, y, limit, is_strict } = *comparison;
                Self::Clocks(Box::new(Comparison {
                    x: y,
                    y: x,
                    limit: limit.negative(),
                    is_strict: !is_strict,
                }))
            }
            Self::Deadlock(is_so) => Self::Deadlock(!is_so),
            Self::All(parts) => Self::Any(negated(parts)),
            Self::Any(parts) => Self::All(negated(parts)),
        }
    }

    /// "And" or "or", from left to right.
    pub fn connective(is_all: bool, parts: Vec<Self>) -> Self {
        if !parts.iter().all(Self::is_data) {
            return if is_all { Self::All(parts) } else { Self::Any(parts) };
        }
        let exprs = parts
            .into_iter()
            .filter_map(|it| if let Self::Data(it) = it { Some(it) } else { None });
        Self::Data(Expr::connective(is_all, exprs.collect()))
    }

    /// Whether it is a conjunction of bounds in each discrete state.
    pub fn is_convex(&self) -> bool {
        match self {
            Self::Any(parts) if parts.iter().filter(|it| !it.is_data()).count() > 1 => false,
            Self::All(parts) | Self::Any(parts) => parts.iter().all(Self::is_convex),
            _ => true,
        }
    }

    pub fn has_deadlock(&self) -> bool {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_deadlock),
            _ => matches!(self, Self::Deadlock(_)),
        }
    }

    /// Adds each comparison of clocks in it to a list.
    pub fn comparisons<'a>(&'a self, all: &mut Vec<&'a Comparison>) {
        match self {
            Self::Clocks(comparison) => all.push(comparison),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|it| it.comparisons(all)),
            _ => {}
        }
    }
}

impl Comparison {
    /// Whether it is the same in every state.
    pub fn is_constant(&self) -> bool {
        [&self.x, &self.y, &self.limit].iter().all(|it| it.constant().is_some())
    }
}
