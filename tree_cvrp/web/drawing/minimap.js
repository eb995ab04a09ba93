import { projection } from "./camera.js";
import { group, segment } from "./shapes.js";

/** @type {WeakMap<Layout, string>} */
const outlines = new WeakMap();

/**
 * The whole tree in a corner, with a box around the part that shows.
 * @param {Layout} layout
 * @param {View} view
 * @param {Frame} frame
 * @param {number[]} box
 * @returns {Shape}
 */
export function minimap(layout, view, frame, [left, top, right, bottom]) {
  const [width, height, padding] = [right - left, bottom - top, 5];
  const whole = layout.map ?? layout;
  const fits = [
    (width - 2 * padding) / (whole.width || 1),
    (height - 2 * padding) / (whole.height || 1),
  ];
  const [sx, sy] = layout.map ? fits.map(() => Math.min(...fits)) : fits;
  const small = {
    sx,
    sy,
    ox: (width - sx * whole.width) / 2,
    oy: (height - sy * whole.height) / 2,
  };
  if (!outlines.has(layout)) outlines.set(layout, outline(layout, small));
  /** @param {number} pixel */
  const across = (pixel) =>
    Math.round(
      Math.max(1, Math.min(width - 1, ((pixel - view.ox) / view.sx) * small.sx + small.ox)),
    );
  /** @param {number} pixel */
  const down = (pixel) =>
    Math.round(
      Math.max(1, Math.min(height - 1, ((pixel - view.oy) / view.sy) * small.sy + small.oy)),
    );
  const [x, y] = [across(0), down(0)];
  const window = {
    x,
    y,
    width: Math.max(3, across(frame.width) - x),
    height: Math.max(3, down(frame.height) - y),
  };
  return group({ x: left, y: top }, { class: "minimap" }, [
    { tag: "rect", attributes: { class: "sheet", width, height, rx: 5 } },
    {
      tag: "path",
      attributes: { class: "edge", "stroke-width": 0.6, d: outlines.get(layout) ?? "" },
    },
    { tag: "rect", attributes: { class: "window", ...window } },
  ]);
}

/**
 * At this size most edges share their pixels with another, and need not be drawn.
 * @param {Layout} layout
 * @param {View} view
 */
function outline(layout, view) {
  const at = projection(layout, view);
  const reached = new Set();
  let path = "";
  for (const node of layout.order.slice(1)) {
    const here = at(node);
    const pixel = Math.round(here.y) * 256 + Math.round(here.x);
    if (!reached.has(pixel)) path += segment(at(layout.parent[node]), here);
    reached.add(pixel);
  }
  return path;
}
