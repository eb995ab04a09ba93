// The pages of the deliveries: what each draws, and what it says.

import { h, paragraphs } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { exact } from "../exact.js";
import { realFigure } from "./figures.js";
import { todayFigure, todayText } from "./today.js";

/** Up to this many nodes, a map stays whole and still while vehicles drive on it. */
const MOST_IN_ONE_VIEW = 150;

/** @param {import("./replay.js").Replay} replay @returns {Figure} */
function oneTripEach(replay) {
  const { scene, original } = replay;
  const capacity = exact(scene.capacity);
  /** @type {Trip[]} */
  const trips = [...scene.demand.entries()]
    .filter(([, demand]) => demand !== "0")
    .map(([node, demand]) => ({
      tone: 0,
      vehicles: String((exact(demand) + capacity - 1n) / capacity),
      stops: [[node, "0"]],
    }));
  const lanes = new Lanes(original, scene, trips);
  // Bands keep the scale of the plan's, so that the two can be compared, unless they would bury the
  // picture.
  lanes.most = Math.max(
    lanes.most,
    trips.reduce((sum, { vehicles }) => sum + Number(vehicles), 0) / 3,
  );
  return { ...realFigure(replay, { sent: 0 }), plain: "trips", lanes };
}

/**
 * @param {import("./replay.js").Replay} replay @param {number} page
 * @param {{alone?: number | null, unloaded?: number}} [shown] `alone` is a tour that was picked on
 *   the last page.
 * @returns {{figure: Figure, focus: number[]}}
 */
export function deliveryPicture(replay, page, { alone = null, unloaded } = {}) {
  const { scene, original } = replay;
  const { kind, tour = alone, today } = scene.trips[page];
  if (today) return { figure: todayFigure(replay, today), focus: [] };
  if (kind === "simple") return { figure: oneTripEach(replay), focus: [] };
  const sent = kind === "job" ? 0 : kind === "tour" ? Number(tour) + 1 : scene.tours.length;
  /** @type {Figure} */
  const figure = { ...realFigure(replay, { sent, alone: tour, unloaded }), plain: "tours" };
  if (kind === "job") figure.measured = true;
  if (tour === null) return { figure: { ...figure, badges: undefined }, focus: [] };
  const staysWhole = original.map && original.order.length <= MOST_IN_ONE_VIEW;
  return {
    figure,
    focus: staysWhole ? [] : [0, ...scene.tours[tour].stops.map(({ node }) => node)],
  };
}

/** @param {Scene} scene @param {number} page */
export function deliveryText(scene, page) {
  const { text, bars, today } = scene.trips[page];
  const rows = bars?.map(([label, figure, share]) =>
    h("div", { style: `--share: ${100 * share}%` }, h("span", {}, label), " ", h("b", {}, figure)),
  );
  return h(
    "div",
    { class: "plain" },
    rows && h("div", { class: "savings" }, rows),
    paragraphs(text),
    today && todayText(today),
  );
}
