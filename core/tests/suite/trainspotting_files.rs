//! Maps and recordings: reading, writing, limits and bad input.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use trackside_core::catalogue::DESIGNS;
use trackside_core::checker::Options;
use trackside_core::railways::trainspotting::{self, Map, Recording, Script};
use trackside_core::scene::Theme;
use trackside_core::{Scenario, files};

use crate::support::{check_with, corpus, exported, open_file, open_text, refusal, seeded};

const SAMPLE: &str = include_str!("../samples/recording-v1.tsim");
const WITH_NOTES: &str = include_str!("../samples/recording-v1.1.tsim");

fn map(records: &str) -> String {
    format!("TrainLineFile 2\n10 10\n{records}\n.\n")
}

/// Everything that a user is told on opening a file.
fn notices(bytes: &[u8]) -> Vec<String> {
    let (scenario, notices) = open_file("file", bytes).unwrap();
    [notices, scenario.build().unwrap().notices()].concat()
}

/// Does with a scenario all that the page would.
fn exercise(scenario: &Scenario) {
    let mut player = scenario.build().unwrap();
    for _ in 0..30 {
        player.forward(1);
        let picture = player.frame(0.5).to_svg(Theme::Light);
        assert!(!picture.contains("NaN"));
    }
    assert_eq!(player.entries(0..player.length()).len(), player.length());
    let design = scenario.design();
    assert_eq!(check_with(&design, &Options::default().with_max_states(300)).properties.len(), 4);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn every_students_map_opens_with_its_notices_and_survives_saving() {
    let expected = [
        ("course-01", "There is no sensor before"),
        ("course-18", "“NpSensor” is read as NoSensor"),
        ("other-04", "Train 2 is dropped"),
        ("other-05", "There is no sensor before"),
        ("other-06", "There is no sensor before"),
        ("other-07", "There is no train."),
        ("other-08", "The unknown picture “updownarrow.bm2” is skipped."),
    ];
    let paths = std::fs::read_dir(corpus("maps")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().unwrap() == "map").collect();
    assert_eq!(paths.len(), 30);
    assert!(expected.iter().all(|(name, _)| corpus(&format!("maps/{name}.map")).exists()));
    for path in paths {
        let bytes = std::fs::read(&path).unwrap();
        let notices = notices(&bytes).join("\n");
        match expected.iter().find(|(name, _)| path.file_stem().unwrap() == *name) {
            Some((_, notice)) => assert!(notices.contains(notice), "{path:?}: {notices}"),
            None => assert_eq!(notices, "", "{path:?}"),
        }
        let (scenario, _) = open_file("file", &bytes).unwrap();
        let saved = exported(&scenario, "map");
        let original = Map::parse(&files::decode(&bytes).unwrap()).unwrap().0;
        assert_eq!(Map::parse(&saved).unwrap(), (original, Vec::new()), "{path:?}");
        exercise(&scenario);
    }
}

#[test]
fn case_and_white_space_make_no_difference() {
    let text = Scenario::preset("trainspotting/repaired", DESIGNS).unwrap().get("map");
    let variants = [text.to_uppercase(), text.to_lowercase(), text.replace([' ', '\n'], " \t\r\n")];
    for variant in variants.into_iter().chain([text.replace('\n', " ")]) {
        assert_eq!(open_text(&variant).unwrap().0.get("map"), text);
    }
}

#[test]
fn what_is_skipped_gets_a_notice() {
    let cases = [
        ("R 1 1 1 LeftStopRail Sensor", "Line 3: The sensor on (1,1) is dropped"),
        ("R 1 1 2 HorizontalRail VerticalRail Sensor", "Line 3: The sensor on (1,1) is dropped"),
        ("R 1 1 1 HorizontalRail Censor", "Line 3: “Censor” is read as NoSensor"),
        ("R 1 1 Custom tree", "Line 3: The unknown picture “tree” is skipped"),
        ("R 1 1 1 HorizontalRail Sensor T 1 1 2 Left", "Train 1 is dropped, but keeps its number"),
        (".\nT 1 1 1 Up", "Line 4: Everything after the closing"),
    ];
    for (records, notice) in cases {
        assert!(notices(map(records).as_bytes())[0].starts_with(notice), "{records}");
    }
}

#[test]
fn a_malformed_map_is_refused_with_its_line() {
    let cases = [
        ("R 1 1 1 WavyRail NoSensor", "line 3: “WavyRail” is not a piece."),
        ("\nR 10 1 1 HorizontalRail NoSensor", "line 4: “10” cannot be x on this map."),
        ("R 1 -1 1 HorizontalRail NoSensor", "line 3: “-1” cannot be y on this map."),
        ("R 1 1 3 HorizontalRail", "line 3: “3” is not a number of pieces."),
        ("R 1 1 2 UpLeftRail DownRightRail NoSensor", "line 3: The pieces on (1,1) do not go"),
        ("R 1 1 1 NoRail NoSensor\nR 1 1 1 NoRail NoSensor", "line 4: (1,1) has rails already."),
        ("T 1 1 2 North", "line 3: “North” is not a direction."),
        ("X", "line 3: “X” does not start a record."),
    ];
    for (records, start) in cases {
        assert!(refusal(&map(records)).starts_with(start), "{}", refusal(&map(records)));
    }
    assert!(refusal("TrainLineFile 2\n5 5\nR 1").starts_with("line 3: The map ends where y"));
    assert!(refusal("TrainLineFile 3\n5 5\n.").starts_with("line 1: “3” cannot be the version."));
}

#[test]
fn each_limit_is_met_and_then_refused() {
    let sized = |size: &str| format!("TrainLineFile 2\n{size}\n.");
    let trains = |count| map(&"T 1 1 1 Up\n".repeat(count));
    let cars = |count| map(&format!("T 1 1 {count} Up"));
    let ticks = |count| {
        format!("TracksideRecording 1\n{}tick 9999999\ntick {count}\n", sized("1 1") + "\n")
    };
    let limits = [
        (sized("200 200"), sized("201 200"), "line 2:", "limit of 200"),
        (sized("200 200"), sized("200 201"), "line 2:", "limit of 200"),
        (trains(16), trains(17), "line 19:", "limit of 16 trains"),
        (cars(100), cars(101), "line 3:", "limit of 100"),
        (ticks(1), ticks(2), "line 6:", "limit of 10,000,000 ticks"),
    ];
    for (within, past, line, limit) in limits {
        open_file("file", within.as_bytes()).unwrap().0.build().unwrap();
        let refusal = refusal(&past);
        assert!(refusal.starts_with(line) && refusal.contains(limit), "{refusal}");
    }
}

#[test]
fn the_biggest_map_opens_and_draws() {
    let cell = |n| format!("R {} {} 2 HorizontalRail VerticalRail NoSensor\n", n % 200, n / 200);
    let text = format!("TrainLineFile 2 200 200 {} .", (0..40_000).map(cell).collect::<String>());
    let player = open_text(&text).unwrap().0.build().unwrap();
    assert_eq!(player.scene().tracks.len(), 400);
    assert!(player.notices().len() < 25);
}

#[test]
fn a_version_1_recording_replays_for_ever() {
    let (scenario, notices) = open_file("run", SAMPLE.as_bytes()).unwrap();
    assert_eq!(notices, [""; 0]);
    assert_eq!(Scenario::read_link(&scenario.link().unwrap(), DESIGNS).unwrap(), scenario);

    let mut player = scenario.build().unwrap();
    while player.forward(0) {}
    let trouble = player.scene().trouble.clone().unwrap();
    assert_eq!(trouble.explanation, "T1 hits the buffer at (5,1).");
    assert_eq!(player.clock(), Some(9.3));
}

#[test]
fn a_recording_opens_wherever_it_is_cut_after_its_map() {
    let commands = |text: &str| {
        text.lines().filter(|line| line.starts_with("Set")).map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(commands(SAMPLE).len(), 4);
    for cut in SAMPLE.find("\n.").unwrap() + 2..SAMPLE.len() {
        let (recording, notices) = Recording::parse(&SAMPLE[..cut]).unwrap();
        assert_eq!(
            notices.is_empty(),
            SAMPLE[..cut].ends_with(['\n', '.']) && !SAMPLE[..cut].ends_with("2.")
        );
        let ended = &SAMPLE[..=SAMPLE[..cut].rfind('\n').unwrap()];
        assert_eq!(commands(&recording.script.to_string()), commands(ended));
        assert!(open_text(&SAMPLE[..cut]).unwrap().0.build().unwrap().forward(0));
    }
}

#[test]
fn a_bad_recording_is_refused_with_its_line() {
    let newer = refusal(&SAMPLE.replace("TracksideRecording 1", "TracksideRecording 2"));
    assert!(newer.starts_with("line 1: This was recorded by a newer tsim"), "{newer}");
    assert!(refusal(&SAMPLE.replace("LeftStopRail", "Wall")).starts_with("line 4:"));
    let line = SAMPLE.lines().count() + 1;
    assert!(refusal(&format!("{SAMPLE}tick x\n")).starts_with(&format!("line {line}:")));
}

/// Small maps of random pieces, which may or may not join up.
fn any_map() -> impl Strategy<Value = String> {
    let pieces = select(vec![
        "1 HorizontalRail",
        "1 VerticalRail",
        "1 UpLeftRail",
        "1 DownRightRail",
        "1 UpRightRail",
        "1 DownLeftRail",
        "1 RightStopRail",
        "1 UpStopRail",
        "1 NoRail",
        "2 VerticalRail HorizontalRail",
        "2 HorizontalRail UpLeftRail",
        "2 DownLeftRail DownRightRail",
        "2 UpRightRail VerticalRail",
    ]);
    let cells = prop::collection::vec((pieces, select(vec!["Sensor", "NoSensor"])), 16);
    let train = (0..4, 0..4, 1..3, select(vec!["Up", "Right", "Down", "Left"]));
    (cells, prop::collection::vec(train, 0..4), 0..4).prop_map(|(cells, trains, station)| {
        let mut text = format!("TrainLineFile 1\n4 4\nR {station} 2 Custom station\n");
        for (n, (pieces, sensor)) in cells.into_iter().enumerate() {
            text += &format!("R {} {} {pieces} {sensor}\n", n % 4, n / 4);
        }
        text.extend(trains.iter().map(|(x, y, cars, way)| format!("T {x} {y} {cars} {way}\n")));
        text + ".\n"
    })
}

fn any_script() -> impl Strategy<Value = String> {
    let line = prop_oneof![
        (0..90).prop_map(|ticks| format!("tick {ticks}\n")),
        (0..4, -40.0..40.0).prop_map(|(train, speed)| format!("SetSpeed {train} {speed}\n")),
        (-1..5, -1..5, select(vec!["Left", "Right"]))
            .prop_map(|(x, y, hand)| format!("SetSwitch {x} {y} {hand}Switch\n")),
    ];
    prop::collection::vec(line, 0..12).prop_map(|lines| lines.concat())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_written_map_reads_back(text in any_map()) {
        let (map, _) = Map::parse(&text).unwrap();
        prop_assert_eq!(Map::parse(&map.to_string()).unwrap(), (map, Vec::new()));
        exercise(&open_text(&text).unwrap().0);
    }

    #[test]
    fn a_written_recording_reads_back(map in any_map(), script in any_script()) {
        let recording = Recording { map: Map::parse(&map).unwrap().0, script: Script::parse(&script).unwrap() };
        let text = recording.to_string();
        prop_assert_eq!(Recording::parse(&text).unwrap(), (recording, Vec::new()));
        exercise(&open_text(&text).unwrap().0);
    }

    #[test]
    fn mangled_input_opens_or_is_refused_with_a_line(
        is_map: bool,
        edits in prop::collection::vec((any::<Index>(), any::<Index>(), "[-0-9.é\n]{0,4}|No|1e99", any::<bool>()), 1..4),
    ) {
        let course = Scenario::preset("trainspotting/repaired", DESIGNS).unwrap().get("map");
        let recording = if edits.len() % 2 == 0 { SAMPLE } else { WITH_NOTES };
        let text = if is_map { &course } else { recording };
        let mut words: Vec<String> = text.split_inclusive([' ', '\n']).map(str::to_owned).collect();
        for (at, other, junk, is_swap) in edits {
            let (at, other) = (at.index(words.len()), other.index(words.len()));
            if is_swap { words.swap(at, other) } else { words[at] = junk + " " }
        }
        let text = words.concat();
        // Without its first word it is no map and no recording, and has no line to blame.
        prop_assume!(trainspotting::is_map(&text) || trainspotting::is_recording(&text));
        match open_text(&text) {
            Ok((scenario, _)) => exercise(&scenario),
            Err(mistake) => prop_assert!(mistake.line().is_some(), "{mistake}"),
        }
    }
}
