//! XML for readers that must account for all of a file, and editors that must keep all of it.
//!
//! [`parse`] gives a tree that remembers which of its parts have been read, and where each stands
//! in the text. A [`Patch`] changes some parts, and leaves every other byte as it was.
//!
//! ```
//! use trackside_xml::{Patch, parse};
//!
//! let text = "<net><!-- mine --><place id='p' colour='red'/></net>";
//! let root = parse(text)?;
//! let (place, mut patch) = (root.child("place").unwrap(), Patch::of(text));
//! patch.set_attribute(place, "id", "q&a");
//! patch.append(place, "<name/>");
//! assert_eq!(
//!     patch.finish(),
//!     "<net><!-- mine --><place id='q&amp;a' colour='red'><name/></place></net>"
//! );
//! # Ok::<(), trackside_checker::Diagnostic>(())
//! ```

mod patch;
mod tree;

pub use self::patch::{Patch, escaped};
pub use self::tree::{Attribute, Element, Node, Progress, parse};
