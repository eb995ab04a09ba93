// The bound as ink. An edge has a lane for each vehicle that it needs. Vehicles that leave it
// needing fewer fill those lanes, and the rest run beside it as waste.
//
// Python cannot send this ahead: one vehicle changes every edge on its way, which would make a
// scene quadratic.

import look from "../../look.json" with { type: "json" };
import { decimal, exact, least } from "../exact.js";
import { figureIn, spoken } from "../spoken.js";

export const MOST_LANES = look.mostLanes;

/** @typedef {{demand: string[], length: string[], capacity: string, units?: Units}} LaneTree */

export class Lanes {
  /**
   * @type {Map<number, {trip: Trip, amount: bigint}[]>} What each trip carries, on edges with few
   *   enough to count.
   */
  #passing = new Map();
  /**
   * @type {((node: number) => bigint) | undefined} How many lanes are there to fill, if not all
   *   that the trips clear.
   */
  #room;
  #noun = "vehicle";
  #tree;
  #capacity;
  #wanted;
  #delivered;
  #driving;

  /** @param {Layout} layout @param {LaneTree} tree @param {Trip[]} [trips] */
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
    this.#listPassing(layout, trips, this.#driving);
  }

  /** @param {bigint} demand */
  #vehiclesFor(demand) {
    return (demand + this.#capacity - 1n) / this.#capacity;
  }

  /** @param {Layout} layout @param {Trip[]} trips @param {bigint[]} driving */
  #listPassing({ parent, y }, trips, driving) {
    for (const trip of trips) {
      /** @type {Map<number, bigint>} */
      const carried = new Map();
      for (let [node] of trip.stops) {
        for (
          ;
          parent[node] >= 0 && !carried.has(node) && driving[node] <= MOST_LANES;
          node = parent[node]
        )
          carried.set(node, 0n);
      }
      /** @param {number} node @param {bigint} amount */
      const add = (node, amount) =>
        carried.has(node) && carried.set(node, (carried.get(node) ?? 0n) + amount);
      for (const [node, amount] of trip.stops) add(node, BigInt(trip.vehicles) * exact(amount));
      for (const node of [...carried.keys()].sort((a, b) => y[b] - y[a])) {
        const passing = { trip, amount: carried.get(node) ?? 0n };
        add(parent[node], passing.amount);
        if (!this.#passing.get(node)?.push(passing)) this.#passing.set(node, [passing]);
      }
    }
  }

  /**
   * The vehicles' tones: first those that fill lanes, and then the waste. Nothing if they are too
   * many. Of the vehicles of one step, the first fill what that step clears, so a vehicle keeps its
   * place for good.
   * @param {number} node
   */
  tonesOn(node) {
    const passing = this.#passing.get(node);
    if (!passing) return undefined;
    /** @type {number[][]} */
    const [filling, wasting] = [[], []];
    let wanted = this.#wanted[node];
    for (const step of new Set(passing.map(({ trip }) => trip.step))) {
      const together = passing.filter(({ trip }) => trip.step === step);
      const tones = together.flatMap(({ trip }) => Array(Number(trip.vehicles)).fill(trip.tone));
      const left = together.reduce((rest, { amount }) => rest - amount, wanted);
      filling.push(...tones.splice(0, Number(this.#vehiclesFor(wanted) - this.#vehiclesFor(left))));
      wasting.push(...tones);
      wanted = left;
    }
    return [...filling, ...wasting];
  }

  /**
   * One of these trips, in the places that it has among them all.
   * @param {Layout} layout
   * @param {LaneTree} tree
   * @param {Trip[]} trips
   * @param {number} index
   */
  static ofOne(layout, tree, trips, index) {
    const { step } = trips[index];
    const [first, last] = [
      trips.findIndex((trip) => trip.step === step),
      trips.findLastIndex((trip) => trip.step === step),
    ];
    const [before, after] = [first, last + 1].map(
      (count) => new Lanes(layout, tree, trips.slice(0, count)),
    );
    const earlier = trafficOf(layout, trips.slice(first, index));
    const alone = new Lanes(layout, tree, [trips[index]]);
    alone.#room = (node) => after.on(node).cleared - before.on(node).cleared - earlier[node];
    return alone;
  }

  /**
   * Trips that may deliver too little or too much. Each fills a lane while there is one.
   * @param {Layout} layout @param {LaneTree} tree @param {Trip[]} trips
   */
  static ofUnchecked(layout, tree, trips) {
    const lanes = new Lanes(layout, tree, trips);
    lanes.#noun = "trip";
    lanes.#room = (node) => lanes.#vehiclesFor(lanes.#wanted[node]);
    return lanes;
  }

  /**
   * Counts of vehicles on the edge above a node.
   * @param {number} node
   * @returns {{needed: bigint, cleared: bigint, wasted: bigint}}
   */
  on(node) {
    const needed = this.#vehiclesFor(this.#wanted[node]);
    const driving = this.#driving?.[node] ?? 0n;
    if (!driving) return { needed, cleared: 0n, wasted: 0n };
    const room =
      this.#room?.(node) ??
      needed - this.#vehiclesFor(this.#wanted[node] - (this.#delivered?.[node] ?? 0n));
    const cleared = room < 0n ? 0n : least(room, driving);
    return { needed, cleared, wasted: driving - cleared };
  }

  /**
   * What so many vehicles drive on the edge above a node, out and back.
   * @param {number} node
   * @param {bigint} vehicles
   */
  price(node, vehicles) {
    return decimal(2n * exact(this.#tree.length[node]) * vehicles);
  }

  /** The edge's part of the bound and of the waste, as sentences. @param {number} node */
  sums(node) {
    const { needed, cleared, wasted } = this.on(node);
    if (!needed) return ["Nothing is wanted beyond here, so this road has no lane."];
    const { length, units } = this.#tree;
    /** @param {bigint} count */
    const product = (count) =>
      `2 × ${figureIn(length[node], units?.length)} × ${count} = ${spoken(this.price(node, count), units?.length)}`;
    const vehicles = `${needed.toLocaleString("en")} ${this.#noun}${needed === 1n ? "" : "s"}`;
    return [
      `${spoken(decimal(this.#wanted[node]), units?.load)} beyond here, so ${vehicles}: ${product(needed)}`,
      `(out and back × length × ${this.#noun}s)`,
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

/**
 * A trip is walked only between its stops; one sum adds the way to the depot for all.
 * @param {Layout} layout
 * @param {Trip[]} trips
 */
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
