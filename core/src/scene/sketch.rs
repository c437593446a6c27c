//! How tracks, trains, signals and faults look, as plain shapes.

use super::{
    Aspect, BANNER, Body, GAUGE, Gate, Ink, Label, Line, Point, Rect, Scene, Shape, Signal,
    Trouble, Vec2, Vehicle,
};

/// The radius of the mark around a fault.
const MARK: f64 = 33.0;

impl Scene {
    /// The shapes to paint, back to front, when one unit is `scale` pixels.
    pub fn shapes(&self, scale: f64) -> Vec<Shape> {
        let mut shapes = self.scenery.clone();
        let marks = self.trouble.iter().flat_map(|trouble| &trouble.marks);
        shapes.extend(marks.map(|&at| Shape::disc(at, MARK, Ink::DangerWash, Some(Ink::Danger))));
        for lit in [false, true] {
            let tracks = self.tracks.iter().filter(|track| track.light.is_some() == lit);
            shapes.extend(tracks.map(|track| {
                Shape::Stroke(track.line.clone(), track.light.unwrap_or(Ink::Track), GAUGE)
            }));
        }
        shapes.extend(self.fittings.iter().cloned());
        shapes.extend(self.signals.iter().flat_map(signal));
        shapes.extend(self.legible_labels(scale).into_iter().map(Shape::Text));
        shapes.extend(self.vehicles.iter().map(|each| Shape::Faded(each.opacity, vehicle(each))));
        shapes.extend(self.gates.iter().flat_map(gate));
        shapes.extend(self.trouble.iter().flat_map(|each| trouble(each, self.size.width, scale)));
        shapes
    }
}

/// Red is the upper lamp and green the lower, so the aspect does not depend on colour.
fn signal(signal: &Signal) -> [Shape; 4] {
    let lamp = |offset: f64, ink| Shape::disc(signal.at + Vec2::new(0.0, offset), 5.5, ink, None);
    let unlit = |offset| Shape::Faded(0.3, vec![lamp(offset, Ink::Track)]);
    let [upper, lower] = match signal.aspect {
        Aspect::Red => [lamp(-7.0, Ink::Danger), unlit(7.0)],
        Aspect::Changing => [lamp(-7.0, Ink::Lit), lamp(7.0, Ink::Lit)],
        Aspect::Green => [unlit(-7.0), lamp(7.0, Ink::Go)],
    };
    let area = Rect::from_center_size(signal.at, (19.0, 33.0));
    let head = Shape::Plate { area, radius: 9.5, fill: Ink::Dark, edge: Some(Ink::Track) };
    [Shape::bar(signal.foot, signal.at, Ink::Track, 3.0), head, upper, lower]
}

fn vehicle(vehicle: &Vehicle) -> Vec<Shape> {
    let (half, ink) = (vehicle.length / 2.0, vehicle.ink);
    // The body rests on two bogies, so it cuts a curve as a real one does.
    let [rear, front] = [-0.6, 0.6].map(|share| vehicle.line.at(vehicle.at + share * half));
    let (middle, along) = (rear.midpoint(front), (front - rear).normalize());
    let outline = |points: &[(f64, f64)]| {
        let place =
            |side: f64| move |&(x, y): &(f64, f64)| middle + along * x + along.turn_90() * y * side;
        Line::through(points.iter().map(place(1.0)).chain(points.iter().rev().map(place(-1.0))))
    };
    let name = |at: Point| Label::name(&vehicle.name, at).inked(Ink::Paper).sized(13.0);
    let hull = |points: &[(f64, f64)]| {
        let line = outline(points);
        let rim = Shape::Stroke(line.then(&Line::through([line.at(0.0)])), Ink::Paper, 3.0);
        [rim, Shape::Fill(line, ink)]
    };

    let mut shapes = Vec::new();
    match vehicle.body {
        Body::Engine => {
            let nose = [(half - 13.0, 10.0), (half - 6.0, 8.0), (half - 1.5, 4.5), (half, 1.0)];
            shapes.extend(hull(&[&[(-half, 7.0), (3.0 - half, 10.0)], &nose[..]].concat()));
            let windscreen = outline(&[(half - 11.0, 6.5), (half - 7.5, 5.2), (half - 6.0, 2.0)]);
            shapes.push(Shape::Fill(windscreen, Ink::Paper));
            shapes.push(Shape::Text(name(middle - along * 5.0)));
        }
        Body::Carriage => {
            shapes.extend(hull(&[
                (-half, 7.0),
                (3.0 - half, 10.0),
                (half - 3.0, 10.0),
                (half, 7.0),
            ]));
            shapes.push(Shape::Text(name(middle)));
        }
        Body::Car => {
            shapes.extend(hull(&[(-half, 5.0), (2.0 - half, 8.0), (half - 4.0, 8.0), (half, 4.0)]));
            shapes.push(Shape::Fill(outline(&[(2.0, 5.5), (6.0, 6.0)]), Ink::Dark));
            shapes.push(Shape::Fill(outline(&[(-9.0, 5.5), (-6.5, 5.0)]), Ink::Dark));
        }
        Body::Message => {
            let label = name(vehicle.position());
            let area = label.bounds().inflate(7.0, 4.0);
            shapes.push(Shape::Plate { area, radius: 10.0, fill: ink, edge: Some(Ink::Paper) });
            shapes.push(Shape::Text(label));
        }
    }
    shapes
}

fn gate(gate: &Gate) -> Vec<Shape> {
    // Seen from above, an open arm lies along the road, away from the rails.
    let arm = Vec2::from_angle(gate.arm.angle() - gate.open * 1.5) * gate.arm.length();
    let at = |share: f64| gate.pivot + arm * share;
    let mut shapes = vec![Shape::bar(at(0.0), at(1.0), Ink::Text, 9.0)];
    shapes.extend((0..6).map(|stripe| {
        let ink = if stripe % 2 == 0 { Ink::Panel } else { Ink::Lit };
        Shape::bar(at(f64::from(stripe) / 6.0), at(f64::from(stripe + 1) / 6.0), ink, 6.0)
    }));
    shapes.push(Shape::disc(gate.pivot, 7.0, Ink::Dark, Some(Ink::Track)));
    shapes
}

fn trouble(trouble: &Trouble, width: f64, scale: f64) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for &(from, to) in trouble.waits.iter().filter(|(from, to)| from.distance(*to) > 50.0) {
        let bow = from.midpoint(to) + (to - from).normalize().turn_90() * -56.0;
        let line = Line::through([from, bow, to]).rounded(f64::INFINITY);
        let line =
            line.part(MARK.min(line.length() / 3.0), line.length() - MARK.min(line.length() / 3.0));
        // Two that wait for each other share one arrow with two heads.
        if !trouble.waits.contains(&(to, from)) {
            shapes.extend(Shape::arrow(&line, Ink::Danger, 3.0));
        } else if (from.x, from.y) < (to.x, to.y) {
            let (half, whole) = (line.length() / 2.0, line.length());
            let halves = [line.part(0.0, half).reversed(), line.part(half, whole)];
            shapes.extend(halves.iter().flat_map(|half| Shape::arrow(half, Ink::Danger, 3.0)));
        }
    }
    let size = (12.0 / scale).clamp(17.0, 26.0);
    let label = Label::name(&trouble.headline, (width / 2.0, BANNER / 2.0));
    let label = label.inked(Ink::Paper).sized(size);
    shapes.push(Shape::plate(label.bounds().inflate(16.0, 7.0), Ink::Danger, None));
    shapes.push(Shape::Text(label));
    shapes
}
