//! Gets the cause of a failed start past the course's `Main`, which never reads our standard error.

use std::fs::OpenOptions;
use std::io::{self, IsTerminal, Write};

/// Where the cause is left if Java has nothing else that can be written to, as in some IDEs.
const LAST_RESORT: &str = "tsim-error.txt";

/// Writes a text where Java's own errors go, if Java has started this program on pipes.
pub fn to_java(text: &str) {
    let Some(java) = java_parent().filter(|_| !io::stderr().is_terminal()) else { return };
    let append = |path: &str, may_create| {
        OpenOptions::new().append(true).create(may_create).open(path)?.write_all(text.as_bytes())
    };
    let _: io::Result<()> = append(&format!("/proc/{java}/fd/2"), false)
        .or_else(|_| append("/dev/tty", false))
        .or_else(|_| append(LAST_RESORT, true));
}

/// The id of the parent, if that is Java and has not passed its own standard error on.
#[cfg(unix)]
fn java_parent() -> Option<u32> {
    use std::fs::{read_link, read_to_string};
    use std::process::Command;

    let id = std::os::unix::process::parent_id();
    let ask_ps = || {
        let output = Command::new("ps").args(["-o", "comm=", "-p", &id.to_string()]).output();
        String::from_utf8(output.ok()?.stdout).ok()
    };
    let name = read_to_string(format!("/proc/{id}/comm")).ok().or_else(ask_ps)?;
    let [ours, theirs] =
        ["self", &id.to_string()].map(|it| read_link(format!("/proc/{it}/fd/2")).ok());
    let is_shared = ours.is_some() && ours == theirs;
    (name.trim().rsplit('/').next() == Some("java") && !is_shared).then_some(id)
}

#[cfg(not(unix))]
fn java_parent() -> Option<u32> {
    None
}
