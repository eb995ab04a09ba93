// A page for each vehicle: its route with numbered stops, and what it unloads at each.

import { button, h } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { layOut } from "../drawing/layout.js";
import { onMap } from "../drawing/map_layout.js";
import { showPages, stillPicture } from "../paper.js";
import { legsOf } from "../player/drive.js";
import { saveFile } from "../session/bytes.js";
import { figureIn, spoken } from "../spoken.js";

const WIDTH = 700;
/** With more, a sheet has only the streets right beside its trip. */
const MOST_STREETS = 500;
/** The most stops that each layout of the list holds, with the height that it leaves the picture. */
const LAYOUTS = [
  { most: 12, columns: 1, height: 520, type: 14 },
  { most: 40, columns: 2, height: 460, type: 12 },
  { most: 84, columns: 3, height: 440, type: 10.5 },
  { most: Infinity, columns: 4, height: 340, type: 9 },
];

/** @typedef {{roads: string[][], files: string[]}} GpxParts Each file has an empty track. */

/**
 * A tour's own tree: the depot, its stops and the forks between them. On a map the nodes that it
 * only passes become bends.
 * @param {Scene} scene @param {Tour} tour @param {number[][][]} roads The line to each node.
 */
function layoutFor({ parent, map }, { stops }, roads) {
  const [passed, kept] = [new Set([0]), new Set([0, ...stops.map(({ node }) => node)])];
  for (let { node } of stops) {
    for (; !passed.has(node); node = parent[node]) passed.add(node);
    kept.add(node);
  }
  const parents = parent.map(() => -1);
  /** @type {SceneMap["bends"]} */
  const bends = [];
  for (const node of [...kept].slice(1)) {
    const chain = [node];
    while (!kept.has(parent[chain[chain.length - 1]])) chain.push(parent[chain[chain.length - 1]]);
    parents[node] = parent[chain[chain.length - 1]];
    if (map) bends.push([node, chain.reverse().flatMap((each) => roads[each].slice(1))]);
  }
  if (!map) return layOut(parents);
  const others = [...roads.filter((_, node) => !passed.has(node)), ...map.leftOut];
  const own = [map.points[0], ...bends.flatMap(([, via]) => via)];
  return onMap(layOut(parents), { ...map, bends, leftOut: surroundings(own, others) });
}

/**
 * The lines that come near a trip, on a grid that is as coarse as the trip is long.
 * @param {number[][]} trip @param {number[][][]} lines
 */
function surroundings(trip, lines) {
  const far = trip.reduce(
    (most, [x, y]) => Math.max(most, Math.hypot(x - trip[0][0], y - trip[0][1])),
    0,
  );
  const cells = lines.length > MOST_STREETS ? 40 : 1;
  /** @param {number[]} point */
  const cellOf = ([x, y]) => Math.floor((x / far) * cells) * 4096 + Math.floor((y / far) * cells);
  const beside = [-4097, -4096, -4095, -1, 0, 1, 4095, 4096, 4097];
  const near = new Set(
    [...new Set(trip.map(cellOf))].flatMap((cell) => beside.map((by) => cell + by)),
  );
  return lines.filter((line) => line.some((point) => near.has(cellOf(point))));
}

/** @param {Scene} scene @param {Tour} tour @param {number[][][]} roads @param {number} height */
function routePicture(scene, tour, roads, height) {
  const numbers = new Map(tour.stops.map(({ node }, index) => [node, `${index + 1}`]));
  const layout = layoutFor(scene, tour, roads);
  const stops = tour.stops.map(({ node, amount }) => /** @type {NodeText} */ ([node, amount]));
  const isNamed = (/** @type {number} */ node) =>
    numbers.has(node) && numbers.size <= LAYOUTS[0].most;
  /** @type {Figure} */
  const figure = {
    layout,
    // Places that this vehicle does not serve are drawn as mere junctions, with no name.
    names: scene.names.map((name, node) => (!node || isNamed(node) ? name : "")),
    demand: scene.parent.map((_, node) => numbers.get(node) ?? "0"),
    length: scene.length,
    plain: "tours",
    lanes: new Lanes(layout, scene, [{ stops, tone: 0, vehicles: "1" }]),
    lit: new Set(numbers.keys()),
    stopNumbers: numbers,
  };
  return stillPicture("The route", figure, [], { width: WIDTH, height, textScale: 1 });
}

/**
 * A trip's file, with its track: out from the depot, past its stops and back.
 * @param {Scene} scene @param {number} number @param {GpxParts} gpx
 */
function gpxOf({ parent, tours }, number, { roads, files }) {
  const track = legsOf(parent, tours[number])
    .filter(({ from, to }) => from !== to)
    .flatMap(({ from, to }) => (to > from ? roads[to] : roads[from].toReversed()).slice(1));
  const points = [...roads[0].slice(1), ...track].map((at) => `<trkpt ${at}/>`);
  return files[number].replace("<trkseg>", `<trkseg>${points.join("")}`);
}

/** @param {Scene} scene @param {Tour} tour @param {number} columns */
function stopTables({ names, units }, { stops }, columns) {
  const rows = stops.map(({ node, amount }, index) =>
    h(
      "tr",
      {},
      h("td", {}, `${index + 1}`),
      h("th", { scope: "row" }, names[node]),
      h("td", {}, figureIn(amount, units.load)),
    ),
  );
  const height = Math.ceil(rows.length / columns);
  return Array.from({ length: Math.ceil(rows.length / height) }, (_, column) => {
    const headings = ["No.", "Stop", units.load || "Unload"].map((text) =>
      h("th", { scope: "col" }, text),
    );
    const own = rows.slice(column * height, (column + 1) * height);
    return h("table", {}, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, own));
  });
}

/** @typedef {{scene: Scene, sheets: [number, string][], notServed: string, detours: string, gpx: GpxParts | null}} Sheets */

/** @param {Sheets} data @param {number[][][]} roads @param {number} number @param {string} title */
function sheetOf({ scene, notServed, detours, gpx }, roads, number, title) {
  const tour = scene.tours[number];
  const { columns, height, type } =
    LAYOUTS.find(({ most }) => tour.stops.length <= most) ?? LAYOUTS[0];
  const save = () =>
    gpx &&
    saveFile(`${title.split(" of ")[0]}.gpx`, new TextEncoder().encode(gpxOf(scene, number, gpx)));
  const stops = `${tour.stops.length} ${tour.stops.length === 1 ? "stop" : "stops"}`;
  const drive = `, make ${stops} and return: ${tour.far}.`;
  return h(
    "article",
    { class: "tree-app paper driver", "data-driver": true },
    h(
      "div",
      { class: "row" },
      h("h2", { class: "grow" }, title),
      gpx && button("Save as GPX", save),
    ),
    h(
      "p",
      {},
      `Load ${spoken(tour.load, scene.units.load)} at `,
      h("b", {}, scene.names[0]),
      drive,
    ),
    routePicture(scene, tour, roads, height),
    h("div", { class: "columns", style: `font-size: ${type}px` }, stopTables(scene, tour, columns)),
    h(
      "p",
      { class: "small" },
      [scene.title, scene.whose, detours, notServed].filter(Boolean).join(" · "),
    ),
  );
}

/** @param {HTMLElement} parent @param {Sheets} data */
export function mount(parent, data) {
  const { map, title, parent: above } = data.scene;
  const bends = new Map(map?.bends);
  const roads = (map?.points ?? []).map((point, node, points) =>
    node ? [points[above[node]], ...(bends.get(node) ?? []), point] : [point],
  );
  const sheets = data.sheets.map(([tour, heading]) => sheetOf(data, roads, tour, heading));
  showPages(parent, title, sheets);
}
