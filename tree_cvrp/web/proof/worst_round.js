// One case with some of its strategies: its worst tree, and the mix that shows that none is worse.

import { dataTable, fill, h, paragraphs } from "../dom.js";
import { sectionElement } from "../lesson/article.js";
import { laneTable } from "../lesson/case_tree.js";
import { curves, winners } from "../lesson/curves.js";
import { dragLengths, leastWasteful, priced } from "../lesson/lengths.js";
import { balanceTable } from "../lesson/mix.js";
import { legend } from "../player/legend.js";

/** Ratios depend only on proportions, and no worst tree has a longer road. */
const LONGEST = 5;
const PLACES = Array.from({ length: 101 }, (_, at) => `${(LONGEST * at) / 100}`);

/** @param {ProofStrategy[]} strategies @param {Record<string, number>} lengths @param {string} road */
function charts(strategies, lengths, road) {
  const series = strategies.map((strategy) => [
    strategy.name,
    PLACES.map((place) => 1 + priced(strategy, { ...lengths, [road]: Number(place) }).share),
  ]);
  const along = curves(Object.fromEntries(series), PLACES, road);
  along.mark(Math.round((100 * lengths[road]) / LONGEST));
  /** @param {number} a @param {number} b */
  const winnerAt = (a, b) => strategies.indexOf(leastWasteful(strategies, { ...lengths, a, b }));
  const isContested = "b" in lengths && series.length > 1;
  const names = strategies.map(({ name }) => `Strategy ${name}`);
  return [along.element, isContested && winners(names, winnerAt, LONGEST, lengths)];
}

/**
 * @param {CaseWithSets} whole
 * @param {StrategySet} set
 * @param {{explore: string, start: number[], keep: (lengths: number[]) => void}} host
 */
export function worstRound(whole, { on, worst, order, mix, holds, verdict }, host) {
  const strategies = whole.strategies.filter(({ name }) => on.includes(name));
  const [proofCase, roads] = [{ ...whole, strategies }, Object.keys(whole.roads)];
  const given = (/** @type {string} */ road) => host.start[roads.indexOf(road)];
  const isPossible =
    roads.every((road) => given(road) >= 0 && given(road) <= LONGEST) &&
    order.every(([longer, shorter]) => given(longer) >= given(shorter));
  const chart = h("div", { class: "prose" });
  const dragged = dragLengths(
    { case: proofCase, start: isPossible ? host.start : worst, worst },
    {
      groups: roads.map((road) => [road]),
      range: { max: LONGEST, step: 0.01 },
      order,
      changed(lengths, moved) {
        // The formulas hold only while the leaves' roads keep their order.
        const along = moved && !order.flat().includes(moved) ? moved : "a";
        fill(chart, charts(strategies, lengths, along));
        if (moved) host.keep(Object.values(lengths));
      },
    },
  );
  const look = holds ? "outcome" : "outcome miss";
  const found = h(
    "div",
    { class: look, role: "status", "data-verdict": true },
    paragraphs(verdict),
  );
  const link = h("a", { href: host.explore, target: "_blank" }, "Open the worst tree in Explore");
  const note = h("p", { class: "small" }, link, ", which tries all the strategies.");
  const formulas = h(
    "details",
    { class: "fold" },
    h("summary", {}, "In the paper's formulas"),
    dataTable(whole.formulas.rows, whole.formulas.headings),
    h("p", { class: "small" }, "W is w₁+w₂+w₃+w₄, and V is w₁+w₂+w₃."),
  );
  const lanes = laneTable(proofCase);
  return [
    sectionElement("worst", [found, note], {
      ...dragged,
      words: [...dragged.words, chart],
      figure: [...dragged.figure, legend()],
    }),
    sectionElement("lanes", [h("h3", {}, "Why no tree is worse"), ...whyNoWorse(mix)], {
      ...lanes,
      words: [mix && balanceTable(strategies, mix)],
      figure: [...lanes.figure, formulas],
    }),
  ];
}

/** @param {StrategySet["mix"]} mix */
function whyNoWorse(mix) {
  if (!mix) return [h("p", {}, "No mix helps: each strategy drives a road and clears none of it.")];
  const shares = Object.entries(mix.shares)
    .filter(([, share]) => share > 1e-6)
    .map(([name, share]) => `${Number((100 * share).toFixed(3))}% of Strategy ${name}`);
  return [
    h("p", {}, `Mix ${shares.join(", ")}, and allow t\u00a0=\u00a0${mix.t.toFixed(5)}.`),
    h(
      "p",
      {},
      "Pool a road that is over with those that are at least as long: they have that much to spare.",
    ),
  ];
}
