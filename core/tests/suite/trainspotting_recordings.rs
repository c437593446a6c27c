//! What a finite recording can show about deadlock, and its refused commands.

use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Verdict;
use trackside_core::playback::Widget;
use trackside_core::railways::trainspotting::Recording;

use crate::support::{check, open_file, replay};

const STALLED: &str = include_str!("../reported/stalled-run.tsim");
const WITH_NOTES: &str = include_str!("../samples/recording-v1.1.tsim");

/// Two separate lines of 12 cells with a train on each, and a switch by itself at (0,2).
fn recording(script: &str) -> Scenario {
    let rail = |n| format!("R {} {} 1 HorizontalRail NoSensor\n", n % 12, n / 12);
    let text = format!(
        "TracksideRecording 1\nTrainLineFile 2 12 3\n{}R 0 2 2 HorizontalRail UpLeftRail NoSensor\n\
         T 3 0 1 Right T 3 1 1 Right\n.\n{}\n",
        (0..24).map(rail).collect::<String>(),
        script.replace("; ", "\n")
    );
    open_file("run", text.as_bytes()).unwrap().0
}

/// These trains go out and back so often, and rest for some ticks at each end.
fn trips(trains: &[u8], count: usize, rest: u32) -> String {
    let all = |speed| trains.iter().map(|n| format!("SetSpeed {n} {speed}; ")).collect::<String>();
    let leg = |speed| format!("{}tick 80; {}tick {}; ", all(speed), all(0), 20 + rest);
    (leg(10) + &leg(-10)).repeat(count)
}

fn no_deadlock(script: &str) -> (Verdict, String) {
    let finding = check(&recording(script)).finding("no-deadlock").unwrap().clone();
    (finding.verdict, finding.reason.unwrap())
}

#[test]
fn the_stalled_run_is_a_deadlock_and_its_refused_switch_is_reported() {
    let (scenario, _) = open_file("run", STALLED.as_bytes()).unwrap();
    let report = check(&scenario);
    let finding = report.finding("no-deadlock").unwrap();
    assert_eq!(finding.verdict, Verdict::Violated);
    let end = replay(&scenario, finding);
    let trouble = end.scene().trouble.clone().unwrap();
    assert!(trouble.explanation.starts_with("Nothing moves from 4.0 s to the end, 598.0 s later"));
    assert!(end.has_broken("no-deadlock") && trouble.marks.len() == 1);

    let linked = Scenario::read_link(&scenario.link().unwrap(), DESIGNS).unwrap();
    assert_eq!(
        linked.build().unwrap().notices()[1..],
        ["After 2.0 s, SetSwitch 4 0 LeftSwitch is refused with NoSwitchStatus: there is no \
          switch on that cell."]
    );
}

#[test]
fn the_ticks_of_a_last_line_that_was_not_ended_count() {
    let (scenario, notices) = open_file("run", STALLED.trim_end().as_bytes()).unwrap();
    assert_eq!(notices, ["Line 18: The recording may be cut off in this line."]);
    assert_eq!(check(&scenario).verdict(), Verdict::Violated);
}

#[test]
fn every_kind_of_refusal_is_reported_and_nothing_else() {
    for (command, reply) in [
        ("SetSpeed 3 1", "IllegalTrainNoStatus"),
        ("SetSpeed 1 -5", "IllegalReverseStatus"),
        ("SetSwitch 12 0 LeftSwitch", "IllegalRailPosStatus"),
        ("SetSwitch 3 1 LeftSwitch", "IllegalSwitchingStatus"),
        ("SetSwitch 9 0 RightSwitch", "NoSwitchStatus"),
    ] {
        let script = format!("SetSwitch 0 2 RightSwitch; SetSpeed 1 5; tick 15; {command}");
        let notices = recording(&script).build().unwrap().notices();
        assert_eq!(notices.len(), 2);
        assert!(notices[1].starts_with(&format!("After 1.5 s, {command} is refused with {reply}")));
    }
    let notices = recording(&"SetSpeed 3 1; ".repeat(500)).build().unwrap().notices();
    assert_eq!(notices.last().unwrap(), "There are 480 more like these.");
}

#[test]
fn a_standstill_is_a_deadlock_from_60_seconds_on_and_unknown_before() {
    let after = |ticks| no_deadlock(&format!("{}tick {ticks}", trips(&[1, 2], 2, 0)));
    assert_eq!(after(600).0, Verdict::Violated);
    for (verdict, reason) in [after(599), after(0), no_deadlock("")] {
        assert_eq!(verdict, Verdict::Unknown);
        assert!(reason.contains("ends too soon"), "{reason}");
    }
    assert_eq!(no_deadlock("tick 10000000").0, Verdict::Violated);
}

#[test]
fn a_rest_like_the_earlier_ones_is_no_deadlock_however_long() {
    let slow = trips(&[1, 2], 2, 1_500);
    assert_eq!(no_deadlock(&slow).0, Verdict::Unknown);
    assert_eq!(no_deadlock(&(slow + "tick 1500")).0, Verdict::Violated);
}

#[test]
fn one_train_can_be_stuck_while_the_other_runs() {
    let alone = |count| {
        no_deadlock(&format!(
            "{}{}SetSpeed 1 5; tick 9",
            trips(&[1, 2], 1, 50),
            trips(&[1], count, 50)
        ))
    };
    let (verdict, reason) = alone(3);
    assert_eq!(verdict, Verdict::Violated);
    assert!(reason.starts_with("T2 stands for the last 95.9 s, while another"), "{reason}");
    assert_eq!(alone(1).0, Verdict::Unknown);
    // It may be waiting for a section that the slow one is still in.
    assert_eq!(no_deadlock("SetSpeed 1 1; tick 1200").0, Verdict::Unknown);
}

#[test]
fn it_holds_only_of_trains_that_are_under_way_and_only_so_far() {
    let script = trips(&[1, 2], 1, 100) + &trips(&[1, 2], 1, 0) + "SetSpeed 1 9; tick 30";
    let (verdict, reason) = no_deadlock(&script);
    assert_eq!(verdict, Verdict::Holds);
    assert!(reason.contains("In this run of 63.0 s only"), "{reason}");

    let (verdict, reason) = no_deadlock("SetSpeed 1 20; SetSpeed 2 5; tick 5000");
    assert_eq!(verdict, Verdict::Unknown);
    assert!(reason.contains("A crash ends this run"), "{reason}");
}

#[test]
fn a_recording_with_notes_replays_for_ever_with_who_holds_and_who_waits() {
    assert_eq!(Recording::parse(WITH_NOTES).unwrap().0.to_string(), WITH_NOTES);
    let (scenario, notices) = open_file("run", WITH_NOTES.as_bytes()).unwrap();
    assert_eq!(notices, [""; 0]);
    assert_eq!(Scenario::read_link(&scenario.link().unwrap(), DESIGNS).unwrap(), scenario);

    let report = check(&scenario);
    let end = replay(&scenario, report.finding("no-deadlock").unwrap());
    assert_eq!(end.clock(), Some(211.1));
    let scene = end.scene();
    assert!(scene.trouble.as_ref().unwrap().explanation.contains("At Lab1.java:10, T1 waits for"));
    let status = "speed 0; waits for west.permit, held by T2; holds middle.permit and west.permit.";
    assert!(scene.summary.ends_with(status), "{}", scene.summary);
    let [Widget::Values(_, rows)] = &end.view_panel("Semaphores")[..] else { panic!() };
    let shown: Vec<_> = rows.iter().map(|(name, value, _)| format!("{name}: {value}")).collect();
    assert_eq!(shown.len(), 6);
    assert_eq!(shown[0], "crossing.permit: 1 permit");
    assert_eq!(shown[5], "west.permit: 0 permits; held by T2; awaited by T1, T2");
}

#[test]
fn a_run_that_ends_in_an_exception_is_never_free_of_deadlock() {
    for start in ["", "SetSpeed 1 5; SetSpeed 2 5; tick 20; "] {
        let script = format!("{start}End exception | T1 throws.");
        assert_eq!(no_deadlock(&script), (Verdict::Unknown, "T1 throws.".to_owned()));
        let mut player = recording(&script).build().unwrap();
        while player.forward(0) {}
        assert_eq!(player.scene().trouble.as_ref().unwrap().headline, "Exception");
    }
}

#[test]
fn a_crash_is_explained_with_where_the_threads_stood() {
    let cut = recording("SetSpeed 1 40; tick 300; End crash | Never reached.");
    let explanation = |scenario: &Scenario| {
        let mut player = scenario.build().unwrap();
        while player.forward(0) {}
        (player.scene().trouble.clone().unwrap().explanation, player.clock().unwrap())
    };
    let (plain, seconds) = explanation(&cut);
    assert_eq!(plain, "T1 runs off the rails at (11,0).");
    let ticks = (10.0 * seconds).round();
    let exact = recording(&format!("SetSpeed 1 40; tick {ticks}; End crash | T1 sleeps."));
    assert_eq!(explanation(&exact).0, format!("{plain} T1 sleeps."));
}
