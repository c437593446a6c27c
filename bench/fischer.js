// Fischer's protocol of mutual exclusion, as an UPPAAL model.

/**
 * @param {number} processes
 * @returns {string}
 */
export function fischer(processes) {
  /** @type {(kind: string, text: string) => string} */
  const label = (kind, text) => `<label kind="${kind}">${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</label>`;
  const locations = ["Idle", "Asks", "Waits", "Inside"].map(
    (name) => `<location id="${name}"><name>${name}</name>${name === "Asks" ? label("invariant", "x <= 2") : ""}</location>`,
  );
  const edges = [
    ["Idle", "Asks", "turn == 0", "x = 0"],
    ["Asks", "Waits", "x <= 2", "x = 0, turn = me"],
    ["Waits", "Asks", "turn == 0", "x = 0"],
    ["Waits", "Inside", "x > 2 && turn == me", ""],
    ["Inside", "Idle", "", "turn = 0"],
  ].map(
    ([from, to, guard, update]) =>
      `<transition><source ref="${from}"/><target ref="${to}"/>${label("guard", guard)}${label("assignment", update)}</transition>`,
  );
  const queries = [
    "A[] forall (i : id_t) forall (j : id_t) P(i).Inside and P(j).Inside imply i == j",
    "A[] not deadlock",
    "P(1).Asks --> P(1).Waits",
  ].map((formula) => `<query><formula>${formula}</formula></query>`);
  return `<nta><declaration>typedef int[1, ${processes}] id_t; int turn;</declaration>
<template><name>P</name><parameter>const id_t me</parameter><declaration>clock x;</declaration>
${locations.join("")}<init ref="Idle"/>${edges.join("")}</template>
<system>system P;</system><queries>${queries.join("")}</queries></nta>`;
}
