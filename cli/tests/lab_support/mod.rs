//! Solutions in folders of their own, and `trackside lab` on them.
#![allow(dead_code, clippy::unwrap_used)]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::support::{Outcome, trackside};

/// Every file below a folder, with its content.
pub fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut open, mut files) = (vec![folder.to_owned()], BTreeMap::new());
    while let Some(path) = open.pop() {
        match fs::read_dir(&path) {
            Ok(entries) => open.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                files.insert(path.strip_prefix(folder).unwrap().into(), fs::read(&path).unwrap());
            }
        }
    }
    files
}

pub struct Student(TempDir);

impl Student {
    /// A copy of a folder in `tests/java`, with the map of trainspotting/repaired.
    pub fn with(name: &str) -> Self {
        let student = Self(tempdir().unwrap());
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/java");
        contents(&folder.join(name)).iter().for_each(|(path, bytes)| student.write(path, bytes));
        student.write("Lab1.map", fs::read(folder.join("solution/Lab1.map")).unwrap());
        student
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn edit(self, name: &str, old: &str, new: &str) -> Self {
        assert!(self.read(name).contains(old), "{old}");
        self.write(name, self.read(name).replace(old, new));
        self
    }

    /// Each call also checks that the folder is left untouched.
    pub fn lab(&self, flags: &str) -> Outcome {
        let (before, folder) = (contents(self.0.path()), self.path(""));
        let args: Vec<&str> =
            ["lab", &folder].into_iter().chain(flags.split_whitespace()).collect();
        let outcome = trackside(&args);
        assert!(contents(self.0.path()) == before, "the folder has changed");
        outcome
    }

    /// The report, after a check of the exit status.
    pub fn json(&self, flags: &str, status: i32) -> Value {
        let outcome = self.lab(&format!("{flags} --json"));
        assert_eq!(outcome.status, status, "{}{}", outcome.stdout, outcome.stderr);
        outcome.json()
    }
}

pub fn pairs(report: &Value) -> &[Value] {
    report["pairs"].as_array().unwrap()
}

#[track_caller]
pub fn assert_says(text: impl ToString, phrases: &[&str]) {
    let text = text.to_string();
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no “{phrase}” in:\n{text}"));
}
