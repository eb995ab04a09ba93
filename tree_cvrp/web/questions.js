// The debugger's questions on their way to Python. The player asks and the bridge carries them, so that
// an answer does not send the whole scene again. The two are separate scripts, and either may load first.

/** @typedef {{scene: string, question: string, resolve: (answer: unknown) => void}} Question */

const MOST_WAITING = 3;

const page = /** @type {{treeCvrpQuestions?: {waiting: Question[], send?: () => void}}} */ (globalThis);
page.treeCvrpQuestions ??= { waiting: [] };
export const line = page.treeCvrpQuestions;

/** Remembers answers, since the picture and the panel both need them. @param {string} scene */
export function asker(scene) {
  /** @type {Map<string, Promise<any>>} */
  const asked = new Map();
  return async (/** @type {string} */ question) => {
    if (!asked.has(question)) {
      if (asked.size > 100) asked.clear();
      asked.set(question, new Promise((resolve) => line.waiting.push({ scene, question, resolve })));
      // Someone who steps fast only cares about the latest.
      if (line.waiting.length > MOST_WAITING) line.waiting.shift()?.resolve(null);
      line.send?.();
    }
    const answer = await asked.get(question);
    if (answer === null) asked.delete(question);
    return answer;
  };
}
