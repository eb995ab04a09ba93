// One bar: the bound, cleared or left, and beyond its end the waste, within what the
// guarantee allows.

import { button, figureList, h } from "../dom.js";
import { figureIn, spoken } from "../spoken.js";

/**
 * @param {Scene} scene
 * @param {number} position
 * @param {[string, string]} [pending] What the strategy in view would clear and waste.
 */
export function accountOf(scene, position, pending) {
  const { left, cleared, wasted, allowed, within } = (scene.accounts ?? [])[position];
  const hasBegun = Boolean(pending) || cleared !== "0" || wasted !== "0";
  const [bound, guarantee] = [Number(scene.bound), Number(scene.guarantee)];
  const unit = scene.units.length;
  const whole =
    Math.max(bound * guarantee, bound + Number(wasted) + Number(pending?.[1] ?? 0)) || 1;
  /** @param {string} look @param {number} from @param {string} length */
  const part = (look, from, length) =>
    h("span", {
      class: look,
      style: `left: ${(100 * from) / whole}%; width: ${(100 * Math.max(0, Number(length))) / whole}%`,
    });
  /** @param {string} label @param {string} value */
  const figure = (label, value) => h("span", {}, `${label} `, h("b", {}, figureIn(value, unit)));
  /** @param {string} value */
  const coming = (value) =>
    h("span", {}, ", ", h("b", {}, `+${figureIn(value, unit)}`), " this round");
  const share = `${(100 * (guarantee - 1)).toFixed(3)}%`;
  return [
    h(
      "div",
      { class: "bar", "aria-hidden": "true" },
      part("left", 0, scene.bound),
      part("cleared", 0, cleared),
      part("allowed", bound, allowed),
      part("wasted", bound, wasted),
      pending && part("cleared pending", Number(cleared), pending[0]),
      pending && part("wasted pending", bound + Number(wasted), pending[1]),
    ),
    h(
      "div",
      { class: "ends" },
      h("span", {}, figure("cleared so far", cleared), pending && coming(pending[0])),
      figure(`bound left${scene.onThisTree}`, left),
    ),
    h(
      "div",
      {
        class: within ? "spent" : "spent over",
        title: `The guarantee${scene.onThisTree}: waste stays within ${share} of what is cleared.`,
      },
      hasBegun && h("span", {}, figure("wasted", wasted), pending && coming(pending[1])),
      hasBegun &&
        !(pending && within) &&
        h(
          "span",
          {},
          within ? "of " : "over the ",
          h("b", {}, spoken(allowed, unit)),
          " allowed",
          h("span", { class: "wordy" }, `: ${share} of cleared`),
        ),
    ),
  ];
}

/** What the run comes to. @param {Scene} scene @param {() => void} [toggleLosses] */
export function totalsOf(scene, toggleLosses) {
  const [cost, ...others] = figureList(scene.figures);
  const title = "Where was the optimum lost? (L)";
  const first = cost && toggleLosses ? button(cost, toggleLosses, { title }) : cost;
  return [cost && h("span", {}, "In the end:"), first, ...others];
}
