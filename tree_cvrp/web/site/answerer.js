// Answers the session's requests: with a prepared reply if there is one, and else by Python.

import { button } from "../dom.js";
import { freshId } from "../session/work.js";
import { Engine } from "./engine.js";
import { LoadingError, SiteFiles } from "./files.js";
import { PreparedReplies } from "./prepared.js";

const FAILED = "Part of the site could not be loaded. Your work is kept. Check the connection.";
/** The first screen has the network and the processor to itself for so long. */
const ENGINE_DELAY_MS = 300;

/** @typedef {import("../session/session.js").Message} Message */
/** @typedef {import("../session/session.js").Session} Session */

export class Answerer {
  /** @type {Engine | null} */ #engine = null;
  /** @type {Set<string>} The requests that have been taken up. */ #taken = new Set();
  /** @type {Promise<unknown>} Settles when Python is free. */ #queue = Promise.resolve();
  #failure = "";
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
    this.prepared = new PreparedReplies(site, this.files);
    setTimeout(() => this.#failure || this.#runningEngine(), ENGINE_DELAY_MS);
  }

  #runningEngine() {
    if (!this.#engine) {
      const engine = new Engine(this.#site, this.files);
      engine.start().then(this.#onStatus, (error) => this.#fail(error, engine));
      this.#engine = engine;
    }
    return this.#engine;
  }

  /** @param {Message} message */
  take({ work, requests }) {
    const fresh = requests.filter(([id]) => !this.#taken.has(id));
    this.#taken = new Set(requests.map(([id]) => id));
    for (const [id, request] of fresh)
      this.#answer(id, work, request).catch((error) => this.#fail(error, null));
  }

  /**
   * @param {string} id
   * @param {Message["work"]} work
   * @param {import("../session/session.js").Request} request
   */
  async #answer(id, work, request) {
    const session = this.#session;
    const prepared = await this.prepared.replyTo(work, request);
    if (prepared) return session.receive([[id, prepared]]);
    this.#queue = this.#queue.then(async () => {
      if (this.#failure && !this.#engine) return;
      const engine = this.#runningEngine();
      try {
        await engine.start();
        // Of the edits that were made while Python loaded, only the last still waits.
        if (!session.waiting.has(id)) return;
        session.receive([[id, await engine.ask({ work, requests: [[freshId(), request]] })]]);
      } catch (error) {
        this.#fail(error, engine);
      }
    });
  }

  /**
   * A search has a worker of its own, since ending that is the only way to stop it.
   * @param {import("../session/session.js").Request} request
   * @param {AbortSignal} stop
   */
  async search(request, stop) {
    const { store, work } = this.#session;
    const engine = new Engine(this.#site, this.files);
    const sent = { ...store.forSending, tree: work.tree };
    const reply = await engine
      .ask({ work: sent, requests: [[freshId(), request]] }, { signal: stop })
      .catch(() => null);
    engine.stop();
    return reply;
  }

  /** @param {unknown} error @param {Engine | null} engine The one that failed, if any. */
  #fail(error, engine) {
    console.warn(error);
    engine?.stop();
    if (engine === this.#engine) this.#engine = null;
    this.#failure = error instanceof LoadingError ? error.message : FAILED;
    this.#onStatus();
  }

  #retry() {
    this.#failure = "";
    this.#taken.clear();
    this.#runningEngine();
    this.#session.send();
  }

  /**
   * For the banner.
   * @param {boolean} isWaiting
   * @returns {[text: string, control?: HTMLElement] | null}
   */
  status(isWaiting) {
    if (this.#failure) return [this.#failure, button("Retry", () => this.#retry())];
    if (!isWaiting || this.#engine?.isReady) return null;
    const percent = 5 * Math.floor(20 * this.files.shareReceived(this.#site.engine));
    return [percent < 100 ? `Loading the engine, ${percent}%…` : "Starting the engine…"];
  }
}
