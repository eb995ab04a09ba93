// Explore: the player, on the visitor's work.

import { h } from "../dom.js";
import { createPlayer } from "../player/player.js";
import { shareRow } from "../session/share.js";
import { sessionStarted } from "../session/shared.js";
import { tokenOf, workOn } from "../session/work.js";
import { offerFocus } from "../shortcuts.js";
import { answerTo } from "../what_if/questions.js";

/**
 * The reply to an Explore request.
 * @typedef {object} Run
 * @property {string} id Changes whenever the scene does.
 * @property {string} tree Changes only with the tree, not with choices made by hand.
 * @property {string} scene As JSON.
 * @property {boolean} welcome Whether the tree is the app's own first example.
 * @property {import("../player/reform_panel.js").Added} added
 * @property {string} choicesProblem
 * @property {string[]} [summary] In place of all the rest, for a tree that is too big for the
 *   player.
 */

/** @typedef {import("../player/playhead.js").State} State */
/** @typedef {import("../session/session.js").Session} Session */

/** Only the first player after the page has loaded takes notice of how the visitor came. */
const arrived = new WeakSet();

/** @param {Run["added"]} added */
function fails(added) {
  return typeof added.failsAt === "number";
}

/**
 * A rule that meets a tree for the first time shows how it fared.
 * @param {Run["added"]} added
 * @returns {Partial<State>}
 */
function atVerdict(added) {
  return {
    debugging: true,
    tab: "Reform",
    mode: "steps",
    position: added.failsAt ?? added.partsAt ?? 0,
  };
}

class ExplorePage {
  element = h("div");
  /** @type {(ReturnType<typeof createPlayer> & {run: Run}) | null} */ #shown = null;
  /**
   * @type {(import("../player/reform_panel.js").SearchResult & {version: string}) | null} The last
   *   search for a breaking tree.
   */
  #search = null;
  /** @type {number | null} Where the coming scene is to open, after a choice made by hand. */
  #comingPosition = null;
  #loads = 0;
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    session.on("work", this.element, () => this.load());
  }

  get #reform() {
    return this.#session.views.get("reform").wish;
  }

  async load() {
    const session = this.#session;
    const load = ++this.#loads;
    this.#shown?.root.setAttribute("aria-busy", "true");
    /** @type {Run | null} */
    const run = await session.ask({ type: "Explore", reform: this.#reform });
    if (load !== this.#loads) return;
    if (run?.summary) return this.#showSummary(run.summary);
    if (!run || run.id === this.#shown?.run.id)
      return this.#shown?.root.removeAttribute("aria-busy");
    if (run.choicesProblem) {
      session.change({ choices: [] });
      return session.complain(run.choicesProblem);
    }
    const isArriving = !arrived.has(session);
    arrived.add(session);
    // An address that names only a rule asks for the tree that breaks it.
    const { parameters, token } = session.arrival;
    const namesOnlyARule =
      parameters.has("reform") && !token && !parameters.has("held") && !parameters.has("step");
    if (isArriving && namesOnlyARule && run.added.source && (await this.#openBreakingTree(run)))
      return;
    if (load !== this.#loads) return;
    const scene = JSON.parse(run.scene);
    const isWelcome = isArriving && session.store.arrivedBare && run.welcome;
    const start = isWelcome
      ? { welcoming: true }
      : await this.#withAnswer(scene, this.#startOf(run, scene));
    if (load === this.#loads) this.#show(run, scene, start);
  }

  /**
   * A what-if is answered before anything shows, so that no other plan's figures pass for it.
   * @param {Scene} scene
   * @param {Partial<State>} start
   */
  async #withAnswer(scene, start) {
    const answered = await answerTo((request) => this.#session.ask(request), scene, start);
    if (!answered.refusal) return { ...start, ...answered };
    this.#session.complain(answered.refusal);
    return { ...start, changes: "", tours: "", changedTours: "" };
  }

  /** @param {string[]} summary */
  #showSummary(summary) {
    this.#shown = null;
    const text = summary.map((paragraph) => h("p", {}, paragraph));
    this.element.replaceChildren(h("div", { class: "tree-app notice", role: "status" }, text));
  }

  /** @param {Run} run @param {Scene} scene @returns {Partial<State>} */
  #startOf({ tree, added }, scene) {
    const { views, work, linkedLine } = this.#session;
    const linked = views.takeLinked("explore", tree);
    const [kept, last] = [views.about("explore", tree), views.get("explore")];
    const isEdited = !kept && last.line === work.line;
    const show = last.mode === "vehicles" && {
      position: last.isAtEnd ? scene.trips.length : last.position,
    };
    const isNews =
      added.version && added.version !== kept?.rule && (!kept || added.problem || fails(added));
    const isNewMap = scene.map && !kept && !isEdited && work.line !== linkedLine;
    const start = {
      ...(isNewMap && { mode: "vehicles", position: scene.trips.length }),
      ...kept,
      ...(isEdited && { mode: last.mode, speed: last.speed, diagram: last.diagram, ...show }),
      ...(this.#comingPosition !== null && kept && { position: this.#comingPosition }),
      ...(isNews && atVerdict(added)),
      ...(linked && { mode: "steps", ...linked }),
      ...(last.isInvited && { presenting: true }),
    };
    this.#comingPosition = null;
    // Other choices by hand make other nodes.
    const exists = (/** @type {unknown} */ node) =>
      typeof node !== "number" || node < scene.names.length;
    const { breakpoints = [], inspected = null } = /** @type {Partial<State>} */ (start);
    return {
      ...start,
      breakpoints: breakpoints.filter(exists),
      inspected: exists(inspected) ? inspected : null,
    };
  }

  /** @param {Run} run @param {Scene} scene @param {Partial<State>} start */
  #show(run, scene, start) {
    const session = this.#session;
    const { name, file, version } = run.added;
    session.setView("reform", { wish: name !== "none" || file ? name : "" });
    const hadFocus = this.#shown?.root.matches(":focus-within");
    this.#shown?.head.set({ playing: false });

    const player = createPlayer(scene, this.#hostOf(run), start);
    const { head, root } = player;
    const { line } = session.work;
    this.#shown = { ...player, run };
    root.classList.add("fills-page");
    this.element.replaceChildren(root);
    head.listen(() => {
      if (!root.isConnected) return head.set({ playing: false });
      if (head.state.welcoming) return;
      const more = {
        rule: version,
        line,
        isAtEnd: head.state.position === head.last,
        isInvited: false,
      };
      session.setView("explore", { ...head.state, ...more }, run.tree);
    });
    if (hadFocus) root.focus({ preventScroll: true });
    else offerFocus(root);
  }

  /** @param {Run} run @returns {import("../player/player.js").PlayerActions} */
  #hostOf(run) {
    const session = this.#session;
    return {
      ask: remembering((question) =>
        session.ask({ type: "Inspect", question, reform: this.#reform }),
      ),
      choose: (choices, position) => {
        this.#comingPosition = position;
        session.change({ choices });
      },
      showCharts: fails(run.added) ? undefined : session.host.showCharts,
      whatIf: { ask: (request) => session.ask(request), search: session.host.search },
      goTo: session.host.goTo,
      learn: session.host.hrefOf("learn"),
      share: (state) => shareRow(session, "explore", "Link to this step", { explore: state }),
      reforms: {
        added: run.added,
        pick: (wish) => {
          session.setView("reform", { wish });
          // They were made in another run.
          if (session.work.choices.length) session.change({ choices: [] });
          else this.load();
        },
        find: async () => {
          const head = this.#shown?.head;
          head?.set({ searching: true });
          if (await this.#openBreakingTree(run)) return;
          head?.set({ searching: false, ...(this.#search?.link && atVerdict(run.added)) });
        },
        found: () => {
          const search = this.#search;
          const isAboutThis =
            search?.version === run.added.version &&
            [null, tokenOf(session.work)].includes(search.link);
          return isAboutThis ? search : null;
        },
        open: (link) => {
          if (link === tokenOf(session.work) && !session.work.choices.length)
            this.#shown?.head.set(atVerdict(run.added));
          else this.#openAtVerdict(link);
        },
      },
    };
  }

  /** @param {Run} run @returns {Promise<boolean>} Whether another tree was opened. */
  async #openBreakingTree({ added }) {
    const [session, reform] = [this.#session, this.#reform];
    const search = await session.ask({ type: "FindBreakingTree", reform });
    if (!search || reform !== this.#reform) return false;
    this.#search = { ...search, version: added.version };
    if (!search.link || (search.link === tokenOf(session.work) && !session.work.choices.length))
      return false;
    this.#openAtVerdict(search.link);
    return true;
  }

  /** @param {string} link */
  #openAtVerdict(link) {
    this.#session.views.set("explore", {});
    this.#session.open(workOn({ link }));
  }
}

/**
 * The picture and the panel both need an answer.
 * @param {(question: string) => Promise<any>} ask
 */
function remembering(ask) {
  /** @type {Map<string, Promise<any>>} */
  const asked = new Map();
  return async (/** @type {string} */ question) => {
    if (asked.size > 100) asked.clear();
    if (!asked.has(question)) asked.set(question, ask(question));
    const answer = await asked.get(question);
    if (answer === null) asked.delete(question);
    return answer;
  };
}

/**
 * @param {ParentNode} parent
 * @param {{ruleVersion?: string}} [first] That of a rule's file, which may be saved at any time.
 */
export function mountExplore(parent, first = {}) {
  let { ruleVersion } = first;
  const started = sessionStarted.then((session) => {
    const page = new ExplorePage(session);
    parent.append(page.element);
    page.load();
    return page;
  });
  return async (/** @type {typeof first} */ data) => {
    if (data.ruleVersion === ruleVersion) return;
    ruleVersion = data.ruleVersion;
    (await started).load();
  };
}
