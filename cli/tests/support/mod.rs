//! Runs the built programs.
#![allow(dead_code, clippy::unwrap_used)]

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

pub fn trackside(args: &[&str]) -> Outcome {
    let output = Command::new(env!("CARGO_BIN_EXE_trackside")).args(args).output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
