// The programs in bench/promela, from source to verdict, against SPIN at its defaults.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";

import { measure, quickest, trackside } from "./native.js";
import { geometricMean, row, shown, table, times } from "./table.js";

// SPIN's default depth of 10,000 would cut each search short, and a needless one costs it memory.
const DEPTHS = { mutex: 250_000, window: 100_000, lift: 650_000, leader: 10_000, ring: 1_600_000 };

/**
 * @param {string} folder It holds model.pml.
 * @param {number} depth
 * @returns {import("./native.js").Cost & { compiling: number, verdict: string }}
 */
function spin(folder, depth) {
  const build = quickest(["sh", "-c", "rm -f pan && spin -a model.pml && cc -O2 -w -DSAFETY -o pan pan.c"], 2, folder);
  const run = measure(["./pan", "-n", `-m${depth}`], /(\S+) states, stored/, 2, folder);
  if (/too small|out of memory/.test(run.output)) throw new Error(`SPIN failed:\n${run.output}`);
  return { ...run, compiling: build.seconds, verdict: run.output.includes("errors: 0") ? "holds" : "violated" };
}

/** @type {(run: { verdicts: string[] }) => string} */
const worst = ({ verdicts }) => ["checking", "violated", "unknown", "holds"].find((each) => verdicts.includes(each)) ?? "none";

/**
 * @param {import("./browser.js").Browser} browser
 * @returns {Promise<void>}
 */
export async function promela(browser) {
  const folder = mkdtempSync(join(tmpdir(), "trackside-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const model = join(folder, "model.pml");

  table(["Program", "SPIN's states", "Trackside's", "SPIN compiles", "SPIN searches", `Trackside, ${availableParallelism()} threads`, "One thread", "Browser"]);
  /** @type {number[][]} */
  const ratios = [];
  for (const [name, depth] of Object.entries(DEPTHS)) {
    copyFileSync(`bench/promela/${name}.pml`, model);
    const [theirs, ours, alone] = [spin(folder, depth), trackside(model, [], 2), trackside(model, ["--threads", "1"], 2)];
    const page = await browser.verdicts("promela/peterson", model, 600);
    const verdicts = [theirs.verdict, worst(ours), worst(page)];
    if (new Set(verdicts).size > 1) throw new Error(`SPIN, Trackside and the page differ on ${name}: ${verdicts.join(", ")}`);
    if (ours.output !== alone.output) throw new Error(`One thread reports something else on ${name}`);
    if (ours.states > 2 * theirs.states) throw new Error(`Trackside stores over twice SPIN's states for ${name}`);

    const whole = theirs.compiling + theirs.seconds;
    ratios.push([whole / ours.seconds, theirs.seconds / ours.seconds, theirs.seconds / alone.seconds, whole / page.seconds]);
    const counts = [theirs, ours].map(({ states }) => states.toLocaleString("en"));
    row([name, ...counts, `${theirs.compiling.toFixed(2)} s`, shown(theirs), shown(ours), shown(alone), `${page.seconds.toFixed(2)} s`]);
  }

  table(["Speed to SPIN", "With its compiling", "Without", "Without, on one thread", "With, in the browser"]);
  const names = Object.keys(DEPTHS);
  for (const [at, own] of ratios.entries()) row([names[at], ...own.map(times)]);
  row(["Geometric mean", ...ratios[0].map((_, at) => times(geometricMean(ratios.map((own) => own[at]))))]);

  writeFileSync(model, readFileSync("bench/promela/lift.pml", "utf8").replace("PEOPLE 3", "PEOPLE 4"));
  const [tenth, whole] = ["1000000", "10000000"].map((states) => trackside(model, ["--max-states", states], 2));
  console.log(
    `\nThe lift with four people: ${whole.states.toLocaleString("en")} states in ${shown(whole)}, which is ` +
      `${times(whole.seconds / tenth.seconds)} the time and ${times(whole.megabytes / tenth.megabytes)} the memory of its first tenth.`,
  );
}
