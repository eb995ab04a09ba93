// A question's tree, for the screen and for paper.

import { layOut } from "../drawing/layout.js";
import { tripsOfRows } from "../lesson/loader.js";
import { laneFigure } from "../player/figures.js";

/** No strategy sends more. */
export const VEHICLE_ROWS = 4;

/** @type {WeakMap<CardTree, Layout>} A pane keeps its view for as long as the layout is the same. */
const layouts = new WeakMap();

/**
 * @param {CardTree} tree
 * @param {Marks & {lit?: number[], unmeasured?: boolean, bare?: boolean, vehicles?: NodeText[][]}}
 *   shown
 * @returns {Figure}
 */
export function cardFigure(tree, { lit, marks, edgeMarks, unmeasured, bare, vehicles = [] }) {
  const layout = layouts.get(tree) ?? layOut(tree.parent);
  layouts.set(tree, layout);
  const trips = tripsOfRows(vehicles);
  const figure = laneFigure({ ...tree, layout }, tree.names, { lit, marks, edgeMarks, trips });
  return { ...figure, measured: !unmeasured, lanes: bare ? undefined : figure.lanes };
}
