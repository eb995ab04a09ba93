// The visitor's own documents, newest first, shared by all tabs. Each is written at every change,
// since a tab may close unseen.

import { isWhole } from "./document.js";
import { StoredValue } from "./storage.js";
import { recentFromVersion1 } from "./version_1.js";

const MOST = 12;

/** @typedef {import("./document.js").Doc} Doc */

/** @param {Doc} one @param {Doc} other */
export function isSame(one, other) {
  const [first, second] = [one, other].map(({ source, changes }) =>
    JSON.stringify(["token" in source ? source.token : source, changes]),
  );
  return one.nodes === other.nodes && first === second;
}

export class RecentTrees {
  /** @type {StoredValue<Doc[]>} */
  stored = new StoredValue("localStorage", "recent", [recentFromVersion1]);

  /** Changes when they are forgotten or brought back. */
  version = 0;

  get all() {
    const docs = this.stored.read();
    return Array.isArray(docs) ? docs.filter(isWhole) : [];
  }

  /**
   * It takes the place of its own earlier state, unless another tab has gone on from that.
   * @param {Doc} doc
   * @returns {Doc} The same, knowing its place.
   */
  keep(doc) {
    const isChanged = doc.changes.some(({ type }) => type !== "AddReform");
    // A source that Python has yet to read has no nodes, and may be refused.
    const isWorthIt = isChanged ? doc.nodes > 0 : !doc.isSample && doc.nodes > 1;
    if (!isWorthIt && !doc.keptAs) return doc;
    const others = this.all.filter((other) => other.stamp !== doc.keptAs && !isSame(other, doc));
    const kept = { ...doc, keptAs: doc.stamp };
    if (isWorthIt && others.length >= MOST) {
      // A sample with a few changes is made again sooner than a tree of one's own.
      const isSlight = (/** @type {Doc} */ other) => other.isSample && other.changes.length < 5;
      others.splice(others.findLastIndex(isSlight), 1);
    }
    this.stored.write(isWorthIt ? [kept, ...others] : others);
    return this.stored.trouble ? doc : kept;
  }

  /** @returns {() => void} What brings them back. */
  forget() {
    const forgotten = this.all;
    this.stored.erase();
    this.version++;
    return () => {
      this.version++;
      const since = this.all;
      const missed = forgotten.filter(({ id }) => since.every((other) => other.id !== id));
      this.stored.write([...since, ...missed]);
    };
  }
}
