//! What is refused, in which words, and where.

use trackside_timed::{BLANK, Document, LabelKind, Machine, Mistake, TextId};

use crate::support::{machine, xml};

fn mistake(declarations: &str, template: &str, system: &str) -> (Mistake, String) {
    let text = xml(declarations, &[template], system);
    (
        Machine::read(&text).err().unwrap_or_else(|| panic!("{declarations} {template} compiles")),
        text,
    )
}

#[test]
fn a_mistake_has_its_text_its_span_and_its_line() {
    let (mistake, text) = mistake(
        "clock x; int count;",
        "Train()\nFar -> Near: x > 1 && cuont < 2 @ @",
        "system Train;",
    );
    assert_eq!((mistake.text, mistake.span), (Some(TextId::Edge(0, 0, LabelKind::Guard)), 9..14));
    let it = mistake.diagnostic;
    assert_eq!(it.message(), "Train, edge Far → Near, guard: “cuont” is not declared.");
    assert!(text.lines().nth(it.line().unwrap() - 1).unwrap().contains("cuont"));
    assert_eq!(it.excerpt().unwrap().marked, "cuont");
}

#[test]
fn declarations_are_refused_for_their_own_reasons() {
    for (declarations, words) in [
        ("int a;\ndouble d;", "line 5: Global declarations: Real numbers (“double”)"),
        ("hybrid clock h;", "Hybrid clocks"),
        ("const string s = \"a\";", "Strings"),
        ("import \"lib\" { int f(); };", "External functions"),
        ("int a = random(3);", "real numbers"),
        ("int[0,3] a = 4;", "the value 4 is out of range for “a”, which holds 0 to 3"),
        ("int a; int b[a];", "“a” is not constant"),
        ("int a, a;", "declared twice"),
        ("int a[2] = { 1 };", "needs 2 values, and has 1"),
        ("int f() { return f(); }", "cannot call itself"),
        ("clock x; bool f() { return x > 1; }", "a condition on clocks"),
        ("const int a = 1; void f() { a = 2; }", "“a” is constant"),
        ("int a /* b", "never closed"),
        ("int a[20000];", "64 kB"),
        ("clock x[501];", "500 clocks"),
        ("const int N = 2000; void f() { int a[N][N]; }", "a million values"),
        ("bool f() { return forall (i : int) forall (j : int) i == j; }", "5 MB"),
        (
            "int f() { while (true) {} return 1; } const int a = f();",
            "10 million operations, in “f”",
        ),
    ] {
        let said = mistake(declarations, "P()\nA:", "system P;").0.to_string();
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn labels_and_the_system_are_refused_for_their_own_reasons() {
    for (template, system, words) in [
        ("P()\nA: x' == 0", "system P;", "P, location A, invariant: Stopwatches"),
        ("P()\nA: x < 0", "system P;", "false at the start"),
        ("P()\nA -> B: x < 1 || x > 2 @ @", "system P;", "only be joined by “and”"),
        ("P()\nA -> B: x + x > 2 @ @", "system P;", "sum of two clocks"),
        ("P()\nA -> B: x > 1 @ u! @", "system P;", "urgent channel"),
        ("P()\nA -> B: n = 1 @ @", "system P;", "To compare, write “==”."),
        ("P()\nA -> B: bump() @ @", "system P;", "changes a variable"),
        ("P()\nA -> B: n! @", "system P;", "where a channel is needed"),
        ("P()\nA -> B: u @", "system P;", "“!” or “?”"),
        ("P()\nA -> B: n = x", "system P;", "“x” is a clock"),
        ("P()\nA -> B: late = 1", "int late; system P;", "“late” is not declared"),
        ("P(int i)\nA:", "system P;", "gives “i” no value"),
        ("P(int i)\nA:", "Q = P(); system Q;", "needs 1 argument"),
        ("P(const int[0,255] i)\nA:", "system P;", "255 processes"),
        ("P()\nA:", "system Q;", "no template or process “Q”"),
        ("P()\nA:", "", "no “system” line"),
    ] {
        let said =
            mistake("clock x; int n; urgent chan u; int bump() { return n++; }", template, system)
                .0
                .to_string();
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn deep_nesting_is_refused_and_long_chains_are_not() {
    let deep =
        |open: &str, close: &str| format!("{}1{}", open.repeat(50_000), close.repeat(50_000));
    let chain = |first: &str, next: &dyn Fn(usize) -> String| {
        first.to_owned() + &String::from_iter((1..5000).map(next))
    };
    for declarations in [
        format!("int a = {};", deep("(", ")")),
        format!("int a = {};", deep("- ", "")),
        format!("int a = {};", deep("1+", "")),
        format!("int a = {};", deep("{", "}")),
        format!("int a = {};", deep("1?1:", "")),
        format!("int a{};", "[1]".repeat(50_000)),
        format!("void f() {}", deep("{", "}")),
        format!("void f() {{ {}; }}", deep("if (1) ", "")),
        deep("struct {", "} a;"),
        deep("const ", ""),
        chain("typedef int t0;", &|n| format!("typedef t{} t{n}[1];", n - 1)),
        chain("void f0() {}", &|n| format!("void f{n}() {{ f{}(); }}", n - 1)),
    ] {
        let said = mistake(&declarations, "P()\nA:", "system P;").0.to_string();
        assert!(said.contains("nested deeper than the limit"), "{said}");
    }
    machine(&format!("bool a = {};", deep("1 && ", "")), &["P()\nA:"], "system P;");
    machine(
        &format!("int a = {}1{};", "(".repeat(190), ")".repeat(190)),
        &["P()\nA:"],
        "system P;",
    );
}

#[test]
fn a_query_that_would_fill_the_memory_is_refused() {
    let machine = machine("int n;", &["P(const int[0,99] i) int m;\nA:"], "system P;");
    let query = format!("E<> {}n{} > 0", "P(".repeat(20), ").m".repeat(20));
    assert!(machine.validate(&query).unwrap_err().message().contains("limit of 5 MB"));
}

#[test]
fn a_half_drawn_model_opens_and_says_what_it_ignores() {
    let text =
        BLANK.replace("<init ref=\"id0\"/>", "<wing/><transition><source ref='id0'/></transition>");
    let document = Document::read(&text.replace("x=\"0\"", "z='1'")).unwrap();
    assert_eq!(document.templates[0].locations[0].position, None);
    let expected = [
        "Line 13: An edge of “Process” lacks a source or a target.",
        "Line 10: “z” of <location> is ignored.",
        "Line 13: <wing> is ignored.",
    ];
    assert_eq!(document.notices, expected);
    assert!(Machine::compile(&document).is_err());
}

#[test]
fn a_query_is_refused_with_a_span_in_its_own_text() {
    let machine = machine("clock x;", &["P()\nIdle:"], "system P;");
    for (query, marked, words) in [
        ("A[] P.idle", "idle", "Did you mean “Idle”?"),
        ("E<> Q.Idle", "Q", "The system has P."),
        ("E<> Idle", "Idle", "Did you mean “P.Idle”?"),
        ("A[] E<> P.Idle", "E", "do not nest"),
        ("A[] P.Idle --> P.Idle", "-->", "do not nest"),
        ("P.Idle", "", "starts with A[]"),
        ("Pr[<=5](<> P.Idle)", "Pr", "Statistical"),
        ("E[<=2; 100] (max: x)", "E", "Statistical"),
        ("sup: x", "sup", "for a value"),
        ("control: A[] P.Idle", "control", "Games"),
    ] {
        let mistake = machine.validate(query).unwrap_err();
        assert_eq!(&query[mistake.span_in(query).unwrap()], marked);
        assert!(mistake.sentences().contains(words), "{mistake}");
    }
}
