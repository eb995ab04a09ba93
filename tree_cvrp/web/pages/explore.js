// The player inside the app.

import { desk } from "../desk/desk.js";
import { createPlayer } from "../player/player.js";
import { asker } from "../questions.js";
import { offerFocus } from "../shortcuts.js";
import { bench, openTree, wishFor } from "./bench.js";

/**
 * @typedef {object} ExploreData
 * @property {string} id Changes whenever the scene does.
 * @property {string} tree Changes only with the tree, not with choices made by hand.
 * @property {string} scene As JSON, which the server keeps ready.
 * @property {boolean} explorable Whether the debugger has a server to ask.
 * @property {boolean} [welcome] Whether the tree is the app's own first example.
 * @property {string | null} [query]
 * @property {string | null} [wish] The reform that the server takes the visitor to want. With null, nothing else comes.
 * @property {import("../player/reform_panel.js").Added} [added]
 */

/** @typedef {import("../player/playhead.js").State} State */

/** @type {WeakMap<Node, ReturnType<typeof createPlayer> & {data: ExploreData}>} */
const mounted = new WeakMap();
/** What has come for a player during its show on Compare. @type {WeakMap<Node, Mounting<ExploreData>>} */
const heldBack = new WeakMap();
/** The address counts for the first player alone. */
let arriving = true;
/** Whether a presentation on Compare has asked for the algorithm, which Explore holds. */
let invited = false;

/** What outlasts a reload. @param {State} state @param {ExploreData} data */
function placeOf({ mode, position, speed, symbols, view, diagram, debugging, tab, inspected, breakpoints }, { added }) {
  return {
    mode,
    position,
    speed,
    symbols,
    view,
    diagram,
    debugging,
    tab,
    inspected,
    breakpoints,
    rule: added?.version,
  };
}

/** A rule that meets a tree for the first time shows how it fared. @param {ExploreData} data @returns {Partial<State>} */
function verdictOf({ added }) {
  return { debugging: true, tab: "Reform", mode: "steps", ...(fails(added) && { position: Number(added?.failsAt) }) };
}

/** @param {ExploreData["added"]} added */
function fails(added) {
  return typeof added?.failsAt === "number";
}

/** @param {ExploreData} data @param {Scene} scene @returns {Partial<State>} */
function startOf(data, scene) {
  if (!data.explorable) return desk.recall("vehicles", data.tree) ?? {};
  if (invited) {
    [invited, arriving] = [false, false];
    return { presenting: true };
  }
  const { first, reloaded } = desk.address;
  const [wasArriving, step] = [arriving, first.get("step") ?? ""];
  arriving = false;
  if (wasArriving && desk.arrivedBare && data.welcome) return { welcoming: true };
  /** @type {(State & {rule?: string}) | undefined} */
  const place = desk.recall("explore", data.tree);
  const linked = wasArriving && (!reloaded || !place) && /^\d{1,9}$/.test(step);
  // Other choices by hand make other nodes.
  const exists = (/** @type {string | number | null} */ node) => typeof node !== "number" || node < scene.names.length;
  const { added } = data;
  const isNews = added?.version && added.version !== place?.rule && (!place || added.problem || fails(added));
  return {
    ...(place && { ...place, breakpoints: place.breakpoints.filter(exists) }),
    ...(place && !exists(place.inspected) && { inspected: null }),
    ...(isNews && verdictOf(data)),
    ...(linked && { position: Number(step), mode: "steps" }),
  };
}

/** Opens the smallest tree that breaks the rule. @param {ExploreData} data @returns {Promise<boolean>} Whether another scene is coming. */
async function findBreakingTree(data) {
  /** @type {import("./bench.js").Search | null} */
  const search = await asker(data.id)("search");
  if (!search || data.wish !== bench.wish) return false;
  bench.search = { ...search, version: data.added?.version ?? "" };
  if (!search.link || (data.query === `tree=${search.link}` && !desk.work.choices.length)) return false;
  desk.remember("explore", "", {});
  openTree(search.link);
  return true;
}

/** @param {Mounting<ExploreData>} component */
export function mount(component) {
  const { parentElement, data, setStateValue, setTriggerValue } = component;
  const old = mounted.get(parentElement);
  if (!data.explorable && old?.head.state.presenting) {
    // A search that ends must neither close the show nor change its figures.
    heldBack.set(parentElement, component);
    return;
  }
  heldBack.delete(parentElement);
  const tellWish = () => setStateValue("reform", { wish: bench.wish, sent: Date.now() });
  if (data.explorable && data.wish !== bench.wish) return tellWish();
  if (data.explorable && bench.mustFind && data.added?.source) {
    findBreakingTree(data).then((coming) => {
      if (!bench.mustFind) return;
      bench.mustFind = false;
      if (!coming) mount(component);
    });
    return;
  }
  if (data.explorable) bench.mustFind = false;
  if (old?.data.id === data.id && old.data.wish === data.wish) return old.root.removeAttribute("aria-busy");
  old?.head.set({ playing: false });
  const hadFocus = old?.root.matches(":focus-within");

  const { added } = data;
  /** @type {Record<string, string>} */
  const rule = added && (added.name !== "none" || added.file) ? { reform: added.name } : {};
  const query = data.query && [data.query, new URLSearchParams(rule).toString()].filter(Boolean).join("&");
  /** @type {import("../player/player.js").Host} */
  const host = { ask: asker(data.id), query };
  const awaitScene = () => player.root.setAttribute("aria-busy", "true");
  if (added) {
    host.choose = (choices, position) => {
      awaitScene();
      desk.remember("explore", data.tree, { ...placeOf(player.head.state, data), position });
      desk.change({ choices });
    };
    if (!fails(added)) host.showCharts = () => setTriggerValue("charts", true);
    host.goTo = (page) => desk.goTo(page);
    host.learn = "learn";
    host.bench = {
      added,
      pick(name) {
        awaitScene();
        wishFor(name);
        tellWish();
      },
      async find() {
        player.head.set({ searching: true });
        if (await findBreakingTree(data)) return awaitScene();
        player.head.set({ searching: false, ...(bench.search?.link && verdictOf(data)) });
      },
      found() {
        const { search } = bench;
        const isAboutThis = search?.version === added.version && (!search.link || data.query === `tree=${search.link}`);
        return isAboutThis ? search.text : "";
      },
    };
  }
  if (!data.explorable)
    host.presentAlgorithm = () => {
      invited = true;
      desk.goTo("explore");
    };
  const scene = JSON.parse(data.scene);
  const player = createPlayer(scene, host, startOf(data, scene));
  player.root.classList.add(data.explorable ? "fills-page" : "under-tabs");
  mounted.set(parentElement, { ...player, data });
  if (old) old.root.replaceWith(player.root);
  else parentElement.append(player.root);
  player.head.listen(() => {
    const { head, root } = player;
    if (!root.isConnected) return head.set({ playing: false });
    if (head.state.welcoming) return;
    if (root.hasAttribute("aria-busy")) {
      // The coming scene has its position already, and takes over whatever else is changed while it is awaited.
      const position = desk.recall("explore", data.tree)?.position;
      if (position !== undefined) desk.remember("explore", data.tree, { ...placeOf(head.state, data), position });
      return;
    }
    desk.remember(data.explorable ? "explore" : "vehicles", data.tree, placeOf(head.state, data));
    if (data.explorable) desk.address.setParameters({ ...rule, step: String(head.replay.position) });
    const next = heldBack.get(parentElement);
    if (next && !head.state.presenting) queueMicrotask(() => mount(next));
  });
  if (hadFocus) player.root.focus({ preventScroll: true });
  else if (data.explorable) offerFocus(player.root);
}
