// The plan's cost over a range of one number's values, and where a round's case or winner changes.

import { fill, h } from "../dom.js";
import seam from "../session/seam.json" with { type: "json" };

export class TippingStrip {
  element = h("div", { class: "tipping", "data-tipping": true, hidden: true });
  #asking = new AbortController();
  #about = "";
  /** The range stays as it was first shown, so that the strip holds still under the pointer. */
  #range = { of: "", around: "" };
  #ask;
  #onPick;

  /**
   * @param {import("./actions.js").WhatIfActions["tip"]} ask
   * @param {(value: string) => void} onPick
   */
  constructor(ask, onPick) {
    this.#ask = ask;
    this.#onPick = onPick;
  }

  clear() {
    this.#asking.abort();
    [this.#about, this.#range.of] = ["", ""];
    fill(this.element);
  }

  /**
   * @param {Scene} scene
   * @param {string} field
   * @param {Seam.Tip["change"]} change To the number's present value.
   * @param {number} round The one to watch, or 0 for none.
   */
  async show(scene, field, change, round) {
    this.element.hidden = scene.parent.length > seam.mostTippingNodes;
    const about = `${scene.title} ${JSON.stringify(change)} ${round}`;
    if (this.element.hidden || about === this.#about) return;
    if (this.#range.of !== field) {
      this.clear();
      this.#range = { of: field, around: change.amount };
    }
    this.#about = about;
    this.#asking.abort();
    this.#asking = new AbortController();
    const { around } = this.#range;
    const tipping = await this.#ask({ type: "Tip", change, around, round }, this.#asking.signal);
    if (tipping) this.#draw(tipping, change.amount);
  }

  /** @param {Seam.Tipping} tipping @param {string} present */
  #draw({ points, caption }, present) {
    const readout = h("p", { class: "small" }, caption);
    /** @type {{outcome: string, bars: HTMLElement[]}[]} */
    const stretches = [];
    for (const { value, height, outcome, text } of points) {
      const bar = h("button", {
        type: "button",
        tabindex: -1,
        "data-value": value,
        "aria-label": text,
        "aria-current": value === present,
        onclick: () => this.#onPick(value),
        onpointerenter: () => fill(readout, text),
      });
      bar.style.setProperty("--height", `${25 + 75 * height}%`);
      if (stretches.at(-1)?.outcome !== outcome) stretches.push({ outcome, bars: [] });
      stretches.at(-1)?.bars.push(bar);
    }
    const parts = stretches.map(({ outcome, bars }) => {
      const label = h("span", { title: outcome }, outcome);
      const part = h("div", { "data-outcome": outcome }, h("div", {}, bars), label);
      part.style.flexGrow = String(bars.length);
      return part;
    });
    const ends = [points[0], points[points.length - 1]].map(({ value }) => h("span", {}, value));
    fill(
      this.element,
      h("div", { class: "bars", onpointerleave: () => fill(readout, caption) }, parts),
      h("div", { class: "ends small" }, ends),
      readout,
    );
  }
}
