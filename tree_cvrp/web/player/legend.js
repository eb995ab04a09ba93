// What the marks in a picture mean.

import { h, svgElement } from "../dom.js";

/** @param {...string} looks Strips on top of each other, the first widest. */
function sample(...looks) {
  const parts = looks.map((look) => ({
    tag: "path",
    attributes: { class: look, d: "M0 6H24", "stroke-width": look === "shoulder" ? 11 : 5 },
  }));
  return svgElement({
    tag: "svg",
    attributes: { class: "picture", viewBox: "0 0 24 12", "aria-hidden": "true" },
    parts,
  });
}

/** @param {Scene} [scene] */
export function legend(scene) {
  return h(
    "div",
    { class: "legend", role: "group", "aria-label": "Legend" },
    h(
      "span",
      {},
      sample("needed"),
      h("span", {}, "lane", h("span", { class: "wordy" }, ": a vehicle needed")),
    ),
    h(
      "span",
      {},
      sample("lane tone-0"),
      h("span", {}, "cleared", h("span", { class: "wordy" }, " by a vehicle")),
    ),
    h(
      "span",
      {},
      sample("shoulder", "waste tone-0"),
      h("span", {}, "waste", h("span", { class: "wordy" }, ", with its price")),
    ),
    h("span", {}, h("span", { class: "disc" }, "7"), "wanted"),
    h("span", {}, h("span", { class: "faint" }, "4"), "length"),
    h("span", {}, h("span", { class: "disc tone-0" }, "↓5"), "unloads"),
    h("span", {}, h("span", { class: "badge tone-0" }, "#1"), "tour"),
    Boolean(scene?.map?.leftOut.length) && h("span", {}, sample("road-left-out"), "road left out"),
  );
}
