// Vehicles that drive out, unload at each stop, and return.

import { pointAlong, polylineOf } from "../drawing/polylines.js";
import { toneClass } from "../drawing/roads.js";
import { group } from "../drawing/shapes.js";
import { textWidth } from "../drawing/text_size.js";
import { figureIn } from "../spoken.js";

/** @typedef {import("../drawing/pane.js").Pane} Pane */
/** @typedef {import("./replay.js").Replay} Replay */
/**
 * @typedef {{from: number, to: number, unloaded: number}} Leg A stop is a leg that goes nowhere.
 */

const LEG_MS = 650;

/**
 * Nodes are numbered depth first, so of two nodes the later is never the other's ancestor.
 * @param {number[]} parent @param {Tour} tour @returns {Leg[]}
 */
export function legsOf(parent, tour) {
  /** @type {Leg[]} */
  const legs = [];
  let here = 0;
  [...tour.stops.map(({ node }) => node), 0].forEach((target, unloaded) => {
    const [up, down] = [[here], [target]];
    while (up[up.length - 1] !== down[down.length - 1]) {
      const deeper = up[up.length - 1] > down[down.length - 1] ? up : down;
      deeper.push(parent[deeper[deeper.length - 1]]);
    }
    for (const to of [...up.slice(1), ...down.reverse().slice(1)]) {
      legs.push({ from: here, to, unloaded });
      here = to;
    }
    if (target) legs.push({ from: here, to: here, unloaded: unloaded + 1 });
  });
  return legs;
}

/**
 * Draws a frame after frame until there is nothing to draw, and gives a way to stop sooner.
 * @param {Pane} pane
 * @param {(elapsed: number) => Shape[] | null} shapesAt
 */
function animate(pane, shapesAt) {
  const began = performance.now();
  let frame = 0;
  const tick = () => {
    const shapes = shapesAt(performance.now() - began);
    pane.overlay.set(shapes ?? []);
    if (shapes) frame = requestAnimationFrame(() => pane.element.isConnected && tick());
  };
  tick();
  return () => {
    cancelAnimationFrame(frame);
    pane.overlay.set([]);
  };
}

/**
 * One tour, once.
 * @param {Pane} pane
 * @param {Replay} replay
 * @param {number} tour
 * @param {number} milliseconds
 * @param {(unloaded: number) => void} onUnload
 */
export function drive(pane, { scene }, tour, milliseconds, onUnload) {
  const legs = legsOf(scene.parent, scene.tours[tour]);
  let unloaded = 0;
  return animate(pane, (elapsed) => {
    const progress = (elapsed / milliseconds) * legs.length;
    const made = legs[Math.floor(progress)]?.unloaded ?? scene.tours[tour].stops.length;
    if (made > unloaded) onUnload(made);
    unloaded = made;
    return progress < legs.length ? [lorry(pane, scene, tour, legs, progress)] : null;
  });
}

/**
 * Tours from all over the plan, one behind another, again and again.
 * @param {Pane} pane
 * @param {Replay} replay
 * @param {number} [most]
 */
export function parade(pane, { scene }, most = 12) {
  const every = Math.ceil(scene.tours.length / most);
  const tours = [...scene.tours.keys()].filter((tour) => tour % every === 0);
  const ways = tours.map((tour) => legsOf(scene.parent, scene.tours[tour]));
  const gap = Math.min(1.6, 16 / tours.length);
  const period = Math.max(gap * tours.length, ...ways.map((legs) => legs.length + gap));
  return animate(pane, (elapsed) =>
    ways.flatMap((legs, turn) => {
      const progress = (elapsed / LEG_MS + period - turn * gap) % period;
      return progress < legs.length ? [lorry(pane, scene, tours[turn], legs, progress)] : [];
    }),
  );
}

/**
 * It shows what it still carries.
 * @param {Pane} pane
 * @param {Scene} scene
 * @param {number} tour
 * @param {Leg[]} legs
 * @param {number} progress In legs.
 */
function lorry(pane, scene, tour, legs, progress) {
  const { from, to, unloaded } = legs[Math.floor(progress)];
  const { stops, load } = scene.tours[tour];
  const aboard = figureIn(unloaded ? stops[unloaded - 1].aboard : load, scene.units.load);
  const half = Math.max(13, textWidth(aboard, 14, true) / 2 + 6);
  /** @type {Shape[]} */
  const parts = [
    { tag: "path", attributes: { d: `M${-half} -32H${half}v7h7l5 7v7H${-half}Z` } },
    ...[-half + 8, half + 3].map((cx) => ({ tag: "circle", attributes: { cx, cy: -10, r: 4.5 } })),
    { tag: "text", attributes: { y: -17, "font-size": 14 }, text: aboard },
  ];
  const { layout } = /** @type {Figure} */ (pane.figure);
  const outbound = layout.parent[to] === from;
  const share = outbound ? progress % 1 : 1 - (progress % 1);
  const at =
    from === to
      ? pane.at(to)
      : pointAlong(polylineOf(layout, pane.at, outbound ? to : from), share);
  return group(at, { class: `lorry ${toneClass(scene.tones[tour])}` }, [
    { tag: "g", attributes: { transform: `scale(${pane.frame.textScale})` }, parts },
  ]);
}
