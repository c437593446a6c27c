//! A user's own Promela program, as something to open, step and watch.

mod binding;
mod cards;
mod files;
mod guess;
mod model;
mod on_track;
mod story;
mod trouble;
mod words;

use trackside_checker::Result;
use trackside_promela::{Machine, Program};

use self::binding::Binding;
use crate::design::{Design, Kind, Setting, Settings, Syntax, presets};
use crate::playback::{Player, player};

/// What the catalogue lists.
pub static DESIGN: Design = Design::new("promela", "Promela", build)
    .with_settings(SETTINGS)
    .for_experts(&["track", "includes"])
    .with_syntax(SYNTAX)
    .with_glossary(GLOSSARY)
    .with_presets(presets!["ring", "ring-repaired", "peterson", "philosophers"])
    .reading(&[files::READER])
    .writing(&[crate::railways::ring::PROMELA])
    .with_lesson(include_str!("lesson.toml"));

const KEYWORDS: &str = "active assert atomic bit bool break byte chan d_step do else empty eval false fi \
    for full goto hidden if init inline int len ltl mtype nempty never nfull od of pid printf \
    priority proctype provided run select short skip timeout true typedef unless unsigned \
    #define #else #endif #if #ifdef #ifndef #include #file";

const SYNTAX: &[Syntax] = &[
    Syntax::of("source", KEYWORDS, "//").with_block_comments().program(),
    Syntax::of("includes", KEYWORDS, "//").with_block_comments(),
    Syntax::of("track", "ring tunnel station green none", "#"),
];

const GLOSSARY: &[(&str, &str)] = &[
    ("Process", "A running proctype. P[2] is the one whose pid is 2."),
    ("Rendezvous", "A channel of size 0: sender and receiver move together."),
    ("End label", "Marks a place where a process may wait for ever."),
];

const SETTINGS: &[Setting] = &[
    Setting {
        name: "source",
        label: "Source",
        help: "Click the number of a line to take its step.",
        kind: Kind::Text,
        default: include_str!("presets/ring.pml"),
    },
    Setting {
        name: "fairness",
        label: "Fairness",
        help: "Which endless runs count. None: any run, as in SPIN. Weak: a process that stays able \
               to move does so at last. Strong: so does one that is able again and again.",
        kind: Kind::Choice(&["none", "weak", "strong"]),
        default: "none",
    },
    Setting {
        name: "track",
        label: "Track",
        help: "“ring” puts the program on the ring. Lines such as “tunnel 1 = len(c)”, “station 1 = n” \
               and “green 1 = g” say what stands where, and the rest is guessed.",
        kind: Kind::Text,
        default: "",
    },
    Setting {
        name: "includes",
        label: "Included files",
        help: "Each starts with a line such as: #file \"common.h\"",
        kind: Kind::Text,
        default: "",
    },
];

/// A program, and how it stands on a track if it does.
struct Promela {
    machine: Machine,
    source: String,
    includes: String,
    binding: Option<Binding>,
    /// The lanes of the sequence chart, by pid.
    lanes: Vec<String>,
    /// The rings that it may be, the likeliest first.
    guesses: Vec<guess::Guess>,
    is_narrow: bool,
}

fn build(settings: &Settings) -> Result<Box<dyn Player>> {
    let (source, includes) = (settings.get("source"), settings.get("includes"));
    let included = files::split(&includes).map_err(|mistake| mistake.in_setting("includes"))?;
    let program = Program::compile(&source, &included)
        .map_err(|it| if it.file().is_some() { it } else { it.in_setting("source") })?;
    let mut machine = Machine::new(program, settings.one("fairness")?);

    let started = machine.after_start_up();
    let (view, ports) = (machine.view(&started), machine.ports(&started));
    let guesses = guess::rings(&view, &ports, &machine.program().names());
    let binding = Binding::read(&settings.get("track"), &machine, &guesses)
        .map_err(|it| it.in_setting("track"))?;
    if let Some(binding) = &binding {
        machine = binding.with_properties(machine);
    }
    let lanes = view.processes.iter().map(|it| words::process(&it.proctype, it.pid)).collect();
    Ok(player(Promela { machine, source, includes, binding, lanes, guesses, is_narrow: false }))
}
