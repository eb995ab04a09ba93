// Two plans side by side, each marked where it drives more than the bound needs.

import { button, h } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { realFigure } from "../player/figures.js";
import { legend } from "../player/legend.js";
import { Replay } from "../player/replay.js";
import { realTooltip } from "../player/tooltips.js";

/** One side. Its pane stays when the plan changes, and with it the pan and the zoom. */
class PlanColumn {
  /** @type {Replay | null} */ #replay = null;
  #caption = h("p", { class: "caption" });
  pane = new Pane({
    tooltip: (node) =>
      this.#replay ? realTooltip(this.#replay, node, this.#replay.scene.tours.length) : [],
  });

  constructor() {
    this.pane.element.append(this.#caption);
  }

  /** @param {Scene} scene @param {boolean} diagram */
  show(scene, diagram) {
    if (this.#replay?.scene !== scene) this.#replay = new Replay(scene);
    this.#replay.drawRealTree(diagram);
    const figure = { ...realFigure(this.#replay, { sent: scene.tours.length }), badges: undefined };
    this.pane.show(scene.algorithm ?? "", figure, { glide: true });
    this.#caption.textContent = scene.caption ?? "";
  }
}

/** @param {ParentNode} parent @param {{scenes: Scene[]}} first */
export function mountTwoPlans(parent, first) {
  let { scenes } = first;
  let diagram = false;
  const columns = scenes.map(() => new PlanColumn());
  const mapSwitch = button("", flip, { class: "map-switch" });
  const key = h("div");

  function show() {
    mapSwitch.textContent = diagram ? "Map" : "Diagram";
    mapSwitch.hidden = !scenes[0].map;
    key.replaceChildren(legend(scenes[0]));
    for (const [side, column] of columns.entries()) column.show(scenes[side], diagram);
  }
  function flip() {
    diagram = !diagram;
    show();
  }

  columns.at(-1)?.pane.tools.before(mapSwitch);
  const stage = h(
    "div",
    { class: "stage" },
    columns.map(({ pane }) => pane.element),
  );
  parent.append(h("div", { class: "tree-app plans", "data-plans": true }, stage, key));
  show();
  return (/** @type {typeof first} */ data) => {
    scenes = data.scenes;
    show();
  };
}
