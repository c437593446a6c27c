//! The Trackside page.

fn main() {}
