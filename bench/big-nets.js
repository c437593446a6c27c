// Nets with too many states to list, against their published answers.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { trackside } from "./native.js";
import { row, shown, table } from "./table.js";

const SECONDS = 10;

/**
 * Whether every property is answered. It is an error if an answer is not the published one.
 * @param {string} file
 * @param {string[]} verdicts
 * @param {boolean[]} holds
 * @returns {boolean}
 */
function isAnswered(file, verdicts, holds) {
  const isWrong = verdicts.some((verdict, at) => verdict === (holds[at] ? "violated" : "holds"));
  if (isWrong || verdicts.length !== holds.length) throw new Error(`${file} gets ${verdicts.join(", ")}`);
  return verdicts.every((verdict) => ["holds", "violated"].includes(verdict));
}

/**
 * @param {string} folder Its EXPECTED.tsv has a row for each net: file, states, deadlock, live and quasi-live.
 * @param {import("./browser.js").Browser} browser
 * @returns {Promise<void>}
 */
export async function bigNets(folder, browser) {
  const nets = readFileSync(join(folder, "EXPECTED.tsv"), "utf8").trim().split("\n").slice(1);
  let [natively, inBrowser] = [0, 0];
  table(["Net", "States", "Command line", "Browser"]);
  for (const [file, states, deadlock, live, quasiLive] of nets.map((line) => line.split("\t"))) {
    const holds = [deadlock === "no", true, quasiLive === "yes", live === "yes"];
    const ours = trackside(join(folder, file), [], 1, SECONDS);
    const isCounted = ours.output.includes(`"states": ${states},`);
    if (ours.output.includes('"complete": true') && !isCounted) throw new Error(`${file} gets a wrong count`);
    const page = await browser.verdicts("net", join(folder, file), SECONDS);
    const [isOurs, isPages] = [ours, page].map((run) => isAnswered(file, run.verdicts, holds) && run.seconds <= SECONDS);
    natively += Number(isOurs && isCounted);
    inBrowser += Number(isPages);
    const size = Number(states).toExponential(1).replace("+", "");
    row([basename(file, ".pnml"), size, isOurs ? shown(ours) : "no", isPages ? `${page.seconds.toFixed(2)} s` : "no"]);
  }
  row([`Answered within ${SECONDS} s`, "", `${natively} of ${nets.length}`, `${inBrowser} of ${nets.length}`]);
}
