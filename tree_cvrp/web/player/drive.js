// One vehicle that drives out, unloads at each stop, and returns.

import { between } from "../drawing/camera.js";
import { group } from "../drawing/picture.js";
import { toneOf } from "../drawing/traffic.js";
import { textWidth } from "../drawing/type.js";

/** @typedef {{from: number, to: number, weight: number, unloaded: number}} Leg A stop is a leg that goes nowhere. */

/** @param {Layout} layout @param {Tour} tour @returns {Leg[]} */
function legsOf({ parent, y }, tour) {
  /** @type {Leg[]} */
  const legs = [];
  let here = 0;
  [...tour.stops.map(({ node }) => node), 0].forEach((target, unloaded) => {
    const [up, down] = [[here], [target]];
    while (up[up.length - 1] !== down[down.length - 1]) {
      const deeper = y[up[up.length - 1]] >= y[down[down.length - 1]] ? up : down;
      deeper.push(parent[deeper[deeper.length - 1]]);
    }
    for (const to of [...up.slice(1), ...down.reverse().slice(1)]) {
      legs.push({ from: here, to, weight: 1, unloaded });
      here = to;
    }
    if (target) legs.push({ from: here, to: here, weight: 1.2, unloaded: unloaded + 1 });
  });
  return legs;
}

/**
 * @param {import("../drawing/pane.js").Pane} pane @param {Layout} layout @param {Tour} tour @param {number} number
 * @param {number} milliseconds @param {(unloaded: number) => void} onUnload
 * @returns {() => void} Stops the drive.
 */
export function drive(pane, layout, tour, number, milliseconds, onUnload) {
  const legs = legsOf(layout, tour);
  const whole = legs.reduce((sum, leg) => sum + leg.weight, 0);
  const began = performance.now();
  let [index, behind, unloaded, frame] = [0, 0, 0, 0];
  const stop = () => {
    cancelAnimationFrame(frame);
    pane.overlay.set([]);
  };
  const tick = () => {
    const progress = ((performance.now() - began) / milliseconds) * whole;
    while (index < legs.length && progress > behind + legs[index].weight) behind += legs[index++].weight;
    const leg = legs[index];
    if ((leg?.unloaded ?? tour.stops.length) > unloaded) {
      unloaded = leg?.unloaded ?? tour.stops.length;
      onUnload(unloaded);
    }
    if (!leg) return stop();
    const at = between(pane.at(leg.from), pane.at(leg.to), (progress - behind) / leg.weight);
    pane.overlay.set([lorry(at, unloaded ? tour.stops[unloaded - 1].aboard : tour.load, number, pane.frame.textScale)]);
    frame = requestAnimationFrame(tick);
  };
  tick();
  return stop;
}

/** @param {Point} at @param {string} aboard @param {number} tour @param {number} scale */
function lorry(at, aboard, tour, scale) {
  const half = Math.max(15, textWidth(aboard, 14, true) / 2 + 6);
  /** @type {Shape[]} */
  const parts = [
    { tag: "path", attributes: { d: `M${-half} -32H${half}v7h7l5 7v7H${-half}Z` } },
    ...[-half + 8, half + 3].map((cx) => ({ tag: "circle", attributes: { cx, cy: -10, r: 4.5 } })),
    { tag: "text", attributes: { y: -17, "font-size": 14 }, text: aboard },
  ];
  return group(at, { class: `lorry ${toneOf(tour)}` }, [
    { tag: "g", attributes: { transform: `scale(${scale})` }, parts },
  ]);
}
