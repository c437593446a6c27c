//! What the generic code does for any design: the catalogue's, and one that only a test has.

use std::cell::Cell;

use trackside_core::catalogue::{self, DESIGNS};
use trackside_core::checker::{Model, Options, Packer, Property, Unpacker, Verdict};
use trackside_core::design::{Design, Kind, Setting};
use trackside_core::playback::{Moment, Playable, player};
use trackside_core::scenario::SentScenario;
use trackside_core::scene::Scene;
use trackside_core::{Player, Scenario, files};

use crate::support::{check, open_text, replay, scenario};

/// Each roll adds 1, 2 or 3, until the sum is 20 or more.
struct Die;

impl Model for Die {
    type State = u32;
    type Step = ();

    fn start(&self) -> u32 {
        0
    }

    fn steps(&self, sum: &u32, each: &mut dyn FnMut((), &u32)) {
        (1..=3).filter(|_| *sum < 20).for_each(|eyes| each((), &(sum + eyes)));
    }

    fn properties(&self) -> Vec<Property<'_, Self>> {
        vec![Property::always("never-six", "Never six", |sum| *sum != 6)]
    }

    fn pack(&self, sum: &u32, out: &mut Packer) {
        out.put(*sum, 5);
    }

    fn unpack(&self, packed: &mut Unpacker) -> u32 {
        packed.take(5)
    }
}

impl Playable for Die {
    type Memo = ();

    fn name(&self, (): ()) -> String {
        "roll".to_owned()
    }

    fn tell(&self, _: &Moment<Self>, (): ()) -> String {
        "Roll".to_owned()
    }

    fn scene(&self, now: &Moment<Self>) -> Scene {
        Scene { summary: now.state.to_string(), ..Scene::default() }
    }
}

thread_local! {
    static PARSES: Cell<usize> = const { Cell::new(0) };
}

static DIE: Design = Design::new("die", "Die", |settings| {
    settings.parsed("notes", |_| {
        PARSES.set(PARSES.get() + 1);
        Ok(1)
    })?;
    Ok(player(Die))
})
.with_settings(&[Setting { name: "notes", label: "", help: "", kind: Kind::Text, default: "" }]);

fn sum(player: &dyn Player) -> &str {
    &player.scene().summary
}

fn posted(scenario: &Scenario) -> Vec<u8> {
    postcard::to_allocvec(&scenario.send()).unwrap()
}

fn received(bytes: &[u8], designs: &[&'static Design]) -> Scenario {
    postcard::from_bytes::<SentScenario>(bytes).unwrap().receive(designs).unwrap()
}

#[test]
fn a_mistyped_property_is_unknown_with_every_engine() {
    let presets = catalogue::preset_names().map(|name| scenario(&name, &[]));
    let in_seconds = scenario("crossing/repaired", &["time=seconds", "tracks=1"]);
    let recording = open_text(include_str!("../samples/recording-v1.tsim")).unwrap().0;
    for scenario in presets.chain([in_seconds, recording]) {
        let (player, options) =
            (scenario.build().unwrap(), Options::default().only(["no-dedlock"]));
        let in_stages = player.check_in_stages(&options, &mut |_| (), |_| ());
        for report in [player.check(&options, &mut |_| ()), in_stages] {
            let [finding] = &report.properties[..] else { panic!("{report:?}") };
            assert_eq!(report.verdict(), Verdict::Unknown, "{}", scenario.title);
            let reason = finding.reason.as_ref().unwrap();
            assert!(reason.starts_with("There is no property “no-dedlock”"), "{reason}");
        }
    }
}

#[test]
fn each_outcome_of_a_step_can_be_chosen_and_has_its_own_name() {
    let mut player = player(Die);
    let choices = player.choices().into_iter().map(|choice| choice.step);
    assert!(choices.eq(["roll", "roll #2", "roll #3"]));
    assert_eq!(
        ["roll #3", "roll #4", "roll #0"].map(|it| player.can_take(it)),
        [true, false, false]
    );
    ["roll #3", "roll"].iter().for_each(|step| player.take(step).unwrap());
    assert_eq!(sum(&*player), "4");

    // Another outcome of the run's next step is another branch.
    player.seek(0);
    player.take("roll #2").unwrap();
    assert_eq!((sum(&*player), player.length()), ("2", 1));
}

#[test]
fn a_run_with_several_outcomes_is_saved_and_replayed() {
    let mut scenario = Scenario::of(&DIE);
    let report = check(&scenario);
    let trace = replay(&scenario, &report.properties[0]);
    assert_eq!((sum(&*trace), trace.steps().join(", ")), ("6", "roll #3, roll #3".to_owned()));

    let mut player = scenario.build().unwrap();
    while player.forward(1) {}
    assert!(player.steps().iter().any(|step| step != "roll"));
    scenario.run = Some(player.run(1));
    let mut again = Scenario::read(&scenario.to_toml(), &[&DIE]).unwrap().build().unwrap();
    for position in (0..=player.length()).rev() {
        assert_eq!((again.position(), sum(&*again)), (position, sum(&*player)));
        [&mut again, &mut player].into_iter().for_each(|it| it.seek(position.saturating_sub(1)));
    }
}

#[test]
fn a_mistake_in_a_setting_is_shown_where_it_stands_in_the_file() {
    let (good, bad) = ("refuse 4 -> 5 while 10 east", "refuse 4 -> 5 while 14 east");
    let escaped = r"# \u00e9 \U0001F686 \t\\ é\nrefuse 4 -\u003e 5 while 14 east";
    for (model, setting, line, marked) in [
        ("junction", format!("rules = '''\n{good}\n\n{bad}\n'''"), 6, "14"),
        (
            "junction",
            format!("rules = \"\"\"\n{good}\nrefuse 4 \\\n  -> 5 while 14 east\"\"\""),
            6,
            "14",
        ),
        ("junction", format!("RULES = \"{good}\\n{escaped}\""), 3, "14"),
        ("etcs", "routes = [\n  '--',\n  # MA17\n  '',\n  \"S1\\tMA17\",\n]".to_owned(), 7, "MA17"),
    ] {
        let file = format!("version = 1\nmodel = '{model}'\n{setting}\n");
        for saved in [file.clone(), file.replace('\n', "\r\n")] {
            let opened = files::open(&[("mine.toml", saved.as_bytes())], DESIGNS).unwrap();
            let mistake = opened.build().err().unwrap();
            assert!(
                mistake.to_string().starts_with(&format!("mine.toml, line {line}: ")),
                "{mistake}"
            );
            let start = file.rfind(marked).unwrap();
            assert_eq!(mistake.span_in(&file), Some(start..start + marked.len()), "{file}");
            assert_eq!(mistake.excerpt().unwrap().marked, marked);
        }
    }
}

#[test]
fn every_preset_comes_through_the_post_with_its_run() {
    let spaced = scenario("etcs/mappa1", &["routes=['', 'S1 MA1 MA2 MA3 MA4 S5', '']"]);
    for mut scenario in catalogue::preset_names().map(|name| scenario(&name, &[])).chain([spaced]) {
        let mut player = scenario.build().unwrap();
        assert!(player.forward(1));
        scenario.run = Some(player.run(1));
        let received = received(&posted(&scenario), DESIGNS);
        assert_eq!(received, scenario);
        assert_eq!(received.build().unwrap().scene(), player.scene(), "{}", scenario.title);
    }
}

#[test]
fn a_text_is_parsed_again_only_after_it_has_changed() {
    let parses_after_building = |scenario: &Scenario| {
        scenario.build().unwrap();
        PARSES.take()
    };
    let mut scenario = Scenario::of(&DIE);
    PARSES.take();
    assert_eq!(parses_after_building(&scenario), 1);
    assert_eq!(parses_after_building(&scenario.design()), 0);
    assert_eq!(parses_after_building(&received(&posted(&scenario), &[&DIE])), 0);
    scenario.change("notes", "loaded").unwrap();
    assert_eq!(parses_after_building(&scenario), 1);
}

#[test]
fn a_net_that_was_opened_is_not_parsed_again() {
    // The text is spoilt on the way, so only the parsed net can give a model.
    let mut bytes = posted(&open_text("tr t p -> q\npl p (2)").unwrap().0);
    let arrow = bytes.windows(2).position(|pair| pair == b"->").unwrap();
    bytes[arrow] = b'{';
    let scenario = received(&bytes, DESIGNS);
    assert!(open_text(&scenario.get("pnml")).is_err());
    assert_eq!(check(&scenario).states, 3);
}
