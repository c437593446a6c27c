//! Decides which variables a search may forget, and which steps it may take early.

use trackside_checker::Property;

use super::privacy::{Early, Privacy};
use super::sharing::Sharing;
use super::watched::Watched;
use crate::code::{Code, Expr};
use crate::flow::{Flow, read_from_outside};
use crate::machine::Machine;
use crate::runner::{Frame, Offer, Step, View, clear};

/// A bit for each process that may have steps to take early. All from the 64th on share the last.
pub(super) type Suspects = u64;

#[inline(always)]
fn bit(pid: usize) -> Suspects {
    1 << pid.min(63)
}

/// Offsets and lengths, in bits.
type Spans = Vec<(u32, u32)>;

/// The default reduces nothing.
#[derive(Default)]
pub(crate) struct Plan {
    /// The globals that nothing reads, and for each place the locals that are dead there.
    unread: Spans,
    dead: Vec<Spans>,
    /// For each place, or empty.
    early: Vec<Early>,
    may_run: Vec<bool>,
    /// For each statement, whether it may give another process steps to take early, other than by
    /// a message of its own.
    stirs: Vec<bool>,
    sharing: Sharing,
    may_choose: bool,
}

fn extend(spans: &mut Spans, offset: u32, bits: u32) {
    match spans.last_mut() {
        Some(last) if last.0 + last.1 == offset => last.1 += bits,
        _ => spans.push((offset, bits)),
    }
}

impl Plan {
    pub fn new(machine: &Machine, properties: &[Property<Machine>]) -> Self {
        let (code, watched) = (machine.code(), Watched::by(machine, properties));
        let (flow, is_seen) =
            (Flow::new(code), read_from_outside(code, &Vec::from_iter(&watched.expressions)));
        let (mut is_read, is_written) = (is_seen.clone(), code.written());
        for statement in &code.statements {
            statement.visit(&mut |expr| {
                if let Expr::Load(it) = expr {
                    is_read[it.variable as usize] = true;
                }
            });
        }
        let mut plan = Self { dead: vec![Spans::new(); code.places.len()], ..Self::default() };
        for &variable in code
            .globals
            .variables
            .iter()
            .filter(|&&it| !is_read[it as usize] && is_written[it as usize])
        {
            let variable = &code.variables[variable as usize];
            extend(&mut plan.unread, variable.offset, variable.bits);
        }
        let is_private =
            |it: u32| code.variables[it as usize].owner.is_some() && !is_seen[it as usize];
        flow.liveness(&is_private, &mut |variable, is_live| {
            let variable = &code.variables[variable as usize];
            let places =
                variable.owner.into_iter().flat_map(|it| code.proctypes[it].places.clone());
            places
                .filter(|&it| !is_live[it])
                .for_each(|it| extend(&mut plan.dead[it], variable.offset, variable.bits));
        });
        if let Some(privacy) = Privacy::new(code, &watched, [&is_seen, &is_read, &is_written]) {
            plan.early = privacy.places();
            plan.may_run = flow.may_run();
            plan.sharing = Sharing::new(code, &watched.expressions, &is_written);
            plan.may_choose = !watched.sees_choices;
            plan.narrow(code, &machine.program.0.start.0);
        }
        plan
    }

    /// Spares the search from asking where the answer would be no.
    fn narrow(&mut self, code: &Code, start: &[u64]) {
        let start = View::new(code, start, &[]);
        self.stirs = Vec::from_iter(code.statements.iter().map(|it| it.d_step.is_some()));
        for (at, place) in code.places.iter().enumerate() {
            for edge in &place.edges {
                let to = edge.target as usize;
                self.stirs[edge.statement as usize] |=
                    self.may_run[at] || code.places[to].is_finished;
                if self.early[at] == Early::IfPrivate
                    && let Some(name) = code.statement(edge).channel()
                    && self.sharing.is_hopeless(&start, name)
                {
                    self.early[at] = Early::Never;
                }
            }
        }
    }

    /// Sets to 0 what can make no difference any more, in the globals and in these processes.
    #[inline]
    pub fn forget(&self, words: &mut [u64], frames: &[Frame]) {
        self.unread.iter().for_each(|&(offset, bits)| clear(words, offset, bits));
        frames.iter().for_each(|frame| self.forget_locals(words, frame));
    }

    #[inline]
    pub fn forget_locals(&self, words: &mut [u64], frame: &Frame) {
        if let Some(dead) = self.dead.get(frame.place) {
            dead.iter().for_each(|&(offset, bits)| clear(words, frame.base + offset, bits));
        }
    }

    /// Those of a stored state, which has these steps. Mostly the leap to it has left none.
    pub fn suspects<'c>(
        &self,
        view: &View<'_, 'c>,
        steps: &[Offer],
        offers: &mut Vec<Offer<'c>>,
    ) -> Suspects {
        let mut suspects = 0;
        for pid in steps.iter().map(|it| usize::from(it.pid)) {
            if self.early.get(view.frames[pid].place).is_some_and(|&it| it != Early::Never) {
                suspects |= bit(pid);
            }
        }
        let first = suspects.trailing_zeros() as usize;
        if suspects != 0 && self.ample(view, first, &mut suspects, true, offers) {
            suspects
        } else {
            0
        }
    }

    /// The processes for which a step may have changed the answer of [`Self::ample`]. To overlook
    /// one would only reduce less.
    #[inline(always)]
    pub fn stirred(&self, code: &Code, step: Step) -> Suspects {
        let stirs = |statement: u32| self.stirs.get(statement as usize) == Some(&true);
        let is_queued = step.partner == step.pid
            && code.statements[step.statement as usize].channel().is_some();
        match is_queued || stirs(step.statement) || stirs(step.partner_statement) {
            true => Suspects::MAX,
            false => bit(step.pid()) | bit(step.partner.into()),
        }
    }

    /// Lists the steps of a suspect that may take them early, if there is one, and clears the
    /// suspects before it. `mover` has just moved, and is the likeliest.
    #[inline]
    pub fn ample<'c>(
        &self,
        view: &View<'_, 'c>,
        mover: usize,
        suspects: &mut Suspects,
        may_choose: bool,
        offers: &mut Vec<Offer<'c>>,
    ) -> bool {
        let count = if self.early.is_empty() { 0 } else { view.frames.len() };
        let most = if may_choose && self.may_choose { usize::MAX } else { 1 };
        let (mut pid, mut beyond) = (mover, 63);
        loop {
            if pid < count
                && let place = view.frames[pid].place
                && match self.early[place] {
                    Early::Always => true,
                    Early::IfPrivate => self.is_private(view, pid),
                    Early::Never => false,
                }
            {
                offers.clear();
                view.of(pid).offers_among(&view.code.places[place].edges, offers);
                if (1..=most).contains(&offers.len()) {
                    return true;
                }
            }
            *suspects &= !bit(pid) | bit(63);
            pid = suspects.trailing_zeros() as usize;
            if pid == 63 {
                (pid, beyond) = (beyond, beyond + 1);
            }
            if pid >= count || *suspects == 0 {
                return false;
            }
        }
    }

    fn is_private(&self, view: &View, pid: usize) -> bool {
        let mut edges = view.code.places[view.frames[pid].place].edges.iter();
        edges.all(|edge| self.sharing.is_private(view, pid, &view.code.statement(edge).action))
            && !view.frames.iter().any(|it| self.may_run[it.place])
    }
}
