// The Streamlit host. One unseen component carries the session's messages; `ui/transport.py` is the
// other end.

import { Session } from "../session/session.js";
import { startSession } from "../session/shared.js";
import { areWithinTheLimit } from "../toolbar/open_menus.js";
import { createBanner } from "./banner.js";

const AWAY =
  "The server is away. Go on stepping or drawing: your work is kept, and the figures will catch up.";
const PAGE_IN_PATH = /\/(explore|learn|draw|compare|practice|proof)?$/;
/** Streamlit may drop a message, so it is sent again. That starts no work a second time. */
const REPEAT_MS = 5000;
const REPEAT_CHANGE_OF_PAGE_MS = 1000;
/** Streamlit sends the last message with every run, so a longer tree goes by its key if it can. */
const LONGEST_REPEATED = 200_000;

/**
 * @typedef {object} Report
 * @property {string} visit Changes when the server has lost its session.
 * @property {string} page
 * @property {string} publicUrl
 * @property {Record<string, string>} selectors From `ui/internals.py`.
 * @property {number} number That of the message which it answers.
 * @property {[id: string, outcome: Seam.Outcome][]} outcomes
 * @property {Record<string, import("../session/views.js").ViewState>} views What the page's own
 *   widgets show.
 * @property {{id: string, source: Seam.Source, title: string} | null} picked The last
 *   tree that was picked with one of Streamlit's widgets, such as its uploader.
 */

/** @param {string} path */
function pageAt(path) {
  return PAGE_IN_PATH.exec(path)?.[1] ?? "explore";
}

function pageInView() {
  return pageAt(location.pathname);
}

class Transport {
  /** @type {(message: object) => void} */ post = () => {};
  #number = Date.now();
  #visit = "";
  #picked = "";
  /** @type {Set<string>} The keys of big trees that the server has. */ #known = new Set();
  /**
   * The page that was asked for. Every message names it until it has come, since Streamlit lets a
   * later message cancel a change of page.
   */
  #destination = "";
  #wantsCharts = false;
  #repeat = 0;
  #repeatChangeOfPage = 0;
  #isAway = false;

  /** @param {Report} report */
  constructor({ visit, publicUrl, selectors }) {
    this.#visit = visit;
    const uploader = () =>
      /** @type {HTMLElement | null} */ (document.querySelector(selectors.uploader));
    this.session = new Session({
      send: (message) => this.#send(message),
      page: pageInView,
      isHome: location.pathname.endsWith("/"),
      hrefOf: (page) => (page === "explore" ? "./" : page),
      goTo: (page) => {
        this.#headFor(page);
        this.session.send();
      },
      chooseFiles: () => uploader()?.click(),
      showCharts: () => {
        this.#wantsCharts = true;
        this.session.send();
      },
      publicUrl,
    });
    this.banner = createBanner(this.session, () => (this.#isAway ? [AWAY] : null));
    this.session.on("status", document, this.banner.update);
    this.#watchTheConnection(selectors);
    this.#watchThePageLinks();
    this.#watchTheUploader(selectors.uploader);
    startSession(this.session);
  }

  /** It is out of sight, and so is what it says of a file that is too big. @param {string} input */
  #watchTheUploader(input) {
    /** @param {Event} event */
    const check = (event) => {
      const { target } = event;
      if (!(target instanceof HTMLInputElement && target.matches(input))) return;
      if (areWithinTheLimit(this.session, [...(target.files ?? [])]))
        return this.session.say("Reading…");
      event.stopPropagation();
      target.value = "";
    };
    document.addEventListener("change", check, { capture: true });
  }

  /** @param {string} page */
  #headFor(page) {
    this.#destination = page === pageInView() ? "" : page;
  }

  #watchThePageLinks() {
    /** @param {Element | null} link */
    const follow = (link) => {
      if (link instanceof HTMLAnchorElement && link.origin === location.origin)
        this.#headFor(pageAt(link.pathname));
    };
    // Streamlit shows its links before this script runs, so one may just have been clicked.
    follow(document.querySelector("a:focus:not(:focus-visible)"));
    document.addEventListener("click", ({ target, defaultPrevented }) => {
      // A link that the browser follows by itself is not Streamlit's.
      if (defaultPrevented && target instanceof Element) follow(target.closest("a"));
    });
    addEventListener("popstate", () => {
      this.#destination = "";
    });
  }

  /** @param {import("../session/questions.js").Message} message */
  #send({ documents, questions }) {
    const { session } = this;
    this.post({
      documents: documents.map(({ source, changes }) => {
        const isKnown = source.type === "Packed" && this.#known.has(source.key ?? "");
        return { source: isKnown ? { ...source, token: "" } : source, changes };
      }),
      questions,
      number: ++this.#number,
      visit: this.#visit,
      wish: { go: this.#destination, charts: this.#wantsCharts },
      views: { compare: session.views.get("compare") },
      upload: session.upload.id,
    });
    this.#wantsCharts = false;
    clearTimeout(this.#repeat);
    this.#repeat = setTimeout(() => session.questions.waiting.size && session.send(), REPEAT_MS);
    clearTimeout(this.#repeatChangeOfPage);
    this.#repeatChangeOfPage = setTimeout(() => {
      if (this.#destination && this.#destination !== pageInView()) session.send();
    }, REPEAT_CHANGE_OF_PAGE_MS);
  }

  /** @param {Report} report */
  receive({ visit, page, number, outcomes, views, picked }) {
    const { session } = this;
    if (page === this.#destination) this.#destination = "";
    if (visit !== this.#visit) {
      this.#visit = visit;
      this.#sendEverything();
    }
    const { source } = session.document;
    const isLatest = number === this.#number;
    if (outcomes.some(([, { needsTheTree }]) => needsTheTree)) this.#known.clear();
    else if (isLatest && source.type === "Packed" && source.token.length > LONGEST_REPEATED)
      this.#known.add(source.key ?? "-");
    session.receive(outcomes);
    // The server has waited a little for what is left, and goes on only while it is asked again.
    if (isLatest && outcomes.some(([, outcome]) => "progress" in outcome)) session.send();
    for (const [name, state] of Object.entries(views)) session.setView(name, state);
    if (picked && picked.id !== this.#picked) {
      this.#picked = picked.id;
      session.open(picked.source, picked.title);
    }
    // Changing page drops the address's parameters.
    session.updateAddress();
  }

  #sendEverything() {
    this.#known.clear();
    this.session.send();
  }

  /** @param {Report["selectors"]} selectors */
  #watchTheConnection({ connectionAttribute, connected, connectionDialogText, dialogCloseButton }) {
    const app = document.querySelector(`[${connectionAttribute}]`);
    if (!app) return;
    // Streamlit's own dialog would block the page, and stop the very work that can go on.
    const dialogCloser = new MutationObserver(() => {
      for (const dialog of document.querySelectorAll("[role=dialog]")) {
        if (dialog.textContent?.includes(connectionDialogText))
          /** @type {HTMLElement | null} */ (dialog.querySelector(dialogCloseButton))?.click();
      }
    });
    new MutationObserver(() => {
      const wasAway = this.#isAway;
      this.#isAway = app.getAttribute(connectionAttribute) !== connected;
      if (this.#isAway === wasAway) return;
      if (this.#isAway) dialogCloser.observe(document.body, { childList: true, subtree: true });
      else dialogCloser.disconnect();
      // On losing the server too, since Streamlit may start the next one with the last message that
      // it has.
      this.#sendEverything();
    }).observe(app, { attributeFilter: [connectionAttribute] });
  }
}

const tab = /** @type {{treeCvrpTransport?: Transport}} */ (globalThis);

/**
 * @param {{parentElement: ParentNode, data: Uint8Array, setStateValue: (name: string,
 *   value: unknown) => void}} component
 */
export function mount({ parentElement, data, setStateValue }) {
  /** @type {Report} */
  const report = JSON.parse(new TextDecoder().decode(data));
  const named = new URLSearchParams(location.search).get("page");
  if (named) return goToNamedPage(named);
  tab.treeCvrpTransport ??= new Transport(report);
  const transport = tab.treeCvrpTransport;
  transport.post = (message) => setStateValue("message", message);
  if (transport.banner.element.parentNode !== parentElement)
    parentElement.append(transport.banner.element);
  transport.receive(report);
}

/** A link from the site names its page in a parameter. @param {string} page */
function goToNamedPage(page) {
  const address = new URL(location.href);
  address.searchParams.delete("page");
  if (PAGE_IN_PATH.test(`/${page}`))
    address.pathname = address.pathname.replace(PAGE_IN_PATH, `/${page}`);
  location.replace(address);
}
