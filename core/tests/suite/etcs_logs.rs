//! The logs of ETCS, in the exercise's format.

use trackside_core::railways::etcs::{Place, train_log_line};

use crate::support::scenario;

/// 27 April 2018, 16:14:10.
const START: i64 = 1_524_845_650;

fn logs_of(preset: &str, steps: &[&str]) -> Vec<(String, String)> {
    let mut player = scenario(preset, &[]).build().unwrap();
    steps.iter().for_each(|step| player.take(step).unwrap());
    player.logs(START)
}

#[test]
fn a_train_logs_each_request_and_its_arrival() {
    let logs = logs_of("etcs/mappa1", &["move T4"; 5]);
    let names: Vec<&str> = logs.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(names, ["T1.log", "T2.log", "T3.log", "T4.log", "T5.log", "RBC.log"]);
    assert_eq!(
        logs[3].1,
        "[ACTUAL SEGMENT: S4], [NEXT: MA14], 27 APRIL 2018 16:14:10\n\
         [ACTUAL SEGMENT: MA14], [NEXT: MA15], 27 APRIL 2018 16:14:12\n\
         [ACTUAL SEGMENT: MA15], [NEXT: MA16], 27 APRIL 2018 16:14:14\n\
         [ACTUAL SEGMENT: MA16], [NEXT: MA12], 27 APRIL 2018 16:14:16\n\
         [ACTUAL SEGMENT: MA12], [NEXT: S8], 27 APRIL 2018 16:14:18\n\
         [ACTUAL SEGMENT: S8], [NEXT: --], 27 APRIL 2018 16:14:20\n"
    );
    assert_eq!(logs[4].1, "");
}

#[test]
fn the_rbc_logs_grants_and_refusals() {
    let logs = logs_of("etcs/mappa2", &["move T4", "move T5", "move T5", "wait T4"]);
    assert_eq!(
        logs[5].1.lines().skip(2).collect::<Vec<_>>(),
        [
            "[TRAIN REQUESTING AUTHORIZATION: T5], [ACTUAL SEGMENT: MA4], [SEGMENT REQUESTED: MA3], \
             [AUTHORIZED: YES], [DATE: 27 APRIL 2018 16:14:12]",
            "[TRAIN REQUESTING AUTHORIZATION: T4], [ACTUAL SEGMENT: MA8], [SEGMENT REQUESTED: MA3], \
             [AUTHORIZED: NO], [DATE: 27 APRIL 2018 16:14:12]",
        ]
    );
    assert_eq!(logs[3].1.lines().count(), 2);
}

#[test]
fn in_etcs1_a_read_and_its_move_are_one_request_and_there_is_no_rbc_log() {
    let logs = logs_of("etcs/race", &["read T1", "move T1"]);
    assert_eq!(logs.len(), 5);
    assert_eq!(logs[0].1, "[ACTUAL SEGMENT: S1], [NEXT: MA1], 27 APRIL 2018 16:14:10\n");
}

#[test]
fn other_models_have_no_logs() {
    assert_eq!(logs_of("ring/repaired", &[]), []);
}

#[test]
fn dates_follow_the_calendar() {
    for (time, date) in [
        (0, "01 JANUARY 1970 00:00:00"),
        (-1, "31 DECEMBER 1969 23:59:59"),
        (951_782_400, "29 FEBRUARY 2000 00:00:00"),
        (1_709_251_199, "29 FEBRUARY 2024 23:59:59"),
        (4_107_542_400, "01 MARCH 2100 00:00:00"),
    ] {
        let line = train_log_line(Place::Station(1), None, time);
        assert_eq!(line, format!("[ACTUAL SEGMENT: S1], [NEXT: --], {date}\n"));
    }
}
