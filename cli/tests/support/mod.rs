//! Runs the built programs.
#![allow(dead_code, clippy::unwrap_used)]

use std::fs;
use std::process::Command;

/// How a command ended.
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub const TRACKSIDE: &str = env!("CARGO_BIN_EXE_trackside");
pub const TSIM: &str = env!("CARGO_BIN_EXE_tsim");

pub fn trackside(args: &[&str]) -> Outcome {
    finish(Command::new(TRACKSIDE).args(args))
}

/// Runs a program in a new folder that holds these files, each as its path and its text.
pub fn among(files: &[(&str, &str)], program: &str, args: &[&str]) -> Outcome {
    let home = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    finish(Command::new(program).args(args).current_dir(&home))
}

fn finish(command: &mut Command) -> Outcome {
    let output = command.env_remove("CLICOLOR_FORCE").output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
