// The reader drags a case's lengths, to make even the best of some strategies waste much.

import { button, fill, h } from "../dom.js";
import { caseTree, pooledRoads, roadName } from "./case_tree.js";

/** So near the worst counts as reaching it. */
const NEAR = 0.003;
/** Lengths are summed in whole parts, so that ties are exact. */
const PARTS = 100_000;

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** @param {ProofStrategy} strategy @param {Record<string, number>} lengths */
export function priced(strategy, lengths) {
  let [wasted, cleared] = [0, 0];
  for (const [road, lanes] of Object.entries(strategy.lanes)) {
    wasted += 2 * lanes[0] * Math.round(PARTS * lengths[road]);
    cleared += 2 * lanes[1] * Math.round(PARTS * lengths[road]);
  }
  return {
    strategy,
    wasted: wasted / PARTS,
    cleared: cleared / PARTS,
    share: wasted && wasted / cleared,
  };
}

/** On a tie, the first. @param {ProofStrategy[]} strategies @param {Record<string, number>} lengths */
export function leastWasteful(strategies, lengths) {
  const shares = strategies.map((strategy) => priced(strategy, lengths).share);
  return strategies[shares.indexOf(Math.min(...shares))];
}

/**
 * @typedef {object} Dials
 * @property {string[][]} [groups] The roads of each slider.
 * @property {{max: number, step: number}} [range]
 * @property {string[][]} [order] Each is a road, and one that is kept no longer.
 * @property {(lengths: Record<string, number>, moved?: string) => void} [changed]
 */

/** @param {LengthsExample} example @param {Dials} [how] @returns {Exhibit} */
export function dragLengths({ case: proofCase, start, worst, most }, how = {}) {
  const { groups = pooledRoads(proofCase), range = { max: 20, step: 0.1 }, order = [] } = how;
  const tree = caseTree(proofCase);
  const outcome = h("div", { class: "outcome", role: "status" });
  /** @type {Record<string, number>} The worst ones lie between a slider's steps. */
  const lengths = {};
  /** @param {number[]} values */
  function setAll(values) {
    for (const [at, roads] of groups.entries()) set(roads, values[at]);
  }
  const dials = groups.map((roads) => {
    const oninput = () => {
      set(roads, slider.valueAsNumber);
      show(roads[0]);
    };
    const [slider, value] = [h("input", { type: "range", min: 0, ...range, oninput }), h("b")];
    const element = h(
      "label",
      { class: "dial" },
      h("span", {}, roads.map(roadName)),
      slider,
      value,
    );
    return { road: roads[0], slider, value, element };
  });

  /** It pushes the others along, to keep their order. @param {string[]} roads @param {number} length */
  function set(roads, length) {
    for (const road of roads) lengths[road] = length;
    for (const [longer, shorter] of order) {
      if (roads.includes(longer) && lengths[shorter] > length) set([shorter], length);
      if (roads.includes(shorter) && lengths[longer] < length) set([longer], length);
    }
  }

  /** @param {string} [moved] */
  function show(moved) {
    for (const { road, slider, value } of dials)
      slider.value = value.textContent = `${lengths[road]}`;
    const offers = proofCase.strategies.map((strategy) => priced(strategy, lengths));
    const best = offers[proofCase.strategies.indexOf(leastWasteful(proofCase.strategies, lengths))];
    tree.show(
      `Strategy ${best.strategy.name} ${Number.isFinite(best.share) ? `wastes ${percent(best.share)}` : "clears nothing"}`,
      best.strategy,
      lengths,
    );
    const lines = offers.map((offer) =>
      h(
        "p",
        {},
        offer === best && offers.length > 1 && "✓ ",
        `Strategy ${offer.strategy.name} wastes ${offer.wasted} and clears ${offer.cleared}`,
        Number.isFinite(offer.share) && [": ", h("b", {}, percent(offer.share))],
      ),
    );
    how.changed?.(lengths, moved);
    const isWorst = most !== undefined && best.share > most - NEAR;
    fill(
      outcome,
      lines,
      isWorst && h("b", {}, `That is about the worst: ${Number((100 * most).toFixed(3))}%.`),
    );
    outcome.classList.toggle("miss", isWorst);
  }

  const reveal = button("Show the worst", () => {
    setAll(worst);
    show("a");
  });
  setAll(start);
  show();
  return {
    words: [outcome, h("div", { class: "row" }, reveal)],
    figure: [
      h(
        "div",
        { class: "dials" },
        dials.map(({ element }) => element),
      ),
      tree.element,
    ],
    light: tree.light,
  };
}
