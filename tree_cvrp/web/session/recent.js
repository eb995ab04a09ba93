// The visitor's own trees, newest first, shared by all tabs. Each is written at every change, since
// a tab may close unseen.

import { StoredValue } from "./storage.js";

const MOST = 12;
/** Stands among the entries for the wish to have none. */
export const FORGET = "forget";

/** @typedef {import("./work.js").Work} Work */

export class RecentTrees {
  /** @type {StoredValue<(Work & {entry: string})[]>} */
  stored = new StoredValue("localStorage", "recent");
  /** @type {Map<string, {entry: string, stamp: string}>} What this tab last wrote, by line. */
  #written = new Map();
  /** @type {Map<string, string>} Where each line is, whoever wrote it. */
  #entries = new Map();

  get all() {
    const works = this.stored.read();
    return Array.isArray(works)
      ? works.filter((work) => work?.tree && Number.isInteger(work.nodes))
      : [];
  }

  /** @param {string} name An entry, or a line that this tab has worked on. */
  find(name) {
    return this.all.find(({ entry }) => entry === (this.#entries.get(name) ?? name));
  }

  /** Takes over the entry of a work that was kept before. @param {Work} work */
  resume({ line, stamp }) {
    const entry = this.all.find((other) => other.stamp === stamp)?.entry;
    if (!entry) return;
    this.#written.set(line, { entry, stamp });
    this.#entries.set(line, entry);
  }

  /** @param {Work} work */
  keep(work) {
    // A lone depot is not worth a place.
    if (!work.own || work.nodes < 2) return;
    const [all, last] = [this.all, this.#written.get(work.line)];
    // If another tab has changed the entry since, it is that tab's now, and this one starts its
    // own.
    const written = all.find(({ entry, stamp }) => entry === last?.entry && stamp === last.stamp);
    // The first edit starts an entry too, so that the tree as it was opened stays.
    const ours = work.isEdited && !written?.isEdited ? undefined : written;
    // A tree that was opened again stays as it was, whatever is made of it here.
    const twin = all.find((other) => other !== ours && isSameTree(other, work));
    const kept = twin ?? { ...work, entry: ours?.entry ?? work.stamp };
    this.stored.write(
      [kept, ...all.filter((other) => other !== ours && other !== twin)].slice(0, MOST),
    );
    this.#entries.set(work.line, kept.entry);
    if (!twin && !this.stored.trouble) this.#written.set(work.line, kept);
  }

  /**
   * For the list of trees: each line's words, and its entry.
   * @param {Work} current
   * @returns {[string, string][]}
   */
  choices(current) {
    const own = this.#written.get(current.line)?.entry;
    const isOwn = (/** @type {Work & {entry: string}} */ work) =>
      work.entry === own && !work.isEdited === !current.isEdited;
    const others = this.all.filter((work) => !isOwn(work) && !isSameTree(work, current));
    /** @type {[string, string][]} */
    const choices = others.map((work, index) => [
      `↩ ${index + 1}. ${nameOf(work) || "Your tree"}, ${work.nodes.toLocaleString("en")} nodes`,
      work.entry,
    ]);
    return choices.length ? [...choices, ["✕ Forget my recent trees", FORGET]] : [];
  }
}

/** @param {Work} one @param {Work} other */
function isSameTree(one, other) {
  const [first, second] = [one, other].map(
    ({ tree }) => tree?.packed ?? tree?.link ?? JSON.stringify(tree),
  );
  return first === second;
}

/** Empty if it has no title. Python marks an edited sample by itself. @param {Work} work */
export function nameOf({ title, isEdited }) {
  return title && isEdited && !title.endsWith("(edited)") ? `${title} (edited)` : title;
}
