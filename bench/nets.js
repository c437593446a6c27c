// Nets that can be listed, against SPIN and Stateright.
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";

import { claims, spin, stateright, trackside } from "./native.js";
import { geometricMean, row, shown, table, times } from "./table.js";

const DEADLOCK = ["--property", "no-deadlock"];
const LISTED = [...DEADLOCK, "--unreduced"];

/**
 * @param {string} folder
 * @param {string[]} names With none, each net of 1 to 10 million states is compared.
 * @param {import("./browser.js").Browser} browser
 * @returns {Promise<void>}
 */
export async function nets(folder, names, browser) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".pnml"));
  const wanted = files.filter((file) => names.length === 0 || names.some((name) => file.startsWith(name)));
  const all = wanted.map((file) => ({ path: join(folder, file), ...trackside(join(folder, file), DEADLOCK, 1) }));

  /** @type {{ name: string, ratios: number[] }[]} */
  const results = [];
  table(["Net", "States", "SPIN", "Trackside", "Answered by", "Listing alone"]);
  for (const { path, states } of all.filter((net) => names.length > 0 || (1e6 <= net.states && net.states <= 1e7))) {
    const [theirs, ours, listed] = [spin(path, states), trackside(path, DEADLOCK, 3), trackside(path, LISTED, 3)];
    if (listed.states !== states) throw new Error(`The engines count other states in ${path}`);
    const [rival, inBrowser] = [stateright(path, states), await browser.deadlockSeconds(path)];
    const [name, engine] = [basename(path, ".pnml"), ours.output.includes("decision-diagrams") ? "diagrams" : "listing"];
    row([name, states.toLocaleString("en"), shown(theirs), shown(ours), engine, shown(listed)]);
    const ratios = [theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes, theirs.seconds / inBrowser];
    ratios.push(theirs.seconds / listed.seconds, rival.seconds / listed.seconds, trackside(path, [], 3).seconds / ours.seconds);
    results.push({ name, ratios });
  }
  table(["Net", "Speed to SPIN", "Memory to SPIN", "Browser's speed to SPIN", "Listing's speed to SPIN", "Listing's speed to Stateright", "All properties to deadlock"]);
  for (const { name, ratios } of results) row([name, ...ratios.map(times)]);
  row(["Geometric mean", ...(results[0]?.ratios ?? []).map((_, at) => times(geometricMean(results.map(({ ratios }) => ratios[at]))))]);

  const biggest = all.reduce((a, b) => (a.states > b.states ? a : b));
  const whole = trackside(biggest.path, LISTED, 3);
  const tenth = trackside(biggest.path, [...DEADLOCK, "--max-states", String(Math.ceil(biggest.states / 10))], 3);
  console.log(
    `\nListing ${basename(biggest.path, ".pnml")}: ${biggest.states.toLocaleString("en")} states in ${shown(whole)}, which is ` +
      `${times(whole.seconds / tenth.seconds)} the time and ${times(whole.megabytes / tenth.megabytes)} the memory of its first tenth.`,
  );

  const [formulas, middling] = [join(folder, "../claims/EXPECTED.tsv"), join(folder, "Philosophers-PT-000010.pnml")];
  if (!existsSync(formulas) || !existsSync(middling)) return;
  const plain = trackside(middling, DEADLOCK, 3);
  table([`Ten claims on ${plain.states.toLocaleString("en")} states`, "Time", "To the search for a deadlock"]);
  for (const kind of ["CTL", "LTL"]) {
    const { seconds } = claims(middling, formulas, kind);
    row([kind, `${seconds.toFixed(2)} s`, times(seconds / plain.seconds)]);
  }
}
