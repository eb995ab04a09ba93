// At a step that loses the optimum: what it ruled out, and a best plan from either side of it.

import { fill, h, rich } from "../dom.js";
import { Pane } from "../drawing/pane.js";
import { laneFigure } from "../player/figures.js";

/** @typedef {import("../player/playhead.js").Playhead} Playhead */

/** @param {Playhead} head */
export function lossNote(head) {
  const element = h("p", { class: "warning", "data-why": true });
  /** @type {Playhead["loss"]} */
  let shown;
  head.listen(() => {
    const { loss } = head;
    element.hidden = !loss;
    if (loss && loss !== shown)
      fill(element, h("b", {}, `This step ${loss.text}. `), rich(loss.why?.text ?? ""));
    shown = loss;
  });
  return element;
}

export class BestPlanPane {
  pane = new Pane();
  #caption = h("p", { class: "caption" });
  #side;

  /** @param {0 | 1} side Before the step, or after it. */
  constructor(side) {
    this.#side = side;
    this.pane.element.append(this.#caption);
    this.pane.element.dataset.pane = side ? "best-after" : "best-before";
  }

  /** @param {Playhead} head */
  show({ loss, run: { diagram, scene } }) {
    if (!loss?.why) return;
    const { customers, plans } = loss.why;
    const { title, trips } = plans[this.#side];
    // A map would be shown whole, and too small to compare loads on.
    const figure = laneFigure({ ...scene, layout: diagram }, scene.names, { trips });
    // Only the vehicles that the sentence is about say what they unload.
    const named = trips.filter(({ stops }) => stops.some(([node]) => customers.includes(node)));
    const served = named.flatMap(({ stops }) => stops.map(([node]) => node));
    const badges = new Map(served.map((node) => [node, figure.badges?.get(node) ?? []]));
    const shown = { ...figure, badges, lit: new Set(served), halos: customers };
    this.pane.show(`Real tree, ${this.#side ? "after" : "before"} this step`, shown, {
      focus: customers,
    });
    this.#caption.textContent = title;
  }
}
