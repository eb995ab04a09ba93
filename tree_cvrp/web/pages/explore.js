// The player inside the app.

import { desk } from "../desk/desk.js";
import { createPlayer } from "../player/player.js";
import { asker } from "../questions.js";
import { offerFocus } from "../shortcuts.js";

/**
 * @typedef {object} ExploreData
 * @property {string} id Changes whenever the scene does.
 * @property {string} tree Changes only with the tree, not with choices made by hand.
 * @property {string} scene As JSON, which the server keeps ready.
 * @property {boolean} explorable Whether the debugger has a server to ask.
 * @property {boolean} [welcome] Whether the tree is the app's own first example.
 * @property {string | null} [query]
 */

/** @typedef {import("../player/playhead.js").State} State */

/** @type {WeakMap<Node, ReturnType<typeof createPlayer> & {data: ExploreData}>} */
const mounted = new WeakMap();
/** The address counts for the first player alone. */
let arriving = true;

/** What outlasts a reload. @param {State} state */
function placeOf({ mode, position, speed, symbols, view, debugging, tab, inspected, breakpoints }) {
  return { mode, position, speed, symbols, view, debugging, tab, inspected, breakpoints };
}

/** @param {ExploreData} data @param {Scene} scene @returns {Partial<State>} */
function startOf(data, scene) {
  if (!data.explorable) return desk.recall("vehicles", data.tree) ?? {};
  const { first, reloaded } = desk.address;
  const [wasArriving, step] = [arriving, first.get("step") ?? ""];
  arriving = false;
  if (wasArriving && desk.arrivedBare && data.welcome) return { welcoming: true };
  /** @type {State | undefined} */
  const place = desk.recall("explore", data.tree);
  const linked = wasArriving && (!reloaded || !place) && /^\d{1,9}$/.test(step);
  // Other choices by hand make other nodes.
  const exists = (/** @type {string | number | null} */ node) => typeof node !== "number" || node < scene.names.length;
  return {
    ...(place && { ...place, breakpoints: place.breakpoints.filter(exists) }),
    ...(place && !exists(place.inspected) && { inspected: null }),
    ...(linked && { position: Number(step), mode: "steps" }),
  };
}

/** @param {Mounting<ExploreData>} component */
export function mount({ parentElement, data, setTriggerValue }) {
  const old = mounted.get(parentElement);
  if (old?.data.id === data.id) return old.root.removeAttribute("aria-busy");
  old?.head.set({ playing: false });
  const hadFocus = old?.root.matches(":focus-within");

  /** @type {import("../player/player.js").Host} */
  const host = { ask: asker(data.id), query: data.query };
  if (data.explorable) {
    host.choose = (choices, position) => {
      player.root.setAttribute("aria-busy", "true");
      desk.remember("explore", data.tree, { ...placeOf(player.head.state), position });
      desk.change({ choices });
    };
    host.showCharts = () => setTriggerValue("charts", true);
    host.goTo = (page) => desk.goTo(page);
  }
  const scene = JSON.parse(data.scene);
  const player = createPlayer(scene, host, startOf(data, scene));
  player.root.classList.add(data.explorable ? "fills-page" : "under-tabs");
  mounted.set(parentElement, { ...player, data });
  if (old) old.root.replaceWith(player.root);
  else parentElement.append(player.root);
  player.head.listen(() => {
    const { head, root } = player;
    if (!root.isConnected) return head.set({ playing: false });
    if (head.state.welcoming || root.hasAttribute("aria-busy")) return;
    desk.remember(data.explorable ? "explore" : "vehicles", data.tree, placeOf(head.state));
    if (data.explorable) desk.address.setParameters({ step: String(head.replay.position) });
  });
  if (hadFocus) player.root.focus({ preventScroll: true });
  else if (data.explorable) offerFocus(player.root);
}
