//! Seeded mutations of good files never make a reader, the machine or the search panic.

use trackside_checker::{Dice, Model, Options};
use trackside_timed::{
    Document, Edit, Machine, Query, edit, is_queries, is_trace, is_uppaal, read_queries,
};

use crate::editing::UNTIDY;
use crate::stepping::TRACE;
use crate::support::{below, cases, xml};

const WORDS: &str = "( ) [ ] { } , ; . : ? ! = := == - + * / % ++ &amp; &lt; > --> 0 1 -1 2 2147483647 -2147483648 250000000 \
    x n r id a go f g P int const clock chan void bool struct typedef forall exists sum deadlock not imply or return \
    urgent broadcast default id_t r_t /* // é \\ \n \" <init/> </location> A[] E&lt;> A&lt;> E[]";
const QUERIES: &str = "/* a \\u00e9 */\nA[] forall (i : id_t) P(i).B imply P(n % 2).x < 5 \\\n or f(r) > 0\n//NO_QUERY\n\
    P(0).A --> P(1).B && y > 1\nE[] not deadlock\nA<> a[n] == 1\nE<> P(0).x - y > 1";

fn rich_model() -> String {
    let declarations = "typedef int[0,1] id_t; typedef struct { int v; bool w[2]; } r_t; const r_t K = { 1, { true, false } };
        r_t r; int[0,2] n; int a[3]; clock y; broadcast chan go[id_t]; urgent chan u; chan priority go < default, u;
        int f(const r_t &it) { int s = 0; for (i : id_t) s += it.w[i]; while (s > 5) s--; return s + it.v; }
        void g(int &to, clock &c) { if (n < 2) to = n ? 1 : 0; else c = 1; r = K; }";
    let process = "P(const id_t id) clock x;\nA: x <= 2 + n\nA -> B: x >= 1 && f(r) < 3 @ go[id]! @ g(a[n], x)
        A -> C: e : id_t @ x - y < 2 @ go[e]? @ n = (n + 1) % 3\nC: committed\nC -> A: x = 0\nB -> A: u? @ x = 0";
    let text = xml(
        declarations,
        &[process, "Q(urgent chan &c, int k)\nA -> A: c! @ y = k"],
        "R = Q(u, 0); system P < R;",
    );
    edit(&text, &[Edit::SetQueries(read_queries(QUERIES).unwrap())]).unwrap()
}

/// Most mutations fall between the tags, where they leave the XML whole.
fn mutated(text: &str, dice: &mut Dice) -> String {
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '<' | '&' if text.starts_with('<') => {
                rest.find(if first == '<' { '>' } else { ';' }).map_or(1, |it| it + 1)
            }
            _ => rest
                .find(|it: char| !it.is_alphanumeric() && it != '_')
                .unwrap_or(rest.len())
                .max(first.len_utf8()),
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    let words = Vec::from_iter(WORDS.split(' '));
    for _ in 0..1 + below(dice, 3) {
        let mut pick = || {
            let [a, b, c] = [(); 3].map(|()| below(dice, tokens.len()));
            [a, b]
                .into_iter()
                .find(|&it| tokens[it].starts_with(char::is_alphanumeric))
                .unwrap_or(c)
        };
        let (at, other) = (pick(), pick());
        match below(dice, 5) {
            0 => tokens[at] = "",
            1 => tokens[at] = tokens[other],
            2 => tokens.insert(at, words[below(dice, words.len())]),
            _ => tokens[at] = words[below(dice, words.len())],
        }
    }
    tokens.concat()
}

/// Says whether it compiled.
fn exercise(text: &str, seed: u64) -> bool {
    _ = (is_uppaal(text), is_queries(text), is_trace(text));
    let Ok(document) = Document::read(text) else { return false };
    let edits = [Edit::RemoveLocation(0, 0), Edit::SetQueries(vec![Query::new("E<> true", "")])];
    edit(text, &edits).iter().for_each(|it| _ = Document::read(it).unwrap());
    let machine = match Machine::compile(&document) {
        Ok(machine) => machine,
        Err(it) => {
            assert!(
                it.text.is_none_or(|id| document.text(id).get(it.span.clone()).is_some()),
                "{it}"
            );
            return false;
        }
    };
    let mut state = machine.start();
    for index in 0..10 {
        _ = (machine.view(&state), machine.edges(&state), machine.possible(&state));
        let Some(step) = machine.random_step(&state, &mut Dice::new(seed, index)) else { break };
        machine.describe_in(&state, step);
        state = machine.after(&state, step).unwrap();
    }
    assert_consistent(&machine);
    true
}

fn assert_consistent(machine: &Machine) {
    for finding in machine.check(&Options::default().with_max_states(300), &mut |_| ()).properties {
        assert!(!finding.reason.unwrap_or_default().contains("bug"));
    }
}

#[test]
fn mutated_models_are_refused_or_run() {
    let (rich, count) = (rich_model(), cases(3000));
    assert!(exercise(&rich, 0));
    let sample = |seed| if seed % 8 == 0 { UNTIDY } else { &rich };
    let compiled =
        (0..count).filter(|&seed| exercise(&mutated(sample(seed), &mut Dice::new(seed, 0)), seed));
    assert!(compiled.count() as u64 > count / 20);
}

#[test]
fn mutated_queries_and_traces_are_refused_or_read() {
    let (document, railway) = (Document::read(&rich_model()).unwrap(), crate::stepping::railway());
    for seed in 0..cases(500) {
        let queries = read_queries(&mutated(QUERIES, &mut Dice::new(seed, 0))).unwrap_or_default();
        assert_consistent(&Machine::compile(&document).unwrap().with_queries(&queries));
        let steps =
            railway.read_trace(&mutated(TRACE, &mut Dice::new(seed, 0))).unwrap_or_default();
        assert!(
            steps
                .into_iter()
                .try_fold(railway.start(), |state, step| railway.after(&state, step))
                .is_some()
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn mutated_real_models_are_refused_or_run() {
    for path in std::fs::read_dir(crate::corpus::folder()).unwrap().map(|it| it.unwrap().path()) {
        let text = std::fs::read_to_string(path).unwrap();
        (0..cases(300) / 10)
            .for_each(|seed| _ = exercise(&mutated(&text, &mut Dice::new(seed, 0)), seed));
    }
}
