// Two plans side by side, each marked where it drives more than the bound needs.

import { h } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { realFigure } from "../player/figures.js";
import { legend } from "../player/legend.js";
import { Replay } from "../player/replay.js";
import { realTooltip } from "../player/tooltips.js";

/** @param {Scene} scene */
function planColumn(scene) {
  const replay = new Replay(scene);
  const sent = scene.tours.length;
  const pane = new Pane({ tooltip: (node) => realTooltip(replay, node, sent) });
  pane.show(scene.algorithm ?? "", { ...realFigure(replay, { sent }), badges: undefined });
  pane.element.append(h("p", { class: "caption" }, scene.caption));
  return pane.element;
}

/** @param {Mounting<{scenes: Scene[]}>} component */
export function mount({ parentElement, data }) {
  parentElement.querySelector(".plans")?.remove();
  parentElement.append(
    h(
      "div",
      { class: "tree-app plans", "data-plans": true },
      h("div", { class: "stage" }, data.scenes.map(planColumn)),
      legend(),
    ),
  );
}
