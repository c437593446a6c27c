//! Real runs of `trackside etcs`, each replayed through the model.
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

mod etcs_support;

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use etcs_support::{Home, Replay};
use trackside_core::Scenario;
use trackside_core::catalogue::DESIGNS;
use trackside_core::railways::etcs::{Act, Place, Step, Train};

const RUNS: usize = 12;
const QUICKLY: &str = "--step-ms 6 --record run.toml";
const FACE_TO_FACE: &str = "S1 MA1 MA2 MA3 MA8 S6\nS6 MA8 MA3 MA2 MA1 S1\n";

/// Runs the trains, and in ETCS2 the RBC. Returns their exit status and the trains' output.
fn run(home: &Home, words: &str, rbc_words: Option<&str>) -> (i32, String) {
    let rbc = rbc_words.map(|words| home.start(words));
    let (status, output) = home.start(&format!("{words} {QUICKLY}")).finish();
    let status = status.unwrap();
    assert!(status < 2, "{output}");
    rbc.map(|rbc| rbc.ends(status, output.lines().last().unwrap()));
    (status, output)
}

/// Checks that the model allows a run, and that the files and logs agree with it.
fn agrees_with_the_model(home: &Home, status: i32, output: &str) -> Replay {
    let replay = home.replay();
    let Replay { player, etcs, state } = &replay;
    let ending = match &player.scene().trouble {
        Some(trouble) => (1, format!("{}: {}", trouble.headline, trouble.explanation)),
        None => (0, "All trains have arrived.".to_owned()),
    };
    assert_eq!((status, output.lines().last().unwrap()), (ending.0, &*ending.1));
    assert!(player.choices().iter().all(|choice| choice.refusal.is_some()));
    audits_alike(home, &ending.1);
    // Only a collision leaves the files and logs unlike the model's state.
    if ending.1.starts_with("Collision") {
        return replay;
    }
    assert_eq!(home.occupied(), replay.occupied());

    assert!(etcs.missions(state).count() >= 2);
    for mission in etcs.missions(state) {
        let log = home.read(&format!("etcs-run/{}.log", mission.train));
        let mut logged: Vec<Place> =
            log.lines().map(|line| field(line, "ACTUAL SEGMENT")).collect();
        logged.dedup();
        assert_eq!(logged, mission.route.places().take(logged.len()).collect::<Vec<_>>());
        assert_eq!(logged.last(), Some(&mission.here()));
        assert_eq!(log.contains("[NEXT: --], "), mission.next().is_none());
    }
    replay
}

/// The logs of a run say no better of it than it was, and no worse.
fn audits_alike(home: &Home, ending: &str) {
    let check = Command::new(env!("CARGO_BIN_EXE_trackside"))
        .arg("check")
        .arg(home.path("etcs-run"))
        .output()
        .unwrap();
    let report = String::from_utf8(check.stdout).unwrap();
    assert_eq!(check.status.code(), Some((!ending.starts_with("All")).into()), "{report}");
    let wrong = if ending.starts_with("Collision") { "holds    " } else { "violated " };
    assert!(!report.contains(&format!("{wrong} no-collision")), "{report}");
}

fn word<'l>(line: &'l str, name: &str) -> &'l str {
    line.split_once(&format!("[{name}: ")).unwrap().1.split_once(']').unwrap().0
}

fn field(line: &str, name: &str) -> Place {
    Place::named(word(line, name)).unwrap()
}

/// Plays the grants in RBC.log, which owes nothing to the record, on a preset.
fn replay_grants(home: &Home, preset: &str) -> Replay {
    let mut replay = Replay::of(&Scenario::preset(preset, DESIGNS).unwrap());
    for line in
        home.read("etcs-run/RBC.log").lines().filter(|line| word(line, "AUTHORIZED") == "YES")
    {
        let train = Train::named(word(line, "TRAIN REQUESTING AUTHORIZATION")).unwrap();
        replay.take(Step { train, act: Act::Move });
        assert_eq!(
            replay.etcs.mission(&replay.state, train).unwrap().here(),
            field(line, "SEGMENT REQUESTED")
        );
    }
    replay
}

#[test]
fn the_model_allows_every_run_of_etcs1() {
    let home = Home::new();
    for map in ["MAPPA1", "map2"].repeat(RUNS) {
        let (status, output) = run(&home, &format!("etcs1 {map}"), None);
        agrees_with_the_model(&home, status, &output);
        assert!(status == 0 || (map == "map2" && output.contains("Deadlock")), "{output}");
    }
}

#[test]
fn the_model_allows_every_run_of_etcs2() {
    let home = Home::new();
    for (map, preset) in [("MAP1", "etcs/mappa1"), ("Mappa2", "etcs/mappa2")].repeat(RUNS) {
        let (status, output) =
            run(&home, &format!("ETCS2 {map}"), Some(&format!("etcs2 rbc {map}")));
        let recorded = agrees_with_the_model(&home, status, &output);
        assert_eq!(
            replay_grants(&home, preset).player.scene().summary,
            recorded.player.scene().summary
        );
        assert!(status == 0 || (map == "Mappa2" && output.contains("Deadlock")), "{output}");
    }
}

#[test]
fn without_the_lock_trains_collide_as_the_model_does() {
    let home = Home::new();
    home.write("one-line", &"S1 MA1 MA2 MA3 MA4 S5\n".repeat(8));
    let collides = |map: &str| {
        let (status, output) = run(&home, &format!("ETCS1 {map} --no-lock"), None);
        let run = agrees_with_the_model(&home, status, &output).player.steps();
        assert!(run.iter().any(|name| name.starts_with("read")));
        output.contains("Collision: ")
    };
    for map in ["MAPPA1", "MAPPA2"].repeat(RUNS / 2) {
        collides(map);
    }
    assert!((0..200).any(|_| collides("one-line")));
}

#[test]
fn with_the_lock_sixteen_trains_share_one_line() {
    let home = Home::new();
    home.write("one-line", &"S1 MA1 MA2 MA3 MA4 S5\n".repeat(16));
    for _ in 0..3 {
        let output = home.start("ETCS1 one-line --step-ms 0 --record run.toml").ends(0, "arrived");
        agrees_with_the_model(&home, 0, &output);
    }
}

#[test]
fn a_deadlock_is_reported_with_who_waits_for_whom() {
    let home = Home::new();
    home.write("duel", FACE_TO_FACE);
    for (trains, rbc) in [("ETCS1 duel", None), ("ETCS2 duel", Some("ETCS2 RBC duel"))] {
        let (_, output) = (0..200).map(|_| run(&home, trains, rbc)).find(|run| run.0 == 1).unwrap();
        agrees_with_the_model(&home, 1, &output);
        assert!(
            output.contains("Deadlock: T1 on MA") && output.contains("held by T2, which needs MA")
        );
    }
    assert!(home.read("etcs-run/RBC.log").contains("[AUTHORIZED: NO]"));
}

#[test]
fn with_avoidance_all_arrive_whichever_command_asks_for_it() {
    let home = Home::new();
    home.write("duel", &FACE_TO_FACE.repeat(2));
    let commands =
        [("ETCS2 duel --avoid", "ETCS2 RBC duel"), ("ETCS2 MAP2", "ETCS2 RBC MAP2 --avoid")];
    for (trains, rbc) in commands.repeat(RUNS / 2) {
        let (_, output) = run(&home, trains, Some(rbc));
        agrees_with_the_model(&home, 0, &output);
        assert!(home.read("run.toml").contains("avoidance = true"));
    }
    assert_eq!(replay_grants(&home, "etcs/repaired").player.choices(), []);
}

#[test]
fn the_commands_can_start_in_either_order() {
    let home = Home::new();
    let (trains, rbc) = ("ETCS2 MAPPA1 --step-ms 1", "ETCS2 RBC MAPPA1");
    for (first, second) in [(trains, rbc), (rbc, trains)] {
        let mut first = home.start(first);
        first.until("with: trackside etcs ETCS2 ");
        let output =
            home.start(second).ends(0, "All trains have arrived.") + &first.ends(0, "arrived");
        assert!(output.contains("Now S3=1 S6=2 S8=1\n"), "{output}");
    }
}

#[test]
fn the_folder_holds_the_files_of_the_exercise() {
    let home = Home::new();
    // Too long for a socket's address.
    let dir = format!("new/{}", "deep".repeat(40));
    let (_, output) = run(
        &home,
        &format!("ETCS2 MAP1 --dir {dir}"),
        Some(&format!("ETCS2 RBC MAP1 --dir {dir}")),
    );
    for segment in Place::segments().map(|segment| format!("{dir}/{segment}")) {
        assert_eq!(home.path(&segment).metadata().unwrap().permissions().mode() & 0o777, 0o666);
        assert_eq!(home.read(&segment), "0");
    }
    assert!(
        home.read(&format!("{dir}/T4.log")).starts_with("[ACTUAL SEGMENT: S4], [NEXT: MA14], ")
    );
    assert_eq!(home.read(&format!("{dir}/T5.log")), "");
    assert!(!home.path(&format!("{dir}/rbc.sock")).exists());
    assert!(!home.path(&format!("{dir}/registro.sock")).exists());
    assert!(output.contains("S1    S2    S7    S4    The trains start"), "{output}");
}

#[test]
fn a_file_for_each_train_is_a_map() {
    let home = Home::new();
    home.write("T1", "s1,ma1,ma2,ma3,ma4,s5\r\n");
    home.write("T3.txt", "S8-MA12-MA16-MA15-MA14-S4");
    for map in ["T1 T3.txt", "."] {
        let output = home.start(&format!("ETCS1 {map} --step-ms 1")).ends(0, "T1 arrives at S5");
        assert!(output.contains("T3 arrives at S4"));
    }
}

#[test]
fn bad_usage_is_explained_before_anything_starts() {
    let home = Home::new();
    home.write("bad", "S1 MA1 MA2 MA3 MA4 S5\nS2 MA6");
    home.write("ring.toml", "version = 1\nmodel = 'ring'");
    for (words, message) in [
        ("ETCS3 MAPPA1", "Choose ETCS1 or ETCS2"),
        ("ETCS1 MAPPA3", "There is no map or file MAPPA3"),
        ("ETCS2 RBC", "The map is missing"),
        ("ETCS1 RBC MAPPA1", "ETCS1 has no RBC"),
        ("ETCS1 MAPPA1 --avoid", "only ETCS2"),
        ("ETCS2 MAPPA1 --no-lock", "is for ETCS1"),
        ("ETCS1 bad", "--> bad:2:"),
        ("ETCS1 ring.toml", "for the model “ring”"),
        ("ETCS1 MAPPA1 --dir bad", "The folder bad cannot be used"),
    ] {
        home.start(words).ends(2, message);
    }
    assert_eq!(home.path("etcs-run").read_dir().unwrap().count(), 0);
}
