// A figure as SVG shapes. `compose` decides what shows and where labels go; `draw` is then cheap
// enough to run on every frame while nodes glide.

import { figureIn } from "../spoken.js";
import { isInside, projection, showsAll } from "./camera.js";
import { emptiestCorner } from "./free_space.js";
import { placeLabels } from "./labels.js";
import { scaleBar, scaleBarBox } from "./map_layout.js";
import { minimap } from "./minimap.js";
import { anchorOf, SMALLEST_LABELLED } from "./placer.js";
import { polylineOf, reachesInto } from "./polylines.js";
import { roadOf, roadShapes } from "./roads.js";
import { circle, group, segment, short } from "./shapes.js";
import { spread } from "./spreading.js";
import { LINE_HEIGHT, PILL, pillWidth, SIZE, sizeInside, textWidth } from "./text_size.js";

/** Nodes closer than this many pixels would be a smear, so only one of them is drawn. */
const GRAIN = 11;
/** The radius from which numbers show beside nodes. */
const SMALLEST_NUMBERED = 10;

/** @param {Figure} figure @param {View} view @param {Frame} frame @returns {Drawing} */
export function compose(figure, view, frame) {
  const { layout } = figure;
  const at = projection(layout, view, frame);
  const least = layout.map ? leastOnMap(figure, at, frame) : 2;
  const radius = Math.max(
    least,
    Math.min(
      18 * Math.min(1.25, frame.textScale),
      view.sx * 0.38,
      view.sy * (layout.map ? 0.27 : 0.3),
    ),
  );
  const crowded = Math.min(view.sx, view.sy) < GRAIN;
  const spreads = layout.map && !figure.editable && radius >= SMALLEST_LABELLED;
  const taken = new Set();
  const radii = new Map();
  /** @type {Map<number, Road>} */
  const roads = new Map();
  for (const node of layout.order) {
    const here = at(node);
    const up = layout.parent[node];
    if (
      up >= 0 &&
      !figure.withoutEdges &&
      (layout.map ? reachesInto(polylineOf(layout, at, node), frame) : crosses(at(up), here, frame))
    )
      roads.set(node, roadOf(figure, node, radius));
    if (!isInside(here, frame, -radius)) continue;
    const grain = Math.round(here.y / GRAIN) * 4096 + Math.round(here.x / GRAIN);
    const singledOut = figure.lit?.has(node) && figure.lit.size < 200;
    const isNeedless = (taken.has(grain) && !spreads) || figure.demand[node] === "0";
    if (crowded && up >= 0 && !singledOut && isNeedless) continue;
    taken.add(grain);
    radii.set(node, radiusOf(figure, node, radius, roads.get(node)));
  }
  const corner = showsAll(layout, frame, view)
    ? null
    : emptiestCorner([...radii.keys()].map(at), frame, Boolean(layout.map));
  const bar = layout.map ? scaleBarBox(layout.map, view, frame) : null;
  const { textScale } = frame;
  const numbered = radius >= SMALLEST_NUMBERED * Math.min(1.2, textScale);
  // Among a map's names, numbers beside the circles are clutter until one has zoomed right in.
  const amountsBeside = numbered && (!layout.map || Boolean(figure.editable) || radius >= 17);
  // If only the short numbers showed, the biggest customers would seem to want nothing.
  const amountsInside =
    amountsBeside ||
    [...radii.keys()].every((node) =>
      sizeInside(figureIn(figure.demand[node], figure.units?.load), radius, textScale),
    );
  const drawing = {
    at: spreads ? spread(figure, radii, at, frame) : at,
    radius,
    textScale,
    numbered,
    amountsBeside,
    amountsInside,
    radii,
    roads,
    minimap: corner,
    scaleBar: bar,
    across: view.sx,
  };
  return { ...drawing, labels: placeLabels(figure, drawing, drawing.at, frame) };
}

/**
 * Two stops next door to each other must not shrink a whole town's, so on a map the room in view
 * sets the least radius.
 * @param {Figure} figure @param {Placing} at @param {Frame} frame
 */
function leastOnMap({ layout, demand }, at, frame) {
  const stops = layout.order.filter((node) => demand[node] !== "0" && isInside(at(node), frame));
  const room = Math.sqrt((frame.width * frame.height) / (stops.length + 1));
  return Math.max(2, Math.min(room / 13, 8 * Math.sqrt(frame.textScale)));
}

/** @param {Point} top @param {Point} bottom @param {Frame} frame */
function crosses(top, bottom, { width, height }) {
  return (
    bottom.y >= 0 &&
    top.y <= height &&
    Math.max(top.x, bottom.x) >= 0 &&
    Math.min(top.x, bottom.x) <= width
  );
}

/**
 * A junction is small, but wide enough to hide where its lanes meet.
 * @param {Figure} figure
 * @param {number} node
 * @param {number} radius
 * @param {Road} [road]
 */
function radiusOf(figure, node, radius, road) {
  if (figure.layout.parent[node] < 0) return Math.max(figure.layout.map ? 13 : 5, radius);
  if (figure.editable || figure.demand[node] !== "0") return radius;
  // On a map it must not be taken for a stop.
  if (figure.layout.map) return radius * 0.42;
  return Math.max(radius * 0.42, Math.min(radius, (road?.width ?? 0) / 2 + 1.5));
}

/**
 * @param {Figure} figure
 * @param {Drawing} drawing
 * @param {(node: number) => Point} at
 * @returns {Shape[]}
 */
export function draw(figure, drawing, at) {
  const halos = (figure.halos ?? []).filter((node) => drawing.radii.has(node));
  const nodes = [...drawing.radii];
  // On a map nodes may overlap. The larger lie on top, and so the depot over all.
  if (figure.layout.map) nodes.reverse().sort(([, one], [, other]) => one - other);
  return [
    ...halos.map((node) =>
      circle(at(node), (drawing.radii.get(node) ?? 0) + Math.max(3, drawing.radius * 0.4), "halo"),
    ),
    ...roadShapes(figure, drawing, at),
    ...drawing.labels.filter(({ led }) => led).map((label) => leader(label, at(label.node))),
    ...nodes.map(([node, radius]) => nodeShape(figure, node, at(node), radius, drawing)),
    ...drawing.labels.map((label) =>
      labelShape(figure, label, centreOf(figure.layout, at, label), drawing.textScale),
    ),
  ];
}

/** From a node to the nearest point of its name. @param {Label} label @param {Point} from */
function leader({ dx, dy, width, height }, from) {
  /** @param {number} centre @param {number} size */
  const reach = (centre, size) => Math.sign(centre) * Math.max(0, Math.abs(centre) - size / 2);
  const to = { x: from.x + reach(dx, width), y: from.y + reach(dy, 0.7 * height) };
  return { tag: "path", attributes: { class: "leader", d: segment(from, to) } };
}

/**
 * The minimap and the scale bar, where they are wanted.
 * @param {Layout} layout
 * @param {View} view
 * @param {Frame} frame
 * @param {Drawing} drawing
 */
export function cornerShapes(layout, view, frame, drawing) {
  return [
    ...(drawing.minimap ? [minimap(layout, view, frame, drawing.minimap)] : []),
    ...(layout.map ? [scaleBar(layout.map, view, frame)] : []),
  ];
}

/**
 * Without what has yet to glide into view.
 * @param {Layout} layout
 * @param {Drawing} drawing
 * @param {(node: number) => Point} at
 * @param {Frame} frame
 * @returns {Drawing}
 */
export function partInView(layout, drawing, at, frame) {
  return {
    ...drawing,
    radii: new Map(
      [...drawing.radii].filter(([node, radius]) => isInside(at(node), frame, -2 * radius)),
    ),
    labels: drawing.labels.filter((label) =>
      isInside(centreOf(layout, at, label), frame, -label.width),
    ),
  };
}

/** @param {Layout} layout @param {(node: number) => Point} at @param {Label} label */
export function centreOf(layout, at, { node, along, dx, dy }) {
  const { x, y } = anchorOf(layout, at, node, along);
  return { x: x + dx, y: y + dy };
}

/**
 * @param {Figure} figure
 * @param {number} node
 * @param {Point} centre
 * @param {number} radius
 * @param {Drawing} drawing
 */
function nodeShape(figure, node, centre, radius, { amountsInside, textScale }) {
  const origin = { x: 0, y: 0 };
  const demand = figureIn(figure.demand[node], figure.units?.load);
  const classes = [
    "node",
    figure.lit?.has(node) && "lit",
    figure.leaving?.has(node) && "leaving",
    radius < 5 && "tiny",
    figure.nodeTints?.get(node),
  ];
  const attributes = { class: classes.filter(Boolean).join(" "), "data-node": figure.names[node] };
  if (figure.layout.parent[node] < 0) {
    const r = short(radius);
    const house = `M${-r} ${r}V${short(-0.2 * r)}L0 ${-r}L${r} ${short(-0.2 * r)}V${r}Z`;
    return group(centre, attributes, [{ tag: "path", attributes: { class: "depot", d: house } }]);
  }
  if (demand === "0" && !figure.editable)
    return group(centre, attributes, [circle(origin, radius, "junction")]);

  const slices = figure.slices?.(node) ?? [];
  const parts = [
    circle(origin, radius, "customer"),
    ...slices.map((slice) => sliceShape(slice, radius)),
  ];
  const size = amountsInside && sizeInside(demand, radius, textScale);
  if (size && slices.length) parts.push(coreBehind(demand, size));
  if (size)
    parts.push({
      tag: "text",
      attributes: { class: "amount", "font-size": size, dy: "0.35em" },
      text: demand,
    });
  return group(centre, attributes, parts);
}

/**
 * A clear patch, so that a number can be read over coloured slices.
 * @param {string} text
 * @param {number} size
 * @returns {Shape}
 */
function coreBehind(text, size) {
  const [width, height] = [Math.max(1.4 * size, textWidth(text, size, true) + 4), 1.4 * size].map(
    short,
  );
  return {
    tag: "rect",
    attributes: { class: "core", x: -width / 2, y: -height / 2, width, height, rx: height / 2 },
  };
}

/** @param {Slice} slice @param {number} radius @returns {Shape} */
function sliceShape({ from, to, tone }, radius) {
  if (to - from > 0.999) return circle({ x: 0, y: 0 }, radius, `slice ${tone}`);
  const [start, end] = [from, to].map(
    (turn) =>
      `${short(radius * Math.sin(2 * Math.PI * turn))} ${short(-radius * Math.cos(2 * Math.PI * turn))}`,
  );
  const d = `M0 0L${start}A${short(radius)} ${short(radius)} 0 ${to - from > 0.5 ? 1 : 0} 1 ${end}Z`;
  return { tag: "path", attributes: { class: `slice ${tone}`, d } };
}

/** @param {Figure} figure @param {Label} label @param {Point} centre @param {number} textScale */
function labelShape(
  figure,
  { kind, node, width, led, upright, lines = [], pills = [] },
  centre,
  textScale,
) {
  const attributes = { "data-label": kind, "data-of": figure.names[node] };
  if (kind === "pills") return group(centre, attributes, pillShapes(pills, width, textScale));
  if (kind === "add") {
    const cross = { tag: "path", attributes: { d: "M-4.5 0h9M0 -4.5v9" } };
    return group(centre, { ...attributes, class: "add" }, [
      circle({ x: 0, y: 0 }, width / 2, ""),
      cross,
    ]);
  }
  const size = SIZE[kind] * textScale;
  const texts = lines.map((text, line) => {
    const y = short((line - (lines.length - 1) / 2) * size * LINE_HEIGHT + 0.35 * size);
    return {
      tag: "text",
      attributes: { class: `label ${kind}`, "font-size": short(size), y },
      text,
    };
  });
  const turned = { tag: "g", attributes: { transform: "rotate(-90)" }, parts: texts };
  return group(centre, { ...attributes, class: led ? "led" : "" }, upright ? [turned] : texts);
}

/** @param {Pill[]} pills @param {number} width @param {number} textScale @returns {Shape[]} */
function pillShapes(pills, width, textScale) {
  const height = PILL.height * textScale;
  let left = -width / 2;
  return pills.map((pill) => {
    const own = pillWidth(pill, textScale);
    const centre = { x: left + own / 2, y: 0 };
    left += own + PILL.gap;
    const rx = pill.tone.includes("hollow") ? height / 2 : 3;
    return group(centre, { class: `pill ${pill.tone}` }, [
      {
        tag: "rect",
        attributes: { x: short(-own / 2), y: -height / 2, width: short(own), height, rx },
      },
      {
        tag: "text",
        attributes: { "font-size": short(SIZE.pill * textScale), dy: "0.35em" },
        text: pill.text,
      },
    ]);
  });
}
