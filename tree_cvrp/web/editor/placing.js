// A sketch that is a map: moving its nodes, and finding a place for a new one.

import { nodeOf, withChild } from "./sketch.js";

/** @typedef {import("./sketch.js").Sketch} Sketch */

/** @param {Sketch} sketch @param {number} id */
function positionOf(sketch, id) {
  return nodeOf(sketch, id).position ?? [0, 0];
}

/**
 * In the unit of the scale bar.
 * @param {Sketch} sketch
 * @param {number[]} one
 * @param {number[]} other
 */
function gapOf({ map }, one, other) {
  return Math.hypot(...one.map((part, axis) => (part - other[axis]) * (map?.stretch[axis] ?? 1)));
}

/**
 * A position with no more digits than a hand can mean.
 * @param {Sketch} sketch
 * @param {number[]} position
 */
function tidied(sketch, position) {
  const home = positionOf(sketch, [...sketch.nodes.keys()][0]);
  const reach = [position, ...[...sketch.nodes.keys()].map((id) => positionOf(sketch, id))].reduce(
    (most, [x, y]) => Math.max(most, Math.hypot(x - home[0], y - home[1])),
    0,
  );
  const places = Math.max(0, Math.min(20, 3 - Math.floor(Math.log10(reach || 1))));
  const limits = sketch.map?.lonlat ? [360, 90] : [1e14, 1e14];
  return position.map((part, axis) =>
    Number(Math.max(-limits[axis], Math.min(limits[axis], part)).toFixed(places)),
  );
}

/**
 * Its roads bend along with it, and keep their lengths.
 * @param {Sketch} sketch
 * @param {number} id
 * @param {number[]} wanted
 * @returns {Sketch}
 */
export function withPosition(sketch, id, wanted) {
  if (!sketch.map) return sketch;
  const [old, position] = [positionOf(sketch, id), tidied(sketch, wanted)];
  const bends = new Map(sketch.map.bends);
  for (const [road, via] of bends) {
    const end = road.split(" ").indexOf(String(id));
    if (end < 0) continue;
    const pull = (/** @type {number} */ index) =>
      (end ? index + 1 : via.length - index) / (via.length + 1);
    /** @param {number[]} point @param {number} index */
    const pulled = (point, index) =>
      point.map((part, axis) =>
        Number((part + pull(index) * (position[axis] - old[axis])).toPrecision(10)),
      );
    bends.set(road, via.map(pulled));
  }
  const nodes = new Map(sketch.nodes).set(id, { ...nodeOf(sketch, id), position });
  return { ...sketch, nodes, map: { ...sketch.map, bends } };
}

/**
 * A usual road's length away, where there is most room.
 * @param {Sketch} sketch
 * @param {number} parent
 */
function freeSpotBy(sketch, parent) {
  const [home, ids] = [positionOf(sketch, parent), [...sketch.nodes.keys()]];
  const roads = ids
    .filter((id) => nodeOf(sketch, id).parent >= 0)
    .map((id) =>
      gapOf(sketch, positionOf(sketch, id), positionOf(sketch, nodeOf(sketch, id).parent)),
    )
    .sort((a, b) => a - b);
  const reach = roads[roads.length >> 1] || 1;
  const spots = Array.from({ length: 12 }, (_, hour) =>
    [Math.cos, Math.sin].map(
      (wave, axis) =>
        home[axis] + (reach * wave((hour * Math.PI) / 6)) / (sketch.map?.stretch[axis] || 1),
    ),
  );
  const others = ids.filter((id) => id !== parent);
  const room = spots.map((spot) =>
    Math.min(...others.map((id) => gapOf(sketch, spot, positionOf(sketch, id)))),
  );
  return spots[room.indexOf(Math.max(...room))];
}

/**
 * On a map, its road's length is measured, if the map is in the lengths' unit.
 * @param {Sketch} sketch
 * @param {number} parent
 * @param {number[]} [wanted]
 * @returns {[Sketch, number]}
 */
export function withPlacedChild(sketch, parent, wanted) {
  const [grown, id] = withChild(sketch, parent);
  if (!sketch.map) return [grown, id];
  const position = tidied(sketch, wanted ?? freeSpotBy(sketch, parent));
  const [from, to] = [sketch.map.unit, sketch.units.length];
  const factor = from === to ? 1 : from === "m" && to === "km" ? 0.001 : 0;
  const measured = factor * gapOf(sketch, position, positionOf(sketch, parent));
  const length = measured
    ? measured.toLocaleString("en", { maximumSignificantDigits: 2, useGrouping: false })
    : "1";
  grown.nodes.set(id, { ...nodeOf(grown, id), position, length });
  return [grown, id];
}
