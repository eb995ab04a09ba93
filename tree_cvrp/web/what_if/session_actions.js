// The player's what-ifs, as changes to the document and questions about it.

import { planOffers, priceField } from "./stakes.js";

/**
 * @param {import("../session/session.js").Session} session
 * @param {() => import("../player/playhead.js").Playhead} player
 * @returns {import("./actions.js").WhatIfActions}
 */
export function whatIfActions(session, player) {
  let search = new AbortController();

  /** Both questions are about the finished plan, so their answers show there. */
  function showThePlan() {
    const head = player();
    if (!head.driving) head.setMode("vehicles");
    head.go(head.last);
    return head;
  }

  return {
    change: (change) => session.change(change, { quietly: change.type.startsWith("Set") }),
    priceField: () => priceField(session),
    planOffers: () => planOffers(session),
    undo: () => session.travel(-1),
    tip: async (request, signal) => (await session.ask(request, { signal, quietly: true })).answer,
    async toggleDepots() {
      if (player().state.depots) return player().set({ depots: null });
      const head = showThePlan();
      const { answer } = await session.ask({ type: "RankDepots" });
      if (answer && head.isAtTheSaving) head.set({ depots: answer, asked: null, alone: null });
    },
    async toggleSearch(from_today = false) {
      if (player().state.shortening) return search.abort();
      const head = showThePlan();
      search = new AbortController();
      head.set({ shortening: true });
      const { answer } = await session.ask(
        { type: "Shorten", from_today },
        { signal: search.signal },
      );
      head.set({ shortening: false });
      if (answer?.tours) session.change({ type: "UseTours", ...answer });
      else if (answer) session.say("The search found nothing shorter, so this plan stays.");
    },
  };
}
