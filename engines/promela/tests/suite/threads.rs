//! Several threads report just what one does.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use trackside_checker::{Fairness, Job, Options, Threads};

use crate::generator::Generator;
use crate::support::{check, machine, seeds};

static ROUNDS: AtomicUsize = AtomicUsize::new(0);

fn lend(jobs: Vec<Job>, own: &mut dyn FnMut()) {
    ROUNDS.fetch_add(1, Relaxed);
    std::thread::scope(|scope| {
        jobs.into_iter().for_each(|job| _ = scope.spawn(job));
        own();
    });
}

/// The jobs get all the work, however busy the machine is.
fn jobs_first(jobs: Vec<Job>, own: &mut dyn FnMut()) {
    lend(jobs, &mut || ());
    own();
}

fn assert_same(source: &str, fairness: Fairness, options: &Options) {
    let machine = machine(source, fairness);
    let alone = check(&machine, options);
    for threads in [Threads::new(3, lend), Threads::new(2, jobs_first)] {
        assert_eq!(check(&machine, &options.with_threads(threads)), alone, "{source}");
    }
}

#[test]
fn random_programs_get_the_same_report_on_several_threads() {
    let mut shared = 0;
    for seed in seeds(100) {
        let mut generator = Generator::new(seed);
        // Long states fill a thread's share with few of them.
        let source = generator.program() + "int padding[120];";
        let fairness = [Fairness::None, Fairness::Weak, Fairness::Strong][seed as usize % 3];
        let options = Options::default()
            .claiming([generator.formula(&["AG EF p", "[] <> p"])], fairness)
            .with_max_states(3000);
        let rounds = ROUNDS.load(Relaxed);
        assert_same(&source, fairness, &if seed % 2 == 0 { options.unreduced() } else { options });
        shared += usize::from(ROUNDS.load(Relaxed) > rounds);
    }
    assert!(shared > 20, "{shared}");
}

#[test]
fn trouble_late_in_a_wide_search_is_met_in_the_same_order() {
    for trouble in [
        "assert(a + b < 50)",
        "a = 1 / (b - 30)",
        "run Late()",
        "atomic { do :: b == 30 :: break od }",
        "d_step { do :: b == 30 :: else -> break od }",
    ] {
        let source = format!(
            "byte a, b;
            proctype Late() {{ int long[20]; a > 0 }}
            init {{ select (a : 0 .. 31); select (b : 0 .. 31); a = a + b; {trouble} }}
            ltl small {{ <> [] (a < 100) }}"
        );
        assert_same(&source, Fairness::None, &Options::default());
    }
}
