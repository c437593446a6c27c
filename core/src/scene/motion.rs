//! Moves smoothly from one scene to the next.

use super::{Body, Scene, Vehicle};

/// A vehicle further than this from its new line did not come along it.
const OFF_THE_LINE: f64 = 12.0;

impl Scene {
    /// The picture a `fraction` of the way from `before` to this scene.
    #[must_use]
    pub fn coming_from(&self, before: &Self, fraction: f64) -> Self {
        let mut scene = self.clone();
        let mix = |from: f64, to: f64| from + (to - from) * fraction;
        let same = |a: &Vehicle, b: &Vehicle| (a.id, a.body) == (b.id, b.body);

        for vehicle in &mut scene.vehicles {
            let earlier = before.vehicles.iter().find(|earlier| same(earlier, vehicle));
            let from = earlier.map(|earlier| match earlier.line == vehicle.line {
                true => (earlier.at, 0.0),
                false => vehicle.line.nearest(earlier.position()),
            });
            match from {
                Some((at, gap)) if gap < OFF_THE_LINE => vehicle.at = mix(at, vehicle.at),
                _ => {
                    vehicle.at = mix(0.0, vehicle.at);
                    vehicle.opacity = (fraction * 4.0).min(1.0);
                }
            }
        }
        for earlier in before.vehicles.iter().filter(|earlier| earlier.body != Body::Message) {
            if !self.vehicles.iter().any(|vehicle| same(earlier, vehicle)) {
                let at = mix(earlier.at, earlier.line.length());
                let opacity = ((1.0 - fraction) * 3.0).min(1.0);
                scene.vehicles.push(Vehicle { at, opacity, ..earlier.clone() });
            }
        }
        for (gate, earlier) in scene.gates.iter_mut().zip(&before.gates) {
            gate.open = mix(earlier.open, gate.open);
        }
        // A fault shows when the trains get there.
        if fraction < 1.0 {
            scene.trouble.clone_from(&before.trouble);
        }
        scene
    }
}
