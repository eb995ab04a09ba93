// The explanation of a step, its strategies, and the pseudocode.

import { button, h, paragraphs } from "../dom.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */

/** @param {Step} step @param {(strategy: string | null) => void} [point] */
export function explanation(step, point = () => {}) {
  return [
    step.warning && h("p", { class: "warning" }, step.warning),
    ...paragraphs(step.text),
    step.strategies && strategyTable(step.strategies, point),
    ...paragraphs(step.after),
    step.legend && h("p", { class: "small" }, step.legend),
  ];
}

/** @param {Strategy[]} strategies @param {(strategy: string | null) => void} point */
function strategyTable(strategies, point) {
  const headings = ["Strategy", "cost", "decrease", "ratio"].map((text) => h("th", { scope: "col" }, text));
  const bodies = strategies.map(({ name, summary, cost, decrease, ratio, costFormula, decreaseFormula, chosen }) => {
    const [enter, leave] = [() => point(name), () => point(null)];
    return h(
      "tbody",
      {
        class: chosen ? "chosen" : "",
        "data-strategy": name,
        tabindex: 0,
        onpointermove: enter,
        onfocus: enter,
        onpointerleave: leave,
        onblur: leave,
      },
      h(
        "tr",
        {},
        h("th", { scope: "row" }, h("b", {}, `${name}:`), ` ${summary}`),
        h("td", {}, cost),
        h("td", {}, decrease),
        h("td", {}, chosen && h("span", { role: "img", "aria-label": "chosen" }, "✓ "), ratio),
      ),
      h(
        "tr",
        {},
        h("td", { colspan: 4, class: "formula" }, h("span", {}, costFormula), " ", h("span", {}, decreaseFormula)),
      ),
    );
  });
  return h("table", { class: "strategies" }, h("thead", {}, h("tr", {}, headings)), bodies);
}

/** Clicking a line, or a part of one, goes to its next use. @param {Playhead} head */
export function pseudocode(head) {
  const used = new Set(head.steps.flatMap(({ tags }) => tags));
  /** @type {[HTMLElement, string[]][]} */
  const lamps = [];
  /** @param {string} text @param {string[]} tags */
  const link = (text, tags) => {
    const fits = (/** @type {Step} */ step) => step.tags.some((tag) => tags.includes(tag));
    const occurs = tags.some((tag) => used.has(tag));
    const title = occurs ? "Go to its next use" : "This tree never needs it";
    return button(text, () => head.go(head.find(1, fits) ?? head.steps.findIndex(fits)), { title, disabled: !occurs });
  };
  const lines = (head.scene.pseudocode ?? []).map(({ text, tags, parts }) => {
    const chips = parts.map((tag) => link(tag, [tag]));
    const line = h(
      "div",
      { class: text.startsWith(" ") ? "indented" : "" },
      tags.length ? link(text.trim(), tags) : text,
      chips,
    );
    lamps.push(
      [line, tags],
      ...chips.map((chip, index) => /** @type {[HTMLElement, string[]]} */ ([chip, [parts[index]]])),
    );
    return line;
  });
  head.listen(() => {
    for (const [lamp, tags] of lamps) {
      const lit = String(tags.some((tag) => head.step?.tags.includes(tag)));
      if (lamp.ariaCurrent !== lit) lamp.ariaCurrent = lit;
    }
  });
  return h("div", { class: "pseudocode", role: "group", "aria-label": "Pseudocode" }, lines);
}
