//! Tells clicks, drags and pinches apart.

use trackside_core::scene::Point;

use super::camera::Camera;

/// A pointer that moves further than this many pixels is not clicking.
const SLOP: f64 = 6.0;

/// What a user did, in the scene's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Click(Point),
    /// A click that changes the design.
    Edit(Point),
    Drag(Point, Point),
}

/// What a part of the scene answers to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grip {
    #[default]
    Nothing,
    Click,
    Edit,
    /// It can be clicked to edit, too.
    Drag,
}

#[derive(Default)]
pub struct Pointers {
    /// The id and the latest pixel of each pointer that is down.
    down: Vec<(i32, Point)>,
    start: Point,
    has_moved: bool,
    is_carrying: bool,
    /// What was pressed, which may have moved on by the release.
    grip: Grip,
}

impl Pointers {
    pub fn press(&mut self, id: i32, pixel: Point, grip: Grip) {
        self.down.retain(|pointer| pointer.0 != id);
        self.down.push((id, pixel));
        self.grip = grip;
        let is_alone = self.down.len() == 1;
        (self.start, self.has_moved, self.is_carrying) =
            (pixel, !is_alone, is_alone && grip == Grip::Drag);
    }

    /// Returns whether the picture has changed.
    pub fn travel(&mut self, id: i32, pixel: Point, camera: &mut Camera) -> bool {
        let Some(index) = self.down.iter().position(|pointer| pointer.0 == id) else {
            return false;
        };
        let before = std::mem::replace(&mut self.down[index].1, pixel);
        self.has_moved |= pixel.distance(self.start) > SLOP;
        match self.down.iter().find(|pointer| pointer.0 != id) {
            Some(&(_, other)) => {
                let spread = pixel.distance(other).max(1.0) / before.distance(other).max(1.0);
                camera.zoom(spread.log2(), Some(other));
            }
            None if self.has_moved && !self.is_carrying => camera.pan(pixel - before),
            None => {}
        }
        self.has_moved
    }

    /// The pixel to which something is being dragged.
    pub fn carried(&self) -> Option<Point> {
        self.down.first().filter(|_| self.is_carrying && self.has_moved).map(|pointer| pointer.1)
    }

    pub fn release(&mut self, id: i32, camera: &Camera) -> Option<Gesture> {
        let (_, pixel) = self.down.remove(self.down.iter().position(|pointer| pointer.0 == id)?);
        let [from, to] = [self.start, pixel].map(|pixel| camera.to_scene(pixel));
        match self.has_moved {
            false if matches!(self.grip, Grip::Edit | Grip::Drag) => Some(Gesture::Edit(from)),
            false => Some(Gesture::Click(from)),
            true => self.is_carrying.then_some(Gesture::Drag(from, to)),
        }
    }
}
