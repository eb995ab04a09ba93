// What version 1 of the browser's storage kept, as documents. It had a tree and its choices as the
// "work", and the added reform and the what-if among the "places".

import { documentOn } from "./document.js";
import { StoredValue } from "./storage.js";

/** @param {any} work @returns {Seam.Linked["tree"]} */
function sourceOf({ tree, notices, warnings }) {
  if (!tree) return { type: "FirstTree" };
  if (tree.packed) return { type: "Packed", token: tree.packed, notices, warnings };
  return tree.rows ? { type: "Drawn", tree } : { type: "Token", token: tree.link ?? "" };
}

/** @param {any} work @returns {Seam.Change[]} */
function choicesOf({ choices }) {
  return choices?.length ? [{ type: "Choose", choices }] : [];
}

/** @param {any} work @param {Seam.Source} source @param {Seam.Change[]} changes */
function documentOf({ title, isEdited, nodes, own, line, stamp }, source, changes) {
  const name = title && isEdited && !title.endsWith("(edited)") ? `${title} (edited)` : title;
  const doc = documentOn(source, name, changes);
  return { ...doc, id: line, stamp, keptAs: stamp, nodes, isSample: !own };
}

/** @param {any} work */
export function trailFromVersion1(work) {
  /** @type {any} */
  const { explore, reform } = new StoredValue("sessionStorage", "places").read() ?? {};
  const { changes, tours, changedTours } = explore?.id === work.key ? (explore?.state ?? {}) : {};
  /** @type {Seam.Change[]} */
  const added = reform?.state.wish ? [{ type: "AddReform", name: reform.state.wish }] : [];
  /** @type {Seam.Linked} */
  const source = {
    type: "Linked",
    tree: sourceOf(work),
    before: [...added, ...choicesOf(work)],
    what_if: changes,
    tours,
    tours_if: changedTours,
  };
  return { docs: [documentOf(work, source, [])], at: 0 };
}

/** @param {any[]} works */
export function recentFromVersion1(works) {
  return works
    .filter((work) => work?.tree && Number.isInteger(work.nodes))
    .map((work) => ({ ...documentOf(work, sourceOf(work), choicesOf(work)), id: work.entry }));
}
