//! Finds the JDK, and compiles a solution with it.

use std::env;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use trackside_core::checker::Diagnostic;
use trackside_core::words::printable;

use super::folder::write;
use super::runtime;
use super::solution::Solution;
use crate::files::shown;

/// Below the temporary folder.
pub const SOURCES: &str = "sources";
pub const CLASSES: &str = "classes";

const OLDEST: u32 = 11;
const INSTALL: &str = "Install a JDK, version 11 or later, so that `javac -version` works: \
    `sudo apt install default-jdk` on Debian and Ubuntu, or from https://adoptium.net.";

pub struct Jdk {
    javac: PathBuf,
    pub java: PathBuf,
}

impl Jdk {
    /// The one on the path, or else in JAVA_HOME.
    pub fn find() -> Result<Self> {
        let path = env::var_os("PATH").unwrap_or_default();
        let home = env::var_os("JAVA_HOME").map(|home| Path::new(&home).join("bin"));
        let folders: Vec<PathBuf> = env::split_paths(&path).chain(home).collect();
        let file = |name| format!("{name}{}", env::consts::EXE_SUFFIX);
        let find = |name| folders.iter().map(|it| it.join(file(name))).find(|it| it.is_file());
        let Some(javac) = find("javac") else {
            let mistake = match find("java") {
                Some(_) => "There is a Java on the path, but it has no compiler, javac.",
                None => "There is no JDK on the path.",
            };
            bail!(Diagnostic::new(mistake).with_hint(INSTALL));
        };
        // The `java` on the path may be older than the classes that this `javac` writes.
        let beside = javac.canonicalize()?.with_file_name(file("java"));
        let java = Some(beside).filter(|it| it.is_file()).or_else(|| find("java"));
        let java =
            java.ok_or(Diagnostic::new("There is a javac, but no java.").with_hint(INSTALL))?;
        Ok(Self { javac: std::path::absolute(javac)?, java: std::path::absolute(java)? })
    }

    /// Compiles copies in UTF-8 of the solution's sources and our own, all below `home`.
    pub fn compile(&self, home: &Path, solution: &Solution) -> Result<()> {
        let theirs = solution.sources().map(|source| (source.place(), &*source.text));
        let ours = runtime::FILES.iter().map(|&(place, text)| (place.to_owned(), text));
        for (place, text) in theirs.chain(ours) {
            write(&home.join(SOURCES).join(place), text.as_bytes())?;
        }
        // What the entry does not use need not compile. But javac finds a class only in the file
        // of its name, so a second try has all files.
        let Some(errors) = self.javac(home, [solution.entry.place()].into_iter())? else {
            return Ok(());
        };
        let errors = match errors.contains("cannot find symbol") {
            true => self.javac(home, solution.sources().map(|source| source.place()))?,
            false => Some(errors),
        };
        let Some(mut errors) = errors else { return Ok(()) };
        let version = self.checked_version()?;
        for source in solution.sources() {
            let copy = format!("{SOURCES}/{}", source.place()).replace('/', MAIN_SEPARATOR_STR);
            errors = errors.replace(&copy, &source.name);
        }
        errors.lines().for_each(|line| eprintln!("{}", printable(line)));
        let hint = match errors.contains("TSim") || errors.contains("SensorEvent") {
            true => " Trackside brings its own package TSim, so changes to yours do not count.",
            false => "",
        };
        let hint =
            format!("Mend what javac says above, or use the JDK that it was written for.{hint}");
        bail!(
            Diagnostic::new(format!("The solution does not compile with JDK {version}."))
                .with_hint(hint)
        )
    }

    /// The errors, if there are any.
    fn javac(&self, home: &Path, places: impl Iterator<Item = String>) -> Result<Option<String>> {
        let places = places.chain(runtime::FILES.iter().map(|file| file.0.to_owned()));
        std::fs::create_dir_all(home.join(CLASSES))?;
        let output = Command::new(&self.javac)
            .current_dir(home)
            .args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Duser.language=en"])
            .args(["-g", "-nowarn", "-proc:none", "-Xmaxerrs", "10", "-encoding", "UTF-8"])
            // Java would link each `+` of strings anew in every run.
            .arg("-XDstringConcat=inline")
            .args(["-classpath", CLASSES, "-sourcepath", SOURCES, "-d", CLASSES])
            .args(
                places.map(|place| Path::new(SOURCES).join(place.replace('/', MAIN_SEPARATOR_STR))),
            )
            .stdin(Stdio::null())
            .output()
            .with_context(|| shown(&self.javac))?;
        Ok((!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned()))
    }

    /// An old JDK, or the stub that macOS has in place of one, is not the solution's fault.
    fn checked_version(&self) -> Result<u32> {
        let output = Command::new(&self.javac).arg("-version").stdin(Stdio::null()).output()?;
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        let version = said.lines().find_map(|line| line.strip_prefix("javac "));
        let major = version.and_then(|it| it.split(['.', '-']).next()?.trim().parse::<u32>().ok());
        let mistake = match (version, major) {
            (_, Some(major @ OLDEST..)) => return Ok(major),
            (Some(version), _) => format!("The JDK on the path is too old: it is {version}."),
            (None, _) => format!("{} does not work. {}", shown(&self.javac), said.trim()),
        };
        bail!(Diagnostic::new(mistake).with_hint(INSTALL))
    }
}
