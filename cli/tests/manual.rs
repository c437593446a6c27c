//! The manual and the help, against the product.
#![cfg(test)]
#![cfg(unix)]

mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use support::{TRACKSIDE, trackside};

/// A block with one of these needs a second shell, a student's folder or a build.
const NOT_RUN: [&str; 7] =
    ["trackside etcs ", "trackside lab ", "tsim", "java ", "cargo ", "scripts/", "spin "];

fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let entries =
        [root.clone(), root.join("docs")].into_iter().flat_map(|it| fs::read_dir(it).unwrap());
    let paths = entries
        .map(|it| it.unwrap().path())
        .filter(|it| it.extension().is_some_and(|it| it == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// A violated property is what most examples are there to show, so only other statuses fail.
fn run(script: &str, folder: &Path) {
    let lenient = format!("set -e; trackside() {{ '{TRACKSIDE}' \"$@\" || [ $? = 1 ]; }}\n");
    let output = Command::new("bash")
        .args(["-c", &(lenient + script)])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_commands_run() {
    let mut count = 0;
    for (_, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        let blocks =
            page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("sh\n"));
        for block in blocks.filter(|block| NOT_RUN.iter().all(|word| !block.contains(word))) {
            run(block, folder.path());
            count += 1;
        }
    }
    assert!(count >= 12, "{count}");
}

#[test]
fn the_links_lead_somewhere() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
    };
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next())
            .filter(|it| !it.contains(':'))
        {
            let (file, part) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{path:?}: {link}");
            let has_part = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == part)
            };
            assert!(
                part.is_empty() || has_part(fs::read_to_string(target).unwrap()),
                "{path:?}: {link}"
            );
        }
    }
}

#[test]
fn every_command_has_an_example_a_line_in_the_manual_and_a_completion() {
    let (help, script) =
        (trackside(&["--help"]).stdout, trackside(&["completions", "fish"]).stdout);
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&it| it != "help")
        .collect();
    assert!(commands.len() >= 9, "{help}");
    for command in commands {
        let help = trackside(&[command, "--help"]).stdout;
        let example = help.split_once("Example: ").expect(command).1;
        assert!(
            example.contains(&format!("trackside {command}"))
                && script.contains(&format!("\"{command}\""))
        );
        assert!(
            include_str!("../../docs/commands.md").contains(&format!("| `trackside {command}")),
            "{command}"
        );
    }
}
