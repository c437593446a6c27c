//! Share links: a scenario file, deflated, in URL-safe base 64.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use trackside_checker::{Diagnostic, Result, refuse};

use super::Scenario;
use crate::design::Design;

/// How the fragment of a share link starts.
pub const LINK_PREFIX: &str = "#/s/";
/// The most that a link may hold once unpacked.
pub const MAX_LINK_BYTES: usize = 2_000_000;

impl Scenario {
    /// The fragment of a share link, with its `#`.
    pub fn link(&self) -> Result<String> {
        let text = self.to_toml();
        if text.len() > MAX_LINK_BYTES {
            refuse!("This is more than the 2 MB that a link can hold."; "Export a scenario file.");
        }
        let packed = compress_to_vec_zlib(text.as_bytes(), 6);
        Ok(format!("{LINK_PREFIX}{}", URL_SAFE_NO_PAD.encode(packed)))
    }

    /// Reads a share link, or just its fragment, for one of these designs.
    pub fn read_link(link: &str, designs: &[&'static Design]) -> Result<Self> {
        let damaged =
            || Diagnostic::new("The link is cut short or damaged.").with_hint("Ask for it again.");
        let (_, encoded) = link.split_once(LINK_PREFIX).ok_or_else(damaged)?;
        let packed = URL_SAFE_NO_PAD.decode(encoded.trim()).map_err(|_| damaged())?;
        // One byte more than the limit tells "exactly full" from "too much".
        let bytes = match decompress_to_vec_zlib_with_limit(&packed, MAX_LINK_BYTES + 1) {
            Ok(bytes) if bytes.len() <= MAX_LINK_BYTES => bytes,
            Err(error) if error.status != TINFLStatus::HasMoreOutput => return Err(damaged()),
            _ => refuse!("The link unpacks to more than the limit of 2 MB."; "Ask for a file."),
        };
        Self::read(&String::from_utf8(bytes).map_err(|_| damaged())?, designs)
    }
}
