// The line that a road takes on the screen, from its parent to its node: two points, unless it is on a map.

import { segment, short } from "./shapes.js";
import { gapToSegment } from "./space.js";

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
 * @param {number} [grain] Bends closer than this are left out: a wide road's lanes would knot at them.
 */
export function courseOf(layout, at, node, grain = 3) {
  const [course, end] = [[at(layout.parent[node])], at(node)];
  for (const bend of at.via?.(node) ?? []) {
    if (spanOf(course[course.length - 1], bend) >= grain && spanOf(bend, end) >= grain) course.push(bend);
  }
  course.push(end);
  return course;
}

/** @param {Point[]} course */
export function lengthOf(course) {
  return course.reduce((sum, point, index) => sum + (index && spanOf(course[index - 1], point)), 0);
}

/** The point so far along, with the straight piece that it lies on. @param {Point[]} course @param {number} share */
export function pointAlong(course, share) {
  let [left, index] = [share * lengthOf(course), 1];
  for (; index < course.length - 1 && left > spanOf(course[index - 1], course[index]); index++)
    left -= spanOf(course[index - 1], course[index]);
  const [from, to] = [course[index - 1], course[index]];
  return { ...between(from, to, left / (spanOf(from, to) || 1)), from, to };
}

/** @param {Point} point @param {Point[]} course */
export function gapToCourse(point, course) {
  const gaps = course.slice(1).map((to, index) => gapToSegment(point, course[index], to));
  // A piece of no length has no gap to tell.
  return Math.min(...gaps.filter((gap) => !Number.isNaN(gap)));
}

/** As an SVG path, which runs `offset` to the side. @param {Point[]} course @param {number} [offset] */
export function pathOf(course, offset = 0) {
  // A big diagram draws thousands of these at each step.
  if (course.length === 2) {
    const [from, to] = course;
    const reach = offset && offset / (spanOf(from, to) || 1);
    const [dx, dy] = [(to.y - from.y) * reach, (from.x - to.x) * reach];
    return segment({ x: from.x + dx, y: from.y + dy }, { x: to.x + dx, y: to.y + dy });
  }
  /** @param {number} index Of a piece's end. */
  const normal = (index) => {
    const [from, to] = [course[index - 1], course[index]];
    const span = spanOf(from, to) || 1;
    return { x: (to.y - from.y) / span, y: (from.x - to.x) / span };
  };
  let path = "";
  let before = normal(1);
  for (let index = 0; index < course.length; index++) {
    const after = index && index < course.length - 1 ? normal(index + 1) : before;
    // A mitre, cut short at a hairpin.
    const reach = offset / Math.max(0.7, 1 + before.x * after.x + before.y * after.y);
    const { x, y } = course[index];
    path += `${index ? "L" : "M"}${short(x + (before.x + after.x) * reach)} ${short(y + (before.y + after.y) * reach)}`;
    before = after;
  }
  return path;
}

/** Part of the way from one placing to another. @param {Layout} layout @param {Placing} from @param {Placing} to @param {number} share @returns {Placing} */
export function blended({ parent }, from, to, share) {
  /** @type {Placing} */
  const at = (node) => between(from(node), to(node), share);
  if (!from.via && !to.via) return at;
  at.via = (node) => {
    const ends = [from, to].map((placing) => ({ placing, via: placing.via?.(node) ?? [] }));
    const count = Math.max(ends[0].via.length, ends[1].via.length);
    return Array.from({ length: count }, (_, index) => {
      const [start, end] = ends.map(({ placing, via }) =>
        via.length === count ? via[index] : between(placing(parent[node]), placing(node), (index + 1) / (count + 1)),
      );
      return between(start, end, share);
    });
  };
  return at;
}

/** Whether the box around a line reaches into the frame. @param {Point[]} course @param {{width: number, height: number}} frame */
export function reachesInto(course, { width, height }) {
  const across = course.some(({ x }) => x >= 0) && course.some(({ x }) => x <= width);
  return across && course.some(({ y }) => y >= 0) && course.some(({ y }) => y <= height);
}
