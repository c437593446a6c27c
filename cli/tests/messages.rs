//! What both programs say about bad input.
//!
//! Each file in `bad/` has the cases for one reader, and a snapshot of its name has the messages.
//! A case starts with `=== WHAT IS WRONG`, and then has a `$ COMMAND`, whose words are split at
//! spaces outside single quotes. Each `--- NAME` after that starts a file for it. `␛` and `␀` stand
//! for those control characters.
#![cfg(test)]

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{TRACKSIDE, TSIM, among};

fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    let split = parts.map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    split.flatten().collect()
}

/// The title, the command, and what it says.
fn transcript(case: &str) -> String {
    let real = case.replace('␛', "\x1b").replace('␀', "\0");
    let mut parts = real.split("\n--- ");
    let words = words(parts.next().unwrap().split_once("\n$ ").unwrap().1);
    let files: Vec<_> = parts.map(|file| file.split_once('\n').unwrap_or((file, ""))).collect();
    let (program, status) = if words[0] == "tsim" { (TSIM, 1) } else { (TRACKSIDE, 2) };
    let outcome = among(&files, program, &words[1..]);
    assert_eq!((outcome.status, &*outcome.stdout), (status, ""), "{case}\n{}", outcome.stderr);
    assert!(!outcome.stderr.contains(|it: char| it.is_control() && it != '\n'), "{case}");
    let heading: Vec<_> = case.lines().take(2).collect();
    format!("=== {}\n{}\n", heading.join("\n"), outcome.stderr)
}

#[test]
fn every_reader_says_what_is_wrong_and_where() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/bad");
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let cases = format!("\n{}", fs::read_to_string(&path).unwrap().replace("\r\n", "\n"));
        let said: String = cases.split("\n=== ").skip(1).map(transcript).collect();
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), said);
    }
}

#[test]
fn a_mistake_far_into_a_line_has_its_true_column_and_a_short_excerpt() {
    let start = format!("<pnml><net id='n'><!--{}--><place id='p'/>", "é".repeat(100_000));
    let arc = "<arc id='a' source='p' target='";
    let net = format!("{start}{arc}nowhere'/><!--{}--></net></pnml>", "x".repeat(1000));
    let said = among(&[("long.pnml", &net)], TRACKSIDE, &["check", "long.pnml"]).stderr;
    let column = start.chars().count() + arc.len() + 1;
    assert!(said.contains(&format!("long.pnml:1:{column}\n")) && said.len() < 1000, "{said}");
}

#[test]
fn colour_can_be_asked_for_in_a_pipe() {
    let mut command = Command::new(TRACKSIDE);
    command.args(["check", "ring/broken"]).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
    assert!(command.output().unwrap().stderr.starts_with(b"\x1b["));
}
