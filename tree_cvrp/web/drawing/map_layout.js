// A tree that has positions, as a map: one scale for both axes, roads that follow their shapes, and
// a scale bar.

import { spoken } from "../spoken.js";
import { lengthOf, reachesInto } from "./polylines.js";
import { group, short } from "./shapes.js";
import { SIZE, textWidth } from "./text_size.js";

/**
 * The diagram stays in the layout, since its depths serve whoever walks the tree.
 * @param {Layout} diagram @param {SceneMap} map
 * @param {number[][]} [inSight] Further positions that the whole view must hold.
 * @returns {Layout}
 */
export function onMap(diagram, { points, bends, leftOut, stretch, unit }, inSight = []) {
  const { order, parent } = diagram;
  /** @param {number[]} pair */
  const flat = ([x, y]) => ({ x: x * stretch[0], y: y * stretch[1] });
  const spots = points.map(flat);
  const polylines = bends.map(([node, via]) => ({ node, via: via.map(flat) }));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of [
    ...order.map((node) => spots[node]),
    ...polylines.flatMap(({ via }) => via),
    ...inSight.map(flat),
  ])
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ];

  // As in a diagram, near neighbours are about 1 apart.
  const spans = order
    .slice(1)
    .map((node) =>
      Math.hypot(spots[node].x - spots[parent[node]].x, spots[node].y - spots[parent[node]].y),
    )
    .filter(Boolean)
    .sort((a, b) => a - b);
  const step = spans[Math.floor(0.3 * spans.length)] ?? 1;
  /** @param {Point} spot */
  const placed = ({ x, y }) => ({ x: (x - left) / step, y: (y - top) / step });
  return {
    ...diagram,
    map: {
      x: Float64Array.from(spots, ({ x }) => (x - left) / step),
      y: Float64Array.from(spots, ({ y }) => (y - top) / step),
      width: (right - left) / step,
      height: (bottom - top) / step,
      bends: new Map(polylines.map(({ node, via }) => [node, via.map(placed)])),
      leftOut: leftOut.map((line) => line.map((position) => placed(flat(position)))),
      pointAt: (position) => placed(flat(position)),
      step,
      unit,
      positionOf: ({ x, y }) => [(x * step + left) / stretch[0], (y * step + top) / stretch[1]],
    },
  };
}

/** @type {WeakMap<MapLayout, {key: string, shape: Shape}>} */
const lastLeftOut = new WeakMap();

/**
 * The roads that the tree leaves out, as one quiet path. A town has thousands, so it is kept while
 * the view stays.
 * @param {MapLayout} map @param {View} view @param {Frame} frame @returns {Shape[]}
 */
export function leftOutRoads(map, { sx, sy, ox, oy }, { width, height, textScale }) {
  if (!map.leftOut.length) return [];
  const key = String([sx, ox, oy, width, height, textScale]);
  const last = lastLeftOut.get(map);
  if (last?.key === key) return [last.shape];
  let [d, drawn] = ["", 0];
  for (const line of map.leftOut) {
    const points = line.map(({ x, y }) => ({
      x: Math.round(x * sx + ox),
      y: Math.round(y * sy + oy),
    }));
    if (!reachesInto(points, { width, height })) continue;
    const apart = points.filter(
      ({ x, y }, index) => x !== points[index - 1]?.x || y !== points[index - 1]?.y,
    );
    drawn += Math.min(lengthOf(apart), width);
    if (apart.length > 1) d += `M${apart.map(({ x, y }) => `${x} ${y}`).join(" ")}`;
  }
  // However dense the town, its streets cover about a tenth of the picture at most.
  const thickness = short(Math.max(1, Math.min(3.5 * textScale, (0.1 * width * height) / drawn)));
  const attributes = { class: "road-left-out", style: `stroke-width: ${thickness}px`, d };
  const shape = { tag: "path", attributes };
  lastLeftOut.set(map, { key, shape });
  return [shape];
}

/**
 * The longest round distance that fits.
 * @param {MapLayout} map
 * @param {View} view
 * @param {Frame} frame
 */
function barOf({ step, unit }, view, { textScale }) {
  const most = (110 * textScale * step) / view.sx;
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = ([5, 2].find((digit) => digit * decade <= most) ?? 1) * decade;
  const [shown, name] = unit === "m" && length >= 1000 ? [length / 1000, "km"] : [length, unit];
  const number = shown.toLocaleString("en", { maximumSignificantDigits: 1, useGrouping: false });
  const text = name ? spoken(number, name) : number;
  return {
    pixels: (length / step) * view.sx,
    text,
    words: textWidth(text, SIZE.length * textScale),
  };
}

/**
 * The room that the scale bar takes.
 * @param {MapLayout} map
 * @param {View} view
 * @param {Frame} frame
 */
export function scaleBarBox(map, view, frame) {
  const { pixels, words } = barOf(map, view, frame);
  return [0, frame.height - 22 * frame.textScale, 24 + pixels + words, frame.height];
}

/** @param {MapLayout} map @param {View} view @param {Frame} frame @returns {Shape} */
export function scaleBar(map, view, frame) {
  const { pixels, text, words } = barOf(map, view, frame);
  const size = SIZE.length * frame.textScale;
  return group({ x: 12, y: frame.height - 9 }, { class: "scale-bar", "data-scale": text }, [
    { tag: "path", attributes: { d: `M0 -6V0H${short(pixels)}V-6` } },
    {
      tag: "text",
      attributes: { class: "label length", x: short(pixels + 7 + words / 2), "font-size": size },
      text,
    },
  ]);
}
