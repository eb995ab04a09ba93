import { fill, h } from "./dom.js";

/**
 * A button that opens a small sheet, whose contents are made when it opens.
 * @param {import("./dom.js").Child} label
 * @param {() => import("./dom.js").Child[]} contents
 */
export function menu(label, contents) {
  const sheet = h("div", { class: "sheet" });
  const summary = h("summary", {}, label);
  const details = h("details", { class: "menu" }, summary, sheet);
  const open = () => {
    fill(sheet, contents());
    details.open = true;
  };
  summary.addEventListener("click", (event) => {
    if (details.open) return;
    event.preventDefault();
    open();
  });
  sheet.tabIndex = -1;
  details.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && details.contains(relatedTarget))) details.open = false;
  });
  details.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !details.open) return;
    event.stopPropagation();
    summary.focus();
    details.open = false;
  });
  return Object.assign(details, { show: open });
}
