// A picture of a tree that can be zoomed, panned and pointed at, and whose nodes glide.

import { fill, h, iconButton, prefersStillness, svgElement } from "../dom.js";
import { followingView, isInside, movedView, projection, readsWell, wholeView } from "./camera.js";
import { listen } from "./gestures.js";
import { Layer } from "./layer.js";
import { leftOutRoads } from "./map_layout.js";
import { centreOf, compose, cornerShapes, draw, partInView } from "./picture.js";
import { blended, gapToPolyline, pathOf, polylineOf } from "./polylines.js";
import { roadHooks } from "./roads.js";
import { circle } from "./shapes.js";
import { roomForLabels } from "./text_size.js";

export const GLIDE_MS = 300;
/** Between map and diagram every node travels far, and the eye needs time to follow. */
const UNFOLD_MS = 900;
const STILL = { x: 0, y: 0 };

/**
 * @typedef {object} PaneHandlers
 * @property {(node: number | null) => void} [hover]
 * @property {(node: number) => import("../dom.js").Child[]} [tooltip]
 * @property {(node: number | null, label: Label | undefined, touch: boolean, at: Point) => void}
 *   [tap]
 * @property {(node: number, at: Point) => void} [dragNode] Without it, every drag pans.
 * @property {(node: number, onto: number | null, at: Point | null) => void} [dropNode]
 * @property {() => void} [moved] The picture was drawn anew.
 */

export class Pane {
  /** @type {Figure | undefined} */ figure;
  /** @type {Drawing | undefined} */ drawing;
  /** @type {Placing} */ at = () => STILL;
  /** @type {Frame} */ frame = { width: 0, height: 0, textScale: 1 };
  overlay = new Layer();

  #view = { sx: 1, sy: 1, ox: 0, oy: 0 };
  /** Whether the user has zoomed or panned, so that the scale is theirs. */
  #steered = false;
  #wasWhole = true;
  /** @type {number[]} */ #focus = [];
  /** @type {number | null} */ #hovered = null;
  /** @type {number | null} The node below the edge that is pointed at. */ #hoveredEdge = null;
  /** @type {number | null | undefined} */ #held;
  #glide = 0;
  #backdrop = new Layer();
  #main = new Layer();
  #hooks = new Layer();
  #glow = new Layer();
  #corner = new Layer();
  #title = h("span", { class: "title" });
  #tooltip = h("div", { class: "tooltip", hidden: true });
  #on;

  /** @param {PaneHandlers} [handlers] */
  constructor(handlers = {}) {
    this.#on = handlers;
    this.svg = svgElement({ tag: "svg", attributes: { class: "picture", role: "img" } });
    this.svg.append(
      this.#backdrop.element,
      this.#hooks.element,
      this.#glow.element,
      this.#main.element,
      this.overlay.element,
      this.#corner.element,
    );
    this.canvas = h("div", { class: "canvas" }, this.svg, this.#tooltip);
    this.followButton = iconButton("follow", "Follow the step", "F", () => this.follow());
    this.fitButton = iconButton("fit", "Fit the whole tree", "0", () => this.fit());
    const zoom = h(
      "span",
      { class: "zoom" },
      iconButton("minus", "Zoom out", "−", () => this.zoom(1 / 1.5)),
      iconButton("plus", "Zoom in", "+", () => this.zoom(1.5)),
    );
    this.tools = h(
      "span",
      { class: "tools", hidden: true },
      zoom,
      this.followButton,
      this.fitButton,
    );
    this.header = h("div", { class: "header" }, this.#title, this.tools);
    this.element = h("div", { class: "pane" }, this.header, this.canvas);
    new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect)).observe(this.canvas);
    listen(this.svg, {
      hover: (at) => this.#point(at),
      tap: (at, touch) => this.#tap(at, touch),
      drag: (start, at, move) => this.#drag(start, at, move),
      drop: (at) => this.#drop(at),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  get title() {
    return this.#title.textContent ?? "";
  }

  /**
   * @param {string} title @param {Figure} figure
   * @param {{focus?: number[], glide?: boolean, textScale?: number}} [how] `focus` is what a big
   *   tree follows.
   */
  show(title, figure, { focus = [], glide = false, textScale = 1 } = {}) {
    const [before, from] = [this.figure?.layout, this.at];
    const sameFocus = String(focus) === String(this.#focus);
    if (title !== this.title) this.#title.textContent = title;
    this.svg.setAttribute(
      "aria-label",
      `${title || "The tree"}: ${figure.layout.order.length} nodes`,
    );
    this.figure = figure;
    this.#focus = focus;
    this.frame = {
      ...this.frame,
      textScale,
      needs: focus.length ? roomForLabels(figure, textScale) : 0,
    };
    this.#point(null);
    const unfolds = Boolean(before) && !before?.map !== !figure.layout.map;
    if (unfolds) this.#steered = false;
    this.canvas.classList.toggle("map", Boolean(figure.layout.map));
    const lastView = this.#view;
    this.#aim(!sameFocus);
    const changed =
      before !== figure.layout || JSON.stringify(lastView) !== JSON.stringify(this.#view);
    const moves = glide && before && changed && this.frame.width && !prefersStillness();
    this.#paint(
      moves ? startingPoints(before, from, figure.layout) : null,
      unfolds ? UNFOLD_MS : GLIDE_MS,
    );
  }

  /**
   * Lights these nodes, and the edges above others, until the next call.
   * @param {number[]} nodes
   * @param {number[]} [edges]
   */
  glow(nodes, edges = []) {
    const { figure, drawing } = this;
    if (!figure || !drawing) return;
    const rings = nodes
      .slice(0, 1500)
      .map((node) =>
        circle(this.at(node), (drawing.radii.get(node) ?? drawing.radius) + 5, "glow"),
      );
    const lines = edges
      .filter((node) => drawing.roads.has(node))
      .map((node) => {
        const d = pathOf(polylineOf(figure.layout, this.at, node));
        const width = (drawing.roads.get(node)?.width ?? 0) + 12;
        return { tag: "path", attributes: { class: "glow", "stroke-width": width, d } };
      });
    this.#glow.set([...lines, ...rings]);
  }

  /** @param {number} factor @param {Point} [about] @param {Point} [move] */
  zoom(factor, about = this.#centre(), move = STILL) {
    if (!this.figure) return false;
    const view = movedView(this.figure.layout, this.frame, this.#view, factor, about, move);
    if (JSON.stringify(view) === JSON.stringify(this.#view)) return false;
    this.#steer(view);
    return true;
  }

  /** @param {Point} move */
  pan(move) {
    this.zoom(1, STILL, move);
  }

  fit() {
    if (this.figure) this.#steer(wholeView(this.figure.layout, this.frame));
  }

  follow() {
    this.#steered = false;
    this.#aim(true);
    this.#paint(null);
  }

  /** @param {Point} point */
  nodeAt(point) {
    let [nearest, least] = [/** @type {number | null} */ (null), 7];
    for (const [node, radius] of this.drawing?.radii ?? []) {
      const { x, y } = this.at(node);
      const gap = Math.hypot(x - point.x, y - point.y) - radius;
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  /** Where a point of the screen is, in the map's own coordinates. @param {Point} point */
  positionAt({ x, y }) {
    const { sx, sy, ox, oy } = this.#view;
    return this.figure?.layout.map?.positionOf({ x: (x - ox) / sx, y: (y - oy) / sy });
  }

  /** Where a position of the map is on the screen. @param {number[]} position */
  pointAt(position) {
    const { sx, sy, ox, oy } = this.#view;
    const { x, y } = this.figure?.layout.map?.pointAt(position) ?? STILL;
    return { x: x * sx + ox, y: y * sy + oy };
  }

  /** The node below the edge at a point. @param {Point} point */
  #edgeAt(point) {
    let [nearest, least] = [/** @type {number | null} */ (null), 6];
    for (const [node, { width, shoulder }] of this.drawing?.roads ?? []) {
      const polyline = polylineOf(/** @type {Figure} */ (this.figure).layout, this.at, node);
      const gap = gapToPolyline(point, polyline) - width / 2 - shoulder;
      if (gap < least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  /** @param {Point} point */
  #labelAt(point) {
    return this.drawing?.labels.find((label) => {
      const { x, y } = centreOf(/** @type {Figure} */ (this.figure).layout, this.at, label);
      const slack = label.kind === "add" ? 1 : 4;
      return (
        Math.abs(x - point.x) < label.width / 2 + slack &&
        Math.abs(y - point.y) < label.height / 2 + slack
      );
    });
  }

  /** Zooming keeps the step in sight. */
  #centre() {
    const first = this.#focus.length ? this.at(this.#focus[0]) : null;
    return first && isInside(first, this.frame)
      ? first
      : { x: this.frame.width / 2, y: this.frame.height / 2 };
  }

  /** @param {View} view */
  #steer(view) {
    this.#view = view;
    this.#steered = true;
    this.#point(null);
    this.#paint(null);
  }

  /** @param {boolean} mayRecentre */
  #aim(mayRecentre) {
    if (!this.figure || !this.frame.width) return;
    const { layout } = this.figure;
    if (!this.#steered) {
      this.#view = followingView(layout, this.frame, this.#focus);
    } else if (this.#wasWhole) {
      this.#view = wholeView(layout, this.frame);
    } else {
      this.#view = movedView(layout, this.frame, this.#view, 1, STILL, STILL);
      const lost = this.#focus
        .map(projection(layout, this.#view, this.frame))
        .some((point) => !isInside(point, this.frame, 20));
      if (lost && mayRecentre)
        this.#view = followingView(layout, this.frame, this.#focus, this.#view);
    }
  }

  /** @param {Placing | null} from Where each node glides from. @param {number} [milliseconds] */
  #paint(from, milliseconds = GLIDE_MS) {
    const { figure, frame } = this;
    cancelAnimationFrame(this.#glide);
    if (!figure || !frame.width) return;
    const drawing = compose(figure, this.#view, frame);
    const to = drawing.at;
    this.drawing = drawing;
    this.at = to;
    this.#wasWhole = !drawing.minimap;
    this.tools.hidden = !drawing.minimap && readsWell(figure.layout, frame);
    this.followButton.hidden = !this.#steered || !this.#focus.length;
    this.fitButton.hidden = !drawing.minimap;
    this.#hooks.set(roadHooks(figure, drawing, to));
    this.#corner.set(cornerShapes(figure.layout, this.#view, frame, drawing));
    this.#glow.set([]);
    // The roads that are left out do not glide, so they wait until the tree has arrived.
    this.#backdrop.set(from ? [] : this.#leftOutRoads());
    if (from) this.#glideFrom(from, figure, drawing, milliseconds);
    else this.#main.set(draw(figure, drawing, to));
    this.#on.moved?.();
  }

  #leftOutRoads() {
    const map = this.figure?.layout.map;
    return map ? leftOutRoads(map, this.#view, this.frame) : [];
  }

  /**
   * @param {Placing} from
   * @param {Figure} figure
   * @param {Drawing} drawing
   * @param {number} milliseconds
   */
  #glideFrom(from, figure, drawing, milliseconds) {
    const [to, began] = [this.at, performance.now()];
    /** @param {number} share */
    const paint = (share) => {
      const eased = 1 - (1 - share) ** 3;
      if (share === 1) {
        this.#backdrop.set(this.#leftOutRoads());
        return this.#main.set(draw(figure, drawing, to));
      }
      const at = blended(figure.layout, from, to, eased);
      this.#main.set(draw(figure, partInView(figure.layout, drawing, at, this.frame), at));
    };
    const tick = () => {
      const share = Math.min(1, (performance.now() - began) / milliseconds);
      paint(share);
      if (share < 1) this.#glide = requestAnimationFrame(tick);
    };
    // The coming frame is drawn now, already on its way, so the animation proper starts with the
    // one after.
    paint(0.04);
    this.#glide = requestAnimationFrame(() => {
      this.#glide = requestAnimationFrame(tick);
    });
  }

  /** @param {DOMRectReadOnly} size */
  #resize({ width, height }) {
    if (!width) return;
    this.frame = { ...this.frame, width: Math.round(width), height: Math.round(height) };
    // A printer resizes the picture with no time to draw it again. This makes it scale instead.
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.#aim(false);
    this.#paint(null);
  }

  /** @param {Point | null} point */
  #point(point) {
    const node = point && this.nodeAt(point);
    const edge =
      point && node === null && this.figure?.lanes && !this.figure.plain
        ? this.#edgeAt(point)
        : null;
    if (node === this.#hovered && edge === this.#hoveredEdge) return;
    [this.#hovered, this.#hoveredEdge] = [node, edge];
    this.svg.classList.toggle("pointing", node !== null);
    this.#on.hover?.(node);
    this.glow([], edge === null ? [] : [edge]);
    const sums =
      edge === null ? undefined : this.figure?.lanes?.sums(edge).map((line) => h("div", {}, line));
    const text = node === null ? sums : this.#on.tooltip?.(node);
    this.#tooltip.hidden = !text;
    if (!text || !point) return;
    fill(this.#tooltip, text);
    const { x, y } = node === null ? point : this.at(node);
    const { offsetWidth, offsetHeight } = this.#tooltip;
    this.#tooltip.style.left = `${Math.max(4, Math.min(this.frame.width - offsetWidth - 4, x - offsetWidth / 2))}px`;
    this.#tooltip.style.top = `${y - offsetHeight - 30 > 0 ? y - offsetHeight - 26 : y + 26}px`;
  }

  /** @param {Point} at @param {boolean} touch */
  #tap(at, touch) {
    const label = this.#labelAt(at);
    const node = label ? label.node : this.nodeAt(at);
    this.#on.tap?.(node, label, touch, at);
    if (touch) this.#point(at);
  }

  /** @param {Point} start @param {Point} at @param {Point} move */
  #drag(start, at, move) {
    if (this.#held === undefined) this.#held = this.#on.dragNode ? this.nodeAt(start) : null;
    if (this.#held === null) this.pan(move);
    else this.#on.dragNode?.(this.#held, at);
  }

  /** @param {Point | null} at */
  #drop(at) {
    if (typeof this.#held === "number") this.#on.dropNode?.(this.#held, at && this.nodeAt(at), at);
    this.#held = undefined;
  }
}

/**
 * A new node grows out of its parent.
 * @param {Layout} before
 * @param {Placing} at
 * @param {Layout} now
 * @returns {Placing}
 */
function startingPoints(before, at, now) {
  const existed = (/** @type {number} */ node) =>
    before.parent[node] >= 0 || node === before.order[0];
  /** @type {Point[]} */
  const points = [];
  for (const node of now.order)
    points[node] = existed(node) ? at(node) : (points[now.parent[node]] ?? at(before.order[0]));
  return Object.assign((/** @type {number} */ node) => points[node], { via: at.via });
}
