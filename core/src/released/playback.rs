//! The first `Playback`, over a [`Player`].

use std::any::Any;
use std::cell::OnceCell;
use std::convert::identity;
use std::ops::Range;

use super::Result;
use super::adapter::Adapter;
use super::check::{Finding, Options, Report, Watcher};
use super::model::lasting;
use super::railway::{Moment, Railway};
use crate::charts::Entry;
use crate::notations::net::YourNet;
use crate::playback::{
    Choice, LastChance, ModelPlayer, Odds, Playable, Player, Run, Told, Trial, check_in_stages,
    player,
};
use crate::railways::{crossing, etcs, junction, ring, trainspotting};
use crate::scene::Scene;

pub fn play(railway: impl Railway) -> Box<dyn Playback> {
    fn wrap<R: Railway>(railway: R) -> Box<dyn Playback> {
        let inside = Inside::of::<Adapter<Box<R>>, R>(|player| {
            Some(&*typed::<Adapter<Box<R>>>(player)?.model().0)
        });
        Box::new(Wrapper {
            player: player(Adapter(Box::new(railway))),
            inside,
            moment: OnceCell::new(),
        })
    }
    wrap(railway)
}

/// The player of one of today's designs. Only the first release's can be inspected.
pub(super) fn wrapped(player: Box<dyn Player>) -> Box<dyn Playback> {
    fn inside<M: Playable>() -> Inside {
        Inside::of::<M, M>(|player| Some(typed::<M>(player)?.model()))
    }
    let known = [
        inside::<ring::Ring>(),
        inside::<junction::Junction>(),
        inside::<etcs::Etcs>(),
        inside::<crossing::Crossing>(),
        inside::<trainspotting::Trainspotting>(),
        inside::<YourNet>(),
    ];
    let inside = known.into_iter().find(|it| (it.railway)(&*player).is_some()).unwrap_or(known[0]);
    Box::new(Wrapper { player, inside, moment: OnceCell::new() })
}

pub trait Playback {
    fn railway(&self) -> &dyn Any;
    fn properties(&self) -> Vec<(&'static str, &'static str)>;
    fn light_properties(&self) -> Vec<String>;
    fn notices(&self) -> Vec<String>;
    fn actors(&self) -> Vec<String>;
    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told>;
    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds;
    fn learn(&mut self, report: &Report<Told>);

    fn length(&self) -> usize;
    fn position(&self) -> usize;
    fn loop_from(&self) -> Option<usize>;
    fn run(&self) -> Vec<String>;
    fn entries(&self, range: Range<usize>) -> Vec<Entry>;
    fn last_chance(&self) -> Option<LastChance>;
    fn can_take(&self, step: &str) -> bool;
    fn has_broken(&self, property: &str) -> bool;

    fn seek(&mut self, position: usize);
    fn forward(&mut self, seed: u64) -> bool;
    fn take(&mut self, step: &str) -> Result<(), String>;
    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()>;

    fn choices(&self) -> Vec<Choice>;
    fn scene(&self) -> &Scene;
    fn frame(&self, fraction: f64) -> Scene;
    fn pace(&self) -> f64;
    fn clock(&self) -> Option<f64>;
    fn moment(&self) -> &dyn Any;
    fn replay(&self, each: &mut dyn FnMut(&dyn Any));
}

impl dyn Playback + '_ {
    pub fn inspect<R: Railway>(&self) -> Option<(&R, &Moment<R>)> {
        Some((self.railway().downcast_ref()?, self.moment().downcast_ref()?))
    }

    pub fn check_in_stages(
        &self,
        options: &Options,
        watcher: Watcher,
        mut early: impl FnMut(Vec<Finding<Told>>),
    ) -> Report<Told> {
        let check = |options: &_| self.check(&Options::of(options), watcher).today();
        let early =
            |sure: Vec<_>| early(sure.into_iter().map(|it| Finding::of(it, identity)).collect());
        Report::of(
            check_in_stages(check, &self.light_properties(), &options.today(), early),
            identity,
        )
    }
}

impl Run {
    /// Of the first release. Today: `Player::run`.
    pub fn of(playback: &dyn Playback, seed: u32) -> Self {
        Self {
            steps: playback.run(),
            at: playback.position(),
            loop_from: playback.loop_from(),
            seed,
        }
    }
}

struct Wrapper {
    player: Box<dyn Player>,
    inside: Inside,
    /// The moment on show, in its first form.
    moment: OnceCell<Option<Box<dyn Any>>>,
}

/// Gets at the types behind a player.
#[derive(Clone, Copy)]
struct Inside {
    railway: fn(&dyn Player) -> Option<&dyn Any>,
    moment: fn(&dyn Player) -> Option<Box<dyn Any>>,
    replay: fn(&dyn Player, &mut Visit),
}

type Visit<'a> = dyn FnMut(&dyn Any) + 'a;

fn typed<M: Playable>(player: &dyn Player) -> Option<&ModelPlayer<M>> {
    (player as &dyn Any).downcast_ref()
}

impl Inside {
    fn of<M, R: Railway>(railway: fn(&dyn Player) -> Option<&dyn Any>) -> Self
    where
        M: Playable<State = R::State, Step = R::Step, Memo = R::Memo>,
    {
        Self {
            railway,
            moment: |player| Some(Box::new(Moment::<R>::of(typed::<M>(player)?.moment()))),
            replay: |player, each| {
                let moments = typed::<M>(player).into_iter().flat_map(ModelPlayer::moments);
                moments.for_each(|now| each(&Moment::<R>::of(&now)));
            },
        }
    }
}

impl Wrapper {
    fn changing(&mut self) -> &mut dyn Player {
        self.moment.take();
        &mut *self.player
    }
}

impl Playback for Wrapper {
    fn railway(&self) -> &dyn Any {
        (self.inside.railway)(&*self.player).unwrap_or(&())
    }

    fn moment(&self) -> &dyn Any {
        self.moment.get_or_init(|| (self.inside.moment)(&*self.player)).as_deref().unwrap_or(&())
    }

    fn replay(&self, each: &mut dyn FnMut(&dyn Any)) {
        (self.inside.replay)(&*self.player, each);
    }

    fn properties(&self) -> Vec<(&'static str, &'static str)> {
        let properties = self.player.properties().into_iter();
        properties.map(|(name, title)| (lasting(name.into()), lasting(title.into()))).collect()
    }

    fn check(&self, options: &Options, watcher: Watcher) -> Report<Told> {
        Report::of(self.player.check(&options.today(), watcher), identity)
    }

    fn odds(&self, trial: &Trial, options: &Options, watcher: Watcher) -> Odds {
        self.player.odds(trial, &options.today(), watcher)
    }

    fn learn(&mut self, report: &Report<Told>) {
        self.player.learn(&report.clone().today());
    }

    fn run(&self) -> Vec<String> {
        self.player.steps()
    }

    fn load(&mut self, steps: &[String], loop_from: Option<usize>) -> Result<()> {
        Ok(self.changing().load(steps, loop_from)?)
    }

    fn light_properties(&self) -> Vec<String> {
        self.player.light_properties()
    }

    fn notices(&self) -> Vec<String> {
        self.player.notices()
    }

    fn actors(&self) -> Vec<String> {
        self.player.actors()
    }

    fn length(&self) -> usize {
        self.player.length()
    }

    fn position(&self) -> usize {
        self.player.position()
    }

    fn loop_from(&self) -> Option<usize> {
        self.player.loop_from()
    }

    fn entries(&self, range: Range<usize>) -> Vec<Entry> {
        self.player.entries(range)
    }

    fn last_chance(&self) -> Option<LastChance> {
        self.player.last_chance()
    }

    fn can_take(&self, step: &str) -> bool {
        self.player.can_take(step)
    }

    fn has_broken(&self, property: &str) -> bool {
        self.player.has_broken(property)
    }

    fn seek(&mut self, position: usize) {
        self.changing().seek(position);
    }

    fn forward(&mut self, seed: u64) -> bool {
        self.changing().forward(seed)
    }

    fn take(&mut self, step: &str) -> Result<(), String> {
        self.changing().take(step)
    }

    fn choices(&self) -> Vec<Choice> {
        self.player.choices()
    }

    fn scene(&self) -> &Scene {
        self.player.scene()
    }

    fn frame(&self, fraction: f64) -> Scene {
        self.player.frame(fraction)
    }

    fn pace(&self) -> f64 {
        self.player.pace()
    }

    fn clock(&self) -> Option<f64> {
        self.player.clock()
    }
}
