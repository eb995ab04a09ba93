// The page's side of the worker that runs Python.

import { LoadingError } from "./files.js";

const NEEDS_THE_APP =
  "Road maps and VRPLIB files need libraries that do not run in a browser. Open this one in the " +
  "app (tree-cvrp app), and save it there: the saved tree opens here.";
const NO_WORKER =
  "The engine did not start. Check the connection, and that the host allows workers.";
/** Unwanted work may finish within this time, which is less than a new worker needs to start. */
export const GRACE_MS = 2000;

/** @typedef {(interim: any) => void} OnProgress */

export class Engine {
  isReady = false;
  /** @type {Worker | null} */ #worker = null;
  /** @type {Promise<void> | null} */ #started = null;
  /** Ends every wait for the present worker. */ #life = new AbortController();
  /** @type {Promise<unknown>} Settles when Python is free. */ #queue = Promise.resolve();
  /** @type {Set<string>} The libraries that the present worker has. */ #libraries = new Set();
  #site;
  #files;

  /** @param {import("./files.js").SiteData} site @param {import("./files.js").SiteFiles} files */
  constructor(site, files) {
    this.#site = site;
    this.#files = files;
  }

  /** Starts Python, unless it is running or on its way. After a failure it tries again. */
  start() {
    this.#started ??= this.#start();
    return this.#started;
  }

  async #start() {
    const { engine } = this.#site;
    const { signal } = this.#life;
    try {
      const entries = engine.map(async (name) => [
        name,
        await (name.endsWith(".mjs") ? this.#files.scriptAddress(name) : this.#files.bytes(name)),
      ]);
      const files = Object.fromEntries(await unlessAborted(Promise.all(entries), signal));
      this.#worker = new Worker(files["worker.mjs"], { type: "module" });
      await this.#call({ files, firstTree: JSON.stringify(this.#site.firstTree?.opened?.source) });
      this.isReady = true;
    } catch (error) {
      if (!signal.aborted) this.stop();
      throw error;
    }
  }

  /**
   * Gives Python's reply. Requests are answered one at a time, in the order of asking.
   * @param {object} request
   * @param {{onProgress?: OnProgress, signal?: AbortSignal}} [options] `onProgress` gets each
   *   interim reply. `signal` says that nobody waits any more, and the promise then rejects at once.
   * @returns {Promise<any>}
   */
  ask(request, { onProgress, signal = new AbortController().signal } = {}) {
    const reply = this.#queue.then(() => this.#answer(request, signal, onProgress));
    this.#queue = reply.catch(() => {});
    return unlessAborted(reply, signal);
  }

  /** @param {object} request @param {AbortSignal} signal @param {OnProgress} [onProgress] */
  async #answer(request, signal, onProgress) {
    /** @type {{name: string, archive: Uint8Array} | undefined} */
    let library;
    for (;;) {
      signal.throwIfAborted();
      await this.start();
      signal.throwIfAborted();
      const reply = await this.#whileWanted(signal, () =>
        this.#call({ request: JSON.stringify(request), library }, (interim) => {
          if (!signal.aborted) onProgress?.(interim);
        }),
      );
      const { missing, ...rest } = reply;
      if (!missing) return reply;
      const name = `library-${missing}.zip`;
      if (!this.#site.files[name] || this.#libraries.has(name))
        return { ...rest, problem: NEEDS_THE_APP };
      library = { name, archive: await this.#files.bytes(name) };
    }
  }

  /** @param {AbortSignal} signal @param {() => Promise<any>} work */
  async #whileWanted(signal, work) {
    let timer;
    const stopSoon = () => {
      timer = setTimeout(() => this.stop(), GRACE_MS);
    };
    signal.addEventListener("abort", stopSoon);
    try {
      return await work();
    } finally {
      signal.removeEventListener("abort", stopSoon);
      clearTimeout(timer);
    }
  }

  /** @param {Record<string, any>} data @param {OnProgress} [onProgress] @returns {Promise<any>} */
  #call(data, onProgress) {
    const worker = /** @type {Worker} */ (this.#worker);
    if (data.library) this.#libraries.add(data.library.name);
    const reply = new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new LoadingError(message ?? NO_WORKER));
      worker.onmessage = ({ data: { interim, reply, failure } }) => {
        if (interim) onProgress?.(JSON.parse(interim));
        else if (failure) reject(new LoadingError(failure));
        else resolve(reply && JSON.parse(reply));
      };
      worker.postMessage(data);
    });
    return unlessAborted(reply, this.#life.signal);
  }

  /**
   * Python has no threads here, so ending the worker is the only way to interrupt it. The request
   * in hand fails with an AbortError, and the next one starts another worker.
   */
  stop() {
    this.#worker?.terminate();
    this.#life.abort();
    this.#life = new AbortController();
    this.#libraries.clear();
    this.#worker = null;
    this.#started = null;
    this.isReady = false;
  }
}

/** @template T @param {Promise<T>} promise @param {AbortSignal} signal @returns {Promise<T>} */
function unlessAborted(promise, signal) {
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener("abort", onAbort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", onAbort));
  });
}
