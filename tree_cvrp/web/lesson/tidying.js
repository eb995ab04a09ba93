// A messy tree that the reader tidies, reform by reform. Every tree on the way came with the page.

import { button, fill, h, refill, rich } from "../dom.js";
import { gallery } from "./pictures.js";

/** @param {TidyingState[]} states @returns {Exhibit} */
export function tidying(states) {
  const pictures = gallery(1);
  const offers = h("div", {
    class: "offers",
    role: "group",
    "aria-label": "Reforms",
    tabindex: -1,
  });
  const outcome = h("p", { class: "outcome", role: "status" });
  /** @type {TidyingState["options"]} */
  const chosen = [];
  const undo = button("Undo", () => {
    chosen.pop();
    show();
    if (!chosen.length) offers.focus({ preventScroll: true });
  });

  function show() {
    const last = chosen.at(-1);
    const { scene, options } = states[last?.next ?? 0];
    const title = `${options.length ? "Messy" : "Tidy"}: the bound is ${scene.bound}`;
    pictures.show({ scene, pictures: [{ title }] });
    refill(offers, options.map(offerOf));
    const bounds = [0, ...chosen.map(({ next }) => next)].map((at) => states[at].scene.bound);
    fill(
      outcome,
      last && [
        `Why ${last.title}: `,
        ...rich(last.told),
        ` The bound so far: ${bounds.join(" → ")}.`,
      ],
      !options.length && h("b", {}, " Tidy now: no reform applies."),
    );
    outcome.hidden = undo.hidden = !last;
    pictures.glow([]);
  }

  /** @param {TidyingState["options"][number]} option */
  function offerOf(option) {
    const light = () => pictures.glow(option.nodes);
    const choose = () => {
      chosen.push(option);
      show();
    };
    return button(h("span", {}, h("b", {}, option.title), " at ", rich(option.where)), choose, {
      onpointermove: light,
      onfocus: light,
      onpointerleave: () => pictures.glow([]),
    });
  }

  show();
  return { words: [offers, outcome, h("div", { class: "row" }, undo)], figure: [pictures.element] };
}
