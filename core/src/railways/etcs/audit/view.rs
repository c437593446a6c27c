//! The logs on the page: the track above each log's last line, the faults, and a list of findings.

use super::Audit;
use super::model::TOLD;
use super::notes::{Fault, Rule};
use super::timeline::Frame;
use crate::playback::{Moment, Widget};
use crate::railways::etcs::picture::FONT;
use crate::railways::etcs::{Act, Etcs, MAX_TRAINS, State};
use crate::scene::{Align, Ink, Label, Rect, Scene, Shape, Trouble};
use crate::words::{counted, printable, shortened};

/// The trains' logs that have room under the track, and the lines in a list.
const SHOWN: usize = 5;
const LISTED: usize = 200;

impl Audit {
    pub fn tell(&self, before: &State) -> String {
        self.next(before).map(|(_, after)| self.frame(&after).text.clone()).unwrap_or_default()
    }

    pub fn clock(&self, state: &State) -> f64 {
        self.frame(state).clock
    }

    /// A railway without logs whose trains stand as in this frame, to draw them.
    fn posed(&self, etcs: &Etcs, now: &Moment<Etcs>) -> (Etcs, Moment<Etcs>) {
        let mut posed = Etcs { table: vec![None; MAX_TRAINS], audit: None, ..etcs.clone() };
        let mut moment = now.clone();
        for mission in self.frame(&now.state).trains.iter().filter_map(|stand| stand.mission()) {
            posed.table[mission.train.index()] = Some(mission.route);
            moment.state.put(&mission);
        }
        (posed, moment)
    }

    pub fn scene(&self, etcs: &Etcs, now: &Moment<Etcs>) -> Scene {
        let ((posed, moment), frame) = (self.posed(etcs, now), self.frame(&now.state));
        let mut scene = posed.picture_of_track(&moment);
        let top = if etcs.is_narrow { 552.0 } else { 312.0 };
        let board = Rect::new(4.0, top, scene.size.width - 4.0, top + 130.0);
        scene.scenery.push(Shape::plate(board, Ink::Panel, Some(Ink::Edge)));
        let acting = frame.trains.iter().position(|stand| stand.train == frame.step.train);
        let stands = frame.trains.iter().skip(acting.unwrap_or(0).saturating_sub(SHOWN - 1));
        let trains = stands
            .take(SHOWN)
            .map(|it| (it.train.to_string(), Ink::Livery(it.train.index()), it.row));
        let rbc = self.has_rbc.then(|| ("RBC".to_owned(), Ink::Text, frame.rbc_row));
        let new = self.new_rows(&now.state);
        for (index, (name, ink, row)) in trains.chain(rbc).enumerate() {
            let y = top + 13.0 + 21.0 * index as f64;
            let name = Label::name(name, (board.x0 + 8.0, y));
            scene.labels.push(name.sized(FONT).aligned(Align::Start).inked(ink));
            let whole = self.shown(row);
            let short = without_keys(&whole);
            let label = |text| {
                let label = Label::remark(text, (board.x0 + 48.0, y));
                label.sized(FONT).aligned(Align::Start)
            };
            let fitting = [whole]
                .into_iter()
                .chain((4..40).rev().map(|it| shortened(&short, 4 * it)))
                .map(label)
                .find(|it| it.bounds().x1 < board.x1 - 8.0);
            let ink = if new.contains(&row) { Ink::Text } else { Ink::Muted };
            scene.labels.extend(fitting.filter(|_| row > 0).map(|label| label.inked(ink)));
        }
        let places = frame.trains.iter().map(|it| format!("{} is at {}.", it.train, it.place));
        scene.summary = places.collect::<Vec<_>>().join(" ");
        scene
    }

    /// A line after its file and number.
    fn shown(&self, row: usize) -> String {
        let source = &self.notes.source;
        format!("{}: {}", source.cite(row), printable(&shortened(source.text(row), 160)))
    }

    /// The rows that the last step came from: a train's, and the RBC's. None is 0.
    fn new_rows(&self, state: &State) -> [usize; 2] {
        let before = self.frame(&State::at_frame(state.frame.saturating_sub(1)));
        let Frame { step, trains, rbc_row, .. } = self.frame(state);
        let own = trains.iter().find(|stand| stand.train == step.train).map_or(0, |it| it.row);
        [own, if *rbc_row == before.rbc_row { 0 } else { *rbc_row }]
    }

    pub fn lit_lines(&self, state: &State) -> Vec<(usize, String)> {
        let Frame { step, .. } = self.frame(state);
        let verb = if step.act == Act::Wait { "waits" } else { "moves" };
        let rows = self.new_rows(state).into_iter().filter(|&row| row > 0);
        rows.map(|row| (row, format!("{} {verb}", step.train))).collect()
    }

    pub fn trouble(&self, etcs: &Etcs, now: &Moment<Etcs>) -> Option<Trouble> {
        let here = || self.notes.faults.iter().filter(|it| it.frame == now.state.frame as usize);
        let rules = [
            (Rule::Collision, "Collision"),
            (Rule::Grants, "Against the RBC's rule"),
            (Rule::Track, "Off the track"),
            (Rule::Arrival, "Not arrived"),
        ];
        let broken = || rules.iter().filter(|(rule, _)| here().any(|fault| fault.rule == *rule));
        let headline = broken().next()?.1;
        let told: Vec<String> =
            broken().map(|it| self.explain(it.0, now.state.frame as usize)).collect();
        let (posed, moment) = self.posed(etcs, now);
        let trains = here().flat_map(|fault| [Some(fault.train), fault.other]).flatten();
        let missions = trains.filter_map(|train| posed.mission(&moment.state, train));
        let marks = missions.map(|mission| posed.stand(&moment, &mission).position());
        Some(Trouble::new(headline, told.join(" ")).at(marks))
    }

    /// A rule's faults in a frame. The first frame, where the trace ends, also tells the later ones.
    fn explain(&self, rule: Rule, frame: usize) -> String {
        let is_first = self.first_fault(rule).is_some_and(|fault| fault.frame == frame);
        let of_rule = || self.notes.faults.iter().filter(|fault| fault.rule == rule);
        let later = of_rule().filter(|fault| is_first && fault.frame > frame);
        let (mut told, mut more) = (Vec::<&Fault>::new(), 0);
        for fault in of_rule().filter(|fault| fault.frame == frame).chain(later) {
            let is_news = rule == Rule::Arrival || told.iter().all(|it| it.deed != fault.deed);
            if is_news && told.len() <= TOLD {
                told.push(fault);
            } else {
                more += 1;
            }
        }
        let mut sentences: Vec<String> = told.iter().map(|it| self.notes.sentence(it)).collect();
        sentences.extend((more > 0).then(|| format!("And {more} more like these.")));
        sentences.join(" ")
    }

    pub fn findings(&self) -> Vec<Widget> {
        let notes = &self.notes;
        let mut widgets = Vec::new();
        let mut list = |noun: &str, count: usize, item: &dyn Fn(usize) -> String| {
            if count > 0 {
                widgets.push(Widget::Heading(counted(count, noun)));
                widgets.push(Widget::List((0..count.min(LISTED)).map(item).collect()));
            }
            widgets.extend(
                (count > LISTED).then(|| Widget::Note(format!("The first {LISTED} are listed."))),
            );
        };
        list("fault", notes.faults.len(), &|index| notes.sentence(&notes.faults[index]));
        list("doubt", notes.doubts.len(), &|index| notes.doubts[index].1.clone());
        list("unread line", notes.unread.len(), &|index| self.shown(notes.unread[index]));
        if widgets.is_empty() {
            widgets.push(Widget::Status("Every line was read, and none shows a fault.".to_owned()));
        }
        widgets
    }
}

/// “[Next: MA1]” as “[MA1]”, so that the end of a long line has room.
fn without_keys(line: &str) -> String {
    let mut parts = line.split('[');
    let start = parts.next();
    let values = parts.map(|part| {
        part.split_once(": ").filter(|(key, _)| !key.contains(']')).map_or(part, |it| it.1)
    });
    start.into_iter().chain(values).collect::<Vec<_>>().join("[")
}
