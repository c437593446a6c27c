//! What declarations, functions and the system text mean.

use trackside_checker::Model;

use crate::support::{holds, machine, replay};

/// The value of an expression after one update.
fn value(declarations: &str, update: &str, expression: &str) -> i64 {
    let machine = machine(declarations, &[&format!("P()\nA -> B: {update}")], "system P;");
    let state = replay(&machine, &["P.A->B"]);
    assert_eq!(machine.error(&state), None);
    machine.expression(expression).unwrap().value(&state)
}

#[test]
fn operators_have_the_levels_of_todays_uppaal() {
    for (expression, expected) in [
        ("1 + 2 * 3 - -4", 11),
        ("-7 / 2 * 10 + -7 % 2", -31),
        ("5 == true", 0),
        ("not 5 == 1", 0),
        ("not 1 || 1", 1),
        ("0 imply 1 and 0", 1),
        ("1 or 0 imply 0", 0),
        ("0 imply 0 imply 0", 0),
        ("3 <? 5 >? 4", 4),
        ("1 << 2 + 1 | 1 ^ 2 & 6", 11),
        ("0 ? 1 : 0 ? 2 : 3", 3),
        ("2 xor 1", 0),
        ("abs(~4) + 2 ** 3 + INT8_MAX", 140),
        ("sum (i : int[1,4]) i * i + 1", 34),
        ("forall (i : int[0,2]) exists (j : int[0,2]) i + j == 2", 1),
        ("forall (i : int[1,0]) false", 1),
    ] {
        assert_eq!(value("", "", expression), expected, "{expression}");
    }
}

#[test]
fn variables_start_and_change_as_declared() {
    let records =
        "typedef struct { int a; bool b[2]; } r_t; const r_t K = { 7, { true, false } }; r_t r[2];";
    for (declarations, update, expression, expected) in [
        ("int[1,2] turn;", "", "turn", 1),
        ("const int BIG = 100000; int32_t n = BIG;", "n *= 2", "n", 200_000),
        ("int a, b, c;", "a := b = 3, c = a++ + --b", "100 * a + 10 * b + c", 425),
        ("bool b;", "b = 5", "b", 1),
        ("typedef int[3,5] t; int a[t] = { 1, 2, 3 };", "a[4] += a[5]", "a[4]", 5),
        ("int m[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } }; int i = 1;", "m[0] = m[i]", "m[0][2]", 6),
        (
            records,
            "r[1] = K, r[1].b[1] = true",
            "r[1].a + r[1].b[1] + (r[0] != r[1]) + (K == K)",
            10,
        ),
        ("typedef scalar[3] s; meta int t; int a[s];", "t = 4, a[2] = t", "a[2]", 4),
    ] {
        assert_eq!(value(declarations, update, expression), expected, "{declarations}");
    }
}

#[test]
fn functions_take_copies_and_references() {
    for (functions, update, expected) in [
        ("void f(int &a, int b) { a = b; b = 0; }", "f(n, 3)", 3),
        ("int a[2] = { 1, 2 }; int f(int c[2]) { c[0] = 9; return c[0]; }", "n = f(a) + a[0]", 10),
        ("int f(const int &a, int b) { return a - b; }", "n = f(f(9, 1), f(4, 2))", 6),
        (
            "int f() { int s; int i; for (i = 0; i < 4; i++) s += i; return s; }",
            "n = f() + f()",
            12,
        ),
        (
            "int f() { const int N = 3; int a[N], s = 0; for (i : int[0,N-1]) { a[i] = i; s += a[i]; } return s; }",
            "n = f()",
            3,
        ),
        (
            "void f() { do { n++; if (n < 3) continue; else break; } while (true); while (n < 5) n++; }",
            "f()",
            5,
        ),
        (
            "typedef struct { int a; } r; r f(int a) { r it = { a }; return it; }",
            "n = (f(1) == f(2)) + f(4).a",
            4,
        ),
        (
            "typedef struct { int a; } r; r f(int a) { r it = { a }; return it; } int g(const r &a, const r &b) { return a.a - b.a; }",
            "n = g(f(5), f(3))",
            2,
        ),
        ("int f(const int &a) { n = 4; return a; }", "n = f(n) + f(n + 1)", 9),
        ("int f(int a) { return 2 * a; } const int K = f(2); int a[K];", "n = K + a[3]", 4),
    ] {
        assert_eq!(value(&format!("int n; {functions}"), update, "n"), expected, "{functions}");
    }
}

#[test]
fn a_function_can_set_a_clock() {
    let declarations = "clock x[2]; void set(clock &c, int to) { c = to; }";
    let machine =
        machine(declarations, &["P()\nA -> B: set(x[1], 4)\nB: urgent\nA: urgent"], "system P;");
    assert!(holds(&machine, "A[] P.B imply x[1] - x[0] == 4"));
}

#[test]
fn the_system_line_makes_a_process_for_each_combination() {
    let template =
        "P(const int[1,2] a, bool b, int &total) int own = 10 * a + b;\nA -> B: total += own";
    let system = "int sums[2]; Q(const int[1,2] i, const bool j) = P(i, j, sums[0]); R := P(2, true, sums[1]); system Q, R;";
    let machine = machine("", &[template], system);
    let names = Vec::from_iter(machine.processes(&machine.start()).into_iter().map(|it| it.name));
    assert_eq!(names, ["Q(1,0)", "Q(1,1)", "Q(2,0)", "Q(2,1)", "R"]);
    assert!(holds(&machine, "E<> sums[0] == 62 && sums[1] == R.own"));
    assert!(holds(&machine, "A[] forall (i : int[1,2]) i > 1 imply Q(i - 1, 0).own == 10"));
    assert!(holds(&machine, "A[] Q(1 + R.B, 0).own == 10 + 10 * R.B"));
}

#[test]
fn the_sender_updates_first_and_all_guards_see_the_old_state() {
    let templates = [
        "R(const int[1,2] id)\nA -> B: n == 0 @ go[n]? @ n = 10 * n + id",
        "S()\nA -> B: n : int[0,0] @ @ go[n]! @ set()",
    ];
    let machine =
        machine("int n; broadcast chan go[2]; void set() { n = 7; }", &templates, "system R, S;");
    assert!(holds(&machine, "A[] n == 0 || n == 712"));
    assert!(holds(&machine, "E<> n == 712"));
}

#[test]
fn a_guard_that_cannot_matter_in_a_committed_sequence_is_not_read() {
    let templates =
        ["P()\nA -> B: i = 5\nB: committed\nB -> A: i = 0", "Q()\nA -> A: a[i] == 0 @ @"];
    assert!(holds(&machine("int i, a[2];", &templates, "system P, Q;"), "A[] not deadlock"));
}
