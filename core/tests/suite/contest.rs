//! Other people's nets, against their published answers.

use trackside_core::checker::{Options, Report, Result, Verdict};
use trackside_core::{Scenario, Told};

use crate::support::{check, check_with, corpus, open_file};

fn table(folder: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(corpus(folder).join("EXPECTED.tsv")).unwrap();
    let rows = text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect());
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty(), "{folder}");
    rows
}

fn open(folder: &str, file: &str) -> Result<Scenario> {
    open_file(file, &std::fs::read(corpus(folder).join(file)).unwrap()).map(|opened| opened.0)
}

fn holds(report: &Report<Told>, property: &str) -> bool {
    let verdict = report.finding(property).unwrap().verdict;
    assert_ne!(verdict, Verdict::Unknown, "{property}");
    verdict == Verdict::Holds
}

fn check_contest_nets(is_wanted: impl Fn(usize) -> bool) {
    let mut rows = table("contest-nets");
    rows.retain(|row| is_wanted(row[1].parse().unwrap()));
    assert!(!rows.is_empty());
    for row in rows {
        let scenario = open("contest-nets", &row[0]).unwrap();
        assert_eq!(scenario.build().unwrap().notices(), [""; 0], "{}", row[0]);
        let report = check(&scenario);
        let yes = |is_so| if is_so { "yes" } else { "no" }.to_owned();
        let found = [
            report.states.to_string(),
            report.transitions.to_string(),
            yes(!holds(&report, "no-deadlock")),
            yes(holds(&report, "live")),
            yes(holds(&report, "no-dead-transitions")),
        ];
        assert_eq!(found, [1, 2, 3, 5, 6].map(|column| row[column].clone()), "{}", row[0]);
        assert!(holds(&report, "bounded"));
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn contest_nets_give_their_published_answers() {
    check_contest_nets(|states| states <= 1_000_000);
}

#[test]
#[ignore = "takes a minute and needs TRACKSIDE_CORPUS"]
fn big_contest_nets_give_their_published_answers() {
    check_contest_nets(|states| states > 1_000_000);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn editors_files_give_their_expected_results() {
    for row in table("editor-nets") {
        let (file, opened) = (&row[0], open("editor-nets", &row[0]));
        if row[3] == "refuse" {
            assert!(opened.unwrap_err().sentences().contains("coloured"), "{file}");
            continue;
        }
        let scenario = opened.unwrap();
        let player = scenario.build().unwrap();
        let (net, _) = trackside_petri::Net::read(&scenario.get("pnml")).unwrap();
        assert_eq!(
            [net.places.len(), net.transitions.len()].map(|n| n.to_string()),
            row[1..3],
            "{file}"
        );

        assert!(!player.notices().concat().contains("Not understood"), "{file}");

        let report = check_with(&scenario, &Options::default().with_max_states(500_000));
        assert_eq!(holds(&report, "bounded"), row[3] != "unbounded", "{file}");
        assert_eq!(report.complete, row[3] != "unbounded", "{file}");
        if row[3] == "unbounded" {
            continue;
        }
        assert_eq!(
            [report.states.to_string(), report.transitions.to_string()],
            row[3..5],
            "{file}"
        );
        // The table counts every dead marking. Only this file declares its one final.
        let proper_ends = usize::from(file == "prom-running-example.pnml");
        assert_eq!(net.finals.len(), proper_ends, "{file}");
        assert_eq!(holds(&report, "no-deadlock"), row[5] == proper_ends.to_string(), "{file}");
    }
}
