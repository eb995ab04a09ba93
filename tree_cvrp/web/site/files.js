// The site's own files. Each lies beside the page or, in base64, inside it.

import { fromBase64 } from "../session/bytes.js";

/**
 * What `site/build.py` writes into the page.
 * @typedef {object} SiteData
 * @property {Record<string, {path: string, size: number, wholeSize: number}>} files
 * @property {string[]} engine The files that Python needs to start.
 * @property {boolean} isOneFile
 * @property {Seam.Description} firstTree
 * @property {Seam.RunData | Seam.TooBig} firstRun With that, all that the first screen needs.
 * @property {{title: string, token: string, key: string, file: string}[]} samples The first tree
 *   comes first.
 */

/** A download that brings nothing for this long is given up. */
const STALLED_MS = 30_000;

/** Part of the site did not load or start. The message is for the visitor. */
export class LoadingError extends Error {}

/** Some hosts label a gzip file so that the browser has unpacked it already. @param {Blob} file */
export async function unpacked(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const whole = isGzip ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return new Uint8Array(await new Response(whole).arrayBuffer());
}

export class SiteFiles {
  /** @type {Map<string, Promise<Uint8Array<ArrayBuffer>>>} */ #wanted = new Map();
  /** @type {Map<string, number>} */ #received = new Map();
  /** @type {Set<string>} A cache may have kept the bad answer for these. */ #failed = new Set();
  #site;
  #onProgress;

  /** @param {SiteData} site @param {() => void} onProgress */
  constructor(site, onProgress) {
    this.#site = site;
    this.#onProgress = onProgress;
  }

  /** A file that failed to come is tried again at the next call. @param {string} name */
  bytes(name) {
    const bytes =
      this.#wanted.get(name) ?? (this.#site.isOneFile ? this.#embedded(name) : this.#fetched(name));
    this.#wanted.set(name, bytes);
    bytes.catch(() => this.#wanted.delete(name));
    return bytes;
  }

  /**
   * Where a script can be run from. A host may forbid data: addresses, and a page on a disk may use
   * no others. The script is fetched in either case, to show progress and to name a failure.
   * @param {string} name
   */
  async scriptAddress(name) {
    const source = await this.bytes(name);
    if (!this.#site.isOneFile) return new URL(this.#site.files[name].path, location.href).href;
    const text = encodeURIComponent(new TextDecoder().decode(source));
    return `data:text/javascript;charset=utf-8,${text}`;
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
  async #embedded(name) {
    if (document.readyState === "loading")
      await new Promise((done) => document.addEventListener("DOMContentLoaded", done));
    const text = document.getElementById(`file-${name}`)?.textContent ?? "";
    this.#received.set(name, this.#site.files[name].size);
    return this.#whole(name, [fromBase64(text)]).catch(() => {
      throw new LoadingError(`This file is cut short, at ${name}. Get another copy of it.`);
    });
  }

  /** @param {string} name */
  async #fetched(name) {
    try {
      return await this.#whole(name, await this.#download(name));
    } catch (error) {
      this.#failed.add(name);
      let cause = error instanceof LoadingError ? error.message : "Check the connection.";
      if (location.protocol === "file:") cause = "This folder works only on a web server.";
      throw new LoadingError(`${this.#site.files[name].path} could not be loaded. ${cause}`);
    }
  }

  /** @param {string} name @param {BlobPart[]} parts */
  async #whole(name, parts) {
    const bytes = await unpacked(new Blob(parts)).catch(() => null);
    if (bytes?.length === this.#site.files[name].wholeSize) return bytes;
    throw new LoadingError("The server sent something else, such as a login page.");
  }

  /** @param {string} name */
  async #download(name) {
    const stopper = new AbortController();
    const watch = () => setTimeout(() => stopper.abort(), STALLED_MS);
    let timer = watch();
    const cache = this.#failed.has(name) ? "reload" : "default";
    const response = await fetch(this.#site.files[name].path, { signal: stopper.signal, cache });
    if (response.status === 404)
      throw new LoadingError("The server lacks it. If the site was updated, reload the page.");
    if (!response.ok || !response.body)
      throw new LoadingError(`The server answered ${response.status}.`);
    const reader = response.body.getReader();
    const parts = [];
    for (let received = 0; ; ) {
      const { value } = await reader.read();
      clearTimeout(timer);
      if (!value) return parts;
      timer = watch();
      parts.push(value);
      received += value.length;
      this.#received.set(name, Math.min(received, this.#site.files[name].size));
      this.#onProgress();
    }
  }
}
