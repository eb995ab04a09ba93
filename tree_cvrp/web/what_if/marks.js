// What a question and its answer add to the picture of the plan.

import { h } from "../dom.js";

/** @typedef {import("./questions.js").DepotRanking} DepotRanking */

/** Beyond this many changed roads, their colours alone tell the story. */
const MOST_COUNTED = 12;

/** @param {Figure} figure @param {import("../player/playhead.js").State} state @returns {Figure} */
export function withAnswer(figure, { answer, depots, place }) {
  const { roads = [], places = [] } = (!depots && answer?.difference) || {};
  const pointedOut = place === null ? places : [place];
  const marks = new Map(pointedOut.map((node) => [node, node === place ? "what if?" : "changed"]));
  const marked = { ...figure, halos: pointedOut, lit: new Set(pointedOut), marks };
  if (depots) return withGrades(marked, depots);
  return {
    ...marked,
    roadTints: new Map(roads.map(([node, more]) => [node, more[0] === "+" ? "more" : "fewer"])),
    edgeMarks: new Map(roads.length <= MOST_COUNTED ? roads : []),
    mayDropEdgeMarks: true,
  };
}

/** @param {Figure} figure @param {DepotRanking} depots @returns {Figure} */
function withGrades(figure, { grades, offers }) {
  const [[best]] = offers;
  const tints = new Map(grades.map((grade, node) => [node, `grade-${grade}`]));
  return {
    ...figure,
    lanes: undefined,
    slices: undefined,
    roadTints: tints,
    nodeTints: tints,
    lit: new Set([...(figure.lit ?? []), ...offers.map(([node]) => node)]),
    halos: [best, ...(figure.halos ?? [])],
    marks: new Map([[best, "shortest"], ...(figure.marks ?? [])]),
  };
}

/** @param {Scene} scene @param {DepotRanking} depots @param {number} node */
export function depotTooltip(scene, depots, node) {
  const bound = `From here, no plan${scene.onThisTree} can beat ${depots.bounds[node]}`;
  return [h("b", {}, scene.names[node]), h("div", {}, bound)];
}
