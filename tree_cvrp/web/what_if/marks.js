// What a question and its answer add to the picture of the plan.

import { h } from "../dom.js";

/** @typedef {import("./actions.js").DepotRanking} DepotRanking */

/** Beyond this many changed roads, their colours alone tell the story. */
const MOST_COUNTED = 12;

/** @typedef {import("../player/playhead.js").Playhead} Playhead */

/** Rings the places whose card is open. @param {Figure} figure @param {Playhead} head */
export function withAsked(figure, { state: { asked }, scene }) {
  if (!asked?.names.length) return figure;
  const names = new Set(asked.names);
  const places = [...scene.parent.keys()].filter((node) => names.has(scene.names[node]));
  const lit = new Set([...(figure.lit ?? []), ...places]);
  return { ...figure, halos: places, lit };
}

/** @param {Figure} figure @param {Playhead} head @returns {Figure} */
export function withAnswer(figure, { state: { depots }, run }) {
  const { roads = [], places = [] } = (!depots && run.scene.difference) || {};
  const marks = new Map(places.map((node) => [node, "changed"]));
  const marked = { ...figure, halos: places, lit: new Set(places), marks };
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
