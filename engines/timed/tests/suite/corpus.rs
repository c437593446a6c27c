//! Other people's models, with answers that do not come from this crate.

use trackside_checker::{Model, Options, Verdict};
use trackside_timed::{Document, Machine, Step, is_queries, is_trace, is_uppaal, read_queries};

use crate::support::{check, finding, holds};

pub fn folder() -> std::path::PathBuf {
    std::path::Path::new(&std::env::var_os("TRACKSIDE_CORPUS").unwrap()).join("uppaal")
}

fn read(name: &str) -> String {
    std::fs::read_to_string(folder().join(name)).unwrap()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn every_row_gives_its_answer() {
    let table = read("EXPECTED.tsv");
    let rows = Vec::from_iter(table.lines().skip(1).map(|row| Vec::from_iter(row.split('\t'))));
    assert!(rows.len() > 100);
    for row in rows {
        let answer = match Machine::read(&read(row[0])).map(|it| it.with_queries(&[])) {
            Ok(machine) if machine.validate(row[1]).is_ok() => {
                finding(&machine, row[1]).verdict.into()
            }
            _ => "refused",
        };
        assert_eq!(answer, row[2], "{row:?}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn each_file_is_told_by_its_content_and_wholly_understood() {
    for path in std::fs::read_dir(folder()).unwrap().map(|it| it.unwrap().path()) {
        let (text, extension) =
            (std::fs::read_to_string(&path).unwrap(), path.extension().unwrap());
        let kinds = ["xml", "q", "xtr"].map(|it| extension == it);
        assert_eq!([is_uppaal(&text), is_queries(&text), is_trace(&text)], kinds, "{path:?}");
        if kinds[0] {
            assert_eq!(Document::read(&text).unwrap().notices, [""; 0], "{path:?}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn queries_come_from_a_file_of_their_own() {
    let machine = Machine::read(&read("jobshop.xml"))
        .unwrap()
        .with_queries(&read_queries(&read("jobshop.q")).unwrap());
    assert_eq!(
        (&*machine.queries()[4].name, &*machine.queries()[0].comment),
        ("query-5", "Is there any deadlock?")
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn the_exercise_passes_its_own_queries_even_when_it_is_unsafe() {
    const SAFE: &str = "A[] forall (i : trainId) Trace(i).Cross imply Gate.Closed";
    let text = read("crossing-exercise.xml");
    for (text, is_safe) in [(text.clone(), true), (text.replace("t &gt;= 15", "t &gt;= 8"), false)]
    {
        let machine = Machine::read(&text).unwrap();
        let report = machine.check(&Options::default(), &mut |_| ());
        assert_eq!(report.verdict(), Verdict::Holds);
        assert_eq!(
            Vec::from_iter(report.properties.iter().map(|it| it.vacuous)),
            [false, true, true, true, false, false]
        );
        assert_eq!(holds(&machine, SAFE), is_safe);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn the_trace_of_the_exercise_replays() {
    let machine = Machine::read(&read("crossing-exercise.xml")).unwrap();
    let steps = machine.read_trace(&read("crossing-exercise.xtr")).unwrap();
    assert_eq!(steps.iter().filter(|it| matches!(it, Step::Action(_))).count(), 87);
    assert!(
        steps
            .iter()
            .try_fold(machine.start(), |state, &step| machine.after(&state, step))
            .is_some()
    );
    let other = Machine::read(&read("demo-bridge.xml")).unwrap();
    assert!(other.read_trace(&read("crossing-exercise.xtr")).is_err());
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs TRACKSIDE_CORPUS")]
fn each_priority_mends_the_interrupt_as_its_author_says() {
    let text = read("demo-interrupt.xml");
    let by_process = text.replace("system INT,C,env;", "").replace("//system", "system");
    for text in [
        text.replace("//chan priority default", "chan priority default"),
        text.replace("//chan priority up", "chan priority up"),
        by_process,
    ] {
        assert_eq!(check(&Machine::read(&text).unwrap(), &[""; 0]).verdict(), Verdict::Holds);
    }
}
