//! The ring's picture for a user's own model, which says what stands where.

use trackside_checker::Fairness;

use super::picture::CHANNELS;
use super::plan::Plan;
use super::roster::Roster;
use super::{Departure, Flag, Ring};
use crate::scene::{Ink, Point, Scene, Shape, Vehicle};
use crate::words::counted;

/// Who acts at a station or in a box.
#[derive(Clone, Default)]
pub(crate) struct Actor {
    /// A few words on where it stands.
    pub doing: String,
    /// The steps that a click on it may mean.
    pub steps: Vec<String>,
    /// The colour that picks it out, if any.
    pub ink: Option<Ink>,
}

pub(crate) struct Stop {
    /// What its signal shows, if it has one.
    pub is_green: Option<bool>,
    pub station: Actor,
    pub signal_box: Option<Actor>,
}

/// One of the three channels of a box.
#[derive(Clone, Copy)]
pub(crate) enum Wire {
    FromStation,
    ToStation,
    ToBoxBehind,
}

/// A ring of 2 to 8 stations at one moment.
pub(crate) struct Board<'a> {
    pub stops: Vec<Stop>,
    pub roster: &'a Roster,
    /// A message on a wire of the box with this index, and a number that tells it from the last.
    pub message: Option<(usize, Wire, String, usize)>,
    pub is_narrow: bool,
}

impl Board<'_> {
    /// Only its number of stations and its screen matter.
    fn ring(&self) -> Ring {
        Ring {
            trains: vec![0; self.stops.len()],
            signals: true,
            departure: Departure::EnterFirst,
            flag: Flag::OnDeparture,
            link: 0,
            listen: false,
            fairness: Fairness::None,
            is_narrow: self.is_narrow,
        }
    }

    pub fn scene(&self) -> Scene {
        let ring = self.ring();
        let (plan, roster) = (Plan::new(&ring), self.roster);
        let mut scene = Scene::new(plan.sheet.size.width, plan.sheet.size.height);
        for (at, stop) in self.stops.iter().enumerate() {
            let trains = [&roster.stations, &roster.tunnels].map(|trains| trains[at].len());
            plan.lay_station(&mut scene, at, trains, stop.is_green, &stop.station.steps);
            let [held, in_tunnel] = trains.map(|count| counted(count, "train"));
            scene.summary +=
                &format!("Station {} holds {held}, and its tunnel {in_tunnel}. ", at + 1);
            let Some(Actor { doing, steps, ink }) = stop.signal_box.clone() else { continue };
            for (line, ink) in plan.channels(at).iter().zip(CHANNELS) {
                scene.scenery.extend(Shape::arrow(line, ink, 2.0));
            }
            plan.build_box(&mut scene, at, &doing, ink.unwrap_or(Ink::Track), steps);
        }
        (0..self.stops.len()).for_each(|at| plan.name_tunnel(&mut scene, at));
        for (at, stop) in self.stops.iter().enumerate() {
            let arrive = &self.stops[ring.ahead(at)].station.steps;
            plan.place_trains(&mut scene, roster, at, &stop.station.steps, arrive);
        }
        if let Some((at, wire, words, id)) = &self.message {
            let line = plan.channels(*at)[*wire as usize].clone();
            let reach = (line.length() - 40.0).max(line.length() * 0.5);
            scene.vehicles.push(Vehicle {
                ink: CHANNELS[*wire as usize],
                ..Vehicle::message(*id, words, line, reach)
            });
        }
        scene
    }

    /// The middle of the tunnel ahead of a station.
    pub fn tunnel(&self, at: usize) -> Point {
        Plan::new(&self.ring()).in_tunnel(at, 0.0)
    }
}
