// Under the pictures, during a what-if: the question, what it has changed, and the ways on.

import { button, h, refill, rich } from "../dom.js";

/**
 * @param {import("../player/playhead.js").Playhead} head
 * @param {import("./actions.js").WhatIfActions} actions
 */
export function differenceLine(head, actions) {
  const element = h("div", { class: "what-if", role: "group", "aria-label": "What if" });
  let shown = "";
  head.listen((changed) => {
    const { runDifference, difference, lapsed } = head.run.scene;
    const { position, presenting } = head.state;
    const first = runDifference?.position ?? null;
    const offersFirst = first !== null && !head.driving && position !== first;
    const look = `${offersFirst} ${head.driving} ${head.isAtTheSaving} ${presenting}`;
    if (!changed.has("scene") && look === shown) return;
    shown = look;
    // Outside a presentation, the toolbar says what has lapsed.
    const notice = presenting && lapsed;
    element.hidden = !runDifference && !notice;
    // The last page of the deliveries has its table, and the others talk of trips, not of rounds.
    const told = head.driving ? difference?.title : runDifference?.text;
    const answer = !(head.isAtTheSaving && difference) && told;
    const ways = runDifference && [
      offersFirst &&
        button("First difference", () => head.go(first), { title: `Go to step ${first + 1}` }),
      presenting &&
        button("Undo", actions.undo, { title: "Ctrl+Z", "aria-label": "Undo the last change" }),
      button("Keep", () => actions.change({ type: "Keep" }), { title: "Make this the tree" }),
      button("Drop", () => actions.change({ type: "Revert", to_mark: true }), {
        title: "Back to before the what-if",
      }),
    ];
    refill(
      element,
      h(
        "p",
        { role: "status" },
        h("b", {}, runDifference?.question),
        " ",
        answer && h("span", { "data-difference": true }, rich(answer)),
        notice && ` ${notice}`,
      ),
      h("div", { class: "row" }, ways),
    );
  });
  return element;
}
