//! Changes to a document, made in its text.

use std::ops::Range;

use trackside_checker::words::xml_escaped;

use crate::tree::Element;

/// A text as the content of an element. Its line breaks and tabs are kept.
pub fn escaped(text: &str) -> String {
    let line = |line: &str| Vec::from_iter(line.split('\t').map(xml_escaped)).join("\t");
    Vec::from_iter(text.replace("\r\n", "\n").split('\n').map(line)).join("\n")
}

/// Changes to the text that some elements were parsed from. One that falls inside a part that is
/// replaced or removed is dropped with that part.
pub struct Patch<'a> {
    text: &'a str,
    splices: Vec<(Range<usize>, String)>,
    /// The elements like `<a/>` that are given content: where each ends, its tag, and the content.
    filled: Vec<(usize, String, String)>,
}

impl<'a> Patch<'a> {
    /// No change yet.
    pub fn of(text: &'a str) -> Self {
        Self { text, splices: Vec::new(), filled: Vec::new() }
    }

    /// Changes an attribute, or adds it.
    pub fn set_attribute(&mut self, element: &Element, name: &str, value: &str) {
        let value = xml_escaped(value).replace('\'', "&apos;");
        self.splices.push(match element.find_attribute(name) {
            Some(attribute) => (attribute.span.clone(), value),
            None => {
                let end = element.inner.start - if element.is_empty_tag() { 2 } else { 1 };
                (end..end, format!(" {name}=\"{value}\""))
            }
        });
    }

    /// Puts a text in place of all that is in an element.
    pub fn set_text(&mut self, element: &Element, text: &str) {
        self.fill(element, element.inner.clone(), escaped(text));
    }

    /// Adds XML as the last thing in an element.
    pub fn append(&mut self, element: &Element, xml: &str) {
        match element.children.last() {
            Some(last) => self.insert_after(last, xml),
            None => self.fill(element, element.inner.end..element.inner.end, xml.to_owned()),
        }
    }

    /// Adds XML before an element, on a line of its own if that element has one.
    pub fn insert_before(&mut self, element: &Element, xml: &str) {
        let start = element.span.start - self.margin(element).len();
        self.splices.push((start..start, format!("{}{xml}", self.margin(element))));
    }

    /// Adds XML after an element, on a line of its own if that element has one.
    pub fn insert_after(&mut self, element: &Element, xml: &str) {
        let end = element.span.end;
        self.splices.push((end..end, format!("{}{xml}", self.margin(element))));
    }

    /// Puts XML in place of an element.
    pub fn replace(&mut self, element: &Element, xml: &str) {
        self.splices.push((element.span.clone(), xml.to_owned()));
    }

    /// Removes an element, and leaves no blank line.
    pub fn remove(&mut self, element: &Element) {
        let start = element.span.start - self.margin(element).len();
        self.splices.push((start..element.span.end, String::new()));
    }

    /// The changed text.
    pub fn finish(mut self) -> String {
        let filled = self.filled.into_iter();
        self.splices
            .extend(filled.map(|(end, tag, xml)| (end - 2..end, format!(">{xml}</{tag}>"))));
        // At one place, what is added comes before what is replaced.
        self.splices.sort_by_key(|(range, _)| (range.start, !range.is_empty()));
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in &self.splices {
            if range.start >= done {
                text += &self.text[done..range.start];
                text += new;
                done = range.end;
            }
        }
        text + &self.text[done..]
    }

    fn fill(&mut self, element: &Element, range: Range<usize>, xml: String) {
        if !element.is_empty_tag() {
            return self.splices.push((range, xml));
        }
        match self.filled.iter_mut().find(|it| it.0 == element.span.end) {
            Some((_, _, content)) => *content += &xml,
            None => {
                let tag = &self.text[element.span.start + 1..element.span.end];
                let tag = tag.split(|it: char| it == '/' || it.is_ascii_whitespace()).next();
                self.filled.push((element.span.end, tag.unwrap_or_default().to_owned(), xml));
            }
        }
    }

    /// The line break and the indent before an element, if it starts a line.
    fn margin(&self, element: &Element) -> &'a str {
        let before = &self.text[..element.span.start];
        let rest = before.trim_end_matches([' ', '\t']).strip_suffix('\n');
        rest.map_or("", |rest| &before[rest.strip_suffix('\r').unwrap_or(rest).len()..])
    }
}
