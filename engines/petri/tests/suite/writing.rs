//! The PNML that is written for other tools.

use trackside_petri::Net;

use crate::support::{reported, size, with};

#[test]
fn written_pnml_calls_itself_standard_only_if_it_is() {
    for (text, warning) in [
        ("tr t p?2 p -> q q\npl p (3)".to_owned(), None),
        ("tr t p?-1 -> p".into(), Some("inhibitor")),
        ("tr t p?-2 -> p".into(), Some("pm4py ignores")),
        (with("arc", "<type value='reset'/>"), Some("reset")),
        (reported("pipe-immediate-first.xml"), Some("priorities")),
        (reported("pipe-timed-priority.xml"), None),
        (reported("final-marking-after-net.pnml"), Some("final markings")),
    ] {
        let (written, warnings) = Net::read(&text).unwrap().0.export_pnml();
        assert_eq!(written.contains("grammar/ptnet"), warning.is_none(), "{text}");
        assert_eq!(warnings.is_empty(), warning.is_none(), "{text}");
        assert!(warnings.concat().contains(warning.unwrap_or_default()), "{warnings:?}");
        assert_eq!(written.matches("<type").count(), written.matches("<arctype").count());
    }
    let (net, _) = Net::read(&with("place", "<capacity>2</capacity>")).unwrap();
    assert!(!net.to_pnml().contains("grammar/ptnet"));
    assert!(net.export_pnml().0.contains("grammar/ptnet"));
}

#[test]
fn written_ids_are_xml_names() {
    let text = "tr 1 {a b} {a:b} a_b -> _0 _net {é<}\npl {a b} (1) pl {a:b} (1) pl a_b (1)";
    let written = Net::read(text).unwrap().0.to_pnml();
    let net = Net::read(&written).unwrap().0;
    let ids: Vec<&str> = net.places.iter().map(|place| &*place.id).collect();
    assert_eq!(ids, ["a_b_3", "a_b_4", "a_b", "_0", "_net", "é_"]);
    assert_eq!([&net.transitions[0].id, &net.transitions[0].name], ["_1", "1"]);
    assert_eq!(
        ["id=\"_0\"", "id=\"_1\"", "id=\"_net\""].map(|id| written.matches(id).count()),
        [1; 3]
    );
    assert_eq!(size(&written), (2, 1));
}
