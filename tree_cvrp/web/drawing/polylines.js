// The line that a road takes on the screen, from its parent to its node: two points, unless it is
// on a map.

import { gapToSegment } from "./free_space.js";
import { segment, short } from "./shapes.js";

/** @param {Point} from @param {Point} to @param {number} share */
export function between(from, to, share) {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** @param {Point} from @param {Point} to */
function spanOf(from, to) {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/**
 * @param {Layout} layout @param {Placing} at @param {number} node
 * @param {number} [grain] Bends closer than this are left out: a wide road's lanes would knot at
 *   them.
 */
export function polylineOf(layout, at, node, grain = 3) {
  const [polyline, end] = [[at(layout.parent[node])], at(node)];
  for (const bend of at.via?.(node) ?? []) {
    if (spanOf(polyline[polyline.length - 1], bend) >= grain && spanOf(bend, end) >= grain)
      polyline.push(bend);
  }
  polyline.push(end);
  return polyline;
}

/** @param {Point[]} polyline */
export function lengthOf(polyline) {
  return polyline.reduce(
    (sum, point, index) => sum + (index && spanOf(polyline[index - 1], point)),
    0,
  );
}

/**
 * The point so far along, with the straight piece that it lies on.
 * @param {Point[]} polyline
 * @param {number} share
 */
export function pointAlong(polyline, share) {
  let [left, index] = [share * lengthOf(polyline), 1];
  for (
    ;
    index < polyline.length - 1 && left > spanOf(polyline[index - 1], polyline[index]);
    index++
  )
    left -= spanOf(polyline[index - 1], polyline[index]);
  const [from, to] = [polyline[index - 1], polyline[index]];
  return { ...between(from, to, left / (spanOf(from, to) || 1)), from, to };
}

/** @param {Point} point @param {Point[]} polyline */
export function gapToPolyline(point, polyline) {
  const gaps = polyline.slice(1).map((to, index) => gapToSegment(point, polyline[index], to));
  // A piece of no length has no gap to tell.
  return Math.min(...gaps.filter((gap) => !Number.isNaN(gap)));
}

/**
 * As an SVG path, which runs `offset` to the side.
 * @param {Point[]} polyline
 * @param {number} [offset]
 */
export function pathOf(polyline, offset = 0) {
  // A big diagram draws thousands of these at each step.
  if (polyline.length === 2) {
    const [from, to] = polyline;
    const reach = offset && offset / (spanOf(from, to) || 1);
    const [dx, dy] = [(to.y - from.y) * reach, (from.x - to.x) * reach];
    return segment({ x: from.x + dx, y: from.y + dy }, { x: to.x + dx, y: to.y + dy });
  }
  /** @param {number} index Of a piece's end. */
  const normal = (index) => {
    const [from, to] = [polyline[index - 1], polyline[index]];
    const span = spanOf(from, to) || 1;
    return { x: (to.y - from.y) / span, y: (from.x - to.x) / span };
  };
  let path = "";
  let before = normal(1);
  for (let index = 0; index < polyline.length; index++) {
    const after = index && index < polyline.length - 1 ? normal(index + 1) : before;
    // A mitre, cut short at a hairpin.
    const reach = offset / Math.max(0.7, 1 + before.x * after.x + before.y * after.y);
    const { x, y } = polyline[index];
    path += `${index ? "L" : "M"}${short(x + (before.x + after.x) * reach)} ${short(y + (before.y + after.y) * reach)}`;
    before = after;
  }
  return path;
}

/**
 * Part of the way from one placing to another.
 * @param {Layout} layout
 * @param {Placing} from
 * @param {Placing} to
 * @param {number} share
 * @returns {Placing}
 */
export function blended({ parent }, from, to, share) {
  /** @type {Placing} */
  const at = (node) => between(from(node), to(node), share);
  if (!from.via && !to.via) return at;
  at.via = (node) => {
    const ends = [from, to].map((placing) => ({ placing, via: placing.via?.(node) ?? [] }));
    const count = Math.max(ends[0].via.length, ends[1].via.length);
    return Array.from({ length: count }, (_, index) => {
      const [start, end] = ends.map(({ placing, via }) =>
        via.length === count
          ? via[index]
          : between(placing(parent[node]), placing(node), (index + 1) / (count + 1)),
      );
      return between(start, end, share);
    });
  };
  return at;
}

/**
 * Whether the box around a line reaches into the frame.
 * @param {Point[]} polyline
 * @param {{width: number, height: number}} frame
 */
export function reachesInto(polyline, { width, height }) {
  const across = polyline.some(({ x }) => x >= 0) && polyline.some(({ x }) => x <= width);
  return across && polyline.some(({ y }) => y >= 0) && polyline.some(({ y }) => y <= height);
}
