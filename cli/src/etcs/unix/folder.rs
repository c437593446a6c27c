//! The working folder. Only our own names in it are touched, and never through a link.
//!
//! Each process works inside the folder, because a socket's whole path may have only about a
//! hundred bytes.

use std::fs::{self, File, FileType, Permissions, TryLockError};
use std::io::ErrorKind;
use std::os::unix::fs::{FileExt, FileTypeExt, PermissionsExt};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;

use anyhow::{Context, Result, bail};
use rustix::fs::{Mode, OFlags};
use rustix::process::umask;
use trackside_core::railways::etcs::{LOG_STARTS, Place};

use super::notice;
use crate::files::shown;

/// The mode that the exercise asks for on the segments' files.
const ANYONE: u32 = 0o666;

/// The folder is this process's for as long as it keeps this, however it dies.
pub struct Claim {
    _lock: File,
}

/// Goes into the folder, which no other process may be using in the same role.
pub fn enter(dir: &Path, role: &str) -> Result<Claim> {
    let shown = shown(dir);
    let entered = fs::create_dir_all(dir).and_then(|()| std::env::set_current_dir(dir));
    entered.with_context(|| format!("The folder {shown} cannot be used"))?;
    let name = format!(".{}.lock", role.to_lowercase());
    expect_kind(&name, FileType::is_file)?;
    let lock = open(&name, OFlags::CREATE | OFlags::RDWR)?;
    match lock.try_lock() {
        Err(TryLockError::WouldBlock) => {
            bail!("Another {role} is already running in {shown}. Stop it, or give another --dir.")
        }
        locked => locked.with_context(|| format!("{name} cannot be locked"))?,
    }
    Ok(Claim { _lock: lock })
}

/// Whether something of this name exists. It is an error if that is not what we would put there.
fn expect_kind(name: &str, is_ours: fn(&FileType) -> bool) -> Result<bool> {
    let kind = match fs::symlink_metadata(name) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
        found => found.with_context(|| name.to_owned())?.file_type(),
    };
    if !is_ours(&kind) {
        let what = if kind.is_symlink() { "a link" } else { "not what this program makes" };
        bail!("{name} in the working folder is {what}. Move it away, or give another --dir.");
    }
    Ok(true)
}

fn open(name: &str, flags: OFlags) -> Result<File> {
    let flags = flags | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    let opened = rustix::fs::open(name, flags, Mode::from_raw_mode(0o644));
    Ok(opened.with_context(|| format!("{name} cannot be opened"))?.into())
}

/// An empty file. One from an earlier run is replaced, as it may have a second name elsewhere.
pub fn create(name: &str) -> Result<File> {
    if expect_kind(name, FileType::is_file)? {
        fs::remove_file(name).with_context(|| format!("{name} cannot be replaced"))?;
    }
    open(name, OFlags::CREATE | OFlags::EXCL | OFlags::WRONLY)
}

/// Removes an earlier run's log that this run will not write, or it would pass for one of this run.
/// A file with other text is not ours, and an empty one may belong to an RBC that is waiting.
pub fn remove_old_log(name: &str) -> Result<()> {
    let is_log = |text: String| LOG_STARTS.iter().any(|start| text.starts_with(start));
    let is_file = fs::symlink_metadata(name).is_ok_and(|it| it.is_file());
    if is_file && fs::read_to_string(name).is_ok_and(is_log) {
        fs::remove_file(name).with_context(|| format!("{name} cannot be removed"))?;
    }
    Ok(())
}

pub fn append_to(name: &str) -> Result<File> {
    open(name, OFlags::WRONLY | OFlags::APPEND)
}

/// The file of one segment, which holds 0 if it is free and 1 if it is occupied.
pub struct SegmentFile(File);

impl SegmentFile {
    pub fn create(segment: Place) -> Result<()> {
        let file = create(&segment.to_string())?;
        file.set_permissions(Permissions::from_mode(ANYONE))?;
        Self(file).set(false)
    }

    pub fn open(segment: Place) -> Result<Self> {
        open(&segment.to_string(), OFlags::RDWR).map(Self)
    }

    pub fn is_free(&self) -> Result<bool> {
        let mut digit = [0];
        self.0.read_at(&mut digit, 0)?;
        Ok(digit == *b"0")
    }

    pub fn set(&self, is_occupied: bool) -> Result<()> {
        Ok(self.0.write_all_at(if is_occupied { b"1" } else { b"0" }, 0)?)
    }

    /// Does some work while no other train can lock the file.
    pub fn locked<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.0.lock()?;
        let outcome = work();
        self.0.unlock()?;
        outcome
    }
}

/// Connects to a socket in the folder, if anybody is listening on it.
pub fn connect(name: &str) -> Result<Option<UnixStream>> {
    expect_kind(name, FileType::is_socket)?;
    match UnixStream::connect(name) {
        Err(error)
            if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::ConnectionRefused) =>
        {
            Ok(None)
        }
        connected => connected.map(Some).with_context(|| format!("{name} cannot be reached")),
    }
}

/// Removes a socket whose process has died, and says whether there was one.
pub fn remove_stale(name: &str) -> Result<bool> {
    if connect(name)?.is_some() {
        bail!("Another program is listening on {name}. Stop it, or give another --dir.");
    }
    Ok(fs::remove_file(name).is_ok())
}

/// A socket that is open to its owner only, from the moment that it exists.
pub fn listen(name: &str) -> Result<UnixListener> {
    if remove_stale(name)? {
        notice(&format!("Removed {name}, a stale socket from an earlier run."));
    }
    let usual = umask(Mode::from_raw_mode(0o177));
    let listener = UnixListener::bind(name);
    umask(usual);
    listener.with_context(|| format!("The socket {name} cannot be made"))
}
