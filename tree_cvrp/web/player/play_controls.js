// The buttons and the timeline under the pictures.

import { fill, h, icon, iconButton, svgElement } from "../dom.js";

/**
 * @param {import("./playhead.js").Playhead} head
 * @param {HTMLElement} strip
 * @param {import("../dom.js").Child[]} tools
 */
export function transport(head, strip, tools) {
  const play = iconButton("play", "Play", "Space", () => head.togglePlay());
  const forward = iconButton("forward", "Forward", "→", () => head.move(1));
  forward.classList.add("primary");
  const buttons = [iconButton("back", "Back", "←", () => head.move(-1)), play, forward];
  const slider = h("input", { type: "range", min: 0, "aria-label": "Timeline" });
  slider.addEventListener("input", () => head.go(slider.valueAsNumber));
  const ticks = h("span");

  head.listen((changed) => {
    const { state, driving } = head;
    if (changed.has("playing")) {
      fill(play, icon(state.playing ? "pause" : "play"));
      play.ariaLabel = state.playing ? "Pause" : "Play";
    }
    if (changed.has("scene")) fill(ticks, roundTicks(head.steps));
    if (changed.has("mode")) {
      slider.max = String(head.last);
      ticks.style.visibility = driving ? "hidden" : "";
    }
    if (changed.has("position") || changed.has("mode")) slider.value = String(state.position);
  });
  const timeline = h("div", { class: "timeline", title: "Each tick is a round" }, ticks, slider);
  const [left, right] = [buttons, tools].map((each) => h("div", { class: "group" }, each));
  return h("div", { class: "transport" }, strip, left, timeline, right);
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
