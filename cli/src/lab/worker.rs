//! A Java process that makes one run after another.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail};
use trackside_core::checker::Diagnostic;
use trackside_core::railways::trainspotting::Map;
use trackside_core::words::shortened;

use super::folder::Folder;
use super::jdk::{CLASSES, Jdk, SOURCES};
use super::solution::Solution;
use crate::files::shown;

/// Below the temporary folder: the copy of the student's, and the map that is tested.
const COPY: &str = "folder";
const MAP: &str = "tested.map";
/// The rest of a longer line is read as another.
const LONGEST_LINE: u64 = 1 << 16;

const JAVA_OPTIONS: [&str; 10] = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    // The runs are short, and each has new classes.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    "-Xmx512m",
    "-XX:+ExitOnOutOfMemoryError",
    // With the same hash code for all objects, a HashMap of them has the same order in every run.
    "-XX:+UnlockExperimentalVMOptions",
    "-XX:hashCode=2",
    "-XX:-OmitStackTraceInFastThrow",
    "-Djava.awt.headless=true",
];

/// A compiled solution.
pub struct Launcher {
    java: PathBuf,
    home: PathBuf,
    /// In the copy, where the course would run the solution.
    start: PathBuf,
    class: String,
}

impl Launcher {
    /// Puts all that a worker needs in `home`.
    pub fn prepare(
        jdk: &Jdk,
        home: &Path,
        folder: &Folder,
        solution: &Solution,
        map: &Map,
    ) -> Result<Self> {
        let home = std::path::absolute(home)?;
        jdk.compile(&home, solution)?;
        folder.copy_to(&home.join(COPY)).with_context(|| shown(&home))?;
        fs::write(home.join(MAP), map.to_string()).with_context(|| shown(&home))?;
        let start = home.join(COPY).join(solution.project(folder));
        fs::create_dir_all(&start)?;
        Ok(Self { java: jdk.java.clone(), home, start, class: solution.entry.full_class() })
    }
}

pub struct Worker {
    /// How it starts the solution, in words.
    pub entry: String,
    /// What keeps the solution from running in virtual time, if anything does.
    pub unknown: String,
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    /// Its standard error. A pipe could fill up.
    complaints: File,
}

impl Worker {
    pub fn start(Launcher { java, home, start, class }: &Launcher) -> Result<Self> {
        let complaints = tempfile::tempfile_in(home)?;
        let mut child = Command::new(java)
            .current_dir(start)
            .args(JAVA_OPTIONS)
            .arg("-classpath")
            .arg(home.join(CLASSES))
            .arg("trackside.Worker")
            .args([home.join(CLASSES), home.join(SOURCES), class.into(), home.join(MAP)])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(complaints.try_clone()?)
            .spawn()
            .with_context(|| shown(java))?;
        let (input, output) = child.stdin.take().zip(child.stdout.take()).context("No pipes")?;
        let (entry, unknown, output) = (String::new(), String::new(), BufReader::new(output));
        let mut worker = Self { entry, unknown, child, input, output, complaints };

        let mut last = String::new();
        while let Some(line) = worker.read() {
            match line.split('\t').collect::<Vec<_>>()[..] {
                ["ready", entry, unknown] => {
                    (worker.entry, worker.unknown) = (entry.to_owned(), unknown.to_owned());
                    return Ok(worker);
                }
                ["error", why] => bail!(
                    Diagnostic::new(format!("The solution cannot be started: {why}."))
                        .with_hint("Name the class that takes the two speeds: --class NAME.")
                ),
                _ => last = line,
            }
        }
        bail!("Java does not start: {}", worker.last_words(&last))
    }

    /// The next line that is not empty, unless the process has ended.
    pub fn read(&mut self) -> Option<String> {
        let mut line = Vec::new();
        while matches!(line[..], [] | [b'\n']) {
            line.clear();
            let mut output = self.output.by_ref().take(LONGEST_LINE);
            output.read_until(b'\n', &mut line).ok().filter(|&length| length > 0)?;
        }
        Some(String::from_utf8_lossy(&line).trim_end_matches('\n').to_owned())
    }

    /// If the process has ended, the next [`read`](Self::read) shows it.
    pub fn write(&mut self, lines: &str) {
        let _: io::Result<()> = self.input.write_all(format!("{lines}\n").as_bytes());
    }

    /// Why the process has ended. Java writes some causes to standard output, as its `last` line.
    pub fn last_words(&mut self, last: &str) -> String {
        let mut said = Vec::new();
        let _: io::Result<_> = self
            .complaints
            .rewind()
            .and_then(|()| (&self.complaints).take(2000).read_to_end(&mut said));
        let said = format!("{last} {}", String::from_utf8_lossy(&said));
        let _: io::Result<()> = self.child.kill();
        match (said.trim(), self.child.wait()) {
            ("", Ok(status)) => status.to_string(),
            (said, _) => shortened(said, 300),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _: io::Result<_> = self.child.kill().and_then(|()| self.child.wait());
    }
}
