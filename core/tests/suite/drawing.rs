//! The diagram editor, driven as a user would, and the layout of a net.

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Options, Verdict};
use trackside_core::design::Design;
use trackside_core::diagram::{Change, Editor, Field, Item, Key, Outcome, Tool};
use trackside_core::lessons::{Attempt, Lesson, Mark};
use trackside_core::scene::{Point, Rect, Shape};

use crate::support::{check, corpus, exported, open_text, scenario, seeded};

/// An editor on a design, as the page joins them.
pub struct Desk {
    pub scenario: Scenario,
    pub editor: Editor,
    pub refusal: String,
}

impl Desk {
    pub fn on(scenario: Scenario) -> Self {
        let mut desk = Self { scenario, editor: Editor::default(), refusal: String::new() };
        desk.follow(Outcome::Nothing);
        desk
    }

    pub fn blank(model: &str) -> Self {
        Self::on(open_text(Design::named(DESIGNS, model).unwrap().blank.unwrap().1).unwrap().0)
    }

    fn follow(&mut self, outcome: Outcome) {
        if let Outcome::Change(changes) = outcome {
            match self.scenario.build_to_edit().unwrap().drawable().unwrap().changed(0, &changes) {
                Ok((setting, text, _)) => self.scenario.change(setting, &text).unwrap(),
                Err(mistake) => self.refusal = mistake.to_string(),
            }
        }
        self.editor.show(self.scenario.build_to_edit().unwrap().sheet(0));
    }

    pub fn drag(&mut self, tool: &str, from: (f64, f64), to: (f64, f64)) {
        let tools = self.scenario.build_to_edit().unwrap().drawable().unwrap().tools();
        self.editor.take(tools.iter().copied().find(|it| it.name == tool).unwrap_or(Tool::SELECT));
        self.editor.press(from.into(), 7.0, false);
        let outcome = self.editor.release(to.into());
        self.follow(outcome);
    }

    pub fn click(&mut self, tool: &str, at: (f64, f64)) {
        self.drag(tool, at, at);
    }

    pub fn key(&mut self, key: Key) {
        let outcome =
            self.editor.obey(key, self.scenario.build_to_edit().unwrap().drawable().unwrap(), 0);
        self.follow(outcome);
    }

    pub fn set(&mut self, at: (f64, f64), label: &str, value: &str) {
        self.editor.take(Tool::SELECT);
        let Outcome::Open(item) = self.editor.double_click(at.into(), 7.0) else {
            panic!("nothing at {at:?}")
        };
        let fields = self.scenario.build_to_edit().unwrap().drawable().unwrap().fields(0, item);
        let field = fields.into_iter().find(|it| it.label == label).unwrap();
        self.follow(Outcome::Change(vec![Change::Set(
            item,
            Field::new(field.label, value, field.input),
        )]));
    }

    pub fn points(&self) -> Vec<Point> {
        self.editor.diagram().nodes.iter().map(|node| node.at).collect()
    }

    pub fn verdict(&self, property: &str) -> Verdict {
        check(&self.scenario).finding(property).unwrap().verdict
    }

    /// A token that goes round three places in a row at some height.
    fn train(&mut self, y: f64, names: [&str; 3]) {
        for (x, name) in [0.0, 200.0, 400.0].into_iter().zip(names) {
            self.click("Place", (x, y));
            self.set((x, y), "Name", name);
            self.click("Transition", (x + 100.0, y));
        }
        (0..6).for_each(|at| {
            self.drag("Arc", (f64::from(at) * 100.0, y), (f64::from((at + 1) % 6) * 100.0, y))
        });
        self.click("Token", (0.0, y));
    }
}

#[test]
fn the_verdicts_follow_each_stroke() {
    let mut desk = Desk::blank("net");
    assert_eq!(desk.verdict("no-deadlock"), Verdict::Unknown);
    desk.click("Place", (52.0, 48.0));
    desk.click("Transition", (150.0, 50.0));
    desk.click("Token", (50.0, 50.0));
    desk.drag("Arc", (50.0, 50.0), (150.0, 50.0));
    assert_eq!(desk.verdict("no-deadlock"), Verdict::Violated);
    desk.drag("Arc", (150.0, 50.0), (50.0, 50.0));
    assert_eq!(desk.verdict("no-deadlock"), Verdict::Holds);
    desk.drag("Arc", (150.0, 50.0), (50.0, 50.0));
    assert_eq!(desk.verdict("bounded"), Verdict::Violated);
    desk.set((50.0, 50.0), "Capacity", "3");
    assert_eq!(check(&desk.scenario).states, 3);
    assert!(exported(&desk.scenario, "pnml").contains("<position x=\"50\" y=\"50\"/>"));

    desk.key(Key::SelectAll);
    desk.key(Key::Delete);
    assert_eq!((desk.points().len(), desk.verdict("bounded")), (0, Verdict::Unknown));
}

#[test]
fn what_makes_no_net_is_refused_and_changes_nothing() {
    let mut desk = Desk::blank("net");
    [0.0, 100.0].into_iter().for_each(|x| desk.click("Place", (x, 0.0)));
    let before = desk.scenario.clone();
    desk.drag("Arc", (0.0, 0.0), (100.0, 0.0));
    assert!(desk.refusal.contains("joins a place and a transition"));
    for (label, value, cause) in [
        ("Name", "p2", "Another node"),
        ("Tokens", "-1", "whole number"),
        ("Capacity", "0", "from 1"),
    ] {
        desk.set((0.0, 0.0), label, value);
        assert!(desk.refusal.contains(cause), "{}", desk.refusal);
    }
    assert_eq!(desk.scenario, before);
}

#[test]
fn several_nodes_are_framed_moved_and_copied_with_their_arcs() {
    let mut desk = Desk::blank("net");
    desk.train(0.0, ["p_1_e", "b", "c"]);
    desk.drag("Select", (150.0, 40.0), (-40.0, -40.0));
    desk.drag("Select", (0.0, 0.0), (0.0, -103.0));
    assert_eq!(desk.points().iter().filter(|at| at.y == -100.0).count(), 2);

    desk.key(Key::SelectAll);
    desk.key(Key::Copy);
    desk.key(Key::Paste);
    assert_eq!((check(&desk.scenario).states, desk.editor.selection().len()), (9, 6));
    assert_eq!(desk.editor.diagram().look(Item::Node(3)).name, "Place p_2_e");
    desk.set(desk.points()[5].into(), "Name", "q7");
    desk.click("Place", (900.0, 0.0));
    assert_eq!(desk.editor.diagram().look(Item::Node(6)).name, "Place q8");
}

#[test]
fn a_bent_arc_stays_so_in_a_link_and_in_the_export() {
    let mut desk = Desk::blank("net");
    desk.click("Place", (0.0, 0.0));
    desk.click("Transition", (200.0, 0.0));
    desk.drag("Arc", (0.0, 0.0), (200.0, 0.0));
    desk.drag("Select", (100.0, 0.0), (98.0, 61.0));
    let linked = Scenario::read_link(&desk.scenario.link().unwrap(), DESIGNS).unwrap();
    for again in [linked, open_text(&exported(&desk.scenario, "pnml")).unwrap().0] {
        assert_eq!(Desk::on(again).editor.diagram().edges[0].bends, [Point::new(100.0, 60.0)]);
    }
}

#[test]
fn an_edit_never_moves_the_other_nodes() {
    let ring: String =
        (0..12).map(|it| format!("tr t{it} p{it} -> p{}\n", (it + 1) % 12)).collect();
    let mut desk = Desk::on(open_text(&ring).unwrap().0);
    let mut before = desk.points();
    desk.click("Transition", (5000.0, 5000.0));
    before.push(Point::new(5000.0, 5000.0));
    assert_eq!(desk.points(), before);
    assert!(desk.scenario.get("pnml").contains("tr t11 p11 -&gt; p0"));
}

#[test]
fn names_do_not_overlap_and_opposite_arcs_lie_apart() {
    for count in [5, 60, 1000] {
        let cell = |it| {
            format!(
                "tr transition_{it} place_{it} -> place_{it} place_{} place_{}\n",
                (it + 1) % count,
                it / 2
            )
        };
        let scene = open_text(&(0..count).map(cell).collect::<String>())
            .unwrap()
            .0
            .build()
            .unwrap()
            .scene()
            .clone();
        let areas: Vec<Rect> = scene.labels.iter().map(|label| label.bounds()).collect();
        assert!(areas.len() >= 2 * count);
        for (index, area) in areas.iter().enumerate() {
            assert!(
                areas[..index].iter().all(|other| !other.overlaps(*area)),
                "{count}: {:?}",
                scene.labels[index]
            );
        }
        let strokes = scene
            .scenery
            .iter()
            .filter_map(|it| if let Shape::Stroke(line, ..) = it { Some(line) } else { None });
        let [take, give] = Vec::from_iter(strokes.take(2))[..] else { panic!() };
        assert!(take.nearest(give.middle()).1 > 8.0);
    }
}

#[test]
fn the_lesson_takes_a_drawing_of_the_line_and_no_other() {
    let net = Design::named(DESIGNS, "net").unwrap();
    let stages = Lesson::about(net).unwrap().unwrap().stages;
    let mark = |desk: &Desk, stage: usize| {
        let player = desk.scenario.build().unwrap();
        let report = player.check(&Options::default(), &mut |_| ());
        stages[stage].judge(net, &Attempt::new(&desk.scenario, &*player, Some(&report), None))
    };
    let mut desk = Desk::on(stages[0].start(net).unwrap().unwrap());
    assert!(matches!(mark(&desk, 0), Mark::Wrong(_)));
    desk.train(0.0, ["up", "up_A", "up_B"]);
    assert_eq!(mark(&desk, 0), Mark::Done);
    desk.train(200.0, ["down", "down_B", "down_A"]);
    assert_eq!(mark(&desk, 1), Mark::Wrong("Two trains can still be in one block.".into()));
    assert!(matches!(mark(&desk, 3), Mark::Wrong(_)));

    let guard = |desk: &mut Desk, x, uses: [(f64, f64); 2]| {
        desk.click("Place", (x, 100.0));
        desk.click("Token", (x, 100.0));
        for (y, (takes, gives)) in [0.0, 200.0].into_iter().zip(uses) {
            desk.drag("Arc", (x, 100.0), (takes, y));
            desk.drag("Arc", (gives, y), (x, 100.0));
        }
    };
    guard(&mut desk, 200.0, [(100.0, 300.0), (300.0, 500.0)]);
    guard(&mut desk, 400.0, [(300.0, 500.0), (100.0, 300.0)]);
    assert_eq!((mark(&desk, 1), mark(&desk, 3)), (Mark::Done, Mark::Open));
    guard(&mut desk, 600.0, [(100.0, 500.0); 2]);
    assert_eq!(mark(&desk, 3), Mark::Done);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn editing_another_tools_file_keeps_its_net_and_its_notices() {
    let mut edited = 0;
    for entry in std::fs::read_dir(corpus("editor-nets")).unwrap() {
        let path = entry.unwrap().path();
        let Ok((scenario, _)) = crate::support::open_file("net", &std::fs::read(&path).unwrap())
        else {
            continue;
        };
        let figures = |it: &Scenario| {
            let player = it.build().unwrap();
            (
                player.check(&Options::default().with_max_states(2000), &mut |_| ()).states,
                player.notices().len(),
            )
        };
        let mut desk = Desk::on(scenario.clone());
        let first = desk.points()[0];
        desk.drag("Select", first.into(), (first + (0.0, 300.0)).into());
        desk.click("Place", (-900.0, -900.0));
        assert!(!desk.scenario.get("pnml").contains("<original>"), "{path:?}");
        assert_eq!(figures(&desk.scenario), figures(&scenario), "{path:?}");
        edited += 1;
    }
    assert!(edited > 10);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_strokes_leave_a_net_that_opens(strokes in vec((0..9usize, 0..9u8, 0..9u8), 1..25)) {
        let mut desk = Desk::on(scenario("net/single-line", &[]));
        for (what, from, to) in strokes {
            let point = |it: u8| desk.points().get(usize::from(it)).map_or((f64::from(it) * 70.0, 0.0), |&at| at.into());
            let (from, to) = (point(from), point(to));
            match what {
                0..5 => desk.drag(["Select", "Place", "Transition", "Arc", "Token"][what], from, to),
                _ => desk.key([Key::Next(false), Key::Cut, Key::Paste, Key::Bend][what - 5]),
            }
        }
        prop_assert!(!desk.scenario.get("pnml").contains("<original>"));
    }
}
