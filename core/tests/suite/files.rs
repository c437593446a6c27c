//! The one way in: encodings, kinds, the limit on size, and mangled files.

use proptest::collection::vec;
use proptest::prelude::*;
use trackside_core::checker::Options;
use trackside_core::files::MAX_FILE_BYTES;

use crate::support::{exported, open_file, open_files, refusal, scenario, seeded};

const TITLED: &str = "version = 1\r\nmodel = 'ring'\r\ntitle = 'Göteborg'\r\n";

fn one_of_each_kind() -> Vec<(&'static str, String)> {
    vec![
        ("ring", include_str!("../samples/v1-scenario.toml").to_owned()),
        ("junction", exported(&scenario("junction/islington", &[]), "scenario")),
        ("junction", exported(&scenario("junction/repaired", &[]), "scenario")),
        ("crossing", exported(&scenario("crossing/repaired", &[]), "scenario")),
        ("net", exported(&scenario("net/single-line", &[]), "pnml")),
        (
            "net",
            include_str!("../../../engines/petri/tests/reported/tapaal-shared-transition.tapn")
                .to_owned(),
        ),
        ("net", "tr a [1,2] p*2 q?-1 -> {r s}\ntr b p?1 -> q\npl p (3)\npr a > b\n".to_owned()),
        ("net", "p 10 20 p 3 n\nt 50 20 t c 0 w n\ne p t 1 n\nh a\n".to_owned()),
        ("net", include_str!("../../../engines/petri/tests/reported/lola-text.lola").to_owned()),
        ("net", ".type PN .places p .transitions t[label=\"a\"] .flows t: {2*p} -> {}".to_owned()),
        ("trainspotting", exported(&scenario("trainspotting/repaired", &[]), "map")),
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
        assert_eq!(open_file("", &bytes).unwrap().0.title, "Göteborg");
    }
}

#[test]
fn what_pasting_does_to_a_scenario_is_forgiven() {
    let pasted = TITLED.replace("= 1", "=\u{a0}'1'");
    assert_eq!(open_file("", pasted.as_bytes()).unwrap().0.title, "Göteborg");
}

#[test]
fn a_route_with_its_train_last_gets_a_notice() {
    let (_, notices) = open_file("", b"S6,MA8,MA3,MA2,MA1,S1,T1").unwrap();
    assert_eq!(notices, ["T1 is named last on line 1. It starts at S6."]);
}

#[test]
fn the_kind_is_told_from_the_content_and_not_the_name() {
    for (model, text) in one_of_each_kind() {
        assert_eq!(open_file("notes.txt", text.as_bytes()).unwrap().0.model().name, model);
    }
}

#[test]
fn what_is_none_of_them_is_refused() {
    assert_eq!(refusal(" \n"), "The file is empty.");
    assert!(
        open_file("", b"\x89PNG\r\n\x1a\n\0\0").unwrap_err().message().contains("not a text file")
    );
    assert!(refusal("Dear diary").starts_with("This is not a scenario"));
    let two = [("a", TITLED.as_bytes()), ("b", TITLED.as_bytes())];
    assert!(open_files(&two).unwrap_err().sentences().starts_with("Open one file"));
}

#[test]
fn a_file_may_have_20_mb_and_no_more() {
    let mut bytes = format!("{TITLED}#").into_bytes();
    bytes.resize(MAX_FILE_BYTES, b'-');
    assert!(open_file("", &bytes).is_ok());
    bytes.push(b'-');
    assert!(open_file("", &bytes).unwrap_err().sentences().contains("limit of 20 MB"));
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
        match open_file("", &bytes).and_then(|(scenario, _)| Ok((scenario.build()?, scenario))) {
            Ok((mut player, scenario)) => {
                prop_assert_eq!(open_file("", scenario.to_toml().as_bytes()).unwrap().0, scenario);
                (0..5).for_each(|_| _ = player.forward(1));
                prop_assert!(!player.frame(0.5).shapes(1.0).is_empty());
                let options = Options::default().with_max_states(200);
                prop_assert!(player.check(&options, &mut |_| ()).states <= 200);
            }
            Err(mistake) => {
                let message = mistake.sentences();
                prop_assert!(message.split(' ').count() >= 4, "no cause: {}", mistake);
                prop_assert!(!message.contains(char::is_control) && message.len() < 500, "{}", mistake);
                prop_assert!(mistake.line().is_none_or(|line| (1..=lines).contains(&line)), "{}", mistake);
                let is_xml = bytes.starts_with(b"<");
                prop_assert!(!is_xml || mistake.line().is_some(), "no line: {}", mistake);
            }
        }
    }
}
