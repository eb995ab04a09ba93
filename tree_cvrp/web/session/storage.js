// What the browser stores: a tab's work and places in sessionStorage, and the recent trees in
// localStorage. Each is JSON with a version. docs/formats.md describes them, and
// tests/browser/frozen/ has examples.

const TROUBLES = {
  blocked:
    "This browser lets the app store nothing, so a reload keeps only what the address holds. Use Save.",
  full: "This browser's storage is full, or the tree is too big for it, so it may not survive a reload. Use Save.",
  newer:
    "This browser holds work from a newer version of the app. It is left alone, and nothing new is kept. Use Save.",
};

let ofThisSite = "";

/** All sites on one origin share its storage, so each adds its path to the keys. @param {string} path */
export function storeApart(path) {
  ofThisSite = ` at ${path}`;
}

/** One stored value. It never throws: `trouble` says why it is not kept. @template Value */
export class StoredValue {
  trouble = "";
  #area;
  /** Version 1 had no path in it. */ #sharedKey;
  #upgrades;

  /**
   * @param {"sessionStorage" | "localStorage"} area
   * @param {string} name
   * @param {((older: any) => unknown)[]} [upgrades] From version 1 to 2, from 2 to 3, and so on.
   */
  constructor(area, name, upgrades = []) {
    this.#upgrades = upgrades;
    this.#area = area;
    this.#sharedKey = `tree-cvrp ${name}`;
  }

  /** Some values are made before the site has named itself. */
  get #key() {
    return this.#sharedKey + ofThisSite;
  }

  get #version() {
    return this.#upgrades.length + 1;
  }

  get #released() {
    const text = window[this.#area].getItem(this.#sharedKey);
    return text?.match(/^\{"version": ?1,/) ? text : null;
  }

  /** @returns {Value | undefined} */
  read() {
    try {
      const stored = JSON.parse(window[this.#area].getItem(this.#key) ?? this.#released ?? "null");
      if (stored?.version > this.#version) this.trouble = TROUBLES.newer;
      if (!(stored?.version >= 1 && stored.version <= this.#version)) return undefined;
      const upgrades = this.#upgrades.slice(stored.version - 1);
      return upgrades.reduce((value, upgrade) => upgrade(value), stored.value);
    } catch (error) {
      // Any other error means that the value is damaged.
      if (error instanceof DOMException) this.trouble = TROUBLES.blocked;
      return undefined;
    }
  }

  /** @param {Value} value */
  write(value) {
    if (this.trouble === TROUBLES.newer) return;
    try {
      window[this.#area].setItem(this.#key, JSON.stringify({ version: this.#version, value }));
      this.trouble = "";
    } catch (error) {
      const full = error instanceof DOMException && error.name === "QuotaExceededError";
      this.trouble = full ? TROUBLES.full : TROUBLES.blocked;
    }
  }

  /** Leaves no copy. */
  erase() {
    if (this.trouble === TROUBLES.blocked || this.trouble === TROUBLES.newer) return;
    if (this.#released) window[this.#area].removeItem(this.#sharedKey);
    window[this.#area].removeItem(this.#key);
  }

  /** For when an older value would be worse than none. */
  discard() {
    if (this.trouble === TROUBLES.full) this.erase();
  }
}
