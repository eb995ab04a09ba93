// Finds a label a free spot. One that finds none is left out.

import { figureIn } from "../spoken.js";
import { boxAround, Claims, gapToSegment, grown, isAcross, Space } from "./free_space.js";
import { lengthOf, pointAlong, polylineOf } from "./polylines.js";
import { outward } from "./roads.js";
import { Streets } from "./streets.js";
import {
  PILL,
  PROJECTED,
  pillWidth,
  SIZE,
  sizeInside,
  spellings,
  textHeight,
  textWidth,
} from "./text_size.js";

/** @typedef {Pick<Label, "kind" | "width" | "height" | "lines" | "pills" | "upright" | "led">} Content */

const MOST_BADGES = 3;
const FEW_ROADS = 24;
// Node radii from which names show, from which a line may lead to one, and from which a customer
// with one tour shows its number.
export const SMALLEST_LABELLED = 4.5;
const SMALLEST_LED = 7;
const SMALLEST_BADGED = 13;

export class Placer {
  #tried = new Set();
  /** @type {import("./free_space.js").Way[]} The roads of a diagram that has few. */ #ways = [];

  /**
   * @param {Figure} figure
   * @param {Omit<Drawing, "labels">} drawing
   * @param {(node: number) => Point} at
   * @param {Frame} frame
   */
  constructor(figure, drawing, at, frame) {
    this.figure = figure;
    this.drawing = drawing;
    this.at = at;
    this.scale = frame.textScale;
    this.space = new Space(frame);
    this.claims = new Claims(
      frame,
      drawing.radius < SMALLEST_LABELLED ? new Map() : drawing.radii,
      at,
    );
    /** @type {Label[]} */
    this.labels = [];
    /** @type {Point[]} */
    this.counted = [];
    // Among small nodes, labels keep apart, so that each plainly belongs to one of them.
    this.margin = drawing.numbered || this.scale >= PROJECTED ? 0 : figure.layout.map ? 2 : 10;
    if (drawing.minimap) this.space.take(drawing.minimap);
    if (drawing.scaleBar) this.space.take(drawing.scaleBar);
    this.streets = figure.layout.map && new Streets(figure.layout, drawing, at, frame);
    for (const [node, { width, shoulder }] of drawing.roads.size > FEW_ROADS ? [] : drawing.roads)
      this.#ways.push([at(figure.layout.parent[node]), at(node), width / 2 + shoulder + 3]);
    if (drawing.radius < SMALLEST_LABELLED) return;
    for (const [node, radius] of drawing.radii)
      this.space.take(boxAround(at(node), 1.8 * radius, 1.8 * radius));
  }

  /**
   * @param {number} node
   * @param {Content} content
   * @param {number[][]} spots Each is along, dx and dy.
   * @param {(box: number[], spot: number[]) => boolean} [suits]
   */
  place(node, content, spots, suits = () => true) {
    for (const spot of spots) {
      const [along, dx, dy] = spot;
      const anchor = anchorOf(this.figure.layout, this.at, node, along);
      const box = boxAround(
        { x: anchor.x + dx, y: anchor.y + dy },
        content.width + 3,
        content.height,
      );
      if (!this.space.isFree(box) || !suits(box, spot)) continue;
      this.space.take(grown(box, this.margin));
      if (along === 1) this.claims.add(node, box);
      this.labels.push({ ...content, node, along, dx, dy });
      return true;
    }
    return false;
  }

  /**
   * A label at the wrong node is worse than none.
   * @param {number} node
   * @param {Content} content
   * @param {number[][]} spots
   * @param {(spot: number[]) => boolean} [suits]
   */
  placeAsItsOwn(node, content, spots, suits = () => true) {
    const rightUnder = this.streets ? null : this.under(node, content);
    return this.place(
      node,
      content,
      spots,
      (box, spot) =>
        (!spot[1] && spot[2] === rightUnder) || (this.claims.isNearest(node, box) && suits(spot)),
    );
  }

  /** Waste runs outside a junction's circle. @param {number} node */
  #shoulderAt(node) {
    const isJunction = this.figure.demand[node] === "0" && this.scale < PROJECTED;
    return isJunction ? (this.drawing.roads.get(node)?.shoulder ?? 0) : 0;
  }

  /** @param {string} kind @param {number} node */
  #isFirstTry(kind, node) {
    return this.#tried.size < this.#tried.add(`${kind} ${node}`).size;
  }

  /** @param {number} node @param {Content} content */
  under(node, { height }) {
    return (this.drawing.radii.get(node) ?? 0) + height / 2 + 3;
  }

  /**
   * Under a leaf; beside an inner node, away from the edge that leads to it.
   * @param {number} node
   * @param {Content} content
   * @param {number} rows How far down it may drop.
   */
  spotsNear(node, content, rows) {
    const { layout } = this.figure;
    const { width, height } = content;
    const radius = this.drawing.radii.get(node) ?? 0;
    if (this.streets) return this.streets.spotsAround(node, radius, content);
    const [aside, under] = [
      radius + width / 2 + 5 + this.#shoulderAt(node),
      this.under(node, content),
    ];
    const up = layout.parent[node];
    const side = up >= 0 && layout.x[up] > layout.x[node] ? -1 : 1;
    const beside = [side, -side].flatMap((sign) => [
      [1, sign * aside, -0.3 * height],
      [1, sign * (aside - 0.4 * radius), -0.8 * under],
    ]);
    if (up < 0) return [[1, 0, -under], ...beside];
    if (!this.drawing.numbered && this.scale < PROJECTED)
      return layout.children[node].length ? beside : [[1, 0, under]];
    const lower = [side, -side].map((sign) => [1, sign * aside, 0.8 * height]);
    // These cross the node's own edges, which is better than going without a name.
    if (layout.children[node].length) return [...beside, ...lower, [1, 0, under], [1, 0, -under]];
    const below = Array.from({ length: 3 * rows + 1 }, (_, step) => [
      1,
      0,
      under + step * 5 * this.scale,
    ]);
    return [...below, ...beside];
  }

  /**
   * @param {"name" | "demand" | "length" | "price"} kind
   * @param {string[]} lines
   * @returns {Content}
   */
  text(kind, lines) {
    const size = SIZE[kind] * this.scale;
    const width = Math.max(
      ...lines.map((line) => textWidth(line, size, kind === "demand" || kind === "price")),
    );
    return { kind, lines, width, height: textHeight(lines.length, size) };
  }

  /** @param {Pill[]} pills @returns {Content} */
  pills(pills) {
    const width = pills.reduce(
      (sum, pill) => sum + pillWidth(pill, this.scale) + PILL.gap,
      -PILL.gap,
    );
    return { kind: "pills", pills, width, height: PILL.height * this.scale };
  }

  /** @param {number} node */
  name(node) {
    if (!this.#isFirstTry("name", node)) return;
    const { layout, captions, names, lit, demand } = this.figure;
    const forms = spellings(captions?.get(node) ?? names[node]).map((lines) =>
      this.text("name", lines),
    );
    // The text speaks of these nodes, so their names may stand a little off rather than not at all.
    const isSpokenOf = layout.parent[node] < 0 || (lit?.has(node) && lit.size < 13);
    if (this.streets) {
      const isNumbered = demand[node] === "0" && /^n\d+$/.test(names[node]);
      if (isSpokenOf || !isNumbered) this.#nameOnMap(node, forms, this.streets, isSpokenOf);
      return;
    }
    const isLeaf = !layout.children[node].length;
    // Leaves stand shoulder to shoulder, so a wide name there takes two lines from the start.
    const fitted =
      isLeaf && forms[0].width > 3.2 * this.drawing.radius ? forms.toReversed() : forms;
    const level = () =>
      fitted.some((content) => this.#placeName(node, content, this.#clearSpots(node, content))) ||
      fitted.some((content) => this.#placeName(node, content, this.spotsNear(node, content, 2)));
    const turned = () =>
      forms.some(({ width, height, ...rest }) => {
        const content = { ...rest, width: height - 4, height: width, upright: true };
        return this.place(node, content, [[1, 0, this.under(node, content)]]);
      });
    // On a projector, a name is turned on its side rather than left out.
    const crowded = fitted[0].width > 1.05 * this.drawing.across;
    const ways =
      !isLeaf || this.scale < PROJECTED ? [level] : crowded ? [turned, level] : [level, turned];
    if (ways.some((way) => way()) || !(isSpokenOf || this.drawing.numbered)) return;
    const bare = this.text("name", spellings(names[node])[0]);
    // The name alone, at its node, is better than a caption that stands over a neighbour.
    if (captions?.has(node) && this.#placeName(node, bare, this.spotsNear(node, bare, 2))) return;
    const stretches = isSpokenOf ? [1.4, 1.8, 2.3, 3, 4] : [1.4];
    [...fitted, bare].some((content) => {
      const around = isSpokenOf ? this.#spotsAbove(node, content) : [];
      const spots = [...this.spotsNear(node, content, 0), ...around];
      return this.#placeLed(node, content, spots, stretches);
    });
  }

  /** @param {number} node @param {Content} content */
  #spotsAbove(node, content) {
    const aside = content.width / 2 + 0.3 * (this.drawing.radii.get(node) ?? 0);
    return [0, -aside, aside].map((dx) => [1, dx, -this.under(node, content)]);
  }

  /**
   * A long name can touch its own node and yet run on towards another, so its middle counts too.
   * @param {number} node @param {Content} content @param {number[][]} spots
   */
  #placeName(node, content, spots) {
    const { x, y } = this.at(node);
    const radius = this.drawing.radii.get(node) ?? 0;
    return this.placeAsItsOwn(node, content, spots, ([, dx, dy]) => {
      const middle = boxAround({ x: x + dx, y: y + dy }, 0, 0);
      return this.claims.isClearOfOthers(node, middle, Math.hypot(dx, dy) - radius);
    });
  }

  /**
   * Further out than these spots, at the end of a line from its node.
   * @param {number} node @param {Content} content @param {number[][]} spots
   * @param {number[]} stretches How many times as far its near edge may be.
   */
  #placeLed(node, content, spots, stretches) {
    /** @param {number} centre @param {number} size @param {number} times */
    const out = (centre, size, times) =>
      centre + Math.sign(centre) * (times - 1) * Math.max(0, Math.abs(centre) - size / 2 + 8);
    const further = stretches.flatMap((times) =>
      spots.map(([, dx, dy]) => [1, out(dx, content.width, times), out(dy, content.height, times)]),
    );
    return this.place(node, { ...content, led: true }, further);
  }

  /**
   * The spots for a name that no road crosses. In a crowded picture none are looked for.
   * @param {number} node
   * @param {Content} content
   */
  #clearSpots(node, content) {
    if (this.drawing.roads.size > FEW_ROADS) return [];
    const { x, y } = this.at(node);
    return [...this.spotsNear(node, content, 0), ...this.#spotsAbove(node, content)].filter(
      ([, dx, dy]) => !this.#ways.some((way) => isAcross(way, x + dx, y + dy, 0.4 * content.width)),
    );
  }

  /**
   * Clear of the roads if it can be, on one line or two.
   * @param {number} node
   * @param {Content[]} forms
   * @param {Streets} streets
   * @param {boolean} [isSpokenOf]
   */
  #nameOnMap(node, forms, streets, isSpokenOf) {
    const radius = this.drawing.radii.get(node) ?? 0;
    /** @param {boolean} clear @param {boolean} led */
    const tried = (clear, led) =>
      forms.some((content) => {
        const spots = streets.spotsAround(node, radius, content, clear);
        return led
          ? this.#placeLed(node, content, spots, [1.5, 2.2, 3])
          : this.#placeName(node, content, spots);
      });
    // Where nodes are small, a name across a road would hide more than it tells.
    const isRoomy = isSpokenOf || this.drawing.radius >= SMALLEST_LED;
    if (tried(true, false) || !isRoomy) return;
    if (!tried(true, true) && !tried(false, false)) tried(false, true);
  }

  /** @param {number} node */
  demand(node) {
    if (!this.#isFirstTry("demand", node)) return;
    const text = figureIn(this.figure.demand[node], this.figure.units?.load);
    const radius = this.drawing.radii.get(node) ?? 0;
    if (text === "0" || !this.drawing.amountsBeside || sizeInside(text, radius, this.scale)) return;
    const content = this.text("demand", [text]);
    this.placeAsItsOwn(node, content, this.spotsNear(node, content, 1));
  }

  /** @param {number} node */
  badges(node) {
    const all = this.figure.badges?.get(node);
    if (!all?.length) return;
    const isAmount = all[0].tone.endsWith("hollow");
    const roomForAll = isAmount
      ? this.drawing.numbered
      : this.drawing.radius >= SMALLEST_BADGED * this.scale;
    // Colours can be followed along a map's roads, so only a shared customer needs its tours'
    // numbers.
    if (all.length < 2 && (!roomForAll || (this.streets && !isAmount))) return;
    const rest = { text: "…", tone: "quiet" };
    const content = this.pills(
      all.length > MOST_BADGES ? [...all.slice(0, MOST_BADGES - 1), rest] : all,
    );
    const aside = (this.drawing.radii.get(node) ?? 0) + content.width / 2 + 4;
    const lower = [1, -1].map((sign) => [1, sign * aside, 0.75 * content.height]);
    const near = this.spotsNear(node, content, 3);
    this.placeAsItsOwn(
      node,
      content,
      this.figure.layout.children[node].length ? [...lower, ...near] : near,
    );
  }

  /** @param {number} node @param {string} text */
  mark(node, text) {
    const radius = this.drawing.radii.get(node);
    if (radius === undefined) return;
    const content = this.pills([{ text, tone: "mark" }]);
    const aside = radius + content.width / 2 + 6;
    const above = [[1, 0, -radius - content.height / 2 - 1]];
    const beside = [
      [1, -aside, 0],
      [1, aside, 0],
    ];
    const spots = this.figure.layout.children[node].length
      ? [...beside, ...above]
      : [...above, ...beside];
    // Between close neighbours, it fits only clear above or below their row.
    const clear = this.drawing.radius + content.height / 2;
    const offRow = [0, 6, 12].flatMap((more) =>
      [-1, 1].map((sign) => [1, 0, sign * (clear + more)]),
    );
    this.place(node, content, [...spots, ...offRow, ...this.spotsNear(node, content, 2)]);
  }

  /** @param {number} node */
  addButton(node) {
    const offset = Math.max(16, (this.drawing.radii.get(node) ?? 0) * 0.95);
    const { x, y } = this.at(node);
    const size = 19 * this.scale;
    const box = boxAround({ x: x + offset + 4, y: y + offset / 2 }, size - 4, size - 4);
    if (!this.figure.lit?.has(node) && !this.claims.isClearOfOthers(node, box, 3)) return;
    this.space.take(box);
    this.labels.push({
      kind: "add",
      node,
      along: 1,
      dx: offset + 4,
      dy: offset / 2,
      width: size,
      height: size,
    });
  }

  /**
   * Beside the edge above a node, clear of its lanes.
   * @param {number} node
   * @param {Content} content
   */
  onEdge(node, content) {
    const up = this.figure.layout.parent[node];
    if (up < 0 || !this.drawing.radii.has(node)) return;
    const polyline = polylineOf(this.figure.layout, this.at, node);
    const [from, span, piece] = [polyline[0], lengthOf(polyline) || 1, pointAlong(polyline, 0.6)];
    const { side, ...across } = outward(piece.from, piece.to);
    const [nx, ny] = [across.x, across.y].map((part) => part * (this.streets ? side : 1));
    const { width = 0, shoulder = 0 } = this.drawing.roads.get(node) ?? {};
    const clear =
      width / 2 +
      2 +
      (Math.abs(nx) * (content.width + 3) + Math.abs(ny) * (content.height - 4)) / 2;
    // Long edges of one fan run side by side, so their labels keep near the child.
    const best = Math.min(0.8, Math.max(0.55, 1 - (64 * this.scale) / span));
    // A price stands by its waste, and other labels keep to the road's other side.
    const sides =
      shoulder && content.kind !== "price"
        ? [-clear, clear + shoulder]
        : [clear + shoulder, -clear];
    const spots = sides.flatMap((off) =>
      [best, best + 0.12, best - 0.13, best - 0.25].map((along) => [along, nx * off, ny * off]),
    );
    const siblings = this.figure.layout.children[up];
    const place = siblings.indexOf(node);
    const neighbours = [siblings[place - 1], siblings[place + 1]]
      .filter((other) => other !== undefined)
      .map(this.at);
    /** @param {number[]} box */
    const isNearest = ([left, top, right, bottom]) => {
      const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
      return neighbours.every((end) => gapToSegment(centre, from, end) > clear);
    };
    const onTheRoad = [0.5, 0.62, 0.38, 0.74, 0.26].map((along) => [along, 0, 0]);
    if (content.kind !== "pills") {
      // The prices add up to the waste in the table, so one stands on its road rather than nowhere.
      if (!this.place(node, content, spots, isNearest) && content.kind === "price")
        this.place(node, content, [...onTheRoad, ...spots]);
      return;
    }
    // A mark must not be left out, nor seem to be another road's. At worst it stands on its own.
    const isPlaced =
      this.place(node, content, spots, (box) => this.#isNearestRoad(node, box)) ||
      this.place(node, content, onTheRoad);
    if (isPlaced || this.figure.mayDropEdgeMarks) return;
    this.space.take(boxAround(pointAlong(polyline, 0.5), content.width, content.height));
    this.labels.push({ ...content, node, along: 0.5, dx: 0, dy: 0 });
  }

  /** @param {number} node @param {number[]} box */
  #isNearestRoad(node, [left, top, right, bottom]) {
    const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
    const { parent } = this.figure.layout;
    /** @param {number} end */
    const gapTo = (end) => gapToSegment(centre, this.at(parent[end]), this.at(end));
    const own = gapTo(node);
    return [...this.drawing.roads.keys()].every((other) => gapTo(other) >= own);
  }

  /** @param {number} node */
  length(node) {
    const text = figureIn(this.figure.length[node], this.figure.units?.length);
    if (this.figure.edgeMarks?.get(node)?.endsWith(` ${text}`)) return;
    this.onEdge(node, this.text("length", [text]));
  }

  /** @param {number} node */
  price(node) {
    const wasted = this.drawing.roads.get(node)?.wasted;
    const price = wasted && this.figure.lanes?.price(node, wasted);
    if (price && price !== "0" && !this.figure.unpriced)
      this.onEdge(node, this.text("price", [`+${figureIn(price, this.figure.units?.length)}`]));
  }

  /**
   * A band says how many lanes it stands for, though not at every node of a long one.
   * @param {number} node
   */
  laneCount(node) {
    const { needed, banded, width } = /** @type {Road} */ (this.drawing.roads.get(node));
    if (!banded || width < 8) return;
    const here = this.at(node);
    if (this.counted.some(({ x, y }) => Math.hypot(x - here.x, y - here.y) < 90 * this.scale))
      return;
    const content = this.pills([{ text: `×${needed.toLocaleString("en")}`, tone: "quiet" }]);
    const aside = content.width / 2 + width / 2 + 4;
    const spots = [0, -aside, aside].map((dx) => [0.5, dx, 0]);
    if (this.place(node, content, spots)) this.counted.push(here);
  }
}

/**
 * @param {Layout} layout
 * @param {(node: number) => Point} at
 * @param {number} node
 * @param {number} along
 */
export function anchorOf(layout, at, node, along) {
  return along === 1 ? at(node) : pointAlong(polylineOf(layout, at, node), along);
}
