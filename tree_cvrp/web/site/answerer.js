// Answers the session's questions: with a prepared answer if there is one, and else by Python.

import { button } from "../dom.js";
import seam from "../session/seam.json" with { type: "json" };
import { Engine } from "./engine.js";
import { LoadingError, SiteFiles } from "./files.js";
import { preparedAnswer } from "./prepared.js";

const FAILED = "Part of the site could not be loaded. Your work is kept. Check the connection.";
/** The first screen has the network and the processor to itself for so long. */
const ENGINE_DELAY_MS = 300;
/** Past this, the tipping strip's forty runs would hold up the picture that an edit asks for. */
const QUICK_STRIP_NODES = 50;

/** @typedef {import("../session/questions.js").Message} Message */
/** @typedef {import("../session/session.js").Session} Session */

export class Answerer {
  /** @type {Map<string, AbortController>} The questions that have been taken up. */
  #taken = new Map();
  #failure = "";
  #engine;
  /** For what takes seconds, since Python there does one thing at a time. It starts when needed. */
  #secondEngine;
  #site;
  #session;
  #onStatus;

  /**
   * @param {import("./files.js").SiteData} site
   * @param {Session} session
   * @param {() => void} onStatus
   */
  constructor(site, session, onStatus) {
    this.#site = site;
    this.#session = session;
    this.#onStatus = onStatus;
    this.files = new SiteFiles(site, onStatus);
    this.#engine = new Engine(site, this.files);
    this.#secondEngine = new Engine(site, this.files);
    setTimeout(() => this.#failure || this.#start(), ENGINE_DELAY_MS);
  }

  #start() {
    this.#engine.start().then(this.#onStatus, (error) => this.#fail(error));
  }

  /** @param {Message} message */
  take({ documents, questions }) {
    const earlier = this.#taken;
    this.#taken = new Map(questions.map(([id]) => [id, earlier.get(id) ?? new AbortController()]));
    for (const [id, stopper] of earlier) if (!this.#taken.has(id)) stopper.abort();
    for (const [id, document, request] of questions) {
      const { signal } = /** @type {AbortController} */ (this.#taken.get(id));
      if (earlier.has(id)) continue;
      this.#answer(id, documents[document], request, signal).catch(
        (error) => signal.aborted || this.#fail(error),
      );
    }
  }

  /**
   * @param {string} id
   * @param {Message["documents"][number]} document
   * @param {Seam.Request} request
   * @param {AbortSignal} signal
   */
  async #answer(id, document, request, signal) {
    const tell = (/** @type {Seam.Outcome} */ outcome) => this.#session.receive([[id, outcome]]);
    const answer = await preparedAnswer(this.#site, this.files, document, request);
    if (answer) return tell({ answer });
    if (this.#failure) return;
    const isLongStrip = request.type === "Tip" && this.#session.document.nodes > QUICK_STRIP_NODES;
    const isSlow = isLongStrip || seam.takeSeconds.includes(request.type);
    const engine = isSlow ? this.#secondEngine : this.#engine;
    tell(await engine.ask({ document, request }, { signal, onProgress: tell }));
  }

  /** @param {unknown} error */
  #fail(error) {
    console.warn(error);
    this.#failure = error instanceof LoadingError ? error.message : FAILED;
    this.#onStatus();
  }

  #retry() {
    this.#failure = "";
    this.#taken.clear();
    this.#start();
    this.#session.send();
  }

  /**
   * For the banner.
   * @param {boolean} isWaiting
   * @returns {[text: string, control?: HTMLElement] | null}
   */
  status(isWaiting) {
    if (this.#failure) return [this.#failure, button("Retry", () => this.#retry())];
    if (!isWaiting || this.#engine.isReady) return null;
    const percent = 5 * Math.floor(20 * this.files.shareReceived(this.#site.engine));
    return [percent < 100 ? `Loading the engine, ${percent}%…` : "Starting the engine…"];
  }
}
