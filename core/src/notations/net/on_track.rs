//! A net on the junction's yard: which expression counts the trains on each section.

use trackside_checker::formula::{Formula, spelled};
use trackside_checker::{Diagnostic, Finding, Model, Result, Verdict, refuse};
use trackside_petri::Marking;

use super::YourNet;
use crate::notations::track::{NONE, Track, plain};
use crate::playback::{Action, Moment, Playable, Widget, for_all};
use crate::railways::junction::{Traffic, Yard};
use crate::scene::Scene;
use crate::words::{counted, listed};

const WAYS: [&str; 2] = ["east", "west"];
/// A list to pick from has no more places than this.
const LISTED: usize = 300;

pub(super) struct Binding {
    written: Track,
    /// For each section, what counts its eastbound trains and its westbound ones.
    counts: Vec<[Option<Formula>; 2]>,
    pub yard: Yard,
}

fn role(section: usize, way: usize) -> String {
    format!("section {} {}", section + 1, WAYS[way])
}

fn roles() -> impl Iterator<Item = (usize, usize)> {
    (0..Yard::SECTIONS).flat_map(|section| [(section, 0), (section, 1)])
}

impl Binding {
    pub fn picked(&self, role: &str, place: &str) -> Action {
        self.written.rewritten(&|_| true, &[(role.to_owned(), place.to_owned())])
    }
}

impl YourNet {
    /// For each role, the place that is named as in the exercise: `p_5_e`, `p5e` or `p_{5,e}`.
    fn guess(&self) -> Vec<Option<String>> {
        let places = self
            .net()
            .places
            .iter()
            .enumerate()
            .filter(|it| it.1.name.len() < 16 || it.1.id.len() < 16);
        let places: Vec<_> =
            places.map(|(at, it)| (at, [plain(&it.name), plain(&it.id)])).collect();
        let place = |(section, way): (usize, usize)| {
            let names = [&WAYS[way][..1], WAYS[way]].map(|way| format!("p{}{way}", section + 1));
            let by = |label: usize| places.iter().find(|it| names.contains(&it.1[label]));
            let place = &self.net().places[by(0).or_else(|| by(1))?.0];
            Some(spelled(if self.fact(&place.name).is_some() { &place.name } else { &place.id }))
        };
        roles().map(place).collect()
    }

    /// The same net, bound as the setting `track` says, with the yard's properties.
    pub(super) fn on_track(mut self, text: &str) -> Result<Self> {
        let read = |text: &str| match Formula::about(&self, text)? {
            formula if formula.is_temporal(formula.root()) => {
                refuse!("This must be a number of trains.")
            }
            formula => Ok(formula),
        };
        let names: Vec<String> = roles().map(|(section, way)| role(section, way)).collect();
        let Some(written) = Track::read(text, "junction", &names, &|it| read(it).map(drop))? else {
            return Ok(self);
        };
        let guess = self.guess();
        let count = |index: usize| {
            written
                .get(&names[index])
                .or(guess[index].as_deref())
                .filter(|&it| it != NONE)
                .and_then(|it| read(it).ok())
        };
        let counts: Vec<_> = (0..Yard::SECTIONS)
            .map(|section| [count(2 * section), count(2 * section + 1)])
            .collect();
        let sum = |ways: &[Option<Formula>; 2]| {
            let bracketed = |it: &Formula| {
                if it.operands(it.root()).is_empty() {
                    it.text().to_owned()
                } else {
                    format!("({})", it.text())
                }
            };
            Vec::from_iter(ways.iter().flatten().map(bracketed)).join(" + ")
        };
        let sums: Vec<String> = counts.iter().map(sum).filter(|sum| !sum.is_empty()).collect();
        if sums.is_empty() {
            let mistake = Diagnostic::new("No place is named as in the exercise, such as p_5_e.");
            let mistake = mistake
                .with_hint("Say what stands where, with lines such as: section 5 east = my_place");
            return Err(mistake.on_line(written.line).in_setting("track"));
        }

        let yard = Yard::new()?;
        let unbound = roles().filter(|&(section, way)| {
            yard.is_visited(section, way) && counts[section][way].is_none()
        });
        let unbound: Vec<_> =
            unbound.map(|(section, way)| format!("{} {}", section + 1, WAYS[way])).collect();
        self.notices.extend((!unbound.is_empty()).then(|| {
            format!(
                "No place stands for {}, so no verdict is about those trains.",
                listed(unbound, "or")
            )
        }));
        let all = |test: &str| for_all(&sums, |sum| format!("{sum} {test}"));
        self.engine = self
            .engine
            .with_claim(
                "no-collision",
                "No collision",
                &format!("[] ({})", all("<= 1")),
                ["Trains never collide", "Trains can collide"],
            )
            .with_claim(
                "yard-can-empty",
                "Yard can empty",
                &format!("AG EF ({})", all("== 0")),
                ["The yard can always empty", "Trains can block each other for good"],
            );
        Ok(Self { binding: Some(Binding { written, counts, yard }), ..self })
    }

    fn trains(&self, binding: &Binding, marking: &Marking) -> Vec<[i64; 2]> {
        let value = |formula: &Formula| {
            let fact = |index: Option<usize>| {
                index
                    .and_then(|it| self.fact(&formula.names()[it]))
                    .map_or(0, |it| it.value(marking))
            };
            formula.value(formula.root(), &fact)
        };
        let count = |formula: &Option<Formula>| {
            formula.as_ref().and_then(value).unwrap_or(0).clamp(0, i32::MAX.into())
        };
        binding.counts.iter().map(|ways| ways.each_ref().map(count)).collect()
    }

    pub(super) fn follow_trains(&self, traffic: &mut Traffic, marking: &Marking) {
        self.binding
            .iter()
            .for_each(|binding| binding.yard.follow(traffic, self.trains(binding, marking)));
    }

    /// The yard, unless the user has asked to see some nodes.
    pub(super) fn yard(&self, now: &Moment<Self>) -> Option<Scene> {
        let (binding, mut possible) =
            (self.binding.as_ref().filter(|_| self.picked.is_empty())?, Vec::new());
        self.steps(&now.state, &mut |step, next| {
            possible.push((self.name(step), self.trains(binding, next)))
        });
        Some(binding.yard.scene(&now.memo.traffic, &possible))
    }

    pub(super) fn in_yards_words<Step>(&self, mut finding: Finding<Step>) -> Finding<Step> {
        if ["no-collision", "yard-can-empty"].contains(&&*finding.name)
            && finding.verdict == Verdict::Violated
        {
            finding.parts.clear();
            finding.reason = (finding.name != "no-collision")
                .then(|| "From here on, the yard can never empty.".to_owned());
        }
        finding
    }

    pub(super) fn track_panel(&self) -> Vec<Widget> {
        let Some(binding) = &self.binding else {
            let count = if self.net().places.len() <= LISTED {
                self.guess().iter().flatten().count()
            } else {
                0
            };
            let guess =
                format!("{} are named as in the junction exercise.", counted(count, "place"));
            return if count < 2 { Vec::new() } else { Track::offer("junction", guess) };
        };
        let places = self.net().places.iter().take(LISTED).map(|it| spelled(&it.name));
        let options: Vec<String> = [NONE.to_owned()].into_iter().chain(places).collect();
        let choice = |(section, way): (usize, usize)| {
            let chosen = binding.counts[section][way].as_ref().map(Formula::text);
            (chosen.is_some() || binding.yard.is_visited(section, way)).then(|| Widget::Choice {
                label: role(section, way),
                options: options.clone(),
                chosen: chosen.unwrap_or(NONE).to_owned(),
            })
        };
        Track::panel(roles().filter_map(choice).collect())
    }
}
