//! The texts of a model that stand beside its drawing: queries, declarations and templates.

use trackside_checker::{Diagnostic, Result, line_at};
use trackside_timed::{
    Edit as Change, Location, Mistake, Template, TextId, edit, read_queries, write_queries,
};

use super::Uppaal;
use crate::playback::{Action, Button, Edit, Gesture, Tools, Widget};
use crate::scene::Scene;
use crate::words::{shortened, xml_escaped};

const QUERIES: &str = "Queries";
const ADD: &str = "Add a template";
const REMOVE: &str = "Remove template ";

/// A template goes by its number, so that its editor stays open while its name is typed.
fn label(id: TextId) -> String {
    match id {
        TextId::Declarations => "Declarations".to_owned(),
        TextId::Instantiation => "Instances".to_owned(),
        TextId::TemplateName(of) => format!("Name of template {}", of + 1),
        TextId::Parameters(of) => format!("Parameters of template {}", of + 1),
        TextId::Locals(of) => format!("Declarations of template {}", of + 1),
        _ => "System".to_owned(),
    }
}

fn of_template(index: usize) -> [TextId; 3] {
    [TextId::Locals(index), TextId::Parameters(index), TextId::TemplateName(index)]
}

impl Uppaal {
    /// The mistake at its place in the XML, which is exact unless the label is spelled oddly there.
    pub(super) fn mistake_in_file(&self) -> Option<Diagnostic> {
        let Mistake { diagnostic, text, span, .. } = self.mistake.as_ref()?;
        let exact = || {
            let text = self.document.text((*text)?);
            let row = text.lines().nth(line_at(text, span.start) - 1)?;
            let column = span.start - text[..span.start].rfind('\n').map_or(0, |at| at + 1);
            let (before, rest) = row.split_at_checked(column)?;
            let start = self
                .xml
                .split_inclusive('\n')
                .take(diagnostic.line()? - 1)
                .map(str::len)
                .sum::<usize>();
            let escaped =
                |text: &str| text.split('\t').map(xml_escaped).collect::<Vec<_>>().join("\t");
            let start = start
                + self.xml[start..].lines().next()?.rfind(&escaped(row))?
                + escaped(before).len();
            Some(start..start + escaped(rest.get(..span.len()).unwrap_or(rest)).len())
        };
        Some(
            exact()
                .map_or(diagnostic.clone(), |span| diagnostic.clone().at(&self.xml, span))
                .in_setting("xml"),
        )
    }

    fn code(&self, id: TextId) -> Widget {
        let (text, own) =
            (self.document.text(id), self.mistake.as_ref().filter(|it| it.text == Some(id)));
        let mistake =
            own.map(|it| Diagnostic::new(it.diagnostic.sentences()).at(text, it.span.clone()));
        Widget::Code {
            label: label(id),
            setting: "xml".into(),
            text: text.to_owned(),
            mistake,
            is_main: matches!(id, TextId::Locals(_)),
        }
    }

    pub(super) fn parts(&self) -> Vec<Widget> {
        let text = write_queries(&self.document.queries).replace("\n\n", "\n");
        let text = text.replace("/*\n", "/* ").replace("\n*/", " */");
        let unread =
            self.machine.queries().iter().filter(|it| it.index.is_some() && self.mistake.is_none());
        let mistake = { unread }.find_map(|query| {
            let (mistake, start) = (query.mistake()?, text.rfind(&query.formula)?);
            let span = mistake.span_in(&query.formula)?;
            Some(
                Diagnostic::new(mistake.sentences())
                    .at(&text, start + span.start..start + span.end),
            )
        });
        let mut parts = vec![Widget::Code {
            label: QUERIES.into(),
            setting: "xml".into(),
            text,
            mistake,
            is_main: false,
        }];
        let instances =
            (!self.document.instantiation.trim().is_empty()).then_some(TextId::Instantiation);
        parts.extend(
            [TextId::Declarations]
                .into_iter()
                .chain(instances)
                .chain([TextId::System])
                .map(|id| self.code(id)),
        );
        let button = |text: &str, words: String| {
            Widget::Buttons(vec![Button::new(text, Action::Tell(words))])
        };
        let templates = self.document.templates.iter().enumerate().map(|(index, template)| {
            let own = of_template(index).map(|id| self.code(id));
            let remove = button("Remove this template", format!("{REMOVE}{index}"));
            Widget::Fold(shortened(&template.name, 40), own.into_iter().chain([remove]).collect())
        });
        parts.push(Widget::Fold(
            "Templates".into(),
            templates.chain([button(ADD, ADD.into())]).collect(),
        ));
        parts
    }

    /// A template with one location, and a process of it at the end of the system line.
    fn new_template(&self) -> Vec<Change> {
        let names = (2..).map(|number| format!("Process{number}"));
        let name = { names }.find(|name| !self.xml.contains(name)).unwrap_or_default();
        let (mut template, mut start) = (Template::new(&name), Location::new("Start", (0, 0)));
        start.is_initial = true;
        template.locations.push(start);
        let mut system = self.document.system.clone();
        if let Some(end) =
            system.rfind("system").and_then(|start| Some(start + system[start..].find(';')?))
        {
            system.insert_str(end, &format!(", {name}"));
        }
        vec![Change::AddTemplate(template), Change::SetText(TextId::System, system)]
    }
}

impl Tools for Uppaal {
    fn edit(&self, _: &Scene, _: &str, gesture: &Gesture) -> Result<Option<Action>> {
        let Gesture::Text(part, text) = gesture else { return Ok(None) };
        let shared = [TextId::Declarations, TextId::Instantiation, TextId::System];
        let mut texts =
            shared.into_iter().chain((0..self.document.templates.len()).flat_map(of_template));
        let removed = part.strip_prefix(REMOVE).and_then(|index| index.parse().ok());
        let changes = match (texts.find(|&id| label(id) == *part), removed) {
            (Some(id), _) => vec![Change::SetText(id, text.clone())],
            (_, Some(index)) => vec![Change::RemoveTemplate(index)],
            _ if part == ADD => self.new_template(),
            // A comment is open while it is being typed.
            _ if part == QUERIES => {
                let queries = read_queries(text)
                    .or_else(|_| read_queries(&format!("{text}*/ //NO_QUERY")))?;
                vec![Change::SetQueries(queries)]
            }
            _ => return Ok(self.binding.as_ref().and_then(|binding| binding.picked(part, text))),
        };
        let mut edit = Edit::of("xml", edit(&self.xml, &changes)?);
        edit.news = removed.map(|_| "The template is removed.".to_owned());
        Ok(Some(Action::Edit(edit)))
    }
}
