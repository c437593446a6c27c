//! The text formats of Tina, LoLA and APT.

use trackside_petri::Net;

use crate::support::{deadlocks, notices, refusal, size};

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
    assert!(deadlocks(text));
    assert!(!deadlocks(&format!("{text}.final_markings {{p}} {{4*q}}")));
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
