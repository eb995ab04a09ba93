// The opening screen: the problem in a sentence, the finished plan on the move, and three ways on.

import { button, h, prefersStillness } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { parade } from "./drive.js";
import { realFigure } from "./figures.js";

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {(page: string) => void} goTo
 * @param {HTMLElement} root
 */
export function welcome(head, goTo, root) {
  const { scene, replay } = head;
  const pane = new Pane();
  const pass = () => head.set({ welcoming: false });
  /** @param {string} page */
  const leaveFor = (page) => () => {
    pass();
    goTo(page);
  };
  const element = h(
    "div",
    { class: "welcome", "data-welcome": true, onclick: pass },
    h(
      "div",
      { class: "pitch" },
      h("h1", {}, "tree-cvrp"),
      h(
        "p",
        { class: "problem" },
        `Vehicles that hold ${scene.capacity} each must bring every place what it wants, on roads that form a tree: `,
        h("b", {}, "how little can they drive?"),
      ),
      h(
        "p",
        {},
        "Each road has a lane for every vehicle that it needs. Driven out and back, the lanes come to ",
        h("b", {}, scene.bound),
        ": no plan can beat that lower bound. This one fills every lane, adds a few dashed extra trips, and drives ",
        h("b", {}, scene.figures[0][1]),
        ".",
      ),
      h(
        "p",
        { class: "credit" },
        `This is the capacitated vehicle routing problem (CVRP) on a tree. The plan comes from Asano, Katoh and Kawashima's algorithm (2001), which never drives more than ${scene.guarantee} times the bound.`,
      ),
      h(
        "div",
        { class: "row" },
        button("Learn it", leaveFor("learn"), { class: "primary" }),
        button("Step through it", pass),
        button("Draw your own", leaveFor("draw")),
      ),
    ),
    pane.element,
  );
  pane.show(
    "The finished plan",
    { ...realFigure(replay, { sent: scene.tours.length }), badges: undefined },
    { textScale: 1.1 },
  );
  const stop = prefersStillness() ? () => {} : parade(pane, replay);

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const pressing =
      event.target instanceof HTMLButtonElement && [" ", "Enter"].includes(event.key);
    if (pressing || event.ctrlKey || event.metaKey || /^(Tab|Shift|Alt|F\d+)$/.test(event.key))
      return;
    event.preventDefault();
    event.stopImmediatePropagation();
    pass();
  };
  root.addEventListener("keydown", onKey, { capture: true });
  head.listen(() => {
    if (head.state.welcoming || !element.parentNode) return;
    stop();
    root.removeEventListener("keydown", onKey, { capture: true });
    element.remove();
    root.focus({ preventScroll: true });
  });
  return element;
}
