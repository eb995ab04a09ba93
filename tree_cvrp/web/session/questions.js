// The questions that wait for Python. Each is about the document as it was when it was asked.

import { changesThatCount, freshId } from "./document.js";
import seam from "./seam.json" with { type: "json" };

/** Of one type. Someone who steps fast only cares about the latest. */
const MOST_WAITING = 3;

/** @typedef {import("./document.js").Doc} Doc */
/**
 * It has every question that waits, so one may be lost or come twice, and a question that it lacks
 * is no longer wanted.
 * @typedef {object} Message
 * @property {Omit<Seam.Document, "type">[]} documents The one in view comes first.
 * @property {[id: string, document: number, request: Seam.Request][]} questions
 */
/**
 * It has just one of the three.
 * @template Answer
 * @typedef {{answer?: Answer, problem?: string, isUnwanted?: true}} Result
 */
/**
 * @typedef {object} Asking
 * @property {AbortSignal} [signal] Says that it is no longer wanted.
 * @property {(share: number, soFar: any) => void} [onProgress]
 * @property {boolean} [quietly] Whether the asker shows a problem itself.
 */
/**
 * @typedef {Asking & {request: Seam.Request, doc: Doc, since: number, share: number,
 *   resolve: (result: Result<any>) => void}} Question
 */

export class Questions {
  /** @type {Map<string, Question>} */ waiting = new Map();
  #onChange;

  /** @param {() => void} onChange Called when other questions wait than before. */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** @param {Doc} doc @param {Seam.Request} request @param {Asking} how @returns {Promise<any>} */
  add(doc, request, how) {
    const alike = [...this.waiting.values()].filter((other) => other.request.type === request.type);
    if (alike.length >= MOST_WAITING && request.type !== "Download") this.#drop(alike[0]);
    return new Promise((resolve) => {
      if (how.signal?.aborted) return resolve({ isUnwanted: true });
      const question = { ...how, request, doc, since: performance.now(), share: 0, resolve };
      this.waiting.set(freshId(), question);
      how.signal?.addEventListener("abort", () => this.#drop(question));
      this.#onChange();
    });
  }

  /** @param {Question} question */
  #drop(question) {
    const [id] = [...this.waiting].find(([, other]) => other === question) ?? [];
    if (!id) return;
    this.waiting.delete(id);
    question.resolve({ isUnwanted: true });
    this.#onChange();
  }

  /** @param {Doc} current */
  dropOutdated(current) {
    for (const question of [...this.waiting.values()]) {
      const lasts = seam.outlastChanges.includes(question.request.type);
      if (!lasts && question.doc.stamp !== current.stamp) this.#drop(question);
    }
  }

  /** @param {Doc} current @returns {Message} */
  message(current) {
    const docs = [...new Set([current, ...[...this.waiting.values()].map(({ doc }) => doc)])];
    return {
      documents: docs.map((doc) => ({ source: doc.source, changes: changesThatCount(doc) })),
      questions: [...this.waiting].map(([id, { doc, request }]) => [
        id,
        docs.indexOf(doc),
        request,
      ]),
    };
  }

  /**
   * Gives the question, if this outcome ends it.
   * @param {string} id
   * @param {Seam.Outcome} outcome
   */
  take(id, { progress, soFar, needsTheTree }) {
    const question = this.waiting.get(id);
    if (!question) return undefined;
    if (progress !== undefined) {
      question.share = progress;
      question.onProgress?.(progress, soFar);
      return undefined;
    }
    this.waiting.delete(id);
    if (!needsTheTree) return question;
    // Under a new id, since the host may hand over this outcome again.
    this.waiting.set(freshId(), question);
    this.#onChange();
    return undefined;
  }
}
