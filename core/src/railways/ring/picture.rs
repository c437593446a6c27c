//! The ring as a scene: an oval of stations and tunnels, with the boxes outside it.

use std::f64::consts::TAU;

use strum::VariantArray;

use super::Ring;
use super::rules::{Act, Block, SignalBox, Step};
use crate::playback::{Moment, Playable};
use crate::scene::{
    Aspect, Ink, Label, Line, Point, Rect, Scene, Shape, Signal, Target, Vec2, Vehicle,
};
use crate::words::{counted, listed, train_name};

const CENTRE: Point = Point::new(470.0, 288.0);
const TRACK: Vec2 = Vec2::new(272.0, 128.0);
const BOXES: Vec2 = Vec2::new(402.0, 214.0);
const BOX_SIZE: (f64, f64) = (118.0, 46.0);
/// The colours of `out_SigBox_i`, `in_SigBox_i` and `SigBox_i_j`.
const CHANNELS: [Ink; 3] = [Ink::Livery(2), Ink::Livery(3), Ink::Livery(1)];

/// Where everything stands.
pub(super) struct Plan<'r> {
    ring: &'r Ring,
    /// Three laps, so that a stretch near the top never has to wrap.
    track: Line,
    wire: Line,
    /// The distance from one station to the next.
    spacing: f64,
}

/// Three laps of a squarish oval, clockwise from the top.
fn oval(radii: Vec2) -> Line {
    Line::through((0..=360).map(|step| {
        let (sin, cos) = (f64::from(step) * TAU / 120.0).sin_cos();
        let reach = (sin.abs().powf(3.2) + cos.abs().powf(3.2)).powf(-1.0 / 3.2);
        CENTRE + Vec2::new(radii.x * sin, -radii.y * cos) * reach
    }))
}

impl<'r> Plan<'r> {
    pub fn new(ring: &'r Ring) -> Self {
        let track = oval(TRACK);
        let spacing = track.length() / 3.0 / ring.stations() as f64;
        Self { ring, track, wire: oval(BOXES), spacing }
    }

    /// The distance along the track of a station's middle, on the second lap.
    fn station(&self, at: usize) -> f64 {
        self.spacing * (self.ring.stations() + at) as f64
    }

    /// A point beside the track, `outwards` from it.
    fn beside(&self, distance: f64, outwards: f64) -> Point {
        self.track.at(distance) - self.track.heading(distance).turn_90() * outwards
    }

    fn platform(&self) -> f64 {
        (self.spacing * 0.19).min(64.0)
    }

    pub fn station_middle(&self, at: usize) -> Point {
        self.track.at(self.station(at))
    }

    pub fn tunnel_middle(&self, at: usize) -> Point {
        self.track.at(self.station(at) + self.spacing / 2.0)
    }

    /// The distance along the wire of a box, on the second lap.
    fn box_distance(&self, at: usize) -> f64 {
        let lap = self.wire.length() / 3.0;
        let along = self.wire.nearest(self.beside(self.station(at), 105.0)).0 % lap;
        lap + if at == 0 { 0.0 } else { along }
    }

    pub fn box_centre(&self, at: usize) -> Point {
        self.wire.at(self.box_distance(at))
    }

    /// `out_SigBox_i`, `in_SigBox_i` and `SigBox_i_j`, each from sender to receiver.
    fn channels(&self, at: usize) -> [Line; 3] {
        let area = |at| Rect::from_center_size(self.box_centre(at), BOX_SIZE).inflate(3.0, 9.0);
        let outside = |line: Line, areas: &[Rect]| {
            let samples = (0..=60).map(|n| line.at(line.length() * f64::from(n) / 60.0));
            Line::through(samples.filter(|&point| !areas.iter().any(|area| area.contains(point))))
        };
        let (station, signal_box) = (self.beside(self.station(at), 15.0), self.box_centre(at));
        let aside = (signal_box - station).normalize().turn_90() * 9.0;
        let local = |aside: Vec2| {
            outside(Line::through([station + aside, signal_box + aside]), &[area(at)])
        };

        let behind = self.ring.behind(at);
        let lap = if at == 0 { self.wire.length() / 3.0 } else { 0.0 };
        let link =
            self.wire.part(self.box_distance(behind) - lap, self.box_distance(at)).reversed();
        [local(-aside), local(aside).reversed(), outside(link, &[area(at), area(behind)])]
    }

    pub fn scene(&self, now: &Moment<Ring>) -> Scene {
        let mut scene = Scene::new(940.0, 546.0);
        let stations = 0..self.ring.stations();
        stations.clone().for_each(|at| self.draw_station(&mut scene, now, at));
        if self.ring.signals {
            stations.clone().for_each(|at| self.draw_box(&mut scene, now, at));
            draw_key(&mut scene);
        }
        stations.clone().for_each(|at| self.draw_trains(&mut scene, now, at));
        scene.summary = stations.map(|at| self.summary(now, at)).collect::<Vec<_>>().join(" ");
        scene
    }

    fn steps(&self, at: usize, acts: impl IntoIterator<Item = Act>) -> Vec<String> {
        acts.into_iter().map(|act| self.ring.name(Step { act, at: at as u8 })).collect()
    }

    fn draw_station(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let (block, middle, half) = (now.state.0[at], self.station(at), self.platform());
        let lit = |trains: u8| (trains > 0).then_some(Ink::Lit);
        let portals =
            [middle + half + 30.0f64.min(half * 0.5), middle + self.spacing - half - 12.0];

        let edge = (-4..=4).map(|n| self.beside(middle + half * f64::from(n) / 4.0, -19.0));
        scene.scenery.push(Shape::Stroke(Line::through(edge), Ink::Edge, 11.0));
        scene.lay(self.track.part(portals[1] - self.spacing, portals[0]), lit(block.held));

        let tunnel = self.track.part(portals[0], portals[1]);
        let bore = tunnel.part(14.0, tunnel.length() - 14.0);
        scene.scenery.push(Shape::Faded(0.55, vec![Shape::Stroke(bore, Ink::Edge, 34.0)]));
        scene.lay(tunnel, lit(block.in_tunnel));
        for (portal, wing) in portals.into_iter().zip([-7.0, 7.0]) {
            let corners = [(wing, 23.0), (0.0, 16.0), (0.0, -16.0), (wing, -23.0)];
            let mouth = corners.map(|(along, out)| self.beside(portal + along, out));
            scene.fittings.push(Shape::Stroke(Line::through(mouth), Ink::Muted, 3.0));
        }

        let inwards = self.track.heading(middle).turn_90();
        let name = self.beside(middle, -41.0 - 28.0 * inwards.x.abs());
        let waiting = usize::from(block.held).saturating_sub(self.room());
        let more = if waiting > 0 { format!(" +{waiting}") } else { String::new() };
        scene.labels.push(Label::name(format!("Station {}{more}", at + 1), name));
        let steps = self.steps(at, Act::VARIANTS.iter().copied().filter(|act| is_stations(*act)));
        for centre in [name, self.station_middle(at)] {
            scene.targets.push(Target::around(
                centre,
                format!("Station {}", at + 1),
                steps.clone(),
            ));
        }

        if self.ring.signals {
            let aspect = if block.shows_green() { Aspect::Green } else { Aspect::Red };
            let [foot, at] = [6.0, 33.0].map(|out| self.beside(middle + half - 4.0, out));
            scene.signals.push(Signal { at, foot, aspect });
        }
    }

    fn draw_box(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let (block, centre) = (now.state.0[at], self.box_centre(at));
        let last = now.last.filter(|step| usize::from(step.at) == at).map(|step| step.act);
        let channels = self.channels(at);
        for (line, ink) in channels.iter().zip(CHANNELS) {
            scene.scenery.extend(Shape::arrow(line, ink, 1.8));
        }
        if let Some((act, word)) = last.and_then(|act| Some((act, act.word()?))) {
            let channel = if act == Act::Clear { 2 } else { usize::from(!is_stations(act)) };
            let line = channels[channel].clone();
            let reach = (line.length() - 34.0).max(line.length() * 0.6);
            let message = Vehicle::message(now.count, word, line, reach);
            scene.vehicles.push(Vehicle { ink: CHANNELS[channel], ..message });
        }
        if now.state.0[self.ring.behind(at)].clear_waits && last != Some(Act::Clear) {
            let (line, id) = (channels[2].clone(), usize::MAX - at);
            let reach = (line.length() - 34.0).max(line.length() * 0.6);
            scene
                .vehicles
                .push(Vehicle { ink: CHANNELS[2], ..Vehicle::message(id, "clear", line, reach) });
        }

        let area = Rect::from_center_size(centre, BOX_SIZE);
        let is_involved = last.is_some_and(|act| !matches!(act, Act::Arrive | Act::Enter));
        let edge = if is_involved { Ink::Accent } else { Ink::Track };
        let eaves = [(-4.0, 1.0), (14.0, -8.0), (BOX_SIZE.0 - 14.0, -8.0), (BOX_SIZE.0 + 4.0, 1.0)];
        scene.fittings.push(Shape::plate(area, Ink::Panel, Some(edge)));
        scene
            .fittings
            .push(Shape::Fill(Line::through(eaves.map(|d| area.origin() + Vec2::from(d))), edge));
        if block.flagged {
            let pole = centre + Vec2::new(40.0, -17.0);
            let cloth = [(0.0, 0.0), (14.0, 5.0), (0.0, 10.0)].map(|d| pole + Vec2::from(d));
            scene.fittings.push(Shape::Fill(Line::through(cloth), Ink::Caution));
            scene.fittings.push(Shape::bar(pole, pole + Vec2::new(0.0, 16.0), Ink::Caution, 2.0));
        }
        scene.labels.push(Label::name(format!("Box {}", at + 1), centre - Vec2::new(0.0, 8.0)));
        scene.labels.push(Label::remark(doing(&block), centre + Vec2::new(0.0, 11.0)).sized(12.0));
        let steps = self.steps(at, Act::VARIANTS.iter().copied().filter(|act| !is_stations(*act)));
        scene.targets.push(Target { area, name: format!("Box {}", at + 1), steps });
    }

    /// How many trains a platform has room to show.
    fn room(&self) -> usize {
        if self.platform() > 50.0 { 2 } else { 1 }
    }

    fn draw_trains(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let middle = self.station(at);
        let mut draw = |train: &usize, distance: f64, steps: Vec<String>| {
            let from = distance - self.spacing * 0.75;
            let line = self.track.part(from, distance + 40.0);
            let vehicle = Vehicle::train(*train, train_name(*train), line, distance - from);
            scene.targets.push(Target::around(vehicle.position(), train_name(*train), steps));
            scene.vehicles.push(vehicle);
        };
        let leave =
            [Act::Enter, Act::ReportArrival, Act::Request, Act::Green, Act::ReportDeparture];
        let front = middle + 28.0 * (self.room() - 1) as f64;
        for (place, train) in now.memo.stations[at].iter().take(self.room()).enumerate() {
            draw(train, front - 56.0 * place as f64, self.steps(at, leave));
        }
        let tunnel = &now.memo.tunnels[at];
        for (place, train) in tunnel.iter().enumerate() {
            let shift = 22.0 * (tunnel.len() - 1) as f64 - 44.0 * place as f64;
            draw(
                train,
                middle + self.spacing / 2.0 + shift,
                self.steps(self.ring.ahead(at), [Act::Arrive]),
            );
        }
    }

    fn summary(&self, now: &Moment<Ring>, at: usize) -> String {
        let (block, number) = (now.state.0[at], at + 1);
        let mut text = format!("Station {number} holds {}.", counted(block.held.into(), "train"));
        if self.ring.signals {
            let aspect = if block.shows_green() { "green" } else { "red" };
            text += &format!(" Its signal is {aspect}. Its box: {}.", doing(&block));
        }
        if block.in_tunnel > 0 {
            let trains = listed(now.memo.tunnels[at].iter().copied().map(train_name), "and");
            text += &format!(" In the tunnel ahead: {trains}.");
        }
        text
    }
}

/// Whether the station starts this act, and not the box.
fn is_stations(act: Act) -> bool {
    matches!(
        act,
        Act::Arrive | Act::ReportArrival | Act::Request | Act::Enter | Act::ReportDeparture
    )
}

fn doing(block: &Block) -> &'static str {
    match block.signal_box {
        SignalBox::Idle if block.flagged => "tunnel flagged",
        SignalBox::Idle => "idle",
        SignalBox::MustClear => "must send clear",
        SignalBox::WillRefuse => "will refuse",
        SignalBox::WillGrant => "will grant",
        SignalBox::MustSendRed => "must send red",
    }
}

fn draw_key(scene: &mut Scene) {
    let names = ["out_SigBox_i", "in_SigBox_i", "SigBox_i_j"];
    for ((name, ink), y) in names.into_iter().zip(CHANNELS).zip([-22.0, 0.0, 22.0]) {
        let at = |x| CENTRE + Vec2::new(x, y);
        scene.scenery.extend(Shape::arrow(&Line::through([at(-62.0), at(-32.0)]), ink, 1.8));
        scene.labels.push(Label::remark(name, at(-24.0)).aligned(crate::scene::Align::Start));
    }
}
