// Prints figures as the rows of a Markdown table.

/** @type {(ratio: number) => string} */
export const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : ratio < 100 ? 1 : 0)}×`;

/** @type {(cost: { seconds: number, megabytes: number }) => string} */
export const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

/** @type {(ratios: number[]) => number} */
export const geometricMean = (ratios) => ratios.reduce((mean, ratio) => mean * ratio ** (1 / ratios.length), 1);

/** @type {(cells: string[]) => void} */
export const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

/**
 * Starts a table.
 * @param {string[]} heads
 * @returns {void}
 */
export function table(heads) {
  console.log();
  row(heads);
  row(heads.map(() => "---"));
}
