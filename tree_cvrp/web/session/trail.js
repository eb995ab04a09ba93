// The documents that this tab has opened last, and which of them is in view. Undo goes back through
// a document's changes, and then to the document before it. Every move is stored at once.

import { documentOn, inWords, isWhole, nameOf, withCursor } from "./document.js";
import { RecentTrees } from "./recent.js";
import { StoredValue } from "./storage.js";
import { trailFromVersion1 } from "./version_1.js";

/** @typedef {import("./document.js").Doc} Doc */
/** @typedef {{docs: Doc[], at: number}} Position */

const MOST = 4;
/** Files of more characters than this would only fill the storage, until Python has read them. */
const LONGEST_STORED = 1_000_000;

/** @param {Doc} doc */
function isTooBigToStore({ source }) {
  return source.type === "Files" && source.files.some(([, data]) => data.length > LONGEST_STORED);
}

export class Trail {
  recent = new RecentTrees();
  /** @type {StoredValue<Position>} */
  #stored = new StoredValue("sessionStorage", "work", [trailFromVersion1]);
  /** @type {Position} */ position;

  /** @param {(kept: Doc | undefined) => Doc | undefined} instead What an address asks for. */
  constructor(instead) {
    const kept = this.#stored.read();
    const isSound = Array.isArray(kept?.docs) && kept.docs.every(isWhole) && kept.docs[kept.at];
    const another = instead(isSound || undefined);
    this.position = kept && !another ? kept : { docs: [another ?? firstTree()], at: 0 };
    this.moveTo(this.position);
  }

  get current() {
    return this.position.docs[this.position.at];
  }

  /** Why work may not be kept, if there is a reason. */
  get trouble() {
    return this.#stored.trouble || this.recent.stored.trouble;
  }

  /** @param {Position} position */
  moveTo({ docs, at }) {
    this.position = { docs: docs.with(at, this.recent.keep(docs[at])), at };
    const storable = this.position.docs.filter((doc) => !isTooBigToStore(doc));
    const inView = storable.indexOf(this.current);
    this.#stored.write({ docs: storable, at: inView < 0 ? storable.length - 1 : inView });
    if (this.#stored.trouble) this.#stored.write({ docs: [this.current], at: 0 });
    // After a reload, the address is nearer the truth than an older document would be.
    this.#stored.discard();
  }

  /** Takes back a move, among the recent trees too. @param {Position} earlier */
  goBackTo({ docs, at }) {
    const { id, keptAs } = this.current;
    this.moveTo({ docs: docs.map((doc) => (doc.id === id ? { ...doc, keptAs } : doc)), at });
  }

  /** The document in view, in another state. @param {Doc} doc @param {boolean} [endsRedo] */
  replace(doc, endsRedo = false) {
    const { docs, at } = this.position;
    this.moveTo({ docs: (endsRedo ? docs.slice(0, at + 1) : docs).with(at, doc), at });
  }

  /** @param {Doc} doc */
  open(doc) {
    const { docs, at } = this.position;
    const earlier = docs.slice(0, at + 1).filter(({ id }) => id !== doc.id);
    const kept = [...earlier, doc].slice(-MOST);
    this.moveTo({ docs: kept, at: kept.length - 1 });
  }

  /** Takes back an opening that was refused. */
  close() {
    const docs = this.position.docs.toSpliced(this.position.at, 1);
    this.moveTo({
      docs: docs.length ? docs : [firstTree()],
      at: Math.max(0, this.position.at - 1),
    });
  }

  /** What Undo (-1) or Redo (1) is about; empty if there is nothing. @param {-1 | 1} way */
  next(way) {
    const [{ docs, at }, { changes, cursor }] = [this.position, this.current];
    const change = changes[way < 0 ? cursor - 1 : cursor];
    if (change) return inWords(change);
    return docs[at + way] ? `opening “${nameOf(docs[way < 0 ? at : at + 1])}”` : "";
  }

  /** @param {-1 | 1} way */
  travel(way) {
    const [{ docs, at }, doc] = [this.position, this.current];
    const cursor = doc.cursor + way;
    if (cursor >= 0 && cursor <= doc.changes.length) this.replace(withCursor(doc, cursor));
    else if (docs[at + way]) this.moveTo({ docs, at: at + way });
  }
}

function firstTree() {
  return documentOn({ type: "FirstTree" });
}
