// The address bar carries the tree and the page's own parameters. It is replaced in place, so Back leaves the page.

/** Safari refuses more than 100 changes in 30 seconds. */
const PAUSE_MS = 320;

export class Address {
  /** What the page was opened with. */
  first = new URLSearchParams(location.search);
  /** After a reload the tab's own work counts, since the address may lag behind it. */
  reloaded = performance.getEntriesByType("navigation").some((entry) => "type" in entry && entry.type === "reload");
  /** @type {string | null} */ #token = this.first.get("tree");
  #page = { path: location.pathname, parameters: Object.fromEntries(this.first) };
  #timer = 0;
  #writtenAt = 0;

  /** @param {string | null} token */
  setTree(token) {
    this.#token = token;
    this.#schedule();
  }

  /** They hold until the page changes. @param {Record<string, string>} parameters */
  setParameters(parameters) {
    this.#page = { path: location.pathname, parameters };
    this.#schedule();
  }

  #schedule() {
    clearTimeout(this.#timer);
    const rested = performance.now() - this.#writtenAt > PAUSE_MS;
    // The write waits for the frame, so that a step is on screen first.
    this.#timer = setTimeout(() => this.#write(), rested ? 50 : PAUSE_MS);
  }

  #write() {
    const { path, parameters } = this.#page;
    const own = Object.entries(path === location.pathname ? parameters : {});
    const query = new URLSearchParams([
      ...(this.#token ? [["tree", this.#token]] : []),
      ...own.filter(([name]) => name !== "tree" && name !== "held"),
    ]).toString();
    const search = query && `?${query}`;
    if (search === location.search) return;
    this.#writtenAt = performance.now();
    history.replaceState(history.state, "", `${location.pathname}${search}${location.hash}`);
  }
}
