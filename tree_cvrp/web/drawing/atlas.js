// A tree that has positions, as a map: one scale for both axes, roads that follow their shapes, and a scale bar.

import { spoken } from "../spoken.js";
import { group, short } from "./shapes.js";
import { SIZE, textWidth } from "./type.js";

/**
 * The diagram stays in the layout, since its depths serve whoever walks the tree.
 * @param {Layout} diagram @param {SceneMap} map @returns {Layout}
 */
export function onMap(diagram, { points, bends, stretch, unit }) {
  const { order, parent } = diagram;
  /** @param {number[]} pair */
  const flat = ([x, y]) => ({ x: x * stretch[0], y: y * stretch[1] });
  const spots = points.map(flat);
  const courses = bends.map(([node, via]) => ({ node, via: via.map(flat) }));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of [...order.map((node) => spots[node]), ...courses.flatMap(({ via }) => via)])
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];

  // As in a diagram, near neighbours are about 1 apart.
  const spans = order
    .slice(1)
    .map((node) => Math.hypot(spots[node].x - spots[parent[node]].x, spots[node].y - spots[parent[node]].y))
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
      bends: new Map(courses.map(({ node, via }) => [node, via.map(placed)])),
      step,
      unit,
      positionOf: ({ x, y }) => [(x * step + left) / stretch[0], (y * step + top) / stretch[1]],
    },
  };
}

/** The longest round distance that fits. @param {MapLayout} map @param {View} view @param {Frame} frame */
function barOf({ step, unit }, view, { textScale }) {
  const most = (110 * textScale * step) / view.sx;
  const decade = 10 ** Math.floor(Math.log10(most));
  const length = ([5, 2].find((digit) => digit * decade <= most) ?? 1) * decade;
  const [shown, name] = unit === "m" && length >= 1000 ? [length / 1000, "km"] : [length, unit];
  const number = shown.toLocaleString("en", { maximumSignificantDigits: 1, useGrouping: false });
  const text = name ? spoken(number, name) : number;
  return { pixels: (length / step) * view.sx, text, words: textWidth(text, SIZE.length * textScale) };
}

/** The room that the scale bar takes. @param {MapLayout} map @param {View} view @param {Frame} frame */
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
    { tag: "text", attributes: { class: "label length", x: short(pixels + 7 + words / 2), "font-size": size }, text },
  ]);
}
