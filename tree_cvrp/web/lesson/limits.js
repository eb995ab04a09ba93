// The reader lowers the allowance, and sees the greatest shares stop filling the whole.

import { fill, h, paragraphs } from "../dom.js";

/** The share that the whole track stands for. */
const TRACK = 1.15;

/** @param {number} share */
const widthOf = (share) => `width: ${(100 * share) / TRACK}%`;

/** @param {ShareLimits[]} frames */
export function limits(frames) {
  const last = frames.length - 1;
  const slider = h("input", { type: "range", min: 0, max: last, value: last, oninput: show });
  const [value, track, key] = [h("b"), h("div", { class: "limits" }), h("div", { class: "key" })];
  const outcome = h("div", { class: "outcome", role: "status" });

  function show() {
    const { t, shares, text, miss } = frames[slider.valueAsNumber];
    value.textContent = t;
    slider.setAttribute("aria-valuetext", t);
    fill(
      track,
      shares.map(([, share], at) => h("span", { class: `tone-${at + 2}`, style: widthOf(share) })),
      h("span", { class: "whole", style: widthOf(1) }, "100%"),
    );
    fill(
      key,
      shares.map(([name, share], at) =>
        h(
          "span",
          { class: `tone-${at + 2}` },
          `${"xyz"[at]} ≤ ${share.toFixed(3)}: Strategy ${name}`,
        ),
      ),
    );
    fill(outcome, paragraphs(text));
    outcome.classList.toggle("miss", miss);
  }

  show();
  const dial = h("label", { class: "dial" }, "Allowance t", slider, value);
  return [h("div", { class: "row" }, dial), track, key, outcome];
}
