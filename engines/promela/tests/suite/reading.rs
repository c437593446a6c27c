//! The preprocessor and the parser: what they accept, what they refuse, and where they point.

use proptest::prelude::*;
use trackside_checker::{Fairness, Options, Verdict};
use trackside_promela::{Machine, Program, includes, is_promela};

use crate::generator::Generator;
use crate::support::{check, machine, verdict};

const MACROS: &str = r#"
#define N 3
#define twice(x) ((x) + (x))
#define name(a, b) a ## b
#define self self
#if defined(N) && N > 2 && !defined M
#define BIG 1
#elif N
#error "too small"
#endif
#ifdef M
it's "not read
#endif
typedef Pair { byte a = 2; short b[2] }
byte name(se, lf) = twice(twice(N)); // the comment's quote
chan c = [1] of { mtype, Pair };
mtype = { ping };
inline next(v) { return v + 1 }
init {
  Pair p, q; byte r;
  p.b[1] = -\
    4;
  c!ping(p); c?ping(q); r = next(q.a);
  assert(self == 12 && BIG && q.b[1] == -4 && r == 3 && 'a' == 97)
}"#;

#[test]
fn macros_records_and_inlines_mean_what_they_say() {
    assert_eq!(verdict(MACROS, Fairness::None, "assertions"), Verdict::Holds);
    assert_eq!(
        verdict(&MACROS.replace("== 12", "== 6"), Fairness::None, "assertions"),
        Verdict::Violated
    );
}

#[test]
fn a_mistake_is_marked_where_it_stands() {
    for (source, marked, cause) in [
        ("init { x = 1 }", "x", "is not declared"),
        ("#define BAD y++\ninit { BAD }", "BAD", "“y” is not declared"),
        ("inline f() { z++ }\ninit { f() }", "z", "called on line 2"),
        ("inline f() { f() }\ninit { f() }", "f", "calls itself"),
        ("init { c_code { x } }", "c_code", "embedded C"),
        ("byte x; init { byte x }", "x", "already a global"),
        ("byte x; init { x!1 }", "x", "is no channel"),
        ("init { goto away }", "away", "not in this proctype"),
        ("init { if :: skip od }", "od", "Expected “fi”"),
        ("proctype P(byte a) { skip } init { run P() }", "P", "takes 1 argument"),
        ("init { skip } /* open", "/*", "never closed"),
        ("#include \"gone.h\"\ninit { skip }", "\"gone.h\"", "is missing"),
    ] {
        let mistake = Program::compile(source, &[]).err().unwrap();
        assert_eq!(&source[mistake.span_in(source).unwrap()], marked, "{mistake}");
        assert!(mistake.sentences().contains(cause), "{mistake}");
    }
}

#[test]
fn a_mistake_in_an_included_file_names_that_file() {
    let source = "#include \"lib/a.h\"\n# include <b.h>\n/* #include \"c.h\" */";
    assert_eq!(includes(source), ["lib/a.h", "b.h"]);
    let mistake = Program::compile(source, &[("a.h", "\nbyte 7;"), ("b.h", "")]).err().unwrap();
    assert_eq!((mistake.file(), mistake.line()), (Some("a.h"), Some(2)));
}

#[test]
fn a_formula_that_spin_misreads_says_so() {
    let machine = machine("byte x; init { x = 3 } ltl p { [] x != 3 }", Fairness::None);
    assert!(machine.program().notices()[0].sentences().contains("[] (x != 3)"));
    assert!(check(&machine, &Options::default()).finding("p").unwrap().vacuous);
}

#[test]
fn a_program_is_told_from_other_texts() {
    assert!(is_promela(MACROS) && is_promela("active proctype P() { oops"));
    assert!(
        !is_promela("version = 1\nsource = '''init { skip }'''")
            && !is_promela("<nta>init {</nta>")
    );
    assert!(!is_promela("pl p1 (1)\ntr t p1 -> p1"));
}

fn nested(open: &str, inner: &str, close: &str, levels: usize) -> String {
    format!("byte x, a[2]; init {{ {}{inner}{} }}", open.repeat(levels), close.repeat(levels))
}

/// On the stack that wasm has.
fn on_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn nesting_is_accepted_up_to_the_limit_and_refused_past_it() {
    on_small_stack(|| {
        for (open, close) in [
            ("(", ")"),
            ("a[", "]"),
            ("- ", ""),
            ("{", "}"),
            ("if :: ", " fi"),
            ("atomic {", "}"),
            ("for (x : 1 .. 0) {", "}"),
            ("{ x } unless {", "}"),
            ("x+x*(", ")"),
        ] {
            let levels = if open.contains("unless") { 100 } else { 200 };
            assert!(
                check(
                    &machine(&nested(open, "x", close, levels), Fairness::None),
                    &Options::default()
                )
                .complete
            );
            let mistake = Program::compile(&nested(open, "x", close, 20_000), &[]).err().unwrap();
            assert!(mistake.message().contains("200 levels"), "{open}: {mistake}");
        }
    });
}

#[test]
fn each_limit_is_refused_by_name() {
    on_small_stack(|| {
        let doubling = |line: fn(usize) -> String| String::from_iter((1..60).map(line));
        for (source, limit) in [
            (doubling(|it| format!("#define M{it} M{0} M{0}\n", it - 1)) + "M59", "5 MB"),
            (
                "inline f0() { skip }".to_owned()
                    + &doubling(|it| format!("inline f{it}() {{ f{0}(); f{0}() }}", it - 1))
                    + "init { f59() }",
                "5 MB",
            ),
            (format!("#define f(x) x\n{}1{}", "f(".repeat(300), ")".repeat(300)), "200 levels"),
            ("#include \"self\"".to_owned(), "200 levels"),
            (nested("x+", "x", "", 100_000), "1,000"),
            ("active [256] proctype P() { skip }".to_owned(), "255 processes"),
            ("int a[2000000000]; init { skip }".to_owned(), "64 kB"),
            ("chan c = [2000000000] of { int }; init { skip }".to_owned(), "64 kB"),
            ("active [200] proctype P() { int a[1000] }".to_owned(), "64 kB"),
        ] {
            let mistake = Program::compile(&source, &[("self", &source)]).err().unwrap();
            assert!(mistake.message().contains(limit), "{mistake}");
        }
    });
}

#[test]
fn an_endless_step_names_its_loop() {
    for (block, body, verdict) in [
        ("d_step", "i++", Verdict::Violated),
        ("atomic", "i++", Verdict::Unknown),
        ("atomic", "i = 1", Verdict::Unknown),
    ] {
        let source = format!("int i; init {{ {block} {{\ndo :: {body} od }} }}");
        let finding =
            check(&machine(&source, Fairness::None), &Options::default()).properties.remove(0);
        let reason = finding.reason.unwrap();
        assert!(
            finding.verdict == verdict
                && reason.starts_with("Line 2")
                && reason.contains("10 million"),
            "{reason}"
        );
    }
}

const SCRAPS: &[&str] = &[
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    "::",
    ";",
    "->",
    "?",
    "!",
    "??",
    "@",
    ":",
    ",",
    ".",
    "..",
    "\"",
    "'",
    "\\",
    "é",
    "/*",
    "\n#",
    "##",
    "\n#if ",
    "\n#define x ",
    "\n#endif\n",
    " else ",
    " break ",
    " goto top ",
    " run P0() ",
    " unless ",
    " d_step { ",
    " chan ",
    " x ",
    " P0 ",
    " 0 ",
    " 4294967295 ",
    " -1 ",
    " [] ",
    " U ",
    " _ ",
    " eval(",
    " Pair ",
    " never { skip } ",
    " trace { c0!1 } ",
    " hidden ",
    " priority 2 ",
    " enabled(0) ",
    " _pid ",
    " xr c0; ",
    " end: ",
];

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_mutated_program_is_refused_with_a_line_or_checked(seed in 0..200_u64, edits in prop::collection::vec((any::<usize>(), 0..6_usize, 0..=SCRAPS.len()), 1..3)) {
        let mut letters = Vec::from_iter(if seed % 2 == 0 { MACROS.to_owned() } else { Generator::new(seed).program() }.chars());
        for (at, cut, scrap) in edits {
            let at = at % letters.len();
            letters.splice(at..letters.len().min(at + cut.saturating_sub(2)), SCRAPS.get(scrap).unwrap_or(&"").chars());
        }
        let source = String::from_iter(letters);
        match Program::compile(&source, &[]) {
            Err(mistake) => prop_assert!(mistake.clone().shown_in(&source).excerpt().is_some(), "{mistake}"),
            Ok(program) => {
                let report = check(&Machine::new(program, Fairness::Weak), &Options::default().with_max_states(200));
                prop_assert!(!report.properties.iter().flat_map(|it| &it.reason).any(|it| it.contains("bug")), "{source}");
            }
        }
    }
}
