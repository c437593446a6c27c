//! Each tool's dialect and text format: what is read, what is reported and what is refused.
#![cfg(test)]

mod support;

use support::check;
use trackside_core::check::Verdict;
use trackside_core::net::{Net, final_with_shown_marking};
use trackside_core::{Scenario, import};

const SHUTTLE: &str = "<pnml><net id='n'>
<place id='p'><initialMarking><text>1</text></initialMarking></place><place id='q'></place>
<transition id='t'></transition><transition id='u'/>
<arc source='p' target='t'></arc><arc source='t' target='q'/>
<arc source='q' target='u'/><arc source='u' target='p'/></net></pnml>";

fn reported(file: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/reported/{file}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn open(text: &str) -> Scenario {
    import::open("", text.as_bytes()).unwrap_or_else(|problem| panic!("{problem}\n{text}")).0
}

fn refusal(text: &str) -> String {
    import::open("", text.as_bytes()).expect_err(text).to_string()
}

fn notices(text: &str) -> String {
    open(text).open().unwrap().notices().join("\n")
}

/// The numbers of markings and of firings.
fn size(text: &str) -> (usize, u64) {
    let report = check(&open(text));
    assert!(report.complete, "{text}");
    (report.states, report.transitions)
}

fn deadlocks(scenario: &Scenario) -> bool {
    let verdict = check(scenario).finding("no-deadlock").unwrap().verdict;
    assert_ne!(verdict, Verdict::Unknown);
    verdict == Verdict::Violated
}

/// The shuttle, with something more in the first element of a kind.
fn with(tag: &str, more: &str) -> String {
    SHUTTLE.replacen(&format!("</{tag}>"), &format!("{more}</{tag}>"), 1)
}

fn from_tool(tool: &str, data: &str) -> String {
    format!("<toolspecific tool='{tool}' version='1'>{data}</toolspecific>")
}

#[test]
fn reported_nets_give_their_expected_answers() {
    let table = reported("EXPECTED.tsv");
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 18);
    for row in rows {
        let [file, states, verdict, mention, _] = row[..] else { panic!("{row:?}") };
        let text = reported(file);
        match (file, verdict) {
            // The table allows reading these instead. Both are the shuttle.
            ("tina-text.net" | "lola-text.lola", _) => assert_eq!(size(&text), (2, 2)),
            (_, "refused") => assert!(refusal(&text).contains(mention), "{}", refusal(&text)),
            _ => {
                assert_eq!(size(&text).0.to_string(), states, "{file}");
                assert_eq!(deadlocks(&open(&text)), verdict == "violated", "{file}");
                assert!(notices(&text).contains(mention), "{file}: {}", notices(&text));
            }
        }
    }
}

#[test]
fn a_made_up_label_gives_a_notice_wherever_it_is() {
    assert_eq!(notices(SHUTTLE), "");
    for tag in ["pnml", "net", "place", "transition", "arc", "initialMarking", "text"] {
        let attribute = SHUTTLE.replacen(&format!("<{tag}"), &format!("<{tag} frob='3'"), 1);
        for (text, expected) in [
            (with(tag, "<frob><text>3</text></frob>"), format!("<frob> in <{tag}> (line ")),
            (attribute, format!("the attribute “frob” in <{tag}> (line ")),
            (with(tag, &from_tool("WoPeD", "<frob/>")), "<frob> of the tool “WoPeD”".to_owned()),
            (with(tag, &from_tool("New", "frob")), "text of the tool “New”".to_owned()),
        ] {
            let notices = notices(&text);
            assert!(notices.contains(&expected), "{expected}: {notices}");
            assert!(notices.ends_with("a verdict may be wrong."));
        }
    }
    assert!(notices(&with("place", "3")).contains("text in <place> (line 2)"));
    assert!(notices(&with("place", "<initialMarking/>")).contains("<initialMarking> in <place>"));
    assert!(notices(&SHUTTLE.replace("id='n'", "type='fuzzy'")).contains("“type” in <net>"));
}

#[test]
fn many_made_up_labels_give_one_short_notice() {
    let labels: String = (0..500).map(|n| format!("<a{n}/><a{n}/>")).collect();
    let notices = notices(&with("place", &labels));
    assert!(notices.contains("<a7> in <place> (line 2) and more.") && !notices.contains('\n'));
}

#[test]
fn notices_survive_a_scenario_file_and_a_link() {
    let scenario = open(&with("place", "<frob/>"));
    for again in
        [open(&scenario.to_toml()), Scenario::from_link(&scenario.to_link().unwrap()).unwrap()]
    {
        assert!(again.open().unwrap().notices()[0].contains("<frob>"));
    }
}

#[test]
fn drawing_and_neutral_values_give_no_notice() {
    for (tag, more) in [
        ("place", "<graphics><position x='1' y='2'/><fill color='red'/></graphics>".to_owned()),
        ("place", "<capacity><value>0</value></capacity><invariant>&lt; inf</invariant>".into()),
        ("initialMarking", from_tool("org.pnml.tool", "<tokengraphics/>") + "<colors/>"),
        ("transition", "<guard><expression> True </expression></guard>".into()),
        ("transition", "<delay><interval><cn>0</cn><ci>infty</ci></interval></delay>".into()),
        ("transition", from_tool("WoPeD", "<time>0</time><timeUnit>1</timeUnit>")),
        ("transition", from_tool("PetriObjModel", "<timeDelay>0.0</timeDelay>")),
        ("arc", from_tool("PetriObjModel", "<informational>false</informational>")),
        ("arc", from_tool("Any", "")),
    ] {
        assert_eq!(notices(&with(tag, &more)), "", "{more}");
    }
}

#[test]
fn what_is_left_out_is_said_to_bear_on_the_verdict() {
    for (tag, more, expected) in [
        ("transition", "<delay><interval><cn>0</cn><cn>0</cn></interval></delay>".into(), "time"),
        ("transition", from_tool("WoPeD", "<time>5</time>"), "time"),
        ("transition", from_tool("PetriObjModel", "<priority>2</priority>"), "priorities"),
        ("transition", from_tool("StochasticPetriNet", "<property key='a'/>"), "stochastic"),
        ("transition", "<rate><value>#(p)</value></rate>".into(), "formula"),
        ("transition", "<urgent/>".into(), "urgent"),
        ("transition", "<player><value>1</value></player>".into(), "game"),
        (
            "place",
            from_tool(
                "Yasper",
                "<tokenCaseSensitive>true</tokenCaseSensitive><emitor>true</emitor>",
            ),
            "cases",
        ),
        ("net", "<page><net><place id='p'/></net></page>".into(), "Subprocesses"),
        (
            "net",
            "<place id='s'><type>store</type></place><arc source='s' target='t'/>".into(),
            "Stores",
        ),
    ] {
        let text = with(tag, &more);
        assert!(notices(&text).contains(expected) && notices(&text).contains("verdict"), "{more}");
        assert_eq!(size(&text), (2, 2), "{more}");
    }
}

#[test]
fn what_surely_changes_firing_is_refused_by_name() {
    for (tag, more, expected) in [
        ("transition", "<condition><structure><or/></structure></condition>".to_owned(), "guard"),
        ("transition", from_tool("New", "<guard>x</guard>"), "guard"),
        ("transition", "<joinType><text>OR</text></joinType>".into(), "YAWL"),
        ("place", "<type domain='instance'><object name='int'/></type>".into(), "coloured"),
        ("arc", "<inscription><variable>x</variable></inscription>".into(), "coloured"),
        ("arc", "<inscription><value><object/></value></inscription>".into(), "coloured"),
        ("arc", "<inscription><value>Default,#(p)</value></inscription>".into(), "the marking"),
        ("arc", "<type value='test'/><arctype>reset</arctype>".into(), "two different types"),
        ("arc", "<weight>2</weight><inscription>3</inscription>".into(), "two different weights"),
    ] {
        let refusal = refusal(&with(tag, &more));
        assert!(refusal.starts_with("line ") && refusal.contains(expected), "{refusal}");
    }
}

#[test]
fn broken_xml_is_refused_on_its_line() {
    for (text, line) in [
        (SHUTTLE.replace("</net></pnml>", ""), 5),
        (format!("{SHUTTLE}\n{SHUTTLE}"), 6),
        (SHUTTLE.replace("id='u'", "id='u' id='v'"), 3),
        (SHUTTLE.replace("id='u'", "id=u"), 3),
        (with("transition", "&nbsp;"), 3),
        (with("transition", "<a<b/>"), 3),
    ] {
        let expected = format!("line {line}: This is not well-formed XML");
        assert!(refusal(&text).starts_with(&expected), "{}", refusal(&text));
    }
    let name = "<name><text>a &amp; <![CDATA[<b>]]><!-- c --> &#233;</text></name>";
    let text = format!("<!DOCTYPE pnml SYSTEM 'pnml.dtd'>{}", with("place", name));
    assert_eq!(Net::read(&text).unwrap().0.places[0].name, "a & <b> é");
}

#[test]
fn tapaals_components_keep_their_own_nodes_apart() {
    let component = |id| {
        format!(
            "<net id='{id}' active='true'><place id='P0' initialMarking='1' positionX='0' \
             positionY='0'/><transition id='T0'/><arc source='P0' target='T0'/></net>"
        )
    };
    let text = format!("<pnml>{}{}</pnml>", component("A"), component("B"));
    assert_eq!(size(&text), (4, 4));
    let places = Net::read(&text).unwrap().0.places;
    assert_eq!([&places[0].id, &places[0].name, &places[1].name], ["P0", "A.P0", "B.P0"]);
    assert_ne!(places[0].at, places[1].at);
    assert!(refusal(&text.replace("true", "false")).contains("No component"));
    assert!(notices(&reported("tapaal-shared-transition.tapn")).contains("“Unused”"));
}

#[test]
fn tapaals_other_forms_are_read() {
    let net = |root: &str, arcs: &str| {
        format!(
            "<pnml>{root}<net><place id='p' initialMarking='5' invariant='&lt; inf'/>\
             <place id='q'/><transition id='t'/>{arcs}</net></pnml>"
        )
    };
    let engine =
        "<transportArc source='p' transition='t' target='q' inscription='[1,2]' weight='2'/>";
    assert_eq!(size(&net("", engine)), (3, 2));
    assert!(notices(&net("", engine)).contains("time intervals"));
    let first =
        "<arc source='p' target='t'><inscription><value>[0,inf)</value></inscription></arc>";
    assert_eq!(size(&net("", first)), (6, 5));
    let dots = "<arc source='p' target='t' weight='5'><hlinscription>1'dot</hlinscription></arc>";
    assert_eq!(size(&net("<feature isColored='false'/>", dots)), (2, 1));
    assert!(refusal(&net("<feature isColored='true'/>", first)).contains("coloured"));
    let ranked = reported("tapaal-shared-place.tapn").replacen("priority=\"0", "priority=\"1", 1);
    assert_eq!(size(&ranked), (3, 3));
}

#[test]
fn arcs_of_other_tools_do_what_they_do_there() {
    let token = "<value><token/></value>";
    for (more, expected) in [
        (format!("<inscription><multiarc>{token}{token}</multiarc></inscription>"), (1, 0)),
        (
            "<type value='inhibitor'/><inscription><value>Default,0</value></inscription>".into(),
            (1, 0),
        ),
    ] {
        assert_eq!(size(&with("arc", &more)), expected, "{more}");
    }
    let watcher = |more: &str| {
        with("net", &format!("<transition id='v'/><arc source='p' target='v'>{more}</arc>"))
    };
    assert_eq!(size(&watcher("")), (3, 3));
    assert_eq!(size(&watcher("<type><text>biflow</text></type>")), (2, 3));
    assert_eq!(size(&watcher(&format!("<inscription><test>{token}</test></inscription>"))), (2, 3));
}

#[test]
fn a_marking_is_read_however_it_is_wrapped() {
    let standard = "<initialMarking><text>1</text></initialMarking>";
    for marking in [
        "<marking><value>2</value></marking>",
        "<initialMarking><text/><value>2</value></initialMarking><marking>0</marking>",
        "<initialMarking><token><value>2</value></token></initialMarking>",
    ] {
        let text = SHUTTLE.replace(standard, marking);
        assert_eq!((size(&text), notices(&text)), ((3, 4), String::new()), "{marking}");
    }
}

#[test]
fn a_pipe_file_without_priorities_says_that_it_is_not_ranked() {
    let text =
        reported("pipe-immediate-first.xml").replace("<priority><value>1</value></priority>", "");
    assert_eq!(size(&text), (3, 3));
    assert!(notices(&text).contains("immediate ones go first, so a verdict may be different"));
}

#[test]
fn an_xor_transition_gives_to_one_output() {
    let xor = with("transition", "<type><text>XOR</text></type>")
        .replace("</net>", "<place id='r'/><arc source='t' target='r'/></net>");
    assert_eq!(size(&xor), (3, 3));
    assert!(deadlocks(&open(&xor)));
}

#[test]
fn tinas_text_is_read() {
    let text = "# A comment\nnet {A \\{net\\}}\ntr t : a [0,w[ p*2 {q r}?1 s?-2 -> s\n\
                pl p (1K)\npl {q r} : b (1)\nnt n0 1 {tr x -> y}\npl s -> t2*2\n";
    let (net, notices) = Net::read(text).unwrap();
    assert_eq!((&*net.name, net.places[0].tokens, notices.len()), ("A {net}", 1000, 0));
    assert_eq!(size(text), (751, 750));
    assert!(self::notices("tr t ]2,3] p -> p pl p (1)").contains("time intervals"));
    assert_eq!(size("tr a a -> b\npl a (1)"), (2, 1));
}

#[test]
fn tinas_priorities_bind_only_the_transitions_that_they_name() {
    let free = "tr a p -> \ntr b q -> \ntr c r -> \npl p (1) pl q (1) pl r (1)\n";
    for (order, expected) in
        [("", (8, 12)), ("pr a > b", (6, 7)), ("pr c < b pr a > b", (4, 3)), ("pr a b > c", (5, 5))]
    {
        assert_eq!(size(&format!("{free}{order}")), expected, "{order}");
    }
    assert_eq!(size(&format!("{free}tr d p -> \npr a > d")), (8, 12));
    assert!(refusal(&format!("{free}pr a > b pr b > a")).contains("before itself"));
}

#[test]
fn tinas_drawings_are_read() {
    let text = "p 10.0 20.0 p0 3 n\nt 50 20 {t 0} c 0 w n {a label} e\np 90 20 p1 0 n\n\
                e p0 {t 0} 1 n\ne {t 0} 0.4 121.2 p1 0.5 94.5 1 n\ne p1 {t 0} ?-2 n\nh shuttle";
    assert_eq!((size(text), Net::read(text).unwrap().1), ((3, 2), vec![]));
    assert!(notices(&text.replace("c 0 w", "-1 4")).contains("time intervals"));
}

#[test]
fn lolas_text_is_read() {
    let text = "{ A comment }\nPLACE SAFE 1: a.1, 2; b;\nMARKING a.1: 2, a.1;\n/* more */\n\
                TRANSITION t[x=1] WEAK FAIR CONSUME a.1; PRODUCE 2: 1;\n\
                TRANSITION u CONSUME 2: 3; PRODUCE ;";
    assert_eq!(size(text), (5, 4));
    assert!(notices(text).contains("SAFE") && notices(text).contains("fairness"));
}

#[test]
fn apts_text_is_read() {
    let text = "// A comment\n.name \"A\" .type LPN\n.flows t: {2*p} -> {q, q}\n\
                .places p q .transitions t[label=\"a\"]\n.initial_marking {4*p}\n";
    assert_eq!((size(text), Net::read(text).unwrap().1), ((3, 2), vec![]));
    assert!(deadlocks(&open(text)));
    assert!(!deadlocks(&open(&format!("{text}.final_markings {{p}} {{4*q}}"))));
    assert!(notices(&text.replace("label", "guard")).contains("the option “guard” (line 4)"));
}

#[test]
fn bad_text_is_refused_with_line_and_cause() {
    for (text, expected) in [
        ("tr t p -> q\ntr u p q\npl p", "line 2: This Tina net needs “->” here, not “pl”"),
        ("tr t p!1 -> q", "line 1: Tina's stopwatch arcs"),
        ("tr t p -> q?1", "line 1: A test or inhibitor arc must go from a place"),
        ("tr t p -> q\nnew\ntr u", "line 2: This is a Tina script"),
        ("tr t\npl p (3000M)", "line 2: “3000000000” is not a whole number"),
        ("tr t\npl {p (1)", "line 2: This name in braces never ends"),
        ("tr t\npr t > u\ntr v", "line 2: There is no transition “u”"),
        ("p 1 2 p 0 n\ne p t 1 n", "line 2: There is no transition “t”"),
        ("SORT a = [1,2];\nPLACE p: a;", "line 1: This is a high-level (coloured) LoLA net"),
        ("PLACE p;\nMARKING;\nTRANSITION t VAR x: a;", "line 3: This is a high-level"),
        ("PLACE p;\nMARKING q;", "line 2: There is no place “q”"),
        ("PLACE p, p;", "line 1: Two places have the name “p”"),
        ("PLACE p;\nMARKING p; { never", "line 2: This LoLA net needs “TRANSITION” here, not a"),
        (".type LTS\n.states s0[initial]", "line 1: This is a transition system of APT"),
        (".type PN\n.places p\n.flows t: {p} -> {}", "line 3: There is no transition “t”"),
        ("|0|\n|\nf 0 4", "This is GreatSPN's own format"),
        ("<workspaceElements/>", "line 1: This is a coloured net of CPN Tools"),
    ] {
        assert!(refusal(text).starts_with(expected), "{}", refusal(text));
    }
}

fn with_final(text: &str, markings: &str) -> Scenario {
    let mut scenario = open(text);
    scenario.set("final", markings).unwrap();
    scenario
}

#[test]
fn a_user_declares_markings_final() {
    let fork = "tr a p -> q*2 r\ntr b p -> \npl p (1)";
    for (markings, is_left) in [
        ("", true),
        ("q: 2, r", true),
        ("q, r\n{}", true),
        ("r, q=2\n\n{}", false),
        ("{}; q, \"r\": 1, q, p: 0", false),
    ] {
        assert_eq!(deadlocks(&with_final(fork, markings)), is_left, "{markings}");
    }
    for (markings, expected) in [
        ("r\nQ", "final, line 2: The net has no place “Q”. Did you mean “q”?"),
        ("q: many", "final, line 1: “many” is not a whole number"),
        ("q:", "final, line 1: “q:” is not a place with a count"),
        ("\"q", "final, line 1: A quotation mark is not closed"),
    ] {
        let problem = with_final(fork, markings).open().err().unwrap().to_string();
        assert!(problem.starts_with(expected), "{problem}");
    }
}

#[test]
fn the_notice_for_a_workflow_net_says_what_mends_it() {
    let text = reported("woped-workflow-end.pnml");
    let notice = notices(&text);
    let mended = with_final(&text, notice.rsplit_once("write ").unwrap().1);
    assert!(!deadlocks(&mended) && mended.open().unwrap().notices().is_empty());
}

#[test]
fn the_marking_on_show_can_be_declared_final_whatever_the_names() {
    let text = "tr t p -> {a, \"b\": 2}*3 {\\{\\}} {x;y}\npl p (1)";
    let scenario = with_final(text, "p: 7\n");
    let mut playback = scenario.open().unwrap();
    playback.take("t").unwrap();
    let value = final_with_shown_marking(&scenario, &*playback).unwrap();
    assert!(value.starts_with("p: 7\n\""));

    let declared = with_final(text, &value);
    assert!(deadlocks(&scenario) && !deadlocks(&declared));
    let mut playback = declared.open().unwrap();
    playback.take("t").unwrap();
    assert_eq!(final_with_shown_marking(&declared, &*playback), None);
}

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
