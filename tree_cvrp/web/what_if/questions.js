// The questions that can be asked of a finished plan. Each is answered by Python, and the answer
// goes into the player's state.

import { Replay } from "../player/replay.js";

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
 * @typedef {object} DepotRanking From `scene/what_if/depots.py`.
 * @property {string} title
 * @property {Paragraph[]} text
 * @property {number[]} grades For each node; 0 is the best.
 * @property {string[]} bounds
 * @property {[least: string, most: string]} range
 * @property {[node: number, cost: string][]} offers The shortest plan comes first.
 */

/**
 * @typedef {object} Answer
 * @property {Replay} replay
 * @property {Difference | null} difference
 * @property {string} undone The changes without the last one.
 */

/**
 * @typedef {object} Answerers Each gives null if there is no reply.
 * @property {(request: import("../session/session.js").Request) => Promise<any>} ask
 * @property {import("../session/session.js").Host["search"]} search
 */

/** @typedef {import("../player/playhead.js").State} State */
/** @typedef {Pick<State, "changes" | "tours" | "changedTours">} Asked */

/**
 * The part of the player's state that answers a question; only a `refusal` if there is no answer.
 * @param {Answerers["ask"]} ask
 * @param {Scene} own The run's own scene.
 * @param {Partial<Asked>} asked
 * @param {string[]} [further] One more change.
 * @returns {Promise<Partial<State>>}
 */
export async function answerTo(ask, own, asked, further = []) {
  const { changes = "", tours = "", changedTours = "" } = asked;
  if (!changes && !tours && !further.length)
    return { changes, tours, changedTours: "", answer: null, refusal: "" };
  const request = { changes, tours, changed_tours: changedTours, further };
  const reply = await ask({ type: "WhatIf", ...request });
  if (!reply || reply.refusal)
    return { refusal: reply?.refusal ?? "That got no answer. Ask again." };
  const { scene, difference, undone } = reply;
  if (scene.map && own.map) scene.map.leftOut = own.map.leftOut;
  const answer = { replay: new Replay(scene), difference, undone };
  return { changes: reply.changes, tours, changedTours, answer, refusal: "" };
}

export class Questions {
  /** @type {Map<string, string>} The tours that searches have found, by the what-if's changes. */
  #found = new Map();
  #search = new AbortController();
  /** @type {Promise<unknown>} Each question starts from the answer to the one before it. */
  #queue = Promise.resolve();
  #head;
  #answerers;

  /** @param {import("../player/playhead.js").Playhead} head @param {Answerers} answerers */
  constructor(head, answerers) {
    this.#head = head;
    this.#answerers = answerers;
    const { changes, tours, changedTours } = head.state;
    if (tours) this.#found.set("", tours);
    if (changedTours) this.#found.set(changes, changedTours);
  }

  /** @param {"demand" | "capacity" | "depot"} kind @param {string} place @param {string} amount */
  change(kind, place, amount) {
    this.#show(() => ({ changedTours: "" }), [kind, place, amount]);
  }

  undo() {
    if (this.#head.isAtTheSaving && this.#head.state.changes)
      this.#show(({ answer }) => this.#withChanges(answer?.undone ?? ""));
  }

  undoAll() {
    this.#show(() => this.#withChanges(""));
  }

  /** @param {string} changes */
  #withChanges(changes) {
    return { changes, changedTours: (changes && this.#found.get(changes)) || "" };
  }

  async shorten() {
    const tours = await this.#toursFor("");
    if (tours) this.#show(({ changes }) => ({ ...this.#withChanges(changes), tours }));
  }

  /** Also stops any search. */
  showThePapersPlan() {
    this.#show(() => ({ tours: "", changedTours: "" }));
  }

  async toggleDepots() {
    const head = this.#head;
    if (head.state.depots) return head.set({ depots: null });
    const { changes } = head.state;
    const depots = await this.#answerers.ask({ type: "RankDepots", changes });
    if (head.isAtTheSaving && changes === head.state.changes)
      head.set({ depots, place: null, alone: null });
  }

  /** @param {(state: State) => Partial<Asked>} instead @param {string[]} [further] */
  #show(instead, further) {
    const head = this.#head;
    this.#search.abort();
    this.#queue = this.#queue.then(async () => {
      const asked = { ...head.state, ...instead(head.state) };
      const answered = await answerTo(this.#answerers.ask, head.run.scene, asked, further);
      if (answered.refusal) return head.set({ ...answered, shortening: false });
      const last = (answered.answer?.replay ?? head.run).scene.trips.length - 1;
      const { position } = head.state;
      const page = position === head.last ? last : Math.min(position, last);
      const cleared = { place: null, depots: null, alone: null, shortening: false };
      head.set({ ...answered, ...cleared, position: head.driving ? page : position });
      this.#searchTheChangedTree();
    });
  }

  /** Until it has a searched plan too, the paper's two plans are compared. */
  async #searchTheChangedTree() {
    const { changes, tours, changedTours } = this.#head.state;
    if (!changes || !tours || changedTours) return;
    const found = await this.#toursFor(changes);
    if (found) this.#show(() => ({ changedTours: found }));
  }

  /** Gives nothing if it was stopped. @param {string} changes */
  async #toursFor(changes) {
    if (this.#found.has(changes)) return this.#found.get(changes);
    this.#search.abort();
    this.#search = new AbortController();
    const { signal } = this.#search;
    this.#head.set({ shortening: true, refusal: "" });
    const reply = await this.#answerers.search({ type: "Shorten", changes }, signal);
    if (signal.aborted) return undefined;
    if (reply?.tours) this.#found.set(changes, reply.tours);
    else this.#head.set({ shortening: false, refusal: "The search gave no plan. Try again." });
    return this.#found.get(changes);
  }
}
