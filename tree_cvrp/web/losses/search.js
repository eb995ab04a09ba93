// Asks Python where the run lost the optimum, for as long as a player shows that.

import { button } from "../dom.js";

const LONGER_SECONDS = 30;

export class LossSearch {
  /** @type {import("../player/playhead.js").Playhead | null} */ #head = null;
  /** @type {AbortController | null} */ #running = null;
  #hasSearchedLonger = false;
  #session;

  /** @param {import("../session/session.js").Session} session */
  constructor(session) {
    this.#session = session;
  }

  /**
   * Call it whenever the player changes.
   * @param {import("../player/playhead.js").Playhead | null} head Null while no player shows the
   *   document's run.
   */
  follow(head) {
    this.#head = head;
    if (!head?.showsLosses) {
      this.#running?.abort();
      this.#running = null;
    } else if (!this.#running && (head.state.strip?.isSearching ?? true)) this.#search(head);
  }

  wayToProveMore() {
    const { host } = this.#session;
    // Only the app has the exact search.
    if (!host.showCharts) return button("To the app", () => host.goTo("compare"));
    const searchLonger = () => this.#head && this.#search(this.#head, LONGER_SECONDS);
    return !this.#hasSearchedLonger && button(`Search for ${LONGER_SECONDS} s`, searchLonger);
  }

  /** @param {import("../player/playhead.js").Playhead} head @param {number} [seconds] */
  async #search(head, seconds) {
    const running = new AbortController();
    this.#running = running;
    this.#hasSearchedLonger = Boolean(seconds);
    const known = head.state.strip;
    /** @param {import("./strip.js").LossStrip | undefined} strip */
    const show = (strip) =>
      strip && JSON.stringify(strip) !== JSON.stringify(head.state.strip) && head.set({ strip });
    // A search starts from nothing, so what an earlier one found stays in view until it ends.
    if (known) show({ ...known, note: "Searching…", isSearching: true });
    const { answer, problem } = await this.#session.ask(
      { type: "FindLosses", ...(seconds && { seconds }) },
      { signal: running.signal, quietly: true, onProgress: (_, soFar) => known || show(soFar) },
    );
    if (this.#running !== running) return;
    if (problem) show({ summary: problem, note: "", isSearching: false, levels: [], losses: [] });
    else show(answer);
    this.#running = null;
  }
}
