// The site's own files. Each is compressed, and lies beside the page or, in base64, inside it.

import { fromBase64 } from "../session/bytes.js";

/**
 * What `site/build.py` writes into the page.
 * @typedef {object} SiteData
 * @property {Record<string, {size: number, hash: string}>} files
 * @property {string[]} engine The files that Python needs to start.
 * @property {boolean} isOneFile
 * @property {boolean} opensOnAFile
 * @property {{title: string, group: string, token: string, file: string}[]} samples
 * @property {Record<string, any>} first The replies for the first screen.
 * @property {Record<string, any>} menus The words and limits that the app's own menus have.
 * @property {string} worker Its source.
 */

/** A download that brings nothing for this long is given up. */
const STALLED_MS = 30_000;

export class SiteFiles {
  /** @type {Map<string, Promise<Uint8Array<ArrayBuffer>>>} */ #wanted = new Map();
  /** @type {Map<string, number>} */ #received = new Map();
  #site;
  #onProgress;

  /** @param {SiteData} site @param {() => void} onProgress */
  constructor(site, onProgress) {
    this.#site = site;
    this.#onProgress = onProgress;
  }

  /** A file that failed to come is tried again at the next call. @param {string} name */
  bytes(name) {
    const bytes = this.#wanted.get(name) ?? this.#unpacked(name);
    this.#wanted.set(name, bytes);
    bytes.catch(() => this.#wanted.delete(name));
    return bytes;
  }

  /** How much of these has come, from 0 to 1. @param {string[]} names */
  shareReceived(names) {
    let [received, whole] = [0, 0];
    for (const name of names) {
      received += this.#received.get(name) ?? 0;
      whole += this.#site.files[name].size;
    }
    return received / whole;
  }

  /** @param {string} name */
  async #unpacked(name) {
    const parts = await (this.#site.isOneFile ? this.#embedded(name) : this.#fetched(name));
    const stream = new Blob(parts).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  }

  /** @param {string} name */
  async #embedded(name) {
    if (document.readyState === "loading")
      await new Promise((done) => document.addEventListener("DOMContentLoaded", done));
    this.#received.set(name, this.#site.files[name].size);
    return [fromBase64(document.getElementById(`file-${name}`)?.textContent ?? "")];
  }

  /** @param {string} name */
  async #fetched(name) {
    const stopper = new AbortController();
    const watch = () => setTimeout(() => stopper.abort(), STALLED_MS);
    let timer = watch();
    const address = `files/${name}.gzip?${this.#site.files[name].hash}`;
    const response = await fetch(address, { signal: stopper.signal });
    if (!response.ok || !response.body) throw new Error(`${name}: status ${response.status}`);
    const reader = response.body.getReader();
    const parts = [];
    for (let received = 0; ; ) {
      const { value } = await reader.read();
      clearTimeout(timer);
      if (!value) return parts;
      timer = watch();
      parts.push(value);
      received += value.length;
      this.#received.set(name, received);
      this.#onProgress();
    }
  }
}
