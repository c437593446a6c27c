//! The setting `track`: a railway's name, and then a line `ROLE = EXPRESSION` for each role.

use trackside_checker::{Diagnostic, Result, refuse};

use crate::playback::{Action, Button, Edit, Widget};
use crate::words::quoted;

/// Stands for a role that nothing plays.
pub(super) const NONE: &str = "none";

/// The roles that a user has written.
#[derive(Clone, Debug)]
pub(super) struct Track {
    railway: &'static str,
    /// The line that names the railway.
    pub line: usize,
    /// Each role with its expression.
    written: Vec<(String, String)>,
}

/// Case, spaces and brackets make no difference to a role.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Track {
    /// An empty text gives none. `check` finds the mistake in an expression.
    pub fn read(
        text: &str,
        railway: &'static str,
        roles: &[String],
        check: &dyn Fn(&str) -> Result<()>,
    ) -> Result<Option<Self>> {
        let lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let Some((line, name)) = lines.next() else { return Ok(None) };
        let located =
            |mistake: Diagnostic, line| mistake.without_line().on_line(line).in_setting("track");
        if !name.eq_ignore_ascii_case(railway) {
            let mistake = Diagnostic::new(format!("This model cannot be put on {}.", quoted(name)));
            return Err(located(
                mistake.with_hint(format!("Start with a line that says: {railway}")),
                line,
            ));
        }
        let mut track = Self { railway, line, written: Vec::new() };
        for (number, line) in lines {
            track.read_line(line, roles, check).map_err(|mistake| located(mistake, number))?;
        }
        Ok(Some(track))
    }

    fn read_line(
        &mut self,
        line: &str,
        roles: &[String],
        check: &dyn Fn(&str) -> Result<()>,
    ) -> Result<()> {
        let (left, expression) =
            line.split_once('=').map_or((line, ""), |it| (it.0.trim(), it.1.trim()));
        let Some(role) = roles.iter().find(|role| plain(role) == plain(left)) else {
            let (first, last) = (&roles[0], &roles[roles.len() - 1]);
            refuse!("{} is no role of the {}.", quoted(left), self.railway; "The roles go from “{first}” to “{last}”.");
        };
        match expression {
            _ if self.get(role).is_some() => refuse!("{role} is given twice."),
            "" => {
                refuse!("Nothing is given for {role}."; "Write “{role} = …”, or “{role} = {NONE}”.")
            }
            NONE => {}
            _ => check(expression).map_err(|it| Diagnostic::new(it.sentences()))?,
        }
        self.written.push((role.clone(), expression.to_owned()));
        Ok(())
    }

    /// What is written for a role, which may be [`NONE`].
    pub fn get(&self, role: &str) -> Option<&str> {
        self.written.iter().find(|it| it.0 == role).map(|it| &*it.1)
    }

    /// The edit that keeps the roles that pass a test, and gives some others anew.
    pub fn rewritten(&self, keeps: &dyn Fn(&str) -> bool, given: &[(String, String)]) -> Action {
        let kept =
            self.written.iter().filter(|it| keeps(&it.0) && given.iter().all(|new| new.0 != it.0));
        let lines: String = kept
            .chain(given)
            .map(|(role, expression)| format!("{role} = {expression}\n"))
            .collect();
        Action::Edit(Edit::of("track", format!("{}\n{lines}", self.railway)))
    }

    /// A guess is never applied unasked.
    pub fn offer(railway: &str, guess: String) -> Vec<Widget> {
        vec![Widget::Status(guess), button("Put it on the track", railway)]
    }

    /// The lists that correct a guess, and the way back.
    pub fn panel(choices: Vec<Widget>) -> Vec<Widget> {
        vec![
            Widget::Fold("What stands where on the track".into(), choices),
            button("Take it off the track", ""),
        ]
    }
}

fn button(text: &str, track: &str) -> Widget {
    Widget::Buttons(vec![Button::new(text, Action::Edit(Edit::of("track", track)))])
}
