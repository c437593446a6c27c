//! Each property's verdict, and what a user should know beside it.

use trackside_core::Told;
use trackside_core::checker::{Finding, Verdict};
use trackside_core::words::{counted, grouped, listed, shortened};
use yew::prelude::*;

use super::widgets::{Fold, aside, button};
use super::{claims, diagnostic, odds, panes};
use crate::app::{App, Ask, Heading, Msg, Play, Progress};
use crate::icon::{self, icon};
use crate::storage::Pane;

/// More notices than this are folded into one line.
const OPEN_NOTICES: usize = 3;
const LISTED_NOTICES: usize = 200;

pub fn view(app: &App) -> Html {
    let design = &app.design;
    let rows = design.properties.iter().map(|property| row(app, property));
    let assumes = design.scenario.model().assumes;
    let body = html! {
        <>
            <div role="status">{ stale_note(app) }</div>
            if let Some(mistake) = design.player().mistake() {
                <div class="error">{ diagnostic::view(&mistake.out_of_setting().without_line(), None) }</div>
            }
            <ul>{ for rows }</ul>
            { claims::form(app) }
            <div>{ notices(app) }</div>
            <p class="unseen" role="status">{ announcement(app) }</p>
            <div>{ effort(app) }</div>
            <div>if !assumes.is_empty() { { aside(assumes) } }</div>
            { odds::view(app) }
        </>
    };
    panes::titled(app, Pane::Verdicts, design.player().scope(), body)
}

/// The worst verdict, for when this pane is out of sight.
pub fn in_brief(app: &App) -> Option<Html> {
    let report = app.design.findings.report()?;
    let worst = report.properties.iter().find(|finding| finding.verdict == report.verdict())?;
    let property = app.design.properties.iter().find(|property| property.name == worst.name)?;
    let text = if worst.verdict == Verdict::Holds {
        "Everything holds".to_owned()
    } else {
        property.headline(Some(worst))
    };
    Some(
        html! { <strong class={classes!("brief", <&str>::from(worst.verdict))}>{ shortened(&text, 60) }</strong> },
    )
}

fn stale_note(app: &App) -> Option<Html> {
    let labels: Vec<_> = app.design.mistaken().map(|(setting, _)| setting.label).collect();
    let text = format!(
        "These verdicts are for your older text. The draft of {} has a mistake, and is not checked.",
        listed(labels.iter().copied(), "and")
    );
    (!labels.is_empty())
        .then(|| html! { <p class="notice"><strong>{ "Stale. " }</strong>{ text }</p> })
}

fn notices(app: &App) -> Option<Html> {
    let all = app.design.all_notices();
    let items = all.iter().take(LISTED_NOTICES).map(|&notice| html! { <li>{ notice }</li> });
    (!all.is_empty()).then(|| {
        html! {
            <div class="notice notices">
                <Fold key={all.len()} title={counted(all.len(), "notice")} wants_open={all.len() <= OPEN_NOTICES}>
                <ul>
                    { for items }
                    if all.len() > LISTED_NOTICES {
                        <li>{ format!("And {} more.", all.len() - LISTED_NOTICES) }</li>
                    }
                </ul>
                </Fold>
            </div>
        }
    })
}

fn row(app: &App, property: &Heading) -> Html {
    let name = &property.name;
    let (finding, shown) = (app.design.findings.of(name), name.to_owned());
    let has_failed = matches!(app.design.findings.check, Progress::Failed(_));
    let verdict = finding.map(|finding| finding.verdict).or(has_failed.then_some(Verdict::Unknown));
    let is_vacuous = finding.is_some_and(|finding| finding.vacuous);
    let (word, shape) = match verdict {
        Some(verdict @ Verdict::Holds) if is_vacuous => (verdict.into(), icon::WARNING),
        Some(verdict @ Verdict::Holds) => (verdict.into(), icon::TICK),
        Some(verdict @ Verdict::Violated) => (verdict.into(), icon::CROSS),
        Some(verdict @ Verdict::Unknown) => (verdict.into(), icon::QUERY),
        None => ("checking", icon::DOTS),
    };
    html! {
        <li class="property" data-property={name.to_owned()} data-verdict={word}
            data-vacuous={is_vacuous.then_some("true")} data-stale={app.is_stale().then_some("true")}>
            { icon(shape) }
            <h3 class={classes!(property.claim.is_some().then_some("claim"))}>{ shortened(&property.headline(finding), 200) }<small>{ qualifier(app, verdict, is_vacuous) }</small></h3>
            if finding.is_some_and(|finding| finding.trace.is_some()) {
                { button("Show me", app.on(move || Msg::Play(Play::Show(shown.clone())))) }
            }
            { for finding.and_then(evidence).map(aside) }
            { claims::details(app, property) }
            { odds::of(app, name) }
        </li>
    }
}

/// What the headline does not say.
fn qualifier(app: &App, verdict: Option<Verdict>, is_vacuous: bool) -> String {
    let doubt = match verdict {
        Some(Verdict::Unknown) => " unknown",
        _ if is_vacuous => " but only vacuously",
        _ => "",
    };
    format!("{doubt}{}", if app.design.has_drafts() { " (stale)" } else { "" })
}

/// The first sentence of the reason. The rest is told when the trace plays.
fn evidence(finding: &Finding<Told>) -> Option<String> {
    let length = finding.trace.as_ref().map(|trace| match finding.loop_from {
        Some(start) => {
            format!("{}, then a loop of {}. ", counted(start, "step"), trace.len() - start)
        }
        None => format!("{}. ", counted(trace.len(), "step")),
    });
    let reason = finding.reason.as_deref().unwrap_or_default();
    let reason = if length.is_some() {
        reason.split_inclusive(". ").next().unwrap_or_default()
    } else {
        reason
    };
    Some(length.unwrap_or_default() + reason).filter(|text| !text.is_empty())
}

fn announcement(app: &App) -> String {
    let said = |property: &Heading| {
        let finding = app.design.findings.report()?.finding(&property.name)?;
        let more = qualifier(app, Some(finding.verdict), finding.vacuous);
        Some(format!("{}{more}. ", property.headline(Some(finding))))
    };
    app.design.properties.iter().filter_map(said).collect()
}

fn effort(app: &App) -> Html {
    match &app.design.findings.check {
        Progress::Done((report, milliseconds)) => {
            let part = if report.complete { "" } else { "Stopped after " };
            let [states, _] = report.counts().in_words();
            let engine = if report.symbolic.is_some() { " by decision diagrams" } else { "" };
            aside(format!("{part}{states}{engine}, {} ms", grouped(*milliseconds as u64)))
        }
        Progress::Failed(why) => html! {
            <p class="error" role="alert">
                { why }{ " " }{ button("Check again", app.on(|| Msg::Ask(Ask::CheckAgain))) }
            </p>
        },
        Progress::Working(states @ 1..) => html! {
            <><progress aria-label="Checking" />{ aside(format!("{} so far…", counted(*states, "state"))) }</>
        },
        _ => aside("Checking…"),
    }
}
