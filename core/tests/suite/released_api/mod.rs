//! The public API of the first release, an item a line, as rustdoc listed it. If these files
//! compile, every path, signature, field, variant and trait of that release is still there.
//! Never change them.
//!
//! cargo-semver-checks cannot stand in for it: it does not follow re-exports from another crate.
#![allow(dead_code, unused_imports, clippy::all)]

#[rustfmt::skip]
mod model_to_words;
#[rustfmt::skip]
mod root_to_lesson;

/// A type of somebody else's, with just the methods that the released traits require.
struct Outsider;
