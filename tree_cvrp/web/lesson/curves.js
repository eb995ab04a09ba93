// Charts of the strategies: their ratios against one length, and their winner over two.

import { h, svgElement } from "../dom.js";
import { Layer } from "../drawing/layer.js";
import { circle, segment } from "../drawing/shapes.js";

const BOX = { left: 40, right: 410, top: 10, bottom: 150 };
/** Higher ratios are cut off. */
const HIGHEST = 2.05;
const CELLS = 60;

/** @param {string} d @param {string} look @returns {Shape} */
const path = (d, look) => ({ tag: "path", attributes: { class: look, d } });
/** @param {Point} point @param {string} text @returns {Shape} */
const label = ({ x, y }, text) => ({
  tag: "text",
  attributes: { x, y: y + 4, "font-size": 12 },
  text,
});
/** @param {number} last */
const wholeNumbers = (last) => [...Array(last + 1).keys()];

/**
 * A road's length runs across it.
 * @param {string} caption @param {string} road @param {number} longest
 * @param {number} low @param {number} high @param {[value: number, text: string][]} ticks
 */
function chart(caption, road, longest, low, high, ticks) {
  /** @param {number} length @param {number} value */
  const at = (length, value) => ({
    x: BOX.left + (length / longest) * (BOX.right - BOX.left),
    y: BOX.bottom - ((value - low) / (high - low)) * (BOX.bottom - BOX.top),
  });
  const parts = [
    path(`M${BOX.left} ${BOX.top}V${BOX.bottom}H${BOX.right}`, "edge"),
    ...ticks.map(([value, text]) => label({ x: 18, y: at(0, value).y }, text)),
    ...wholeNumbers(longest).map((length) =>
      label({ x: at(length, low).x, y: BOX.bottom + 13 }, length ? `${length}` : `${road} = 0`),
    ),
  ];
  const attributes = {
    class: "picture",
    viewBox: "0 0 420 172",
    role: "img",
    "aria-label": caption,
  };
  const [svg, layer] = [svgElement({ tag: "svg", attributes, parts }), new Layer()];
  svg.append(layer.element);
  const element = h("div", { class: "curves" }, h("p", { class: "small" }, caption), svg);
  return { element, at, layer };
}

/** @param {Record<string, number[]>} series @param {string[]} values */
export function curves(series, values, road = "a") {
  const lines = Object.values(series).map((line) => line.map((one) => Math.min(HIGHEST, one)));
  const [low, high] = [Math.min(...lines.flat()) - 0.02, Math.max(...lines.flat()) + 0.02];
  const tenths = wholeNumbers(10).map((step) => 1 + step / (high - low > 0.7 ? 5 : 10));
  const { element, at, layer } = chart(
    `Each strategy's ratio as ${road} changes. The least is lit.`,
    road,
    Number(values.at(-1)),
    low,
    high,
    tenths.filter((one) => one > low && one < high).map((one) => [one, one.toFixed(1)]),
  );
  /** @param {number[]} line @param {number} index */
  const pointOn = (line, index) => at(Number(values[index]), line[index]);
  /** @param {number[]} line @param {string} look */
  function curve(line, look) {
    const points = line.flatMap((ratio, index) => (ratio < HIGHEST ? [pointOn(line, index)] : []));
    return path(points.map(({ x, y }, nth) => `${nth ? "L" : "M"}${x} ${y}`).join(""), look);
  }
  const least = values.map((_, index) => Math.min(...lines.map((line) => line[index])));
  // Lines may coincide, so each has its name at another length.
  const names = Object.keys(series).map((name, nth) =>
    label(pointOn(lines[nth], Math.floor(values.length * (0.95 - 0.1 * nth))), name),
  );
  const shapes = [
    curve(least, "best"),
    ...lines.map((line, nth) => curve(line, `ratio tone-${nth + 2}`)),
  ];
  /** @param {number} index */
  function mark(index) {
    const length = Number(values[index]);
    const dots = lines.map((line) => circle(pointOn(line, index), 3.5, "depot"));
    const rule = path(segment(at(length, low), at(length, high)), "edge");
    layer.set([...shapes, rule, ...names, ...dots]);
  }
  return { element, mark };
}

/**
 * @param {string[]} names @param {(a: number, b: number) => number} winnerAt Its place in `names`.
 * @param {number} longest @param {Record<string, number>} lengths
 */
export function winners(names, winnerAt, longest, lengths) {
  const { element, at, layer } = chart(
    "Which strategy wins, for each a and b. The dot is this tree.",
    "a",
    longest,
    0,
    longest,
    wholeNumbers(longest).map((b) => [b, b ? `${b}` : "b = 0"]),
  );
  const middles = wholeNumbers(CELLS - 1).map((cell) => ((cell + 0.5) * longest) / CELLS);
  const regions = names.map(() => /** @type {Point[]} */ ([]));
  for (const a of middles) for (const b of middles) regions[winnerAt(a, b)].push(at(a, b));
  const [width, height] = [(BOX.right - BOX.left) / CELLS, (BOX.bottom - BOX.top) / CELLS];
  /** @param {Point} middle */
  const cell = ({ x, y }) => `M${x - width / 2} ${y - height / 2}h${width}v${height}h${-width}z`;
  layer.set([
    ...regions.map((cells, nth) => path(cells.map(cell).join(""), `region tone-${nth + 2}`)),
    ...regions.flatMap((cells, nth) => {
      const middle = cells.toSorted((one, other) => one.y - other.y)[cells.length >> 1];
      const row = cells.filter(({ y }) => y === middle.y);
      return middle ? [label(row[row.length >> 1], names[nth])] : [];
    }),
    circle(at(lengths.a, lengths.b), 4, "depot"),
  ]);
  return element;
}
