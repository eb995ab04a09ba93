// What the unit tests share. Node has no canvas and no storage, so small stand-ins are put in their
// place.

/** Every letter is 0.6 of the type's size wide. */
const ruler = { font: "", measureText: (text) => ({ width: 60 * [...text].length }) };
globalThis.document ??= { createElement: () => ({ getContext: () => ruler }) };
globalThis.window ??= globalThis;

let isStorageFull = false;

/** While it is full, it takes no value. */
export function fillStorage(isFull) {
  isStorageFull = isFull;
}

export function emptyStorage() {
  isStorageFull = false;
  for (const area of ["sessionStorage", "localStorage"]) {
    const items = new Map();
    const value = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => {
        if (isStorageFull) throw new DOMException("Full", "QuotaExceededError");
        items.set(key, text);
      },
      removeItem: (key) => items.delete(key),
    };
    Object.defineProperty(globalThis, area, { value, configurable: true });
  }
}

/** Gives whole numbers below a limit, the same for a seed. */
export function seeded(seed) {
  let state = seed + 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

export function randomParents(random, size) {
  return Array.from({ length: size }, (_, node) => (node ? random(node) : -1));
}

export const SEEDS = [...Array(25).keys()];
