//! Decision diagrams against the published answers of the Model Checking Contest.

use std::path::PathBuf;

use trackside_checker::{Fairness, Options, Verdict};
use trackside_petri::{Engine, Net};

const QUICK: [&str; 6] = ["DES", "Eratosthenes", "Kanban", "MultiwaySync", "RefineWMG", "Ring"];

fn read(path: &str) -> String {
    let corpus = PathBuf::from(std::env::var_os("TRACKSIDE_CORPUS").unwrap());
    String::from_utf8_lossy(&std::fs::read(corpus.join(path)).unwrap()).into_owned()
}

fn table(folder: &str) -> Vec<Vec<String>> {
    let text = read(&format!("{folder}/EXPECTED.tsv"));
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

fn engine(folder: &str, file: &str) -> Engine {
    Engine::roomy(Net::read(&read(&format!("{folder}/{file}"))).unwrap().0.into())
}

/// No figure may be wrong. Returns how many nets got them all.
fn answered(is_quick: bool) -> usize {
    let mut rows = table("big-nets");
    rows.retain(|row| QUICK.iter().any(|it| row[0].starts_with(it)) == is_quick);
    rows.retain(|row| {
        let options = Options::default().with_max_bytes(1 << 30);
        let report = engine("big-nets", &row[0]).check(&options, &mut |_| ());
        assert!(!report.complete || report.counts().states == row[1], "{}", row[0]);
        let holds = [row[2] == "no", true, row[4] == "yes", row[3] == "yes"];
        for (finding, holds) in report.properties.iter().zip(holds) {
            let wrong = if holds { Verdict::Violated } else { Verdict::Holds };
            assert_ne!(finding.verdict, wrong, "{} {}", row[0], finding.name);
        }
        report.properties.iter().all(|it| it.verdict != Verdict::Unknown)
    });
    rows.len()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn some_big_nets_give_their_published_answers() {
    assert_eq!(answered(true), QUICK.len());
}

#[test]
#[ignore = "takes minutes and needs TRACKSIDE_CORPUS"]
fn the_other_big_nets_give_no_wrong_answer() {
    assert!(answered(false) + QUICK.len() >= 22);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn diagrams_alone_give_the_answers_for_small_nets_and_their_claims() {
    let claims = table("claims");
    for net in table("contest-nets").iter().filter(|net| net[1].len() <= 4) {
        let own = claims.iter().filter(|row| row[0] == net[0] && !row[1].starts_with("LTL"));
        let options = Options::default().claiming(own.clone().map(|row| &row[3]), Fairness::None);
        let report = engine("contest-nets", &net[0]).check_by_diagrams(&options, true).unwrap();
        assert_eq!([&report.counts().states, &report.counts().transitions], [&net[1], &net[2]]);
        for (row, finding) in own.zip(&report.properties[4..]) {
            assert_eq!(<&str>::from(finding.verdict), row[2], "{} {}", row[0], row[1]);
        }
    }
}
