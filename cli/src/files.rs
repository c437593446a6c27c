//! Reading and naming files, for both programs.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use trackside_core::files::MAX_FILE_BYTES;
use trackside_core::words::printable;

/// At most one byte more than the limit, which is enough for the core to refuse it. A pipe has no
/// size to ask for.
pub fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A path in a message.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
