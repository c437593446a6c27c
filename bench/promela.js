// Prints the Promela figures of docs/performance.md. Start it with scripts/bench.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { Browser } from "./browser.js";

const TRACKSIDE = resolve(process.env.CARGO_TARGET_DIR ?? "target", "release", "trackside");
// SPIN's default depth of 10,000 would cut each search short, and a needless one costs it memory.
const DEPTHS = { mutex: 250_000, window: 100_000, lift: 650_000, leader: 10_000, ring: 1_600_000 };

/** @typedef {{ seconds: number, megabytes: number, output: string }} Run */
/** @typedef {Run & { states: number, verdict: string }} Check */

const folder = mkdtempSync(join(tmpdir(), "trackside-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/**
 * The quickest of some runs.
 * @param {string[]} command
 * @param {number} runs
 * @returns {Run}
 */
function quickest(command, runs) {
  const all = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { stdout, stderr } = spawnSync("/usr/bin/time", ["-qf", "%M", ...command], { cwd: folder, encoding: "utf8" });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, megabytes: Number(stderr.trim().split("\n").pop()) / 1000, output: stdout || stderr };
  });
  return all.reduce((a, b) => (a.seconds < b.seconds ? a : b));
}

/**
 * @param {number} depth
 * @returns {Check & { compiling: number }}
 */
function spin(depth) {
  const build = quickest(["sh", "-c", "rm -f pan && spin -a model.pml && cc -O2 -w -DSAFETY -o pan pan.c"], 2);
  const run = quickest(["./pan", "-n", `-m${depth}`], 2);
  const states = /(\S+) states, stored/.exec(run.output)?.[1];
  if (!states || /too small|out of memory/.test(run.output)) throw new Error(`SPIN failed:\n${build.output}${run.output}`);
  const verdict = run.output.includes("errors: 0") ? "holds" : "violated";
  return { ...run, compiling: build.seconds, states: Number(states), verdict };
}

/**
 * The worst of some verdicts.
 * @param {string[]} verdicts
 * @returns {string}
 */
const worst = (verdicts) => ["violated", "unknown", "holds"].find((each) => verdicts.includes(each)) ?? "none";

/**
 * @param {string[]} flags
 * @returns {Check}
 */
function trackside(flags) {
  const run = quickest([TRACKSIDE, "check", "model.pml", "--json", ...flags], 2);
  const states = /"states": (\d+)/.exec(run.output)?.[1];
  if (!states) throw new Error(`Trackside failed:\n${run.output}`);
  const verdicts = [...run.output.matchAll(/"verdict": "(\w+)"/g)].map((found) => found[1]);
  return { ...run, states: Number(states), verdict: worst(verdicts) };
}

/** @type {(ratio: number) => string} */
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}×`;
/** @type {(run: Run) => string} */
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
/** @type {(cells: string[]) => void} */
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

const browser = await Browser.start();
const heads = ["Program", "SPIN's states", "Trackside's", "SPIN compiles", "SPIN searches"];
heads.push(`Trackside, ${availableParallelism()} threads`, "One thread", "Browser");
const ratioHeads = ["Speed to SPIN", "Without compiling", "So on one thread", "Browser's speed to SPIN"];
row([...heads, ...ratioHeads]);
row([...heads, ...ratioHeads].map(() => "---"));
let means = ratioHeads.map(() => 1);
for (const [name, depth] of Object.entries(DEPTHS)) {
  const path = `bench/promela/${name}.pml`;
  copyFileSync(path, join(folder, "model.pml"));
  const [theirs, ours, alone] = [spin(depth), trackside([]), trackside(["--threads", "1"])];
  const page = await browser.promela(path);
  const verdicts = [theirs.verdict, ours.verdict, worst(page.verdicts)];
  if (new Set(verdicts).size > 1) throw new Error(`SPIN, Trackside and the page differ on ${name}: ${verdicts.join(", ")}`);
  if (ours.output !== alone.output) throw new Error(`One thread reports something else on ${name}`);
  if (ours.states > 2 * theirs.states) throw new Error(`Trackside stores over twice SPIN's states for ${name}`);

  const whole = theirs.compiling + theirs.seconds;
  const ratios = [whole / ours.seconds, theirs.seconds / ours.seconds, theirs.seconds / alone.seconds, whole / page.seconds];
  means = means.map((mean, at) => mean * ratios[at] ** (1 / Object.keys(DEPTHS).length));
  const counts = [theirs, ours].map(({ states }) => states.toLocaleString("en"));
  const costs = [`${theirs.compiling.toFixed(2)} s`, shown(theirs), shown(ours), shown(alone), `${page.seconds.toFixed(2)} s`];
  row([name, ...counts, ...costs, ...ratios.map(times)]);
}
row(["Geometric mean", ...heads.slice(1).map(() => ""), ...means.map(times)]);

writeFileSync(join(folder, "model.pml"), readFileSync("bench/promela/lift.pml", "utf8").replace("PEOPLE 3", "PEOPLE 4"));
const [tenth, whole] = ["1000000", "10000000"].map((states) => trackside(["--max-states", states]));
console.log(
  `\nThe lift with four people: ${whole.states.toLocaleString("en")} states in ${shown(whole)}, which is ` +
    `${times(whole.seconds / tenth.seconds)} the time and ${times(whole.megabytes / tenth.megabytes)} the memory of its first tenth`,
);
console.log(`A student's ring of four stations on the track, in the browser: ${(await browser.studentRing()).toFixed(0)} ms\n`);
await browser.stop();
