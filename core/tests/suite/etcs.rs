//! The reference figures of ETCS, its faults in words, and its rounds.

use std::collections::{BTreeSet, HashMap};

use proptest::prelude::*;
use trackside_core::checker::{Model, Options, Verdict};
use trackside_core::playback::Trial;
use trackside_core::railways::etcs::{Etcs, Route, State, Step};
use trackside_core::{Player, Scenario};

use crate::support::{check, figures, replay, scenario, seeded};

fn etcs(preset: &str, settings: &[&str]) -> String {
    figures(&check(&scenario(&format!("etcs/{preset}"), settings)), &[])
}

fn played(preset: &str, settings: &[&str], steps: &[&str]) -> Box<dyn Player> {
    let mut player = scenario(preset, settings).build().unwrap();
    steps.iter().for_each(|step| player.take(step).unwrap());
    player
}

fn with_routes(routes: &[Route], avoidance: bool) -> Scenario {
    let mut scenario = scenario("etcs/mappa1", &[&format!("avoidance={avoidance}")]);
    scenario
        .change("routes", &routes.iter().map(|route| format!("{route}\n")).collect::<String>())
        .unwrap();
    scenario
}

#[test]
fn on_mappa1_all_arrive() {
    assert_eq!(etcs("mappa1", &[]), "1640 states");
}

#[test]
fn mappa2_can_deadlock() {
    assert_eq!(etcs("mappa2", &[]), "7350 states; no-deadlock (16); all-can-arrive (5)");
    assert_eq!(etcs("mappa1", &["map=map2"]), etcs("mappa2", &[]));
}

#[test]
fn without_a_lock_trains_collide() {
    assert_eq!(etcs("race", &[]), "13914 states; no-collision (12); all-can-arrive (12)");
    assert_eq!(
        etcs("mappa2", &["mode=etcs1"]),
        "99328 states; no-collision (8); no-deadlock (30); all-can-arrive (8)"
    );
}

#[test]
fn a_lock_is_as_good_as_the_rbc() {
    assert_eq!(etcs("race", &["lock=true"]), "1640 states");
    assert_eq!(etcs("mappa2", &["mode=etcs1", "lock=true"]), etcs("mappa2", &[]));
}

#[test]
fn avoidance_repairs_mappa2() {
    assert_eq!(etcs("repaired", &[]), "7175 states");
}

#[test]
fn a_setting_of_the_other_mode_gets_a_notice() {
    assert!(played("etcs/race", &["avoidance=true"], &[]).notices()[0].contains("no RBC"));
    assert!(played("etcs/mappa1", &["lock=true"], &[]).notices()[0].contains("lock"));
}

#[test]
fn one_run_in_eight_deadlocks_on_mappa2() {
    let trial = Trial { runs: 100_000, steps: 200, seed: 1 };
    let odds = played("etcs/mappa2", &[], &[]).odds(&trial, &Options::default(), &mut |_| ());
    let runs =
        |name| odds.properties.iter().find(|tally| tally.name == name).unwrap().violated_runs;
    assert!(runs("no-deadlock").abs_diff(12_500) <= 400, "{}", runs("no-deadlock"));
    assert_eq!(runs("all-can-arrive"), runs("no-deadlock"));
    assert_eq!(runs("no-collision"), 0);
}

#[test]
fn a_deadlock_is_named_as_soon_as_its_cycle_exists() {
    let scenario = scenario("etcs/mappa2", &[]);
    let player = replay(&scenario, check(&scenario).finding("all-can-arrive").unwrap());
    let trouble = player.scene().trouble.clone().unwrap();
    assert_eq!(trouble.explanation, "T1 on MA3 needs MA8, held by T4, which needs MA3.");
    assert_eq!((trouble.marks.len(), trouble.waits.len()), (2, 2));
    assert!(player.choices().iter().any(|choice| choice.refusal.is_none()));
}

#[test]
fn a_collision_is_marked_and_ends_the_run() {
    let scenario = scenario("etcs/race", &[]);
    let mut player = replay(&scenario, check(&scenario).finding("no-collision").unwrap());
    let trouble = player.scene().trouble.clone().unwrap();
    assert_eq!((trouble.headline.as_str(), trouble.marks.len()), ("Collision", 2));
    assert!(trouble.explanation.starts_with("T3 and T4 are both on MA12,"), "{trouble:?}");
    assert!(player.choices().is_empty() && !player.forward(1));
}

#[test]
fn a_refusal_says_why_and_can_be_played() {
    let steps = ["move T1", "move T1", "move T1", "move T4"];
    let mut player = played("etcs/repaired", &[], &steps);
    assert_eq!(
        player.take("move T1").unwrap_err(),
        "MA3 is free, but entering it would end in deadlock with T4"
    );
    player.take("move T4").unwrap();
    assert!(player.take("wait T4").is_err());
    player.take("wait T1").unwrap();
    assert_eq!(player.entries(5..6)[0].text, "The RBC refuses T1: MA3 is held by T4");
}

#[test]
fn a_step_is_shown_as_its_messages() {
    let player = played("etcs/mappa1", &[], &["move T2", "move T2"]);
    let actors = player.actors();
    let arrows: Vec<String> = (player.entries(0..2).iter().flat_map(|entry| &entry.messages))
        .map(|message| {
            format!("{} > {}: {}", actors[message.from], actors[message.to], message.text)
        })
        .collect();
    assert_eq!(
        arrows.join("; "),
        "REGISTRO > T2: route to S6; T2 > RBC: request MA5; RBC > T2: grant; \
         T2 > RBC: request MA6; RBC > T2: grant; T2 > RBC: release MA5"
    );
}

#[test]
fn in_each_round_every_train_tries_once_and_run_comes_to_an_end() {
    for seed in 0..50 {
        let mut player = played("etcs/mappa2", &[], &[]);
        while player.forward(seed) {
            assert!(player.length() < 100);
        }
        let (run, entries) = (player.steps(), player.entries(0..player.length()));
        assert!(run.len() >= 16 && entries.len() == run.len());
        let mut turns = HashMap::new();
        for (name, entry) in run.iter().zip(entries) {
            let taken = turns.entry(Step::named(name).unwrap().train).or_insert(0.0);
            assert_eq!(entry.time.unwrap().end, 2.0 * *taken);
            *taken += 1.0;
        }
        assert!(player.choices().iter().all(|choice| choice.refusal.is_some()));
        played("etcs/mappa2", &[], &[]).load(&run, None).unwrap();
    }
}

#[test]
fn with_avoidance_sixteen_trains_all_arrive() {
    let routes: Vec<Route> = Route::all().cycle().take(16).collect();
    for seed in 0..20 {
        let mut player = with_routes(&routes, true).build().unwrap();
        while player.forward(seed) {}
        assert_eq!(player.scene().summary.matches("has arrived").count(), 16);
    }
}

/// Collects the states from which all can arrive, by trying every order.
fn can_arrive(etcs: &Etcs, state: &State, known: &mut HashMap<Vec<String>, bool>) -> bool {
    let places: Vec<_> = etcs.missions(state).map(|mission| mission.here().to_string()).collect();
    if let Some(&answer) = known.get(&places) {
        return answer;
    }
    let mut answer = etcs.is_over(state);
    etcs.steps(state, &mut |_, next| answer |= can_arrive(etcs, next, known));
    known.insert(places, answer);
    answer
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn avoidance_refuses_exactly_the_moves_after_which_not_all_can_arrive(
        picks in prop::collection::vec(0..6usize, 2..=5),
        half in prop::sample::select(vec!["MA3", "MA12"]),
    ) {
        let crosses = |route: &Route| route.places().any(|place| place.to_string() == half);
        let through_turnout: Vec<Route> = Route::all().filter(crosses).collect();
        let routes: Vec<Route> = picks.iter().map(|&pick| through_turnout[pick]).collect();
        let (plain, mut known) = (Etcs::of(with_routes(&routes, false).values())?, HashMap::new());
        can_arrive(&plain, &plain.start(), &mut known);
        let hopeful: BTreeSet<_> = known.iter().filter(|(_, can)| **can).collect();

        let report = check(&with_routes(&routes, true));
        prop_assert_eq!((report.verdict(), report.states), (Verdict::Holds, hopeful.len()));
    }
}
