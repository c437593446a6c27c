//! How claims are read, refused, and read back.

use proptest::prelude::*;
use trackside_checker::formula::{Formula, Node, Vocabulary, spelled};
use trackside_checker::{Diagnostic, Result};

use crate::support::seeded;

const FACTS: [&str; 14] = [
    "p",
    "q",
    "r",
    "tunnel[1]",
    "tunnel[2]",
    "enabled(t 1)",
    "p-1",
    "F",
    "A[1]",
    "P[0]@cs",
    "x & 1",
    "größe",
    "a\"b",
    "GF",
];

fn parse(text: &str) -> Result<Formula> {
    let listed = || FACTS.map(str::to_owned).to_vec();
    Formula::parse(text, &Vocabulary::new(&|name| FACTS.contains(&name), &listed))
}

fn tree(text: &str) -> String {
    fn shown(formula: &Formula, node: Node) -> String {
        let operands: Vec<_> =
            formula.operands(node).iter().map(|&it| shown(formula, it)).collect();
        format!("{:?}{operands:?}", formula.op(node))
    }
    let formula = parse(text).unwrap_or_else(|mistake| panic!("{text}: {mistake}"));
    format!("{} {:?}", shown(&formula, formula.root()).replace(['\\', '"'], ""), formula.names())
}

#[test]
fn spellings_and_precedence_are_as_the_manual_says() {
    for same in [
        &[
            "[] (p -> <> q)",
            "□(p → ◇q)",
            "always (p implies eventually q)",
            "G (p imply F q)",
            "ALWAYS(p => Eventually q)",
            "[ ](p-><>q)",
        ][..],
        &["p --> q", "p leads to q", "p-->q", "p ↝ q"],
        &[
            "(!(p == 1)) && (q || r)",
            "not p = 1 and (q or r)",
            "¬p = 1 ∧ (q ∨ r)",
            "!p == 1 /\\ (q \\/ r)",
        ],
        &["p -> (q -> r)", "p -> q -> r"],
        &["(([] p) U q) && r", "[] p U q && r", "always p until q and r"],
        &["p || (q && r)", "p || q && r"],
        &["(p + (q * 2) - 1) <= r", "p+q*2-1 ≤ r"],
        &[
            "AG (p -> (AF q))",
            "A[] p imply A<> q",
            "AG(p -> AF q)",
            "A G (p -> A F q)",
            "∀□(p → ∀◇q)",
        ],
        &["(AG (EF (p == 1))) && q", "AG EF p == 1 && q", "AGEF p == 1 and q"],
        &["E<> (p && q)", "E<> p && q", "EF (p && q)", "E◇ p ∧ q", "EF [p && q];"],
        &["A(p U q)", "A[p U q]", "A (p until q)"],
        &["[] <> p", "G F p", "GF(p)"],
        &[
            "tunnel[1] + enabled(\"t 1\")",
            "tunnel [ 1 ] + enabled(t 1)",
            "\"tunnel[1]\" + “enabled(t 1)”",
        ],
        &["[] \"x & 1\"", "[] (x & 1)"],
        &["[] \"A[1]\" && \"P[0]@cs\"", "[] A[1] && P[0]@cs"],
    ] {
        for other in &same[1..] {
            assert_eq!(tree(other), tree(same[0]), "{other}");
        }
    }
    for name in FACTS {
        assert_eq!(parse(&format!("[] {} > 0", spelled(name))).unwrap().names(), [name]);
    }
}

fn refusal(text: &str) -> (&str, Diagnostic) {
    let mistake = parse(text).unwrap_err();
    (&text[mistake.span_in(text).unwrap()], mistake)
}

#[test]
fn a_mistake_gets_its_place_and_a_hint() {
    for (text, marked, hint) in [
        ("[] tunel[1] < 2", "tunel[1]", "Did you mean “tunnel[1]”?"),
        ("[] tunel[17] < 2", "tunel[17]", "Did you mean “tunnel”?"),
        ("[] tunnel[3] < 2", "tunnel[3]", "Choose from tunnel[1] or tunnel[2]."),
        ("alwys p", "alwys", "Did you mean “always”?"),
        ("[] (p -> q", "(", "Add a “)”."),
        ("[] p) && q", ")", "Remove it."),
        ("p & q", "&", "Write && for"),
        ("p <> q", "<>", "Write != for"),
        ("p q", "q", "Put an operator"),
        ("[] F > 0", "F", "Write \"F\" in double quotes"),
        ("p &&", "&&", "Add a fact"),
        ("0 < p < 2", "<", "Join them with &&."),
        ("(<> p) + 1 > 0", "<> p", "keep temporal operators outside"),
        ("AG <> p", "<> p", "Put A (every run) or E"),
        ("A[] (p --> q)", "p --> q", "AG (p -> AF q)"),
        ("E p", "E", "Write EG, EF, EX"),
        ("[] \"p", "\"p", "End the name"),
        ("p => 1", "=>", "Write >= for"),
        ("Gp", "Gp", "Put a space"),
        ("ltl safe { [] p }", "ltl", "only the formula"),
        ("p > 1x", "1x", "double quotes"),
    ] {
        let (place, mistake) = refusal(text);
        assert_eq!(place, marked, "{text}: {mistake}");
        assert!(mistake.hint().unwrap().contains(hint), "{text}: {mistake}");
    }
}

#[test]
fn a_likely_slip_is_read_as_the_rules_say_but_doubted() {
    for (text, doubt) in [
        ("always not p or not q", "“not q” is only about the start"),
        ("[] p-1 <= 1", "write \"p-1\""),
        ("[] (F - p <= 0)", "write \"F\""),
        ("[] (p == 0 || 5)", "“5” stands alone"),
        ("[] (!p + !q <= 2)", "denies all of"),
    ] {
        assert!(parse(text).unwrap().doubts().concat().contains(doubt), "{text}");
    }
    for plain in [
        "([] p) || q",
        "p -> [] q",
        "[] p - 1 <= 1",
        "F p",
        "!(p + q < 2)",
        "[] !p == 1",
        "p || true",
    ] {
        assert_eq!(parse(plain).unwrap().doubts(), [""; 0], "{plain}");
    }
}

#[test]
fn nesting_has_a_limit_and_a_long_list_is_not_nested() {
    let forms = [("(", ")"), ("!", ""), ("(X ", ")"), ("p U ", ""), ("A(p U ", ")"), ("p -> ", "")];
    for (before, after) in forms {
        let nested =
            |levels| format!("{}tunnel[1] > 0{}", before.repeat(levels), after.repeat(levels));
        parse(&nested(200)).unwrap().in_english();
        for levels in [201, 100_000] {
            assert!(
                parse(&nested(levels)).unwrap_err().message().contains("limit of 200"),
                "{before}"
            );
        }
    }
    assert!(
        parse(&format!("p{}", " * p".repeat(100_000)))
            .unwrap_err()
            .message()
            .contains("limit of 200")
    );
    assert!(
        parse(&format!("p{} > 0{}", " + q - 1".repeat(20_000), " && r".repeat(20_000))).is_ok()
    );
}

#[test]
fn a_claim_is_read_back_in_plain_words() {
    for (text, english) in [
        ("[] !(p > 1)", "In every run, at every moment p is at most 1."),
        ("p --> !p", "In every run, whenever p is true, then or later p is false."),
        ("[] <> (p && q)", "In every run, again and again (p is true and q is true)."),
        ("AG EF p == 1", "Whatever happens, a state can be reached in which p is 1."),
        ("!deadlock", "At the start, there is no deadlock."),
    ] {
        assert_eq!(parse(text).unwrap().in_english(), english);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_text_makes_the_parser_panic(
        words in prop::collection::vec(prop_oneof![
            "[AEGFXUW]{1,3}|p|q|tunnel|größe|leads|to|not|[0-9]{1,20}| ",
            r#"[-()\[\]<>!&|=+*/"“”\\.@:?□◇]"#,
            "\\PC",
        ], 0..14),
    ) {
        let text = words.concat();
        match parse(&text) {
            Ok(formula) => prop_assert!(formula.in_english().ends_with('.')),
            Err(mistake) => prop_assert!(mistake.shown_in(&text).excerpt().is_some()),
        }
    }
}
