//! "Suggest rules", as the page offers it.

use trackside_checker::Result;

use super::{Junction, Suggestion};
use crate::playback::{Action, Answer, Button, Edit, Job, Tools, Widget};
use crate::words::counted;

pub(super) fn panel() -> Vec<Widget> {
    vec![Widget::Question {
        question: "rules".into(),
        button: "Suggest rules".into(),
        about: "Works out which trains can never clear, and rules against that.".into(),
    }]
}

impl Tools for Junction {
    fn analyse(&self, _: &str, job: Job) -> Result<Answer> {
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
