// Python, in a worker.

import { freshId } from "../session/work.js";

const NEEDS_THE_APP =
  "Road maps and VRPLIB files need a library that does not run in a browser. Open this one in the " +
  "app (tree-cvrp app), and save it there: the saved tree opens here.";

/** @typedef {import("../session/session.js").Message} Message */

/** It answers one message at a time. */
export class Engine {
  isReady = false;
  /** @type {Worker | null} */ #worker = null;
  /** @type {(error: Error) => void} Ends the wait for the worker. */ #abandon = () => {};
  #isStopped = false;
  /** @type {Set<string>} */ #libraries = new Set();
  #site;
  #files;

  /** @param {import("./files.js").SiteData} site @param {import("./files.js").SiteFiles} files */
  constructor(site, files) {
    this.#site = site;
    this.#files = files;
    this.started = this.#start();
  }

  async #start() {
    const { engine, worker, first, opensOnAFile } = this.#site;
    const entries = engine.map(async (name) => [name, await this.#files.bytes(name)]);
    const files = Object.fromEntries(await Promise.all(entries));
    if (this.#isStopped) throw new Error("Stopped.");
    const address = `data:text/javascript;charset=utf-8,${encodeURIComponent(worker)}`;
    this.#worker = new Worker(address, { type: "module" });
    const opening = opensOnAFile ? first['{"type":"DescribeWork"}'] : null;
    await this.#call({ files, opening: JSON.stringify(opening) });
    this.isReady = true;
  }

  /** @param {object} data @returns {Promise<string>} */
  #call(data) {
    const worker = /** @type {Worker} */ (this.#worker);
    return new Promise((resolve, reject) => {
      this.#abandon = reject;
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.onmessage = ({ data: { replies, failure } }) =>
        failure ? reject(new Error(failure)) : resolve(replies);
      worker.postMessage(data);
    });
  }

  /**
   * A library is fetched when a request first needs it.
   * @param {Message["work"]} work
   * @param {import("../session/session.js").Request} request
   */
  async replyTo(work, request) {
    await this.started;
    const message = JSON.stringify({ work, requests: [[freshId(), request]] });
    for (let library; ; ) {
      const [[, reply]] = JSON.parse(await this.#call({ message, library }));
      if (!reply.missing) return reply;
      const name = `library-${reply.missing}.zip`;
      if (!this.#site.files[name] || this.#libraries.has(name)) return { problem: NEEDS_THE_APP };
      library = await this.#files.bytes(name);
      this.#libraries.add(name);
    }
  }

  /** Python has no threads here, so ending the worker is the only way to interrupt it. */
  stop() {
    this.#isStopped = true;
    this.#worker?.terminate();
    this.#abandon(new Error("Stopped."));
  }
}
