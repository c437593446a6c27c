//! The types of the declaration language.

use std::rc::Rc;

#[derive(PartialEq, Eq)]
pub(crate) struct Type {
    pub shape: Shape,
    /// The number of cells that it takes.
    pub size: usize,
    pub depth: usize,
    /// Whether it holds only numbers, and so can be copied and compared.
    pub is_data: bool,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Shape {
    /// With its bounds, if they were written.
    Int(Option<(i32, i32)>),
    Bool,
    Clock,
    Channel {
        is_urgent: bool,
        is_broadcast: bool,
    },
    Void,
    Array {
        of: Rc<Type>,
        low: i32,
        count: usize,
    },
    Struct(Vec<(String, Rc<Type>)>),
}

impl Type {
    pub fn new(shape: Shape) -> Rc<Self> {
        let (size, depth, is_data) = match &shape {
            Shape::Array { of, count, .. } => {
                (of.size.saturating_mul(*count), of.depth, of.is_data)
            }
            Shape::Struct(fields) => {
                fields.iter().fold((0, 0, true), |all: (usize, _, _), (_, it)| {
                    (all.0.saturating_add(it.size), it.depth.max(all.1), all.2 && it.is_data)
                })
            }
            other => (1, 0, matches!(other, Shape::Int(_) | Shape::Bool)),
        };
        Rc::new(Self { shape, size, depth: depth + 1, is_data })
    }

    pub fn is_number(&self) -> bool {
        matches!(self.shape, Shape::Int(_) | Shape::Bool)
    }

    /// The least and the greatest value of a number.
    pub fn range(&self) -> Option<(i32, i32)> {
        match self.shape {
            Shape::Int(range) => range.or(Some((i16::MIN.into(), i16::MAX.into()))),
            Shape::Bool => Some((0, 1)),
            _ => None,
        }
    }

    /// Whether the two have the same cells, whatever the ranges of their numbers.
    pub fn matches(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Shape::Array { of: a, .. }, Shape::Array { of: b, .. }) => {
                self.size == other.size && a.matches(b)
            }
            (Shape::Struct(a), Shape::Struct(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && a.1.matches(&b.1))
            }
            (Shape::Channel { .. }, Shape::Channel { .. }) => true,
            (a, b) => a == b || self.is_number() && other.is_number(),
        }
    }

    /// The element or the field that holds a cell, how it is written, and the cell's offset in it.
    fn part_at(&self, mut offset: usize) -> Option<(&Self, String, usize)> {
        match &self.shape {
            Shape::Array { of, low, .. } => {
                Some((of, format!("[{}]", low + (offset / of.size) as i32), offset % of.size))
            }
            Shape::Struct(fields) => fields.iter().find_map(|(name, of)| {
                let found = (offset < of.size).then(|| (&**of, format!(".{name}"), offset));
                offset = offset.saturating_sub(of.size);
                found
            }),
            _ => None,
        }
    }

    /// What follows a variable's name to pick one of its cells.
    pub fn path_to(&self, offset: usize) -> String {
        self.part_at(offset)
            .map(|(of, path, offset)| path + &of.path_to(offset))
            .unwrap_or_default()
    }

    /// Calls `each` with the type of every cell.
    pub fn for_each_cell(&self, each: &mut dyn FnMut(&Self)) {
        match &self.shape {
            Shape::Array { of, count, .. } => (0..*count).for_each(|_| of.for_each_cell(each)),
            Shape::Struct(fields) => fields.iter().for_each(|it| it.1.for_each_cell(each)),
            _ => each(self),
        }
    }

    /// What a sentence calls a value of it.
    pub fn noun(&self) -> &'static str {
        match self.shape {
            Shape::Int(_) | Shape::Bool => "a number",
            Shape::Clock => "a clock",
            Shape::Channel { .. } => "a channel",
            Shape::Void => "a call with no result",
            Shape::Array { .. } => "an array",
            Shape::Struct(_) => "a record",
        }
    }
}
