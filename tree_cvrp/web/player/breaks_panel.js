// Breakpoints, and the list of all steps.

import { button, fill, h } from "../dom.js";
import { nameList } from "./tooltips.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */

const LISTED = 150;

/** @type {WeakMap<Scene, string>} */
const filters = new WeakMap();

/** @param {Playhead} head */
export function breaksPanel(head) {
  const { scene, state, steps } = head;
  const tags = [...new Set(steps.flatMap((step) => step.tags))].sort((a, b) =>
    kindFirst(a).localeCompare(kindFirst(b)),
  );
  const points = [...tags, ...state.breakpoints.filter((point) => typeof point === "number")];
  const chips = points.map((point) =>
    button(
      typeof point === "string" ? point : scene.names[point],
      () => head.toggleBreakpoint(point),
      {
        "aria-pressed": state.breakpoints.includes(point),
      },
    ),
  );
  const list = h("div", { class: "choices" });
  const filter = h("input", {
    type: "search",
    placeholder: "Filter by rule, case or node",
    "aria-label": "Filter the steps",
    value: filters.get(scene),
  });
  const relist = () => {
    filters.set(scene, filter.value);
    const words = filter.value.toLowerCase().split(/\s+/);
    const found = [...steps.keys()].filter((at) => {
      const text =
        `${steps[at].title} ${steps[at].nodes.map((node) => scene.names[node]).join(" ")}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    fill(list, stepButtons(head, found));
  };
  filter.addEventListener("input", relist);
  relist();
  const none = !state.breakpoints.length;
  return [
    h(
      "div",
      { class: "chips", role: "group", "aria-label": "Breakpoints" },
      h("span", { class: "lead" }, "Stop at"),
      chips,
    ),
    h(
      "div",
      { class: "row" },
      button("Back to previous", () => head.toBreakpoint(-1), { disabled: none, title: "[" }),
      button("Run to next", () => head.toBreakpoint(1), {
        disabled: none,
        title: "]",
        class: "primary",
      }),
      h("span", { class: "small" }, "For a node, see Node."),
    ),
    filter,
    list,
  ];
}

/** Sorts the reforms before the cases. @param {string} tag */
function kindFirst(tag) {
  return (tag.startsWith("Case") ? "2" : tag.startsWith("base") ? "3" : "1") + tag;
}

/**
 * A long list is cut to the part around the present step.
 * @param {Playhead} head
 * @param {number[]} positions
 */
export function stepButtons(head, positions) {
  const { scene, state, steps } = head;
  const next = positions.findIndex((at) => at >= state.position);
  const first = Math.max(
    0,
    Math.min(positions.length - LISTED, (next < 0 ? positions.length : next) - LISTED / 3),
  );
  const rows = positions.slice(first, first + LISTED).map((at) => {
    const cells = [
      h("span", { class: "number" }, head.breaksAt(steps[at]) && "● ", `${at + 1}`),
      h(
        "span",
        { class: "names" },
        `${steps[at].title} `,
        h("span", { class: "small" }, nameList(scene, steps[at].nodes, 4)),
      ),
    ];
    return button(cells, () => head.go(at), { "aria-current": at === state.position });
  });
  const note =
    positions.length > LISTED
      ? `The ${LISTED} nearest of ${positions.length} steps.`
      : !positions.length && "No step matches.";
  return [...rows, note && h("p", { class: "small" }, note)];
}
