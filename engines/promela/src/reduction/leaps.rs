//! Goes from one stored state to the next ones. A leap is any step, the rest of its `atomic`, and
//! then steps that nothing can tell from having happened at once.
//!
//! This is the two-phase algorithm of Nalumasu and Gopalakrishnan. Every stored state has all its
//! steps followed, so no step is put off for ever and the search needs no proviso for cycles.

use rustc_hash::FxHashMap;

use super::plan::{Plan, Suspects};
use crate::program::Compiled;
use crate::runner::{
    Draft, FAULT, Fault, Frame, HOLDER, MAX_OPERATIONS, Offer, Step, View, find_frames,
};

/// A leap takes at most so many steps early, and so many of them at a choice.
const MOST_EARLY_STEPS: u16 = 200;
const MOST_EARLY_CHOICES: u8 = 2;
/// After so many early steps, they are watched for going round. It is a power of two.
const UNWATCHED_EARLY_STEPS: u16 = 8;
/// After so many steps, an `atomic` is watched for states that it has been in.
const UNWATCHED_STEPS: usize = 300;

/// A state on the way.
#[derive(Clone, Copy)]
struct Moment {
    /// The step that led to it, and how many came before that.
    step: Step,
    depth: usize,
    early_steps: u16,
    early_choices: u8,
    suspects: Suspects,
}

/// What a leap has met beside states.
#[derive(Clone, Default)]
pub(crate) struct Trouble {
    /// The steps up to the first failed assertion or error.
    pub failure: Option<Vec<Step>>,
    /// A statement in a loop that can keep an `atomic` going for ever.
    pub circle: Option<u32>,
    /// A statement of an `atomic` or a `d_step` that has no end, or none within the limit.
    pub endless: Option<u32>,
}

pub(crate) struct Leaper<'c> {
    program: &'c Compiled,
    plan: &'c Plan,
    /// The state that the leaps start from, with its processes and its steps.
    words: Vec<u64>,
    frames: Vec<Frame>,
    firsts: Vec<Offer<'c>>,
    /// The state on the way. It is changed in place for as long as there is no choice.
    draft: Draft<'c>,
    offers: Vec<Offer<'c>>,
    /// Makes the other outcomes of a choice, which wait with the start of their words on the stack.
    spare: Draft<'c>,
    pending: Vec<(Moment, usize)>,
    stack: Vec<u64>,
    path: Vec<Step>,
    /// The states of a long `atomic`, each with its depth and number; and the number at each depth.
    seen: FxHashMap<Vec<u64>, (usize, usize)>,
    numbers: Vec<usize>,
    /// An earlier state on the path, to notice early steps that go round (Brent).
    landmark: Vec<u64>,
    pub trouble: Trouble,
}

impl<'c> Leaper<'c> {
    pub fn new(program: &'c Compiled, plan: &'c Plan) -> Self {
        Self {
            program,
            plan,
            words: Vec::new(),
            frames: Vec::new(),
            firsts: Vec::new(),
            draft: Draft::new(&program.code),
            offers: Vec::new(),
            spare: Draft::new(&program.code),
            pending: Vec::new(),
            stack: Vec::new(),
            path: Vec::new(),
            seen: FxHashMap::default(),
            numbers: Vec::new(),
            landmark: Vec::new(),
            trouble: Trouble::default(),
        }
    }

    /// Calls `each` with the steps of every leap from a state, and the state that it lands in.
    pub fn leaps(&mut self, from: &[u64], each: &mut dyn FnMut(&[Step], &[u64])) {
        let code = &self.program.code;
        let bits = find_frames(code, from, &mut self.frames);
        self.words.clear();
        self.words.extend_from_slice(&from[..bits.div_ceil(64) as usize]);
        // Only the first state has anything to forget, but then a leap need mind only who moves.
        self.plan.forget(&mut self.words, &self.frames);
        let mut view = View::new(code, &self.words, &self.frames);
        view.schedule(&mut self.firsts);
        let suspects = self.plan.suspects(&view, &self.firsts, &mut self.offers);
        let (is_timeout, mut operations) = (view.is_timeout, 0);
        for at in 0..self.firsts.len() {
            let (mut view, offer) = (View::new(code, &self.words, &self.frames), &self.firsts[at]);
            view.is_timeout = is_timeout;
            self.draft.take(&view, offer);
            let first = Moment {
                step: Step::of(offer),
                depth: 0,
                early_steps: 0,
                early_choices: 0,
                suspects,
            };
            self.follow(first, &mut operations, each);
            if operations > MAX_OPERATIONS {
                return;
            }
        }
    }

    /// Follows every leap that begins with one step.
    #[inline(always)]
    fn follow(
        &mut self,
        mut here: Moment,
        operations: &mut usize,
        each: &mut dyn FnMut(&[Step], &[u64]),
    ) {
        let (mut steps, mut has_landed, mut circle) = (0, false, None);
        loop {
            self.arrive(here);
            here.suspects |= self.plan.stirred(&self.program.code, here.step);
            let (is_inside, mut is_known) = (HOLDER.get(&self.draft.words) != 0, false);
            if is_inside {
                steps += 1;
                *operations += 8 + self.draft.words.len();
                if *operations > MAX_OPERATIONS {
                    (circle, has_landed) = (Some(here.step.statement), false);
                    self.trouble.endless = None;
                    self.pending.clear();
                    self.stack.clear();
                    break;
                }
                is_known = steps > UNWATCHED_STEPS && self.was_seen(here, &mut circle);
            }
            if !is_known {
                if is_inside && self.stay_inside(&mut here) || self.hurry(&mut here) {
                    continue;
                }
                has_landed = true;
                self.forget();
                each(&self.path, &self.draft.words);
            }
            let Some((next, start)) = self.pending.pop() else { break };
            self.draft.words.clear();
            self.draft.words.extend_from_slice(&self.stack[start..]);
            self.stack.truncate(start);
            find_frames(&self.program.code, &self.draft.words, &mut self.draft.frames);
            here = next;
        }
        self.trouble.endless = self.trouble.endless.or(circle.filter(|_| !has_landed));
        if steps > UNWATCHED_STEPS {
            self.seen = FxHashMap::default();
        }
    }

    #[inline(always)]
    fn arrive(&mut self, here: Moment) {
        let Draft { words, frames, .. } = &mut self.draft;
        self.path.truncate(here.depth);
        self.path.push(here.step);
        self.program.forget_hidden(words, frames);
        if FAULT.get(words) != 0
            && let Some((fault, statement)) = Fault::of(words)
        {
            if fault == Fault::Endless {
                self.trouble.endless = Some(statement);
            }
            self.trouble.failure.get_or_insert_with(|| self.path.clone());
            if !Fault::has_ended(words) {
                FAULT.set(words, 0);
            }
        }
    }

    /// Only a process that is new or has moved can have more to forget.
    #[inline]
    fn forget(&mut self) {
        let Draft { words, frames, .. } = &mut self.draft;
        if Fault::has_ended(words) {
            return;
        }
        self.plan.forget(words, frames.get(self.frames.len()..).unwrap_or_default());
        let mut last = u8::MAX;
        for step in &self.path {
            for pid in [step.pid, step.partner] {
                if std::mem::replace(&mut last, pid) != pid
                    && let Some(frame) = frames.get(usize::from(pid))
                {
                    self.plan.forget_locals(words, frame);
                }
            }
        }
    }

    fn was_seen(&mut self, here: Moment, circle: &mut Option<u32>) -> bool {
        self.numbers.truncate(here.depth);
        self.numbers.resize(here.depth, usize::MAX);
        if let Some(&(depth, number)) = self.seen.get(&self.draft.words) {
            if self.numbers.get(depth) == Some(&number) {
                *circle = Some(here.step.statement);
                self.trouble.circle = *circle;
            }
            return true;
        }
        self.numbers.push(self.seen.len());
        self.seen.insert(self.draft.words.clone(), (here.depth, self.seen.len()));
        false
    }

    /// Takes the next step inside `atomic`. If there is none, the process loses its turn.
    #[inline]
    fn stay_inside(&mut self, here: &mut Moment) -> bool {
        let Draft { words, frames, .. } = &mut self.draft;
        View::new(&self.program.code, words, frames).schedule(&mut self.offers);
        if self.offers.is_empty() {
            HOLDER.set(words, 0);
            return false;
        }
        (here.early_steps, here.early_choices) = (0, 0);
        self.branch(here, false)
    }

    /// Takes a step of some process, if it may be taken early.
    #[inline(always)]
    fn hurry(&mut self, here: &mut Moment) -> bool {
        let Draft { words, frames, .. } = &mut self.draft;
        if here.early_steps == MOST_EARLY_STEPS || Fault::has_ended(words) {
            return false;
        }
        if here.early_steps >= UNWATCHED_EARLY_STEPS {
            self.plan.forget(words, frames);
            if here.early_steps.is_power_of_two() {
                self.landmark.clone_from(words);
            } else if self.landmark == *words {
                return false;
            }
        }
        let view = View::new(&self.program.code, words, frames);
        let may_choose = here.early_choices < MOST_EARLY_CHOICES;
        let mover = here.step.partner.into();
        if !self.plan.ample(&view, mover, &mut here.suspects, may_choose, &mut self.offers) {
            return false;
        }
        here.early_steps += 1;
        here.early_choices += u8::from(self.offers.len() > 1);
        self.branch(here, true)
    }

    /// Takes the first offer, and leaves the outcomes of the others on the stack. An error stops
    /// everybody else, so it is not taken early: they must get their turn first.
    fn branch(&mut self, here: &mut Moment, is_early: bool) -> bool {
        let (pending, stack) = (self.pending.len(), self.stack.len());
        let mut is_refused = false;
        here.depth += 1;
        for offer in self.offers[1..].iter().rev() {
            let view = View::new(&self.program.code, &self.draft.words, &self.draft.frames);
            self.spare.take(&view, offer);
            is_refused |= is_early && Fault::has_ended(&self.spare.words);
            self.pending.push((Moment { step: Step::of(offer), ..*here }, self.stack.len()));
            self.stack.extend_from_slice(&self.spare.words);
        }
        if !is_refused {
            here.step = Step::of(&self.offers[0]);
            self.draft.go_on(&self.offers[0]);
            if !is_early || !Fault::has_ended(&self.draft.words) {
                return true;
            }
            FAULT.set(&mut self.draft.words, 0);
        }
        self.pending.truncate(pending);
        self.stack.truncate(stack);
        false
    }
}
