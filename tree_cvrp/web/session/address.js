// Addresses: what the page was opened with, how a tree and a view are written, and keeping the
// address bar true.

/**
 * By default nginx refuses a request line of 8,192 characters. What follows a # reaches no server.
 */
export const LONGEST_SENT = 7000;
/** Safari refuses more than 100 changes in 30 seconds. */
const PAUSE_MS = 320;

/** @typedef {{parameters: URLSearchParams, token: string | null, reloaded: boolean}} Arrival */

/** Those that may be too long for a server, in the order in which they move behind the #. */
const MOVABLE = ["tree", "tours-if", "tours", "if"];

/** @param {{search: string, hash: string}} address */
function parametersIn({ search, hash }) {
  const moved = [...new URLSearchParams(hash.slice(1))].filter(([name]) => MOVABLE.includes(name));
  return new URLSearchParams([...new URLSearchParams(search), ...moved]);
}

/** @param {{search: string, hash: string}} address */
export function tokenIn(address) {
  return parametersIn(address).get("tree");
}

/** @returns {Arrival} */
export function arrival() {
  const [navigation] = performance.getEntriesByType("navigation");
  const reloaded = Boolean(navigation && "type" in navigation && navigation.type === "reload");
  return { parameters: parametersIn(location), token: tokenIn(location), reloaded };
}

/**
 * @param {string} base A whole address. Its own parameters and its anchor stay, where they can.
 * @param {string | null} token @param {[string, string][]} parameters
 */
export function addressOf(base, token, parameters) {
  const address = new URL(base);
  if (MOVABLE.some((name) => address.hash.startsWith(`#${name}=`))) address.hash = "";
  const all = [...(token ? [["tree", token]] : []), ...address.searchParams, ...parameters];
  address.search = String(new URLSearchParams(all));
  const moved = new URLSearchParams();
  for (const name of MOVABLE) {
    const value = address.searchParams.get(name);
    if (!value || address.href.length - address.hash.length <= LONGEST_SENT) continue;
    address.searchParams.delete(name);
    moved.set(name, value);
  }
  if (moved.size) address.hash ||= String(moved);
  return address.href;
}

/** Replaces the address in place, so that Back leaves the page. */
export class AddressBar {
  #timer = 0;
  #writtenAt = 0;
  #wanted;

  /** @param {() => string} wanted */
  constructor(wanted) {
    this.#wanted = wanted;
  }

  update() {
    clearTimeout(this.#timer);
    const rested = performance.now() - this.#writtenAt > PAUSE_MS;
    // The write waits for the frame, so that a step is on screen first.
    this.#timer = setTimeout(() => this.#write(), rested ? 50 : PAUSE_MS);
  }

  #write() {
    const wanted = this.#wanted();
    if (wanted === location.href) return;
    this.#writtenAt = performance.now();
    history.replaceState(history.state, "", wanted);
  }
}
