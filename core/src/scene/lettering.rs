//! Keeps labels readable on a small screen.

use super::{Label, Rect, Scene, Shape};

/// Labels that are clearly smaller than this many pixels are enlarged.
pub(super) const LEGIBLE: f64 = 11.0;
const MOST_ENLARGEMENT: f64 = 1.6;
/// A big net has too many labels to compare, and is read by zooming in.
const MOST_LABELS: usize = 300;

impl Scene {
    /// The labels, each grown as far as it stays inside its plate and clear of the others.
    pub(super) fn legible_labels(&self, scale: f64) -> Vec<Label> {
        let mut labels = self.labels.clone();
        if labels.len() > MOST_LABELS {
            return labels;
        }
        let mut areas: Vec<Rect> = labels.iter().map(Label::bounds).collect();
        for (index, label) in labels.iter_mut().enumerate() {
            if label.size * scale >= LEGIBLE - 1.0 {
                continue;
            }
            let room = self.room_around(areas[index]);
            let fits = |grown: &Label| {
                let area = grown.bounds().inflate(2.0, 0.0);
                let is_clear =
                    |(other, taken): (usize, &Rect)| other == index || !taken.overlaps(area);
                room.contains_rect(grown.bounds()) && areas.iter().enumerate().all(is_clear)
            };
            let growth = (LEGIBLE / (label.size * scale)).clamp(1.0, MOST_ENLARGEMENT) - 1.0;
            let tries = [1.0, 0.6, 0.3]
                .map(|share| label.clone().sized(label.size * (1.0 + share * growth)));
            if let Some(grown) = tries.into_iter().find(fits) {
                (areas[index], *label) = (grown.bounds(), grown);
            }
        }
        labels
    }

    /// The smallest plate on which a label stands, or else the whole scene.
    fn room_around(&self, label: Rect) -> Rect {
        let plates = self.scenery.iter().chain(&self.fittings).filter_map(|shape| match shape {
            Shape::Plate { area, .. } if area.contains(label.center()) => {
                Some(area.inflate(2.0, 2.0))
            }
            _ => None,
        });
        plates.fold(
            self.size.to_rect(),
            |room, plate| if plate.area() < room.area() { plate } else { room },
        )
    }
}
