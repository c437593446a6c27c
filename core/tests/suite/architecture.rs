//! The rules of ARCHITECTURE.md that Cargo cannot enforce. Each is also tried on a file that
//! breaks it.

use std::collections::BTreeSet;

use trackside_core::catalogue::DESIGNS;

use crate::sources::{Source, sources};

/// The core's files that may name a design.
const NOT_GENERIC: [&str; 5] = ["catalogue.rs", "lib.rs", "notations", "railways", "released"];

/// What `released` adds to the core's root, to its catalogue and to its playback.
const RELEASED: [(&[&str], &str); 3] = [
    (
        &["core"],
        "released check export import lesson model pack Dice Moment Playback Problem Railway \
         Result crossing etcs junction net ring trainspotting *",
    ),
    (&["core", "catalogue"], "EXERCISES Exercise exercise preset preset_like *"),
    (&["core", "playback"], "Playback play *"),
];

/// Imports between neighbours in a folder that are part of a circle. A module counts with all
/// that is in it, and a name that a folder re-exports counts for the file that has it.
fn circles(files: &[Source]) -> BTreeSet<(String, String)> {
    let mut edges = BTreeSet::new();
    let folders: Vec<_> = files.iter().map(|file| (file.module(), file.imports())).collect();
    for (from, imports) in &folders {
        for import in imports {
            let depth = from.iter().zip(import).take_while(|(a, b)| a == b).count();
            let (Some(_), Some(name)) = (from.get(depth), import.get(depth)) else { continue };
            let folder = &from[..depth];
            let offered = folders.iter().filter(|it| it.0 == folder).flat_map(|it| &it.1);
            let mut offered = offered.filter(|path| path.starts_with(folder));
            let to = offered.find(|path| path.last() == Some(name)).unwrap_or(import);
            edges.insert((from[..=depth].join("/"), to[..=depth].join("/")));
        }
    }
    edges.retain(|(from, to)| from != to);
    loop {
        let all = edges.clone();
        edges.retain(|(from, to)| {
            all.iter().any(|next| next.0 == *to) && all.iter().any(|last| last.1 == *from)
        });
        if edges == all {
            return edges;
        }
    }
}

/// The words of a name in `snake_case` or `CamelCase`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.chars() {
        spaced.extend((letter.is_uppercase() && name.contains(char::is_lowercase)).then_some('_'));
        spaced.push(letter);
    }
    spaced.to_lowercase().split('_').map(str::to_owned).collect()
}

/// The names and strings in a file that stand for a design, or for one of its presets.
fn designs_named(file: &Source) -> Vec<String> {
    // An engine is about its language, and “ring” is a command of Tina.
    let is_its_own = |name: &str| match name {
        "net" => ["engines/petri", "core/src/petri"].iter().any(|it| file.path.starts_with(it)),
        "promela" => file.path.starts_with("engines/promela"),
        "uppaal" => file.path.starts_with("engines/timed"),
        _ => name == "ring" && file.path.ends_with("text/tina.rs"),
    };
    let is_design = |word: &str| DESIGNS.iter().any(|it| it.name == word) && !is_its_own(word);
    let names = file.tokens.iter().filter(|token| match token.split('"').nth(1) {
        Some(string) => string.to_lowercase().split('/').any(is_design),
        None => words(token).iter().any(|word| is_design(word)),
    });
    let paths = file.paths().concat().into_iter();
    let folders = paths.filter(|name| ["railways", "notations"].contains(name));
    let found = names.map(String::as_str).chain(folders);
    found.map(|name| format!("{}: {name}", file.path)).collect()
}

/// The methods that the adapters add to today's types: the type, the name, and whether it takes
/// `self`.
fn released_methods(adapters: &[Source]) -> Vec<(&str, &str, bool)> {
    let own: Vec<_> = adapters.iter().flat_map(|it| it.declared(&["struct", "enum"])).collect();
    let mut methods = Vec::new();
    for file in adapters {
        let mut block = None;
        for (at, three) in file.tokens.windows(3).enumerate() {
            match [0, 1, 2].map(|index| &*three[index]) {
                ["impl", name, "{"] => block = Some(name).filter(|name| !own.contains(name)),
                ["impl", ..] if file.tokens[at - 1] != ":" => block = None,
                ["pub", "mod", _] => block = None,
                ["pub", "fn", method] => {
                    let takes_self = file.tokens[at..at + 7].iter().any(|token| token == "self");
                    methods.extend(block.map(|name| (name, method, takes_self)));
                }
                _ => {}
            }
        }
    }
    methods
}

/// Where files use the adapters. Tokens have no types, so a method whose name is also one of
/// today's is known only on a variable that is named for its type.
fn released_uses(files: &[Source], methods: &[(&str, &str, bool)]) -> Vec<String> {
    let todays: Vec<_> = files.iter().flat_map(|file| file.declared(&["fn"])).collect();
    let is_released = |path: &Vec<&str>| {
        RELEASED.iter().any(|(module, names)| {
            let name = path.strip_prefix(*module).and_then(<[_]>::first);
            names.split(' ').any(|each| Some(&each) == name)
        })
    };
    let is_call = |four: &&[String]| {
        methods.iter().filter(|(_, method, _)| four[2] == *method).any(
            |(owner, method, takes_self)| {
                let is_sure = four[0].eq_ignore_ascii_case(owner) || !todays.contains(method);
                match &*four[1] {
                    "::" => four[0] == *owner,
                    sign => sign == "." && four[3] == "(" && *takes_self && is_sure,
                }
            },
        )
    };
    let mut uses = Vec::new();
    for file in files {
        let imports = file.imports().into_iter().filter(is_released).map(|path| path.join("::"));
        let calls = file.tokens.windows(4).filter(is_call).map(|four| four[..3].concat());
        uses.extend(imports.chain(calls).map(|name| format!("{}: {name}", file.path)));
    }
    uses
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let files = [
        ("x/src/a/mod.rs", "pub use self::{b::B, c::C};"),
        ("x/src/a/b.rs", "use super::C; use crate::{d::{D, E}, f};"),
        ("x/src/a/c.rs", "fn c() { super::b::B::new(); }"),
        ("x/src/d.rs", "use crate::a::B;"),
        ("x/src/f.rs", "// use crate::a::B;"),
    ];
    let found = circles(&files.map(|(path, text)| Source::new(path, text)));
    assert!(found.iter().map(|edge| &edge.0).eq(["x/a", "x/a/b", "x/a/c", "x/d"]), "{found:?}");

    assert_eq!(circles(&sources(&["core", "engines"])), BTreeSet::new());
}

#[test]
fn the_core_and_the_engines_name_no_design_in_generic_code() {
    let text =
        r#"use crate::{railways::a}; f("etcs/race", '"', RingView, string, "a net"); // ring"#;
    let found = designs_named(&Source::new("a", text));
    assert_eq!(found, ["a: \"etcs/race\"", "a: RingView", "a: railways"]);

    let mut files = sources(&["core", "engines"]);
    files.retain(|file| {
        !NOT_GENERIC.iter().any(|it| file.path.starts_with(&format!("core/src/{it}")))
    });
    assert_eq!(Vec::from_iter(files.iter().flat_map(designs_named)), [""; 0]);
}

#[test]
fn the_page_names_no_design() {
    assert_eq!(Vec::from_iter(sources(&["web/src"]).iter().flat_map(designs_named)), [""; 0]);
}

#[test]
fn only_the_adapters_use_the_released_api() {
    let (adapters, mut files): (Vec<_>, Vec<_>) =
        sources(&["core", "engines", "cli/src", "web/src", "bench/src"])
            .into_iter()
            .partition(|file| file.path.contains("/released"));
    let methods = released_methods(&adapters);

    let text =
        "use trackside_core::{Player, check::Options}; Map::read(a.to_link(), Map::parse(b));";
    let found = released_uses(&[Source::new("a/src/b.rs", text)], &methods);
    let expected = ["core::check::Options", "Map::read", "a.to_link"];
    assert_eq!(found, expected.map(|name| format!("a/src/b.rs: {name}")));

    // It joins the adapters to the paths that they had.
    files.retain(|file| file.path != "core/src/lib.rs");
    assert_eq!(released_uses(&files, &methods), [""; 0]);
}
