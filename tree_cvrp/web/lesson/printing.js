// On paper the lesson is a handout: its folds are open, and its pictures keep what they show.

import { fill, h } from "../dom.js";
import { stillPicture } from "../paper.js";

/**
 * A printer gives a pane no time to draw itself anew, and one in a closed fold was never drawn.
 * @param {import("../drawing/pane.js").Pane} pane
 */
export function printAtFixedSize(pane) {
  const printed = h("div", { class: "printed" });
  pane.element.append(printed);
  printed.addEventListener("print", () => {
    const isSmall = printed.closest(".stills, .stage:has(> .pane + .pane)");
    const size = { width: isSmall ? 260 : 440, height: isSmall ? 250 : 340, textScale: 1 };
    if (pane.figure) fill(printed, stillPicture(pane.title, pane.figure, [], size));
  });
}

/** @param {HTMLElement} root */
export function prepareForPrinting(root) {
  /** @type {HTMLDetailsElement[]} */
  let opened = [];
  addEventListener("beforeprint", () => {
    const folds = /** @type {NodeListOf<HTMLDetailsElement>} */ (
      root.querySelectorAll(".reference")
    );
    opened = [...folds].filter(({ open }) => !open);
    for (const fold of opened) fold.open = true;
    for (const place of root.querySelectorAll(".printed")) place.dispatchEvent(new Event("print"));
  });
  addEventListener("afterprint", () => {
    for (const fold of opened) fold.open = false;
    for (const place of root.querySelectorAll(".printed")) fill(place);
  });
}
