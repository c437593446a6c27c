//! Verdicts and counts are SPIN's: as recorded for the traps, and live for random programs.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use trackside_checker::{Fairness, Options, Verdict};
use trackside_promela::Program;

use crate::generator::Generator;
use crate::support::{check, machine, seeds};

#[test]
fn the_traps_get_the_recorded_answers() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/traps");
    for line in std::fs::read_to_string(folder.join("EXPECTED.tsv")).unwrap().lines().skip(1) {
        let (file, spin) = line.split_once('\t').unwrap();
        let spin: Value = serde_json::from_str(spin).unwrap();
        let source = std::fs::read_to_string(folder.join(file)).unwrap();
        if spin["accepted"] == false {
            assert_eq!(Program::compile(&source, &[]).is_ok(), file == "ltl-next.pml", "{file}");
            continue;
        }
        for (fairness, key) in [(Fairness::None, "none"), (Fairness::Weak, "weak")] {
            let mut wanted =
                vec![("assertions", &spin["assertions"]), ("no-deadlock", &spin["end-states"])];
            wanted.extend((key == "none").then_some(("progress", &spin["progress"])));
            wanted.extend(
                spin["ltl"].as_object().unwrap().iter().map(|(name, it)| (&**name, &it[key])),
            );
            for options in [Options::default(), Options::default().unreduced()] {
                let report = check(&machine(&source, fairness), &options);
                for (name, verdict) in wanted.iter().filter(|it| it.1 != "unknown") {
                    assert_eq!(
                        json!(report.finding(name).map(|it| it.verdict)),
                        **verdict,
                        "{file}: {name}"
                    );
                }
                if options.is_unreduced && spin["states"] != "unknown" {
                    assert_eq!(spin["states"], report.states, "{file}");
                }
            }
        }
    }
}

fn run(folder: &Path, command: &str) -> Option<String> {
    let output = Command::new("sh").args(["-c", command]).current_dir(folder).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Compares the program's claim, or its progress, with and without fairness.
fn loops_differ(folder: &Path, source: &str, wants_progress: bool) -> Option<String> {
    let (name, build, search) = match wants_progress && source.contains("progress") {
        true => ("progress", "-DNP", "-l"),
        false => ("claim", "", "-a"),
    };
    // The flag that ignores assertions would silence the claim too.
    let source = source.replace("assert(", "printf(\"%d\", ");
    std::fs::write(folder.join("model.pml"), &source).unwrap();
    run(
        folder,
        &format!(
            "spin -o1 -o2 -o3 -a model.pml && gcc -w -O0 -DNOREDUCE -DNFAIR=4 {build} -o pan pan.c"
        ),
    )?;
    [(Fairness::None, ""), (Fairness::Weak, "-f")].into_iter().find_map(|(fairness, flag)| {
        let output = run(folder, &format!("./pan -n -E -w16 -m200000 {search} {flag}"))?;
        let report = check(&machine(&source, fairness), &Options::default().only([name]));
        let ours = report.verdict();
        // With fairness, SPIN overlooks some runs that stop.
        if flag == "-f" && ours == Verdict::Violated && report.properties[0].loop_from.is_none() {
            return None;
        }
        (output.contains("errors: 0") != (ours == Verdict::Holds))
            .then(|| format!("{name} is {ours:?} with fairness {fairness:?}"))
    })
}

#[test]
fn random_programs_agree_with_spin() {
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("spin-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    if run(&folder, "spin -V && gcc --version").is_none() {
        return println!("Skipped: spin or gcc is not on the path.");
    }
    let (mut compared, mut differences) = (0, Vec::new());
    for seed in seeds(6) {
        let source = Generator::new(seed).program();
        let report = check(
            &machine(&source, Fairness::None),
            &Options::default().unreduced().with_max_states(20_000),
        );
        std::fs::write(folder.join("model.pml"), &source).unwrap();
        let build = "spin -o1 -o2 -o3 -a model.pml && gcc -w -O0 -DNOREDUCE -DNOCLAIM -DSAFETY -o pan pan.c";
        let Some(_) = report.complete.then(|| run(&folder, build)).flatten() else { continue };
        let pan =
            |flags| run(&folder, &format!("./pan -n -w16 -m50000 {flags}")).unwrap_or_default();
        let whole = pan("-E -A");
        // The verifier will not start on some loops.
        let Some(count) = whole.lines().find(|it| it.contains("states, stored")) else { continue };
        let count: usize = count.split_whitespace().next().unwrap().parse().unwrap();
        let spin = (count, ["-E", "-A"].map(|flags| pan(flags).contains("errors: 0")));
        let ours =
            (report.states, [0, 1].map(|it| report.properties[it].verdict == Verdict::Holds));
        compared += 1;
        if let Some(difference) = loops_differ(&folder, &source, seed % 4 == 0) {
            println!("seed {seed}: {difference}\n{source}");
            differences.push(seed);
        }
        if spin != ours {
            println!("seed {seed}: SPIN has {spin:?}, not {ours:?}\n{source}");
            differences.push(seed);
        }
    }
    std::fs::remove_dir_all(folder).unwrap();
    println!("{compared} programs compared");
    assert!(compared > 0 && differences.is_empty(), "{differences:?}");
}
