// The reformed tree at any position, reached by playing the recorded changes forward or backward.

import { Lanes } from "../drawing/lanes.js";
import { layOut } from "../drawing/layout.js";
import { onMap } from "../drawing/map_layout.js";

/**
 * @typedef {{layout: Layout, demand: string[], length: string[], capacity: string, units?: Units}}
 *   Snapshot
 */

export class Replay {
  position = 0;
  /** @type {ChangedRow[][]} The rows that each step played so far has overwritten. */
  #overwritten = [];
  /**
   * @type {Map<number, Snapshot>} The last few, since the tree after one step is the tree before
   *   the next.
   */
  #snapshots = new Map();
  /** @type {Map<number, Lanes>} The last few, by how many tours have been sent. */
  #realLanes = new Map();
  /** @type {Map<number, number[]> | null} */ #customers = null;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.steps = scene.steps ?? [];
    this.diagram = layOut(scene.parent);
    this.map = scene.map ? onMap(this.diagram, scene.map) : null;
    /** How the real tree is drawn. */
    this.original = this.map ?? this.diagram;
    this.parent = scene.names.map((_, node) => scene.parent[node] ?? -1);
    this.length = [...scene.length];
    this.demand = [...scene.demand];

    // Siblings keep their first order for good; a new node goes where its parent was.
    const rank = [...scene.parent.keys()];
    for (const step of this.steps)
      for (const [node, parent] of step.changed) rank[node] ??= (rank[parent] ?? 0) + 0.5;
    this.leftToRight = [...this.parent.keys()].sort((a, b) => (rank[a] ?? 0) - (rank[b] ?? 0));

    /** @type {Trip[]} */
    this.trips = scene.tours.map(({ vehicles, stops }, tour) => ({
      tone: scene.tones[tour],
      vehicles,
      stops: stops.map(({ node, amount }) => [node, amount]),
    }));
    this.steps.forEach(({ toursAfter }, step) => {
      for (const trip of this.trips.slice(this.steps[step - 1]?.toursAfter ?? 0, toursAfter))
        trip.step = step;
    });
    /** @type {{tour: number, stop: Stop}[][]} */
    this.visits = scene.parent.map(() => []);
    scene.tours.forEach(({ stops }, tour) => {
      for (const stop of stops) this.visits[stop.node].push({ tour, stop });
    });
  }

  /** @param {number} position */
  seek(position) {
    if (position !== this.position) this.#customers = null;
    for (; this.position < position; this.position++) {
      const { changed, removed } = this.steps[this.position];
      this.#overwritten.push(
        [...changed.map(([node]) => node), ...removed].map((node) => this.#row(node)),
      );
      for (const row of changed) this.#write(row);
      for (const node of removed) this.parent[node] = -1;
    }
    for (; this.position > position; this.position--)
      for (const row of this.#overwritten.pop() ?? []) this.#write(row);
  }

  /** @param {number} node @returns {ChangedRow} */
  #row(node) {
    return [node, this.parent[node], this.length[node], this.demand[node]];
  }

  /** @param {ChangedRow} row */
  #write([node, parent, length, demand]) {
    this.parent[node] = parent;
    this.length[node] = length;
    this.demand[node] = demand;
  }

  /**
   * The reformed tree at a position, which stays as it is when the replay moves on.
   * @param {number} [position]
   */
  treeAt(position = this.position) {
    let tree = this.#snapshots.get(position);
    if (!tree) {
      const [here, customers] = [this.position, this.#customers];
      this.seek(position);
      const layout = layOut(this.parent, this.leftToRight);
      const { capacity, units } = this.scene;
      tree = { layout, demand: [...this.demand], length: [...this.length], capacity, units };
      this.seek(here);
      this.#customers = customers;
      for (const other of this.#snapshots.keys())
        if (Math.abs(other - position) > 2) this.#snapshots.delete(other);
      this.#snapshots.set(position, tree);
    }
    return tree;
  }

  /** @param {boolean} asDiagram */
  drawRealTree(asDiagram) {
    this.original = (!asDiagram && this.map) || this.diagram;
  }

  get layout() {
    return this.treeAt().layout;
  }

  /** The real tree's lanes, once so many tours have filled them. @param {number} sent */
  realLanes(sent) {
    const lanes =
      this.#realLanes.get(sent) ?? new Lanes(this.original, this.scene, this.trips.slice(0, sent));
    this.#realLanes = new Map([...this.#realLanes].slice(-2)).set(sent, lanes);
    return lanes;
  }

  /** Works out, while a step is being read, what the next one will need. */
  prepareNext() {
    this.treeAt(Math.min(this.steps.length, this.position + 2));
    const next = this.steps[this.position + 1];
    if (next?.strategies) this.realLanes(next.toursAfter);
  }

  get toursSent() {
    return this.position ? this.steps[this.position - 1].toursAfter : 0;
  }

  /** @param {number} node */
  holds(node) {
    return node === 0 || this.parent[node] >= 0;
  }

  /**
   * For each node of the reformed tree, the waiting customers that it stands for.
   * @returns {Map<number, number[]>}
   */
  get customers() {
    if (this.#customers) return this.#customers;
    const endsAt = [...this.parent.keys()];
    for (let position = this.position - 1; position >= 0; position--) {
      for (const [source, target] of this.steps[position].moved.toReversed())
        endsAt[source] = endsAt[target];
    }
    const [customers, sent] = [new Map(), this.toursSent];
    this.visits.forEach((visits, customer) => {
      const done = visits.some(({ tour, stop }) => stop.finished && tour < sent);
      if (done || this.scene.demand[customer] === "0") return;
      if (!customers.get(endsAt[customer])?.push(customer))
        customers.set(endsAt[customer], [customer]);
    });
    this.#customers = customers;
    return customers;
  }

  /** The real nodes behind one of the reformed tree. @param {number} node */
  standsFor(node) {
    return this.customers.get(node) ?? (node < this.scene.parent.length ? [node] : []);
  }

  /**
   * The real roads, each by the node below it, between one of the reformed tree and its parent.
   * @param {number} node
   */
  roadsBehind(node) {
    const real = this.scene.parent;
    const above = new Set();
    for (let up = this.parent[node]; up >= 0; up = this.parent[up])
      for (let at = up; at < real.length && at >= 0 && !above.has(at); at = real[at]) above.add(at);
    /** @type {Set<number>} */
    const roads = new Set();
    for (const start of this.standsFor(node))
      for (let at = start; at > 0 && !above.has(at); at = real[at]) roads.add(at);
    return [...roads];
  }

  /**
   * The node of the reformed tree that stands for an original one, if any does.
   * @param {number} original
   */
  standIn(original) {
    for (const [node, customers] of this.customers) if (customers.includes(original)) return node;
    return this.holds(original) ? original : null;
  }
}

/** Whether a step names, changes or removes a node. @param {Step} step @param {number} node */
export function touches(step, node) {
  return (
    step.nodes.includes(node) ||
    step.removed.includes(node) ||
    step.changed.some((row) => row[0] === node)
  );
}
