// The bar under the pictures: buttons, timeline and running account.

import { figureList, fill, h, icon, iconButton, svgElement } from "../dom.js";

/** @typedef {import("./playhead.js").Playhead} Playhead */

export const SPEEDS = [0.5, 1, 2, 4, 10];
/** @type {[import("./playhead.js").Mode, string][]} */
const MODES = [
  ["steps", "Every step"],
  ["rounds", "Rounds only"],
  ["vehicles", "Vehicles"],
];

/** @param {Playhead} head @param {() => void} refocus Hands the keys back to the player. */
export function transport(head, refocus) {
  const play = iconButton("play", "Play", "Space", () => head.togglePlay());
  play.classList.add("primary");
  const buttons = [
    iconButton("first", "First step", "Home", () => head.go(0)),
    iconButton("back", "Back", "←", () => head.move(-1)),
    play,
    iconButton("forward", "Forward", "→", () => head.move(1)),
    iconButton("last", "Last step", "End", () => head.go(head.last)),
  ];
  const nextRound = h(
    "button",
    { type: "button", title: "Next round (↓)", onclick: () => head.toRound(1) },
    "Next round",
  );
  const speed = h(
    "select",
    { "aria-label": "Speed" },
    SPEEDS.map((value) => h("option", { value }, `${value}×`)),
  );
  speed.addEventListener("change", () => head.set({ speed: Number(speed.value) }));
  const mode = h(
    "select",
    { "aria-label": "What to play", hidden: !head.scene.steps || !head.scene.trips.length },
    MODES.map(([value, label]) => h("option", { value }, label)),
  );
  mode.addEventListener("change", () => {
    head.setMode(MODES[mode.selectedIndex][0]);
    refocus();
  });

  const slider = h("input", { type: "range", min: 0, "aria-label": "Timeline" });
  slider.addEventListener("input", () => head.go(slider.valueAsNumber));
  const ticks = roundTicks(head.steps);
  const jump = h("input", {
    type: "text",
    inputmode: "numeric",
    class: "jump",
    "aria-label": "Go to step",
    title: "Go to step (G)",
  });
  jump.addEventListener("change", () => /^\d+$/.test(jump.value.trim()) && head.go(Number(jump.value) - 1));
  jump.addEventListener("keydown", (event) => event.key === "Enter" && refocus());
  const account = h("div", { class: "account" });
  const ledger = h("div", { class: "ledger" }, widestAccount(head.scene), account);

  let shown = "";
  head.listen((changed) => {
    const { state, driving } = head;
    if (changed.has("playing")) {
      fill(play, icon(state.playing ? "pause" : "play"));
      play.ariaLabel = state.playing ? "Pause" : "Play";
    }
    if (changed.has("speed")) speed.value = String(state.speed);
    if (changed.has("mode")) {
      mode.value = state.mode;
      slider.max = String(head.last);
      nextRound.hidden = jump.hidden = ledger.hidden = driving;
      ticks.style.visibility = driving ? "hidden" : "";
    }
    if (!changed.has("position") && !changed.has("mode")) return;
    slider.value = String(state.position);
    jump.value = head.step ? String(state.position + 1) : "";
    // Most steps send no vehicle, and leave the account as it was.
    const figures = JSON.stringify(head.scene.accounts?.[state.position]);
    if (driving || figures === shown) return;
    shown = figures;
    fill(account, accountOf(head.scene, state.position));
  });
  const timeline = h("div", { class: "timeline" }, ticks, slider);
  return {
    jump,
    element: h(
      "footer",
      { class: "transport" },
      h("div", { class: "row" }, buttons, nextRound, speed, mode),
      timeline,
      jump,
      ledger,
    ),
  };
}

/** An unseen copy that holds room for every account, so that the timeline keeps its length. @param {Scene} scene */
function widestAccount(scene) {
  const digits = (scene.accounts ?? []).map(({ paid, left, ratio }) => (paid + left + ratio).length);
  const widest = digits.reduce((best, count, position) => (count > digits[best] ? position : best), 0);
  return h("div", { class: "spacer" }, digits.length > 0 && accountOf(scene, widest));
}

/** @param {Step[]} steps */
function roundTicks(steps) {
  const d = steps.map((step, at) => (step.round ? `M${at} 0v1` : "")).join("");
  const attributes = {
    class: "ticks",
    viewBox: `0 0 ${steps.length || 1} 1`,
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  };
  return svgElement({ tag: "svg", attributes, parts: [{ tag: "path", attributes: { d } }] });
}

/** @param {Scene} scene @param {number} position */
export function accountOf(scene, position) {
  const { paid, left, ratio, gauge, within } = (scene.accounts ?? [])[position];
  const meter = h(
    "span",
    { class: `meter${within ? "" : " over"}` },
    h("span", { style: `width: ${Math.min(1, Math.max(0, gauge)) * 100}%` }),
  );
  const title = "Paid so far, over the part of the bound that has gone. The bar runs from 1 to the guarantee.";
  return [
    ...figureList([
      ["paid", paid],
      ["bound left", left],
    ]),
    h("span", { title }, "ratio ", h("b", {}, ratio), meter, `${within ? "≤" : ">"} ${scene.guarantee}`),
  ];
}
