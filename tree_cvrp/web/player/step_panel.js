// The explanation of a step, and its strategies.

import { h, paragraphs, rich } from "../dom.js";
import { toneClass } from "../drawing/roads.js";
import { figureIn } from "../spoken.js";
import { CASE, WINNER } from "./playhead.js";

/**
 * @typedef {object} Telling
 * @property {boolean} [symbols]
 * @property {(strategy: string | null) => void} [point]
 * @property {(strategy: string) => void} [pin]
 * @property {string} [pinned]
 * @property {number | null} [beat] Without one, all of a round is told at once.
 */

/** @param {Scene} scene @param {number} position @param {Telling} [telling] */
export function explanation(scene, position, telling = {}) {
  const step = (scene.steps ?? [])[position];
  const paper = telling.symbols ? step.paper : undefined;
  const { beat = null } = telling;
  if (step.strategies && beat !== null && beat !== CASE)
    return [
      step.warning && beat === WINNER && h("p", { class: "warning" }, step.warning),
      beat === WINNER
        ? h("p", { class: "verdict" }, rich(step.verdict ?? ""))
        : h("p", {}, "Which drives least for what it clears?"),
      strategyTable(scene, position, step.strategies, paper, telling),
    ];
  if (beat === CASE)
    return [
      ...paragraphs(paper ? [["", paper.test]] : step.text),
      paper && h("p", { class: "glossary" }, focusable(rich(paper.glossary))),
    ];
  const safe = (step.safe ?? []).map(([claim, reason]) =>
    h("li", {}, h("b", {}, claim), " ", rich(reason)),
  );
  return [
    step.warning && h("p", { class: "warning" }, step.warning),
    !position &&
      !step.round &&
      h("p", { class: "idea" }, `${scene.terms?.bound} ${scene.terms?.reform}`),
    ...paragraphs(paper ? [["", paper.test]] : step.text),
    safe.length > 0 &&
      h(
        "div",
        {},
        h("span", { class: "lead" }, "Why it is safe"),
        h("ul", { class: "safe" }, safe),
      ),
    paper && h("p", { class: "glossary" }, focusable(rich(paper.glossary))),
    step.verdict && !paper && h("p", { class: "verdict" }, rich(step.verdict)),
    step.strategies && strategyTable(scene, position, step.strategies, paper, telling),
    step.shortcut && h("p", { class: "small" }, step.shortcut),
    step.round !== undefined &&
      h(
        "p",
        { class: "small aside" },
        paper
          ? "The formulas are the proof's worst case. The actual figures decide."
          : scene.terms?.decrease,
      ),
  ];
}

/** @param {import("../dom.js").Child[]} parts */
function focusable(parts) {
  for (const part of parts)
    if (part instanceof HTMLElement && part.dataset.symbol) part.tabIndex = 0;
  return parts;
}

/**
 * Each vehicle as "5 to elm, 5 to ash", behind a dash in its colour.
 * @param {string[]} names
 * @param {NodeText[][]} vehicles
 * @param {number[]} tones
 * @param {string} [unit]
 */
export function vehicleList(names, vehicles, tones, unit) {
  return vehicles.map((stops, index) =>
    h(
      "span",
      { class: `vehicle ${toneClass(tones[index])}` },
      stops.flatMap(([node, amount], stop) => [
        `${stop ? ", " : ""}${figureIn(amount, unit)}\u00a0to `,
        h("bdi", {}, names[node]),
      ]),
    ),
  );
}

/**
 * The best comes first, so that no scrolling hides it. The table is one Tab stop, with arrows
 * inside.
 * @param {Scene} scene
 * @param {number} position
 * @param {Strategy[]} strategies
 * @param {PaperView | undefined} paper
 * @param {Telling} telling
 */
function strategyTable(scene, position, strategies, paper, telling) {
  const { point = () => {}, pin = () => {}, pinned, beat = null } = telling;
  const isGuessing = beat !== null && beat !== WINNER;
  const sent = scene.steps?.[position - 1]?.toursAfter ?? 0;
  const columns = paper ? ["cost", "decrease", "waste"] : ["drives", "clears", "wastes"];
  const headings = [
    scene.units.length ? `Strategy\u00a0(${scene.units.length})` : "Strategy",
    ...columns,
    "ratio",
  ].map((text) => h("th", { scope: "col" }, text));
  // In beats the rows keep their order, which must not give the winner away.
  const ranked = strategies.toSorted((a, b) =>
    beat === null ? Number(b.chosen) - Number(a.chosen) || a.rank - b.rank : 0,
  );
  const bodies = ranked.map((strategy, index) => {
    const { name, gist, vehicles, cost, decrease, waste } = strategy;
    const [chosen, ratio] = isGuessing ? [false, "?"] : [strategy.chosen, strategy.ratio];
    const isInFull = beat === null || (pinned ? name === pinned : chosen);
    const [enter, leave] = [() => point(name), () => point(null)];
    const detail = paper
      ? paper.formulas[name].map((formula) => h("span", { class: "formula" }, rich(formula)))
      : vehicleList(
          scene.names,
          vehicles,
          scene.tones.slice(sent, sent + vehicles.length),
          scene.units.load,
        );
    return h(
      "tbody",
      {
        class: `${chosen ? "chosen" : ""} ${name === pinned ? "pinned" : ""}`.trim(),
        "data-strategy": name,
        tabindex: chosen || (isGuessing && !index) ? 0 : -1,
        title: name === pinned ? "Click to unpin it" : "Click to keep it drawn",
        onclick: () => pin(name),
        onpointermove: enter,
        onfocus: enter,
        onpointerleave: (/** @type {PointerEvent} */ event) =>
          event.pointerType === "touch" || leave(),
        onblur: leave,
        onkeydown: (/** @type {KeyboardEvent} */ event) =>
          event.key === "Enter" ? pin(name) : walk(event),
      },
      h(
        "tr",
        {},
        h(
          "th",
          { scope: "row" },
          h("b", {}, name),
          chosen && " ✓ goes",
          name === pinned && " pinned",
        ),
        [cost, decrease, waste, ratio].map((figure) => h("td", {}, figure)),
      ),
      h(
        "tr",
        {},
        h(
          "td",
          { colspan: 5 },
          h(
            "div",
            { class: "detail" },
            !(paper && isInFull) && h("i", {}, rich(gist), isInFull && ":"),
            isInFull && detail,
          ),
        ),
      ),
    );
  });
  return h("table", { class: "strategies" }, h("thead", {}, h("tr", {}, headings)), bodies);
}

/** @param {KeyboardEvent} event */
function walk(event) {
  if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
  event.stopPropagation();
  event.preventDefault();
  const row = /** @type {HTMLElement} */ (event.currentTarget);
  /** @type {HTMLElement | null} */ (
    event.key === "ArrowUp" ? row.previousElementSibling : row.nextElementSibling
  )?.focus();
}
