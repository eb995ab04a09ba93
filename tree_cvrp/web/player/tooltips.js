import { h } from "../dom.js";
import { spoken } from "../spoken.js";

/** @typedef {import("./replay.js").Replay} Replay */

/** A name written right to left would reorder what stands around it. @param {string} name */
function isolated(name) {
  return /[\u0590-\u08ff\u200f\u202a-\u202e\ufb1d-\ufefc]/.test(name)
    ? `\u2068${name}\u2069`
    : name;
}

/** @param {Scene} scene @param {number[]} nodes @param {number} most */
export function nameList(scene, nodes, most) {
  const shown = nodes.slice(0, most).map((node) => isolated(scene.names[node]));
  return shown.join(", ") + (nodes.length > most ? ` and ${nodes.length - most} more` : "");
}

/** @param {Scene} scene @param {number} node @param {string} demand @param {string} length */
function heading(scene, node, demand, length) {
  const facts = `wants ${spoken(demand, scene.units.load)}, road ${spoken(length, scene.units.length)}`;
  return [h("b", {}, scene.names[node]), h("div", {}, node ? facts : "the depot")];
}

/** @param {Replay} replay @param {number} node */
export function reformedTooltip({ scene, customers, demand, length }, node) {
  const real = customers.get(node) ?? [];
  const standsIn = real.some((customer) => customer !== node);
  return [
    ...heading(scene, node, demand[node], length[node]),
    standsIn && h("div", {}, `stands for ${nameList(scene, real, 6)}`),
  ];
}

/** @param {Replay} replay @param {number} node @param {number} sent */
export function realTooltip({ scene, visits }, node, sent) {
  const served = visits[node].filter(({ tour }) => tour < sent);
  return [
    ...heading(scene, node, scene.demand[node], scene.length[node]),
    ...served.map(({ tour, stop }) => {
      const { vehicles, count } = scene.tours[tour];
      return h(
        "div",
        {},
        `#${tour + 1} brings ${vehicles !== "1" ? `${count} × ` : ""}${spoken(stop.amount, scene.units.load)}`,
      );
    }),
  ];
}
