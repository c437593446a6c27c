//! What a user should know beside a command's answer.

use std::collections::HashSet;

use trackside_core::words::printable;

/// The notices so far. Each goes to standard error at once, ahead of any long wait or error.
#[derive(Default)]
pub struct Notices {
    in_order: Vec<String>,
    seen: HashSet<String>,
}

impl Notices {
    /// Prints and keeps those that are new.
    pub fn add(&mut self, notices: impl IntoIterator<Item = impl AsRef<str>>) {
        for notice in notices.into_iter().map(|notice| printable(notice.as_ref())) {
            if self.seen.insert(notice.clone()) {
                eprintln!("notice: {notice}");
                self.in_order.push(notice);
            }
        }
    }

    pub fn all(&self) -> &[String] {
        &self.in_order
    }
}
