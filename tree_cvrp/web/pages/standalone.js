// The player in an exported file, with no server behind it.

import { createPlayer } from "../player/player.js";

/** @param {HTMLElement} parent @param {{scene: Scene, answers: Record<string, unknown>, start: Partial<import("../player/playhead.js").State>}} data */
export function mount(parent, { scene, answers, start }) {
  const { root } = createPlayer(scene, { ask: async (question) => answers[question] ?? null }, start);
  root.classList.add("fills-window");
  parent.append(root);
  // Embedded in another page, it must not grab the keys.
  if (window === window.top) root.focus();
}
