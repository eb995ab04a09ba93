// The player inside the app.

import { recall, remember } from "../memory.js";
import { createPlayer } from "../player/player.js";
import { asker } from "../questions.js";
import { offerFocus } from "../shortcuts.js";

/**
 * @typedef {object} ExploreData
 * @property {string} id Changes whenever the scene does.
 * @property {string} tree Changes only with the tree, not with choices made by hand.
 * @property {string} scene As JSON, which the server keeps ready.
 * @property {number} start
 * @property {boolean} explorable Whether the debugger has a server to ask.
 * @property {string | null} [query]
 */

/** @type {WeakMap<Node, ReturnType<typeof createPlayer> & {data: ExploreData}>} */
const mounted = new WeakMap();

/** @param {Mounting<ExploreData>} component */
export function mount({ parentElement, data, setStateValue }) {
  const old = mounted.get(parentElement);
  if (old?.data.id === data.id) return;
  old?.head.set({ playing: false });
  const hadFocus = old?.root.matches(":focus-within");

  /** @type {import("../player/player.js").Host} */
  const host = { ask: asker(data.id), query: data.query };
  if (data.explorable) {
    host.choose = (choices, position) => {
      player.root.ariaBusy = "true";
      setStateValue("takeover", { choices, position, sent: Date.now() });
    };
    host.showCharts = () => document.querySelector(".st-key-results")?.scrollIntoView({ behavior: "smooth" });
  }
  const { debugging, tab, speed, breakpoints } = old?.head.state ?? {};
  const kept =
    old?.data.tree === data.tree && data.explorable
      ? {
          debugging,
          tab,
          speed,
          breakpoints: breakpoints?.filter(
            (point) => typeof point === "string" || point < old.head.scene.parent.length,
          ),
        }
      : {};
  const slot = data.explorable ? "explore" : "vehicles";
  const start = (!old && recall(slot, data.id)) || { ...kept, position: data.start };
  const player = createPlayer(JSON.parse(data.scene), host, start);
  player.root.classList.add(data.explorable ? "fills-page" : "under-tabs");
  mounted.set(parentElement, { ...player, data });
  if (old) old.root.replaceWith(player.root);
  else parentElement.append(player.root);
  player.head.listen(() => {
    const { head, root } = player;
    if (root.isConnected) remember(slot, data.id, { ...head.state, playing: false, presenting: false });
    else head.set({ playing: false });
  });
  if (hadFocus) player.root.focus({ preventScroll: true });
  else if (data.explorable) offerFocus(player.root);
}
