//! How tracks, trains and signals look, as plain shapes.

use super::lettering::LEGIBLE;
use super::{
    Aspect, Body, GAUGE, Gate, Ink, Label, Line, Point, Rect, Scene, Shape, Signal, Vec2, Vehicle,
};

impl Scene {
    /// The shapes to paint, back to front, when one unit is `scale` pixels.
    pub fn shapes(&self, scale: f64) -> Vec<Shape> {
        let mut shapes = self.scenery.clone();
        shapes.extend(self.rings());
        for lit in [false, true] {
            let tracks = self.tracks.iter().filter(|track| track.light.is_some() == lit);
            shapes.extend(tracks.map(|track| {
                Shape::Stroke(track.line.clone(), track.light.unwrap_or(Ink::Track), GAUGE)
            }));
        }
        shapes.extend(self.fittings.iter().cloned());
        shapes.extend(self.signals.iter().flat_map(signal));
        shapes.extend(self.wait_arrows());
        shapes.extend(self.legible_labels(scale).into_iter().map(Shape::Text));
        shapes.extend(
            self.vehicles.iter().map(|each| Shape::Faded(each.opacity, vehicle(each, scale))),
        );
        shapes.extend(self.gates.iter().flat_map(gate));
        shapes.extend(self.banner(scale));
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

fn vehicle(vehicle: &Vehicle, scale: f64) -> Vec<Shape> {
    let (half, ink) = (vehicle.length / 2.0, vehicle.ink);
    // The body rests on two bogies, so it cuts a curve as a real one does.
    let [rear, front] = [-0.6, 0.6].map(|share| vehicle.line.at(vehicle.at + share * half));
    let (middle, along) = (rear.midpoint(front), (front - rear).normalize());
    let outline = |points: &[(f64, f64)]| {
        let place =
            |side: f64| move |&(x, y): &(f64, f64)| middle + along * x + along.turn_90() * y * side;
        Line::through(points.iter().map(place(1.0)).chain(points.iter().rev().map(place(-1.0))))
    };
    let size = (LEGIBLE / scale).clamp(15.0, 17.0);
    let name = |at: Point| Label::name(&vehicle.name, at).inked(Ink::Paper).sized(size);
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
            let label = name(middle - along * 5.0);
            // Words stay level, so on a train that is not they may stick out.
            let tag = Shape::plate(label.bounds().inflate(2.0, 1.0), ink, None);
            shapes.extend((along.y.abs() > 0.3).then_some(tag));
            shapes.push(Shape::Text(label));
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
