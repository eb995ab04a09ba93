// Two ratios against one length, with a mark that follows the slider.

import { h, svgElement } from "../dom.js";
import { Layer } from "../drawing/layer.js";
import { circle, segment } from "../drawing/shapes.js";

const BOX = { left: 34, right: 350, top: 10, bottom: 150 };

/** @param {Record<string, number[]>} series @param {string[]} values */
export function curves(series, values) {
  const lines = Object.values(series);
  const [low, high] = [Math.min(...lines.flat()) - 0.02, Math.max(...lines.flat())];
  const longest = Number(values.at(-1));
  /** @param {number} length @param {number} ratio */
  const at = (length, ratio) => ({
    x: BOX.left + (length / longest) * (BOX.right - BOX.left),
    y: BOX.bottom - ((ratio - low) / (high - low)) * (BOX.bottom - BOX.top),
  });
  /** @param {number[]} ratios @param {string} look @param {number} width @returns {Shape} */
  const curve = (ratios, look, width) => {
    const d = ratios
      .map((ratio, index) => Object.values(at(Number(values[index]), ratio)))
      .join("L");
    return {
      tag: "path",
      attributes: { class: look, d: `M${d}`, "stroke-width": width, fill: "none" },
    };
  };
  /** @param {Point} point @param {string} text @returns {Shape} */
  const label = ({ x, y }, text) => ({ tag: "text", attributes: { x, y, "font-size": 11 }, text });

  const better = values.map((_, index) => Math.min(...lines.map((line) => line[index])));
  const tenths = [...Array(10).keys()]
    .map((tenth) => 1 + tenth / 10)
    .filter((ratio) => ratio > low && ratio < high);
  const parts = [
    curve(better, "best", 9),
    {
      tag: "path",
      attributes: { class: "edge", d: `M${BOX.left} ${BOX.top}V${BOX.bottom}H${BOX.right}` },
    },
    ...tenths.map((ratio) => label({ x: 16, y: at(0, ratio).y + 4 }, ratio.toFixed(1))),
    ...[...Array(longest + 1).keys()].map((a) =>
      label({ x: at(a, low).x, y: BOX.bottom + 15 }, a ? `${a}` : "a = 0"),
    ),
    ...Object.entries(series).flatMap(([name, line], index) => [
      curve(line, `lane tone-${3 * index}`, 2),
      label({ x: BOX.right + 34, y: at(longest, line[line.length - 1]).y + 4 }, name),
    ]),
    label({ x: 285, y: 24 }, "Ratios. The better one is lit."),
  ];
  const attributes = {
    class: "picture",
    viewBox: "0 0 420 172",
    role: "img",
    "aria-label": "Both strategies' ratios against a",
  };
  const [svg, marks] = [svgElement({ tag: "svg", attributes, parts }), new Layer()];
  svg.append(marks.element);
  return {
    element: h("div", { class: "curves" }, svg),
    /** @param {number} index */
    mark(index) {
      const length = Number(values[index]);
      const rule = {
        tag: "path",
        attributes: { class: "edge", d: segment(at(length, low), at(length, high)) },
      };
      marks.set([rule, ...lines.map((line) => circle(at(length, line[index]), 3.5, "depot"))]);
    },
  };
}
