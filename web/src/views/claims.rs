//! The box in which a claim is written, and what a claim's row has beyond a property's.

use trackside_core::playback::Paraphrase;
use trackside_core::words::shortened;
use yew::prelude::*;

use super::diagnostic;
use super::widgets::{aside, button, value};
use crate::app::{App, CLAIM_BOX, Claim, Edit, Heading, Msg};
use crate::browser;

const KEYWORDS: [&str; 5] = ["always", "eventually", "until", "implies", "leads to"];
const COMPLETIONS: usize = 8;
const SHOWN_LETTERS: usize = 400;

fn on(app: &App, claim: impl Fn() -> Claim + 'static) -> Callback<MouseEvent> {
    app.on(move || Msg::Edit(Edit::Claim(claim())))
}

fn start(app: &App, text: String, replaces: Option<usize>) -> Callback<MouseEvent> {
    on(app, move || Claim::Start(text.clone(), replaces))
}

pub fn form(app: &App) -> Html {
    let (text, replaces) = (&app.new_claim.text, app.new_claim.replaces);
    let oninput =
        app.sender.callback(|event: InputEvent| Msg::Edit(Edit::Claim(Claim::Type(value(&event)))));
    let onsubmit = app.sender.callback(|event: SubmitEvent| {
        event.prevent_default();
        Msg::Edit(Edit::Claim(Claim::Add))
    });
    let (read, completions) = (app.read_new_claim(), completions(app));
    let offers: Html = match &read {
        None => app
            .design
            .scenario
            .model()
            .patterns
            .iter()
            .map(|&(name, text)| button(name, start(app, text.to_owned(), None)))
            .collect(),
        _ => completions
            .iter()
            .map(|(word, whole)| button(word.clone(), start(app, whole.clone(), replaces)))
            .collect(),
    };
    let reading = match read {
        Some(Ok(Paraphrase { english, doubts, is_about_start, .. })) => html! {
            <>
                <p>{ shortened(&english, SHOWN_LETTERS) }{ if replaces.is_some() { " Enter changes it." } else { " Enter adds it." } }</p>
                { for doubts.iter().map(|doubt| html! { <p class="notice">{ doubt }</p> }) }
                if is_about_start { { always_button(start(app, format!("always ({})", text.trim()), replaces)) } }
            </>
        },
        Some(Err(mistake)) if app.new_claim.was_refused => {
            html! { <div class="error">{ diagnostic::view(&mistake.without_line(), None) }</div> }
        }
        Some(Err(_)) if text.contains('…') => {
            aside("Put a fact or a comparison in place of each “…”. The Facts tab lists them.")
        }
        Some(Err(mistake)) if completions.is_empty() => aside(mistake.sentences()),
        _ => Html::default(),
    };
    html! {
        <div class="new-claim stack">
            <form {onsubmit}>
                <input id={CLAIM_BOX} type="text" aria-label="Add a claim" placeholder="Add a claim" value={text.clone()}
                    autocomplete="off" autocapitalize="off" spellcheck="false" aria-describedby="claim-reading"
                    aria-invalid={app.new_claim.was_refused.to_string()} {oninput} />
            </form>
            <div class="row">{ offers }</div>
            <div id="claim-reading" class="stack">{ reading }</div>
        </div>
    }
}

fn always_button(onclick: Callback<MouseEvent>) -> Html {
    html! { <div>{ button("Did you mean “always”?", onclick) }</div> }
}

/// Each name that the word before the cursor starts, with the whole text that it would make.
fn completions(app: &App) -> Vec<(String, String)> {
    let text = &app.new_claim.text;
    let mut units = browser::cursor_in(CLAIM_BOX).unwrap_or(usize::MAX);
    let is_after = |&(_, letter): &(usize, char)| {
        units.checked_sub(letter.len_utf16()).map(|left| units = left).is_none()
    };
    let (before, after) =
        text.split_at(text.char_indices().find(is_after).map_or(text.len(), |it| it.0));
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_.[\"".contains(letter);
    let head = before.trim_end_matches(is_in_name);
    let word = before[head.len()..].trim_start_matches('"').to_lowercase();
    if word.is_empty() || after.starts_with(is_in_name) {
        return Vec::new();
    }
    let names = app.design.fact_names().iter().map(String::as_str).chain(KEYWORDS);
    let begun = names.filter(|name| {
        name.len() > word.len() && name.trim_start_matches('"').to_lowercase().starts_with(&word)
    });
    begun
        .take(COMPLETIONS)
        .map(|name| (shortened(name, 30), format!("{head}{name}{after}")))
        .collect()
}

/// A property's formula, to start a claim from. For a claim, its words and the ways to change it.
pub fn details(app: &App, property: &Heading) -> Option<Html> {
    let formula = property.formula.clone()?;
    let Some((index, paraphrase)) = property.claim.clone() else {
        return Some(html! {
            <button class="formula" title="Start a claim from this formula" onclick={start(app, formula.clone(), None)}>
                <code>{ shortened(&formula, SHOWN_LETTERS) }</code>
            </button>
        });
    };
    let always = format!("always ({formula})");
    Some(html! {
        <>
            <p class="paraphrase">{ shortened(&paraphrase.english, SHOWN_LETTERS) }</p>
            if paraphrase.is_about_start { { always_button(on(app, move || Claim::Put(index, Some(always.clone())))) } }
            <div class="row">
                { button("Change", start(app, formula, Some(index))) }
                { button("Remove", on(app, move || Claim::Put(index, None))) }
            </div>
        </>
    })
}
