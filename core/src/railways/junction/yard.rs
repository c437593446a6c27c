//! The exercise's yard as a picture of somebody else's trains, of which only numbers are known.

use trackside_checker::Result;

use super::layout::Step;
use super::picture::Standing;
use super::roster::Roster;
use super::{DESIGN, Junction};
use crate::playback::Playable;
use crate::scene::{Scene, Trouble};

/// The yard, with no rules.
pub(crate) struct Yard(Junction);

/// The trains of a run so far.
#[derive(Clone, Default)]
pub(crate) struct Traffic {
    /// How many stand on each section, eastbound and westbound.
    counts: Vec<[i64; 2]>,
    roster: Roster,
    last: Option<Step>,
}

impl Yard {
    /// The sections are named from 1 to this.
    pub const SECTIONS: usize = 13;

    pub fn new() -> Result<Self> {
        Junction::of(&DESIGN.defaults()).map(Self)
    }

    pub fn fit(&mut self, is_narrow: bool) {
        self.0.fit(is_narrow);
    }

    /// Whether the exercise has trains of a kind on the section of this index.
    pub fn is_visited(&self, section: usize, kind: usize) -> bool {
        self.0.layout().visitors(section as u8).contains(&(kind as u8))
    }

    /// Takes note of new numbers of trains.
    pub fn follow(&self, traffic: &mut Traffic, counts: Vec<[i64; 2]>) {
        traffic.roster.trains.resize(Self::SECTIONS, None);
        let steps = traffic.steps_to(&counts);
        for &step in &steps {
            self.0.remember(&mut traffic.roster, &Default::default(), step);
        }
        // After a collision, the train that is left has lost its name.
        for (at, (train, count)) in (0..).zip(traffic.roster.trains.iter_mut().zip(&counts)) {
            train.get_or_insert((
                traffic.roster.added,
                Step::Add { at, kind: u8::from(count[0] == 0) },
            ));
            train.take_if(|_| *count == [0, 0]);
        }
        (traffic.counts, traffic.last) = (counts, steps.last().copied());
    }

    /// `possible` has the name of each step that can be taken, and the numbers after it.
    pub fn scene(&self, traffic: &Traffic, possible: &[(String, Vec<[i64; 2]>)]) -> Scene {
        let kinds: Vec<_> = traffic
            .counts
            .iter()
            .map(|it| it.iter().position(|&it| it > 0).map(|it| it as u8))
            .collect();
        let mut scene = self.0.picture(&Standing {
            kinds: &kinds,
            roster: &traffic.roster,
            last: traffic.last,
            turn: None,
        });
        let moves = |(name, counts): &(String, Vec<_>)| {
            Vec::from_iter(
                traffic.steps_to(counts).into_iter().map(|step| (self.0.name(step), name.clone())),
            )
        };
        let moves: Vec<(String, String)> = possible.iter().flat_map(moves).collect();
        for target in &mut scene.targets {
            target.steps = moves
                .iter()
                .filter(|it| target.steps.contains(&it.0))
                .map(|it| it.1.clone())
                .collect();
        }
        scene
    }

    pub fn collision(&self, traffic: &Traffic) -> Option<Trouble> {
        let (section, [east, west]) =
            (0..).zip(&traffic.counts).find(|(_, [east, west])| east + west > 1)?;
        let explanation =
            format!("Section {} holds {} trains.", self.0.section_name(section), east + west);
        Some(Trouble::new("Collision", explanation).at([self.0.shown().section(section).middle()]))
    }
}

impl Traffic {
    /// A train that is gone from one section while one of its kind has come to another has moved.
    fn steps_to(&self, counts: &[[i64; 2]]) -> Vec<Step> {
        let mut steps = Vec::new();
        for kind in 0..2 {
            let change =
                |at: usize| counts[at][kind] - self.counts.get(at).map_or(0, |it| it[kind]);
            let with = |sign| {
                (0..counts.len()).filter(move |&at| change(at).signum() == sign).map(|at| at as u8)
            };
            let mut left = with(-1);
            steps.extend(with(1).map(|to| {
                left.next()
                    .map_or(Step::Add { at: to, kind: kind as u8 }, |from| Step::Move { from, to })
            }));
            steps.extend(left.map(|at| Step::Out { at }));
        }
        steps
    }
}
