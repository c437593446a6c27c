//! What each kind of arc means, the limits, and what is refused.

use trackside_checker::{Model, Options, Verdict};
use trackside_petri::{Engine, Net};

use crate::support::{check, check_with, notices, refusal, size};

fn place(id: &str, tokens: u64) -> String {
    format!("<place id='{id}'><initialMarking><text>{tokens}</text></initialMarking></place>")
}

/// Arcs as `source>target`, with `*weight` and `:type` after them. Ids that start with `t` are
/// transitions.
fn pnml(places: &[(&str, u64)], arcs: &str) -> String {
    let mut text: String = places.iter().map(|(id, tokens)| place(id, *tokens)).collect();
    for arc in arcs.split_whitespace() {
        let (arc, kind) = arc.split_once(':').unwrap_or((arc, "normal"));
        let (arc, weight) = arc.split_once('*').unwrap_or((arc, "1"));
        let (source, target) = arc.split_once('>').unwrap();
        for node in [source, target].map(|id| format!("<transition id='{id}'/>")) {
            if node.contains("id='t") && !text.contains(&node) {
                text += &node;
            }
        }
        text += &format!(
            "\n<arc source='{source}' target='{target}'><type value='{kind}'/>\
             <inscription><text>{weight}</text></inscription></arc>"
        );
    }
    format!("<pnml><net>{text}</net></pnml>")
}

fn states(text: &str) -> usize {
    size(text).0
}

fn bounded(text: &str) -> Verdict {
    let options = Options::default().with_max_states(5000);
    check_with(text, &options).finding("bounded").unwrap().verdict
}

#[test]
fn two_arcs_between_the_same_nodes_both_count() {
    assert_eq!(states(&pnml(&[("p", 5)], "p>t p>t")), 3);
    assert_eq!(states(&pnml(&[("p", 2)], "p>t p>t*2:inhibitor")), 1);
    assert_eq!(states(&pnml(&[("p", 5)], "p>t p>t*4:test")), 3);
}

#[test]
fn an_inhibitor_of_weight_two_blocks_from_two_tokens_up() {
    assert_eq!(states(&pnml(&[("p", 0)], "t>p p>t*2:inhibitor")), 3);
}

#[test]
fn a_reset_empties_its_place_before_tokens_are_given() {
    let (net, _) = Net::read(&pnml(&[("p", 9), ("q", 1)], "q>t p>t:reset t>p*2")).unwrap();
    let engine = Engine::roomy(net.into());
    let after = engine.after(&engine.start(), 0).unwrap();
    assert_eq!(Vec::from_iter(engine.counts(&after)), [2, 0]);
}

#[test]
fn capacity_and_priority_are_respected() {
    let capacity = "<capacity><value>3</value></capacity></place>";
    assert_eq!(states(&pnml(&[("p", 0)], "t>p").replace("</place>", capacity)), 4);
    let choice = pnml(&[("p", 1), ("a", 0), ("b", 0)], "p>t1 t1>a p>t2 t2>b");
    let urgent = "id='t2'><priority><value>2</value></priority></transition>";
    assert_eq!([states(&choice), states(&choice.replace("id='t2'/>", urgent))], [3, 2]);
}

#[test]
fn a_final_marking_is_no_deadlock() {
    let net = pnml(&[("p", 1), ("q", 0)], "p>t t>q");
    let end = "<finalmarkings><marking><place idref='q'><text>1</text></place></marking></finalmarkings></net>";
    let verdict = |text: &str| check(text).finding("no-deadlock").unwrap().verdict;
    assert_eq!(
        [verdict(&net), verdict(&net.replace("</net>", end))],
        [Verdict::Violated, Verdict::Holds]
    );
}

#[test]
fn a_transition_with_no_input_is_unbounded_and_the_rest_is_unknown() {
    let report = check(&pnml(&[("p", 0)], "t>p"));
    let verdicts: Vec<_> = report.properties.iter().map(|finding| finding.verdict).collect();
    assert_eq!(verdicts, [Verdict::Unknown, Verdict::Violated, Verdict::Holds, Verdict::Unknown]);
    assert_eq!(report.finding("bounded").unwrap().trace.as_ref().unwrap().len(), 1);
}

#[test]
fn a_gain_that_cannot_repeat_is_not_called_unbounded() {
    assert_eq!(bounded(&pnml(&[("p", 0)], "t>p p>t*1000:inhibitor")), Verdict::Holds);
    assert_eq!(bounded(&pnml(&[("p", 0)], "t>p p>t*9000:inhibitor")), Verdict::Unknown);
    let rival = "id='t2'><priority><value>2</value></priority></transition>";
    let drained = pnml(&[("p", 0)], "t1>p p>t2*1000").replace("id='t2'/>", rival);
    assert_eq!(bounded(&drained), Verdict::Holds);
}

#[test]
fn fields_widen_for_tokens_that_come_late() {
    let net = pnml(
        &[("fuse", 4000), ("heap", 0), ("sum", 0)],
        "fuse>t1 t1>heap*3 heap>t2*12000 t2>sum*70000",
    );
    assert_eq!(states(&net), 4002);
}

#[test]
fn the_limit_on_tokens_never_wraps() {
    assert_eq!(states(&pnml(&[("p", 2_147_483_647)], "p>t*2147483647")), 2);
    assert!(refusal(&pnml(&[("p", 2_147_483_648)], "p>t")).contains("limit of 2,147,483,647"));
    let report = check(&pnml(&[("p", 2_147_483_647), ("q", 1)], "q>t t>p"));
    let finding = report.finding("no-deadlock").unwrap();
    assert_eq!(finding.verdict, Verdict::Unknown);
    assert!(finding.reason.as_ref().unwrap().contains("p would pass the limit"));
}

#[test]
fn the_limits_on_nodes_and_depth_are_exact() {
    let places = |count| (0..count).map(|n| format!("<place id='p{n}'/>")).collect::<String>();
    assert_eq!(states(&format!("<net>{}</net>", places(50_000))), 1);
    assert!(refusal(&format!("<net>{}</net>", places(50_001))).contains("limit of 50,000"));
    let nested = |pages| {
        format!("<net>{}<place id='p'/>{}</net>", "<page>".repeat(pages), "</page>".repeat(pages))
    };
    assert_eq!(states(&nested(98)), 1);
    assert!(refusal(&nested(99)).contains("limit of 100 levels"));
    assert!(refusal(&nested(500_000)).contains("limit of 100 levels"));
}

#[test]
fn bad_files_are_refused_with_line_and_cause() {
    let good = pnml(&[("p", 1)], "p>t");
    for (text, expected) in [
        (format!("<!DOCTYPE x [<!ENTITY a 'b'>]>{good}"), "line 1: XML entity definitions"),
        (good.replace("</arc>", ""), "line 2: This is not well-formed XML"),
        (
            format!("\n\n{}", good.replace("source='p'", "source='x'")),
            "line 4: The source “x” is no place",
        ),
        (good.replace("id='t'", "id='p'"), "line 1: Two nodes have the id “p”"),
        (
            good.replace("target='t'", "target='p'"),
            "line 2: An arc must join a place and a transition",
        ),
        (good.replace("normal", "stopwatch"), "line 2: An arc of type “stopwatch”"),
        (good.replace("<net>", "<net type='grammar/symmetricnet'>"), "line 1: This is a symmetric"),
        (good.replacen("<text>1", "<text>Red,1,Blue,2", 1), "line 1: This is a coloured net"),
        (good.replacen("<text>1", "<text>1,000", 1), "line 1: “1,000” is not a whole number"),
        ("<svg/>".to_owned(), "line 1: This XML has no <net>"),
    ] {
        assert!(refusal(&text).starts_with(expected), "{}", refusal(&text));
    }
}

#[test]
fn of_several_nets_the_first_is_read_with_a_notice() {
    let text = pnml(&[("p", 1)], "p>t").replace("</pnml>", "<net><place id='p'/></net></pnml>");
    assert_eq!(states(&text), 2);
    assert_eq!(notices(&text), "The file has several nets. This is the first.");
}
