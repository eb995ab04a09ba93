// The reader sets the strategies' shares, and sees each road's waste against its allowance.

import { button, fill, h } from "../dom.js";
import { caseTree, roadName } from "./case_tree.js";

const THREE_LEAVES = ["w₁", "w₂", "w₃"];
/** In lanes: the length of a whole bar. */
const WIDEST = 2.1;
/** The proof's shares are exact only in √41, and these sums are floats. */
const NOISE = 1e-9;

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

/** @param {ReturnType<typeof balanceOf>} balance */
function rowOf({ roads, wasted, allowed, isOver }) {
  /** @param {string} look @param {number} lanes */
  const part = (look, lanes) =>
    h("span", { class: look, style: `width: ${(100 * lanes) / WIDEST}%` });
  return h(
    "tr",
    { "data-road": roads.join("") },
    h("th", { scope: "row" }, roads.map(roadName)),
    h("td", { class: "bar" }, part("allowed", allowed), part("wasted", wasted)),
    h(
      "td",
      { class: isOver ? "over" : "" },
      `${wasted.toFixed(3)} ${isOver ? ">" : "≤"} ${allowed.toFixed(3)}`,
    ),
    h("td", { class: isOver ? "over" : "" }, isOver ? "over" : "✓"),
  );
}

/** @param {MixExample} example @returns {Exhibit} */
export function mix({ case: proofCase, t, exact }) {
  const { strategies, roads } = proofCase;
  const tree = caseTree(proofCase);
  const [rows, outcome] = [h("tbody"), h("p", { class: "outcome", role: "status" })];
  const values = strategies.map(() => h("b"));
  const sliders = [100, 0].map((value, at) =>
    h("input", { type: "range", min: 0, max: 100, value, oninput: () => show(at) }),
  );
  const pooling = h("input", { type: "checkbox", onchange: () => show(0) });

  /** The whole percent that is nearest to the proof's share stands for it. @param {number} at */
  const shareAt = (at) => {
    const percent = sliders[at].valueAsNumber;
    return percent === Math.round(100 * exact[at]) ? exact[at] : percent / 100;
  };

  /** @param {number} moved The slider that keeps its place, if the two come to over 100%. */
  function show(moved) {
    const [kept, other] = [sliders[moved], sliders[1 - moved]];
    other.valueAsNumber = Math.min(other.valueAsNumber, 100 - kept.valueAsNumber);
    const shares = [shareAt(0), shareAt(1)];
    shares[1 - moved] = Math.min(shares[1 - moved], 1 - shares[moved]);
    shares.push(Math.max(0, 1 - shares[0] - shares[1]));
    for (const [at, value] of values.entries())
      value.textContent = `${Number((100 * shares[at]).toFixed(2))}%`;

    const groups = pooling.checked
      ? [["a"], ["b"], THREE_LEAVES, ["w₄"]]
      : Object.keys(roads).map((road) => [road]);
    const balances = groups.map((group) => balanceOf(group, strategies, shares, t));
    fill(rows, balances.map(rowOf));
    const over = balances.filter(({ isOver }) => isOver).map((one) => one.roads.join(" + "));
    const onlyTheShortest = over.length === 1 && over[0] === "w₃";
    fill(
      outcome,
      over.length
        ? `Over its allowance: ${over.join(", ")}.${onlyTheShortest ? " Now let the long leaves pay." : ""}`
        : [
            h("b", {}, "No road is over."),
            " That holds whatever the lengths are, so it proves Case 2A.",
          ],
    );
    outcome.classList.toggle("miss", over.length > 0);
  }

  const dials = strategies.map(({ name }, at) =>
    h(
      sliders[at] ? "label" : "p",
      { class: "dial" },
      h("span", {}, `Strategy ${name}`),
      sliders[at] ?? h("span", { class: "grow small" }, "takes the rest"),
      values[at],
    ),
  );
  const reveal = button("Show the shares", () => {
    for (const [at, slider] of sliders.entries())
      slider.valueAsNumber = Math.round(100 * exact[at]);
    pooling.checked = true;
    show(0);
  });
  const headings = ["Road", "", "wasted, allowed", ""].map((text) =>
    text ? h("th", { scope: "col" }, text) : h("td"),
  );
  tree.show("The roads");
  tree.element.classList.add("low");
  show(0);
  return {
    words: [outcome, h("div", { class: "row" }, reveal), tree.element],
    figure: [
      h(
        "div",
        { class: "shares" },
        dials,
        h("label", { class: "row" }, pooling, "Let the long leaves pay for the short one"),
      ),
      h("table", { class: "balances" }, h("thead", {}, h("tr", {}, headings)), rows),
    ],
    light: tree.light,
  };
}
