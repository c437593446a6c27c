//! Shows what is wrong, and where, on standard error. Both programs use it.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use trackside_core::checker::{Diagnostic, Excerpt};
use trackside_core::words::printable;

/// Shows any error after a heading, such as "error". One that is no diagnostic has no place.
pub fn show_error(heading: &str, error: &anyhow::Error) -> String {
    match error.downcast_ref() {
        Some(diagnostic) => show(heading, diagnostic),
        None => show(heading, &Diagnostic::new(format!("{error:#}"))),
    }
}

/// Shows the cause after a heading, then the place and the hint. Returns that without colours.
pub fn show(heading: &str, diagnostic: &Diagnostic) -> String {
    let title = Level::ERROR.with_name(heading).primary_title(printable(&cause(diagnostic)));
    let hint = diagnostic.hint().map(|hint| Level::HELP.message(printable(hint)));
    let group = Group::with_title(title).elements(place(diagnostic)).elements(hint);
    let text = Renderer::styled().render(&[group]) + "\n";
    // The stream drops the colours unless it is a terminal. If it is closed, there is nobody to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
    anstream::adapter::strip_str(&text).to_string()
}

/// Without a line to look at, the setting's name has to say what the cause is about.
fn cause(diagnostic: &Diagnostic) -> String {
    match diagnostic.setting().filter(|_| diagnostic.line().is_none()) {
        Some(setting) => format!("{setting}: {}", diagnostic.message()),
        None => diagnostic.message().to_owned(),
    }
}

fn place(diagnostic: &Diagnostic) -> Option<Element<'static>> {
    let setting = || diagnostic.line().and(diagnostic.setting()).map(|it| format!("setting {it}"));
    let name = diagnostic.file().map(str::to_owned).or_else(setting);
    Some(match (diagnostic.excerpt(), diagnostic.line()) {
        (Some(excerpt), _) => snippet(name, excerpt, diagnostic.label()),
        (None, Some(line)) => Origin::path(name.unwrap_or_default()).line(line).into(),
        (None, None) => Origin::path(name?).into(),
    })
}

fn snippet(name: Option<String>, excerpt: &Excerpt, label: Option<&str>) -> Element<'static> {
    let Excerpt { line, column, before, marked, after, .. } = excerpt;
    // The renderer counts the column itself, so spaces stand in for what was cut from a long line.
    let before = " ".repeat(column.saturating_sub(1 + before.chars().count())) + before;
    let span = before.len()..before.len() + marked.len();
    let mark = AnnotationKind::Primary.span(span).label(label.map(printable));
    Snippet::source(before + marked + after).path(name).line_start(*line).annotation(mark).into()
}
