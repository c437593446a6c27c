//! Where a layout's sections and turnouts lie in the scene.

use super::layout::{Layout, Section, Step};
use crate::scene::{BANNER, Line, Point, Size, Vec2};

const LEAD: f64 = 40.0;
pub(super) const ROW: f64 = 92.0;

/// The measures along and across the rails on one kind of screen.
struct Sheet {
    /// The room at either end for trains to come and go.
    margin: f64,
    row: f64,
    /// The length of one percent, unless something there needs more.
    percent: f64,
    /// The least length of a section, and of a diagonal for each row that it falls.
    section: f64,
    diagonal: f64,
}

const WIDE: Sheet = Sheet { margin: 62.0, row: ROW, percent: 7.4, section: 62.0, diagonal: 62.0 };
const UPRIGHT: Sheet =
    Sheet { margin: 48.0, row: 118.0, percent: 4.6, section: 56.0, diagonal: 50.0 };

pub(super) struct Plan {
    pub size: Size,
    /// Whether the rows run down the screen, with the west at the top.
    pub is_upright: bool,
    /// The y of the top row, unless it is upright.
    pub top: f64,
    /// Each from west to east.
    sections: Vec<Line>,
    /// The rails between two sections, by the western one and the eastern one.
    pub links: Vec<((u8, u8), Line)>,
}

impl Plan {
    pub fn new(layout: &Layout, is_upright: bool) -> Self {
        let sheet = if is_upright { &UPRIGHT } else { &WIDE };
        let pairs = layout.steps().filter_map(|(step, _)| step.from().zip(step.to()));
        let pairs = pairs.map(|(a, b)| if layout.is_eastwards(a, b) { (a, b) } else { (b, a) });
        let mut pairs = Vec::from_iter(pairs);
        pairs.sort_unstable();
        pairs.dedup();

        let xs = stretched(layout, sheet, &pairs);
        let top = layout.sections.iter().map(|section| section.row).min().unwrap_or(1);
        let rows = layout.sections.iter().map(|section| section.row - top).max().unwrap_or(0);
        let span = sheet.row * f64::from(rows);
        let height = (if is_upright { 140.0 } else { BANNER + 130.0 } + span).max(380.0);
        let shift = if is_upright { 0.0 } else { BANNER - 20.0 };
        let y = |row: u8| (height + shift - span) / 2.0 + sheet.row * f64::from(row - top);
        let end = |section: u8, side: usize| {
            let Section { row, ends, .. } = *layout.section(section);
            let [west, east] = ends.map(|end| xs[usize::from(end)]);
            // Trains come and go at a loose end, and inside the yard that needs room.
            let is_loose = pairs.iter().all(|pair| [pair.1, pair.0][side] != section);
            let is_inside = (10..=90).contains(&ends[side]) && east - west > 4.0 * sheet.section;
            let inset = if is_loose && is_inside { LEAD + 16.0 } else { 0.0 };
            Point::new([west + inset, east - inset][side], y(row))
        };

        let ends: Vec<(Point, Point)> =
            pairs.iter().map(|&(a, b)| (end(a, 1), end(b, 0))).collect();
        let mut gaps = Vec::from_iter(ends.clone());
        gaps.sort_by_key(|(west, east)| std::cmp::Reverse((east.y - west.y).abs() as usize));
        gaps.truncate(200);
        let length = xs[100] + sheet.margin;
        let placed = |line: Line| match is_upright {
            true => Line::through(line.0.iter().map(|at| (at.y, at.x + BANNER))),
            false => line,
        };
        Self {
            size: match is_upright {
                true => Size::new(height, BANNER + length + 30.0),
                false => Size::new(length, height),
            },
            is_upright,
            top: y(top),
            sections: (0..layout.sections.len() as u8)
                .map(|s| placed(Line::through([end(s, 0), end(s, 1)])))
                .collect(),
            links: pairs
                .into_iter()
                .zip(ends)
                .map(|(pair, ends)| (pair, placed(link(ends, &gaps))))
                .collect(),
        }
    }

    /// So far to the east, and so far towards the last row.
    pub fn offset(&self, along: f64, across: f64) -> Vec2 {
        if self.is_upright { Vec2::new(across, along) } else { Vec2::new(along, across) }
    }

    pub fn section(&self, section: u8) -> &Line {
        &self.sections[usize::from(section)]
    }

    /// The rails by which trains come and go at one end of a section, from the section outwards.
    pub fn lead(&self, section: u8, east: bool) -> Line {
        let line = self.section(section);
        let (end, outwards) =
            if east { (line.at(line.length()), LEAD) } else { (line.at(0.0), -LEAD) };
        Line::through([end, end + self.offset(outwards, 0.0)])
    }

    /// The way of a train on a step, from the middle of one section to the middle of the next.
    pub fn way(&self, layout: &Layout, step: Step, kind: u8) -> Line {
        let middle = |section| Line::through([self.section(section).middle()]);
        match step {
            Step::Add { at, .. } => {
                self.lead(at, !layout.faces_east(at, kind)).reversed().then(&middle(at))
            }
            Step::Out { at } => middle(at).then(&self.lead(at, layout.faces_east(at, kind))),
            Step::Move { from, to } => {
                let link = self.links.iter().find_map(|(pair, line)| match *pair {
                    pair if pair == (from, to) && layout.is_eastwards(from, to) => {
                        Some(line.clone())
                    }
                    pair => (pair == (to, from)).then(|| line.reversed()),
                });
                middle(from).then(&link.unwrap_or_default()).then(&middle(to))
            }
        }
    }
}

/// The x of each percent. Short sections and steep diagonals are given more than their share.
fn stretched(layout: &Layout, sheet: &Sheet, pairs: &[(u8, u8)]) -> Vec<f64> {
    let sections = layout.sections.iter().map(|section| (section.ends, sheet.section));
    let diagonals = pairs.iter().map(|&(west, east)| {
        let (west, east) = (layout.section(west), layout.section(east));
        (
            [west.ends[1], east.ends[0]],
            sheet.diagonal * f64::from(west.row.abs_diff(east.row).min(3)),
        )
    });
    let mut widths = [sheet.percent; 100];
    for ([left, right], room) in sections.chain(diagonals).filter(|([left, right], _)| left < right)
    {
        for width in &mut widths[left.into()..right.into()] {
            *width = width.max(room / f64::from(right - left));
        }
    }
    let after = widths.iter().scan(sheet.margin, |x, width| {
        *x += width;
        Some(*x)
    });
    [sheet.margin].into_iter().chain(after).collect()
}

/// The rails across a gap. They share the longest diagonal that serves, which makes a ladder.
fn link((west, east): (Point, Point), gaps: &[(Point, Point)]) -> Line {
    if west.y == east.y {
        return Line::through([west, east]);
    }
    let shared = gaps.iter().find_map(|&(start, end)| {
        // A diagonal starts a little into its gap, to leave room for the curve.
        let inset = Vec2::new(((end.x - start.x) / 6.0).min(12.0), 0.0);
        let share = |point: Point| (point.y - start.y) / (end.y - start.y);
        let [from, to] = [west, east].map(|point| (start + inset).lerp(end - inset, share(point)));
        let serves = 0.0 <= share(west) && share(west) < share(east) && share(east) <= 1.0;
        (serves && west.x <= from.x && to.x <= east.x).then_some([from, to])
    });
    let [from, to] = shared.unwrap_or([west, east]);
    let reach = Vec2::new(24.0, 0.0);
    let line = Line::through([west - reach, from, to, east + reach]).rounded(16.0);
    line.part(20.0, line.length() - 20.0)
}
