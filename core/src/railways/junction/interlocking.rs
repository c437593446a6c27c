//! The junction's rules: when a train is refused a step.
//!
//! They are asked with whatever is known about the yard. Playback knows everything. The builder
//! of the net starts from nothing, and makes a transition for each answer to each question.

use trackside_checker::Result;

use super::layout::{Layout, MAX_SECTIONS, Rule, Step};
use super::notation::Source;
use super::{Guards, Merging, Settings};

pub(super) struct Interlocking {
    pub layout: Layout,
    /// The guards first, then the user's own.
    pub rules: Vec<Rule>,
    guards: usize,
    /// Where each of the user's own rules comes from.
    sources: Vec<Source>,
    priority: bool,
    takes_turns: bool,
}

/// What is known about the yard.
#[derive(Clone, Copy)]
pub(super) struct Known {
    /// For each section that has been looked at, the kind of its train.
    pub trains: [Option<Option<u8>>; MAX_SECTIONS],
    /// An index into the merge's sections.
    pub turn: Option<usize>,
}

/// What must be looked at before there is an answer.
#[derive(Clone, Copy, Debug)]
pub(super) enum Question {
    Train(u8),
    Turn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Refusal {
    Occupied(u8),
    /// By the rule of this index.
    Rule(usize),
    TurnOf(u8),
    Prefers(u8),
}

type Answer = Result<Option<Refusal>, Question>;

impl Known {
    pub const NOTHING: Self = Self { trains: [None; MAX_SECTIONS], turn: None };

    fn train(&self, section: u8) -> Result<Option<u8>, Question> {
        self.trains[usize::from(section)].ok_or(Question::Train(section))
    }

    fn meets(&self, rule: &Rule) -> Result<bool, Question> {
        let each =
            || rule.conditions.iter().map(|&(at, holding)| Ok(holding.matches(self.train(at)?)));
        // What is known already may spare a question.
        if each().any(|met| matches!(met, Ok(false))) {
            return Ok(false);
        }
        each().find(Result::is_err).unwrap_or(Ok(true))
    }
}

impl Interlocking {
    pub fn new(settings: &Settings) -> Result<Self> {
        let layout =
            Layout::read(&settings.layout).map_err(|mistake| mistake.in_setting("layout"))?;
        let is_guarded = |rule: &Rule| match settings.guards {
            Guards::None => false,
            Guards::Eastbound => rule.kind.is_some_and(|kind| layout.faces_east(rule.to, kind)),
            Guards::All => true,
        };
        let mut rules: Vec<Rule> =
            layout.rules_against(&layout.gridlock).filter(is_guarded).collect();
        let guards = rules.len();
        let own =
            layout.read_rules(&settings.rules).map_err(|mistake| mistake.in_setting("rules"))?;
        let (own, sources): (Vec<Rule>, _) = own.into_iter().unzip();
        rules.extend(own);
        let takes_turns = settings.merge == Merging::TakeTurns;
        Ok(Self { layout, rules, guards, sources, priority: settings.priority, takes_turns })
    }

    /// Where the user wrote the rule of this index, unless it is a guard.
    pub fn source(&self, rule: usize) -> Option<&Source> {
        self.sources.get(rule.checked_sub(self.guards)?)
    }

    /// The sections that take turns, in order.
    pub fn turns(&self) -> &[u8] {
        self.layout.merge.as_ref().filter(|_| self.takes_turns).map_or(&[], |merge| &merge.from)
    }

    /// Whether a train of this kind on this section is one that the merge is about.
    pub fn is_merging(&self, section: u8, kind: u8) -> bool {
        let merge = self.layout.merge.as_ref().filter(|merge| merge.from.contains(&section));
        merge.is_some_and(|merge| self.layout.kind(kind).moves.contains(&(section, merge.to)))
    }

    /// The place in the order of turns of a step through the merge.
    pub fn turn_of(&self, step: Step) -> Option<usize> {
        let is_merge = step.to() == self.layout.merge.as_ref().map(|merge| merge.to);
        self.turns().iter().position(|&section| is_merge && step.from() == Some(section))
    }

    /// Why a train of some kind may not take one of its steps, if it may not.
    pub fn refusal(&self, step: Step, kind: u8, known: &Known) -> Answer {
        if let Some(refusal) = self.obstacle(step, kind, known)? {
            return Ok(Some(refusal));
        }
        if let (true, Step::Move { from, .. }) = (self.priority, step) {
            for better in self.layout.ways_on(from, kind).take_while(|&way| way != step) {
                if self.obstacle(better, kind, known)?.is_none() {
                    return Ok(better.to().map(Refusal::Prefers));
                }
            }
        }
        Ok(None)
    }

    fn obstacle(&self, step: Step, kind: u8, known: &Known) -> Answer {
        let Some(to) = step.to() else { return Ok(None) };
        if known.train(to)?.is_some() {
            return Ok(Some(Refusal::Occupied(to)));
        }
        for (index, rule) in self.rules.iter().enumerate() {
            if rule.is_about(step, kind) && known.meets(rule)? {
                return Ok(Some(Refusal::Rule(index)));
            }
        }
        if self.turn_of(step).is_some() {
            let order = self.turns().iter().cycle().skip(known.turn.ok_or(Question::Turn)?);
            for &ahead in order.take_while(|&&section| Some(section) != step.from()) {
                if known.train(ahead)?.is_some_and(|kind| self.is_merging(ahead, kind)) {
                    return Ok(Some(Refusal::TurnOf(ahead)));
                }
            }
        }
        Ok(None)
    }
}
