// Compare's player: one finished plan, as its vehicles drive it.

import { createPlayer } from "../player/player.js";
import { sessionStarted } from "../session/shared.js";

/**
 * @typedef {object} WatchedPlan
 * @property {string} id Changes whenever the scene does.
 * @property {string} tours Changes only with the tours.
 * @property {string} scene As JSON.
 */

/** @param {ParentNode} parent @param {WatchedPlan} first */
export function mountVehicles(parent, first) {
  /** @type {(ReturnType<typeof createPlayer> & {id: string}) | null} */
  let shown = null;
  let latest = first;

  async function show() {
    const session = await sessionStarted;
    // A search that ends must neither close a show nor change its figures.
    if (shown?.id === latest.id || shown?.head.state.presenting) return;
    const { id, tours, scene } = latest;
    const presentAlgorithm = () => {
      session.views.amend("explore", { invitation: { presenting: true, mode: "steps" } });
      session.host.goTo("explore");
    };
    const host = { ask: async () => null, presentAlgorithm };
    const { head, root, stage } = createPlayer(
      JSON.parse(scene),
      host,
      session.views.about("vehicles", tours) ?? {},
    );
    const hadFocus = shown?.root.matches(":focus-within");
    shown?.head.set({ playing: false });
    shown?.root.remove();
    shown = { head, root, stage, id };
    root.classList.add("under-tabs");
    parent.append(root);
    head.listen((changed) => {
      if (!root.isConnected) return head.set({ playing: false });
      session.setView("vehicles", head.state, tours);
      if (changed.has("presenting")) show();
    });
    if (hadFocus) root.focus({ preventScroll: true });
  }

  show();
  return (/** @type {WatchedPlan} */ plan) => {
    latest = plan;
    show();
  };
}
