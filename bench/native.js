// Runs the native checkers under GNU time.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join } from "node:path";

const PROGRAMS = join(process.env.CARGO_TARGET_DIR ?? "target", "release");
const RIVALS = join(PROGRAMS, "trackside-bench");

/** @typedef {{ seconds: number, megabytes: number, output: string }} Run */
/** @typedef {Run & { states: number }} Cost */

/**
 * The quickest of some runs.
 * @param {string[]} command
 * @param {number} runs
 * @param {string} [cwd]
 * @returns {Run}
 */
export function quickest(command, runs, cwd) {
  const all = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync("/usr/bin/time", ["-qf", "%M", ...command], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, megabytes: Number(stderr.trim().split("\n").pop()) / 1000, output: stdout || stderr };
  });
  return all.reduce((a, b) => (a.seconds < b.seconds ? a : b));
}

/**
 * @param {string[]} command
 * @param {RegExp} count Finds the number of states in what it prints.
 * @param {number} runs
 * @param {string} [cwd]
 * @returns {Cost}
 */
export function measure(command, count, runs, cwd) {
  const run = quickest(command, runs, cwd);
  const states = count.exec(run.output)?.[1];
  if (!states) throw new Error(`${command.join(" ")} failed:\n${run.output}`);
  return { ...run, states: Number(states) };
}

/**
 * @param {string} file
 * @param {string[]} flags
 * @param {number} runs
 * @param {number} [seconds] After so long it gets Ctrl-C.
 * @returns {Cost & { verdicts: string[] }}
 */
export function trackside(file, flags, runs, seconds) {
  const limit = seconds ? ["timeout", "--foreground", "--signal=INT", String(seconds)] : [];
  const cost = measure([...limit, join(PROGRAMS, "trackside"), "check", file, "--json", ...flags], /"states": (\d+)/, runs);
  return { ...cost, verdicts: [...cost.output.matchAll(/"verdict": "(\w+)"/g)].map((found) => found[1]) };
}

/**
 * Ten of the contest's formulas on one net, judged together.
 * @param {string} net
 * @param {string} table Each row is a net's file, an id, an answer and a claim.
 * @param {string} kind How the ids start.
 * @returns {Cost}
 */
export function claims(net, table, kind) {
  const rows = readFileSync(table, "utf8").split("\n").map((line) => line.split("\t"));
  const ten = rows.filter(([file, id]) => file === basename(net) && id.startsWith(kind)).slice(0, 10);
  if (ten.length < 10) throw new Error(`${table} has no ten ${kind} formulas for ${net}`);
  return trackside(net, ten.flatMap((row) => ["--claim", row[3]]), 3);
}

/**
 * `trackside lab` at its defaults, with compiling and starting Java.
 * @param {string} name The class of a sound solution.
 * @returns {{ seconds: number, pace: number }} The pace is on each core, and the course's is 1.
 */
export function lab(name) {
  const start = performance.now();
  const flags = ["lab", "cli/tests/java/solution", "--class", name, "--json"];
  const { stdout, stderr } = spawnSync(join(PROGRAMS, "trackside"), flags, { encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (!stdout.includes('"safe_up_to": 20')) throw new Error(`${name} is not clean up to 20:\n${stdout}${stderr}`);
  return { seconds, pace: (400 * 5 * 60) / seconds / availableParallelism() };
}

/**
 * SPIN with the narrowest type that gives the right number of states. Compiling is not counted.
 * @param {string} net
 * @param {number} states
 * @returns {Cost}
 */
export function spin(net, states) {
  const folder = mkdtempSync(join(tmpdir(), "trackside-bench-"));
  try {
    for (const type of ["bit", "byte"]) {
      const promela = execFileSync(RIVALS, ["promela", net, type], { encoding: "utf8", maxBuffer: 1 << 28 });
      if (/^bit \w+ = (?![01];)/m.test(promela)) continue;
      writeFileSync(join(folder, "net.pml"), promela);
      const flags = "-O2 -w -DSAFETY -DNOREDUCE -DNOFAIR -DBFS -DVECTORSZ=2048 -DMEMLIM=16000";
      execFileSync("sh", ["-c", `spin -a net.pml && cc ${flags} -o pan pan.c`], { cwd: folder });
      const cost = measure([join(folder, "pan"), "-E", "-w24"], /(\S+) states, stored/, 3);
      if (cost.states === states) return cost;
    }
    throw new Error(`SPIN does not find ${states} states in ${net}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {string} net
 * @param {number} states
 * @returns {Cost}
 */
export function stateright(net, states) {
  const cost = measure([RIVALS, "stateright", net], /(\d+) states/, 1);
  if (cost.states !== states) throw new Error(`Stateright does not find ${states} states in ${net}`);
  return cost;
}
