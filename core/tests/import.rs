//! The one way in: encodings, kinds, the limit on size, and mangled files.
#![cfg(test)]

mod support;

use proptest::collection::vec;
use proptest::prelude::*;
use support::{scenario, seeded};
use trackside_core::check::Options;
use trackside_core::export::Format;
use trackside_core::import::{self, MAX_FILE_BYTES};

const TITLED: &str = "version = 1\r\nmodel = 'ring'\r\ntitle = 'Göteborg'\r\n";

fn exported(preset: &str, format: Format) -> String {
    let scenario = scenario(preset, &[]);
    format.write(&scenario, &*scenario.open().unwrap()).unwrap()
}

fn one_of_each_kind() -> Vec<(&'static str, String)> {
    vec![
        ("ring", include_str!("samples/v1-scenario.toml").to_owned()),
        ("junction", exported("junction/islington", Format::Scenario)),
        ("junction", exported("junction/repaired", Format::Scenario)),
        ("crossing", exported("crossing/repaired", Format::Scenario)),
        ("net", exported("net/single-line", Format::Pnml)),
        ("net", include_str!("reported/tapaal-shared-transition.tapn").to_owned()),
        ("net", "tr a [1,2] p*2 q?-1 -> {r s}\ntr b p?1 -> q\npl p (3)\npr a > b\n".to_owned()),
        ("net", "p 10 20 p 3 n\nt 50 20 t c 0 w n\ne p t 1 n\nh a\n".to_owned()),
        ("net", include_str!("reported/lola-text.lola").to_owned()),
        ("net", ".type PN .places p .transitions t[label=\"a\"] .flows t: {2*p} -> {}".to_owned()),
        ("trainspotting", exported("trainspotting/repaired", Format::Map)),
        ("etcs", "T1, S1, MA1, MA2, MA3, MA8, S6\nT2, --\n".to_owned()),
    ]
}

#[test]
fn every_common_encoding_gives_the_same_text() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{TITLED}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        TITLED.into(),
        format!("\u{feff}{TITLED}").into(),
        TITLED.replace('\n', "").into(),
        TITLED.chars().map(|letter| letter as u8).collect(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ] {
        assert_eq!(import::open("", &bytes).unwrap().0.title, "Göteborg");
    }
}

#[test]
fn what_pasting_does_to_a_scenario_is_forgiven() {
    let pasted = TITLED.replace("= 1", "=\u{a0}'1'");
    assert_eq!(import::open("", pasted.as_bytes()).unwrap().0.title, "Göteborg");
}

#[test]
fn a_route_with_its_train_last_gets_a_notice() {
    let (_, notices) = import::open("", b"S6,MA8,MA3,MA2,MA1,S1,T1").unwrap();
    assert_eq!(notices, ["T1 is named last on line 1. It starts at S6."]);
}

#[test]
fn the_kind_is_told_from_the_content_and_not_the_name() {
    for (model, text) in one_of_each_kind() {
        assert_eq!(import::open("notes.txt", text.as_bytes()).unwrap().0.exercise().name, model);
    }
}

#[test]
fn what_is_none_of_them_is_refused() {
    let refusal = |bytes: &[u8]| import::open("", bytes).unwrap_err().to_string();
    assert_eq!(refusal(b" \n"), "The file is empty.");
    assert!(refusal(b"\x89PNG\r\n\x1a\n\0\0").contains("not a text file"));
    assert!(refusal(b"Dear diary").starts_with("This is not a scenario"));
    let two = [("a", TITLED.as_bytes()), ("b", TITLED.as_bytes())];
    assert!(import::open_together(&two).unwrap_err().message.starts_with("Open one file"));
}

#[test]
fn a_file_may_have_20_mb_and_no_more() {
    let mut bytes = format!("{TITLED}#").into_bytes();
    bytes.resize(MAX_FILE_BYTES, b'-');
    assert!(import::open("", &bytes).is_ok());
    bytes.push(b'-');
    assert!(import::open("", &bytes).unwrap_err().message.contains("limit of 20 MB"));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_mangled_file_opens_or_is_refused_with_a_cause(
        (_, text) in prop::sample::select(one_of_each_kind()),
        cuts in vec((any::<prop::sample::Index>(), 0..6usize, "[0-9 \n\"<>/a-z,é-]{0,3}"), 1..4),
    ) {
        let mut bytes = text.into_bytes();
        for (at, length, patch) in cuts {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), patch.bytes());
        }
        let lines = 1 + bytes.iter().filter(|&&byte| byte == b'\n').count();
        match import::open("", &bytes).and_then(|(scenario, _)| Ok((scenario.open()?, scenario))) {
            Ok((mut playback, scenario)) => {
                prop_assert_eq!(import::open("", scenario.to_toml().as_bytes()).unwrap().0, scenario);
                (0..5).for_each(|_| _ = playback.forward(1));
                prop_assert!(!playback.frame(0.5).shapes(1.0).is_empty());
                let options = Options { max_states: 200, ..Options::default() };
                prop_assert!(playback.check(&options, &mut |_| ()).states <= 200);
            }
            Err(problem) => {
                let message = &problem.message;
                prop_assert!(message.split(' ').count() >= 4, "no cause: {}", problem);
                prop_assert!(!message.contains(char::is_control) && message.len() < 500, "{}", problem);
                prop_assert!(problem.line.is_none_or(|line| (1..=lines).contains(&line)), "{}", problem);
                let is_xml = bytes.starts_with(b"<");
                prop_assert!(!is_xml || problem.line.is_some(), "no line: {}", problem);
            }
        }
    }
}
