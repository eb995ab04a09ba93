// An example with a slider. Every frame came with the page, so a drag answers at once.

import { fill, h, paragraphs } from "../dom.js";
import { curves } from "./curves.js";
import { gallery } from "./pictures.js";
import { roundPanel } from "./round.js";

/**
 * @param {LiveExample} example
 * @param {string} anchor
 * @param {import("./article.js").LessonActions} host
 * @param {Record<string, number>} [roads] The node below each road that has a symbol.
 * @returns {Exhibit}
 */
export function liveExample(example, anchor, host, roads = {}) {
  const { label, values, start, frames } = example;
  const pictures = gallery(frames[0].pictures.length);
  const slider = h("input", { type: "range", min: 0, max: frames.length - 1, value: start });
  const value = h("b");
  const text = h("div", { class: "outcome", role: "status" });
  const explore = host.hrefOf && h("a", { target: "_blank" }, "Open in Explore");
  const chart = example.curves && curves(example.curves, values);
  const round = example.round && roundPanel(pictures, anchor, host);

  const show = () => {
    const at = slider.valueAsNumber;
    const frame = frames[at];
    value.textContent = values[at];
    slider.setAttribute("aria-valuetext", values[at]);
    if (explore) explore.href = host.hrefOf?.(`./?${frame.query}`) ?? "";
    if (round) return round.show(frame);
    chart?.mark(at);
    text.classList.toggle("miss", Boolean(frame.miss));
    fill(text, paragraphs(frame.text));
    pictures.show(frame);
  };
  slider.addEventListener("input", show);
  show();
  const dial = frames.length > 1 && h("label", { class: "dial" }, label, slider, value);
  const controls = h("div", { class: "row controls" }, dial, explore);
  if (round) return { words: [round.element], figure: [controls, pictures.element, round.working] };
  /** @param {string} symbol */
  const light = (symbol) => pictures.glow([], symbol in roads ? [roads[symbol]] : []);
  return { words: [text], figure: [controls, pictures.element, chart?.element], light };
}
