// Which reform the visitor has added. The browser holds the name, and tells any server that does not know it.

import { desk, freshId } from "../desk/desk.js";

/** @typedef {{text: string, link: string | null}} Search */

const { first, reloaded } = desk.address;

export const bench = {
  /** @type {string} Empty leaves the choice to the server. */
  wish: (reloaded && desk.recall("reform", "")?.wish) || first.get("reform") || "",
  /** An address that names only a rule asks for the tree that breaks it. */
  mustFind: first.has("reform") && !["tree", "held", "step"].some((name) => first.has(name)),
  /** @type {(Search & {version: string}) | null} */
  search: null,
};
desk.remember("reform", "", { wish: bench.wish });

/** @param {string} name */
export function wishFor(name) {
  bench.wish = name;
  desk.remember("reform", "", { wish: name });
  // They were made in another run.
  if (desk.work.choices.length) desk.change({ choices: [] });
}

/** Opens a tree beside the visitor's own, which stays among the recent ones. @param {string} link */
export function openTree(link) {
  desk.change({ tree: { link }, line: freshId(), choices: [], notices: [], warnings: [] });
}
