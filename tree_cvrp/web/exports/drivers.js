// A page for each vehicle: its route with numbered stops, and what it unloads at each.

import { button, h } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { layOut } from "../drawing/layout.js";
import { showPages, stillPicture } from "../paper.js";
import { Replay } from "../player/replay.js";
import { saveFile } from "../session/bytes.js";
import { far, figureIn, spoken } from "../spoken.js";

const WIDTH = 700;
/** The most stops that each layout of the list holds, with the height that it leaves the picture. */
const LAYOUTS = [
  { most: 12, columns: 1, height: 520, type: 14 },
  { most: 40, columns: 2, height: 460, type: 12 },
  { most: 84, columns: 3, height: 440, type: 10.5 },
  { most: Infinity, columns: 4, height: 340, type: 9 },
];

/** A map shows the other roads too. A diagram has only the tour's. @param {Replay} replay @param {number} tour */
function layoutFor({ map, scene }, tour) {
  if (map) return map;
  const parents = scene.parent.map(() => -1);
  for (let { node } of scene.tours[tour].stops)
    for (; node > 0 && parents[node] < 0; node = parents[node]) parents[node] = scene.parent[node];
  return layOut(parents);
}

/** @param {Replay} replay @param {number} tour @param {number} height */
function routePicture(replay, tour, height) {
  const { scene } = replay;
  const numbers = new Map(scene.tours[tour].stops.map(({ node }, index) => [node, `${index + 1}`]));
  const layout = layoutFor(replay, tour);
  /** @type {Figure} */
  const figure = {
    layout,
    // Places that this vehicle does not serve are drawn as mere junctions, with no name.
    names: scene.names.map((name, node) => (node ? "" : name)),
    demand: scene.parent.map((_, node) => numbers.get(node) ?? "0"),
    length: scene.length,
    plain: "tours",
    lanes: new Lanes(layout, scene, [{ ...replay.trips[tour], tone: 0, vehicles: "1" }]),
    lit: new Set(numbers.keys()),
    stopNumbers: numbers,
  };
  if (numbers.size <= LAYOUTS[0].most)
    for (const node of numbers.keys()) figure.names[node] = scene.names[node];
  return stillPicture("The route", figure, layout.map ? [0, ...numbers.keys()] : [], {
    width: WIDTH,
    height,
    textScale: 1,
  });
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

/** @param {Replay} replay @param {number} number @param {string} title @param {string} [gpx] */
function sheetOf(replay, number, title, gpx) {
  const { scene } = replay;
  const tour = scene.tours[number];
  const { columns, height, type } =
    LAYOUTS.find(({ most }) => tour.stops.length <= most) ?? LAYOUTS[0];
  const save = () => saveFile(`${title.split(" of ")[0]}.gpx`, new TextEncoder().encode(gpx));
  const stops = `${tour.stops.length} ${tour.stops.length === 1 ? "stop" : "stops"}`;
  const drive = `, make ${stops} and return: ${far(tour.length, scene)}.`;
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
    routePicture(replay, number, height),
    h("div", { class: "columns", style: `font-size: ${type}px` }, stopTables(scene, tour, columns)),
    h("p", { class: "small" }, [scene.title, scene.whose].filter(Boolean).join(" · ")),
  );
}

/**
 * @param {HTMLElement} parent
 * @param {{scene: Scene, sheets: [tour: number, title: string][], gpx: string[]}} data
 */
export function mount(parent, { scene, sheets, gpx }) {
  const replay = new Replay(scene);
  showPages(
    parent,
    scene.title,
    sheets.map(([tour, title]) => sheetOf(replay, tour, title, gpx[tour])),
  );
}
