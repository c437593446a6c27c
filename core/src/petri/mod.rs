//! Any Petri net as a picture and as a file, for each design that has one.

mod layout;
mod picture;

use trackside_petri::Net;

pub(crate) use self::layout::Grid;
pub(crate) use self::picture::{Drawing, Showing};
use crate::design::Format;
use crate::playback::Export;

pub(crate) const PNML: Format = Format::new("pnml", "PNML net", "pnml");

/// A net in the format of this name.
pub(crate) fn export(net: &Net, format: &str) -> Option<Export> {
    let (text, warnings) = (format == PNML.name).then(|| net.export_pnml())?;
    Some(Export { text, warnings })
}
