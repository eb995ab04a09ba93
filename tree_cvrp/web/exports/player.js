// The player in an exported file, with no server behind it.

import { h } from "../dom.js";
import { notesLine } from "../notes.js";
import { createPlayer } from "../player/player.js";
import { spoken } from "../spoken.js";

/**
 * @param {HTMLElement} parent
 * @param {{scene: Scene, answers: Record<string, unknown>, start:
 *   Partial<import("../player/playhead.js").State>}} data
 */
export function mount(parent, { scene, answers, start }) {
  const { root } = createPlayer(
    scene,
    { ask: async (question) => answers[question] ?? null },
    start,
  );
  const about = `${scene.description} A vehicle holds ${spoken(scene.capacity, scene.units.load)}.`;
  const heading = h(
    "div",
    { class: "about" },
    h("h1", {}, scene.title || "Vehicle routing on a tree"),
    notesLine(about.trim(), scene.notices, scene.warnings),
  );
  parent.append(h("main", { class: "tree-app fills-window" }, heading, root));
  // Embedded in another page, it must not grab the keys.
  if (window === window.top) root.focus();
}
