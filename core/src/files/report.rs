//! One printable page with a design, its verdicts, and each trace with its picture and chart.

use trackside_checker::{Finding, Report, Result, Verdict};

use crate::charts::{SequenceChart, timing_chart};
use crate::playback::{Chart, Player, Told};
use crate::scenario::{Kind, Scenario};
use crate::scene::{Scene, Theme};
use crate::words::{counted, xml_escaped as escaped};

/// A longer trace is shown by its end.
const LISTED_STEPS: usize = 200;
const CHARTED_STEPS: usize = 60;
/// A sequence chart is cut into parts of this many steps, so that each fits on a sheet.
const STEPS_ON_A_SHEET: usize = 20;
const WIDTH: f64 = 900.0;

/// The report as HTML that needs no other file. `notices` are those of the design's files.
pub fn report(scenario: &Scenario, checked: &Report<Told>, notices: &[String]) -> Result<String> {
    let (model, mut player) = (scenario.model(), scenario.design().build_to_edit()?);
    player.learn(checked);
    let title = escaped(if scenario.title.is_empty() { model.title } else { &scenario.title });
    let mut body =
        format!("<p class=\"aside\">Trackside · {}</p>\n<h1>{title}</h1>\n", model.title);
    body += &paragraph("", &scenario.about);
    body += &figure(player.scene());

    body += &format!("<h2>{}</h2>\n<ul class=\"verdicts\">\n", player.scope());
    for finding in &checked.properties {
        let (class, reason) = (<&str>::from(finding.verdict), finding.reason.as_deref());
        let (headline, reason) =
            (headline(&*player, finding), paragraph("aside", reason.unwrap_or_default()));
        body += &format!("<li class=\"{class}\">{headline}{reason}</li>\n");
    }
    let extent = if checked.complete { "The check saw all" } else { "The check stopped after" };
    let extent = format!("{extent} {}. {}", checked.counts().in_words()[0], model.assumes);
    body += &format!("</ul>\n{}", paragraph("aside", &extent));
    for notice in notices.iter().chain(&scenario.notices(&*player)).chain(&checked.notices) {
        body += &paragraph("notice", notice);
    }

    for finding in &checked.properties {
        body += &trace(&mut *player, finding)?;
    }
    body += &settings(scenario, &*player);
    let style = include_str!("report.css");
    Ok(format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n<main>\n{body}</main>\n</html>\n"
    ))
}

fn paragraph(class: &str, text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        format!("<p class=\"{class}\">{}</p>\n", escaped(text))
    }
}

fn figure(scene: &Scene) -> String {
    format!("<figure>{}</figure>\n", scene.to_svg(Theme::Light))
}

fn headline(player: &dyn Player, finding: &Finding<Told>) -> String {
    let mut headlines = player.properties().into_iter().zip(player.headlines());
    let own = headlines.find(|((name, _), _)| *name == finding.name).map(|(_, both)| both);
    let [holds, fails] = own.unwrap_or_else(|| [(); 2].map(|()| finding.title.clone()));
    let text = match finding.verdict {
        Verdict::Holds if finding.vacuous => holds + ", but only vacuously",
        Verdict::Holds => holds,
        Verdict::Violated => fails,
        Verdict::Unknown => holds + "?",
    };
    let (name, verdict) = (escaped(&finding.name), <&str>::from(finding.verdict));
    format!("<strong>{}</strong> <small><code>{name}</code> {verdict}</small>", escaped(&text))
}

fn trace(player: &mut dyn Player, finding: &Finding<Told>) -> Result<String> {
    let Some(trace) = &finding.trace else { return Ok(String::new()) };
    let steps: Vec<String> = trace.iter().map(|told| told.step.clone()).collect();
    let steps = player.staged(&finding.name, &steps, finding.loop_from);
    player.load(&steps, finding.loop_from)?;
    player.seek(steps.len());

    let mut html = format!("<section>\n<h2>{}</h2>\n", headline(player, finding));
    html += &figure(player.scene());
    html += &paragraph("", finding.reason.as_deref().unwrap_or_default());
    let first = steps.len().saturating_sub(LISTED_STEPS);
    if first > 0 {
        html += &paragraph("aside", &format!("The first {} are left out.", counted(first, "step")));
    }
    html += &format!("<ol start=\"{}\">\n", first + 1);
    let entries = player.entries(first..steps.len());
    html.extend(entries.iter().map(|entry| format!("<li>{}</li>\n", escaped(&entry.text))));
    html += "</ol>\n";
    let repeat = |start: usize| format!("Steps {} to {} repeat for ever.", start + 1, steps.len());
    html += &paragraph("", &finding.loop_from.map(repeat).unwrap_or_default());
    html.extend(charts(player).iter().map(figure));
    Ok(html + "</section>\n")
}

fn charts(player: &dyn Player) -> Vec<Scene> {
    let entries = player.entries(player.length().saturating_sub(CHARTED_STEPS)..player.length());
    let charts = player.views().into_iter().flat_map(|view| match view.chart {
        Some(Chart::Sequence) => {
            let chart = SequenceChart::new(player.actors(), 1, WIDTH);
            entries.chunks(STEPS_ON_A_SHEET).map(|part| chart.whole(part)).collect()
        }
        Some(Chart::Timing) => vec![timing_chart(&entries, None, WIDTH)],
        Some(Chart::Picture | Chart::Parts { .. }) => vec![player.picture(view.name, None)],
        _ => Vec::new(),
    });
    charts.filter(|chart| chart.size.height > 0.0).collect()
}

fn settings(scenario: &Scenario, player: &dyn Player) -> String {
    let (mut rows, mut texts) = (String::new(), String::new());
    for setting in scenario.model().settings {
        let own = Some(scenario.get(setting.name)).filter(|text| !text.is_empty());
        let Some(text) = own.or_else(|| player.in_force(setting.name)) else { continue };
        let label = setting.label;
        if matches!(setting.kind, Kind::Lines | Kind::Text) {
            let lines: Vec<String> = text.lines().map(escaped).collect();
            texts += &format!("<h3>{label}</h3>\n<pre>\n{}</pre>\n", lines.join("\n"));
        } else {
            let (text, help) = (escaped(&text), escaped(setting.help));
            rows += &format!(
                "<tr><th>{label}</th><td><code>{text}</code></td><td class=\"aside\">{help}</td></tr>\n"
            );
        }
    }
    format!("<section>\n<h2>The design</h2>\n<table>\n{rows}</table>\n{texts}</section>\n")
}
