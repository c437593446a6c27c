// Prints every figure of docs/performance.md from one run. Start it with scripts/bench.
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

import { bigNets } from "./big-nets.js";
import { Browser } from "./browser.js";
import { fischer } from "./fischer.js";
import { lab, trackside } from "./native.js";
import { nets } from "./nets.js";
import { promela } from "./promela.js";
import { row, shown, table } from "./table.js";

const [folder, ...names] = process.argv.slice(2);
const browser = await Browser.start();

await nets(folder, names, browser);
if (existsSync(join(folder, "../big-nets"))) await bigNets(join(folder, "../big-nets"), browser);
await promela(browser);

table(["`trackside lab`, 400 pairs of 5 minutes", "Time", "To the course's pace, on each core"]);
for (const [kind, name] of [["Semaphores", "Main"], ["Monitors", "Lab2"]]) {
  const { seconds, pace } = lab(name);
  row([kind, `${seconds.toFixed(1)} s`, `${pace.toFixed(0)}×`]);
}

const models = join(folder, "../uppaal");
const protocol = join(mkdtempSync(join(tmpdir(), "trackside-bench-")), "fischer.xml");
writeFileSync(protocol, fischer(8));
table(["UPPAAL model", "Zones", "Time"]);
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

table(["In the browser", "Measured"]);
row(["Slowest preset, from the click to its last verdict", await browser.slowestPreset()]);
row(["A student's ring of four stations in Promela, on the track", `${(await browser.studentRing()).toFixed(0)} ms`]);
row(["Crossing with 4 tracks, times ×1 and ×100", await browser.crossing()]);
row(["Drawing a frame, 95th percentile of the slowest model", await browser.frames()]);
row(["A frame while a node is dragged in a net of 500, 95th percentile", await browser.drag()]);
row(["Grid of speeds for trainspotting/repaired", await browser.grid()]);
row(["A ring of 8 stations, checked up to the 1 GiB budget", await browser.budget()]);
row(["The page's wasm memory before and after an hour of Run, played at 64×", await browser.hour()]);
await browser.stop();
