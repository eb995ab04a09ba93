// The preview's tree or map. Gaps, stray roads and far stops are marked on it, and a click chooses
// the depot.

import { fill, h, svgElement } from "../dom.js";
import { layOut } from "../drawing/layout.js";
import { onMap } from "../drawing/map_layout.js";
import { Pane } from "../drawing/pane.js";
import { circle, short } from "../drawing/shapes.js";

/** @typedef {[kind: keyof typeof MEANINGS, positions: number[][]]} MapMark */
/**
 * @typedef {object} Picture
 * @property {number[]} parent
 * @property {string[]} names
 * @property {string[]} length
 * @property {string[]} demand
 * @property {Units} [units]
 * @property {SceneMap | null} map
 * @property {MapMark[]} marks
 * @property {boolean} isTree If not, the nodes are a map's stops, and no edge is drawn.
 * @property {boolean} takesAnyPlace Whether the depot may be any point of a road.
 */

const MEANINGS = {
  gap: "gap",
  stray: "cut off",
  "far stop": "far from a road",
  unreachable: "cannot be reached",
};

export class PreviewPicture {
  /** @type {Picture | null} */ #picture = null;
  #legend = h("div", { class: "legend" });
  #pane;

  /** @param {(depot: string) => void} chooseDepot It gets a node's name, or a position as "x,y". */
  constructor(chooseDepot) {
    this.#pane = new Pane({
      moved: () => this.#drawMarks(),
      tooltip: (node) => [this.#picture?.names[node]],
      tap: (node, _label, _touch, at) => {
        const { names, takesAnyPlace } = /** @type {Picture} */ (this.#picture);
        // The first node is the depot already. If a click put it there, the file has no such name.
        if (node === 0) return;
        const position = takesAnyPlace ? this.#pane.positionAt(at) : undefined;
        if (node !== null) chooseDepot(names[node]);
        else if (position) chooseDepot(position.map((part) => Number(part.toFixed(6))).join(","));
      },
    });
    this.element = h("div", {}, this.#pane.element, this.#legend);
  }

  /** @param {Picture | null} picture */
  show(picture) {
    // While only words or figures change, the view stays where the user has put it.
    const extent = (/** @type {Picture | null} */ shown) =>
      JSON.stringify([shown?.parent, shown?.map?.points[0]]);
    const hasMoved = extent(picture) !== extent(this.#picture);
    this.#picture = picture;
    this.element.hidden = !picture;
    if (!picture) return;
    const { parent, names, length, demand, units, map, marks, isTree } = picture;
    const inSight = [...(map?.leftOut ?? []), ...marks.map(([, positions]) => positions)].flat();
    const layout = map ? onMap(layOut(parent), map, inSight) : layOut(parent);
    const title = `${isTree ? "The tree" : "The roads"}. Click to choose the depot`;
    this.#pane.show(title, { layout, names, length, demand, units, withoutEdges: !isTree });
    if (hasMoved) this.#pane.fit();
    const kinds = [...new Set(marks.map(([kind]) => kind))];
    const isCut = isTree && Boolean(map?.leftOut.length);
    fill(
      this.#legend,
      isCut &&
        legendEntry([{ tag: "path", attributes: { class: "edge", d: "M2 8H22" } }], "the tree"),
      isCut &&
        legendEntry(
          [{ tag: "path", attributes: { class: "road-left-out", d: "M2 8H22" } }],
          "road left out",
        ),
      kinds.map((kind) => {
        const ends = [2, 22].map((x) => ({ x, y: 8 }));
        return legendEntry(
          markShapes(kind, kind === "stray" ? ends : [{ x: 12, y: 8 }]),
          MEANINGS[kind],
        );
      }),
    );
  }

  /** @param {number[]} position */
  zoomTo(position) {
    const pane = this.#pane;
    pane.fit();
    const [at, centre] = [
      pane.pointAt(position),
      { x: pane.frame.width / 2, y: pane.frame.height / 2 },
    ];
    pane.zoom(6, at, { x: centre.x - at.x, y: centre.y - at.y });
    this.element.scrollIntoView({ block: "nearest" });
  }

  #drawMarks() {
    const pane = this.#pane;
    /** @param {MapMark} mark */
    const shapes = ([kind, positions]) =>
      markShapes(
        kind,
        positions.map((position) => pane.pointAt(position)),
      );
    pane.overlay.set((this.#picture?.marks ?? []).flatMap(shapes));
  }
}

/**
 * Each kind has a form of its own, as well as a colour.
 * @param {MapMark[0]} kind
 * @param {Point[]} points
 * @returns {Shape[]}
 */
function markShapes(kind, points) {
  const look = `map-mark ${kind.replace(" ", "-")}`;
  /** @param {string} d */
  const path = (d) => ({ tag: "path", attributes: { class: look, "data-mark": kind, d } });
  const line =
    points.length > 1
      ? [path(`M${points.map(({ x, y }) => `${short(x)} ${short(y)}`).join(" ")}`)]
      : [];
  const [x, y] = [short(points[0].x), short(points[0].y)];
  if (kind === "gap") return [...line, circle({ x, y }, 6.5, look)];
  if (kind === "far stop") return [...line, path(`M${x} ${y - 7}l7 13h-14z`)];
  return kind === "unreachable" ? [path(`M${x - 6} ${y - 6}l12 12m0 -12l-12 12`)] : line;
}

/** @param {Shape[]} parts @param {string} meaning */
function legendEntry(parts, meaning) {
  const attributes = { class: "picture", viewBox: "0 0 24 16", "aria-hidden": "true" };
  return h("span", {}, svgElement({ tag: "svg", attributes, parts }), meaning);
}
