// The visitor's own trees, newest first, shared by all tabs. Each is written at every change, since a tab may close unseen.

import { Shelf } from "./storage.js";

const MOST = 12;

/** @typedef {import("./desk.js").Work} Work */

export class Recent {
  /** @type {Shelf<(Work & {entry: string})[]>} */
  shelf = new Shelf("localStorage", "recent");
  /** @type {Map<string, {entry: string, stamp: string}>} What this tab last wrote, by line. */
  #written = new Map();

  get all() {
    const stored = this.shelf.read();
    return Array.isArray(stored) ? stored.filter((work) => work?.tree && Number.isInteger(work.nodes)) : [];
  }

  /** Takes over the entry of a work that was kept before. @param {Work} work */
  resume({ line, stamp }) {
    const entry = this.all.find((other) => other.stamp === stamp)?.entry;
    if (entry) this.#written.set(line, { entry, stamp });
  }

  /** @param {Work} work */
  keep(work) {
    const [all, last] = [this.all, this.#written.get(work.line)];
    // If another tab has changed the entry since, it is that tab's now, and this one starts its own.
    const ours = all.find(({ entry, stamp }) => entry === last?.entry && stamp === last.stamp);
    const entry = ours?.entry ?? work.stamp;
    const others = all.filter((other) => other.entry !== entry && !isSameTree(other, work));
    // A lone depot is not worth a place, nor is a sample that edits have come back to.
    const worthKeeping = work.own && work.nodes > 1;
    if (!worthKeeping) return;
    this.shelf.write([{ ...work, entry }, ...others].slice(0, MOST));
    if (!this.shelf.trouble) this.#written.set(work.line, { entry, stamp: work.stamp });
  }

  /** For the list of trees. @param {Work} current */
  labels(current) {
    const own = this.#written.get(current.line)?.entry;
    const others = this.all.filter((work) => work.entry !== own && !isSameTree(work, current));
    return others.map(({ entry, title, nodes }) => [entry, title, nodes]);
  }
}

/** @param {Work} one @param {Work} other */
function isSameTree(one, other) {
  return JSON.stringify(one.tree) === JSON.stringify(other.tree);
}
