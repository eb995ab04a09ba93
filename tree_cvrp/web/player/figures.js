// What each picture shows at a position.

import { Lanes } from "../drawing/lanes.js";
import { toneClass } from "../drawing/roads.js";
import { figureIn } from "../spoken.js";
import { onRealTree } from "./pending.js";

/** @typedef {import("./replay.js").Replay} Replay */

/** @param {Trip[]} trips @param {Units} [units] @returns {Map<number, Pill[]>} */
function unloadings(trips, units) {
  const badges = new Map();
  for (const { tone, stops } of trips) {
    for (const [node, amount] of stops)
      badges.set(node, [
        ...(badges.get(node) ?? []),
        { text: `↓${figureIn(amount, units?.load)}`, tone: `${toneClass(tone)} hollow` },
      ]);
  }
  return badges;
}

/**
 * Any tree with its lanes, and with some vehicles on them.
 * @param {import("./replay.js").Snapshot} tree @param {string[]} names
 * @param {Marks & {lit?: number[], trips?: Trip[]}} [shown] @returns {Figure}
 */
export function laneFigure(tree, names, { lit = [], marks, edgeMarks, trips = [] } = {}) {
  return {
    ...tree,
    names,
    lanes: new Lanes(tree.layout, tree, trips),
    lit: new Set(lit),
    // Vehicles show by themselves where the step is.
    halos: trips.length ? [] : lit,
    marks: new Map(marks),
    edgeMarks: new Map(edgeMarks),
    badges: unloadings(trips, tree.units),
  };
}

/**
 * A strategy's vehicles wear the colours that they would have as tours.
 * @param {Replay} replay
 * @param {NodeText[][]} [vehicles]
 * @returns {Trip[]}
 */
export function tripsOf({ scene, toursSent }, vehicles = []) {
  return vehicles.map((stops, index) => ({
    tone: scene.tones[toursSent + index],
    vehicles: "1",
    stops,
  }));
}

/**
 * The tree as the reforms have left it.
 * @param {Replay} replay
 * @param {Parameters<typeof laneFigure>[2]} [shown]
 * @returns {Figure}
 */
export function reformedFigure(replay, shown) {
  return { ...laneFigure(replay.treeAt(), replay.scene.names, shown), reformed: true };
}

/**
 * The reformed tree with the next step on it.
 * @param {Replay} replay
 * @param {{preview?: string | null, symbols?: boolean}} [how] `preview` is a strategy to draw
 *   instead of the winner.
 * @returns {Figure}
 */
export function stepFigure(replay, { preview = null, symbols = false } = {}) {
  const step = replay.steps[replay.position];
  if (!step) return reformedFigure(replay);
  const shown = { lit: step.nodes, marks: step.marks, edgeMarks: step.edgeMarks };
  if (!step.strategies) {
    const trips = step.sent ? [{ ...step.sent, tone: replay.scene.tones[replay.toursSent] }] : [];
    const leaving = new Set(step.removed);
    return {
      ...reformedFigure(replay, { ...shown, trips }),
      leaving,
      litEdges: step.sent ? undefined : leaving,
    };
  }
  if (symbols && step.paper) {
    shown.marks = [...(step.marks ?? []), ...step.paper.marks];
    shown.edgeMarks = step.paper.edgeMarks;
  }
  const strategy = step.strategies.find(({ name, chosen }) =>
    preview === null ? chosen : name === preview,
  );
  const figure = reformedFigure(replay, { ...shown, trips: tripsOf(replay, strategy?.vehicles) });
  return { ...figure, captions: standIns(replay, step.nodes) };
}

/**
 * A leaf that reforms have made or merged says whom it stands for.
 * @param {Replay} replay
 * @param {number[]} nodes
 */
function standIns({ customers, scene: { names } }, nodes) {
  /** @type {Map<number, string>} */
  const captions = new Map();
  for (const node of nodes) {
    const all = customers.get(node) ?? [];
    const others = all.filter(
      (customer) => customer !== node && !names[node].startsWith(`${names[customer]}′`),
    );
    const who = others.length > 1 ? `${others.length} places` : names[others[0]];
    if (others.length)
      captions.set(node, `${names[node]} (${others.length < all.length ? "with" : "for"} ${who})`);
  }
  return captions;
}

/**
 * The tree that the next step leaves, with what it changed marked, and the nodes to look at.
 * @param {Replay} replay
 */
export function afterFigure(replay) {
  const step = replay.steps[replay.position];
  const [before, after] = [replay.treeAt(), replay.treeAt(replay.position + 1)];
  /** Of a node that is gone, the nearest that is left. @param {number} node */
  const survivor = (node) => {
    let left = node;
    while (left > 0 && after.layout.parent[left] < 0) left = before.layout.parent[left];
    return Math.max(0, left);
  };
  const lit = step.changed.map(([node]) => node);
  const moved = lit.filter(
    (node) =>
      before.layout.parent[node] !== after.layout.parent[node] ||
      before.length[node] !== after.length[node],
  );
  const edgeMarks = [...(step.changes?.edgeMarks ?? []), ...(step.edgeMarks ?? [])];
  const figure = laneFigure(after, replay.scene.names, {
    lit,
    marks: step.changes?.marks,
    edgeMarks,
  });
  return {
    figure: { ...figure, litEdges: new Set(moved) },
    focus: [...new Set([...step.nodes, ...lit].map(survivor))],
  };
}

/**
 * The real tree. Tours fill its lanes, and ring each customer as far as they have served it.
 * @param {Replay} replay
 * @param {{sent: number, alone?: number | null, unloaded?: number, lit?: number[]}} shown `alone`
 *   is a tour to draw without the others, of whose stops the first `unloaded` are made.
 * @returns {Figure}
 */
export function realFigure(replay, { sent, alone = null, unloaded, lit = [] }) {
  const { scene, original, visits, trips } = replay;
  const ahead = new Set(
    alone === null || unloaded === undefined ? [] : scene.tours[alone].stops.slice(unloaded),
  );
  /** @param {number} node */
  const numbers = (node) =>
    visits[node]
      .filter(({ tour }) => tour < sent)
      .map(({ tour }) => ({ text: `#${tour + 1}`, tone: toneClass(scene.tones[tour]) }));
  return {
    layout: original,
    names: scene.names,
    demand: scene.demand,
    length: scene.length,
    units: scene.units,
    slices: (node) =>
      visits[node]
        .filter(({ tour, stop }) => tour < sent && !ahead.has(stop))
        .map(({ tour, stop }, index, made) => ({
          from: made[index - 1]?.stop.served ?? 0,
          to: stop.served,
          tone: alone === null || alone === tour ? toneClass(scene.tones[tour]) : "earlier",
        })),
    lit: new Set(alone === null ? lit : trips[alone].stops.map(([node]) => node)),
    halos: lit,
    badges: alone === null ? { get: numbers } : unloadings([trips[alone]], scene.units),
    lanes: alone === null ? replay.realLanes(sent) : Lanes.ofOne(original, scene, trips, alone),
  };
}

/**
 * The real tree at a round: the tours so far, and those of one strategy.
 * @param {Replay} replay
 * @param {Strategy} strategy
 * @param {number[]} lit
 * @returns {Figure}
 */
export function realRoundFigure(replay, strategy, lit) {
  const { toursSent, position, steps, scene, original, trips } = replay;
  if (strategy.chosen)
    return { ...realFigure(replay, { sent: steps[position].toursAfter, lit }), halos: [] };
  const pending = onRealTree(replay, tripsOf(replay, strategy.vehicles));
  return {
    ...realFigure(replay, { sent: toursSent, lit }),
    halos: [],
    lanes: new Lanes(original, scene, [...trips.slice(0, toursSent), ...pending]),
    badges: unloadings(pending, scene.units),
  };
}

/** The real nodes that the next step is about. @param {Replay} replay */
export function concerned(replay) {
  const step = replay.steps[replay.position];
  if (!step) return [];
  const nodes = [...step.nodes, ...step.moved.map(([source]) => source)];
  return [...new Set(nodes.flatMap((node) => replay.standsFor(node)))];
}
