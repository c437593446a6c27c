//! Small helpers for writing sentences.

pub(crate) use trackside_checker::words::xml_escaped;
pub use trackside_checker::words::{counted, grouped, listed, printable, quoted, shortened};

/// The name of the train of this index: "T1" for 0.
pub(crate) fn train_name(train: usize) -> String {
    format!("T{}", train + 1)
}

/// The text with `\n` at the end of each line. A file that was converted twice has `\r\r\n`.
pub(crate) fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}
