//! Whatever goes wrong, `trackside etcs` says so and leaves no process behind.
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

mod etcs_support;

use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::net::{UnixListener, UnixStream};

use etcs_support::{Home, Shell};
use rustix::process::Signal;

/// Sixteen trains queue for one line, which takes them far longer than any test here.
fn under_way(home: &Home, mode: &str) -> Shell {
    home.write("queue", &"S1 MA1 MA2 MA3 MA4 S5\n".repeat(16));
    let mut trains = home.start(&format!("{mode} queue --step-ms 1500 --record run.toml"));
    trains.until("leaves S1");
    trains
}

/// The trains and the RBC, with a train on the line.
fn both_under_way(home: &Home) -> (Shell, Shell) {
    home.write("rbc-queue", &"S1 MA1 MA2 MA3 MA4 S5\n".repeat(16));
    let rbc = home.start("ETCS2 RBC rbc-queue");
    (under_way(home, "ETCS2"), rbc)
}

fn no_two_trains_shared_a_segment(home: &Home) {
    let replay = home.replay();
    assert!(replay.player.scene().trouble.is_none() && !replay.occupied().is_empty());
}

fn the_next_run_succeeds(home: &Home) -> String {
    let rbc = home.start("ETCS2 RBC MAPPA1");
    home.start("ETCS2 MAPPA1 --step-ms 1").ends(0, "arrived") + &rbc.ends(0, "arrived")
}

#[test]
fn ctrl_c_on_the_trains_ends_both_commands() {
    let home = Home::new();
    let (trains, rbc) = both_under_way(&home);
    trains.ctrl_c();
    trains.ends(130, "interrupted by Ctrl-C");
    rbc.ends(130, "interrupted by Ctrl-C");
    no_two_trains_shared_a_segment(&home);
    assert!(!the_next_run_succeeds(&home).contains("stale"));
}

#[test]
fn ctrl_c_on_the_rbc_ends_both_commands() {
    let home = Home::new();
    let (trains, rbc) = both_under_way(&home);
    rbc.ctrl_c();
    rbc.ends(130, "interrupted by Ctrl-C");
    // A train may find the RBC gone before PADRE_TRENI has heard why.
    let (status, output) = trains.finish();
    assert!(status != Some(0) && (output.contains("Ctrl-C") || output.contains("RBC has gone")));
    no_two_trains_shared_a_segment(&home);
}

#[test]
fn a_signal_to_padre_alone_ends_the_trains_too() {
    let home = Home::new();
    let trains = under_way(&home, "ETCS1");
    trains.signal(Signal::TERM);
    trains.ends(143, "interrupted by signal 15");
    no_two_trains_shared_a_segment(&home);
}

#[test]
fn a_hangup_ends_the_run() {
    let home = Home::new();
    let trains = under_way(&home, "ETCS1");
    trains.signal(Signal::HUP);
    trains.ends(129, "interrupted by signal 1");
}

#[test]
fn a_signal_that_was_ignored_at_the_start_stays_ignored() {
    for (launcher, signal) in [
        ("exec nohup", Signal::HUP),
        ("trap '' INT; exec", Signal::INT),
        ("trap '' TERM; exec", Signal::TERM),
    ] {
        let home = Home::new();
        let rbc = home.start_through(launcher, "ETCS2 RBC MAPPA1");
        let mut trains = home.start_through(launcher, "ETCS2 MAPPA1 --step-ms 200");
        trains.until("The trains start");
        trains.signal_all(signal);
        rbc.signal_all(signal);
        trains.ends(0, "All trains have arrived.");
        rbc.ends(0, "All trains have arrived.");
    }
}

#[test]
fn a_killed_train_stops_the_run() {
    let home = Home::new();
    let trains = under_way(&home, "ETCS1");
    trains.signal_child("T2", Signal::KILL);
    trains.ends(2, "T2 was killed by signal 9");
    no_two_trains_shared_a_segment(&home);

    let (trains, rbc) = both_under_way(&home);
    trains.signal_child("T7", Signal::KILL);
    trains.ends(2, "T7 was killed by signal 9");
    rbc.ends(2, "T7 was killed by signal 9");
    no_two_trains_shared_a_segment(&home);
}

#[test]
fn no_child_outlives_a_killed_padre() {
    let home = Home::new();
    let (trains, rbc) = both_under_way(&home);
    trains.signal(Signal::KILL);
    assert_eq!(trains.finish().0, None);
    rbc.ends(2, "PADRE_TRENI has gone");
    the_next_run_succeeds(&home);
}

#[test]
fn a_killed_rbc_stops_the_trains_and_its_stale_socket_is_replaced() {
    let home = Home::new();
    let (trains, rbc) = both_under_way(&home);
    rbc.signal(Signal::KILL);
    assert_eq!(rbc.finish().0, None);
    trains.ends(2, "The RBC has gone");
    no_two_trains_shared_a_segment(&home);

    home.start("ETCS2 MAPPA1 --wait 1").ends(2, "within 1 s");
    drop(UnixListener::bind(home.path("etcs-run/registro.sock")).unwrap());
    assert!(the_next_run_succeeds(&home).contains("Removed rbc.sock, a stale socket"));
}

#[test]
fn neither_command_waits_for_ever_for_the_other() {
    let (one, other) = (Home::new(), Home::new());
    let rbc = one.start("ETCS2 RBC MAPPA1 --wait 1");
    other.start("ETCS2 MAPPA1 --wait 3").ends(2, "No RBC answered within 3 s");
    rbc.ends(2, "No trains came within 1 s");
}

#[test]
fn a_suspended_train_does_not_hang_the_run() {
    let home = Home::new();
    let mut trains = home.start("ETCS2 MAPPA1 --step-ms 500 --wait 4");
    let rbc = home.start("ETCS2 RBC MAPPA1");
    trains.until("The trains start");
    trains.signal_child("T2", Signal::STOP);
    trains.ends(2, "The run was waiting for T2 at ");
    rbc.ends(2, "Nothing has moved");
}

#[test]
fn different_maps_are_refused_by_both_commands() {
    let home = Home::new();
    let rbc = home.start("ETCS2 RBC MAPPA2");
    let output = home.start("ETCS2 MAPPA1").ends(2, "different maps: T1 is “S2 MA5");
    rbc.ends(2, "different maps");
    assert!(!output.contains("The trains start"));
}

#[test]
fn a_second_run_in_the_folder_is_refused_and_the_first_goes_on() {
    let home = Home::new();
    let (mut trains, rbc) = both_under_way(&home);
    home.start("ETCS1 MAPPA1").ends(2, "Another PADRE_TRENI is already running in ./etcs-run");
    home.start("ETCS2 RBC MAPPA1").ends(2, "Another RBC is already running in ./etcs-run");
    trains.until("moves from MA1 to MA2");
    assert!(
        !home.occupied().is_empty() && home.read("etcs-run/RBC.log").contains("REQUESTED: MA1]")
    );
    trains.ctrl_c();
    trains.ends(130, "Ctrl-C");
    rbc.ends(130, "Ctrl-C");
}

#[test]
fn nonsense_on_a_socket_is_reported_and_the_run_goes_on() {
    let home = Home::new();
    let (mut trains, mut rbc) = both_under_way(&home);
    let endless = vec![b'x'; 10_000];
    let nonsense: [&[u8]; 6] =
        [b"hello\n", b"\xff\x00\x1b[2J\n", &endless, b"release MA1\n", b"train T1\n", b"start\n"];
    for (socket, shell) in [("rbc.sock", &mut rbc), ("registro.sock", &mut trains)] {
        let path = home.path(&format!("etcs-run/{socket}"));
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        let _silent = UnixStream::connect(&path).unwrap();
        for bytes in nonsense {
            let (mut caller, mut answer) = (UnixStream::connect(&path).unwrap(), [0; 6]);
            caller.write_all(bytes).unwrap();
            caller.read_exact(&mut answer).unwrap();
            assert_eq!(&answer, b"error ");
            shell.until(&format!("Dropped a caller on {socket} for nonsense"));
        }
    }
    trains.until(" moves from ");
    trains.ctrl_c();
    assert!(!(trains.ends(130, "Ctrl-C") + &rbc.ends(130, "Ctrl-C")).contains('\x1b'));
    no_two_trains_shared_a_segment(&home);
}

#[test]
fn a_link_in_place_of_our_file_is_not_followed() {
    for (name, words) in [
        ("MA7", "ETCS1 MAP1"),
        ("T2.log", "ETCS1 MAP1"),
        (".padre_treni.lock", "ETCS1 MAP1"),
        ("registro.sock", "ETCS1 MAP1"),
        ("rbc.sock", "ETCS2 MAP1"),
        ("rbc.sock", "ETCS2 RBC MAP1"),
        ("RBC.log", "ETCS2 RBC MAP1"),
    ] {
        let (home, link) = (Home::new(), format!("etcs-run/{name}"));
        home.write("essay", "mine");
        symlink(home.path("essay"), home.path(&link)).unwrap();
        home.start(words).ends(2, &format!("{name} in the working folder is a link"));
        assert_eq!(home.read(&link), "mine");
    }
}

#[test]
fn logs_of_an_earlier_run_do_not_pass_for_this_one() {
    let home = Home::new();
    home.write("etcs-run/T6.log", "[ACTUAL SEGMENT: S1], [NEXT: MA1], 1 MAY 2020 10:00:00\n");
    home.write("etcs-run/RBC.log", "[TRAIN REQUESTING AUTHORIZATION: T1], [ACTUAL SEGMENT: S1]\n");
    home.start("ETCS1 MAPPA1 --step-ms 1").ends(0, "arrived");
    assert!(!home.path("etcs-run/T6.log").exists() && !home.path("etcs-run/RBC.log").exists());
}

#[test]
fn files_that_are_not_ours_are_left_alone() {
    let home = Home::new();
    let theirs =
        ["essay", "etcs-run/notes.txt", "etcs-run/MA17", "etcs-run/T6.log", "etcs-run/rbc.sock"];
    theirs.iter().for_each(|name| home.write(name, "mine"));
    fs::hard_link(home.path("essay"), home.path("etcs-run/MA1")).unwrap();
    home.start("ETCS1 MAPPA1 --step-ms 1").ends(0, "arrived");
    home.start("ETCS2 RBC MAPPA1")
        .ends(2, "rbc.sock in the working folder is not what this program makes");
    assert!(theirs.iter().all(|name| home.read(name) == "mine"));
}
