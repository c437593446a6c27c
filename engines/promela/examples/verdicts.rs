//! Prints the verdicts on each file that is named, as a line of JSON, to compare with SPIN's.

use std::error::Error;
use std::path::Path;

use serde_json::{Value, json};
use trackside_checker::{Fairness, Options};
use trackside_promela::{Machine, Program, includes};

fn verdicts(path: &Path) -> Result<Value, Box<dyn Error>> {
    let read =
        |path: &Path| std::fs::read(path).map(|it| String::from_utf8_lossy(&it).into_owned());
    let source = read(path)?;
    let (mut wanted, mut files) = (includes(&source), Vec::<(String, String)>::new());
    while let Some(name) = wanted.pop() {
        if let (Ok(text), false) =
            (read(&path.with_file_name(&name)), files.iter().any(|it| it.0 == name))
        {
            wanted.extend(includes(&text));
            files.push((name, text));
        }
    }
    let program =
        Program::compile(&source, &Vec::from_iter(files.iter().map(|it| (&*it.0, &*it.1))))?;
    let options = Options::default()
        .with_max_states(std::env::var("MAX_STATES").map_or(Ok(2_000_000), |it| it.parse())?);
    let mut all = json!({});
    let has_loops = !program.claims().is_empty() || source.contains("progress");
    for (name, options, fairness) in [
        ("unreduced", options.unreduced(), Fairness::None),
        ("none", options.clone(), Fairness::None),
        ("weak", options.clone(), Fairness::Weak),
    ] {
        if fairness == Fairness::None || has_loops {
            let start = std::time::Instant::now();
            let report = Machine::new(program.clone(), fairness).check(&options, &mut |_| ());
            all[name] = json!({ "states": report.complete.then_some(report.states), "ms": start.elapsed().as_millis() as u64 });
            for finding in report.properties {
                all[name]["verdicts"][&finding.name] = json!([finding.verdict, finding.reason]);
            }
        }
    }
    Ok(all)
}

fn main() {
    for path in std::env::args().skip(1) {
        println!(
            "{}",
            verdicts(Path::new(&path)).unwrap_or_else(|it| json!({ "refused": it.to_string() }))
        );
    }
}
