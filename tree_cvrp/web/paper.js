// What all pages for printing share: a picture of a fixed size, and the bar with the Print button.

import { button, h, svgElement } from "./dom.js";
import { followingView } from "./drawing/camera.js";
import { leftOutRoads } from "./drawing/map_layout.js";
import { compose, cornerShapes, draw } from "./drawing/picture.js";
import { roomForLabels } from "./drawing/text_size.js";

/**
 * @param {string} title
 * @param {Figure} figure
 * @param {number[]} focus
 * @param {Frame} size
 * @param {(drawing: Drawing) => void} [inspect] Is told what found room in it.
 */
export function stillPicture(title, figure, focus, size, inspect) {
  const { layout } = figure;
  const frame = { ...size, needs: roomForLabels(figure, size.textScale) };
  const view = followingView(layout, frame, focus);
  const drawing = compose(figure, view, frame);
  inspect?.(drawing);
  const parts = [
    ...(layout.map ? leftOutRoads(layout.map, view, frame) : []),
    ...draw(figure, drawing, drawing.at),
    ...cornerShapes(layout, view, frame, drawing),
  ];
  const attributes = {
    class: layout.map ? "picture map" : "picture",
    viewBox: `0 0 ${frame.width} ${frame.height}`,
    role: "img",
    "aria-label": title,
  };
  return svgElement({ tag: "svg", attributes, parts });
}

/** @param {HTMLElement} parent @param {string} title @param {HTMLElement[]} pages */
export function showPages(parent, title, pages) {
  const heading = h("h1", {}, title || "Vehicle routing on a tree");
  const printer = button("Print, or save as PDF", () => print(), { class: "primary" });
  parent.append(h("main", {}, h("div", { class: "tree-app print-bar" }, heading, printer), pages));
}
