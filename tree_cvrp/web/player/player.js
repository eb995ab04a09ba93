// Puts the player together.

import { button, figureList, h } from "../dom.js";
import { menu } from "../menu.js";
import { bindShortcuts, shortcutTable } from "../shortcuts.js";
import { shortcutsOf } from "./keys.js";
import { Playhead } from "./playhead.js";
import { shareSheet } from "./share.js";
import { sidebar } from "./sidebar.js";
import { Stage } from "./stage.js";
import { transport } from "./transport.js";

/**
 * What the page around the player can do for it.
 * @typedef {object} Host
 * @property {(question: string) => Promise<any>} ask Gives null if nobody can answer.
 * @property {(choices: Choice[], position: number) => void} [choose]
 * @property {() => void} [showCharts]
 * @property {string | null} [query] The part of a link that carries the tree; null if it is too big.
 */

/** @param {Scene} scene @param {Host} host @param {Partial<import("./playhead.js").State>} start */
export function createPlayer(scene, host, start) {
  const head = new Playhead(scene, start);
  const root = h("div", {
    class: "tree-app player",
    tabindex: 0,
    role: "region",
    "aria-label": "Player. Use the arrow keys to step.",
    "data-player": true,
  });
  const refocus = () => root.focus({ preventScroll: true });
  const stage = new Stage(head, host);
  const { jump, element: footer } = transport(head, refocus);

  const present = () => {
    const presenting = !head.state.presenting;
    // Where full screen is refused, as on some tablets, the player still fills the window.
    if (presenting) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    head.set({ presenting, debugging: false, tab: "Step" });
    refocus();
  };
  root.addEventListener("fullscreenchange", () => document.fullscreenElement || head.set({ presenting: false }));
  root.addEventListener("keydown", ({ key }) => key === "Escape" && head.state.presenting && present());
  const shortcuts = shortcutsOf(head, stage, { jump, present });
  bindShortcuts(root, shortcuts);

  const debug = button("Debug", () => head.toggleDebugging(), { title: "Breakpoints, inspector, take over (D)" });
  const presenter = button("Present", present, { title: "Full screen, large type (P)" });
  const tools = [
    debug,
    presenter,
    menu("Share", () => shareSheet(head, stage, host.query)),
    menu("Keys", () => [shortcutTable(shortcuts)]),
  ];
  head.listen((changed) => {
    const { position, presenting, debugging } = head.state;
    Object.assign(root.dataset, { step: position, steps: head.last });
    if (!["presenting", "debugging", "mode"].some((key) => changed.has(key))) return;
    root.classList.toggle("presenting", presenting);
    presenter.textContent = presenting ? "Leave" : "Present";
    debug.hidden = head.driving || presenting;
    debug.ariaPressed = String(debugging);
  });
  root.append(
    h(
      "header",
      { class: "masthead" },
      about(scene),
      h("div", { class: "figures" }, figureList([["capacity Q", scene.capacity], ...scene.figures])),
      h("div", { class: "row" }, tools),
    ),
    h("div", { class: "body" }, stage.element, sidebar(head, host)),
    footer,
  );
  return { root, head };
}

/** @param {Scene} scene */
function about({ title, description, notices }) {
  return h(
    "div",
    { class: "about" },
    title && h("b", {}, description ? `${title}. ` : title),
    h("span", { class: "description" }, description),
    notices.map((notice) => h("span", { class: "notice" }, ` ${notice}`)),
  );
}
