//! XML within limits, and looking things up in it without regard to letter case.

use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::problem::{Problem, Result, line_at};
use crate::words::printable;

const MAX_DEPTH: usize = 100;
/// The parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 200;

pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    check_limits(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let line = match error {
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => text.lines().count(),
            _ => error.pos().row as usize,
        };
        let cause = printable(&error.to_string());
        let message = format!("This is not well-formed XML: {cause}. Mend it, or save it again.");
        Problem::new(message).on_line(line)
    })
}

/// The parser recurses, so depth is counted before it starts.
fn check_limits(text: &str) -> Result<()> {
    let (mut at, mut depth) = (0, 0usize);
    while let Some(offset) = text[at..].find('<') {
        at += offset;
        let rest = &text[at..];
        let refusal = |message: String| Err(Problem::new(message).on_line(line_at(text, at)));
        let brackets = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = brackets.iter().find(|(open, _)| rest.starts_with(open)) {
            at += rest[open.len()..].find(close).map_or(rest.len(), |end| open.len() + end);
        } else if rest.starts_with("<!") {
            // A quoted string in a DOCTYPE could hide what follows it from this scan.
            let (length, _) = tag(rest, b'[');
            if rest[..length].ends_with('[') {
                return refusal(
                    "XML entity definitions are not allowed. Remove the DOCTYPE.".into(),
                );
            }
            at += length;
        } else if rest.starts_with("</") {
            (depth, at) = (depth.saturating_sub(1), at + 1);
        } else {
            let (length, attributes) = tag(rest, b'>');
            if depth >= MAX_DEPTH {
                return refusal(format!("The XML is deeper than the limit of {MAX_DEPTH} levels."));
            }
            if attributes > MAX_ATTRIBUTES {
                return refusal(format!(
                    "An element passes the limit of {MAX_ATTRIBUTES} attributes."
                ));
            }
            depth += usize::from(!rest[..length].ends_with("/>"));
            at += length;
        }
    }
    Ok(())
}

/// The length of a tag up to `>` or another `end`, and the number of quoted strings in it.
fn tag(text: &str, end: u8) -> (usize, usize) {
    let (mut quote, mut strings) = (None, 0);
    for (at, byte) in text.bytes().enumerate() {
        match quote {
            None if byte == b'>' || byte == end => return (at + 1, strings),
            None if byte == b'"' || byte == b'\'' => (quote, strings) = (Some(byte), strings + 1),
            _ => quote = quote.filter(|&quote| quote != byte),
        }
    }
    (text.len(), strings)
}

pub(super) fn is(node: Node, name: &str) -> bool {
    node.is_element() && node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(super) fn child<'a, 't>(node: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    node.children().find(|&child| is(child, name))
}

pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let found = node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name));
    found.map(|attribute| attribute.value().trim())
}

/// The text of an element, around any comments in it.
pub(super) fn text(node: Node) -> String {
    let pieces = node.children().filter(Node::is_text).filter_map(|piece| piece.text());
    pieces.collect::<String>().trim().to_owned()
}

/// A problem on the line of an element.
pub(super) fn problem(node: Node, message: impl Into<String>) -> Problem {
    Problem::new(message).on_line(line_at(node.document().input_text(), node.range().start))
}
