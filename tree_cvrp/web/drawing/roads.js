// An edge's lanes as strips side by side: one for each vehicle while they can be counted, and bands
// beyond that.

import look from "../../look.json" with { type: "json" };
import { MOST_LANES } from "./lanes.js";
import { between, lengthOf, pathOf, polylineOf } from "./polylines.js";
import { short } from "./shapes.js";

const COLOURS = look.light.length;
/** Up to this many edges in view, each gets an element that programs can find. */
const MOST_HOOKED = 800;

/** @type {Road} */
const PLAIN = { strips: [], width: 0, shoulder: 0, needed: 0n, wasted: 0n, banded: false };

/** The classes that colour something as a tour. @param {number} tone */
export function toneClass(tone) {
  return `tone-${tone % COLOURS}${tone < COLOURS ? "" : " striped"}`;
}

/**
 * @param {Figure} figure
 * @param {number} node
 * @param {number} radius A node's, which sets the scale.
 * @returns {Road}
 */
export function roadOf({ lanes, plain, lit, layout }, node, radius) {
  let { needed, cleared, wasted } = lanes?.on(node) ?? { needed: 0n, cleared: 0n, wasted: 0n };
  if (plain)
    [needed, cleared, wasted] = [cleared + wasted, plain === "tours" ? cleared + wasted : 0n, 0n];
  if (!lanes || !needed) return PLAIN;
  const [filled, left, extra, all] = [cleared, needed - cleared, wasted, needed].map(Number);
  const most = radius >= (layout.map ? 12 : 9) ? MOST_LANES : radius >= 5 ? 4 : 1;
  const banded = all > most;
  const tones = filled + extra <= Math.max(most, 4) ? lanes.tonesOn(node) : undefined;
  // One vehicle's way must stand out, however small the nodes are.
  const pitch = Math.max(
    plain && lit?.size && all === 1 ? 6 : 2.8,
    Math.min(
      layout.map ? 8 : 7,
      radius * (layout.map ? 0.75 : 0.35),
      (2 * radius) / (banded ? 6 : all),
    ),
  );
  // A band is never thinner than a few lanes, and grows from there to the busiest edge's width.
  // Where widths are the whole story, it is no thinner than the most lanes either.
  const least = plain && radius >= 17 ? 1.9 : 1.3;
  const [thinnest, widest] = [
    Math.max(2.5, least * radius),
    Math.max(12, 2 * radius, (least + 0.3) * radius),
  ];
  const whole = banded ? thinnest + (widest - thinnest) * Math.sqrt(all / lanes.most) : all * pitch;

  /** @type {Strip[]} */
  const strips = [];
  let width = 0;
  /** @param {string} look @param {number} room @param {number} [ink] */
  const add = (look, room, ink = room) => {
    strips.push({ look, width: ink, offset: width + room / 2 });
    width += room;
  };
  /** @param {string} look */
  const lane = (look) => add(look, pitch, (layout.map ? 0.85 : 0.74) * pitch);
  if (tones) for (const tone of tones.slice(0, filled)) lane(`lane ${toneClass(tone)}`);
  else if (filled) add("band filled", Math.max(1.5, (whole * filled) / all));
  if (!banded) for (let count = 0; count < left; count++) lane("needed");
  else if (left) add("band", Math.max(1.5, (whole * left) / all));
  for (const strip of strips) strip.offset -= width / 2;
  const road = { strips, width, shoulder: 0, needed, wasted, banded };
  if (!extra) return road;

  const beside = tones ? extra * pitch : Math.max(2, Math.min(whole, (whole * extra) / all));
  const [start, padding] = [width / 2 + 1, Math.min(2, radius / 6)];
  const offset = start + padding + beside / 2;
  strips.push({ look: "shoulder", width: beside + 2 * padding, offset, aside: true });
  if (!tones) strips.push({ look: "waste", width: 0.7 * beside, offset, aside: true });
  tones?.slice(filled).forEach((tone, index) => {
    const own = start + padding + (index + 0.5) * pitch;
    strips.push({
      look: `waste ${toneClass(tone)}`,
      width: 0.62 * pitch,
      offset: own,
      aside: true,
    });
  });
  return { ...road, shoulder: 1 + beside + 2 * padding };
}

/**
 * Across an edge, pointing to the side that faces away from its siblings. Waste runs there.
 * @param {Point} from
 * @param {Point} to
 */
export function outward(from, to) {
  const span = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const side = to.x >= from.x - 0.5 ? 1 : -1;
  return { x: (side * (to.y - from.y)) / span, y: (-side * (to.x - from.x)) / span, side, span };
}

/**
 * For each road, the piece that its lanes take. All have one scale, and no node hides any of it.
 * @param {Figure} figure
 * @param {Drawing} drawing
 * @param {Placing} at
 */
function piecesToScale({ layout, length }, { roads, radii }, at) {
  const ways = [...roads.keys()].map((node) => {
    const [from, to] = [at(layout.parent[node]), at(node)];
    const [span, start] = [lengthOf([from, to]), radii.get(layout.parent[node]) ?? 0];
    const room = Math.max(0, span - start - (radii.get(node) ?? 0));
    return { node, from, to, span, start, room, own: Number(length[node]) };
  });
  const scale = Math.min(...ways.filter(({ own }) => own).map(({ room, own }) => room / own));
  return new Map(
    ways.map(({ node, from, to, span, start, own }) => [
      node,
      own ? [start, start + own * scale].map((far) => between(from, to, far / span)) : [],
    ]),
  );
}

/**
 * All strips that look alike are one path.
 * @param {Figure} figure
 * @param {Drawing} drawing
 * @param {Placing} at
 * @returns {Shape[]}
 */
export function roadShapes(figure, drawing, at) {
  /** @type {Map<string, string[]>[]} */
  const [kerb, ground, under, over, top] = Array.from({ length: 5 }, () => new Map());
  /**
   * @param {Map<string, string[]>} layer
   * @param {string} look
   * @param {number} width
   * @param {string} path
   */
  const add = (layer, look, width, path) => {
    const style = `${look}|${Math.round(2 * width) / 2}`;
    if (!layer.get(style)?.push(path)) layer.set(style, [path]);
  };
  const pieces = figure.toScale ? piecesToScale(figure, drawing, at) : undefined;
  for (const [node, road] of drawing.roads) {
    const polyline = polylineOf(
      figure.layout,
      at,
      node,
      Math.max(3, 0.45 * road.width + 0.6 * road.shoulder),
    );
    if (figure.layout.map && drawing.radius >= 3) {
      const paved = Math.max(road.width + 0.3 * drawing.radius, 0.9 * drawing.radius);
      // A road that no tour in view takes is a street like any other.
      const isStreet = figure.plain && !road.strips.length && !figure.roadTints?.has(node);
      add(kerb, "kerb", isStreet ? 0.55 * paved : paved + 2.5, pathOf(polyline));
      if (isStreet) continue;
      add(ground, "ground", paved, pathOf(polyline));
    }
    if (figure.litEdges?.has(node))
      add(under, "lit-edge", road.width + Math.max(6, drawing.radius * 0.6), pathOf(polyline));
    const tint = figure.roadTints?.get(node);
    if (tint)
      add(under, `tint ${tint}`, road.width + Math.max(5, drawing.radius * 0.6), pathOf(polyline));
    else if (!road.strips.length)
      add(
        over,
        figure.lanes && !figure.plain ? "edge idle" : "edge",
        drawing.radius < 5 ? 1 : 1.6,
        pathOf(polyline),
      );
    // On a map, roads turn every way, so waste keeps to one hand.
    const side = figure.layout.map ? 1 : outward(polyline[0], polyline[polyline.length - 1]).side;
    const piece = pieces?.get(node) ?? polyline;
    if (pieces) add(ground, "edge idle", 1.6, pathOf([piece[1] ?? polyline[0], polyline[1]]));
    for (const { look, width, offset, aside } of piece.length ? road.strips : []) {
      const path = pathOf(piece, aside ? offset * side : offset);
      add(look === "shoulder" ? under : over, look, width, path);
      if (look.endsWith("striped") && width > 2.5) add(top, "stripe", width / 4, path);
    }
  }
  return [...kerb, ...ground, ...under, ...over, ...top].map(([style, paths]) => {
    const [look, width] = style.split("|");
    return { tag: "path", attributes: { class: look, "stroke-width": width, d: paths.join("") } };
  });
}

/**
 * An unseen box over each edge of the reformed tree.
 * @param {Figure} figure
 * @param {Drawing} drawing
 * @param {(node: number) => Point} at
 * @returns {Shape[]}
 */
export function roadHooks(figure, drawing, at) {
  if (!figure.reformed || drawing.roads.size > MOST_HOOKED) return [];
  return [...drawing.roads].map(([node, { needed }]) => {
    const [from, to] = [at(figure.layout.parent[node]), at(node)];
    const across = outward(from, to);
    const matrix = [to.x - from.x, to.y - from.y, 8 * across.x, 8 * across.y, from.x, from.y].map(
      short,
    );
    const names = { "data-edge": figure.names[node], "data-needed": `${needed}` };
    const attributes = {
      class: "hook",
      ...names,
      y: -0.5,
      width: 1,
      height: 1,
      transform: `matrix(${matrix})`,
    };
    return { tag: "rect", attributes };
  });
}
