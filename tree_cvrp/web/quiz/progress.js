// Each quiz's answers, kept in the browser for every tab. docs/formats.md describes them.

import { StoredValue } from "../session/storage.js";

const MOST_QUIZZES = 100;

/** @type {StoredValue<[id: string, progress: QuizProgress][]>} The latest last. */
const stored = new StoredValue("localStorage", "quizzes");
/** @type {Map<string, QuizProgress>} For a browser that stores nothing. */
const inThisPage = new Map();

/** @param {string} id */
export function progressOf(id) {
  const kept = new Map(stored.read()).get(id);
  return stored.trouble ? (inThisPage.get(id) ?? kept) : kept;
}

/** Says whether it will outlast the page. @param {string} id @param {QuizProgress} progress */
export function keepProgress(id, progress) {
  inThisPage.set(id, progress);
  // Another tab may have written since.
  const others = (stored.read() ?? []).filter(([other]) => other !== id);
  stored.write([...others.slice(1 - MOST_QUIZZES), [id, progress]]);
  return !stored.trouble;
}
