// The answers, in the column beside the map.

import { button, dataTable, h, paragraphs } from "../dom.js";

/** @param {import("./actions.js").Difference} difference */
export function differencePanel({ question, rows, text, roads }) {
  const key = h(
    "p",
    { class: "key small" },
    "Roads with ",
    h("span", { class: "more" }, "more trips"),
    " and with ",
    h("span", { class: "fewer" }, "fewer"),
  );
  return [
    h(
      "div",
      { class: "plain answer", "data-difference": true },
      h("p", {}, question),
      dataTable(rows, ["Plan", "before", "after"]),
      roads.length > 0 && key,
      paragraphs(text),
    ),
  ];
}

/**
 * @param {Scene} scene
 * @param {import("./actions.js").DepotRanking} depots
 * @param {import("./actions.js").WhatIfActions} actions
 */
export function depotsPanel({ names }, { text, range, offers }, actions) {
  const headings = ["Click to try", "driving"].map((name) => h("th", { scope: "col" }, name));
  const rows = offers.map(([node, cost]) => {
    const move = () => actions.change({ type: "SetDepot", place: names[node] });
    const name = node ? button(names[node], move) : `${names[node]} (now)`;
    return h("tr", {}, h("th", { scope: "row" }, name), h("td", {}, cost));
  });
  return [
    h(
      "div",
      { class: "plain answer", "data-depots": true },
      h("table", {}, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, rows)),
      paragraphs(text),
      h(
        "div",
        { class: "grades small" },
        range.map((end) => h("span", {}, end)),
      ),
    ),
  ];
}
