//! "Suggest rules" and "Edit as a net", as the page offers them.

use toml::Table;
use trackside_checker::Result;

use super::{DESIGN, Junction, Suggestion};
use crate::petri;
use crate::playback::{Action, Answer, Button, Edit, Job, Tools, Widget};
use crate::scene::Point;
use crate::words::counted;

const AS_A_NET: &str = "as a net";

impl Junction {
    pub(super) fn tools_panel(&self) -> Vec<Widget> {
        let question = |question: &str, button: &str, about: &str| Widget::Question {
            question: question.into(),
            button: button.into(),
            about: about.into(),
        };
        vec![
            question(
                "rules",
                "Suggest rules",
                "Works out which trains can never clear, and rules against that.",
            ),
            question(
                AS_A_NET,
                "Edit as a net",
                "Makes a net of your own from it, which you can draw on.",
            ),
        ]
    }

    /// A scenario file with its net, on the track if this is the exercise's yard.
    fn as_a_net(&self) -> String {
        let is_yard = self.settings.layout == DESIGN.defaults().get("layout");
        let (mut net, mut file) = (self.net(), Table::new());
        // There must be room to draw between the nodes.
        let points = net
            .places
            .iter_mut()
            .map(|it| &mut it.at)
            .chain(net.transitions.iter_mut().map(|it| &mut it.at));
        points
            .flatten()
            .for_each(|at| *at = Point::new(at.x / 3.0 * 5.0, at.y / 62.0 * 90.0).round());
        file.insert("version".into(), 1.into());
        let texts = [
            ("model", "net"),
            ("pnml", &net.to_pnml()),
            ("track", if is_yard { "junction" } else { "" }),
        ];
        file.extend(texts.map(|(key, text)| (key.to_owned(), text.into())));
        file.to_string()
    }
}

impl Tools for Junction {
    fn analyse(&self, question: &str, mut job: Job) -> Result<Answer> {
        if question == AS_A_NET {
            return Ok(Answer::Act(Action::Open("The junction as a net".into(), self.as_a_net())));
        }
        if let Some(answer) = petri::answer(self.engine.net(), question, &mut job)? {
            return Ok(answer);
        }
        let Suggestion { patterns, rules } = self.suggestion(job.options, job.watcher)?;
        if rules.is_empty() {
            let note = "The yard can always empty, so it needs no more rules.";
            return Ok(Answer::Panel(vec![Widget::Note(note.into())]));
        }
        let all: Vec<&str> =
            self.settings.rules.lines().chain(rules.iter().map(String::as_str)).collect();
        let apply = Action::Edit(Edit::of("rules", all.join("\n") + "\n"));
        let apply = Button::new(format!("Apply {}", counted(rules.len(), "rule")), apply);
        Ok(Answer::Panel(vec![
            Widget::Heading("These can never clear".into()),
            Widget::List(patterns.iter().map(|trains| format!("{{{trains}}}")).collect()),
            Widget::Folded("The rules against them".into(), rules),
            Widget::Buttons(vec![apply]),
        ]))
    }
}
