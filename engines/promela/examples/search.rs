//! Checks one file once, for a profiler: `search FILE [THREADS [CLAIM...]]`.

use std::error::Error;

use trackside_checker::{Fairness, Options, Threads};
use trackside_promela::{Machine, Program};

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1);
    let source = std::fs::read_to_string(args.next().ok_or("Name a file.")?)?;
    let threads = Threads::new(args.next().map_or(Ok(1), |it| it.parse())?, |jobs, own| {
        std::thread::scope(|scope| {
            jobs.into_iter().for_each(|job| _ = scope.spawn(job));
            own();
        })
    });
    let options = Options::default().with_threads(threads).claiming(args, Fairness::None);
    let machine = Machine::new(Program::compile(&source, &[])?, Fairness::None);
    let report = machine.check(&options, &mut |_| ());
    let verdicts = Vec::from_iter(report.properties.iter().map(|it| it.verdict));
    println!("{} states, {} transitions, {verdicts:?}", report.states, report.transitions);
    Ok(())
}
