//! Every preset's verdicts and seeded run, against one record. This runs natively and in a
//! browser, so it shows that the two agree.
#![cfg(test)]

use trackside_core::Scenario;
use trackside_core::catalogue::{self, DESIGNS};
use trackside_core::checker::Options;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn record(preset: &str) -> String {
    let mut player = Scenario::preset(preset, DESIGNS).unwrap().build().unwrap();
    let report = player.check(&Options::default(), &mut |_| ());
    let verdicts = report.properties.iter().map(|finding| {
        let length = finding.trace.as_ref().map(|trace| format!(" ({})", trace.len()));
        format!(
            ", {} {}{}",
            finding.name,
            <&str>::from(finding.verdict),
            length.unwrap_or_default()
        )
    });
    while player.length() < 24 && player.forward(1825) {}
    let (verdicts, run) = (verdicts.collect::<String>(), player.steps().join(", "));
    format!("{preset}\n  {} states{verdicts}\n  {run}\n", report.states)
}

#[wasm_bindgen_test(unsupported = test)]
fn verdicts_and_seeded_runs_are_as_recorded() {
    let records: String = catalogue::preset_names().map(|preset| record(&preset)).collect();
    assert!(records == include_str!("same_everywhere.txt"), "they are now:\n{records}");
}
