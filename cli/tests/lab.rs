//! `trackside lab` on solutions that are sound, and on one for each way to fail.
#![allow(clippy::unwrap_used)]

mod lab_support;
mod support;

use lab_support::{Student, assert_says, contents, pairs};
use support::trackside;
use tempfile::tempdir;

/// It looks at a semaphore, and then counts on what it saw.
fn racing() -> Student {
    let check_then_act = "if (permit.availablePermits() == 0) { return false; }\n\
        permit.acquireUninterruptibly(); return true;";
    Student::with("solution").edit("src/Lab1.java", "return permit.tryAcquire();", check_then_act)
}

#[test]
fn sound_solutions_are_clean_up_to_the_limit_of_their_sensors() {
    for class in ["Main", "Lab2"] {
        let report =
            Student::with("solution").json(&format!("--class {class} --up-to 23 --minutes 1"), 1);
        assert_eq!(report["safe_up_to"], 22, "{class}");
        assert_eq!(pairs(&report).len(), 23 * 23);
    }
}

#[test]
fn sound_solutions_are_clean_in_every_schedule() {
    for class in ["Main", "Lab2"] {
        let flags = format!("--class {class} --speeds 22,13 --schedules 30");
        assert_eq!(pairs(&Student::with("solution").json(&flags, 0))[0]["outcome"], "clean");
    }
}

#[test]
fn a_solution_that_brakes_late_hits_the_buffer_and_its_report_has_the_grid() {
    let late =
        Student::with("solution").edit("src/Train.java", "turn();\n", "sleep(4000); turn();\n");
    let outcome = late.lab("--up-to 5");
    assert_eq!(outcome.status, 1);
    assert_says(outcome.stderr, &["with your rights", "25 runs", "--class Lab2"]);
    insta::assert_snapshot!(outcome.stdout);
}

#[test]
fn a_race_shows_only_in_other_schedules_and_the_same_seed_gives_the_same_recordings() {
    let (student, flags) = (racing(), "--speeds 8,6");
    assert_eq!(pairs(&student.json(flags, 0))[0]["outcome"], "clean");
    let record = |seed| {
        let folder = tempdir().unwrap();
        let to = folder.path().display();
        let report =
            student.json(&format!("{flags} --schedules 200 --seed {seed} --record {to}"), 1);
        assert_says(&pairs(&report)[0]["threads"], &[".permit, held by T", "src/Lab1.java:16"]);
        let check = trackside(&["check", pairs(&report)[0]["recording"].as_str().unwrap()]);
        assert!(matches!(check.status, 1 | 3), "{}", check.stderr);
        contents(folder.path())
    };
    let first = record(0);
    assert!(first == record(0) && first != record(1));
}

#[test]
fn a_deadlock_names_the_semaphore_and_its_recording_is_judged_so_too() {
    let student = Student::with("solution").edit("src/Train.java", "west.leave();", "");
    let folder = tempdir().unwrap();
    // The time is up while the first train waits, and the run goes on until that is decided.
    let flags = format!("--speeds 15,10 --minutes 0.3 --record {}", folder.path().display());
    let report = student.json(&flags, 1);
    let pair = &pairs(&report)[0];
    assert_eq!(pair["outcome"], "stuck");
    assert_says(&pair["threads"], &["waits for west.permit, held by T2", "src/Train.java:77"]);
    let check =
        trackside(&["check", pair["recording"].as_str().unwrap(), "--property", "no-deadlock"]);
    assert_eq!(check.status, 1);
    assert_says(check.stdout, &["T1 waits for west.permit at Lab1.java:10"]);
}

#[test]
fn a_train_that_has_lost_its_thread_is_not_clean_because_the_time_is_up() {
    let student = Student::with("solution").edit("src/Train.java", "pass(at);", "return;");
    let report = student.json("--speeds 1,1 --minutes 0.2", 1);
    assert_says(&pairs(&report)[0], &["derailment", "has ended"]);
}

#[test]
fn each_way_to_throw_spin_or_hang_is_ended_and_told() {
    let report = Student::with("faults").json("--up-to 4", 1);
    let told = |pair: &serde_json::Value| {
        let threads = pair["threads"].as_array().unwrap().iter().take(2);
        let threads: String = threads
            .map(|it| format!("  {} {} {}\n", it["name"], it["doing"], it["at"][0]))
            .collect();
        // Java words its own exceptions differently in each version.
        let reason: Vec<_> = pair["reason"].as_str().unwrap().split(": ").take(2).collect();
        format!("{} {} {}\n{threads}", pair["speeds"], pair["outcome"], reason.join(": "))
            .replace('"', "")
    };
    insta::assert_snapshot!(pairs(&report).iter().map(told).collect::<String>());
}

#[test]
fn the_stand_ins_keep_javas_promises_and_chance_is_seeded() {
    let student = Student::with("library");
    let flags = "--up-to 2 --minutes 0.01 --schedules 40";
    let report = student.json(flags, 1);
    assert_eq!(
        (&report["real_time"], &report["safe_up_to"]),
        (&false.into(), &1.into()),
        "{report}"
    );
    assert_eq!(pairs(&report)[2]["outcome"], "clean");
    assert_says(&pairs(&report)[1]["reason"], &["IllegalStateException: ["]);
    assert_eq!(report, student.json(flags, 1));
}

#[test]
fn a_loop_that_polls_lets_time_pass() {
    let polling = "while (!permit.tryAcquire()) { Thread.yield(); }";
    let student = Student::with("solution").edit("src/Lab1.java", "permit.acquire();", polling);
    assert_says(&student.json("--speeds 20,15", 0)["notices"], &["busy loop", "src/Lab1.java:10"]);
}

#[test]
fn what_has_no_stand_in_is_named_and_run_in_real_time() {
    let pool = "java.util.concurrent.Executors.newCachedThreadPool()\
        .execute(new Train(2, second, south));";
    let student = Student::with("solution")
        .edit("src/Train.java", "new Train(2, second, south).start();", pool)
        .edit("src/Train.java", "reach(at);", "tsim.setSwitch(0, 0, SWITCH_LEFT);");
    let report = student.json("--speeds 30,30", 1);
    assert_eq!(report["real_time"], true);
    assert_says(&report["notices"], &["java.util.concurrent.Executors in Train", "real time"]);
    assert_says(
        &pairs(&report)[0],
        &["calls System.exit(1)", "NoSwitchStatus", "src/Train.java:59"],
    );
}

#[test]
fn speeds_that_main_sets_itself_are_not_called_safe() {
    let student =
        Student::with("solution").edit("src/Main.java", "Integer.parseInt(args[1])", "10");
    let report = student.json("--up-to 2 --minutes 1", 3);
    assert_eq!(report["safe_up_to"], 0);
    assert_says(&report["notices"], &["at 1 and 1, its top speeds are 10 and 1"]);
}
