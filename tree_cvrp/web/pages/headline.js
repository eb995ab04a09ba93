// Compare's headline, and the way from it to the steps that lost the optimum.

import { button, h } from "../dom.js";
import { sessionStarted } from "../session/shared.js";

/** @param {ParentNode} parent @param {{text: string}} first */
export function mountHeadline(parent, first) {
  const showLosses = async () => {
    const { views, host } = await sessionStarted;
    const invitation = { losses: true, mode: "steps", tab: "Step", view: null };
    views.amend("explore", { invitation });
    host.goTo("explore");
  };
  const headline = h("h2", { class: "headline" }, first.text);
  const way = button("Where was the optimum lost?", showLosses);
  parent.append(h("div", { class: "tree-app" }, h("div", { class: "verdict-row" }, headline, way)));
  return (/** @type {typeof first} */ { text }) => {
    headline.textContent = text;
  };
}
