// Two plans side by side, each marked where it drives more than the bound needs.

import { button, h } from "../dom.js";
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
  /** @param {boolean} diagram */
  const show = (diagram) => {
    replay.drawRealTree(diagram);
    pane.show(scene.algorithm ?? "", { ...realFigure(replay, { sent }), badges: undefined }, { glide: true });
  };
  show(false);
  pane.element.append(h("p", { class: "caption" }, scene.caption));
  return { pane, show };
}

/** @param {Mounting<{scenes: Scene[]}>} component */
export function mount({ parentElement, data }) {
  parentElement.querySelector(".plans")?.remove();
  const columns = data.scenes.map(planColumn);
  let diagram = false;
  const flip = () => {
    diagram = !diagram;
    mapSwitch.textContent = diagram ? "Map" : "Diagram";
    for (const { show } of columns) show(diagram);
  };
  const mapSwitch = button("Diagram", flip, { class: "map-switch" });
  if (data.scenes[0]?.map) columns.at(-1)?.pane.tools.before(mapSwitch);
  parentElement.append(
    h(
      "div",
      { class: "tree-app plans", "data-plans": true },
      h(
        "div",
        { class: "stage" },
        columns.map(({ pane }) => pane.element),
      ),
      legend(data.scenes[0]),
    ),
  );
}
