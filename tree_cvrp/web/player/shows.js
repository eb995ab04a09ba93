// The choice between the two shows: a switch, and the card that a presentation opens with.

import { button, h } from "../dom.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */
/** @typedef {{name: string, about: string, current: boolean, pick: () => void}} Show */

/**
 * @param {Playhead} head
 * @param {import("./player.js").PlayerActions} host
 * @returns {Show[]} Empty if there is no choice.
 */
function showsOf(head, { presentAlgorithm }) {
  const [{ scene }, { driving }] = [head.run, head];
  const algorithm = scene.steps ? () => head.driving && head.setMode("steps") : presentAlgorithm;
  if (!algorithm || !scene.trips.length) return [];
  return [
    {
      name: "The algorithm",
      about: "How the plan is found, step by step.",
      current: !driving,
      pick: algorithm,
    },
    {
      name: "The deliveries",
      about: "The job, the trips and the saving, in plain words.",
      current: driving,
      pick: () => head.driving || head.setMode("vehicles"),
    },
  ];
}

/**
 * @param {Playhead} head
 * @param {import("./player.js").PlayerActions} host
 * @param {() => void} after
 */
export function showButtons(head, host, after) {
  return showsOf(head, host).map(({ name, current, pick }) =>
    button(
      name,
      () => {
        after();
        pick();
      },
      { "aria-pressed": current },
    ),
  );
}

/**
 * Any key that steps goes on with the show that was open.
 * @param {Playhead} head
 * @param {import("./player.js").PlayerActions} host
 * @param {HTMLElement} root
 */
export function offerShows(head, host, root) {
  const shows = showsOf(head, host);
  if (!shows.length) return;
  const close = () => {
    card.remove();
    root.focus({ preventScroll: true });
  };
  const choices = shows.map(({ name, about, current, pick }) =>
    button(
      [h("b", {}, name), h("span", {}, about)],
      () => {
        close();
        pick();
      },
      { class: current ? "primary" : "", "aria-label": name },
    ),
  );
  const card = h(
    "div",
    { class: "offer", "data-offer": true, tabindex: -1 },
    h("h1", {}, head.scene.title || "Vehicle routing on a tree"),
    h("div", {}, choices),
  );
  card.addEventListener("keydown", (event) => {
    if (!/^(Arrow|Page)/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    close();
  });
  head.listen(
    (changed) =>
      card.isConnected && (changed.has("presenting") || changed.has("position")) && close(),
  );
  root.prepend(card);
  choices[shows.findIndex(({ current }) => current)].focus({ preventScroll: true });
}
