// A document: a tree as it was opened, and the changes made since. It is never altered: each of
// these gives a new one. `service/document.py` says what the sources and the changes mean.

/**
 * @typedef {object} Doc
 * @property {string} id Stays through its changes.
 * @property {string} stamp Changes whenever what it comes to does.
 * @property {Seam.Source} source
 * @property {Seam.Change[]} changes
 * @property {number} cursor How many of those count. The rest have been undone.
 * @property {string} title
 * @property {number} nodes This and the next are as Python last described it.
 * @property {boolean} isSample
 * @property {string} [asOpenedAt] Its last stamp at which the changes came to nothing.
 * @property {string} [keptAs] Its stamp when it was last put among the recent trees.
 */

export function freshId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
}

/** @param {Seam.Source} source @param {string} title @param {Seam.Change[]} changes @returns {Doc} */
export function documentOn(source, title = "", changes = []) {
  const [id, stamp, isSample] = [freshId(), freshId(), source.type === "Sample"];
  return { id, stamp, source, changes, cursor: changes.length, title, nodes: 0, isSample };
}

/** @param {Doc} doc */
export function changesThatCount({ changes, cursor }) {
  return changes.slice(0, cursor);
}

/** @param {Doc} doc @param {Seam.Change} change @returns {Doc} */
export function withChange(doc, change) {
  return withCursor({ ...doc, changes: [...changesThatCount(doc), change] }, doc.cursor + 1);
}

/** @param {Doc} doc @param {number} cursor @returns {Doc} */
export function withCursor(doc, cursor) {
  return { ...doc, cursor, stamp: freshId() };
}

/** @param {Doc} doc @param {Seam.Change} refused */
export function withoutChange(doc, refused) {
  const changes = doc.changes.filter((change) => change !== refused);
  return withCursor({ ...doc, changes }, doc.cursor - +changesThatCount(doc).includes(refused));
}

/** It comes to the same as before, so its stamp stays. @param {Doc} doc @param {Seam.Opened} opened */
export function withSourceRead(doc, { source, changes }) {
  const cursor = changes.length + doc.cursor;
  return { ...doc, source, changes: [...changes, ...doc.changes], cursor };
}

/** Whether it is what Python would be asked about. @param {any} doc @returns {doc is Doc} */
export function isWhole(doc) {
  return Boolean(doc?.source?.type) && Array.isArray(doc.changes) && doc.cursor >= 0;
}

/** For the list of trees. @param {Doc} doc */
export function nameOf(doc) {
  const types = changesThatCount(doc).map(({ type }) => type);
  const isEdited = types.some((type) => !["AddReform", "UsePlan", "SetPrice"].includes(type));
  const name = doc.title || "Your own tree";
  if (isEdited && doc.asOpenedAt !== doc.stamp && doc.title && !name.endsWith("(edited)"))
    return `${name} (edited)`;
  const plan = changesThatCount(doc).findLast((change) => change.type === "UsePlan");
  return plan?.trips ? `${name}, with a plan` : name;
}

/** What Undo takes back. @param {Seam.Change} change @returns {string} */
export function inWords(change) {
  switch (change.type) {
    case "SetCapacity":
      return `the capacity of ${change.amount}`;
    case "SetDemand":
      return `the demand of ${change.amount} at ${change.place}`;
    case "SetLength":
      return `the length of ${change.amount} to ${change.place}`;
    case "SetDepot":
      return `the depot at ${change.place}`;
    case "Keep":
      return "keeping the what-if";
    case "Revert":
      return change.to_mark ? "dropping the what-if" : "going back to the tree as opened";
    case "EditRows":
      return change.label || "the edit";
    case "Paste":
      return "the pasted rows";
    case "Choose": {
      const last = change.choices.at(-1);
      return change.label || (last ? `the choice at step ${last[0] + 1}` : "dropping the choices");
    }
    case "AddReform":
      return change.name === "none" ? "dropping the added reform" : "the added reform";
    case "UseTours":
      return change.tours ? "the shortened plan" : "going back to the algorithm's plan";
    case "UsePlan":
      return change.trips ? "today's plan" : "removing today's plan";
    case "SetPrice":
      return change.price.trim() ? `the price of ${change.price}` : "removing the price";
  }
}
