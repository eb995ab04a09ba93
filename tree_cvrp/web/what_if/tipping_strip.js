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
    this.element.classList.toggle("with-round", round > 0);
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
  #draw({ points, costs, caption }, present) {
    const readout = h("p", { class: "small" }, caption);
    const bars = points.map(({ value, height, text }) => {
      const bar = h("button", {
        type: "button",
        tabindex: -1,
        "data-value": value,
        "aria-label": text,
        "aria-current": value === present,
        onclick: () => this.#onPick(value),
        onpointerenter: () => fill(readout, text),
      });
      bar.style.setProperty("--height", `${20 + 80 * height}%`);
      return bar;
    });
    /** @param {string} name @param {string[]} texts */
    const spread = (name, texts) =>
      h(
        "div",
        { class: name },
        texts.map((text) => h("span", {}, text)),
      );
    const watchesARound = points.some(({ winner }) => winner);
    fill(
      this.element,
      spread("costs", costs),
      h("div", { class: "bars", onpointerleave: () => fill(readout, caption) }, bars),
      spread("values", [points[0].value, points[points.length - 1].value]),
      watchesARound && ["case", stretches(points, "case"), "wins", stretches(points, "winner")],
      readout,
    );
  }
}

/**
 * A row under the bars, with a cell for each run of values at which this stays the same.
 * @param {Seam.TippingPoint[]} points
 * @param {"case" | "winner"} what
 */
function stretches(points, what) {
  const starts = [...points.keys()].filter((at) => points[at][what] !== points[at - 1]?.[what]);
  const cells = starts.map((start, index) => {
    const cell = h("b", {}, points[start][what]);
    cell.style.flexGrow = String((starts[index + 1] ?? points.length) - start);
    return cell;
  });
  return h("div", { class: "stretches", "data-stretches": what }, cells);
}
