// What a tree is, and what was assumed in reading it: one line, which opens to the whole of it.

import { h } from "./dom.js";
import { menu } from "./menu.js";

const LONGEST_UNFOLDED = 140;

/** @param {number} count */
export function countOfNotes(count) {
  return `${count} ${count === 1 ? "note" : "notes"}`;
}

/**
 * @param {string} about
 * @param {string[]} notices
 * @param {string[]} warnings Those of the notices that could change the result.
 */
export function notesLine(about, notices, warnings) {
  const notes = notices.filter((notice) => !warnings.includes(notice));
  const counts = [
    warnings.length > 0 && h("b", { class: "to-check" }, `${warnings.length} to check`),
    notes.length > 0 && h("b", {}, countOfNotes(notes.length)),
  ];
  const gist = h("span", { dir: "auto", title: about }, about || warnings[0] || notes[0]);
  if (!notices.length && about.length <= LONGEST_UNFOLDED) return gist;
  return menu(h("span", {}, counts, gist), () => [
    about && h("p", { dir: "auto" }, about),
    ...warnings.map((text) => h("p", { class: "warning" }, text)),
    ...notes.map((text) => h("p", {}, text)),
  ]);
}
