//! The junction as a model: its net fires, and its properties read the marking.

use std::rc::Rc;
use trackside_checker::formula::spelled;

use trackside_checker::{Claim, Fact, Goals, Model, Packer, Property, Result, Unpacker, Wait};
use trackside_petri::{Engine, Marking};

use super::Settings;
use super::interlocking::{Interlocking, Known};
use super::layout::{Layout, Step};
use super::petri::{self, Role, Roles};
use super::plan::Plan;
use crate::design;
use crate::playback::for_all;

/// A junction, built into a Petri net.
pub struct Junction {
    pub(super) settings: Settings,
    pub(super) interlocking: Interlocking,
    pub(super) engine: Engine,
    pub(super) roles: Roles,
    /// The yard from left to right, which the net's positions follow on any screen.
    pub(super) plan: Plan,
    /// The yard from top to bottom, while the screen is narrow.
    pub(super) upright: Option<Plan>,
    /// For each section, the place of each kind of train that can stand on it.
    stands: Vec<Vec<(u8, usize)>>,
}

impl Junction {
    /// The junction that these settings describe.
    pub fn of(settings: &design::Settings) -> Result<Self> {
        Self::new(settings.to()?)
    }

    pub(super) fn new(settings: Settings) -> Result<Self> {
        let interlocking = Interlocking::new(&settings)?;
        let (net, roles) =
            petri::build(&interlocking).map_err(|mistake| mistake.in_setting("rules"))?;
        let engine = Engine::tight(Rc::new(net));
        let mut stands = vec![Vec::new(); interlocking.layout.sections.len()];
        for (place, &role) in roles.places.iter().enumerate() {
            if let Role::Section(section, Some(kind)) = role {
                stands[usize::from(section)].push((kind, place));
            }
        }
        let plan = Plan::new(&interlocking.layout, false);
        Ok(Self { settings, interlocking, engine, roles, plan, upright: None, stands })
    }

    pub(super) fn layout(&self) -> &Layout {
        &self.interlocking.layout
    }

    /// The plan of the picture.
    pub(super) fn shown(&self) -> &Plan {
        self.upright.as_ref().unwrap_or(&self.plan)
    }

    pub(super) fn sections(&self) -> impl Iterator<Item = u8> + Clone + use<> {
        0..self.stands.len() as u8
    }

    /// The kind of the train on a section.
    pub(super) fn train(&self, marking: &Marking, section: u8) -> Option<u8> {
        let mut stands = self.stands[usize::from(section)].iter();
        stands.find(|(_, place)| self.engine.tokens(marking, *place) > 0).map(|(kind, _)| *kind)
    }

    pub(super) fn known(&self, marking: &Marking) -> Known {
        let mut known = Known::NOTHING;
        for (role, _) in
            self.roles.places.iter().zip(self.engine.counts(marking)).filter(|(_, n)| *n > 0)
        {
            match *role {
                Role::Section(section, train) => known.trains[usize::from(section)] = Some(train),
                Role::Turn(turn) => known.turn = Some(turn),
                Role::Dispatcher(_) | Role::Outgoing(_) => {}
            }
        }
        known
    }

    fn has_collision(&self, marking: &[u64]) -> bool {
        self.stands.iter().any(|stands| {
            stands.iter().map(|&(_, place)| self.engine.tokens(marking, place)).sum::<u32>() > 1
        })
    }

    /// A claim that says what a property does.
    pub(super) fn formula_of(&self, property: &str) -> Option<String> {
        let name = |place: usize| spelled(&self.engine.net().places[place].id);
        let trains = |stands: &Vec<(u8, usize)>| {
            stands.iter().map(|it| name(it.1)).collect::<Vec<_>>().join(" + ")
        };
        let sections = || self.stands.iter().filter(|stands| !stands.is_empty());
        Some(match property {
            "no-collision" => {
                format!("[] ({})", for_all(sections(), |it| format!("{} <= 1", trains(it))))
            }
            "no-deadlock" => "[] !deadlock".to_owned(),
            "yard-can-empty" => {
                format!("AG EF ({})", for_all(sections(), |it| format!("{} == 0", trains(it))))
            }
            "merge-is-fair" => {
                let waits = |&section: &u8| {
                    let stands = self.stands[usize::from(section)].iter();
                    stands.filter(move |it| self.interlocking.is_merging(section, it.0))
                };
                let places =
                    self.layout().merge.iter().flat_map(|merge| &merge.from).flat_map(waits);
                for_all(places, |it| format!("({0} --> !{0})", name(it.1)))
            }
            _ => return None,
        })
    }

    fn merge_wait(&self, section: u8) -> Wait<'_, Self> {
        let kinds = 0..self.layout().kinds.len() as u8;
        let merging: Vec<bool> =
            kinds.map(|kind| self.interlocking.is_merging(section, kind)).collect();
        Wait::new(
            format!("The train on {} never moves on.", self.layout().section(section).name),
            move |marking| {
                self.train(marking, section).is_some_and(|kind| merging[usize::from(kind)])
            },
            move |step: &Step| step.from() == Some(section),
        )
    }
}

impl Model for Junction {
    type State = Marking;
    type Step = Step;

    fn start(&self) -> Marking {
        self.engine.start()
    }

    fn steps(&self, marking: &Marking, each: &mut dyn FnMut(Step, &Marking)) {
        let step = |transition: u32| self.roles.transitions[transition as usize].0;
        self.engine.steps(marking, &mut |transition, next| each(step(transition), next));
    }

    fn expand(&self, packed: &[u64], out: &mut Packer, mut each: impl FnMut(Step)) {
        let step = |transition: u32| self.roles.transitions[transition as usize].0;
        self.engine.expand(packed, out, |transition| each(step(transition)));
    }

    fn facts(&self) -> Vec<Fact<'_, Marking>> {
        self.engine.facts()
    }

    fn fact(&self, name: &str) -> Option<Fact<'_, Marking>> {
        self.engine.fact(name)
    }

    fn is_outgrown(&self) -> bool {
        self.engine.is_outgrown()
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        let is_empty =
            |marking: &Marking| self.sections().all(|at| self.train(marking, at).is_none());
        let can_empty = Claim::Recoverable(Goals::one("The yard can never empty again.", is_empty));
        let mut properties = vec![
            Property::always("no-collision", "No collision", |state: &Marking| {
                !self.has_collision(state)
            })
            .headed("Trains never collide", "Trains can collide"),
            Property::no_deadlock()
                .headed("Some train can always move", "The whole yard can deadlock"),
            Property::new("yard-can-empty", "Yard can empty", can_empty)
                .headed("The yard can always empty", "Trains can block each other for good"),
        ];
        properties.extend(self.layout().merge.iter().map(|merge| {
            let waits = merge.from.iter().map(|&section| self.merge_wait(section)).collect();
            let claim = Claim::Eventually(waits, self.settings.fairness);
            Property::new("merge-is-fair", "Merge is fair", claim)
                .headed("Every train gets through the merge", "A train can starve at the merge")
        }));
        properties
    }

    #[inline]
    fn pack(&self, marking: &Marking, out: &mut Packer) {
        self.engine.pack(marking, out);
    }

    #[inline]
    fn unpack(&self, packed: &mut Unpacker) -> Marking {
        self.engine.unpack(packed)
    }
}
