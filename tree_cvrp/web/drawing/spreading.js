// On a map, stops next door to each other would hide one another, or lie under the depot. Each is
// drawn at the nearest free spot instead, and its roads follow. Zooming in puts them back.

import { isInside } from "./camera.js";
import { boxAround, Space } from "./free_space.js";

/** In radii. A stop with no free spot this near stays where it is. */
const STEPS = [0.6, 1.2, 1.8, 2.4, 3];
/** Away from its parent first, which on a road is along it. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((turn) => (turn * Math.PI) / 6);

/**
 * @param {Figure} figure @param {Map<number, number>} radii @param {Placing} at @param {Frame} frame
 * @returns {Placing}
 */
export function spread({ layout, demand }, radii, at, frame) {
  const space = new Space(frame);
  /** @type {Map<number, Point>} */
  const moved = new Map();
  for (const [node, radius] of radii) {
    const up = layout.parent[node];
    if (up >= 0 && demand[node] === "0") continue;
    const [own, from, size] = [at(node), at(up < 0 ? node : up), 1.7 * radius];
    if (up >= 0 && isInside(own, frame, radius) && !space.isFree(boxAround(own, size, size))) {
      const away = Math.atan2(own.y - from.y, own.x - from.x);
      const spots = STEPS.flatMap((step) =>
        TURNS.map((turn) => ({
          x: own.x + step * radius * Math.cos(away + turn),
          y: own.y + step * radius * Math.sin(away + turn),
        })),
      );
      moved.set(node, spots.find((spot) => space.isFree(boxAround(spot, size, size))) ?? own);
    }
    space.take(boxAround(moved.get(node) ?? own, size, size));
  }
  return Object.assign((/** @type {number} */ node) => moved.get(node) ?? at(node), {
    via: at.via,
  });
}
