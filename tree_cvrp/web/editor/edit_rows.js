// An edit as the document has it: what differs between two sketches. `service/editing.py` applies it.

import { nodeOf } from "./sketch.js";

/** @typedef {import("./sketch.js").Sketch} Sketch */
/** @typedef {import("./sketch.js").SketchNode} SketchNode */

/** Null if nothing differs. @param {Sketch} before @param {Sketch} after @returns {Seam.EditRows | null} */
export function editBetween(before, after) {
  const nameOf = (/** @type {number} */ id) => after.nodes.get(id)?.name ?? "";
  /** @param {(keyof SketchNode)[]} fields @returns {[number, SketchNode][]} */
  const differingIn = (...fields) =>
    [...after.nodes].filter(([id, node]) =>
      fields.some((field) => before.nodes.get(id)?.[field] !== node[field]),
    );
  const isOld = (/** @type {[number, unknown]} */ [id]) => before.nodes.has(id);
  const newParents = new Set(
    differingIn("parent")
      .filter(isOld)
      .map(([, { parent }]) => parent),
  );
  const parts = {
    removed: [...before.nodes].filter(([id]) => !after.nodes.has(id)).map(([, { name }]) => name),
    renamed: differingIn("name")
      .filter(isOld)
      .map(([id, { name }]) => [nodeOf(before, id).name, name]),
    changed: differingIn("parent", "length", "demand").map(([, node]) => [
      node.name,
      nameOf(node.parent),
      node.length,
      node.demand,
    ]),
    siblings: [...after.nodes.values()]
      .filter(({ parent }) => newParents.has(parent))
      .map(({ name }) => name),
    positions: differingIn("position").map(([, { name, position }]) => [name, position]),
    bends: [...(after.map?.bends ?? [])]
      .filter(([road, via]) => before.map?.bends.get(road) !== via)
      .map(([road, via]) => [...road.split(" ").map(Number).map(nameOf), via]),
    units: before.units === after.units ? [] : [after.units.length, after.units.load],
  };
  const given = Object.entries(parts).filter(([, part]) => part.length);
  if (!given.length) return null;
  /** @type {Seam.EditRows} */
  const edit = { type: "EditRows", ...Object.fromEntries(given) };
  return { ...edit, label: labelOf(edit, after.nodes.size > before.nodes.size) };
}

/** What Undo takes back. @param {Seam.EditRows} edit @param {boolean} hasGrown */
function labelOf({ removed, renamed, changed = [], siblings, positions }, hasGrown) {
  if (removed) return `deleting ${removed[0]}${removed.length > 1 ? " and its branch" : ""}`;
  if (renamed) return `renaming ${renamed[0][0]}`;
  if (hasGrown) return `adding ${changed[0][0]}`;
  const depot = changed.find(([, parent]) => !parent);
  if (depot) return `the depot at ${depot[0]}`;
  if (changed.length) return `${siblings ? "moving" : "the edit of"} ${changed[0][0]}`;
  return positions ? `moving ${positions[0][0]}` : "the units";
}
