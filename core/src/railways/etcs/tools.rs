//! Clicking a route together along the track. What is half done is the train and its places so
//! far, such as "T2 S1 MA1".

use trackside_checker::Result;

use super::{Etcs, Train, next_places};
use crate::playback::{Action, Button, Edit, Gesture, Grip, Tools, Widget};
use crate::scene::{Ink, Point, Scene, Shape};

fn half_done(pending: &str) -> Option<(Train, Vec<&str>)> {
    let mut words = pending.split(' ');
    Some((Train::named(words.next()?)?, words.collect()))
}

impl Etcs {
    pub(super) fn route_panel(&self, pending: &str) -> Vec<Widget> {
        let Some((train, so_far)) = half_done(pending) else {
            let trains = Train::all().take(self.table.len() + 1).map(|train| Button {
                name: Some(format!("New route for {train}")),
                ..Button::new(train.to_string(), Action::Pending(train.to_string()))
            });
            let note = "Or click a route along the track, for:";
            return vec![Widget::Note(note.into()), Widget::Buttons(trains.collect())];
        };
        let hop = |place: String| Button::new(&place, self.hop(train, &so_far, &place));
        let cancel = Button::new("Cancel", Action::Pending(String::new()));
        vec![
            Widget::Status(format!("{train}: {} …", so_far.join(" "))),
            Widget::Buttons(next_places(&so_far).into_iter().map(hop).chain([cancel]).collect()),
        ]
    }

    /// Goes on to a place. At the last station, the route goes into the table.
    fn hop(&self, train: Train, so_far: &[&str], place: &str) -> Action {
        let route = [so_far, &[place]].concat();
        if !next_places(&route).is_empty() {
            return Action::Pending(format!("{train} {}", route.join(" ")));
        }
        let mut routes = self.routes();
        routes.resize(routes.len().max(train.index() + 1), "--".to_owned());
        routes[train.index()] = route.join(" ");
        Action::Edit(Edit::of("routes", routes.join("\n")))
    }
}

impl Tools for Etcs {
    fn grip(&self, shown: &Scene, pending: &str, point: Point) -> Option<Grip> {
        half_done(pending).and(shown.target_at(point)).map(|_| Grip::Click)
    }

    fn edit(&self, shown: &Scene, pending: &str, gesture: &Gesture) -> Result<Option<Action>> {
        let (Some((train, so_far)), Gesture::Click(point)) = (half_done(pending), gesture) else {
            return Ok(None);
        };
        let (onward, mut targets) = (next_places(&so_far), shown.targets.iter().rev());
        let target = targets.find(|it| it.area.contains(*point) && onward.contains(&it.name));
        Ok(target.map(|place| self.hop(train, &so_far, &place.name)))
    }

    /// Fills the places so far, and outlines those to which the route may go on.
    fn mark(&self, scene: &mut Scene, pending: &str) {
        let Some((_, so_far)) = half_done(pending) else { return };
        let onward = next_places(&so_far);
        for target in &scene.targets {
            let plate = |fill| Shape::plate(target.area, fill, Some(Ink::Accent));
            if so_far.contains(&target.name.as_str()) {
                scene.fittings.push(Shape::Faded(0.3, vec![plate(Ink::Accent)]));
            } else if onward.contains(&target.name) {
                scene.scenery.insert(0, plate(Ink::Panel));
            }
        }
    }

    fn prompt(&self, pending: &str) -> Option<String> {
        half_done(pending).map(|_| "Click the next outlined place of the route.".to_owned())
    }
}
