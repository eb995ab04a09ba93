// Vehicles on an edge: a lane each while they can be counted, and a band as wide as their number beyond that.

const MOST_LANES = 7;
const TONES = 7;

/** @param {number} tour */
export function toneOf(tour) {
  return `tone-${tour % TONES}`;
}

/** Once the colours run out, dashes tell tours apart. @param {number} tour */
export function laneClass(tour) {
  return `lane ${toneOf(tour)} dash-${Math.floor(tour / TONES) % 3}`;
}

/** @param {Layout} layout @param {{tour: number, vehicles: number, nodes: number[]}[]} tours @returns {Traffic} */
export function trafficOf({ parent }, tours) {
  const count = new Float64Array(parent.length);
  const lastTour = new Int32Array(parent.length).fill(-1);
  /** @type {Map<number, number[]>} */
  const lanes = new Map();
  let most = 1;
  for (const { tour, vehicles, nodes } of tours) {
    for (const stop of nodes) {
      for (let node = stop; parent[node] >= 0 && lastTour[node] !== tour; node = parent[node]) {
        lastTour[node] = tour;
        count[node] += vehicles;
        most = Math.max(most, count[node]);
        if (count[node] <= MOST_LANES) lanes.set(node, [...(lanes.get(node) ?? []), ...Array(vehicles).fill(tour)]);
      }
    }
  }
  return { count, lanes, most };
}

/**
 * How the edge above a node is drawn: its lanes, none for a band, and its whole width.
 * @param {Traffic | undefined} traffic @param {number} node @param {number} radius A node's, which sets the scale.
 */
export function roadAt(traffic, node, radius) {
  const count = traffic?.count[node] ?? 0;
  const pitch = Math.max(2.8, Math.min(5.5, radius * 0.29));
  if (!traffic || !count) return { count, pitch, lanes: [], width: 0 };
  if (count <= (radius >= 9 ? MOST_LANES : radius >= 5 ? 4 : 1)) {
    return { count, pitch, lanes: traffic.lanes.get(node) ?? [], width: count * pitch };
  }
  const widest = Math.max(10, Math.min(2 * radius, 26));
  return { count, pitch, lanes: [], width: Math.round(2 + (widest - 2) * Math.sqrt(count / traffic.most)) };
}
