// The order in which a picture's labels get their spots: the most important first.

import { boxAround } from "./free_space.js";
import { Placer, SMALLEST_LABELLED } from "./placer.js";
import { PROJECTED } from "./text_size.js";

/**
 * @param {Figure} figure
 * @param {Omit<Drawing, "labels">} drawing
 * @param {(node: number) => Point} at
 * @param {Frame} frame
 */
export function placeLabels(figure, drawing, at, frame) {
  const placer = new Placer(figure, drawing, at, frame);
  const { layout, lit } = figure;
  const shown = [...drawing.radii.keys()];
  const roomy = drawing.radius >= SMALLEST_LABELLED;
  const foremost = shown.filter(
    (node) => node === layout.order[0] || (lit?.has(node) && lit.size < 13),
  );
  const others = roomy ? shown.filter((node) => !foremost.includes(node)) : [];
  const isLeaf = (/** @type {number} */ node) => !layout.children[node].length;

  if (figure.editable && drawing.numbered) for (const node of shown) placer.addButton(node);
  // A node's mark has fewer spots to choose from than an edge's.
  for (const [node, text] of figure.marks ?? []) placer.mark(node, text);
  for (const [node, text] of figure.stopNumbers ?? []) {
    const isCovered = !placer.claims.isClearOfOthers(node, boxAround(at(node), 0, 0), 4);
    if (!drawing.amountsInside || isCovered) placer.mark(node, text);
  }
  for (const [node, text] of figure.edgeMarks ?? [])
    placer.onEdge(node, placer.pills([{ text, tone: "mark" }]));
  // An audience cannot zoom or point, so on a projector every name goes before any figure.
  // A map is known by its names, too.
  if (frame.textScale >= PROJECTED || layout.map) {
    const isFirst = layout.map
      ? (/** @type {number} */ node) => figure.demand[node] !== "0"
      : isLeaf;
    const byRank = [foremost, others.filter(isFirst), others.filter((node) => !isFirst(node))];
    for (const node of foremost) placer.demand(node);
    for (const node of byRank.flat()) placer.name(node);
  }
  const isSplit = (/** @type {number} */ node) => (figure.badges?.get(node)?.length ?? 0) > 1;
  const whole = others.filter((node) => !isSplit(node));
  for (const group of [
    foremost,
    others.filter(isSplit),
    whole.filter(isLeaf),
    whole.filter((node) => !isLeaf(node)),
  ]) {
    for (const node of group) placer.demand(node);
    for (const node of group) placer.name(node);
    for (const node of group) placer.badges(node);
    // On a whole big tree the shoulders show where the waste is, and prices would only bury the
    // names.
    if (group === foremost && (drawing.numbered || figure.reformed))
      for (const node of drawing.roads.keys()) placer.price(node);
  }
  for (const node of drawing.roads.keys()) placer.laneCount(node);
  // On a map, the scale bar tells the lengths.
  const measured =
    drawing.numbered && (figure.editable || (figure.measured ?? !(layout.map || figure.plain)));
  for (const node of measured ? [...foremost, ...others] : []) placer.length(node);
  return placer.labels;
}
