//! XML within limits, as a tree that remembers which of its parts have been read.
//!
//! Names are compared without their prefix, and without regard to letter case.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::Display;
use std::ops::Range;

use quick_xml::escape::unescape;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use trackside_checker::words::{printable, quoted, shortened};
use trackside_checker::{Diagnostic, Result, line_at, refuse};

const MAX_DEPTH: usize = 100;
/// Each attribute of an element is compared with every other.
const MAX_ATTRIBUTES: usize = 200;

/// An element of a tree that outlives its readers.
pub type Node<'a> = &'a Element<'a>;

/// How far an element is accounted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// No reader has looked at it.
    Unread,
    /// It is understood. Its text, attributes and children must each be accounted for.
    Entered,
    /// So is its text.
    TextRead,
    /// Nothing in it needs another look.
    Done,
}

/// A tag with all that is in it.
pub struct Element<'a> {
    /// Its name, without a prefix.
    pub name: &'a str,
    /// The line on which it starts.
    pub line: usize,
    /// Its bytes in the text, tags included.
    pub span: Range<usize>,
    /// The bytes between its tags.
    pub inner: Range<usize>,
    /// Its attributes, but for namespaces.
    pub attributes: Vec<Attribute<'a>>,
    /// The elements in it.
    pub children: Vec<Self>,
    /// How far it is accounted for.
    pub progress: Cell<Progress>,
    text: Cow<'a, str>,
}

/// A name with a value, in a tag.
pub struct Attribute<'a> {
    /// Its name, without a prefix.
    pub name: &'a str,
    /// Whether it is accounted for.
    pub is_read: Cell<bool>,
    /// The bytes between its quotes.
    pub(crate) span: Range<usize>,
    value: Cow<'a, str>,
}

impl Attribute<'_> {
    /// Its value, without space around it.
    pub fn value(&self) -> &str {
        self.value.trim()
    }
}

impl<'a> Element<'a> {
    /// Whether it has this name.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Its children of this name.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    /// The first of them.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(name))
    }

    /// The first element that passes a test, from this one down.
    pub fn find(&self, passes: &impl Fn(&Self) -> bool) -> Option<&Self> {
        let below = || self.children.iter().find_map(|child| child.find(passes));
        passes(self).then_some(self).or_else(below)
    }

    /// Its text, around any comments and children.
    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// The same with the space around it, which counts in a program.
    pub fn whole_text(&self) -> &str {
        &self.text
    }

    pub(crate) fn is_empty_tag(&self) -> bool {
        self.inner.end == self.span.end
    }

    pub(crate) fn find_attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }

    /// The value of an attribute.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.find_attribute(name).map(Attribute::value)
    }

    /// The same, which is then accounted for.
    pub fn read_attribute(&self, name: &str) -> Option<&str> {
        self.find_attribute(name).inspect(|found| found.is_read.set(true)).map(Attribute::value)
    }

    /// Its text, which is then accounted for.
    pub fn read_text(&self) -> &str {
        self.progress.set(Progress::TextRead);
        self.text()
    }

    /// Marks the element itself as understood.
    pub fn enter(&self) -> &Self {
        if self.progress.get() == Progress::Unread {
            self.progress.set(Progress::Entered);
        }
        self
    }

    /// Marks the element and all that is in it as accounted for.
    pub fn dismiss(&self) {
        self.progress.set(Progress::Done);
    }

    /// A mistake on its line.
    pub fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).on_line(self.line)
    }

    /// Puts a failure on this element's line.
    pub fn locate<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|mistake| mistake.on_line(self.line))
    }
}

/// The root element of a document.
pub fn parse(whole: &str) -> Result<Element<'_>> {
    let text = whole.trim_start_matches('\u{feff}');
    let (mut reader, mut tree) = (Reader::from_str(text), Tree::default());
    let mut line = 1;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            malformed(error).on_line(line_at(text, reader.error_position() as usize))
        })?;
        if matches!(event, Event::Eof) {
            return tree.finish().map_err(|mistake| mistake.on_line(text.lines().count().max(1)));
        }
        let source = text.get(start..reader.buffer_position() as usize).unwrap_or_default();
        let start = start + whole.len() - text.len();
        tree.span = start..start + source.len();
        tree.take(event, source, line).map_err(|mistake| mistake.on_line(line))?;
        line += source.bytes().filter(|&byte| byte == b'\n').count();
    }
}

#[derive(Default)]
struct Tree<'a> {
    open: Vec<Element<'a>>,
    root: Option<Element<'a>>,
    /// The bytes of the event at hand.
    span: Range<usize>,
}

impl<'a> Tree<'a> {
    /// Takes in an event, which the parser made of `source`.
    fn take(&mut self, event: Event<'a>, source: &'a str, line: usize) -> Result<()> {
        match event {
            Event::Start(tag) => self.open(&tag, source, line)?,
            Event::Empty(tag) => self.open(&tag, source, line).map(|()| self.close())?,
            Event::End(_) => {
                if let Some(element) = self.open.last_mut() {
                    (element.inner.end, element.span.end) = (self.span.start, self.span.end);
                }
                self.close();
            }
            Event::Text(text) => self.add_text(text.into_inner())?,
            Event::CData(text) => self.add_text(text.into_inner())?,
            Event::GeneralRef(_) => self.add_text(unescape(source).map_err(malformed)?)?,
            Event::DocType(content) if content.trim_end().ends_with(']') => {
                refuse!("XML entity definitions are not allowed."; "Remove the DOCTYPE.")
            }
            Event::DocType(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::Eof => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart, source: &'a str, line: usize) -> Result<()> {
        if self.open.len() >= MAX_DEPTH {
            refuse!("The XML is deeper than the limit of {MAX_DEPTH} levels.");
        }
        if self.root.is_some() {
            return Err(malformed("a second document starts here"));
        }
        // Taken from the source, so that the tree can borrow from that.
        let content = source.get(1..=tag.len()).unwrap_or_default();
        let name = content.get(..tag.name().into_inner().len()).unwrap_or_default();
        let mut attributes = Vec::new();
        for (count, attribute) in Attributes::new(content, name.len()).enumerate() {
            if count >= MAX_ATTRIBUTES {
                refuse!("An element passes the limit of {MAX_ATTRIBUTES} attributes.");
            }
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.as_namespace_binding().is_none() {
                let start =
                    self.span.start + attribute.value.as_ptr().addr() - source.as_ptr().addr();
                attributes.push(Attribute {
                    span: start..start + attribute.value.len(),
                    name: local(attribute.key.into_inner())?,
                    value: attribute.normalized_value(XmlVersion::default()).map_err(malformed)?,
                    is_read: Cell::new(false),
                });
            }
        }
        attributes.shrink_to_fit();
        let (name, progress) = (local(name)?, Cell::new(Progress::Unread));
        let (children, text) = Default::default();
        let (span, inner) = (self.span.clone(), self.span.end..self.span.end);
        self.open.push(Element { name, line, span, inner, attributes, children, progress, text });
        Ok(())
    }

    fn close(&mut self) {
        let Some(mut element) = self.open.pop() else { return };
        element.children.shrink_to_fit();
        match self.open.last_mut() {
            Some(parent) => parent.children.push(element),
            None => self.root = Some(element),
        }
    }

    fn add_text(&mut self, piece: Cow<'a, str>) -> Result<()> {
        let words = piece.trim();
        match self.open.last_mut() {
            Some(element) if !element.text.is_empty() => element.text.to_mut().push_str(&piece),
            _ if words.is_empty() => {}
            Some(element) => element.text = piece,
            None => return Err(malformed(format!("{} is outside every tag", quoted(words)))),
        }
        Ok(())
    }

    fn finish(self) -> Result<Element<'a>> {
        self.root.ok_or_else(|| match self.open.last() {
            Some(Element { name, line, .. }) => {
                malformed(format!("<{name}> of line {line} is never closed"))
            }
            None => malformed("it has no element"),
        })
    }
}

/// A name without its prefix. The parser lets any character pass.
fn local(name: &str) -> Result<&str> {
    let fits = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "_-.:".contains(c);
    match name.rsplit(':').next() {
        Some(local) if !local.is_empty() && name.chars().all(fits) => Ok(local),
        _ => Err(malformed(format!("{} is not a name", quoted(name)))),
    }
}

fn malformed(cause: impl Display) -> Diagnostic {
    let cause = printable(&shortened(&cause.to_string(), 160));
    let cause = cause.trim_start_matches("ill-formed document: ");
    Diagnostic::new(format!("This is not well-formed XML: {cause}."))
        .with_hint("Mend it, or save it again.")
}
