// All that a page needs of its tab: the document, the views, and `ask`, the one way to Python.

import {
  AddressBar,
  addressOf,
  arrival,
  documentIn,
  OF_THE_DOCUMENT,
  parametersFor,
  parametersIn,
} from "./address.js";
import {
  changesThatCount,
  documentOn,
  withChange,
  withoutChange,
  withSourceRead,
} from "./document.js";
import { Questions } from "./questions.js";
import { Trail } from "./trail.js";
import { PARAMETERS, Views } from "./views.js";

/** @typedef {import("./document.js").Doc} Doc */
/** @typedef {"document" | "view" | "status"} SessionEvent */
/**
 * A change or an opening, with what puts everything back, Redo included, should it be refused.
 * @typedef {{change?: Seam.Change, before: Trail["position"], quietly?: boolean, problem?: string}} Attempt
 */

/**
 * What carries messages to the service, and knows where the pages are.
 * @typedef {object} Host
 * @property {(message: import("./questions.js").Message) => void} send
 * @property {() => string} page The one in view.
 * @property {boolean} isHome Whether the page was opened at the host's bare address.
 * @property {(page: string) => string} hrefOf A page's address, from this one.
 * @property {(page: string) => void} goTo
 * @property {string} publicUrl A site that links for other people should point at; or empty.
 * @property {Seam.Description} [ownTree] The one that a site was built with, unless it is a sample.
 * @property {() => void} [showCharts]
 * @property {() => void} [chooseFiles] If the host has an uploader of its own.
 */

export class Session {
  /** What went wrong, until the document changes. */
  complaint = "";
  /** @type {{text: string, offer?: [label: string, act: () => void]} | null} What was just done. */
  news = null;
  /** The last upload, and whether it waits for its preview to be shown. */
  upload = { id: "", wantsPreview: false };
  /** Whether a plan has been opened that Explore has yet to show. */
  wantsTodaysPlan = false;
  /** @type {Seam.Description | null} Of the document in view; null while Python works on it. */
  description = null;
  /** @type {(() => import("../dom.js").Child[]) | null} What saves the page's picture, if any. */
  pictureControls = null;
  /** @type {(() => void) | null} */ showOpenMenu = null;
  /** What the player's searches have found, so that a saved player has it too. */
  found = {};
  questions = new Questions(() => this.send());
  #events = new EventTarget();
  #addressBar = new AddressBar(() => this.#address());
  #willSend = false;
  /** @type {Attempt | null} The last move, if it was a change or an opening. */
  #latest = null;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.arrival = arrival();
    const { parameters, reloaded } = this.arrival;
    const isLink = OF_THE_DOCUMENT.some((name) => parameters.has(name));
    const isStart = host.page() === "explore" && (host.isHome || parameters.size > 0);
    // After a reload the tab's own document counts, since the address may lag behind it.
    const resumes = reloaded || parameters.has("held") || !(isLink || isStart);
    this.trail = new Trail((kept) => (kept && resumes ? undefined : documentIn(parameters)));
    this.views = new Views(this.arrival, host.page(), this.document.id);
    /** The document that the visitor arrived on. */
    this.arrivedOn = this.document.id;
    this.#describe();
    // A link that differs only after its # would not load the page.
    addEventListener("hashchange", ({ oldURL, newURL }) => {
      // Back to another of the site's pages brings its older address, which is no link.
      if (oldURL.split("#")[0] !== newURL.split("#")[0]) return;
      const named = parametersIn({ search: "", hash: new URL(newURL).hash });
      const { tree, changes } = this.description?.link ?? {};
      const isThis = named.get("tree") === tree && (named.get("changes") ?? "") === changes;
      if (named.size && !isThis) this.openDocument(documentIn(parametersIn(new URL(newURL))));
    });
  }

  get document() {
    return this.trail.current;
  }

  /**
   * @template {Seam.Request} Request
   * @param {Request} request
   * @param {import("./questions.js").Asking} [how]
   * @returns {Promise<import("./questions.js").Result<Seam.AnswerTo[Request["type"]]>>}
   */
  ask(request, how = {}) {
    return this.questions.add(this.document, request, how);
  }

  /** All that is asked in one go travels in one message. */
  send() {
    if (this.#willSend) return;
    this.#willSend = true;
    this.showWhetherBusy();
    queueMicrotask(() => {
      this.#willSend = false;
      this.host.send(this.questions.message(this.document));
      this.#tell("status");
    });
  }

  /** @param {[id: string, outcome: Seam.Outcome][]} outcomes */
  receive(outcomes) {
    for (const [id, outcome] of outcomes) {
      const question = this.questions.take(id, outcome);
      if (!question) continue;
      const { answer, problem, refused } = outcome;
      if (refused && question.doc.stamp === this.document.stamp)
        this.#takeBack(question.doc, refused, problem ?? "");
      else if (problem && !question.quietly) this.complaint = problem;
      if (problem === undefined) question.resolve({ answer });
      else question.resolve(problem ? { problem } : { isUnwanted: true });
    }
    this.showWhetherBusy();
    this.#tell("status");
  }

  /** `data-busy` goes only once the answers have been drawn, and have led to no more questions. */
  showWhetherBusy() {
    const root = document.documentElement;
    root.toggleAttribute("data-busy", true);
    setTimeout(() => root.toggleAttribute("data-busy", this.questions.waiting.size > 0));
  }

  /** @param {Doc} asked @param {Seam.Refusal} refusal @param {string} problem */
  #takeBack(asked, { change: place, preview, opens, plan }, problem) {
    const change = place === null ? undefined : asked.changes[place];
    const latest = this.#latest?.change === change ? this.#latest : null;
    if (latest) this.trail.goBackTo(latest.before);
    else if (change) this.trail.replace(withoutChange(this.document, change));
    else this.trail.close();
    if (opens) this.trail.open(documentOn(opens));
    if (preview) this.upload = { id: preview, wantsPreview: true };
    this.#moved();
    this.complaint = latest?.quietly ? "" : problem;
    if (latest) latest.problem = problem;
    if (!plan) return;
    this.usePlan(plan);
    // What was changed while the files were being read was meant for this tree.
    for (const later of changesThatCount(asked)) if (later.type !== "AddReform") this.change(later);
  }

  /** Explore turns to its page in the deliveries. @param {Seam.UsePlan} plan */
  usePlan(plan) {
    this.wantsTodaysPlan = true;
    this.change(plan);
    const show = () => this.host.goTo("explore");
    if (this.host.page() !== "explore") this.say("Opened as today's plan.", ["Show it", show]);
  }

  /** @param {string} text @param {[label: string, act: () => void]} [offer] */
  say(text, offer) {
    this.news = text ? { text, offer } : null;
    this.#tell("status");
  }

  /** @param {string} complaint */
  complain(complaint) {
    this.complaint = complaint;
    this.#tell("status");
  }

  /**
   * It is appended and stored at once. If Python then refuses it, it is taken back.
   * @param {Seam.Change} change
   * @param {{quietly?: boolean}} [how] Whether the caller shows a refusal itself.
   * @returns {Promise<string>} Why it was refused, if it was.
   */
  async change(change, { quietly = false } = {}) {
    const [doc, before] = [this.document, this.trail.position];
    // A double click is one wish. On Draw, though, the same edit may well be made twice.
    const isRepeated = JSON.stringify(doc.changes[doc.cursor - 1]) === JSON.stringify(change);
    if (isRepeated && change.type !== "EditRows") return "";
    this.trail.replace(withChange(doc, change), true);
    const latest = { change, before, quietly, problem: "" };
    await this.#moved(latest);
    return latest.problem;
  }

  /**
   * Starts another document. An added reform comes along, to be tried on that tree too.
   * @param {Seam.Source} source
   * @param {string} [title] Until Python has read it.
   */
  open(source, title = "") {
    const reform = changesThatCount(this.document).findLast(({ type }) => type === "AddReform");
    this.openDocument(documentOn(source, title, reform ? [{ ...reform }] : []));
  }

  /** @param {Doc} doc */
  openDocument(doc) {
    const before = this.trail.position;
    this.views.forgetLinked();
    this.wantsTodaysPlan = false;
    this.trail.open(doc);
    this.#moved({ before });
  }

  /** Undo is -1, and Redo 1. @param {-1 | 1} way */
  travel(way) {
    const what = this.trail.next(way);
    if (!what) return;
    this.trail.travel(way);
    this.#moved();
    this.say(`${way < 0 ? "Undone" : "Redone"}: ${what}.`);
  }

  /** @param {Attempt | null} attempt */
  #moved(attempt = null) {
    this.#latest = attempt;
    this.complaint = "";
    if (!this.news?.offer) this.news = null;
    this.description = null;
    this.questions.dropOutdated(this.document);
    const described = this.#describe();
    this.#tell("document");
    return described;
  }

  async #describe() {
    const { stamp, source } = this.document;
    const { answer } = await this.ask({ type: "Describe" });
    if (!answer || stamp !== this.document.stamp || source !== this.document.source) return;
    const { title, nodes, isSample, opened, upload } = answer;
    const doc = { ...this.document, title, nodes, isSample };
    if (answer.isAsOpened && doc.cursor) doc.asOpenedAt = stamp;
    this.trail.replace(opened ? withSourceRead(doc, opened) : doc);
    this.description = answer;
    if (upload) this.upload = { id: upload, wantsPreview: false };
    this.updateAddress();
    this.#tell("status");
  }

  /** @param {string} name @param {import("./views.js").ViewState} state @param {string} [id] */
  setView(name, state, id) {
    this.views.set(name, state, id);
    this.updateAddress();
    if (!id) this.#tell("status");
  }

  /**
   * For controls outside the page that shows the view: the page hears of it.
   * @param {string} name
   * @param {import("./views.js").ViewState} state
   */
  steerView(name, state) {
    this.setView(name, state);
    this.#tell("view");
  }

  updateAddress() {
    this.#addressBar.update();
  }

  /** Parameters that are not ours, such as `embed`, stay. */
  #address() {
    // Until Python has described the document, the address keeps what it has.
    if (!this.description) return location.href;
    const base = new URL(location.href);
    // Deleting them one by one would write a long address out again each time.
    const ours = new Set([...OF_THE_DOCUMENT, ...PARAMETERS]);
    base.search = String(
      new URLSearchParams([...base.searchParams].filter(([name]) => !ours.has(name))),
    );
    const view = this.views.parameters(this.host.page());
    const { id, cursor } = this.document;
    const isUntouched = !view.length && !cursor && id === this.arrivedOn;
    if (isUntouched && !this.arrival.parameters.has("tree")) return addressOf(base.href, []);
    return addressOf(base.href, [...parametersFor(this.description.link), ...view]);
  }

  /**
   * An address for other people. It is null until the document is described, and if that is too big.
   * @param {string} page @param {Record<string, import("./views.js").ViewState>} [instead]
   */
  linkTo(page, instead) {
    const { publicUrl, hrefOf } = this.host;
    const base = new URL(publicUrl || hrefOf(page), location.href);
    if (publicUrl && page !== "explore") base.searchParams.set("page", page);
    const view = this.views.parameters(page, instead);
    if (page === "practice" && this.views.get("questions").on === "fresh")
      return addressOf(base.href, view);
    const link = this.description?.link;
    return link?.tree ? addressOf(base.href, [...parametersFor(link), ...view]) : null;
  }

  /**
   * Tells of another "document" in view, a "view" that was steered, or any other "status". It stops
   * once the element has left the page.
   * @param {SessionEvent} event
   * @param {Node} element
   * @param {() => void} listener
   */
  on(event, element, listener) {
    const heard = () =>
      element.isConnected ? listener() : this.#events.removeEventListener(event, heard);
    this.#events.addEventListener(event, heard);
  }

  /** @param {SessionEvent} event */
  #tell(event) {
    this.#events.dispatchEvent(new Event(event));
  }
}
