// The reader sets two strategies' shares, and sees each road's waste against its allowance.

import { dataTable, fill, h } from "../dom.js";
import { caseTree, pooledRoads, roadName } from "./case_tree.js";

/** In lanes: the length of a whole bar. */
const WIDEST = 2.1;
/** These sums are floats. */
const NOISE = 1e-6;

/**
 * The mix's lanes on these roads together.
 * @param {string[]} roads
 * @param {ProofStrategy[]} strategies
 * @param {number[]} shares
 * @param {number} t
 */
function balanceOf(roads, strategies, shares, t) {
  let [wasted, allowed] = [0, 0];
  for (const [at, { lanes }] of strategies.entries()) {
    for (const road of roads) {
      wasted += shares[at] * lanes[road][0];
      allowed += shares[at] * lanes[road][1] * t;
    }
  }
  return { roads, wasted, allowed, isOver: wasted > allowed + NOISE };
}

/** @param {ReturnType<typeof balanceOf>[]} balances */
function tableOf(balances) {
  /** @param {string} look @param {number} lanes */
  const part = (look, lanes) =>
    h("span", { class: look, style: `width: ${Math.min(100, (100 * lanes) / WIDEST)}%` });
  const rows = balances.map(({ roads, wasted, allowed, isOver }) => {
    const sum = `${wasted.toFixed(3)} ${isOver ? ">" : "≤"} ${allowed.toFixed(3)}`;
    return [
      h("span", {}, roads.map(roadName)),
      h("div", { class: "bar" }, part("allowed", allowed), part("wasted", wasted)),
      h("span", { class: isOver ? "over" : "" }, `${sum} ${isOver ? "over" : "✓"}`),
    ];
  });
  const table = dataTable(rows, ["Road", "lanes", "wasted, allowed"]);
  table.className = "balances";
  return table;
}

/** @param {ProofStrategy[]} strategies @param {{t: number, shares: Record<string, number>}} mix */
export function balanceTable(strategies, { t, shares }) {
  const inOrder = strategies.map(({ name }) => shares[name] ?? 0);
  const roads = Object.keys(strategies[0].lanes);
  return tableOf(roads.map((road) => balanceOf([road], strategies, inOrder, t)));
}

/** @param {MixExample} example @returns {Exhibit} */
export function mix({ case: proofCase, t }) {
  const { strategies, roads } = proofCase;
  const tree = caseTree(proofCase);
  const [table, outcome] = [h("div"), h("p", { class: "outcome", role: "status" })];
  const [first, second] = [h("b"), h("b")];
  const slider = h("input", { type: "range", min: 0, max: 100, value: 100, oninput: show });
  const pooling = h("input", { type: "checkbox", onchange: show });

  function show() {
    const percent = slider.valueAsNumber;
    [first.textContent, second.textContent] = [`${percent}%`, `${100 - percent}%`];
    const shares = [percent / 100, 1 - percent / 100];
    const groups = pooling.checked
      ? pooledRoads(proofCase)
      : Object.keys(roads).map((road) => [road]);
    const balances = groups.map((group) => balanceOf(group, strategies, shares, t));
    fill(table, tableOf(balances));
    const over = balances.filter(({ isOver }) => isOver).map((one) => one.roads.join(" + "));
    const onward = String(over) === "w₃" ? " Now pool the leaves." : "";
    fill(
      outcome,
      over.length
        ? `Over its allowance: ${over.join(", ")}.${onward}`
        : [h("b", {}, "No road is over."), " That holds at any lengths, so it proves the case."],
    );
    outcome.classList.toggle("miss", over.length > 0);
  }

  const [one, other] = strategies.map(({ name }) => h("span", {}, `Strategy ${name}`));
  const controls = h(
    "div",
    { class: "shares" },
    h("label", { class: "dial" }, one, slider, first),
    h("p", { class: "dial" }, other, h("span", { class: "grow small" }, "takes the rest"), second),
    h("label", { class: "row" }, pooling, "Pool the three leaves"),
  );
  tree.show("The roads");
  tree.element.classList.add("low");
  show();
  return { words: [outcome], figure: [controls, table, tree.element], light: tree.light };
}
