// A picture leaves out the labels that it has no room for. If a question needs one, a table steps in.

import { dataTable, h } from "../dom.js";
import { sizeInside } from "../drawing/text_size.js";
import { figureIn } from "../spoken.js";

/**
 * Whether all that the question needs can be read, and none of it is rounded.
 * @param {CardQuestion} question @param {Drawing} drawing
 */
export function showsAllItNeeds({ tree, needs, marks = [] }, drawing) {
  if (!needs) return true;
  const labels = new Set(drawing.labels.map(({ kind, node }) => `${kind} ${node}`));
  /** @param {string} text */
  const isExact = (text) => figureIn(text, "any").replaceAll(",", "") === text;
  /** @param {number} node */
  const isInItsCircle = (node) =>
    drawing.radii.has(node) &&
    drawing.amountsInside &&
    sizeInside(figureIn(tree.demand[node], tree.units.load), drawing.radius, drawing.textScale);
  return (
    marks.every(([node]) => labels.has(`pills ${node}`)) &&
    needs.names.every((node) => labels.has(`name ${node}`)) &&
    needs.lengths.every((node) => labels.has(`length ${node}`) && isExact(tree.length[node])) &&
    needs.demands.every(
      (node) => (labels.has(`demand ${node}`) || isInItsCircle(node)) && isExact(tree.demand[node]),
    )
  );
}

/** With the picture's marks, such as v₁, beside the names. @param {CardQuestion} question */
export function neededNumbers({ needs, marks }) {
  if (!needs) return null;
  const marked = new Map(marks);
  const rows = needs.table.rows.map(([name, ...rest], at) => {
    const mark = marked.get(needs.nodes[at]);
    return [h("span", {}, h("bdi", {}, name), mark && ` (${mark})`), ...rest];
  });
  const table = dataTable(rows, needs.table.headings);
  table.createCaption().textContent = "The numbers that you need";
  table.className = "needed-numbers";
  return table;
}
