//! The texts of a document by name, and mistakes in them.

use std::fmt;
use std::ops::Range;

use trackside_checker::words::{printable, shortened};
use trackside_checker::{Diagnostic, line_at};

use super::{Document, LabelKind};

/// One of the texts of a document. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextId {
    /// The global declarations.
    Declarations,
    /// What older files keep before the system text.
    Instantiation,
    /// The system text.
    System,
    /// The name of this template.
    TemplateName(usize),
    /// The parameters of this template.
    Parameters(usize),
    /// The local declarations of this template.
    Locals(usize),
    /// A template, a location of it, and its name or a label.
    Location(usize, usize, LabelKind),
    /// A template, an edge of it, and a label.
    Edge(usize, usize, LabelKind),
    /// The formula of this query. Blank ones are counted.
    Query(usize),
    /// The comment of this query.
    QueryComment(usize),
}

/// Why a document does not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// The cause, which names the template and the edge or location. Its line is that of the XML,
    /// and its excerpt is of the text.
    pub diagnostic: Diagnostic,
    /// The text that holds the mistake, unless it is in the file's structure.
    pub text: Option<TextId>,
    /// Its bytes in that text, as [`Document::text`] gives it.
    pub span: Range<usize>,
}

impl Document {
    /// One of its texts. One that it does not have is empty.
    pub fn text(&self, id: TextId) -> &str {
        self.find_text(id).unwrap_or_default()
    }

    fn find_text(&self, id: TextId) -> Option<&str> {
        let template = |index: usize| self.templates.get(index);
        Some(match id {
            TextId::Declarations => &self.declarations,
            TextId::Instantiation => &self.instantiation,
            TextId::System => &self.system,
            TextId::TemplateName(of) => &template(of)?.name,
            TextId::Parameters(of) => &template(of)?.parameters,
            TextId::Locals(of) => &template(of)?.declarations,
            TextId::Location(of, index, kind) => template(of)?.locations.get(index)?.text(kind),
            TextId::Edge(of, index, kind) => template(of)?.edges.get(index)?.text(kind),
            TextId::Query(index) => &self.queries.get(index)?.formula,
            TextId::QueryComment(index) => &self.queries.get(index)?.comment,
        })
    }

    /// The line of the XML, from 1, on which a text starts.
    pub fn line_of(&self, id: TextId) -> Option<usize> {
        self.lines.iter().find(|it| it.0 == id).map(|it| it.1)
    }

    /// A text in a sentence: "Train, edge Safe → Appr, guard".
    pub fn title_of(&self, id: TextId) -> String {
        let name = |of| shortened(self.text(TextId::TemplateName(of)), 40);
        let title = match id {
            TextId::Declarations => "Global declarations".to_owned(),
            TextId::Instantiation | TextId::System => "System declarations".to_owned(),
            TextId::TemplateName(of) => format!("Template {}", name(of)),
            TextId::Parameters(of) => format!("{}, parameters", name(of)),
            TextId::Locals(of) => format!("{}, declarations", name(of)),
            TextId::Location(of, index, kind) => {
                let location = self.templates.get(of).and_then(|it| it.locations.get(index));
                let title = shortened(location.map_or("", |it| it.title()), 40);
                format!("{}, location {title}, {}", name(of), kind.noun())
            }
            TextId::Edge(of, index, kind) => {
                let title = self.templates.get(of).map(|it| it.edge_title(index));
                let title = shortened(&title.unwrap_or_default(), 80);
                format!("{}, edge {title}, {}", name(of), kind.noun())
            }
            TextId::Query(index) | TextId::QueryComment(index) => format!("Query {}", index + 1),
        };
        printable(&title)
    }

    /// Places a diagnostic whose span is counted in one text.
    pub(crate) fn mistake(&self, id: TextId, diagnostic: Diagnostic) -> Mistake {
        let text = self.text(id);
        let span = diagnostic.span_in(text).unwrap_or(0..text.len());
        let mut diagnostic = diagnostic.about(self.title_of(id));
        if !text.is_empty() {
            diagnostic = diagnostic.at(text, span.clone()).shown_in(text);
        }
        if let Some(first) = self.line_of(id) {
            diagnostic = diagnostic.moved_to_line(first + line_at(text, span.start) - 1);
        }
        Mistake { diagnostic, text: Some(id), span }
    }
}

impl From<Diagnostic> for Mistake {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, text: None, span: 0..0 }
    }
}

impl From<Mistake> for Diagnostic {
    fn from(mistake: Mistake) -> Self {
        mistake.diagnostic
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

impl std::error::Error for Mistake {}
