// Compare's player: one finished plan, as its vehicles drive it.

import { createPlayer } from "../player/player.js";
import { sessionStarted } from "../session/shared.js";

/** @typedef {{tours: string, scene: string}} WatchedPlan `tours` names them. The scene is JSON. */

/** @param {ParentNode} parent @param {WatchedPlan} first */
export function mountVehicles(parent, first) {
  let [shown, latest] = [first, first];
  const started = sessionStarted.then((session) => {
    const presentAlgorithm = () => {
      session.views.amend("explore", { invitation: { presenting: true, mode: "steps" } });
      session.host.goTo("explore");
    };
    const start = () => session.views.about("vehicles", shown.tours) ?? { position: 0 };
    const host = { ask: async () => null, presentAlgorithm };
    const { head, root } = createPlayer(JSON.parse(shown.scene), host, start());
    function showLatest() {
      // A search that ends must neither close a show nor change its figures.
      if (shown.scene === latest.scene || head.state.presenting) return;
      shown = latest;
      head.load(JSON.parse(shown.scene), { ...start(), playing: false });
    }
    root.classList.add("under-tabs");
    parent.append(root);
    head.listen((changed) => {
      if (!root.isConnected) return head.set({ playing: false });
      session.setView("vehicles", head.state, shown.tours);
      if (changed.has("presenting")) showLatest();
    });
    return showLatest;
  });
  return async (/** @type {WatchedPlan} */ plan) => {
    latest = plan;
    (await started)();
  };
}
