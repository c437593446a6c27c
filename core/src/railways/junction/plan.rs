//! Where a layout's sections and turnouts lie in the scene.

use super::layout::{Layout, Section, Step};
use crate::scene::{BANNER, Line, Point, Size, Vec2};

/// The room on either side for trains to come and go.
const MARGIN: f64 = 62.0;
const LEAD: f64 = 40.0;
pub(super) const ROW: f64 = 92.0;
/// The width of one percent, unless something there needs more.
const PERCENT: f64 = 7.4;
/// The least length of a section, and the least width of a diagonal for each row that it falls.
const ROOM: f64 = 62.0;

pub(super) struct Plan {
    pub size: Size,
    /// The y of the top row.
    pub top: f64,
    /// Each from west to east.
    sections: Vec<Line>,
    /// The rails between two sections, by the western one and the eastern one.
    pub links: Vec<((u8, u8), Line)>,
}

impl Plan {
    pub fn new(layout: &Layout) -> Self {
        let pairs = layout.steps().filter_map(|(step, _)| step.from().zip(step.to()));
        let pairs = pairs.map(|(a, b)| if layout.is_eastwards(a, b) { (a, b) } else { (b, a) });
        let mut pairs = Vec::from_iter(pairs);
        pairs.sort_unstable();
        pairs.dedup();

        let xs = stretched(layout, &pairs);
        let top = layout.sections.iter().map(|section| section.row).min().unwrap_or(1);
        let rows = layout.sections.iter().map(|section| section.row - top).max().unwrap_or(0);
        let height = (BANNER + 130.0 + ROW * f64::from(rows)).max(380.0);
        let y = |row: u8| {
            (height + BANNER - 20.0 - ROW * f64::from(rows)) / 2.0 + ROW * f64::from(row - top)
        };
        let end = |section: u8, side: usize| {
            let Section { row, ends, .. } = *layout.section(section);
            let [west, east] = ends.map(|end| xs[usize::from(end)]);
            // Trains come and go at a loose end, and inside the yard that needs room.
            let is_loose = pairs.iter().all(|pair| [pair.1, pair.0][side] != section);
            let is_inside = (10..=90).contains(&ends[side]) && east - west > 4.0 * ROOM;
            let inset = if is_loose && is_inside { LEAD + 16.0 } else { 0.0 };
            Point::new([west + inset, east - inset][side], y(row))
        };

        let ends: Vec<(Point, Point)> =
            pairs.iter().map(|&(a, b)| (end(a, 1), end(b, 0))).collect();
        let mut gaps = Vec::from_iter(ends.clone());
        gaps.sort_by_key(|(west, east)| std::cmp::Reverse((east.y - west.y).abs() as usize));
        gaps.truncate(200);
        Self {
            size: Size::new(xs[100] + MARGIN, height),
            top: y(top),
            sections: (0..layout.sections.len() as u8)
                .map(|s| Line::through([end(s, 0), end(s, 1)]))
                .collect(),
            links: pairs
                .into_iter()
                .zip(ends)
                .map(|(pair, ends)| (pair, link(ends, &gaps)))
                .collect(),
        }
    }

    pub fn section(&self, section: u8) -> &Line {
        &self.sections[usize::from(section)]
    }

    /// The rails by which trains come and go at one end of a section, from the section outwards.
    pub fn lead(&self, section: u8, east: bool) -> Line {
        let line = self.section(section);
        let (end, outwards) =
            if east { (line.at(line.length()), LEAD) } else { (line.at(0.0), -LEAD) };
        Line::through([end, end + Vec2::new(outwards, 0.0)])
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
fn stretched(layout: &Layout, pairs: &[(u8, u8)]) -> Vec<f64> {
    let sections = layout.sections.iter().map(|section| (section.ends, ROOM));
    let diagonals = pairs.iter().map(|&(west, east)| {
        let (west, east) = (layout.section(west), layout.section(east));
        ([west.ends[1], east.ends[0]], ROOM * f64::from(west.row.abs_diff(east.row).min(3)))
    });
    let mut widths = [PERCENT; 100];
    for ([left, right], room) in sections.chain(diagonals).filter(|([left, right], _)| left < right)
    {
        for width in &mut widths[left.into()..right.into()] {
            *width = width.max(room / f64::from(right - left));
        }
    }
    let after = widths.iter().scan(MARGIN, |x, width| {
        *x += width;
        Some(*x)
    });
    [MARGIN].into_iter().chain(after).collect()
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
