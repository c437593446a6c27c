//! A mistake in a user's text, with the line that holds it.

use trackside_core::checker::Diagnostic;
use yew::prelude::*;

/// `setting` is the one under which it stands, and which need not be named.
pub fn view(mistake: &Diagnostic, setting: Option<&str>) -> Html {
    let elsewhere = mistake.setting().map(|name| &**name).filter(|name| Some(*name) != setting);
    let place = match (mistake.file().or(elsewhere), mistake.line()) {
        (Some(text), Some(line)) => format!("{text}, line {line}: "),
        (Some(text), None) => format!("{text}: "),
        (None, Some(line)) => format!("Line {line}: "),
        (None, None) => String::new(),
    };
    html! {
        <div role="alert" class="diagnostic">
            <p>{ place }{ mistake.message() }</p>
            if let Some(line) = mistake.excerpt() {
                <p>
                    <code>{ line.before.trim_start() }<mark>{ &line.marked }</mark>{ &line.after }</code>
                    { for mistake.label().map(|label| html! { <small>{ " " }{ label }</small> }) }
                </p>
            }
            { for mistake.hint().map(|hint| html! { <p class="hint">{ " " }{ hint }</p> }) }
        </div>
    }
}
