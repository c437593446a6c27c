//! Goes from one stored state to the next ones. A leap is any step, the rest of its `atomic`, and
//! then steps that nothing can tell from having happened at once.
//!
//! This is the two-phase algorithm of Nalumasu and Gopalakrishnan. Every stored state has all its
//! steps followed, so no step is put off for ever and the search needs no proviso for cycles.

use rustc_hash::FxHashMap;

use super::plan::Plan;
use crate::program::Compiled;
use crate::runner::{
    Draft, FAULT, Fault, Frame, HOLDER, MAX_OPERATIONS, Offer, Step, View, find_frames,
};

/// A leap takes at most so many steps early, and so many of them at a choice.
const MOST_EARLY_STEPS: u16 = 200;
const MOST_EARLY_CHOICES: u8 = 2;
/// After so many steps, an `atomic` is watched for states that it has been in.
const UNWATCHED_STEPS: usize = 300;

/// A state on the way, whose words are on the stack.
#[derive(Clone, Copy)]
struct Pending {
    step: Step,
    start: usize,
    depth: usize,
    early_steps: u16,
    early_choices: u8,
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
    draft: Draft<'c>,
    /// Whether the draft is the state on top of the stack, so that its processes are known.
    is_drafted: bool,
    words: Vec<u64>,
    frames: Vec<Frame>,
    offers: Vec<Offer<'c>>,
    pids: Vec<usize>,
    stack: Vec<u64>,
    pending: Vec<Pending>,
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
        let (words, frames, offers, pids, stack, pending, path, seen, numbers, landmark, trouble) =
            Default::default();
        let draft = Draft::new(&program.code);
        Self {
            program,
            plan,
            draft,
            is_drafted: false,
            words,
            frames,
            offers,
            pids,
            stack,
            pending,
            path,
            seen,
            numbers,
            landmark,
            trouble,
        }
    }

    /// Calls `each` with the steps of every leap from a state, and the state that it lands in.
    pub fn leaps(&mut self, from: &[u64], each: &mut dyn FnMut(&[Step], &[u64])) {
        let bits = find_frames(&self.program.code, from, &mut self.frames);
        self.words.clear();
        self.words.extend_from_slice(&from[..bits.div_ceil(64) as usize]);
        self.schedule(0);
        let (mut operations, mut steps, mut has_landed, mut circle) = (0, 0, true, None);
        while let Some(here) = self.pending.pop() {
            if here.depth == 0 {
                self.trouble.endless = self.trouble.endless.or(circle.filter(|_| !has_landed));
                (steps, has_landed, circle) = (0, false, None);
                if !self.seen.is_empty() {
                    self.seen = FxHashMap::default();
                }
            }
            self.arrive(here);
            if HOLDER.get(&self.words) != 0 {
                steps += 1;
                operations += 8 + self.words.len();
                if operations > MAX_OPERATIONS {
                    self.trouble.endless = Some(here.step.statement);
                    self.pending.clear();
                    self.stack.clear();
                    return;
                }
                if steps > UNWATCHED_STEPS && self.was_seen(here, &mut circle)
                    || self.schedule(here.depth + 1)
                {
                    continue;
                }
                HOLDER.set(&mut self.words, 0);
            }
            if !Fault::has_ended(&self.words) {
                self.plan.forget(&mut self.words, &self.frames);
                if self.hurry(here) {
                    continue;
                }
            }
            has_landed = true;
            each(&self.path, &self.words);
        }
        self.trouble.endless = self.trouble.endless.or(circle.filter(|_| !has_landed));
    }

    #[inline]
    fn arrive(&mut self, here: Pending) {
        let is_drafted = std::mem::take(&mut self.is_drafted);
        self.words.clear();
        self.words.extend_from_slice(&self.stack[here.start..]);
        self.stack.truncate(here.start);
        self.path.truncate(here.depth);
        self.path.push(here.step);
        self.program.forget_hidden(&mut self.words, &mut self.frames);
        if is_drafted && !Fault::has_ended(&self.words) {
            std::mem::swap(&mut self.frames, &mut self.draft.frames);
        } else {
            find_frames(&self.program.code, &self.words, &mut self.frames);
        }
        if let Some((fault, statement)) = Fault::of(&self.words) {
            if fault == Fault::Endless {
                self.trouble.endless = Some(statement);
            }
            self.trouble.failure.get_or_insert_with(|| self.path.clone());
            if !Fault::has_ended(&self.words) {
                FAULT.set(&mut self.words, 0);
            }
        }
    }

    fn was_seen(&mut self, here: Pending, circle: &mut Option<u32>) -> bool {
        self.numbers.truncate(here.depth);
        self.numbers.resize(here.depth, usize::MAX);
        if let Some(&(depth, number)) = self.seen.get(&self.words) {
            if self.numbers.get(depth) == Some(&number) {
                *circle = Some(here.step.statement);
                self.trouble.circle = *circle;
            }
            return true;
        }
        self.numbers.push(self.seen.len());
        self.seen.insert(self.words.clone(), (here.depth, self.seen.len()));
        false
    }

    /// Puts all steps of the state on the stack, and says whether it has any.
    fn schedule(&mut self, depth: usize) -> bool {
        let mut view = View::new(&self.program.code, &self.words, &self.frames);
        view.schedule(&mut self.offers, &mut self.pids);
        for (offer, &pid) in self.offers.iter().zip(&self.pids).rev() {
            self.draft.take(&view.of(pid), *offer);
            self.pending.push(Pending {
                step: Step::of(pid, offer),
                start: self.stack.len(),
                depth,
                early_steps: 0,
                early_choices: 0,
            });
            self.stack.extend_from_slice(&self.draft.words);
        }
        self.is_drafted = !self.offers.is_empty();
        self.is_drafted
    }

    /// Puts the steps of one process on the stack, if they may be taken early.
    fn hurry(&mut self, here: Pending) -> bool {
        if here.early_steps == MOST_EARLY_STEPS {
            return false;
        }
        if here.early_steps.is_power_of_two() || here.early_steps == 0 {
            self.landmark.clone_from(&self.words);
        } else if self.landmark == self.words {
            return false;
        }
        let view = View::new(&self.program.code, &self.words, &self.frames);
        let Some(pid) =
            self.plan.ample(&view, here.early_choices < MOST_EARLY_CHOICES, &mut self.offers)
        else {
            return false;
        };
        let (pending, stack) = (self.pending.len(), self.stack.len());
        let early_choices = here.early_choices + u8::from(self.offers.len() > 1);
        for offer in self.offers.iter().rev() {
            self.draft.take(&view.of(pid), *offer);
            // An error stops everybody else, so they must get their turn first.
            if Fault::has_ended(&self.draft.words) {
                self.pending.truncate(pending);
                self.stack.truncate(stack);
                return false;
            }
            let (step, start) = (Step::of(pid, offer), self.stack.len());
            self.pending.push(Pending {
                step,
                start,
                depth: here.depth + 1,
                early_steps: here.early_steps + 1,
                early_choices,
            });
            self.stack.extend_from_slice(&self.draft.words);
        }
        self.is_drafted = true;
        true
    }
}
