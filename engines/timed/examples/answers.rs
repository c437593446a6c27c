//! Prints the answers to the queries of UPPAAL models, each with a `.q` file beside it if it has one.
//!
//! ```sh
//! cargo run --release --package trackside-timed --example answers -- model.xml
//! ```

use std::path::Path;
use std::time::Instant;

use trackside_checker::{Diagnostic, Options, Result};
use trackside_timed::{Machine, read_queries};

const MAX_STATES: usize = 200_000;

fn main() {
    for path in std::env::args().skip(1) {
        println!("{path}");
        if let Err(mistake) = answer(Path::new(&path)) {
            println!("  refused: {mistake}");
        }
    }
}

fn answer(path: &Path) -> Result<()> {
    let read =
        |path: &Path| std::fs::read(path).map(|it| String::from_utf8_lossy(&it).into_owned());
    let began = Instant::now();
    let mut machine = Machine::read(&read(path).map_err(|it| Diagnostic::new(it.to_string()))?)?;
    if let Ok(text) = read(&path.with_extension("q")) {
        machine = machine.with_queries(&read_queries(&text)?);
    }
    let options = Options::default().with_max_states(MAX_STATES).with_max_bytes(1 << 30);
    let report = machine.check(&options, &mut |_| ());
    println!("  {} zones in {:.2?}", report.states, began.elapsed());
    for finding in &report.properties {
        let vacuous = if finding.vacuous { " vacuously" } else { "" };
        println!("  {:?}{vacuous}: {}", finding.verdict, finding.title);
        finding.reason.iter().for_each(|reason| println!("    {reason}"));
    }
    report.notices.iter().for_each(|notice| println!("  notice: {notice}"));
    Ok(())
}
