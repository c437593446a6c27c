//! Each property's verdict, and beside it the odds of meeting its fault by testing.

use trackside_core::Told;
use trackside_core::check::{Finding, Verdict};
use trackside_core::words::{counted, grouped};
use yew::prelude::*;

use super::icon::{self, icon};
use super::{aside, button, select};
use crate::app::{App, Ask, Msg, Play, Progress};

const RUNS: [u64; 3] = [1000, 10_000, 100_000];

pub fn view(app: &App) -> Html {
    let desk = &app.desk;
    let rows = desk.properties.iter().map(|&(name, title)| row(app, name, title));
    let assumes = desk.scenario.exercise().assumes;
    html! {
        <section class="panel verdicts stack" aria-labelledby="verdicts">
            <h2 id="verdicts">{ "In every possible run" }</h2>
            <ul>{ for rows }</ul>
            <p class="unseen" role="status">{ announcement(app) }</p>
            <div>{ effort(app) }</div>
            <div>if !assumes.is_empty() { { aside(assumes) } }</div>
            { odds_form(app) }
        </section>
    }
}

fn row(app: &App, name: &'static str, title: &'static str) -> Html {
    let finding = app.desk.finding(name);
    let has_failed = matches!(app.desk.findings.check, Progress::Failed(_));
    let verdict = finding.map(|finding| finding.verdict).or(has_failed.then_some(Verdict::Unknown));
    let (word, shape) = match verdict {
        Some(verdict @ Verdict::Holds) => (verdict.into(), icon::TICK),
        Some(verdict @ Verdict::Violated) => (verdict.into(), icon::CROSS),
        Some(verdict @ Verdict::Unknown) => (verdict.into(), icon::QUERY),
        None => ("checking", icon::DOTS),
    };
    html! {
        <li class="property" data-property={name} data-verdict={word}>
            { icon(shape) }
            <h3>{ title }{ " " }<small>{ word }</small></h3>
            if finding.is_some_and(|finding| finding.trace.is_some()) {
                { button("Show me", app.on(move || Msg::Play(Play::Show(name.to_owned())))) }
            }
            { for finding.and_then(evidence).map(aside) }
            { for odds(app, name) }
        </li>
    }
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
    let findings = app.desk.report().into_iter().flat_map(|report| &report.properties);
    findings
        .map(|finding| format!("{}: {}. ", finding.title, <&str>::from(finding.verdict)))
        .collect()
}

fn effort(app: &App) -> Html {
    match &app.desk.findings.check {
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
    let odds = app.desk.findings.odds.done()?;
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
    let status = match &app.desk.findings.odds {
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
