//! Changing the design, in the form or on the canvas.

use gloo_timers::callback::Timeout;
use trackside_core::etcs::{Etcs, next_places};
use trackside_core::scene::Point;
use trackside_core::trainspotting::Trainspotting;
use trackside_core::{Playback, Result, Scenario, catalogue};

use super::{App, Desk, Msg, Play};
use crate::canvas::Gesture;

/// Milliseconds after the last key at which typing takes effect.
const TYPING_PAUSE: u32 = 250;

pub enum Edit {
    /// A setting's text, while more may follow.
    Type(&'static str, String),
    Set(&'static str, String),
    /// Adds lines to the junction's rules.
    AddRules(Vec<String>),
    Gesture(Gesture),
    /// Adds or removes the sensor in this cell.
    Sensor(u8, u8),
    /// Starts to click a route together for the train of this index, or gives up.
    NewRoute(Option<usize>),
    /// The next place of that route.
    Hop(String),
}

impl App {
    pub(super) fn edit(&mut self, edit: Edit) {
        match edit {
            Edit::Type(name, text) => {
                let (link, typed) = (self.link.clone(), text.clone());
                let set = move || link.send_message(Msg::Edit(Edit::Set(name, typed)));
                self.typing = Some(Timeout::new(TYPING_PAUSE, set));
                self.fill_in(name, text, None);
            }
            Edit::Set(name, text) => self.set(name, text),
            Edit::AddRules(rules) => {
                let own = self.desk.scenario.get("rules");
                let lines: Vec<&str> =
                    own.lines().chain(rules.iter().map(String::as_str)).collect();
                self.set("rules", lines.join("\n") + "\n");
            }
            Edit::Gesture(Gesture::Click(point)) => self.click(point),
            Edit::Gesture(Gesture::Drag(from, to)) => {
                self.edit_map(|lab| lab.move_sensor(from, to))
            }
            Edit::Sensor(x, y) => self.edit_map(|lab| lab.toggle_sensor(lab.cell_centre(x, y))),
            Edit::NewRoute(train) => {
                self.desk.new_route = train.map(|train| (train, Vec::new()));
                self.transport.pause();
                self.transport.redraw();
            }
            Edit::Hop(place) => self.hop(place),
        }
    }

    fn fill_in(&mut self, name: &str, text: String, problem: Option<trackside_core::Problem>) {
        let settings = self.desk.scenario.exercise().settings.iter();
        if let Some((_, field)) =
            settings.zip(&mut self.desk.fields).find(|(each, _)| each.name == name)
        {
            (field.text, field.problem) = (text.into(), problem);
        }
    }

    /// Tries every field as it stands, because a layout and its rules must change together. If
    /// that fails, another field's mistake must not hold this one up.
    fn set(&mut self, name: &'static str, text: String) {
        self.typing = None;
        self.fill_in(name, text.clone(), None);
        let (desk, settings) = (&self.desk, self.desk.scenario.exercise().settings);
        let mistaken =
            settings.iter().zip(&desk.fields).filter(|(_, field)| field.problem.is_some());
        let mut changes: Vec<(&str, &str)> =
            mistaken.map(|(each, field)| (each.name, &*field.text)).collect();
        changes.push((name, &text));
        let all = changed(&desk.scenario, &changes).map(|desk| (desk, true));
        let one = |problem| match changes.len() {
            1 => Err(problem),
            _ => changed(&desk.scenario, &[(name, &text)]).map(|desk| (desk, false)),
        };
        match all.or_else(one) {
            Ok((desk, has_all)) => {
                desk.into_iter().for_each(|desk| self.adopt(desk));
                if has_all {
                    self.desk.fields.iter_mut().for_each(|field| field.problem = None);
                }
            }
            Err(problem) => self.fill_in(name, text, Some(problem)),
        }
    }

    /// Goes on with an edited design, and leaves the form as it was typed.
    fn adopt(&mut self, desk: Desk) {
        let fields = std::mem::take(&mut self.desk.fields);
        let is_shelved = self.desk.is_shelved;
        self.switch_to(Desk { fields, is_shelved, seed: self.desk.seed, ..desk });
        self.settle();
    }

    fn click(&mut self, point: Point) {
        if is_rail(&*self.desk.playback(), point) {
            return self.edit_map(|lab| lab.toggle_sensor(point));
        }
        let playback = self.desk.playback();
        let mut targets =
            playback.scene().targets.iter().rev().filter(|each| each.area.contains(point));
        if let Some((_, so_far)) = &self.desk.new_route {
            let places = onward(so_far);
            let place =
                targets.find(|target| places.contains(&target.name)).map(|t| t.name.clone());
            drop(playback);
            return place.into_iter().for_each(|place| self.hop(place));
        }
        let Some(target) = targets.next().cloned() else { return };
        let possible = target.steps.iter().find(|step| playback.can_take(step));
        // Trying a refused step gives the reason.
        let step = possible.or_else(|| {
            let choices = playback.choices();
            target.steps.iter().find(|step| choices.iter().any(|choice| choice.step == **step))
        });
        drop(playback);
        match step {
            Some(step) => self.play(Play::Take(step.clone())),
            None => self.transport.refusal = Some(format!("{} has nothing to do now", target.name)),
        }
    }

    fn edit_map(&mut self, edit: impl Fn(&Trainspotting) -> Result<String>) {
        let edited = self.desk.playback().railway().downcast_ref().map(edit);
        match edited {
            Some(Ok(map)) => self.set("map", map),
            Some(Err(problem)) => self.transport.refusal = Some(problem.message),
            None => {}
        }
    }

    fn hop(&mut self, place: String) {
        let Some((train, mut so_far)) = self.desk.new_route.take() else { return };
        so_far.push(place);
        self.transport.redraw();
        if !onward(&so_far).is_empty() {
            self.desk.new_route = Some((train, so_far));
            return;
        }
        let mut routes =
            self.desk.playback().railway().downcast_ref().map(Etcs::routes).unwrap_or_default();
        routes.resize(routes.len().max(train + 1), "--".to_owned());
        routes[train] = so_far.join(" ");
        self.set("routes", routes.join("\n"));
    }
}

/// Where a route that is being clicked together may go on.
pub fn onward(so_far: &[String]) -> Vec<String> {
    next_places(&so_far.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Whether a click here is about a sensor, and not about a train.
pub fn is_rail(playback: &dyn Playback, point: Point) -> bool {
    let lab = playback.railway().downcast_ref::<Trainspotting>();
    let is_train = playback.scene().target_at(point).is_some_and(|target| !target.steps.is_empty());
    lab.is_some_and(|lab| lab.sensor_at(point) || (lab.cell_at(point).is_some() && !is_train))
}

/// The desk for a scenario with some settings changed, unless they change nothing.
fn changed(before: &Scenario, changes: &[(&str, &str)]) -> Result<Option<Desk>> {
    let mut scenario = before.clone();
    changes.iter().try_for_each(|(name, text)| scenario.set(name, text))?;
    if scenario.has_design_of(before) {
        return Ok(None);
    }
    if let Some(preset) = catalogue::preset_like(&scenario) {
        scenario = catalogue::preset(&preset)?;
    } else if catalogue::preset_like(before).is_some() {
        // What a preset says about itself is no longer true.
        (scenario.title, scenario.about) = Default::default();
    }
    Desk::open(&scenario).map(Some)
}
