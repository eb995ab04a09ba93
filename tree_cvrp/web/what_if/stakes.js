// What a saving is measured against, and what it is worth: today's plan, and the price of driving.

import { button, fill, h, selectingAll } from "../dom.js";

/** @typedef {import("../session/session.js").Session} Session */

/**
 * Fills the element from the document's description, now or when that comes.
 * @param {Session} session @param {HTMLElement} element
 * @param {(description: Seam.Description) => import("../dom.js").Child[]} contents
 */
function described(session, element, contents) {
  let shown = "";
  function show() {
    if (!session.description || shown === session.document.stamp) return;
    shown = session.document.stamp;
    fill(element, contents(session.description));
  }
  session.on("status", element, show);
  show();
  return element;
}

/** @param {Session} session */
export function priceField(session) {
  const field = selectingAll(h("input", { placeholder: "such as €0.45", autocomplete: "off" }));
  field.addEventListener("change", () => session.change({ type: "SetPrice", price: field.value }));
  return described(session, h("label", { class: "row price" }), ({ price, pricedUnit }) => {
    field.value = price;
    return [h("span", { class: "grow" }, `Price per ${pricedUnit || "unit of length"}`), field];
  });
}

/** Ways to a better baseline than one trip per customer. @param {Session} session */
export function planOffers(session) {
  return described(session, h("div", { class: "row" }), ({ samplePlan }) => [
    button("Open today's plan…", () => session.showOpenMenu?.(), { class: "not-presented" }),
    samplePlan && button("Use an invented plan", () => session.usePlan(samplePlan)),
  ]);
}
