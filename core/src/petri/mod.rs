//! Any Petri net as a picture, as a file and under analysis, for each design that has one.

mod analyses;
mod picture;

pub(crate) use self::analyses::{answer, matrix};
pub(crate) use self::picture::{diagram, in_words, light};
use crate::design::Format;
use crate::playback::Export;

pub(crate) const PNML: Format = Format::new("pnml", "PNML net", "pnml");

/// A net in the format of this name.
pub(crate) fn export(drawing: &trackside_petri::Drawing, format: &str) -> Option<Export> {
    let (text, warnings) = (format == PNML.name).then(|| drawing.export_pnml())?;
    Some(Export { text, warnings })
}
