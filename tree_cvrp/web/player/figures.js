// What each pane shows at a position.

import { toneOf, trafficOf } from "../drawing/traffic.js";

/** @typedef {import("./replay.js").Replay} Replay */

/**
 * The tree as the reforms have left it. A leaf is filled as far as it would fill a vehicle.
 * @param {Replay} replay
 * @param {Marks & {lit?: number[], vehicles?: NodeText[][], lengths?: NodeText[]}} [shown]
 * @returns {Figure}
 */
export function reformedFigure(replay, { lit = [], marks, edgeMarks, trunk, vehicles = [], lengths = [] } = {}) {
  const { layout } = replay;
  const [load, length] = [[...replay.load], [...replay.length]];
  for (const [node, text] of lengths) length[node] = text;

  const litEdges = new Set(vehicles.length ? [] : lit);
  for (let node = trunk ?? 0; node > 0; node = layout.parent[node]) litEdges.add(node);
  // A strategy's vehicles wear the colours that they would have as tours.
  const tours = vehicles.map((stops, index) => ({
    tour: replay.toursSent + index,
    vehicles: 1,
    nodes: stops.map(([node]) => node),
  }));
  /** @type {Map<number, Pill[]>} */
  const badges = new Map();
  vehicles.forEach((stops, index) => {
    for (const [node, text] of stops)
      badges.set(node, [...(badges.get(node) ?? []), { text, tone: `${toneOf(tours[index].tour)} hollow` }]);
  });
  return {
    layout,
    names: replay.scene.names,
    demand: [...replay.demand],
    length,
    slices: (node) => [{ from: 0, to: Math.min(1, load[node]), tone: "gauge" }],
    lit: new Set(lit),
    litEdges,
    marks: new Map(marks),
    edgeMarks: new Map(edgeMarks),
    badges,
    traffic: trafficOf(layout, tours),
  };
}

/** @param {Replay} replay @param {string | null} [preview] The strategy to draw instead of the winner. */
export function stepFigure(replay, preview = null) {
  const step = replay.steps[replay.position];
  if (!step) return reformedFigure(replay);
  const strategy = step.strategies?.find(({ name, chosen }) => (preview === null ? chosen : name === preview));
  return reformedFigure(replay, { ...step, lit: step.nodes, vehicles: strategy?.vehicles });
}

/**
 * The original tree. Each customer is filled, in the tours' colours, as far as it has been served.
 * @param {Replay} replay
 * @param {{sent: number, alone?: number | null, unloaded?: number, lit?: number[]}} shown
 *   `alone` is a tour to draw without the others, of whose stops the first `unloaded` are made.
 * @returns {Figure}
 */
export function originalFigure({ scene, original, visits }, { sent, alone = null, unloaded, lit = [] }) {
  const drawn = alone === null ? [...scene.tours.keys()].slice(0, sent) : [alone];
  const ahead = new Set(alone === null || unloaded === undefined ? [] : scene.tours[alone].stops.slice(unloaded));
  /** @type {Map<number, Pill[]>} */
  const badges = new Map();
  for (const tour of drawn) {
    for (const { node, amount } of scene.tours[tour].stops) {
      const pill =
        alone === null ? { text: `${tour + 1}`, tone: toneOf(tour) } : { text: amount, tone: `${toneOf(tour)} hollow` };
      if (!badges.get(node)?.push(pill)) badges.set(node, [pill]);
    }
  }
  const tours = drawn.map((tour) => ({
    tour,
    vehicles: scene.tours[tour].vehicles,
    nodes: scene.tours[tour].stops.map(({ node }) => node),
  }));
  return {
    layout: original,
    names: scene.names,
    demand: scene.demand,
    length: scene.length,
    slices: (node) =>
      visits[node]
        .filter(({ tour, stop }) => tour < sent && !ahead.has(stop))
        .map(({ tour, stop }, index, made) => ({
          from: made[index - 1]?.stop.served ?? 0,
          to: stop.served,
          tone: alone === null || alone === tour ? toneOf(tour) : "gauge",
        })),
    lit: new Set(lit),
    badges,
    traffic: trafficOf(original, tours),
  };
}

/** The original nodes that the next step is about. @param {Replay} replay */
export function concerned(replay) {
  const step = replay.steps[replay.position];
  if (!step) return [];
  const nodes = [...step.nodes, ...step.moved.map(([source]) => source)];
  const real = nodes.flatMap((node) => replay.customers.get(node) ?? (node < replay.scene.parent.length ? [node] : []));
  return [...new Set(real)];
}
