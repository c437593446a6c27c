//! Each tool's PNML: what is read, what is reported and what is refused.

use trackside_petri::Net;

use crate::support::{SHUTTLE, deadlocks, notices, refusal, reported, size, with};

fn from_tool(tool: &str, data: &str) -> String {
    format!("<toolspecific tool='{tool}' version='1'>{data}</toolspecific>")
}

#[test]
fn reported_nets_give_their_expected_answers() {
    let table = reported("EXPECTED.tsv");
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 16);
    for row in rows {
        let [file, states, verdict, mention, _] = row[..] else { panic!("{row:?}") };
        let text = reported(file);
        match (file, verdict) {
            // The table allows reading these instead. Both are the shuttle.
            ("tina-text.net" | "lola-text.lola", _) => assert_eq!(size(&text), (2, 2)),
            (_, "refused") => assert!(refusal(&text).contains(mention), "{}", refusal(&text)),
            _ => {
                assert_eq!(size(&text).0.to_string(), states, "{file}");
                assert_eq!(deadlocks(&text), verdict == "violated", "{file}");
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
    assert!(deadlocks(&xor));
}
