//! Changing the design, in the form or on the canvas.

use std::mem::take;

use gloo_timers::callback::Timeout;
use trackside_core::etcs::{Etcs, next_places};
use trackside_core::scene::{Point, Scene};
use trackside_core::trainspotting::Trainspotting;
use trackside_core::{Playback, Problem, Result, Scenario, catalogue};

use super::design::{OpenDesign, Removal};
use super::message::{Edit, Msg, Play};
use super::state::App;
use crate::browser;
use crate::canvas::{Gesture, Grip};

/// Milliseconds after the last key at which typing takes effect.
const TYPING_PAUSE: u32 = 250;
/// A click this near to a train, in the scene's units, was meant for the train.
const NEAR_MISS: f64 = 8.0;

impl App {
    pub(super) fn edit(&mut self, edit: Edit) {
        let (content, typed) = (self.design.content(), self.typing.as_ref().map(|typing| typing.0));
        if !matches!(edit, Edit::Type(name, _) | Edit::Set(name, _) if typed == Some(name)) {
            self.finish_typing();
        }
        match edit {
            // The first key gives the design its address, which a closing page could not do.
            Edit::Type(name, text) if !self.is_at_own_address() => self.set(name, text),
            Edit::Type(name, text) => {
                let (sender, typed) = (self.sender.clone(), text.clone());
                let set = move || sender.send_message(Msg::Edit(Edit::Set(name, typed)));
                self.typing = Some((name, Timeout::new(TYPING_PAUSE, set)));
                self.fill_in(name, text, None);
            }
            Edit::Set(name, text) => self.set(name, text),
            Edit::Discard(name) => self.set(name, self.design.scenario.get(name)),
            Edit::PutBack => {
                if let Some(removal) = self.design.removal.take() {
                    self.rewrite("map", removal.map_before);
                }
            }
            Edit::AddRules(rules) => {
                let own = self.design.scenario.get("rules");
                let lines: Vec<&str> =
                    own.lines().chain(rules.iter().map(String::as_str)).collect();
                self.rewrite("rules", lines.join("\n") + "\n");
            }
            Edit::Gesture(Gesture::Click(point)) => self.click(point),
            Edit::Gesture(Gesture::Toggle(point)) => self.toggle_sensor(|_| point),
            Edit::Gesture(Gesture::Drag(from, to)) => {
                self.edit_map(|lab| lab.move_sensor(from, to));
            }
            Edit::Sensor(x, y) => self.toggle_sensor(|lab| lab.cell_centre(x, y)),
            Edit::NewRoute(train) => {
                self.design.new_route = train.map(|train| (train, Vec::new()));
                self.transport.pause();
                self.transport.redraw();
            }
            Edit::Hop(place) => self.hop(place),
        }
        if self.typing.is_none() && (typed.is_some() || self.design.content() != content) {
            self.show_address(true);
        }
    }

    pub(super) fn finish_typing(&mut self) {
        if let Some((name, _)) = self.typing.take()
            && let Some(text) = self.design.field(name).map(|field| field.text.to_string())
        {
            self.set(name, text);
        }
    }

    fn fill_in(&mut self, name: &str, text: String, problem: Option<Problem>) {
        if let Some(field) = self.design.field(name) {
            (field.text, field.problem) = (text.into(), problem);
        }
    }

    /// Tries every field as it stands, because a layout and its rules must change together. If
    /// that fails, another field's mistake must not hold this one up.
    fn set(&mut self, name: &'static str, text: String) {
        self.typing = None;
        self.fill_in(name, text.clone(), None);
        let design = &self.design;
        let mut changes: Vec<(&str, &str)> =
            design.mistaken().map(|(each, field)| (each.name, &*field.text)).collect();
        changes.push((name, &text));
        let all = changed(&design.scenario, &changes).map(|design| (design, true));
        let one = |problem| match changes.len() {
            1 => Err(problem),
            _ => changed(&design.scenario, &[(name, &text)]).map(|design| (design, false)),
        };
        match all.or_else(one) {
            Ok((design, has_all)) => {
                if let Some(design) = design {
                    self.adopt(OpenDesign { seed: self.design.seed, ..design });
                }
                if has_all {
                    self.design.fields.iter_mut().for_each(|field| field.problem = None);
                }
            }
            Err(problem) => self.fill_in(name, text, Some(problem)),
        }
        self.save();
    }

    /// Sets a text that the user has not typed. Returns false if that would wipe out a draft.
    fn rewrite(&mut self, name: &'static str, text: String) -> bool {
        let is_free = self.may_replace(|setting| setting == name);
        if is_free {
            self.set(name, text);
        }
        is_free
    }

    /// Whether none of these settings has a draft. If one has, the user is told.
    fn may_replace(&mut self, is_changed: impl Fn(&str) -> bool) -> bool {
        let draft = self.design.mistaken().find(|(setting, _)| is_changed(setting.name));
        let Some((setting, _)) = draft else { return true };
        let label = setting.label;
        self.complain(format!(
            "That would replace your draft of {label}. Mend or discard it first."
        ));
        false
    }

    /// Goes on with a scenario that a tool has made from the open one.
    pub(super) fn take_variant(&mut self, mut scenario: Scenario) {
        self.finish_typing();
        let before = self.design.scenario.clone();
        let is_changed = |name: &str| scenario.get(name) != before.get(name);
        let names = before.exercise().settings.iter().map(|setting| setting.name);
        let names: Vec<_> = names.filter(|name| is_changed(name)).collect();
        if !self.may_replace(is_changed) {
            return;
        }
        describe(&mut scenario, &before);
        match OpenDesign::open(&scenario) {
            Ok(design) => self.adopt(design),
            Err(problem) => return self.complain(problem),
        }
        names.into_iter().for_each(|name| self.fill_in(name, scenario.get(name), None));
        self.save();
        self.show_address(true);
        browser::reveal("stage");
    }

    /// Goes on with an edited design, and leaves the form as it was typed.
    fn adopt(&mut self, design: OpenDesign) {
        let old = &mut self.design;
        let design = OpenDesign {
            title: if design.preset.is_some() && old.saved.is_none() {
                design.title
            } else {
                take(&mut old.title)
            },
            fields: take(&mut old.fields),
            file_notices: take(&mut old.file_notices),
            saved: old.saved.take(),
            last_content: take(&mut old.last_content),
            ..design
        };
        self.switch_to(design);
    }

    fn click(&mut self, point: Point) {
        let playback = self.design.playback();
        let mut targets =
            playback.scene().targets.iter().rev().filter(|each| each.area.contains(point));
        if let Some((_, so_far)) = &self.design.new_route {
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

    fn toggle_sensor(&mut self, place: impl Fn(&Trainspotting) -> Point) {
        let map_before = self.design.scenario.get("map");
        let news = self
            .design
            .playback()
            .railway()
            .downcast_ref()
            .and_then(|lab: &Trainspotting| lab.tell_removal(place(lab)));
        if self.edit_map(|lab| lab.toggle_sensor(place(lab))) {
            self.design.removal = news.map(|news| Removal { news, map_before });
        }
    }

    /// Returns whether the map was changed.
    fn edit_map(&mut self, edit: impl Fn(&Trainspotting) -> Result<String>) -> bool {
        let edited = self.design.playback().railway().downcast_ref().map(edit);
        match edited {
            Some(Ok(map)) => return self.rewrite("map", map),
            Some(Err(problem)) => self.transport.refusal = Some(problem.message),
            None => {}
        }
        false
    }

    fn hop(&mut self, place: String) {
        let Some((train, mut so_far)) = self.design.new_route.take() else { return };
        so_far.push(place);
        self.transport.redraw();
        if !onward(&so_far).is_empty() {
            self.design.new_route = Some((train, so_far));
            return;
        }
        let mut routes =
            self.design.playback().railway().downcast_ref().map(Etcs::routes).unwrap_or_default();
        routes.resize(routes.len().max(train + 1), "--".to_owned());
        routes[train] = so_far.join(" ");
        self.rewrite("routes", routes.join("\n"));
    }
}

/// Where a route that is being clicked together may go on.
pub fn onward(so_far: &[String]) -> Vec<String> {
    next_places(&so_far.iter().map(String::as_str).collect::<Vec<_>>())
}

/// What a point answers to. In the middle of a step, the trains are where `shown` has them.
pub fn grip(playback: &dyn Playback, shown: &Scene, point: Point) -> Grip {
    let mut trains = shown.targets.iter().filter(|target| !target.steps.is_empty());
    let is_train = trains.any(|train| train.area.inflate(NEAR_MISS, NEAR_MISS).contains(point));
    match playback.railway().downcast_ref::<Trainspotting>().filter(|_| !is_train) {
        Some(lab) if lab.sensor_at(point) => Grip::Drag,
        Some(lab) if lab.cell_at(point).is_some() => Grip::Toggle,
        _ if shown.target_at(point).is_some() => Grip::Click,
        _ => Grip::Nothing,
    }
}

/// The design for a scenario with some settings changed, unless they change nothing.
fn changed(before: &Scenario, changes: &[(&str, &str)]) -> Result<Option<OpenDesign>> {
    let mut scenario = before.clone();
    changes.iter().try_for_each(|(name, text)| scenario.set(name, text))?;
    if scenario.has_design_of(before) {
        return Ok(None);
    }
    describe(&mut scenario, before);
    OpenDesign::open(&scenario).map(Some)
}

/// What a preset says about itself is true of that preset only. The user's own words stay.
fn describe(scenario: &mut Scenario, before: &Scenario) {
    let words = |scenario: &Scenario| {
        let preset =
            catalogue::preset_like(scenario).and_then(|name| catalogue::preset(&name).ok());
        preset.map(|preset| (preset.title, preset.about)).unwrap_or_default()
    };
    if before.about.is_empty() || before.about == words(before).1 {
        (scenario.title, scenario.about) = words(scenario);
    }
}
