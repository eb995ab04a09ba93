// A figure as SVG shapes. `compose` decides what shows and where labels go; `draw` is then cheap
// enough to run on every frame while nodes glide.

import { isInside, projection, showsAll } from "./camera.js";
import { anchorOf, placeLabels } from "./labels.js";
import { emptiestCorner } from "./space.js";
import { laneClass, roadAt } from "./traffic.js";
import { LINE_HEIGHT, PILL, pillWidth, SIZE, sizeInside, textWidth } from "./type.js";

/** Nodes closer than this many pixels would be a smear, so only one of them is drawn. */
const GRAIN = 11;
/** The radius from which numbers show beside nodes. */
const SMALLEST_NUMBERED = 10;

/** @param {number} value */
const short = (value) => Math.round(value * 10) / 10;

/** @param {Figure} figure @param {View} view @param {Frame} frame @returns {Sheet} */
export function compose(figure, view, frame) {
  const { layout } = figure;
  const at = projection(layout, view, frame);
  const radius = Math.max(2, Math.min(18 * frame.textScale, view.sx * 0.38, view.sy * 0.3));
  const crowded = Math.min(view.sx, view.sy) < GRAIN;
  const taken = new Set();
  const radii = new Map();
  const edges = [];
  for (const node of layout.order) {
    const here = at(node);
    const up = layout.parent[node];
    if (up >= 0 && crosses(at(up), here, frame)) edges.push(node);
    if (!isInside(here, frame, -radius)) continue;
    const grain = Math.round(here.y / GRAIN) * 4096 + Math.round(here.x / GRAIN);
    const singledOut = figure.lit?.has(node) && figure.lit.size < 200;
    if (crowded && up >= 0 && !singledOut && (taken.has(grain) || figure.demand[node] === "0")) continue;
    taken.add(grain);
    radii.set(node, radiusOf(figure, node, radius));
  }
  const minimap = showsAll(layout, frame, view) ? null : emptiestCorner([...radii.keys()].map(at), frame);
  const { textScale } = frame;
  const numbered = radius >= SMALLEST_NUMBERED * textScale;
  // If only the short numbers showed, the biggest customers would seem to want nothing.
  const amountsInside =
    numbered || [...radii.keys()].every((node) => sizeInside(figure.demand[node], radius, textScale));
  const sheet = { radius, textScale, numbered, amountsInside, radii, edges, minimap };
  return { ...sheet, labels: placeLabels(figure, sheet, at, frame) };
}

/** @param {Point} top @param {Point} bottom @param {Frame} frame */
function crosses(top, bottom, { width, height }) {
  return bottom.y >= 0 && top.y <= height && Math.max(top.x, bottom.x) >= 0 && Math.min(top.x, bottom.x) <= width;
}

/** A junction is small, but wide enough to hide where its lanes meet. @param {Figure} figure @param {number} node @param {number} radius */
function radiusOf(figure, node, radius) {
  if (figure.layout.parent[node] < 0) return Math.max(5, radius * 0.85);
  if (figure.editable || figure.demand[node] !== "0") return radius;
  return Math.max(radius * 0.42, Math.min(radius, roadAt(figure.traffic, node, radius).width / 2 + 1.5));
}

/** @param {Figure} figure @param {Sheet} sheet @param {(node: number) => Point} at @returns {Shape[]} */
export function draw(figure, sheet, at) {
  const halos = [...sheet.radii].filter(([node]) => figure.lit?.has(node));
  return [
    ...halos.map(([node, radius]) => circle(at(node), radius + Math.max(3, sheet.radius * 0.4), "halo")),
    ...edgeShapes(figure, sheet, at),
    ...[...sheet.radii].map(([node, radius]) => nodeShape(figure, node, at(node), radius, sheet)),
    ...sheet.labels.map((label) => labelShape(figure, label, centreOf(figure.layout, at, label), sheet.textScale)),
  ];
}

/** Without what has yet to glide into view. @param {Layout} layout @param {Sheet} sheet @param {(node: number) => Point} at @param {Frame} frame @returns {Sheet} */
export function partInView(layout, sheet, at, frame) {
  return {
    ...sheet,
    radii: new Map([...sheet.radii].filter(([node, radius]) => isInside(at(node), frame, -2 * radius))),
    labels: sheet.labels.filter((label) => isInside(centreOf(layout, at, label), frame, -label.width)),
  };
}

/** @param {Layout} layout @param {(node: number) => Point} at @param {Label} label */
export function centreOf(layout, at, { node, along, dx, dy }) {
  const { x, y } = anchorOf(layout, at, node, along);
  return { x: x + dx, y: y + dy };
}

/** @param {Point} centre @param {number} radius @param {string} className @returns {Shape} */
export function circle({ x, y }, radius, className) {
  return { tag: "circle", attributes: { class: className, cx: short(x), cy: short(y), r: short(radius) } };
}

/** @param {Point} from @param {Point} to */
export function segment(from, to) {
  return `M${short(from.x)} ${short(from.y)}L${short(to.x)} ${short(to.y)}`;
}

/** @param {Point} centre @param {Record<string, string | number>} attributes @param {Shape[]} parts @returns {Shape} */
export function group({ x, y }, attributes, parts) {
  return { tag: "g", attributes: { ...attributes, transform: `translate(${short(x)} ${short(y)})` }, parts };
}

/** All edges that look alike are one path. @param {Figure} figure @param {Sheet} sheet @param {(node: number) => Point} at */
function edgeShapes(figure, sheet, at) {
  /** @type {Map<string, string[]>[]} */
  const [under, over] = [new Map(), new Map()];
  /** @param {Map<string, string[]>} layer @param {string} className @param {number} width @param {string} path */
  const add = (layer, className, width, path) => {
    const style = `${className}|${short(width)}`;
    if (!layer.get(style)?.push(path)) layer.set(style, [path]);
  };
  for (const node of sheet.edges) {
    const [from, to] = [at(figure.layout.parent[node]), at(node)];
    const { count, pitch, lanes, width } = roadAt(figure.traffic, node, sheet.radius);
    const glow = width + Math.max(6, sheet.radius * 0.6);
    if (figure.litEdges?.has(node)) add(under, "lit-edge", glow, segment(from, to));
    if (figure.wastefulEdges?.has(node)) add(under, "wasteful-edge", glow, segment(from, to));
    if (!count) add(over, "edge", sheet.radius < 5 ? 1 : 1.6, segment(from, to));
    else if (!lanes.length) add(over, "band", width, segment(from, to));
    const span = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    lanes.forEach((tour, lane) => {
      const offset = ((lane - (lanes.length - 1) / 2) * pitch) / span;
      const shifted = (/** @type {Point} */ { x, y }) => ({
        x: x + (to.y - from.y) * offset,
        y: y - (to.x - from.x) * offset,
      });
      add(over, laneClass(tour), pitch * 0.68, segment(shifted(from), shifted(to)));
    });
  }
  return [...under, ...over].map(([style, paths]) => {
    const [className, width] = style.split("|");
    return { tag: "path", attributes: { class: className, "stroke-width": width, d: paths.join("") } };
  });
}

/** @param {Figure} figure @param {number} node @param {Point} centre @param {number} radius @param {Sheet} sheet */
function nodeShape(figure, node, centre, radius, { amountsInside, textScale }) {
  const origin = { x: 0, y: 0 };
  const demand = figure.demand[node];
  const attributes = {
    class: `node${figure.lit?.has(node) ? " lit" : ""}${radius < 5 ? " tiny" : ""}`,
    "data-node": figure.names[node],
  };
  if (figure.layout.parent[node] < 0) {
    const r = short(radius);
    const house = `M${-r} ${r}V${short(-0.2 * r)}L0 ${-r}L${r} ${short(-0.2 * r)}V${r}Z`;
    return group(centre, attributes, [{ tag: "path", attributes: { class: "depot", d: house } }]);
  }
  if (demand === "0" && !figure.editable) return group(centre, attributes, [circle(origin, radius, "junction")]);

  const slices = figure.slices?.(node) ?? [];
  const parts = [circle(origin, radius, "customer"), ...slices.map((slice) => sliceShape(slice, radius))];
  const size = amountsInside && sizeInside(demand, radius, textScale);
  if (size && slices.some(({ tone }) => tone !== "gauge")) parts.push(coreBehind(demand, size));
  if (size) parts.push({ tag: "text", attributes: { class: "amount", "font-size": size, dy: "0.35em" }, text: demand });
  return group(centre, attributes, parts);
}

/** A clear patch, so that a number can be read over coloured slices. @param {string} text @param {number} size @returns {Shape} */
function coreBehind(text, size) {
  const [width, height] = [Math.max(1.4 * size, textWidth(text, size, true) + 4), 1.4 * size].map(short);
  return { tag: "rect", attributes: { class: "core", x: -width / 2, y: -height / 2, width, height, rx: height / 2 } };
}

/** @param {Slice} slice @param {number} radius @returns {Shape} */
function sliceShape({ from, to, tone }, radius) {
  if (to - from > 0.999) return circle({ x: 0, y: 0 }, radius, `slice ${tone}`);
  const [start, end] = [from, to].map(
    (turn) => `${short(radius * Math.sin(2 * Math.PI * turn))} ${short(-radius * Math.cos(2 * Math.PI * turn))}`,
  );
  const d = `M0 0L${start}A${short(radius)} ${short(radius)} 0 ${to - from > 0.5 ? 1 : 0} 1 ${end}Z`;
  return { tag: "path", attributes: { class: `slice ${tone}`, d } };
}

/** @param {Figure} figure @param {Label} label @param {Point} centre @param {number} textScale */
function labelShape(figure, { kind, node, width, lines = [], pills = [] }, centre, textScale) {
  const attributes = { "data-label": kind, "data-of": figure.names[node] };
  if (kind === "pills") return group(centre, attributes, pillShapes(pills, width, textScale));
  if (kind === "add") {
    const cross = { tag: "path", attributes: { d: "M-4.5 0h9M0 -4.5v9" } };
    return group(centre, { ...attributes, class: "add" }, [circle({ x: 0, y: 0 }, width / 2, ""), cross]);
  }
  const size = SIZE[kind] * textScale;
  const texts = lines.map((text, line) => {
    const y = short((line - (lines.length - 1) / 2) * size * LINE_HEIGHT + 0.35 * size);
    return { tag: "text", attributes: { class: `label ${kind}`, "font-size": short(size), y }, text };
  });
  return group(centre, attributes, texts);
}

/** @param {Pill[]} pills @param {number} width @param {number} textScale @returns {Shape[]} */
function pillShapes(pills, width, textScale) {
  const height = PILL.height * textScale;
  let left = -width / 2;
  return pills.map((pill) => {
    const own = pillWidth(pill, textScale);
    const centre = { x: left + own / 2, y: 0 };
    left += own + PILL.gap;
    return group(centre, { class: `pill ${pill.tone}` }, [
      { tag: "rect", attributes: { x: short(-own / 2), y: -height / 2, width: short(own), height, rx: height / 2 } },
      { tag: "text", attributes: { "font-size": short(SIZE.pill * textScale), dy: "0.35em" }, text: pill.text },
    ]);
  });
}
