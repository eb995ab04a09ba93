// The visitor's work: a tree, and the choices made by hand on it. The browser owns it, and stores
// every change.

import { RecentTrees } from "./recent.js";
import { StoredValue } from "./storage.js";

/**
 * A host may send its last message many times, so a bigger tree goes by its key once Python has it.
 */
const LONGEST_REPEATED = 200_000;

/**
 * `service/work.py` makes all of this but `stamp`, `line` and `isEdited`.
 * @typedef {object} Work
 * @property {Record<string, any> | null} tree `packed`, a `link`, or `rows` as drawn. With null,
 *   Python picks.
 * @property {string} stamp Changes with every change.
 * @property {string} line Stays through edits, and changes with the tree altogether.
 * @property {Choice[]} choices
 * @property {string[]} notices
 * @property {string[]} warnings
 * @property {string} title
 * @property {number} nodes
 * @property {boolean} opening Whether it is just what the app opens with.
 * @property {boolean} own Whether it is neither that nor a sample.
 * @property {boolean} linkable
 * @property {boolean} [isEdited] Whether the tree has changed since it was opened.
 * @property {string} [key] This and the rest are there once Python has described the work.
 * @property {string | null} [link] What a link carries, if that is not the packed tree.
 * @property {string} [capacity]
 * @property {string} [about]
 */

export function freshId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {Work["tree"]} tree @returns {Work} */
export function workOn(tree) {
  const unknown = { title: "", nodes: 0, opening: false, own: false, linkable: false };
  return {
    tree,
    stamp: freshId(),
    line: freshId(),
    choices: [],
    notices: [],
    warnings: [],
    ...unknown,
  };
}

/**
 * The tree as a link carries it; null if it is too big.
 * @param {Work} work
 * @returns {string | null}
 */
export function tokenOf({ linkable, link, tree }) {
  return linkable ? (link ?? tree?.packed ?? null) : null;
}

export class WorkStore {
  recent = new RecentTrees();
  /** Whether Python has the present tree at hand, so that its key is enough. */
  isKnown = false;
  /** @type {StoredValue<Work>} */ #stored = new StoredValue("sessionStorage", "work");
  /** @type {Work | null} The last that Python could read. */ #lastSound = null;

  /** @param {import("./address.js").Arrival} arrival @param {boolean} isHome */
  constructor({ parameters, token, reloaded }, isHome) {
    const kept = this.#stored.read();
    const isOwnTab = Boolean(kept?.tree && !kept.opening);
    /** Whether the visitor came to the bare address, and so starts afresh. */
    this.arrivedBare = isHome && !parameters.size && !token && !(reloaded && isOwnTab);
    // After a reload the tab's own work counts, since the address may lag behind it.
    const resumes =
      kept && isOwnTab && !this.arrivedBare && (reloaded || !token || token === tokenOf(kept));
    const named = token ? { link: token } : parameters.has("held") ? { held: true } : null;
    this.current = resumes ? kept : workOn(named);
    this.recent.resume(this.current);
  }

  /** Why work may not be kept, if there is a reason. */
  get trouble() {
    return this.#stored.trouble || this.recent.stored.trouble;
  }

  get isBig() {
    return this.current.tree?.packed?.length > LONGEST_REPEATED;
  }

  get forSending() {
    const { tree, key, stamp, line, choices, notices, warnings, opening } = this.current;
    const sent = this.isBig && this.isKnown && key ? { key } : tree;
    return { tree: sent, stamp, line, choices, notices, warnings, opening };
  }

  /** @param {Partial<Work>} changes */
  change(changes) {
    const { tree, line = this.current.line } = changes;
    const isEdited = line === this.current.line || Boolean(tree?.rows);
    const outdated =
      "tree" in changes ? { key: undefined, link: undefined, linkable: false, isEdited } : {};
    this.current = { ...this.current, opening: false, ...outdated, ...changes, stamp: freshId() };
    this.#store();
  }

  /** Takes what Python says of the present work. @param {Partial<Work>} described */
  complete(described) {
    this.current = { ...this.current, ...described };
    this.#lastSound = this.current;
    this.#store();
  }

  /** What to go back to, if the present work cannot be read. */
  get fallback() {
    return this.#lastSound && this.#lastSound !== this.current ? this.#lastSound : workOn(null);
  }

  #store() {
    this.#stored.write(this.current);
    // After a reload, the address is nearer the truth than an older tree would be.
    this.#stored.discard();
    this.recent.keep(this.current);
  }
}
