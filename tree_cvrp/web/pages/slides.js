// A page for each step, round or vehicle, laid out for printing.

import { button, figureList, h, paragraphs, shrinkToFit, svgElement } from "../dom.js";
import { followingView, projection } from "../drawing/camera.js";
import { minimap } from "../drawing/minimap.js";
import { compose, draw } from "../drawing/picture.js";
import { concerned, originalFigure, stepFigure } from "../player/figures.js";
import { Replay } from "../player/replay.js";
import { explanation } from "../player/step_panel.js";
import { accountOf } from "../player/transport.js";

/** @typedef {import("../dom.js").Child} Child */

const STAGE = { width: 820, height: 550 };

/** @param {[title: string, figure: Figure, focus: number[]][]} pictures */
function stageOf(pictures) {
  const frame = { width: STAGE.width / pictures.length, height: STAGE.height, textScale: 1.05 };
  const panes = pictures.map(([title, figure, focus]) => {
    const view = followingView(figure.layout, frame, focus);
    const sheet = compose(figure, view, frame);
    const parts = draw(figure, sheet, projection(figure.layout, view, frame));
    if (sheet.minimap) parts.push(minimap(figure.layout, view, frame, sheet.minimap));
    const attributes = {
      class: "picture",
      viewBox: `0 0 ${frame.width} ${frame.height}`,
      role: "img",
      "aria-label": title,
    };
    return h(
      "section",
      { class: "pane" },
      h("header", {}, h("h3", {}, title)),
      svgElement({ tag: "svg", attributes, parts }),
    );
  });
  return h("div", { class: "stage" }, panes);
}

/** @param {Scene} scene @param {string} title @param {HTMLElement} stage @param {Child[]} text @param {Child[]} [account] */
function slide(scene, title, stage, text, account = figureList(scene.figures)) {
  return h(
    "article",
    { class: "tree-app slide" },
    h("h2", {}, title),
    h("div", { class: "body" }, stage, h("div", { class: "panel" }, text)),
    h(
      "footer",
      { class: "account" },
      h("span", { class: "grow" }, scene.title),
      figureList([["capacity Q", scene.capacity]]),
      account,
    ),
  );
}

/** @param {Replay} replay @param {number} page */
function tripSlide(replay, page) {
  const { scene } = replay;
  const tour = scene.tours[page - 1];
  const figure = originalFigure(replay, { sent: page, alone: tour ? page - 1 : null });
  const stage = stageOf([[scene.algorithm ?? "", figure, tour ? [0, ...tour.stops.map(({ node }) => node)] : []]]);
  return slide(scene, scene.trips[page].title, stage, [
    h("div", { class: "plain" }, paragraphs(scene.trips[page].text)),
  ]);
}

/** @param {Replay} replay @param {number} position */
function stepSlide(replay, position) {
  replay.seek(position);
  const [step, lit] = [replay.steps[position], concerned(replay)];
  const stage = stageOf([
    ["Reformed tree", stepFigure(replay), step.nodes],
    ["Original tree and tours", originalFigure(replay, { sent: replay.toursSent, lit }), lit],
  ]);
  const title = `Step ${position + 1} of ${replay.steps.length} · ${step.title}`;
  return slide(replay.scene, title, stage, explanation(step), accountOf(replay.scene, position));
}

/** @param {HTMLElement} parent @param {{scene: Scene, positions: number[] | null}} data Without positions, each vehicle gets a page. */
export function mount(parent, { scene, positions }) {
  const replay = new Replay(scene);
  const trips = [...scene.trips.keys()].filter((page) => !positions || page === 0 || page === scene.trips.length - 1);
  const slides = trips.map((page) => tripSlide(replay, page));
  slides.splice(1, 0, ...(positions ?? []).map((position) => stepSlide(replay, position)));
  parent.append(
    h(
      "div",
      { class: "tree-app print-bar" },
      button("Print, or save as PDF", () => print(), { class: "primary" }),
    ),
    ...slides,
  );
  for (const panel of parent.querySelectorAll(".panel")) shrinkToFit(/** @type {HTMLElement} */ (panel));
}
