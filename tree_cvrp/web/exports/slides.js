// A page for each step, round or vehicle, laid out for printing.

import { figureList, h, shrinkToFit } from "../dom.js";
import { showPages, stillPicture } from "../paper.js";
import { accountOf } from "../player/bound_bar.js";
import { deliveryPicture, deliveryText } from "../player/deliveries.js";
import { afterFigure, concerned, realFigure, stepFigure } from "../player/figures.js";
import { legend } from "../player/legend.js";
import { Replay } from "../player/replay.js";
import { explanation } from "../player/step_panel.js";
import { spoken } from "../spoken.js";

/** @typedef {import("../dom.js").Child} Child */

const STAGE = { width: 820, height: 490 };
const TEXT_SCALE = 1.05;

/** @param {[title: string, figure: Figure, focus: number[]][]} pictures */
function stageOf(pictures) {
  const panes = pictures.map(([title, figure, focus]) => {
    const size = {
      width: STAGE.width / pictures.length,
      height: STAGE.height,
      textScale: TEXT_SCALE,
    };
    const header = h("div", { class: "header" }, h("span", { class: "title" }, title));
    return h("div", { class: "pane" }, header, stillPicture(title, figure, focus, size));
  });
  return h("div", { class: "stage" }, panes);
}

/**
 * @param {Scene} scene
 * @param {string} title
 * @param {HTMLElement} stage
 * @param {Child[]} text
 * @param {Child[]} [account]
 */
function slide(scene, title, stage, text, account = []) {
  return h(
    "article",
    { class: "tree-app slide" },
    h("h2", {}, title),
    h(
      "div",
      { class: "body" },
      h(
        "div",
        { class: "scene" },
        stage,
        account.length > 0 && legend(scene),
        h("div", { class: "account" }, account),
      ),
      h("div", { class: "panel" }, text),
    ),
    h(
      "div",
      { class: "figures" },
      h("span", { class: "grow" }, scene.title),
      figureList([["a vehicle holds", spoken(scene.capacity, scene.units.load)]]),
    ),
  );
}

/** @param {Replay} replay @param {number} page */
function tripSlide(replay, page) {
  const { scene } = replay;
  const { figure, focus } = deliveryPicture(replay, page);
  const stage = stageOf([[scene.trips[page].today?.source ?? scene.whose ?? "", figure, focus]]);
  return slide(scene, scene.trips[page].title, stage, [deliveryText(scene, page)]);
}

/** @param {Replay} replay @param {number} position */
function stepSlide(replay, position) {
  replay.seek(position);
  const [step, lit] = [replay.steps[position], concerned(replay)];
  const after = afterFigure(replay);
  const stage = stageOf([
    [step.round ? "Reformed tree" : "Reformed tree: before", stepFigure(replay), step.nodes],
    step.round
      ? ["Real tree, before this step", realFigure(replay, { sent: replay.toursSent, lit }), lit]
      : ["After", after.figure, after.focus],
  ]);
  const title = `Step ${position + 1} of ${replay.steps.length} · ${step.title}`;
  return slide(
    replay.scene,
    title,
    stage,
    explanation(replay.scene, position),
    accountOf(replay.scene, position),
  );
}

/**
 * @param {HTMLElement} parent
 * @param {{scene: Scene, positions: number[] | null}} data Without positions, each vehicle gets a
 *   page.
 */
export function mount(parent, { scene, positions }) {
  const replay = new Replay(scene);
  // On paper nothing moves, so "all at once" would only repeat the last picture.
  const kinds = positions ? ["job", "saving"] : ["job", "simple", "today", "tour", "saving"];
  const trips = [...scene.trips.keys()].filter((page) => kinds.includes(scene.trips[page].kind));
  const slides = trips.map((page) => tripSlide(replay, page));
  slides.splice(1, 0, ...(positions ?? []).map((position) => stepSlide(replay, position)));
  showPages(parent, scene.title, slides);
  for (const panel of parent.querySelectorAll(".panel"))
    shrinkToFit(/** @type {HTMLElement} */ (panel));
}
