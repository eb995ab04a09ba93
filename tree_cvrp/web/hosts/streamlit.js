// The Streamlit host. One unseen component carries the session's messages; `ui/transport.py` is the
// other end.

import { selectingAll } from "../dom.js";
import { nameOf } from "../session/recent.js";
import { Session } from "../session/session.js";
import { startSession } from "../session/shared.js";
import { createBanner } from "./banner.js";

const AWAY =
  "The server is away. Go on stepping or drawing: your work is kept, and the figures will catch up.";
const PAGE_IN_PATH = /\/(explore|learn|draw|compare|practice|proof)?$/;
/** Streamlit may drop a message, so one that gets no reply is sent again. */
const REPEAT_MS = 5000;
const REPEAT_CHANGE_OF_PAGE_MS = 1000;
const POLL_MS = 400;

/**
 * @typedef {object} Report
 * @property {string} visit Changes when the server has lost its session.
 * @property {string} page
 * @property {string} publicUrl
 * @property {Record<string, string>} selectors From `ui/internals.py`.
 * @property {[number: number, order: Instruction][]} orders From Streamlit's own widgets.
 * @property {boolean} wantsTheView
 * @property {[id: string, reply: unknown][]} replies
 */

/**
 * @typedef {object} Instruction
 * @property {Partial<import("../session/work.js").Work>} [work]
 * @property {string} [line]
 * @property {string} [recent]
 * @property {string} [view]
 * @property {import("../session/views.js").ViewState} [state]
 * @property {string} [complaint]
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
  #obeyed = 0;
  /**
   * The page that was asked for. Every message names it until it has come, since Streamlit lets a
   * later message cancel a change of page.
   */
  #destination = "";
  #wantsCharts = false;
  #sentViews = "";
  #repeat = 0;
  #repeatChangeOfPage = 0;
  #isAway = false;

  /** @param {Report} report */
  constructor({ visit, publicUrl, selectors }) {
    this.#visit = visit;
    this.session = new Session({
      send: (message) => this.#send(message),
      page: pageInView,
      isHome: location.pathname.endsWith("/"),
      hrefOf: (page) => (page === "explore" ? "./" : page),
      goTo: (page) => {
        this.#headFor(page);
        this.session.send();
      },
      search: (request, stop) => this.#search(request, stop),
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
    selectNumbersOnEntry(selectors.numberFields);
    startSession(this.session);
  }

  /**
   * The server searches in another process, for as long as it is asked again.
   * @param {import("../session/session.js").Request} request
   * @param {AbortSignal} stop
   */
  async #search(request, stop) {
    while (!stop.aborted) {
      const reply = await this.session.ask(request);
      if (!reply || reply.tours) return reply;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    return null;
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

  /** @param {import("../session/session.js").Message} message */
  #send(message) {
    const { session } = this;
    const views = session.views.all;
    this.#sentViews = JSON.stringify(views);
    this.post({
      ...message,
      number: ++this.#number,
      obeyed: [this.#visit, this.#obeyed],
      wish: { go: this.#destination, charts: this.#wantsCharts },
      views,
      recent: session.store.recent.choices(session.work),
      name: nameOf(session.work),
      complaint: session.complaint,
    });
    this.#wantsCharts = false;
    clearTimeout(this.#repeat);
    this.#repeat = setTimeout(() => session.waiting.size && session.send(), REPEAT_MS);
    clearTimeout(this.#repeatChangeOfPage);
    this.#repeatChangeOfPage = setTimeout(() => {
      if (this.#destination && this.#destination !== pageInView()) session.send();
    }, REPEAT_CHANGE_OF_PAGE_MS);
  }

  /** @param {Report} report */
  receive({ visit, page, orders, wantsTheView, replies }) {
    const { session } = this;
    if (page === this.#destination) this.#destination = "";
    if (visit !== this.#visit) {
      [this.#visit, this.#obeyed] = [visit, 0];
      this.#sendEverything();
    }
    for (const [number, order] of orders) {
      if (number <= this.#obeyed) continue;
      this.#obeyed = number;
      this.#obey(order);
    }
    session.receive(replies);
    if (wantsTheView && JSON.stringify(session.views.all) !== this.#sentViews) session.send();
    // Changing page drops the address's parameters.
    session.updateAddress();
  }

  /** @param {Instruction} order */
  #obey({ work, line, recent, view, state = {}, complaint }) {
    const { session } = this;
    if (work) {
      session.store.isKnown = true;
      session.change({ ...work, line });
    }
    if (recent) session.openRecent(recent);
    if (view) session.steerView(view, state);
    if (complaint) session.complaint = complaint;
  }

  #sendEverything() {
    this.session.store.isKnown = false;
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

/** Streamlit's number fields get what ours have. @param {string} fields */
function selectNumbersOnEntry(fields) {
  const treated = new WeakSet();
  /** @param {Event} event */
  const treat = ({ target }) => {
    if (target instanceof HTMLInputElement && target.matches(fields) && !treated.has(target))
      treated.add(selectingAll(target));
  };
  for (const type of ["pointerdown", "focus"])
    document.addEventListener(type, treat, { capture: true });
}

const tab = /** @type {{treeCvrpTransport?: Transport}} */ (globalThis);

/**
 * @param {{parentElement: ParentNode, data: string, setStateValue: (name: string, value: unknown)
 *   => void}} component
 */
export function mount({ parentElement, data, setStateValue }) {
  /** @type {Report} */
  const report = JSON.parse(data);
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
