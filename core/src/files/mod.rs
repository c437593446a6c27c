//! The one way in for files, and the one way out. The designs say which kinds there are.

mod encoding;
mod open;
mod report;
mod write;

pub use self::encoding::{Decoder, MAX_FILE_BYTES, check_size, decode, decode_with};
pub use self::open::{Opened, needs, open, open_texts, open_with};
pub use self::report::report;
pub(crate) use self::write::trace;
pub use self::write::{REPORT, SCENARIO, SVG, TRACE, formats, trace_line, write};
