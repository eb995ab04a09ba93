// A strategy that is only pointed at, as vehicles on the real tree.

import { decimal, exact, least } from "../exact.js";

/**
 * A leaf of the reformed tree may stand for several customers. As in the engine, they are served
 * in depth-first order.
 * @param {import("./replay.js").Replay} replay
 * @param {Trip[]} trips On the reformed tree.
 * @returns {Trip[]}
 */
export function onRealTree({ scene, customers, visits, toursSent, position }, trips) {
  /** @type {Map<number, bigint>} */
  const waiting = new Map();
  /** @param {number} customer */
  const stillWanted = (customer) =>
    waiting.get(customer) ??
    visits[customer]
      .filter(({ tour }) => tour < toursSent)
      .reduce(
        (rest, { tour, stop }) => rest - BigInt(scene.tours[tour].vehicles) * exact(stop.amount),
        exact(scene.demand[customer]),
      );

  return trips.map((trip) => {
    /** @type {NodeText[]} */
    const stops = [];
    for (const [leaf, amount] of trip.stops) {
      let load = exact(amount);
      for (const customer of customers.get(leaf) ?? []) {
        const wanted = stillWanted(customer);
        const part = least(load, wanted);
        waiting.set(customer, wanted - part);
        load -= part;
        if (part) stops.push([customer, decimal(part)]);
      }
    }
    return { ...trip, step: position, stops: stops.sort(([one], [other]) => one - other) };
  });
}
