// The bound as ink. An edge has a lane for each vehicle that it needs. Vehicles that leave it needing fewer
// fill those lanes, and the rest run beside it as waste.
//
// Python cannot send this ahead: one vehicle changes every edge on its way, which would make a scene quadratic.

import look from "../../look.json" with { type: "json" };
import { decimal, exact } from "../exact.js";

export const MOST_LANES = look.mostLanes;

export class Lanes {
  /** @type {Map<number, number[]>} The vehicles' tones, on edges where they are few enough to count. */
  tones = new Map();
  /** @type {{lanes: Lanes, earlier: bigint[]} | undefined} */ #among;
  #tree;
  #capacity;
  #wanted;
  #delivered;
  #driving;

  /** @param {Layout} layout @param {{demand: string[], length: string[], capacity: string}} tree @param {Trip[]} [trips] */
  constructor(layout, tree, trips = []) {
    this.#tree = tree;
    this.#capacity = exact(tree.capacity);
    this.#wanted = zeros(layout);
    for (const node of layout.order) this.#wanted[node] = exact(tree.demand[node]);
    sumBelow(layout, this.#wanted);
    this.most = Math.max(1, Number(this.#vehiclesFor(this.#wanted[layout.order[0]])));
    if (!trips.length) return;

    this.#delivered = zeros(layout);
    for (const { vehicles, stops } of trips) {
      for (const [node, amount] of stops) this.#delivered[node] += BigInt(vehicles) * exact(amount);
    }
    sumBelow(layout, this.#delivered);
    this.#driving = trafficOf(layout, trips);
    this.#listTones(layout, trips, this.#driving);
  }

  /** @param {bigint} demand */
  #vehiclesFor(demand) {
    return (demand + this.#capacity - 1n) / this.#capacity;
  }

  /** @param {Layout} layout @param {Trip[]} trips @param {bigint[]} driving */
  #listTones({ parent }, trips, driving) {
    const lastTrip = new Int32Array(parent.length).fill(-1);
    trips.forEach(({ tone, vehicles, stops }, trip) => {
      for (let [node] of stops) {
        for (; parent[node] >= 0 && lastTrip[node] !== trip && driving[node] <= MOST_LANES; node = parent[node]) {
          lastTrip[node] = trip;
          this.tones.set(node, [...(this.tones.get(node) ?? []), ...Array(Number(vehicles)).fill(tone)]);
        }
      }
    });
  }

  /** One of the trips, in the places that it has among them all. The others' lanes show as still needed. @param {Layout} layout @param {Trip[]} trips @param {number} trip */
  withOnly(layout, trips, trip) {
    const alone = new Lanes(layout, this.#tree, [trips[trip]]);
    alone.#among = { lanes: this, earlier: trafficOf(layout, trips.slice(0, trip)) };
    return alone;
  }

  /** Counts of vehicles on the edge above a node. @param {number} node @returns {{needed: bigint, cleared: bigint, wasted: bigint}} */
  on(node) {
    const needed = this.#vehiclesFor(this.#wanted[node]);
    const driving = this.#driving?.[node] ?? 0n;
    if (!driving) return { needed, cleared: 0n, wasted: 0n };
    const room = this.#among
      ? this.#among.lanes.on(node).cleared - this.#among.earlier[node]
      : needed - this.#vehiclesFor(this.#wanted[node] - (this.#delivered?.[node] ?? 0n));
    const cleared = room < 0n ? 0n : room < driving ? room : driving;
    return { needed, cleared, wasted: driving - cleared };
  }

  /** What so many vehicles drive on the edge above a node, out and back. @param {number} node @param {bigint} vehicles */
  price(node, vehicles) {
    return decimal(2n * exact(this.#tree.length[node]) * vehicles);
  }

  /** The edge's part of the bound and of the waste, as sentences. @param {number} node */
  sums(node) {
    const { needed, cleared, wasted } = this.on(node);
    if (!needed) return ["Nothing is wanted beyond here, so this road has no lane."];
    /** @param {bigint} count */
    const product = (count) => `2 × ${this.#tree.length[node]} × ${count} = ${this.price(node, count)}`;
    const vehicles = `${needed.toLocaleString("en")} ${needed === 1n ? "vehicle" : "vehicles"}`;
    return [
      `${decimal(this.#wanted[node])} beyond here, so ${vehicles}: ${product(needed)}`,
      ...(cleared ? [`Cleared: ${product(cleared)}`] : []),
      ...(wasted ? [`Wasted: ${product(wasted)}`] : []),
    ];
  }
}

/** @param {Layout} layout @returns {bigint[]} */
function zeros({ parent }) {
  return new Array(parent.length).fill(0n);
}

/** @param {Layout} layout @param {bigint[]} values */
function sumBelow({ order, parent }, values) {
  for (let index = order.length - 1; index > 0; index--) {
    if (values[order[index]]) values[parent[order[index]]] += values[order[index]];
  }
}

/** A trip is walked only between its stops; one sum adds the way to the depot for all. @param {Layout} layout @param {Trip[]} trips */
function trafficOf(layout, trips) {
  const { parent, y } = layout;
  const [between, above] = [zeros(layout), zeros(layout)];
  const lastTrip = new Int32Array(parent.length).fill(-1);
  trips.forEach(({ vehicles, stops }, trip) => {
    const count = BigInt(vehicles);
    let top = stops[0][0];
    lastTrip[top] = trip;
    for (let [node] of stops) {
      while (lastTrip[node] !== trip) {
        if (y[node] > y[top]) {
          between[node] += count;
          lastTrip[node] = trip;
          node = parent[node];
        } else {
          between[top] += count;
          top = parent[top];
          lastTrip[top] = trip;
        }
      }
    }
    above[top] += count;
  });
  sumBelow(layout, above);
  return above.map((count, node) => (between[node] ? count + between[node] : count));
}
