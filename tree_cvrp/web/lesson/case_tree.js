// A case's tree, with its roads named as in the proof, and the table of its lanes.

import { button, dataTable, h } from "../dom.js";
import { gallery } from "./pictures.js";

/** @param {ProofCase} proofCase */
export function caseTree({ scene, roads }) {
  const pictures = gallery(1);
  return {
    element: pictures.element,
    /**
     * @param {string} title
     * @param {ProofStrategy} [strategy]
     * @param {Record<string, number>} [lengths] Without them, the roads have only their names.
     */
    show(title, strategy, lengths) {
      const length = [...scene.length];
      for (const [road, node] of Object.entries(roads)) length[node] = String(lengths?.[road] ?? 1);
      /** @type {NodeText[]} */
      const edgeMarks = Object.entries(roads).map(([road, node]) => [node, road]);
      const picture = {
        title,
        edgeMarks,
        vehicles: strategy?.vehicles ?? [],
        unlabelled: true,
        bare: true,
        unpriced: !lengths,
        toScale: lengths && /** @type {const} */ ("lanes"),
      };
      pictures.show({ scene: { ...scene, length }, pictures: [picture] });
    },
    /** @param {string} symbol */
    light: (symbol) => pictures.glow([], symbol in roads ? [roads[symbol]] : []),
  };
}

/** @param {string} road */
export function roadName(road) {
  return h("var", { "data-symbol": road }, road);
}

/** Each road alone, but the three leaves together. @param {ProofCase} proofCase */
export function pooledRoads({ roads }) {
  const names = Object.keys(roads);
  const poolOf = (/** @type {string} */ road) => road.replace(/[₁₂₃]/, "");
  const pools = [...new Set(names.map(poolOf))];
  return pools.map((pool) => names.filter((road) => poolOf(road) === pool));
}

/** @param {ProofCase} proofCase @returns {Exhibit} */
export function laneTable(proofCase) {
  const { roads, strategies } = proofCase;
  const tree = caseTree(proofCase);
  /** @param {number} picked */
  function pick(picked) {
    const strategy = strategies[picked];
    tree.show(`Strategy ${strategy.name}: ${strategy.gist}`, strategy);
    for (const [at, one] of pickers.entries()) one.ariaPressed = String(at === picked);
  }
  const pickers = strategies.map(({ name }, at) => button(`Strategy ${name}`, () => pick(at)));
  const names = Object.keys(roads);
  const rows = strategies.map(({ lanes }, at) => {
    const cells = names.map((road) => {
      const [wasted, cleared] = lanes[road];
      const waste = h("span", { class: wasted ? "over" : "" }, `${wasted}`);
      return h("span", { "data-symbol": road }, waste, `:${cleared}`);
    });
    return [pickers[at], ...cells];
  });
  pick(0);
  const table = dataTable(rows, ["wasted : cleared", ...names.map(roadName)]);
  return { words: [], figure: [table, tree.element], light: tree.light };
}
