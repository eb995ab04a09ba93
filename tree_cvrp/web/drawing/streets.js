// On a map, roads leave a node in any direction, so its labels look all round it for a spot between
// them.

import { boxAround, Space } from "./free_space.js";
import { lengthOf, pointAlong, polylineOf } from "./polylines.js";

/** Across and down, the likeliest first. */
const DIRECTIONS = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
  // These keep clear of a wide road that passes the node.
  [0.99, 1],
  [-0.99, 1],
  [0.99, -1],
  [-0.99, -1],
  [0.5, 1],
  [-0.5, 1],
  [0.5, -1],
  [-0.5, -1],
];
const MOST_ROADS = 600;

export class Streets {
  #paved;
  #at;

  /**
   * @param {Layout} layout
   * @param {Omit<Drawing, "labels">} drawing
   * @param {Placing} at
   * @param {Frame} frame
   */
  constructor(layout, drawing, at, frame) {
    this.#paved = new Space(frame);
    this.#at = at;
    for (const [node, { width, shoulder }] of drawing.roads.size > MOST_ROADS
      ? []
      : drawing.roads) {
      const [polyline, size] = [polylineOf(layout, at, node, 8), 0.7 * (width + shoulder)];
      const count = Math.min(60, Math.ceil(lengthOf(polyline) / 9));
      for (let index = 1; index < count; index++)
        this.#paved.take(boxAround(pointAlong(polyline, index / count), size, size));
    }
  }

  /**
   * Spots for a label, with those off the roads first.
   * @param {number} node
   * @param {number} radius
   * @param {Pick<Label, "kind" | "width" | "height">} content
   * @param {boolean} [onlyClear]
   */
  spotsAround(node, radius, { kind, width, height }, onlyClear = false) {
    const { x, y } = this.#at(node);
    // A tag may stand beyond the name, but a name that stood off would seem to be a neighbour's.
    const spots = (kind === "name" ? [0] : [0, height]).flatMap((further) =>
      DIRECTIONS.map(([across, down]) => {
        const gap = (Math.abs(across * down) === 1 ? 0.9 * radius : radius + 2) + 1;
        const dy = down && down * (gap + height / 2 + further);
        return [
          1,
          across * (gap + width / 2 + 2),
          across * down && Math.abs(across) === 1 ? dy - down * 0.3 * height : dy,
        ];
      }),
    );
    const isClear = (/** @type {number[]} */ [, dx, dy]) =>
      this.#paved.isFree(boxAround({ x: x + dx, y: y + dy }, width, 0.7 * height));
    const near = spots.slice(0, DIRECTIONS.length);
    return onlyClear ? near.filter(isClear) : [...near.filter(isClear), ...spots];
  }
}
