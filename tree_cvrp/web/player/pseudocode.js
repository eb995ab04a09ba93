// The algorithm in four lines. Pointing at a line or a part states it, and clicking goes to its
// next use.

import { button, h, refill } from "../dom.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */

/** The run's reform that is not the paper's, if it has one. @param {Playhead} head */
export function addedPiece({ run: { scene, steps } }) {
  const tagged = /** @type {import("./reform_panel.js").TaggedStep[]} */ (steps);
  return scene.added ? scene.added.piece : tagged.find((step) => step.added)?.added;
}

/** @param {Playhead} head */
export function pseudocode(head) {
  const statement = h("div", { class: "tooltip", role: "tooltip", hidden: true });
  const element = h("div", {
    class: "pseudocode",
    role: "group",
    "aria-label": "Pseudocode",
    "data-pseudocode": true,
  });
  /** @type {[HTMLElement, string[]][]} */
  let lamps = [];
  head.listen((changed) => {
    if (changed.has("scene")) lamps = write(head, element, statement);
    if (changed.has("position") && !statement.hidden) statement.hidden = true;
    for (const [lamp, tags] of lamps) {
      const lit = String(tags.some((tag) => head.step?.tags.includes(tag)));
      if (lamp.getAttribute("aria-current") !== lit) lamp.setAttribute("aria-current", lit);
    }
  });
  return element;
}

/**
 * Gives each part that can light up, with the tags that light it.
 * @param {Playhead} head @param {HTMLElement} element @param {HTMLElement} statement
 */
function write(head, element, statement) {
  const added = addedPiece(head);
  const used = new Set(head.steps.flatMap(({ tags }) => tags));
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
  const pieces = (head.run.scene.pseudocode ?? []).map((piece, index) =>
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
  refill(element, lines, statement);
  return lamps;
}
