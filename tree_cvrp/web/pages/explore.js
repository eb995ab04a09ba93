// Explore: the player, on the document.

import { button, fill, h } from "../dom.js";
import { LossSearch } from "../losses/search.js";
import { bookmarkOf, placeIn } from "../player/bookmark.js";
import { figureRow } from "../player/figure_file.js";
import { createPlayer } from "../player/player.js";
import { takeOverActions } from "../player/take_over_actions.js";
import { shareRow } from "../session/share.js";
import { sessionStarted } from "../session/shared.js";
import { offerFocus } from "../shortcuts.js";
import { toolbar } from "../toolbar/toolbar.js";
import { whatIfActions } from "../what_if/session_actions.js";

/** @typedef {import("../player/playhead.js").State} State */
/** @typedef {import("../player/reform_panel.js").Added} Added */
/** @typedef {import("../session/session.js").Session} Session */

/** Only the first player after the page has loaded takes notice of how the visitor came. */
const arrived = new WeakSet();
const AT_TODAYS_PLAN = { mode: "vehicles", position: 1, tab: "Step", welcoming: false };

/** @param {Added} added */
function fails(added) {
  return typeof added.failsAt === "number";
}

/**
 * A rule that meets a tree for the first time shows how it fared.
 * @param {Added} added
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

/** @param {Seam.RunData} run @param {string} lapsed @returns {Scene} */
function sceneOf(run, lapsed) {
  const { scene: own, searched: found, deliveries, difference, runDifference, added } = run;
  const [scene, searched] = [JSON.parse(own), found ? JSON.parse(found) : undefined];
  if (searched?.map) searched.map.leftOut = scene.map.leftOut;
  return {
    ...scene,
    trips: deliveries ?? scene.trips,
    searched,
    difference,
    runDifference,
    added,
    lapsed,
  };
}

class ExplorePage {
  element = h("div");
  /** @type {ReturnType<typeof createPlayer> | null} */ #player = null;
  /** @type {{run: Seam.RunData, document: string} | null} What the player has. */ #shown = null;
  /** @type {(Seam.BreakingTree & {version: string}) | null} The last search for one. */
  #search = null;
  /** @type {Partial<State>} How the coming scene is to open, after a choice. */
  #coming = {};
  #losses;
  /** @type {Map<string, Promise<any>>} The picture and the panel both need an answer. */
  #inspections = new Map();
  /** @type {Map<string, number>} By run. With no step that matches, Undo and Drop go back there. */
  #leftAt = new Map();
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#losses = new LossSearch(session);
    session.on("document", this.element, () => this.load());
  }

  async load() {
    const session = this.#session;
    this.#player?.root.setAttribute("aria-busy", "true");
    this.#followLosses();
    const { answer: run, isUnwanted } = await session.ask({ type: "Explore" });
    if (isUnwanted) return;
    this.#player?.root.removeAttribute("aria-busy");
    if (run && "summary" in run) return this.#showSummary(run.summary);
    const document = session.document.id;
    const isShown = run?.id === this.#shown?.run.id && document === this.#shown?.document;
    if (!run) return;
    if (isShown && !session.wantsTodaysPlan) return this.#followLosses();
    if (run.choicesProblem && !run.added.problem) session.complain(run.choicesProblem);
    const isArriving = !arrived.has(session);
    arrived.add(session);
    const { parameters, reloaded } = session.arrival;
    // An address that names only a rule asks for the tree that breaks it.
    const namesOnlyARule = ["reform", "tree", "held", "step"].filter((name) =>
      parameters.has(name),
    );
    if (isArriving && String(namesOnlyARule) === "reform" && run.added.source)
      if ((await this.#openBreakingTree(run.added)) || document !== session.document.id) return;
    const scene = sceneOf(run, session.description?.lapsed ?? "");
    const isBare = isArriving && session.host.isHome && !parameters.size;
    const isWelcome =
      isBare && run.isTheFirstExample && !(reloaded && session.views.about("explore", document));
    this.#show(run, scene, isWelcome ? { welcoming: true } : this.#startOf(run, scene));
  }

  #followLosses() {
    const player = this.#player;
    const isCurrent = player?.root.isConnected && !player.root.hasAttribute("aria-busy");
    this.#losses.follow(isCurrent ? player.head : null);
    const strip = isCurrent ? player.head.state.strip : null;
    this.#session.found = { strip: strip?.isSearching ? null : strip };
  }

  /** @param {string[]} summary */
  #showSummary(summary) {
    this.#player = this.#shown = this.#session.pictureControls = null;
    const { showCharts } = this.#session.host;
    const text = summary.map((paragraph) => h("p", {}, paragraph));
    const table = showCharts && button("Table of the tours", showCharts);
    fill(this.element, h("div", { class: "tree-app notice", role: "status" }, text, table));
  }

  /** @param {Seam.RunData} run @param {Scene} scene @returns {Partial<State>} */
  #startOf({ id, added }, scene) {
    const { views, document, arrivedOn } = this.#session;
    const linked = views.takeLinked("explore", document.id);
    const kept = /** @type {any} */ (views.about("explore", document.id));
    const isNews =
      added.version && added.version !== kept?.rule && (!kept || added.problem || fails(added));
    const isNewMap = scene.map && !kept && document.id !== arrivedOn;
    const start = {
      ...(isNewMap && { mode: "vehicles", position: Infinity }),
      ...kept,
      ...(kept?.bookmark &&
        kept.bookmark.run !== id &&
        placeIn(scene, kept.bookmark, kept, this.#leftAt.get(id))),
      ...(kept && this.#coming),
      ...(isNews && atVerdict(added)),
      ...(linked && { mode: "steps", ...linked }),
      ...views.get("explore").invitation,
      ...(this.#session.wantsTodaysPlan && AT_TODAYS_PLAN),
    };
    this.#session.wantsTodaysPlan = false;
    this.#coming = {};
    return start.inspected >= scene.names.length ? { ...start, inspected: null } : start;
  }

  /** @param {Seam.RunData} run @param {Scene} scene @param {Partial<State>} start */
  #show(run, scene, start) {
    const session = this.#session;
    const isSameDocument = this.#shown?.document === session.document.id;
    this.#shown = { run, document: session.document.id };
    this.#inspections.clear();
    // The same player goes on, so the zoom, the focus and the full screen all stay.
    if (this.#player && isSameDocument) return void this.#player.head.load(scene, start);

    this.#player?.head.set({ playing: false });
    this.#losses.follow(null);
    const player = createPlayer(scene, this.#actions(), start);
    const { head, root, stage } = player;
    const hadFocus = this.element.matches(":focus-within");
    this.#player = player;
    session.pictureControls = () => [figureRow(head, () => stage.panes, "This picture")];
    root.classList.add("fills-page");
    fill(this.element, root);
    head.listen(() => {
      if (player === this.#player) this.#followLosses();
      if (!root.isConnected) return head.set({ playing: false });
      if (head.state.welcoming || !this.#shown) return;
      const { run, document } = this.#shown;
      if (head.step) this.#leftAt.set(run.id, head.state.position);
      const more = {
        rule: run.added.version,
        bookmark: bookmarkOf(head, run.id),
        invitation: null,
      };
      session.setView("explore", { ...head.state, ...more }, document);
    });
    if (hadFocus) root.focus({ preventScroll: true });
    else offerFocus(root);
  }

  /** @param {string} question */
  async #inspect(question) {
    const known = this.#inspections;
    if (known.size > 100) known.clear();
    if (!known.has(question)) known.set(question, this.#session.ask({ type: "Inspect", question }));
    const { answer = null } = await known.get(question);
    if (answer === null) known.delete(question);
    return answer;
  }

  /** @returns {import("../player/player.js").PlayerActions} */
  #actions() {
    const session = this.#session;
    const head = () => /** @type {ReturnType<typeof createPlayer>} */ (this.#player).head;
    const added = () => /** @type {Added} */ (this.#shown?.run.added);
    return {
      ask: (question) => this.#inspect(question),
      takeOver: takeOverActions(session, head, (state) => {
        this.#coming = state;
      }),
      losses: this.#losses,
      showCharts: session.host.showCharts,
      linkRow: () => shareRow(session, "explore", "Link to this"),
      whatIf: whatIfActions(session, head),
      goTo: session.host.goTo,
      learn: session.host.hrefOf("learn"),
      reforms: {
        pick: (name) => session.change({ type: "AddReform", name }),
        find: async () => {
          const [asker, rule] = [head(), added()];
          asker.set({ searching: true });
          const isOpened = await this.#openBreakingTree(rule);
          const isThisTree = !isOpened && this.#search?.link && rule === added();
          asker.set({ searching: false, ...(isThisTree && atVerdict(rule)) });
        },
        found: () => {
          const search = this.#search;
          const isAboutThis = search?.version === added().version;
          return isAboutThis && (!search.link || this.#isInView(search.link)) ? search : null;
        },
        open: (token) => {
          if (this.#isInView(token)) head().set(atVerdict(added()));
          else session.open({ type: "Token", token });
        },
      },
    };
  }

  /** @param {string} token */
  #isInView(token) {
    const { description } = this.#session;
    return token === description?.link.tree && description.isAsOpened;
  }

  /** @param {Added} added @returns {Promise<boolean>} Whether another tree was opened. */
  async #openBreakingTree({ version }) {
    const { answer } = await this.#session.ask({ type: "FindBreakingTree" });
    if (!answer) return false;
    this.#search = { ...answer, version };
    if (!answer.link || this.#isInView(answer.link)) return false;
    this.#session.open({ type: "Token", token: answer.link });
    return true;
  }
}

/**
 * @param {ParentNode} parent
 * @param {{ruleVersion?: string}} [first] That of a rule's file, which may be saved at any time.
 */
export function mountExplore(parent, first = {}) {
  let { ruleVersion } = first;
  const started = sessionStarted.then((session) => {
    const page = new ExplorePage(session);
    parent.append(toolbar(session, "explore"), page.element);
    page.load();
    return page;
  });
  return async (/** @type {typeof first} */ data) => {
    if (data.ruleVersion === ruleVersion) return;
    ruleVersion = data.ruleVersion;
    (await started).load();
  };
}
