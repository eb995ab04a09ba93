// The algorithm in four lines. Pointing at a line or a part states it, and clicking goes to its
// next use.

import { button, h } from "../dom.js";

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {CodePiece} [added] A reform that is not the paper's.
 */
export function pseudocode(head, added) {
  const used = new Set(head.steps.flatMap(({ tags }) => tags));
  const statement = h("div", { class: "tooltip", role: "tooltip", hidden: true });
  /** @type {[HTMLElement, string[]][]} */
  const lamps = [];

  /** @param {CodePiece} piece */
  const link = ({ text, tags, meaning }) => {
    const fits = (/** @type {Step} */ step) => step.tags.some((tag) => tags.includes(tag));
    const occurs = tags.some((tag) => used.has(tag));
    const state = () => {
      statement.textContent = `${meaning}\n${occurs ? "Click to go to its next use." : "This tree never needs it."}`;
      statement.hidden = false;
    };
    const hide = () => {
      statement.hidden = true;
    };
    return button(text, () => occurs && head.go(head.find(1, fits) ?? head.steps.findIndex(fits)), {
      "aria-disabled": !occurs,
      "aria-description": meaning,
      onpointermove: state,
      onfocus: state,
      onpointerleave: hide,
      onblur: hide,
    });
  };
  const pieces = (head.scene.pseudocode ?? []).map((piece, index) =>
    added && !index
      ? { ...piece, tags: [...piece.tags, ...added.tags], parts: [added, ...piece.parts] }
      : piece,
  );
  const lines = pieces.map((piece) => {
    const parts = piece.parts.map(link);
    const line = h("div", { class: "line" }, link(piece), parts);
    lamps.push([line, piece.tags]);
    for (const [index, part] of parts.entries()) lamps.push([part, piece.parts[index].tags]);
    return line;
  });
  head.listen((changed) => {
    if (changed.has("position") && !statement.hidden) statement.hidden = true;
    for (const [lamp, tags] of lamps) {
      const lit = String(tags.some((tag) => head.step?.tags.includes(tag)));
      if (lamp.getAttribute("aria-current") !== lit) lamp.setAttribute("aria-current", lit);
    }
  });
  const attributes = {
    class: "pseudocode",
    role: "group",
    "aria-label": "Pseudocode",
    "data-pseudocode": true,
  };
  return h("div", attributes, lines, statement);
}
