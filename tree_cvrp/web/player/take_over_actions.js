// Take over, as changes to the document and questions about it.

/** @typedef {import("./playhead.js").State} State */

/**
 * @param {import("../session/session.js").Session} session
 * @param {() => import("./playhead.js").Playhead} player
 * @param {(state: Partial<State>) => void} openNextRunAt
 * @returns {import("./take_over.js").TakeOverActions}
 */
export function takeOverActions(session, player, openNextRunAt) {
  let [choosing, pricing] = [new AbortController(), new AbortController()];
  return {
    choose(choices, position) {
      openNextRunAt({ position, beat: 0 });
      session.change({ type: "Choose", choices });
    },
    async toggleChoosing() {
      const head = player();
      if (head.state.choosing) return choosing.abort();
      pricing.abort();
      choosing = new AbortController();
      head.set({ choosing: true, won: "" });
      const { answer } = await session.ask({ type: "FindChoices" }, { signal: choosing.signal });
      const first = answer?.choices[head.run.scene.choices?.length ?? 0];
      head.set({ choosing: false, won: answer && !first ? answer.text : "" });
      if (!answer || !first) return;
      openNextRunAt({ position: first[0], beat: 0, won: answer.text });
      session.change({ type: "Choose", choices: answer.choices, label: "the cheapest choices" });
    },
    async price(position, onCosts) {
      pricing.abort();
      pricing = new AbortController();
      const { answer } = await session.ask(
        { type: "PriceOptions", position },
        { signal: pricing.signal, onProgress: (_, soFar) => onCosts(soFar ?? []) },
      );
      onCosts(answer ?? []);
    },
  };
}
