// The plan that is driven today, in lanes, with its faults marked and its worst roads lit.

import { h, rich } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { toneClass } from "../drawing/roads.js";
import { realFigure } from "./figures.js";

/** @param {import("./replay.js").Replay} replay @param {TodaysPlan} today @returns {Figure} */
export function todayFigure(replay, { trips, marks, roads }) {
  const { scene, original } = replay;
  /** @type {Slice[][]} */
  const slices = scene.parent.map(() => []);
  for (const { tone, vehicles, stops } of trips) {
    for (const [node, amount] of stops) {
      const from = slices[node].at(-1)?.to ?? 0;
      const share = (Number(vehicles) * Number(amount)) / Number(scene.demand[node]);
      if (share && from < 1)
        slices[node].push({ from, to: Math.min(1, from + share), tone: toneClass(tone) });
    }
  }
  const faulty = marks.map(([node]) => node);
  return {
    ...realFigure(replay, { sent: 0 }),
    lanes: Lanes.ofUnchecked(original, scene, trips),
    slices: (node) => slices[node],
    badges: undefined,
    unpriced: true,
    halos: faulty,
    marks: new Map(marks),
    lit: new Set([...faulty, ...roads.flatMap(([node]) => [node, scene.parent[node]])]),
    litEdges: new Set(roads.map(([node]) => node)),
    edgeMarks: new Map(roads),
  };
}

/** @param {TodaysPlan} today */
export function todayText({ faults, lanes, worst }) {
  /** @param {string[]} sentences */
  const items = (sentences) => sentences.map((text) => h("li", {}, rich(text)));
  return [
    faults.length > 0 &&
      h("ul", { class: "today", "data-faults": true, tabindex: 0 }, items(faults)),
    h("p", {}, lanes),
    h("ol", { class: "today" }, items(worst)),
  ];
}
