// The pages' one way to Python: `ask`. The session also holds the visitor's work and views, and
// writes the address.

import { AddressBar, addressOf, arrival, tokenIn } from "./address.js";
import { FORGET } from "./recent.js";
import { PARAMETERS, Views } from "./views.js";
import { freshId, tokenOf, WorkStore, workOn } from "./work.js";

/** Of one type. Someone who steps fast only cares about the latest. */
const MOST_WAITING = 3;

/** @typedef {import("./work.js").Work} Work */
/**
 * @typedef {{type: string} & Record<string, unknown>} Request One of those in
 *   `service/requests.py`.
 */
/**
 * @typedef {{work: WorkStore["forSending"], requests: [id: string, request: Request][]}} Message
 */

/**
 * What carries messages to the service, and knows where the pages are.
 * @typedef {object} Host
 * @property {(message: Message) => void} send Each message has all the requests that wait, so one
 *   may be lost.
 * @property {() => string} page The one in view.
 * @property {boolean} isHome Whether the page was opened at the host's bare address.
 * @property {(page: string) => string} hrefOf A page's address, from this one.
 * @property {(page: string) => void} goTo
 * @property {string} publicUrl A site that links for other people should point at; or empty.
 * @property {(request: Request, stop: AbortSignal) => Promise<any>} search Like `Session.ask`, for
 *   a request that takes seconds. Others are answered meanwhile.
 * @property {() => void} [showCharts]
 */

export class Session {
  /** What went wrong, for the host to show until the work changes. */
  complaint = "";
  /** @type {Map<string, {request: Request, since: number, resolve: (reply: any) => void}>} */
  waiting = new Map();
  /** Tells of "work" that was changed, a "view" that the host has set, and any other "status". */
  #events = new EventTarget();
  #addressBar = new AddressBar(() => this.#address());
  #willSend = false;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.arrival = arrival();
    this.store = new WorkStore(this.arrival, host.isHome);
    this.views = new Views(this.arrival, host.page());
    /** That of the work which an address or the host's command line brought. */
    this.linkedLine = this.work.line;
    this.#describe();
    // A link that differs only after its # does not load the page again.
    addEventListener("hashchange", ({ newURL }) => {
      const token = tokenIn({ search: "", hash: new URL(newURL).hash });
      if (!token || token === tokenOf(this.work)) return;
      this.open(workOn({ link: token }));
      this.linkedLine = this.work.line;
    });
  }

  get work() {
    return this.store.current;
  }

  /**
   * Gives null if the work has changed meanwhile, or if there was a problem, which is then the
   * `complaint`.
   * @param {Request} request @returns {Promise<any>}
   */
  ask(request) {
    const alike = [...this.waiting].filter(([, other]) => other.request.type === request.type);
    if (alike.length >= MOST_WAITING) this.#settle(alike[0][0], null);
    this.send();
    return new Promise((resolve) =>
      this.waiting.set(freshId(), { request, since: performance.now(), resolve }),
    );
  }

  /** All that is asked in one go travels in one message. */
  send() {
    if (this.#willSend) return;
    this.#willSend = true;
    queueMicrotask(() => {
      this.#willSend = false;
      /** @type {Message["requests"]} */
      const requests = [...this.waiting].map(([id, { request }]) => [id, request]);
      this.host.send({ work: this.store.forSending, requests });
      this.#tell("status");
    });
  }

  /** @param {[id: string, reply: any][]} replies */
  receive(replies) {
    for (const [id, reply] of replies) {
      const asked = this.waiting.get(id);
      if (!asked) continue;
      if (reply.needsTheTree) {
        // Under a new id, since the host may hand over this reply again.
        this.waiting.delete(id);
        this.waiting.set(freshId(), asked);
        this.store.isKnown = false;
        this.send();
      } else if (reply.problem) {
        this.#settle(id, null);
        if (reply.isAboutTheWork) this.change(this.store.fallback);
        this.complain(reply.problem);
      } else {
        if (this.store.isBig && !this.store.isKnown) this.send();
        this.store.isKnown = true;
        this.#settle(id, reply);
      }
    }
    this.#tell("status");
  }

  /** @param {string} id @param {unknown} reply */
  #settle(id, reply) {
    this.waiting.get(id)?.resolve(reply);
    this.waiting.delete(id);
  }

  /** @param {string} complaint */
  complain(complaint) {
    this.complaint = complaint;
    this.send();
  }

  /** An edit, or a choice made by hand. @param {Partial<Work>} changes */
  change(changes) {
    this.store.change(changes);
    this.complaint = "";
    for (const id of [...this.waiting.keys()]) this.#settle(id, null);
    if (changes.key) this.#completed({});
    else this.#describe();
    this.send();
    this.#tell("work");
  }

  /**
   * Another tree altogether. The visitor's own stays among the recent ones.
   * @param {Partial<Work>} work
   */
  open(work) {
    this.change({ ...work, line: freshId() });
  }

  /** @param {string} entry One of the recent trees' choices. */
  openRecent(entry) {
    if (entry === FORGET) this.store.recent.stored.write([]);
    const found = this.store.recent.find(entry);
    if (found) this.open({ ...found, key: undefined });
    else this.send();
  }

  async #describe() {
    const described = await this.ask({ type: "DescribeWork" });
    if (described) this.#completed(described);
  }

  /** @param {Partial<Work>} described */
  #completed(described) {
    this.store.complete(described);
    this.updateAddress();
    this.#tell("status");
  }

  /** @param {string} name @param {import("./views.js").ViewState} state @param {string} [id] */
  setView(name, state, id) {
    this.views.set(name, state, id);
    this.updateAddress();
    if (!id) this.#tell("status");
  }

  /**
   * For a host's own controls: the page hears of it.
   * @param {string} name
   * @param {import("./views.js").ViewState} state
   */
  steerView(name, state) {
    this.setView(name, state);
    this.#tell("view");
  }

  updateAddress() {
    this.#addressBar.update();
  }

  /** Parameters that are not ours, such as `embed`, stay. */
  #address() {
    const { work } = this;
    // Until Python has seen the tree, the address keeps the one that it has.
    const token = work.opening ? null : work.key ? tokenOf(work) : tokenIn(location);
    const base = new URL(location.href);
    for (const name of ["tree", "held", ...PARAMETERS]) base.searchParams.delete(name);
    return addressOf(base.href, token, this.views.parameters(this.host.page()));
  }

  /**
   * An address for other people; null if the tree is too big for one.
   * @param {string} page @param {Record<string, import("./views.js").ViewState>} [instead]
   */
  linkTo(page, instead) {
    const { publicUrl, hrefOf } = this.host;
    const base = new URL(publicUrl || hrefOf(page), location.href);
    if (publicUrl && page !== "explore") base.searchParams.set("page", page);
    const parameters = this.views.parameters(page, instead);
    if (page === "practice" && this.views.get("questions").on === "fresh")
      return addressOf(base.href, null, parameters);
    const token = tokenOf(this.work);
    return token && addressOf(base.href, token, parameters);
  }

  /**
   * It stops listening once the element has left the page.
   * @param {"work" | "view" | "status"} event
   * @param {Node} element
   * @param {() => void} listener
   */
  on(event, element, listener) {
    const heard = () =>
      element.isConnected ? listener() : this.#events.removeEventListener(event, heard);
    this.#events.addEventListener(event, heard);
  }

  /** @param {"work" | "view" | "status"} event */
  #tell(event) {
    this.#events.dispatchEvent(new Event(event));
  }
}
