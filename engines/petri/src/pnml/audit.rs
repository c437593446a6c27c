//! Accounts for all that the reader has not read: it has no effect, is reported, or is refused.

use rustc_hash::FxHashMap;
use trackside_checker::Result;
use trackside_checker::words::{printable, quoted, shortened};
use trackside_xml::{Node, Progress};

use super::labels::coloured;
use super::meaning::{Labels, Meaning};
use super::tools::TABLES;
use crate::builder::Builder;

pub(super) fn audit(root: Node, builder: &mut Builder) -> Result<()> {
    Audit { builder, known: FxHashMap::default() }.look_into(root)
}

/// An attribute or an element that has not been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    parent: &'a str,
    name: &'a str,
    is_attribute: bool,
}

struct Audit<'a, 'b> {
    builder: &'b mut Builder,
    /// Spares a search through the tables for each node of a big net.
    known: FxHashMap<Key<'a>, Option<&'static Labels>>,
}

impl<'a> Audit<'a, '_> {
    fn look_into(&mut self, node: Node<'a>) -> Result<()> {
        let mut parent = node.name;
        if node.is("toolspecific") {
            node.read_attribute("version");
            parent = node.read_attribute("tool").filter(|tool| !tool.is_empty()).unwrap_or(parent);
        }
        if node.progress.get() != Progress::TextRead && !node.text().is_empty() {
            let key = Key { parent, name: "", is_attribute: false };
            self.judge(key, node, node, || None)?;
        }
        for attribute in node.attributes.iter().filter(|attribute| !attribute.is_read.get()) {
            let key = Key { parent, name: attribute.name, is_attribute: true };
            self.judge(key, node, node, || Some(normal(attribute.value())))?;
        }
        for child in &node.children {
            match child.progress.get() {
                Progress::Done => {}
                Progress::Unread if !child.is("toolspecific") => {
                    let key = Key { parent, name: child.name, is_attribute: false };
                    self.judge(key, node, child, || value(child))?;
                }
                _ => self.look_into(child)?,
            }
        }
        Ok(())
    }

    fn judge(
        &mut self,
        key: Key<'a>,
        parent: Node,
        at: Node,
        value: impl FnOnce() -> Option<String>,
    ) -> Result<()> {
        let labels = *self.known.entry(key).or_insert_with(|| {
            let name = format!("{}{}", if key.is_attribute { "@" } else { "" }, key.name);
            TABLES.iter().copied().flatten().find(|labels| labels.has(key.parent, &name))
        });
        let Some(Labels { meaning, neutral, .. }) = labels else {
            self.builder.leave_out_unknown(describe(key, parent), || at.line);
            return Ok(());
        };
        if !neutral.is_empty() && value().is_some_and(|value| neutral.contains(&&*value)) {
            return Ok(());
        }
        match *meaning {
            Meaning::NoEffect => {}
            Meaning::Time(what) => self.builder.leave_out_time(what),
            Meaning::Notice(notice) => self.builder.notice(notice),
            Meaning::Colours => {
                return Err(coloured(at, &format!("with {}", describe(key, parent))));
            }
            Meaning::Refusal(message) => return Err(at.mistake(message)),
        }
        Ok(())
    }
}

fn describe(key: Key, parent: Node) -> String {
    let tag = |name| format!("<{}>", printable(&shortened(name, 40)));
    let what = match key {
        Key { is_attribute: true, .. } => format!("the attribute {}", quoted(key.name)),
        Key { name: "", .. } => "text".to_owned(),
        _ => tag(key.name),
    };
    match key.parent == parent.name {
        true => format!("{what} in {}", tag(parent.name)),
        false => format!("{what} of the tool {}", quoted(key.parent)),
    }
}

/// The words in a label, each in [normal] form, with a space between them. `None` if it says
/// something by its structure instead.
fn value(label: Node) -> Option<String> {
    let mut parts = vec![normal(label.attribute("value").unwrap_or(label.text()))];
    let has_attributes = label.attributes.iter().any(|attribute| attribute.name != "value");
    if parts[0].is_empty() && label.children.is_empty() && has_attributes {
        return None;
    }
    for child in label.children.iter().filter(|child| !child.is("graphics")) {
        let may_be_empty = child.is("text") || child.is("value");
        parts.push(value(child).filter(|value| may_be_empty || !value.is_empty())?);
    }
    parts.retain(|part| !part.is_empty());
    Some(parts.join(" "))
}

/// In lower case and without space. A number is as short as can be.
fn normal(words: &str) -> String {
    let words = words.to_lowercase().replace(char::is_whitespace, "");
    words.parse().map_or(words, |number: f64| number.to_string())
}
