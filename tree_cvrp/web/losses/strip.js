// Above the timeline: the best total still possible, which rises at each step that loses.

import { button, fill, h, iconButton, refill, svgElement } from "../dom.js";

/**
 * @typedef {object} Loss
 * @property {number} step From 1.
 * @property {string | null} exactly Null if only a part of it is proved.
 * @property {string} label
 * @property {string} text
 * @property {{text: string, customers: number[], plans: {title: string, trips: Trip[]}[]}} [why]
 */
/**
 * @typedef {object} LossStrip As `scene/losses/strip.py` makes it.
 * @property {string} summary
 * @property {string} note Why not all is proved.
 * @property {boolean} isSearching
 * @property {{from: number, low: string, high: string, text: string}[]} levels
 * @property {Loss[]} losses The greatest first.
 */

const PIXELS_A_LETTER = 8;

/**
 * @param {import("../player/playhead.js").Playhead} head
 * @param {import("./search.js").LossSearch} [search]
 */
export function lossStrip(head, search) {
  const [value, drawing, marks] = [h("b"), h("div"), h("div")];
  const chart = h("div", { class: "chart" }, drawing, marks);
  const told = h("p", { role: "status", tabindex: 0 });
  const way = h("span");
  const close = iconButton("close", "Hide the losses", "L", () => head.toggleLosses());
  const element = h(
    "div",
    { class: "losses", role: "group", "aria-label": "Where the optimum was lost" },
    h("p", { class: "level", title: "The best total still possible" }, "Still possible ", value),
    chart,
    h("div", { class: "sum" }, told, way, close),
  );
  let width = 0;
  const showMarks = () => refill(marks, marksOf(head, width));
  new ResizeObserver(([{ contentRect }]) => {
    width = contentRect.width;
    showMarks();
  }).observe(chart);

  head.listen((changed) => {
    const { strip, position, debugging } = head.state;
    element.hidden = !head.showsLosses || !(strip || search);
    close.hidden = debugging;
    const level = strip?.levels.findLast(({ from }) => from <= position)?.text ?? "";
    if (value.textContent !== level) value.textContent = level;
    if (!changed.has("strip")) return;
    fill(drawing, strip && levelsOf(strip.levels, head.steps.length));
    showMarks();
    const note = strip?.note ?? "Searching…";
    fill(told, strip?.summary, " ", h("span", { class: "small" }, note));
    refill(way, strip?.note && !strip.isSearching && search?.wayToProveMore());
  });
  return element;
}

/**
 * A line where the total is proved, and a band where it is not. Each step rises where the timeline
 * stands while that step is shown.
 * @param {LossStrip["levels"]} levels
 * @param {number} steps
 */
function levelsOf(levels, steps) {
  const totals = levels.flatMap(({ low, high }) => [Number(low), Number(high)]);
  const [least, most] = [Math.min(...totals), Math.max(...totals)];
  const y = (/** @type {string} */ total) => 1 - (Number(total) - least) / (most - least || 1);
  const x = (/** @type {number} */ from) => (from ? (from - 1) / steps : -0.01);
  /** @param {"low" | "high"} side */
  const corners = (side) =>
    levels.flatMap((level, at) => [
      `${x(level.from)},${y(level[side])}`,
      `${at + 1 < levels.length ? x(levels[at + 1].from) : 1},${y(level[side])}`,
    ]);
  const band = [...corners("low"), ...corners("high").reverse()].join(" ");
  return svgElement({
    tag: "svg",
    attributes: { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true" },
    parts: [{ tag: "polygon", attributes: { points: band } }],
  });
}

/**
 * Where labels would overlap, the greater loss keeps its own. No mark covers another.
 * @param {import("../player/playhead.js").Playhead} head
 * @param {number} width
 */
function marksOf(head, width) {
  /** @type {{x: number, reach: number}[]} */
  const labelled = [];
  const losses = head.state.strip?.losses ?? [];
  const marks = losses.map(({ step, exactly, label, text }) => {
    const gap = Math.min(
      ...losses.map((other) => Math.abs(other.step - step) || head.steps.length),
    );
    const share = (step - 1) / head.steps.length;
    const [x, reach] = [share * width, ((label.length + 1) * PIXELS_A_LETTER) / 2];
    const hasRoom = labelled.every((other) => Math.abs(other.x - x) >= other.reach + reach);
    if (hasRoom) labelled.push({ x, reach });
    const show = () => {
      head.go(step - 1);
      head.set({ tab: "Step", view: "lost" });
    };
    return button(hasRoom && h("span", {}, label), show, {
      style: `left: ${100 * share}%; max-width: ${(100 * gap) / head.steps.length}%`,
      title: `Step ${step} ${text}`,
      "aria-label": `Step ${step} ${text}`,
      "data-at": step,
      "data-loss": exactly ?? false,
    });
  });
  return marks.sort((a, b) => Number(a.dataset.at) - Number(b.dataset.at));
}
