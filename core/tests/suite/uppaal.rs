//! A user's UPPAAL model: its files, its mistakes, its drawing and its place on the crossing.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::{Fairness, Options, Verdict};
use trackside_core::design::Design;
use trackside_core::diagram::Key;
use trackside_core::lessons::{Attempt, Lesson, Mark};
use trackside_core::playback::{Action, Gesture, Widget};

use crate::drawing::Desk;
use crate::support::{check, corpus, exported, open_files, open_text, replay, scenario};

fn verdicts(scenario: &Scenario) -> String {
    let said = check(scenario).properties.into_iter().map(|it| {
        format!(
            "{} {}{}",
            it.name,
            <&str>::from(it.verdict),
            if it.vacuous { " vacuously" } else { "" }
        )
    });
    Vec::from_iter(said).join(", ")
}

fn replaced(scenario: &Scenario, from: &str, to: &str) -> Scenario {
    let mut changed = scenario.clone();
    assert!(scenario.get("xml").contains(from));
    changed.change("xml", &scenario.get("xml").replacen(from, to, 1)).unwrap();
    changed
}

fn type_in(scenario: &mut Scenario, part: &str, text: &str) {
    let (player, gesture) =
        (scenario.build_to_edit().unwrap(), Gesture::Text(part.into(), text.into()));
    let Ok(Some(Action::Edit(edit))) = player.tools().unwrap().edit(player.scene(), "", &gesture)
    else {
        panic!("{part}")
    };
    scenario.change(&edit.setting, &edit.text).unwrap();
}

#[test]
fn the_presets_have_their_faults() {
    let crossing = scenario("uppaal/crossing", &[]);
    let expected =
        "query-1 holds, query-2 holds, query-3 holds vacuously, gate-closed-for-trains violated";
    assert_eq!(verdicts(&crossing), expected);
    let fault = replay(&crossing, check(&crossing).finding("gate-closed-for-trains").unwrap());
    assert_eq!(fault.scene().trouble.as_ref().unwrap().headline, "Gate not closed");
    // The gate needs 5 to rise and 5 to come down.
    for (least, verdict) in [(10, "violated"), (11, "holds")] {
        assert!(
            verdicts(&replaced(&crossing, "&gt;= 8", &format!("&gt;= {least}"))).ends_with(verdict)
        );
    }
    assert_eq!(
        verdicts(&scenario("uppaal/lamp", &[])),
        "query-1 violated, query-2 holds, query-3 violated"
    );
}

#[test]
fn claims_are_queries_and_go_into_the_export() {
    let lamp = scenario("uppaal/lamp", &["claims=['E<> Lamp.Low and Lamp.x > 7']"]);
    assert!(verdicts(&lamp).ends_with("claim-1 holds"));
    assert!(verdicts(&open_text(&exported(&lamp, "uppaal")).unwrap().0).ends_with("query-4 holds"));
    let mistake = scenario("uppaal/lamp", &["claims=['E<> Lamp.Dim']"]).build().err().unwrap();
    assert!(
        mistake.to_string().starts_with("claims, line 1") && mistake.to_string().contains("Dim"),
        "{mistake}"
    );
    let plain = scenario("uppaal/lamp", &[]);
    assert_eq!(exported(&plain, "uppaal"), plain.get("xml"));
}

#[test]
fn a_model_with_a_mistake_is_shown_and_never_judged() {
    let broken = replaced(&scenario("uppaal/crossing", &[]), "count &gt; 0", "count &gt; zero");
    let mistake = broken.build().err().unwrap();
    assert!(mistake.to_string().contains("Gate, edge Open → Lowering, guard"), "{mistake}");
    assert_eq!(mistake.excerpt().unwrap().marked, "zero");

    let player = broken.build_to_edit().unwrap();
    let report =
        player.check(&Options::default().claiming(["A[] true"], Fairness::None), &mut |_| ());
    assert!(
        report.properties.len() == 4
            && report.properties.iter().all(|it| it.verdict == Verdict::Unknown)
    );
    assert!(
        player.choices().is_empty()
            && player.scene().labels.iter().any(|it| it.text == "count > zero")
    );
}

#[test]
fn a_file_of_queries_comes_first_and_nothing_is_lost() {
    let xml = scenario("uppaal/lamp", &[]).get("xml");
    let queries = "/* mine */\nE<> Lamp.Low\nA[] not deadlock\n";
    let both = open_files(&[("lamp.q", queries), ("lamp.xml", &xml)]).unwrap().0;
    assert_eq!(verdicts(&both), "query-1 holds, query-2 holds, query-3 violated, query-4 violated");
    assert!(open_text(queries).unwrap_err().to_string().contains("together with its .xml"));
    assert!(
        open_files(&[("a.xml", &xml), ("b.xml", &xml)])
            .unwrap_err()
            .to_string()
            .contains("2 UPPAAL models")
    );
}

#[test]
fn texts_are_edited_as_parts_of_the_file() {
    let mut lamp = replaced(&scenario("uppaal/lamp", &[]), "<template>", "<!-- mine --><template>");
    type_in(&mut lamp, "Declarations", "chan press; int presses; // a < b & c");
    type_in(&mut lamp, "Queries", "A[] presses == 0\n/* not closed yet");
    type_in(&mut lamp, "Add a template", "");
    type_in(&mut lamp, "Name of template 3", "Cat");
    assert!(lamp.build().is_err());
    type_in(&mut lamp, "System", "system Lamp, User, Cat;");
    assert_eq!(verdicts(&lamp), "query-1 holds");
    assert!(
        lamp.get("xml").contains("<!-- mine -->") && lamp.get("xml").contains("a &lt; b &amp; c")
    );
}

#[test]
fn an_automaton_is_drawn_from_nothing() {
    let mut desk = Desk::blank("uppaal");
    desk.scenario.change("claims", "A[] not deadlock").unwrap();
    desk.click("Location", (200.0, 0.0));
    desk.drag("Edge", (0.0, 0.0), (200.0, 0.0));
    assert_eq!(desk.verdict("claim-1"), Verdict::Violated);
    desk.drag("Edge", (200.0, 0.0), (0.0, 0.0));
    assert_eq!(desk.verdict("claim-1"), Verdict::Holds);
    desk.set((100.0, 0.0), "Guard", "x < 3");
    assert_eq!(desk.verdict("claim-1"), Verdict::Violated);
    desk.set((0.0, 0.0), "Kind", "urgent");
    desk.set((200.0, 0.0), "Kind", "committed");
    assert_eq!(desk.verdict("claim-1"), Verdict::Holds);

    [Key::SelectAll, Key::Copy, Key::Paste].into_iter().for_each(|key| desk.key(key));
    let xml = exported(&desk.scenario, "uppaal");
    let counts =
        ["<init ", "<nail ", "x &lt; 3", "<committed", ">L2<"].map(|it| xml.matches(it).count());
    assert_eq!(counts, [1, 2, 2, 2, 1], "{xml}");
}

#[test]
fn a_click_takes_an_edge_or_lets_time_pass() {
    let mut player = scenario("uppaal/lamp", &[]).build().unwrap();
    for expected in ["wait 5", "User.Idle->Idle & Lamp.Off->Low"] {
        let target = player.scene().targets.iter().find(|it| it.name == "Edge Off → Low").unwrap();
        assert_eq!(target.steps[0], expected);
        player.take(expected).unwrap();
    }
    let Widget::Values(_, clocks) = &player.view_panel("Values")[0] else { panic!() };
    assert_eq!((&*clocks[0].0, &*clocks[0].1, player.clock()), ("Lamp.x", "0", Some(5.0)));
}

#[test]
fn the_lesson_takes_a_better_gate_and_no_slower_train() {
    let design = Design::named(DESIGNS, "uppaal").unwrap();
    let stage = Lesson::about(design).unwrap().unwrap().stages.remove(2);
    let start = stage.start(design).unwrap().unwrap();
    let mark = |it: &Scenario| {
        stage.judge(design, &Attempt::new(it, &*it.build().unwrap(), Some(&check(it)), None))
    };
    let labels = r#"<label kind="guard">count &gt; 0</label><label kind="synchronisation">now!</label><label kind="assignment">y = 0</label>"#;
    let edge = format!(
        r#"<init ref="id4"/><transition><source ref="id7"/><target ref="id5"/>{labels}</transition>"#
    );
    assert_eq!(mark(&start), Mark::Open);
    assert_eq!(mark(&replaced(&start, r#"<init ref="id4"/>"#, &edge)), Mark::Done);
    assert!(matches!(mark(&replaced(&start, "&gt;= 8", "&gt;= 11")), Mark::Wrong(_)));
}

fn real(names: &[&str]) -> Scenario {
    let files =
        names.iter().map(|&name| (name, std::fs::read(corpus("uppaal").join(name)).unwrap()));
    open_files(&Vec::from_iter(files)).unwrap().0
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn the_exercise_is_safe_on_the_track_until_its_trains_are_quicker() {
    let mut exercise = real(&["crossing-exercise.xml", "crossing-exercise.xtr"]);
    assert!(exercise.build().unwrap().length() >= 87);
    assert!(check(&exercise).finding("gate-closed-for-trains").is_none());
    exercise.change("track", "crossing").unwrap();
    assert!(
        verdicts(&exercise).ends_with("gate-closed-for-trains holds, light-red-for-trains holds")
    );
    let mut quick = exercise.clone();
    quick.change("xml", &exercise.get("xml").replace("t &gt;= 15", "t &gt;= 8")).unwrap();
    assert!(verdicts(&quick).contains("gate-closed-for-trains violated"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn real_crossings_are_guessed_and_other_models_are_not() {
    for (file, guess) in [
        (
            "crossing-course-timed.xml",
            "road in train.Passing, the gate is closed in gate.Close and the light is red in warnings.On",
        ),
        ("crossing-no-queries.xml", "road in train.crossing and the gate is closed in rail.Closed"),
        (
            "crossing-stuck-car.xml",
            "road in PTrain.Crossing and the gate is closed in PCrossroad.Closed",
        ),
        (
            "crossing-tram.xml",
            "road in Metro1.DentroCruce and the light is red in SemaforoCoche1.Rojo",
        ),
        ("demo-2doors.xml", ""),
    ] {
        let panel = format!("{:?}", real(&[file]).build().unwrap().panel("").pop().unwrap());
        assert!(
            panel.contains(guess) && panel.contains("Put it on") != guess.is_empty(),
            "{panel}"
        );
    }
}
