//! Each property's verdict, and beside it the odds of meeting its fault by testing.

use trackside_core::Told;
use trackside_core::checker::{Finding, Verdict};
use trackside_core::words::{counted, grouped, listed};
use yew::prelude::*;

use super::widgets::{aside, button, select};
use crate::app::{App, Ask, Msg, Play, Progress};
use crate::icon::{self, icon};

const RUNS: [u64; 3] = [1000, 10_000, 100_000];
const LISTED_NOTICES: usize = 200;

pub fn view(app: &App) -> Html {
    let design = &app.design;
    let rows = design.properties.iter().map(|(name, title)| row(app, name, title));
    let assumes = design.scenario.model().assumes;
    html! {
        <section class="panel verdicts stack" aria-labelledby="verdicts">
            <h2 id="verdicts">{ "In every possible run" }</h2>
            <div role="status">{ stale_note(app) }</div>
            <ul>{ for rows }</ul>
            <div>{ notices(app) }</div>
            <p class="unseen" role="status">{ announcement(app) }</p>
            <div>{ effort(app) }</div>
            <div>if !assumes.is_empty() { { aside(assumes) } }</div>
            { odds_form(app) }
        </section>
    }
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
    let (own, of_file) = (&app.design.notices, &app.design.file_notices);
    let of_check = app.design.findings.report().into_iter().flat_map(|report| &report.notices);
    let of_file = of_file.iter().filter(|notice| !own.contains(notice));
    let all: Vec<_> = of_file.chain(own).chain(of_check).collect();
    let items = all.iter().take(LISTED_NOTICES).map(|&notice| html! { <li>{ notice }</li> });
    (!all.is_empty()).then(|| {
        html! {
            <div class="notice notices">
                <h3 id="notices">{ counted(all.len(), "notice") }</h3>
                <ul tabindex="0" aria-labelledby="notices">
                    { for items }
                    if all.len() > LISTED_NOTICES {
                        <li>{ format!("And {} more.", all.len() - LISTED_NOTICES) }</li>
                    }
                </ul>
            </div>
        }
    })
}

fn row(app: &App, name: &str, title: &str) -> Html {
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
            <h3>{ title }{ " " }<small>{ word }{ qualifier(app, is_vacuous) }</small></h3>
            if finding.is_some_and(|finding| finding.trace.is_some()) {
                { button("Show me", app.on(move || Msg::Play(Play::Show(shown.clone())))) }
            }
            { for finding.and_then(evidence).map(aside) }
            { for odds(app, name) }
        </li>
    }
}

fn qualifier(app: &App, is_vacuous: bool) -> String {
    let vacuous = if is_vacuous { " only vacuously" } else { "" };
    format!("{vacuous}{}", if app.design.has_drafts() { " (stale)" } else { "" })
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
    let findings = app.design.findings.report().into_iter().flat_map(|report| &report.properties);
    findings
        .map(|finding| {
            let (word, more) = (<&str>::from(finding.verdict), qualifier(app, finding.vacuous));
            format!("{}: {word}{more}. ", finding.title)
        })
        .collect()
}

fn effort(app: &App) -> Html {
    match &app.design.findings.check {
        Progress::Done((report, milliseconds)) => {
            let part = if report.complete { "" } else { "Stopped after " };
            aside(format!(
                "{part}{}, {} ms",
                counted(report.states, "state"),
                grouped(*milliseconds as u64)
            ))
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

fn odds(app: &App, name: &str) -> Option<Html> {
    let odds = app.design.findings.odds.done()?;
    let Some(tally) = odds.properties.iter().find(|tally| tally.name == name) else {
        return Some(aside("No test can show this."));
    };
    let replay = tally
        .first_seed
        .map(|seed| button("Play one", app.on(move || Msg::Play(Play::Rerun(seed as u32)))));
    let share = format!("Tests that fail: {} ", tally.percentage(odds.runs));
    Some(html! { <p class="odds">{ share }{ replay }</p> })
}

fn odds_form(app: &App) -> Html {
    let options = RUNS.map(|runs| (runs.to_string(), format!("{} tests", grouped(runs)))).to_vec();
    let on_runs = |runs: String| Some(Msg::Ask(Ask::Runs(runs.parse().ok()?)));
    let status = match &app.design.findings.odds {
        Progress::NotAsked => String::new(),
        Progress::Working(runs) => format!("{} so far…", counted(*runs, "test")),
        Progress::Failed(why) => why.clone(),
        Progress::Done(odds) => format!(
            "{} of up to {}. In brackets is the 95 % confidence interval.",
            counted(odds.runs, "test"),
            counted(odds.steps, "step")
        ),
    };
    html! {
        <div>
            <div class="row">
                <button title="How often would testing meet each fault?" onclick={app.on(|| Msg::Ask(Ask::Odds))}>
                    { "Odds" }
                </button>
                { select(app, "Number of tests", options, app.runs, on_runs) }
            </div>
            { aside(status) }
        </div>
    }
}
