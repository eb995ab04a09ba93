// The tours sent so far. Picking one shows it alone, with its stops.

import { button, h } from "../dom.js";
import { toneClass } from "../drawing/roads.js";
import { figureIn, spoken } from "../spoken.js";
import { nameList } from "./tooltips.js";

const PAGE = 60;

/** @param {import("./playhead.js").Playhead} head @param {number} sent */
export function tourList(head, sent) {
  if (!sent) return [h("p", { class: "small" }, "No vehicle has left yet.")];
  const { scene, state } = head;
  /** @param {Tour} tour @param {"load" | "length"} column */
  const figure = (tour, column) =>
    column === "length" && head.driving ? tour.far : spoken(tour[column], scene.units[column]);
  /** @param {"load" | "length"} column */
  const widest = (column) =>
    scene.tours.reduce((most, tour) => Math.max(most, figure(tour, column).length), column.length);
  const style = `--columns: ${String(sent).length + 3}ch minmax(0, 1fr) ${widest("load")}ch ${widest("length")}ch`;
  const list = h("div", { class: "tours", style });
  /** @param {number} upTo */
  const extend = (upTo) => {
    for (let number = list.childElementCount; number < Math.min(sent, upTo); number++) {
      const tour = scene.tours[number];
      const { vehicles, count, stops } = tour;
      const picked = state.alone === number;
      const cells = [
        h("span", { class: `badge ${toneClass(scene.tones[number])}` }, `#${number + 1}`),
        h(
          "span",
          { class: "names" },
          vehicles !== "1" && `${count} × `,
          nameList(
            scene,
            stops.map(({ node }) => node),
            8,
          ),
        ),
        h("span", {}, figure(tour, "load")),
        h("span", {}, figure(tour, "length")),
      ];
      const row = button(cells, () => head.set({ alone: picked ? null : number }), {
        "aria-pressed": picked,
        "data-tour": number + 1,
      });
      list.append(h("div", {}, row, picked && stopTable(scene, stops)));
    }
    more.hidden = list.childElementCount >= sent;
  };
  const more = button("Show more", () => extend(list.childElementCount + 5 * PAGE));
  extend(Math.max(PAGE, (state.alone ?? 0) + 5));
  const headings = [head.driving ? "Trip" : "Tour", "stops (click one)", "load", "length"].map(
    (text) => h("span", {}, text),
  );
  return [h("div", { class: "tours-heading", style }, headings), list, more];
}

/** @param {Scene} scene @param {Stop[]} stops */
function stopTable(scene, stops) {
  const unit = scene.units.load;
  const headings = ["Stop", "unloads", "left aboard"].map((text) =>
    h("th", { scope: "col" }, text),
  );
  const rows = stops.map(({ node, amount, aboard, split }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, scene.names[node]),
      h(
        "td",
        {},
        split && `${figureIn(amount, unit)} of `,
        spoken(split ? scene.demand[node] : amount, unit),
      ),
      h("td", {}, spoken(aboard, unit)),
    ),
  );
  return h(
    "table",
    { class: "stops" },
    h("thead", {}, h("tr", {}, headings)),
    h("tbody", {}, rows),
  );
}
