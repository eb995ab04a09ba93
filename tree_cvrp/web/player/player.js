// Puts the player together.

import { button, fill, h, refill } from "../dom.js";
import { lossStrip } from "../losses/strip.js";
import { menu } from "../menu.js";
import { bindShortcuts } from "../shortcuts.js";
import { differenceLine } from "../what_if/difference_line.js";
import { PlaceCard } from "../what_if/place_card.js";
import { accountOf, totalsOf } from "./bound_bar.js";
import { shortcutsOf } from "./keys.js";
import { legend } from "./legend.js";
import { moreSheet } from "./more.js";
import { transport } from "./play_controls.js";
import { Playhead } from "./playhead.js";
import { offerShows, showButtons } from "./shows.js";
import { sidebar } from "./sidebar.js";
import { Stage } from "./stage.js";
import { onSwipe } from "./swipe.js";
import { welcome } from "./welcome.js";

/**
 * What the page around the player can do for it.
 * @typedef {object} PlayerActions
 * @property {(question: string) => Promise<any>} ask Gives null if nobody can answer.
 * @property {import("./take_over.js").TakeOverActions} [takeOver]
 * @property {import("../losses/search.js").LossSearch} [losses]
 * @property {() => void} [showCharts]
 * @property {() => HTMLElement} [linkRow]
 * @property {() => void} [presentAlgorithm] For a scene that has only the deliveries.
 * @property {(page: string) => void} [goTo]
 * @property {import("./reform_panel.js").ReformControls} [reforms]
 * @property {import("../what_if/actions.js").WhatIfActions} [whatIf]
 * @property {string} [learn] The address of the page that teaches each step.
 */

/**
 * @param {Scene} scene
 * @param {PlayerActions} host
 * @param {Partial<import("./playhead.js").State>} start
 */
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
  const { whatIf } = host;
  const stage = new Stage(head, Boolean(whatIf));

  const present = () => {
    const presenting = !head.state.presenting;
    // Where full screen is refused, as on some tablets, the player still fills the window.
    if (presenting) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    head.set({ presenting, debugging: false, tab: "Step" });
    refocus();
  };
  root.addEventListener(
    "fullscreenchange",
    () => document.fullscreenElement || head.set({ presenting: false }),
  );
  root.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && head.state.presenting && present(),
  );
  const close = () => {
    more.open = false;
    refocus();
  };
  const more = menu("More", () => moreSheet(head, stage, host, { shortcuts, close, findAPlace }));
  const jump = () => {
    more.show();
    /** @type {HTMLElement | null} */ (more.querySelector(".jump"))?.focus();
  };
  const findAPlace = () => (head.state.asked ? head.set({ asked: null }) : head.ask([]));
  const shortcuts = shortcutsOf(
    head,
    stage,
    { jump, present },
    whatIf && { ...whatIf, findAPlace },
  );
  bindShortcuts(root, shortcuts, root.matches.bind(root, ".fills-page, .under-tabs"));
  const ask = whatIf && button("What if…", findAPlace, { title: "Change a place's numbers (E)" });
  const takeOver = button("Take over", () =>
    head.set({ tab: head.state.tab === "Take over" ? "Step" : "Take over" }),
  );

  const debug = button("Debug", () => head.toggleDebugging(), {
    title: "Breakpoints, inspector, take over (D)",
  });
  const begin = () => {
    present();
    if (head.state.presenting && !head.state.position) offerShows(head, host, root);
  };
  const shows = h("span", { class: "switch shows", role: "group", "aria-label": "Show" });
  const presenter = button("Present", begin, { title: "Full screen, large type (P)" });
  const account = h("div", { class: "account" });
  const [totals, key] = [h("div", { class: "figures" }), h("div", { class: "key-to-marks" })];
  let shownAccount = "";
  head.listen((changed) => {
    const { position, presenting, debugging, welcoming, tab } = head.state;
    const { scene } = head.run;
    Object.assign(root.dataset, { step: position, steps: head.last, cost: head.scene.cost ?? "" });
    if (changed.has("scene")) {
      fill(totals, totalsOf(scene, host.losses && (() => head.toggleLosses())));
      fill(key, legend(scene));
    }
    // Most steps send no vehicle, and leave the account as it was.
    const figures = head.driving
      ? ""
      : JSON.stringify([scene.accounts?.[position], head.strategy?.pending]);
    if (figures !== shownAccount || changed.has("scene"))
      fill(account, figures && accountOf(scene, position, head.strategy?.pending));
    shownAccount = figures;
    // The last page says the same in a sentence.
    totals.classList.toggle("told", position === head.last);
    if (!["presenting", "debugging", "mode", "welcoming", "tab"].some((key) => changed.has(key)))
      return;
    root.classList.toggle("presenting", presenting);
    root.classList.toggle("delivering", head.driving);
    const offersShows = presenting || (head.driving && scene.steps);
    refill(shows, offersShows ? showButtons(head, host, refocus) : []);
    root.classList.toggle("welcoming", welcoming);
    presenter.textContent = presenting ? "Leave" : "Present";
    takeOver.hidden = !presenting || head.driving || !host.takeOver;
    takeOver.setAttribute("aria-pressed", String(tab === "Take over"));
    debug.hidden = head.driving || presenting;
    if (ask) ask.hidden = !debug.hidden;
    debug.setAttribute("aria-pressed", String(debugging));
  });

  const body = h(
    "div",
    { class: "body" },
    h(
      "div",
      { class: "scene" },
      stage.element,
      whatIf && differenceLine(head, whatIf),
      key,
      account,
    ),
    sidebar(head, host),
    whatIf && new PlaceCard(head, whatIf, stage).element,
  );
  const pans = (/** @type {Node} */ target) =>
    stage.panes.some((pane) => pane.drawing?.minimap && pane.svg.contains(target));
  onSwipe(
    body,
    (target) => !pans(target),
    (direction) => head.move(direction),
  );
  const tools = [totals, shows, ask, takeOver, debug, presenter, more];
  root.append(body, transport(head, lossStrip(head, host.losses), tools));
  if (head.state.welcoming && host.goTo) root.append(welcome(head, host.goTo, root));
  return { root, head, stage };
}
