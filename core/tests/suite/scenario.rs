//! Scenario files and links: what they hold, what they refuse, and that old ones still open.

use base64::Engine;
use proptest::prelude::*;
use trackside_core::catalogue::DESIGNS;
use trackside_core::scenario::MAX_LINK_BYTES;
use trackside_core::{Scenario, catalogue};

use crate::support::{open_file, scenario, seeded};

fn refusal(text: &str) -> String {
    Scenario::read(text, DESIGNS).and_then(|scenario| scenario.build()).err().unwrap().to_string()
}

fn played(preset: &str, seed: u32, steps: usize) -> Scenario {
    let mut scenario = scenario(preset, &[]);
    let mut player = scenario.build().unwrap();
    while player.length() < steps && player.forward(seed.into()) {}
    assert!(steps == 0 || player.length() > 0);
    player.seek(player.length() / 2);
    scenario.run = Some(player.run(seed));
    scenario
}

/// These files stand for what users have saved. Never change them.
#[test]
fn version_1_opens_for_ever() {
    let file = Scenario::read(include_str!("../samples/v1-scenario.toml"), DESIGNS).unwrap();
    let link = Scenario::read_link(include_str!("../samples/v1-link.txt"), DESIGNS).unwrap();
    assert_eq!(file, link);
    assert_eq!([file.get("trains"), file.get("flag")], ["1 1 0", "on-departure"]);
    let player = file.build().unwrap();
    assert_eq!((player.position(), player.length()), (4, 6));
    assert_eq!(player.entries(3..4)[0].text, "T1 arrives at station 2");
}

#[test]
fn version_1_runs_of_every_model_replay_for_ever() {
    let links = include_str!("../samples/v1-links-of-every-model.txt").lines();
    let models = links.map(|link| {
        let scenario = Scenario::read_link(link, DESIGNS).unwrap();
        assert_eq!(scenario.build().unwrap().steps(), scenario.run.as_ref().unwrap().steps);
        scenario.model().name
    });
    assert!(models.eq([
        "ring",
        "junction",
        "junction",
        "etcs",
        "crossing",
        "trainspotting",
        "net"
    ]));
}

#[test]
fn version_1_logs_open_for_ever() {
    let logs = Scenario::read(include_str!("../samples/v1-etcs-logs.toml"), DESIGNS).unwrap();
    let player = logs.build().unwrap();
    assert_eq!((player.position(), player.length()), (3, 5));
    assert_eq!(
        player.entries(2..3)[0].text,
        "T1 moves from MA4 to MA3 (RBC.log, line 3, 09:00:02)"
    );
}

#[test]
fn a_missing_setting_takes_its_default_and_case_does_not_matter() {
    let read =
        Scenario::read("VERSION = 1\nModel = 'RING'\nDeparture = 'Report_First'", DESIGNS).unwrap();
    assert!(read.has_design_of(&scenario("ring/as-specified", &["departure=report-first"])));
}

#[test]
fn mistakes_are_named_with_their_line_and_the_valid_choices() {
    let ring = "version = 1\nmodel = 'ring'\n";
    for (text, expected) in [
        ("version = 2\nmodel = 'maglev'".to_owned(), "line 1: This was saved by a newer Trackside"),
        ("model = 'ring'".to_owned(), "There is no version"),
        (
            "version = 1\nmodel = 'rink'".to_owned(),
            "line 2: There is no model “rink”. Choose from ring, ",
        ),
        (format!("{ring}flags = 1"), "line 3: ring has no setting “flags”. Choose from trains, "),
        (
            format!("{ring}flag = 'up'"),
            "line 3: flag: “up” is not valid. Give on-departure or on-green.",
        ),
        (format!("{ring}trains = [1,0,0,0,0,0,0,0,0]"), "Give 2 to 8 whole numbers"),
        (format!("{ring}\nlink = ["), "line 4: This is not valid TOML"),
        (
            format!("{ring}[run]\nsteps = ['request 1', 'enter 1']"),
            "Step 2 of the run, “enter 1”, is not",
        ),
        (
            format!("{ring}[run]\nsteps = ['request 1']\nloop_from = 0"),
            "does not come back to step 0",
        ),
        (format!("{ring}trains = {}", "[".repeat(100_000)), "line 3: This is not valid TOML"),
    ] {
        assert!(refusal(&text).contains(expected), "{}", refusal(&text));
    }
    assert!(scenario("ring/repaired", &["trains=[1,0,0,0,0,0,0,0]"]).build().is_ok());
}

#[test]
fn a_link_holds_2_mb_and_no_more() {
    let link = |bytes: usize| {
        let text = "version = 1\nmodel = 'ring'\n#";
        let text = text.to_owned() + &" ".repeat(bytes - text.len());
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 1);
        Scenario::read_link(
            &format!("#/s/{}", base64::prelude::BASE64_URL_SAFE_NO_PAD.encode(packed)),
            DESIGNS,
        )
    };
    assert!(link(MAX_LINK_BYTES).is_ok());
    assert!(link(MAX_LINK_BYTES + 1).unwrap_err().sentences().contains("limit of 2 MB"));

    let mut big = scenario("ring/repaired", &[]);
    big.about = "x".repeat(MAX_LINK_BYTES);
    assert!(big.link().unwrap_err().sentences().contains("Export a scenario file"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn files_and_links_read_back_the_same(
        preset in prop::sample::select(catalogue::preset_names().collect::<Vec<_>>()),
        seed: u32,
        steps in 0..40usize,
        title in "(?s).{0,20}",
        rules in "[\r\n ]{0,6}",
    ) {
        let mut written = played(&preset, seed, steps);
        written.title = title;
        let mut yard = scenario("junction/repaired", &[]);
        yard.change("rules", &rules).unwrap();
        prop_assert_eq!(Scenario::read(&yard.to_toml(), DESIGNS).unwrap(), yard);
        prop_assert_eq!(&open_file("", written.to_toml().as_bytes()).unwrap().0, &written);
        let read = Scenario::read_link(&written.link().unwrap(), DESIGNS).unwrap();
        prop_assert_eq!(&read, &written);
        prop_assert_eq!(Some(read.build().unwrap().run(seed)), written.run);
    }

    #[test]
    fn a_link_that_is_cut_short_is_refused(cut in 1..100usize) {
        let link = played("ring/repaired", 1, 30).link().unwrap();
        let mistake = Scenario::read_link(&link[..link.len() - cut], DESIGNS).unwrap_err();
        prop_assert!(mistake.sentences().contains("cut short"));
    }
}

#[test]
fn version_1_of_a_users_own_models_opens_for_ever() {
    for (file, steps, property) in [
        (include_str!("../samples/v1-promela.toml"), 3, "stations-can-send"),
        (include_str!("../samples/v1-drawn-net.toml"), 2, "no-collision"),
        (include_str!("../samples/v1-uppaal.toml"), 2, "claim-1"),
    ] {
        let player = Scenario::read(file, DESIGNS).unwrap().build().unwrap();
        assert_eq!(player.position(), steps);
        assert!(player.properties().iter().any(|it| it.0 == property), "{property}");
        assert!(!player.scene().vehicles.is_empty());
    }
}
