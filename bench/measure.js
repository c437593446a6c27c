// Prints every figure of docs/performance.md from one run. Start it with scripts/bench.
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

import { Browser } from "./browser.js";
import { fischer } from "./fischer.js";
import { claims, lab, spin, stateright, trackside } from "./native.js";

const DEADLOCK = ["--property", "no-deadlock"];
const [folder, ...names] = process.argv.slice(2);

/**
 * @param {number} ratio
 * @returns {string}
 */
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}×`;

/**
 * @param {{ seconds: number, megabytes: number }} cost
 * @returns {string}
 */
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

/**
 * @param {string[]} cells
 * @returns {void}
 */
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

const files = readdirSync(folder).filter((file) => file.endsWith(".pnml"));
const wanted = files.filter((file) => names.length === 0 || names.some((name) => file.startsWith(name)));
const nets = wanted.map((file) => ({ path: join(folder, file), ...trackside(join(folder, file), DEADLOCK, 1) }));
const compared = nets.filter(({ states }) => names.length > 0 || (1e6 <= states && states <= 1e7));
const browser = await Browser.start();

const heads = ["Net", "States", "SPIN", "Trackside", "Speed to SPIN", "Memory to SPIN"];
heads.push("Speed to Stateright", "Browser's speed to SPIN", "All properties to deadlock");
row(heads);
row(heads.map(() => "---"));
let product = 1;
for (const { path, states } of compared) {
  const [theirs, ours, all] = [spin(path, states), trackside(path, DEADLOCK, 3), trackside(path, [], 3)];
  const [rival, inBrowser] = [stateright(path, states), await browser.deadlockSeconds(path)];
  product *= theirs.seconds / ours.seconds;
  const ratios = [theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes, rival.seconds / ours.seconds];
  ratios.push(theirs.seconds / inBrowser, all.seconds / ours.seconds);
  row([basename(path, ".pnml"), states.toLocaleString("en"), shown(theirs), shown(ours), ...ratios.map(times)]);
}
console.log(`\nGeometric mean of the speed to SPIN: ${times(product ** (1 / compared.length))}`);

const biggest = nets.reduce((a, b) => (a.states > b.states ? a : b));
const whole = trackside(biggest.path, DEADLOCK, 3);
const tenth = trackside(biggest.path, [...DEADLOCK, "--max-states", String(Math.ceil(biggest.states / 10))], 3);
console.log(
  `${basename(biggest.path, ".pnml")}: ${biggest.states.toLocaleString("en")} states in ${shown(whole)}, which is ` +
    `${times(whole.seconds / tenth.seconds)} the time and ${times(whole.megabytes / tenth.megabytes)} the memory of its first tenth\n`,
);

const [table, middling] = [join(folder, "../claims/EXPECTED.tsv"), join(folder, "Philosophers-PT-000010.pnml")];
if (existsSync(table) && existsSync(middling)) {
  const plain = trackside(middling, DEADLOCK, 3);
  row([`Ten claims on ${plain.states.toLocaleString("en")} states`, "Time", "To the search for a deadlock"]);
  row(["---", "---", "---"]);
  for (const kind of ["CTL", "LTL"]) {
    const { seconds } = claims(middling, table, kind);
    row([kind, `${seconds.toFixed(2)} s`, times(seconds / plain.seconds)]);
  }
  console.log();
}

row(["`trackside lab`, 400 pairs of 5 minutes", "Time", "To the course's pace, on each core"]);
row(["---", "---", "---"]);
for (const [kind, name] of [["Semaphores", "Main"], ["Monitors", "Lab2"]]) {
  const { seconds, pace } = lab(name);
  row([kind, `${seconds.toFixed(1)} s`, `${pace.toFixed(0)}×`]);
}
console.log();

const models = join(folder, "../uppaal");
const protocol = join(mkdtempSync(join(tmpdir(), "trackside-bench-")), "fischer.xml");
writeFileSync(protocol, fischer(8));
row(["UPPAAL model", "Zones", "Time"]);
row(["---", "---", "---"]);
const eight = trackside(protocol, [], 3);
row(["Fischer's protocol with 8 processes: exclusion, deadlock and one `-->`", eight.states.toLocaleString("en"), shown(eight)]);
rmSync(dirname(protocol), { recursive: true });
if (existsSync(models)) {
  const all = readdirSync(models).filter((file) => file.endsWith(".xml") && !file.startsWith("refuse"));
  const costs = all.map((file) => {
    const queries = join(models, file.replace(/xml$/, "q"));
    return { file, ...trackside(join(models, file), existsSync(queries) ? [queries] : [], 1) };
  });
  const slowest = costs.reduce((a, b) => (a.seconds > b.seconds ? a : b));
  row([`The slowest of ${all.length} public models, ${slowest.file}`, slowest.states.toLocaleString("en"), shown(slowest)]);
}
console.log();

row(["In the browser", "Measured"]);
row(["---", "---"]);
row(["Slowest preset, from the click to its last verdict", await browser.slowestPreset()]);
row(["Crossing with 4 tracks, times ×1 and ×100", await browser.crossing()]);
row(["Drawing a frame, 95th percentile of the slowest model", await browser.frames()]);
row(["A frame while a node is dragged in a net of 500, 95th percentile", await browser.drag()]);
row(["Grid of speeds for trainspotting/repaired", await browser.grid()]);
row(["A ring of 8 stations, checked up to the 1 GiB budget", await browser.budget()]);
row(["The page's wasm memory before and after an hour of Run, played at 64×", await browser.hour()]);
await browser.stop();
