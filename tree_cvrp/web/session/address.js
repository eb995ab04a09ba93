// Addresses: what the page was opened with, how a tree and a view are written, and keeping the
// address bar true.

import { documentOn } from "./document.js";

/** By default IIS refuses a query of over 2,048 characters. What follows a # reaches no server. */
export const LONGEST_SENT = 2000;
/** Safari refuses more than 100 changes in 30 seconds. */
const PAUSE_MS = 320;

/** @typedef {{parameters: URLSearchParams, reloaded: boolean}} Arrival */

/** These name a document. Earlier releases wrote the last four for `changes`. */
export const OF_THE_DOCUMENT = ["tree", "held", "changes", "if", "tours", "tours-if", "reform"];
/** Those that may be too long for a server, in the order in which they move behind the #. */
const MOVABLE = ["tree", "changes", "tours-if", "tours", "if"];

/** @param {{search: string, hash: string}} address */
export function parametersIn({ search, hash }) {
  return new URLSearchParams(isAnchor(hash) ? search : `${search}&${hash.slice(1)}`);
}

/** Otherwise it holds parameters. @param {string} hash */
export function isAnchor(hash) {
  return !MOVABLE.some((name) => hash.startsWith(`#${name}=`));
}

/** @returns {Arrival} */
export function arrival() {
  const [navigation] = performance.getEntriesByType("navigation");
  const reloaded = Boolean(navigation && "type" in navigation && navigation.type === "reload");
  return { parameters: parametersIn(location), reloaded };
}

/** @param {URLSearchParams} parameters */
export function documentIn(parameters) {
  const given = (/** @type {string} */ name) => parameters.get(name) ?? "";
  /** @type {Seam.Token | Seam.FirstTree} */
  const tree =
    given("tree") || parameters.has("held")
      ? { type: "Token", token: given("tree") }
      : { type: "FirstTree" };
  const [changes, what_if, tours, tours_if] = ["changes", "if", "tours", "tours-if"].map(given);
  const name = given("reform");
  return documentOn(
    changes || what_if || tours
      ? { type: "Linked", tree, changes, what_if, tours, tours_if }
      : tree,
    "",
    name ? [{ type: "AddReform", name }] : [],
  );
}

/** @param {Seam.Link} link @returns {[string, string][]} */
export function parametersFor({ tree, changes }) {
  if (!tree) return [["held", "1"]];
  return changes
    ? [
        ["tree", tree],
        ["changes", changes],
      ]
    : [["tree", tree]];
}

/**
 * @param {string} base A whole address. Its own parameters and its anchor stay, where they can.
 * @param {[string, string][]} parameters
 */
export function addressOf(base, parameters) {
  const address = new URL(base);
  if (!isAnchor(address.hash)) address.hash = "";
  address.search = String(new URLSearchParams([...address.searchParams, ...parameters]));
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
    this.#timer = setTimeout(() => this.write(), rested ? 50 : PAUSE_MS);
  }

  write() {
    clearTimeout(this.#timer);
    const wanted = this.#wanted();
    if (wanted === location.href) return;
    this.#writtenAt = performance.now();
    history.replaceState(history.state, "", wanted);
  }
}
