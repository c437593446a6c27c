//! The physics and the protocol, through the simulator that `tsim` uses.

use trackside_core::railways::trainspotting::{Command, Map, Reply, Simulator};

/// A level line with a sensor in every cell, a buffer at x = 0 and an open end at x = 59.
fn line(trains: &str) -> Simulator {
    let rails: String = (1..60).map(|x| format!("R {x} 1 1 HorizontalRail Sensor\n")).collect();
    simulator(&format!("60 3 R 0 1 1 LeftStopRail NoSensor {rails} {trains}"))
}

/// A fork at (3,0), whose left branch goes straight on to the east.
fn fork(trains: &str) -> Simulator {
    let level = [0, 1, 2, 4, 5, 6].map(|x| format!("R {x} 0 1 HorizontalRail NoSensor\n")).concat();
    let down = [1, 2, 3].map(|y| format!("R 3 {y} 1 VerticalRail Sensor\n")).concat();
    simulator(&format!("9 9 R 3 0 2 HorizontalRail DownLeftRail NoSensor {level} {down} {trains}"))
}

fn simulator(records: &str) -> Simulator {
    Simulator::new(Map::parse(&format!("TrainLineFile 2 {records} .")).unwrap().0).0
}

fn say(simulator: &mut Simulator, line: &str) -> Reply {
    simulator.obey(Command::parse(line).unwrap())
}

/// The events of some ticks, each after the number of its tick.
fn run(simulator: &mut Simulator, ticks: usize) -> Vec<String> {
    let tick = |tick| simulator.tick().into_iter().map(move |event| format!("{tick} {event}"));
    (1..=ticks).flat_map(tick).collect()
}

#[test]
fn braking_from_v_takes_2v_ticks_and_the_distance_of_the_formula() {
    for v in 1..=30 {
        let mut simulator = line("T 1 1 1 Right");
        say(&mut simulator, &format!("SetSpeed 1 {v}"));
        let mut events = run(&mut simulator, 2 * v);
        say(&mut simulator, "SetSpeed 1 0");
        events.extend(run(&mut simulator, 2 * v - 1));
        assert!(!simulator.is_at_rest());
        events.extend(run(&mut simulator, 1));
        assert!(simulator.is_at_rest());

        // At speed 0.5 a tick is 1/400 of a cell, which measures what is left of this one.
        say(&mut simulator, "SetSpeed 1 0.5");
        let left = (1..).find(|_| !simulator.tick().is_empty()).unwrap();
        let travelled = 400 * (events.len() / 2 + 1) - left;
        let speeding_up: usize = (1..=2 * v).sum();
        let (cells, v) = ((travelled - speeding_up) as f64 / 400.0, v as f64);
        assert_eq!(cells, (v * v - v / 2.0) / 200.0, "speed {v}");
    }
}

#[test]
fn the_engines_event_comes_first_and_a_start_on_a_sensor_has_none() {
    let mut simulator = line("T 5 1 2 Right");
    say(&mut simulator, "SetSpeed 1 10");
    assert_eq!(run(&mut simulator, 30), ["30 Sensor 1 6 1 active", "30 Sensor 1 4 1 inactive"]);
    let mut simulator = line("T 5 1 2 Right");
    say(&mut simulator, "SetSpeed 1 -10");
    assert_eq!(run(&mut simulator, 6), ["6 Sensor 1 5 1 inactive", "6 Sensor 1 3 1 active"]);
}

#[test]
fn each_crash_stops_its_train() {
    let crashes = [
        (line("T 1 1 1 Left"), "10", "30 StopCollisionEvent 1"),
        (line("T 1 1 1 Right"), "-10", "31 StopCollisionEvent 1"),
        (line("T 59 1 1 Right"), "10", "30 DerailmentEvent 1"),
        (line("T 5 1 1 Right T 6 1 1 Left"), "10", "21 TrainCollisionEvent 1"),
        (fork("T 3 1 1 Up"), "10", "30 DerailmentEvent 1"),
        (fork("T 3 1 1 Down"), "-10", "31 DerailmentEvent 1"),
    ];
    for (mut simulator, speed, crash) in crashes {
        say(&mut simulator, &format!("SetSpeed 1 {speed}"));
        assert_eq!(run(&mut simulator, 100).last().unwrap(), crash);
        assert!(simulator.is_at_rest());
    }
}

#[test]
fn right_is_as_the_driver_sees_it() {
    let mut simulator = fork("T 2 0 1 Right");
    assert_eq!(say(&mut simulator, "setswitch 3 0 RIGHTSWITCH"), Reply::Success);
    say(&mut simulator, "SetSpeed 1 10");
    assert_eq!(run(&mut simulator, 50), ["50 Sensor 1 3 1 active"]);
}

#[test]
fn commands_are_refused_in_the_order_of_the_protocol() {
    let mut simulator = fork("T 8 8 1 Up T 2 0 1 Right");
    for train in [-1, 0, 1, 3] {
        assert_eq!(say(&mut simulator, &format!("SetSpeed {train} 5")), Reply::IllegalTrainNo);
    }
    assert_eq!(say(&mut simulator, "SetSwitch 9 0 LeftSwitch"), Reply::IllegalRailPos);
    assert_eq!(say(&mut simulator, "SetSwitch 3 -1 LeftSwitch"), Reply::IllegalRailPos);
    assert_eq!(say(&mut simulator, "SetSwitch 2 0 LeftSwitch"), Reply::IllegalSwitching);
    assert_eq!(say(&mut simulator, "SetSwitch 1 0 LeftSwitch"), Reply::NoSwitch);

    say(&mut simulator, "SetSpeed 2 10");
    run(&mut simulator, 20);
    assert_eq!(say(&mut simulator, "SetSpeed 2 -1"), Reply::IllegalReverse);
    assert_eq!(say(&mut simulator, "SetSwitch 3 0 LeftSwitch"), Reply::Success);
    run(&mut simulator, 1);
    assert_eq!(say(&mut simulator, "SetSwitch 3 0 LeftSwitch"), Reply::IllegalSwitching);
}
