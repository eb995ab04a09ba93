// The visitor's work. The browser owns it, and tells the server; `ui/desk.py` is the other end.

import { Address } from "./address.js";
import { Recent } from "./recent.js";
import { Shelf } from "./storage.js";

/** Streamlit sends the last message again with every run, so a bigger tree is in it only while it must be. */
const MOST_REPEATED = 200_000;

/**
 * @typedef {object} Work
 * @property {Record<string, any> | null} tree `packed`, a `link`, or `rows` as drawn. With null, the server picks.
 * @property {string} stamp Changes with every change.
 * @property {string} line Stays through edits.
 * @property {Choice[]} choices
 * @property {string[]} notices
 * @property {string[]} warnings
 * @property {string} title
 * @property {number} nodes
 * @property {boolean} opening
 * @property {boolean} own
 * @property {boolean} linkable
 */

/**
 * @typedef {object} Report
 * @property {string} visit
 * @property {number} seen
 * @property {Omit<Work, "tree"> | null} work
 * @property {string | null} [packed]
 * @property {[id: string, what: "reopen" | "forget", entry: string] | null} order
 */

export function freshId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {Work["tree"]} tree @returns {Work} */
function workOn(tree) {
  const unknown = { title: "", nodes: 0, opening: false, own: false, linkable: false };
  return { tree, stamp: freshId(), line: freshId(), choices: [], notices: [], warnings: [], ...unknown };
}

class Desk {
  address = new Address();
  /** @type {(message: object) => void} */ post = () => {};
  /** @type {(action: () => void) => void} Waits until the server has finished its run. */ whenIdle = () => {};
  /** Is told when `trouble` may have changed. */ onStored = () => {};
  /** @type {Shelf<Work>} */ #shelf = new Shelf("sessionStorage", "work");
  /** @type {Shelf<Record<string, {id: string, state: any}>>} */ #placesShelf = new Shelf("sessionStorage", "places");
  #places = this.#placesShelf.read() ?? {};
  #recent = new Recent();
  #number = Date.now();
  /** The number of the last message with a change, and what went with it. */
  #change = { number: 0, request: {}, seen: false };
  #lastWasBig = false;
  #visit = "";
  #order = "";

  constructor() {
    const { first, reloaded } = this.address;
    const [kept, link] = [this.#shelf.read(), first.get("tree")];
    /** Whether the visitor came to the bare address. */
    this.arrivedBare = !first.size && location.pathname.endsWith("/") && !(reloaded && kept && !kept.opening);
    const resumes = kept?.tree && !this.arrivedBare && (reloaded || !link || link === kept.tree.packed);
    // What the app opens with may be another file by now.
    this.work = resumes && !kept.opening ? kept : workOn(link ? { link } : first.has("held") ? { held: true } : null);
    this.#recent.resume(this.work);
  }

  get trouble() {
    return this.#shelf.trouble || this.#recent.shelf.trouble || this.#placesShelf.trouble;
  }

  /** Whether a server that has seen this message knows of every change. @param {number} seen */
  isKnownBy(seen) {
    return seen >= this.#change.number;
  }

  /** @param {Partial<Work>} changes @param {object} [request] Goes along: cells to `paste`, or a page to `go` to. */
  change(changes, request = {}) {
    this.work = { ...this.work, opening: false, ...changes, stamp: freshId() };
    this.#store();
    this.#change = { number: 0, request, seen: false };
    this.tell();
    return this.work.stamp;
  }

  /** @param {string} page */
  goTo(page) {
    this.tell({ go: page });
  }

  /** Sends all that the server needs, whatever it knows already. @param {object} [request] */
  tell(request = {}) {
    this.#send(true, request);
  }

  /** @param {boolean} evenIfBig @param {object} [request] */
  #send(evenIfBig, request = {}) {
    const { work } = this;
    const [changed, number] = [!this.#change.seen, ++this.#number];
    if (changed) this.#change.number = number;
    const big = work.tree?.packed?.length > MOST_REPEATED;
    this.#lastWasBig = big && evenIfBig;
    this.post({
      number,
      changed,
      work: big && !evenIfBig ? null : work,
      packed: work.tree?.packed ? work.stamp : "",
      recent: this.#recent.labels(work),
      quiz: this.#places.quiz?.state.address ?? {},
      ...(changed && this.#change.request),
      ...request,
    });
  }

  /** @param {Report} report */
  receive({ visit, seen, work, packed, order }) {
    const isNew = visit !== this.#visit;
    this.#visit = visit;
    if (!work) return isNew ? this.tell() : undefined;
    if (!this.isKnownBy(seen)) return;
    this.#change.seen = true;
    const replaced = work.stamp !== this.work.stamp;
    if (replaced && !packed) return;
    const isNews = replaced || (packed && packed !== this.work.tree?.packed);
    this.work = { ...work, tree: packed ? { packed } : this.work.tree };
    if (isNews) this.#store();
    this.address.setTree(work.linkable && !work.opening ? this.work.tree?.packed : null);
    if (order && order[0] !== this.#order) this.#obey(order);
    // Any other message would only cost a run, and might cut short what the visitor has just asked for.
    else if (this.#lastWasBig || (isNews && !work.linkable)) this.whenIdle(() => this.#send(!this.#change.seen));
  }

  /** @param {NonNullable<Report["order"]>} order */
  #obey([id, what, wanted]) {
    this.#order = id;
    if (what === "forget") this.#recent.shelf.write([]);
    const found = this.#recent.find(wanted);
    if (found) this.change({ ...found, line: freshId() });
    else this.#send(false);
  }

  #store() {
    this.#shelf.write(this.work);
    // After a reload, the address is nearer the truth than an older tree would be.
    this.#shelf.discard();
    this.#recent.keep(this.work);
    this.onStored();
  }

  /** Where the visitor is in a component. A slot holds only the latest. @param {string} slot @param {string} id What the state is about. @param {object} state */
  remember(slot, id, state) {
    this.#places[slot] = { id, state };
    this.#placesShelf.write(this.#places);
  }

  /** @param {string} slot @param {string} id */
  recall(slot, id) {
    return this.#places[slot]?.id === id ? this.#places[slot].state : undefined;
  }
}

// Each component is a script of its own, and any of them may load first.
const page = /** @type {{treeCvrpDesk?: Desk}} */ (globalThis);
page.treeCvrpDesk ??= new Desk();
export const desk = page.treeCvrpDesk;
