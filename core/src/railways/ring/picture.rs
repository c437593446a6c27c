//! The ring as a scene: an oval of stations and tunnels, with the boxes outside it.

use strum::VariantArray;

use super::Ring;
use super::plan::Plan;
use super::roster::Roster;
use super::rules::{Act, Block, SignalBox, Step};
use crate::playback::{Moment, Playable};
use crate::scene::{
    Align, Aspect, Ink, Label, Line, Point, Rect, Scene, Shape, Signal, Target, Vec2, Vehicle,
};
use crate::words::{counted, listed, train_name};

/// The colours of `out_SigBox_i`, `in_SigBox_i` and `SigBox_i_j`.
pub(super) const CHANNELS: [Ink; 3] = [Ink::Livery(2), Ink::Livery(3), Ink::Livery(1)];

impl Plan<'_> {
    pub fn scene(&self, now: &Moment<Ring>) -> Scene {
        let mut scene = Scene::new(self.sheet.size.width, self.sheet.size.height);
        let stations = 0..self.ring.stations();
        stations.clone().for_each(|at| self.draw_station(&mut scene, now, at));
        if self.ring.signals {
            stations.clone().for_each(|at| self.draw_box(&mut scene, now, at));
            self.draw_key(&mut scene);
        }
        stations.clone().for_each(|at| self.name_tunnel(&mut scene, at));
        stations.clone().for_each(|at| self.draw_trains(&mut scene, now, at));
        scene.summary = stations.map(|at| self.summary(now, at)).collect::<Vec<_>>().join(" ");
        scene
    }

    fn steps(&self, at: usize, acts: impl IntoIterator<Item = Act>) -> Vec<String> {
        acts.into_iter().map(|act| self.ring.name(Step { act, at: at as u8 })).collect()
    }

    fn draw_station(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let block = now.state.0[at];
        let steps = self.steps(at, Act::VARIANTS.iter().copied().filter(|act| is_stations(*act)));
        let is_green = self.ring.signals.then(|| block.shows_green());
        self.lay_station(
            scene,
            at,
            [block.held, block.in_tunnel].map(usize::from),
            is_green,
            &steps,
        );
    }

    /// With the trains at it and in the tunnel ahead, and its signal if it has one.
    pub fn lay_station(
        &self,
        scene: &mut Scene,
        at: usize,
        [held, in_tunnel]: [usize; 2],
        is_green: Option<bool>,
        steps: &[String],
    ) {
        let (middle, half) = (self.station(at), self.platform());
        let lit = |trains: usize| (trains > 0).then_some(Ink::Lit);
        let portals =
            [middle + half + 30.0f64.min(half * 0.5), middle + self.spacing - half - 12.0];

        let edge = (-4..=4).map(|n| self.beside(middle + half * f64::from(n) / 4.0, -19.0));
        scene.scenery.push(Shape::Stroke(Line::through(edge), Ink::Edge, 11.0));
        scene.lay(self.track.part(portals[1] - self.spacing, portals[0]), lit(held));

        let tunnel = self.track.part(portals[0], portals[1]);
        let bore = tunnel.part(14.0, tunnel.length() - 14.0);
        scene.scenery.push(Shape::Faded(0.55, vec![Shape::Stroke(bore, Ink::Edge, 34.0)]));
        scene.lay(tunnel, lit(in_tunnel));
        for (portal, wing) in portals.into_iter().zip([-7.0, 7.0]) {
            let corners = [(wing, 23.0), (0.0, 16.0), (0.0, -16.0), (wing, -23.0)];
            let mouth = corners.map(|(along, out)| self.beside(portal + along, out));
            scene.fittings.push(Shape::Stroke(Line::through(mouth), Ink::Muted, 3.0));
        }

        let word = if self.ring.is_narrow && self.ring.stations() > 4 { "" } else { "Station " };
        let label = Label::name(format!("{word}{}", at + 1), self.station_middle(at));
        let label = label.sized(self.sheet.name).pushed(self.track.heading(middle).turn_90(), 29.0);
        let name = label.at;
        scene.labels.push(label);
        for centre in [name, self.station_middle(at)] {
            scene.targets.push(Target::around(
                centre,
                format!("Station {}", at + 1),
                steps.to_vec(),
            ));
        }

        if let Some(is_green) = is_green {
            let aspect = if is_green { Aspect::Green } else { Aspect::Red };
            let [foot, at] = [6.0, 33.0].map(|out| self.beside(middle + half - 4.0, out));
            scene.signals.push(Signal { at, foot, aspect });
        }
    }

    /// Inside the ring if there is room. Many tunnels have room only for their numbers.
    pub fn name_tunnel(&self, scene: &mut Scene, at: usize) {
        let word = if self.ring.stations() <= 4 { "Tunnel " } else { "" };
        let text = format!("{word}{}–{}", at + 1, self.ring.ahead(at) + 1);
        let label = Label::remark(text, self.in_tunnel(at, 0.0)).sized(self.sheet.remark);
        let width = if self.ring.is_narrow { 50.0 } else { f64::INFINITY };
        let inwards = self.track.heading(self.station(at) + self.spacing / 2.0).turn_90();
        let on = |side: Vec2| label.clone().wrapped_beside(width, side, 22.0);
        let is_clear = |label: &Label| {
            scene
                .labels
                .iter()
                .all(|other| !other.bounds().inflate(3.0, 1.0).overlaps(label.bounds()))
        };
        let inside = on(inwards);
        let lines = if inside.iter().all(is_clear) { inside } else { on(-inwards) };
        scene.labels.extend(lines);
    }

    fn draw_channels(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let last = now.last.filter(|step| usize::from(step.at) == at).map(|step| step.act);
        let (channels, is_jammed) = (self.channels(at), self.ring.are_all_sending(&now.state));
        for (channel, (line, ink)) in channels.iter().zip(CHANNELS).enumerate() {
            let (ink, width) =
                if is_jammed && channel == 2 { (Ink::Danger, 4.5) } else { (ink, 2.0) };
            scene.scenery.extend(Shape::arrow(line, ink, width));
        }
        let message = |id, word, channel: usize| {
            let line = channels[channel].clone();
            let reach = (line.length() - 40.0).max(line.length() * 0.5);
            Vehicle { ink: CHANNELS[channel], ..Vehicle::message(id, word, line, reach) }
        };
        if let Some((act, word)) = last.and_then(|act| Some((act, act.word()?))) {
            let channel = if act == Act::Clear { 2 } else { usize::from(!is_stations(act)) };
            scene.vehicles.push(message(now.count, word, channel));
        }
        if now.state.0[self.ring.behind(at)].clear_waits && last != Some(Act::Clear) {
            scene.vehicles.push(message(usize::MAX - at, "clear", 2));
        }
        // On a short link the word would hide the arrow.
        let link = channels[2].length();
        if is_jammed && link > 110.0 {
            let stuck = message(usize::MAX / 2 - at, "clear", 2);
            scene.vehicles.push(Vehicle { ink: Ink::Danger, at: link * 0.4, ..stuck });
        }
    }

    fn draw_box(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        self.draw_channels(scene, now, at);
        let block = now.state.0[at];
        let is_misled = block.flagged && self.ring.box_with_lost_clear(&now.state) == Some(at);
        let is_involved = now.last.is_some_and(|step| {
            usize::from(step.at) == at && !matches!(step.act, Act::Arrive | Act::Enter)
        });
        let edge = match is_involved {
            _ if is_misled || self.ring.are_all_sending(&now.state) => Ink::Danger,
            true => Ink::Accent,
            false => Ink::Track,
        };
        let steps = self.steps(at, Act::VARIANTS.iter().copied().filter(|act| !is_stations(*act)));
        let name = self.build_box(scene, at, doing(&block), edge, steps);
        if block.flagged {
            let foot = Point::new(name.x1 + 4.0, name.center().y + 8.0);
            draw_flag(scene, foot, 16.0, if is_misled { Ink::Danger } else { Ink::Caution });
        }
        if is_misled {
            draw_flag(scene, self.in_tunnel(at, 0.0), 28.0, Ink::Danger);
        }
    }

    /// Returns where its name stands.
    pub fn build_box(
        &self,
        scene: &mut Scene,
        at: usize,
        doing: &str,
        edge: Ink,
        steps: Vec<String>,
    ) -> Rect {
        let (sheet, width) = (self.sheet, self.sheet.signal_box.width);
        let area = Rect::from_center_size(self.box_centre(at), sheet.signal_box);
        let eaves = [(-3.0, 1.0), (14.0, -8.0), (width - 14.0, -8.0), (width + 3.0, 1.0)];
        let roof = Line::through(eaves.map(|corner| area.origin() + Vec2::from(corner)));
        scene
            .fittings
            .extend([Shape::plate(area, Ink::Panel, Some(edge)), Shape::Fill(roof, edge)]);

        let name = Label::name(format!("Box {}", at + 1), (area.center().x, area.y0 + 14.0));
        let name = name.sized(sheet.name);
        let (bounds, doing) =
            (name.bounds(), Label::remark(doing, name.at + Vec2::new(0.0, sheet.name + 2.0)));
        scene.labels.push(name);
        scene.labels.extend(doing.sized(sheet.remark).wrapped(width - 4.0));
        scene.targets.push(Target { area, name: format!("Box {}", at + 1), steps });
        bounds
    }

    /// In the middle of a wide ring, and under a narrow one.
    fn draw_key(&self, scene: &mut Scene) {
        let names = ["out_SigBox_i", "in_SigBox_i", "SigBox_i_j"];
        for ((name, ink), place) in names.into_iter().zip(CHANNELS).zip([-1.0, 0.0, 1.0]) {
            let offset = match self.ring.is_narrow {
                true => Vec2::new(150.0 * place, scene.size.height - 16.0 - self.sheet.centre.y),
                false => Vec2::new(0.0, 19.0 * place),
            };
            let at = |x| self.sheet.centre + offset + Vec2::new(x, 0.0);
            scene.scenery.extend(Shape::arrow(&Line::through([at(-66.0), at(-38.0)]), ink, 2.0));
            let label = Label::remark(name, at(-30.0)).sized(self.sheet.remark);
            scene.labels.push(label.aligned(Align::Start));
        }
    }

    /// How many trains a platform has room to show.
    fn room(&self) -> usize {
        if self.platform() > 50.0 { 2 } else { 1 }
    }

    fn draw_trains(&self, scene: &mut Scene, now: &Moment<Ring>, at: usize) {
        let leave =
            [Act::Enter, Act::ReportArrival, Act::Request, Act::Green, Act::ReportDeparture];
        let arrive = self.steps(self.ring.ahead(at), [Act::Arrive]);
        self.place_trains(scene, &now.memo, at, &self.steps(at, leave), &arrive);
    }

    /// With the steps for a click on a train at the station, and on one in the tunnel ahead.
    pub fn place_trains(
        &self,
        scene: &mut Scene,
        roster: &Roster,
        at: usize,
        leave: &[String],
        arrive: &[String],
    ) {
        let middle = self.station(at);
        let mut draw = |train: &usize, distance: f64, steps: Vec<String>| {
            let from = distance - self.spacing * 0.75;
            let line = self.track.part(from, distance + 40.0);
            let vehicle = Vehicle::train(*train, train_name(*train), line, distance - from);
            scene.targets.push(Target::around(vehicle.position(), train_name(*train), steps));
            scene.vehicles.push(vehicle);
        };
        let front = middle + 28.0 * (self.room() - 1) as f64;
        for (place, train) in roster.stations[at].iter().take(self.room()).enumerate() {
            draw(train, front - 56.0 * place as f64, leave.to_vec());
        }
        let tunnel = &roster.tunnels[at];
        for (place, train) in tunnel.iter().enumerate() {
            let shift = 22.0 * (tunnel.len() - 1) as f64 - 44.0 * place as f64;
            draw(train, middle + self.spacing / 2.0 + shift, arrive.to_vec());
        }
        let unseen = roster.stations[at].len().saturating_sub(self.room());
        if unseen > 0 {
            let behind = self.beside(middle - self.platform() - 12.0, 0.0);
            let label = Label::name(format!("+{unseen}"), behind).sized(self.sheet.remark);
            let plate =
                Shape::plate(label.bounds().inflate(2.0, 2.0), Ink::Panel, Some(Ink::Track));
            scene.fittings.push(plate);
            scene.labels.push(label);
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

fn draw_flag(scene: &mut Scene, foot: Point, height: f64, ink: Ink) {
    let at = |(x, y): (f64, f64)| foot + Vec2::new(x, y) * height;
    let cloth = Line::through([(0.0, -1.0), (0.8, -0.7), (0.0, -0.4)].map(at));
    scene.fittings.extend([Shape::Fill(cloth, ink), Shape::bar(foot, at((0.0, -1.0)), ink, 2.0)]);
}
