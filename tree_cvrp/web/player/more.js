// The player's one menu: all that is not needed at every step.

import { button, h, iconButton, selectingAll } from "../dom.js";
import { shortcutTable } from "../shortcuts.js";
import { figureRow } from "./figure_file.js";
import { showButtons } from "./shows.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */

export const SPEEDS = [0.5, 1, 2, 4, 10];

/**
 * @param {Playhead} head
 * @param {import("./stage.js").Stage} stage
 * @param {import("./player.js").PlayerActions} host
 * @param {{shortcuts: import("../shortcuts.js").Shortcut[], close: () => void,
 *   findAPlace: () => void}} player
 */
export function moreSheet(head, stage, host, { shortcuts, close, findAPlace }) {
  /** @param {() => unknown} action */
  const closing = (action) => () => {
    close();
    action();
  };
  const jump = selectingAll(
    h("input", {
      inputmode: "numeric",
      class: "jump",
      "aria-label": "Go to step",
      value: head.state.position + 1,
    }),
  );
  const goThere = () => /^\d+$/.test(jump.value.trim()) && head.go(Number(jump.value) - 1);
  jump.addEventListener("change", goThere);
  jump.addEventListener("keydown", ({ key }) => key === "Enter" && closing(goThere)());

  const speed = h(
    "select",
    { "aria-label": "Speed" },
    SPEEDS.map((value) =>
      h("option", { value, selected: value === head.state.speed }, `${value}×`),
    ),
  );
  speed.addEventListener("change", () => head.set({ speed: Number(speed.value) }));
  const roundsOnly = head.state.mode === "rounds";
  const rounds = button(
    "Rounds only",
    closing(() => head.setMode(roundsOnly ? "steps" : "rounds")),
    { class: "toggle", role: "switch", "aria-checked": roundsOnly },
  );
  const shows = head.state.presenting || head.driving ? [] : showButtons(head, host, close);
  /** @param {number} factor */
  const zoom = (factor) => () => {
    for (const pane of stage.panes) pane.zoom(factor);
  };

  /**
   * @param {string} label
   * @param {...(import("../dom.js").Child | import("../dom.js").Child[])} controls
   */
  const row = (label, ...controls) =>
    h("div", { class: "row" }, h("span", { class: "lead" }, label), ...controls);
  const stepping = !head.driving;
  return [
    row(
      "Go to",
      iconButton("first", "First step", "Home", () => head.go(0)),
      stepping && jump,
      iconButton("last", "Last step", "End", () => head.go(head.last)),
      stepping && button("Next round", () => head.toRound(1), { title: "↓" }),
    ),
    shows.length > 0 && row("Watch", shows),
    host.whatIf && shows.length > 0 && row("Change", button("What if…", closing(findAPlace))),
    row("Play", speed, stepping && rounds),
    row(
      "Show",
      stepping &&
        button(
          "Tours so far",
          closing(() => head.set({ tab: "Tours" })),
        ),
      stepping &&
        host.losses &&
        button(
          "Losses",
          closing(() => head.set({ losses: true })),
        ),
      host.showCharts &&
        head.scene.trips.length > 0 &&
        !head.state.presenting &&
        button("Chart and table", closing(host.showCharts)),
      iconButton("minus", "Zoom out", "−", zoom(1 / 1.5)),
      iconButton("plus", "Zoom in", "+", zoom(1.5)),
    ),
    // On Explore, the toolbar's Save has these.
    head.state.presenting && host.linkRow?.(),
    (!host.whatIf || head.state.presenting) && figureRow(head, () => stage.panes, "Picture"),
    h("details", { class: "fold" }, h("summary", {}, "Keys"), shortcutTable(shortcuts)),
  ];
}
