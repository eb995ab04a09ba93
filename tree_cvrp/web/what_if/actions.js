// What the player can do to the document, and the shapes of Python's answers.

/**
 * @typedef {object} WhatIfActions
 * @property {(change: Seam.Change) => Promise<string>} change Gives the reason, if it is refused.
 * @property {() => void} undo
 * @property {() => void} toggleDepots
 * @property {(fromToday?: boolean) => void} toggleSearch Starts or stops a search for a shorter plan.
 * @property {() => HTMLElement} priceField
 * @property {() => HTMLElement} planOffers
 * @property {(request: Seam.Tip, signal: AbortSignal) => Promise<Seam.Tipping | undefined>} tip
 */

/**
 * @typedef {object} Difference From `scene/what_if/difference.py`.
 * @property {string} question
 * @property {string} title
 * @property {string} whose
 * @property {string[][]} rows
 * @property {boolean} bothMeetTheBound
 * @property {Paragraph[]} text
 * @property {NodeText[]} roads How many more vehicles drive the road above each of these nodes.
 * @property {number[]} places Those whose demand changed.
 */

/**
 * @typedef {object} RunDifference From `scene/what_if/run_difference.py`.
 * @property {string} question
 * @property {string} text
 * @property {number | null} position That of the first step that differs.
 */

/**
 * @typedef {object} DepotRanking From `scene/what_if/depots.py`.
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {number[]} grades For each node; 0 is the best.
 * @property {string[]} bounds
 * @property {[least: string, most: string]} range
 * @property {[node: number, cost: string][]} offers The shortest plan comes first.
 */

import { button, h } from "../dom.js";

/**
 * The two questions about the plan as a whole.
 * @param {import("../player/playhead.js").Playhead} head
 * @param {WhatIfActions} actions
 */
export function planQuestions({ state, run, searched }, actions) {
  const { difference, meetsTheBound, trips } = run.scene;
  if (!trips.length) return null;
  const search = () => {
    const toggle = () => actions.toggleSearch();
    if (state.shortening) return button("Searching… Stop", toggle);
    if (searched)
      return button("The algorithm's plan", () =>
        actions.change({ type: "UseTours", tours: null }),
      );
    const label = difference ? "Shorten both" : "Shorten the plan";
    return !(difference?.bothMeetTheBound ?? meetsTheBound) && button(label, toggle);
  };
  const depots = button("Best depot", actions.toggleDepots, {
    "aria-pressed": Boolean(state.depots),
  });
  return h(
    "div",
    { class: "stack" },
    h("div", { class: "row" }, search(), depots),
    !difference && trips[1]?.kind === "simple" && actions.planOffers(),
    actions.priceField(),
  );
}

/**
 * On the page that savings are set against.
 * @param {import("../player/playhead.js").Playhead} head @param {WhatIfActions} actions
 */
export function baselineChoices(head, actions) {
  const { kind, today } = head.scene.trips[head.state.position];
  if (!today) return kind === "simple" && actions.planOffers();
  return h(
    "div",
    { class: "row" },
    button("See the saving", () => head.go(head.last)),
    !today.faults.length && button("Shorten today's plan", () => actions.toggleSearch(true)),
    button("Remove it", () => actions.change({ type: "UsePlan", trips: null })),
  );
}
