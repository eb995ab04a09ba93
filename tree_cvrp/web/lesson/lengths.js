// The reader drags a case's lengths, to make even the best of some strategies waste much.

import { button, fill, h } from "../dom.js";
import { caseTree, pooledRoads, roadName } from "./case_tree.js";

/** So near the worst counts as reaching it. */
const NEAR = 0.003;

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** @param {ProofStrategy} strategy @param {Record<string, number>} lengths */
export function priced(strategy, lengths) {
  let [wasted, cleared] = [0, 0];
  for (const [road, lanes] of Object.entries(strategy.lanes)) {
    // In tenths, so that the sums are exact.
    wasted += 2 * lanes[0] * Math.round(10 * lengths[road]);
    cleared += 2 * lanes[1] * Math.round(10 * lengths[road]);
  }
  return {
    strategy,
    wasted: wasted / 10,
    cleared: cleared / 10,
    share: wasted && wasted / cleared,
  };
}

/** @param {LengthsExample} example @returns {Exhibit} */
export function dragLengths({ case: proofCase, start, worst, most }) {
  const tree = caseTree(proofCase);
  const outcome = h("div", { class: "outcome", role: "status" });
  // Three leaves share a slider, which keeps them in their order.
  const dials = pooledRoads(proofCase).map((roads, at) => {
    const slider = h("input", {
      type: "range",
      min: 0,
      max: 20,
      step: 0.1,
      value: start[at],
      oninput: show,
    });
    const value = h("b");
    return {
      roads,
      slider,
      value,
      element: h("label", { class: "dial" }, h("span", {}, roads.map(roadName)), slider, value),
    };
  });

  function show() {
    /** @type {Record<string, number>} */
    const lengths = {};
    for (const { roads, slider, value } of dials) {
      value.textContent = slider.value;
      for (const road of roads) lengths[road] = slider.valueAsNumber;
    }
    const offers = proofCase.strategies.map((strategy) => priced(strategy, lengths));
    const best = offers.reduce((one, other) => (other.share < one.share ? other : one));
    tree.show(
      `Strategy ${best.strategy.name} wastes ${percent(best.share)}`,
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
    const isWorst = best.share > most - NEAR;
    fill(
      outcome,
      lines,
      isWorst &&
        h("b", {}, `The worst is ${Number((100 * most).toFixed(3))}%, and you have found it.`),
    );
    outcome.classList.toggle("miss", isWorst);
  }

  const reveal = button("Show the worst", () => {
    for (const [at, { slider }] of dials.entries()) slider.value = String(worst[at]);
    show();
  });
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
