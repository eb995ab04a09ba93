import assert from "node:assert/strict";
import { test } from "node:test";
import { Lanes } from "../../tree_cvrp/web/drawing/lanes.js";
import { layOut } from "../../tree_cvrp/web/drawing/layout.js";
import { randomParents, SEEDS, seeded } from "./helpers.js";

// A hub with three leaves that want 6 each, and vehicles that hold 10.
const HUB = layOut([-1, 0, 1, 1, 1]);
const TREE = {
  demand: ["0", "0", "6", "6", "6"],
  length: ["0", "5", "1", "1", "1.5"],
  capacity: "10",
};
const trip = (tone, ...stops) => ({ tone, vehicles: "1", stops, step: 0 });

test("a road has a lane for each vehicle that it needs, counted exactly", () => {
  assert.deepEqual(
    [1, 2].map((node) => new Lanes(HUB, TREE).on(node).needed),
    [2n, 1n],
  );
  const tenths = { demand: ["0", "0.1", "0.2"], length: ["0", "1", "1"], capacity: "0.3" };
  assert.equal(new Lanes(layOut([-1, 0, 1]), tenths).on(1).needed, 1n);
});

test("a second visit to a leaf is waste, with its price", () => {
  const lanes = new Lanes(HUB, TREE, [trip(3, [2, "6"], [4, "4"]), trip(5, [3, "6"], [4, "2"])]);
  assert.deepEqual(lanes.on(1), { needed: 2n, cleared: 2n, wasted: 0n });
  assert.deepEqual(lanes.on(4), { needed: 1n, cleared: 1n, wasted: 1n });
  assert.deepEqual([lanes.tonesOn(4), lanes.price(4, 1n)], [[3, 5], "3"]);
});

test("on any tree, the counts are those of walking each way to the depot", () => {
  for (const seed of SEEDS) {
    const random = seeded(seed);
    const parent = randomParents(random, 20);
    const demand = parent.map((_, node) => (node ? 3 + random(7) : 0));
    const trips = [0, 1, 2].map((tone) => {
      const nodes = [...new Set([1 + random(19), 1 + random(19), 1 + random(19)])];
      return trip(tone, ...nodes.map((node) => [node, "1"]));
    });
    const tree = { demand: demand.map(String), length: parent.map(() => "1"), capacity: "10" };
    const lanes = new Lanes(layOut(parent), tree, trips);
    for (let road = 1; road < parent.length; road++) {
      const isBeyond = (node) => node === road || (node > 0 && isBeyond(parent[node]));
      const wanted = demand.reduce((sum, amount, node) => sum + (isBeyond(node) ? amount : 0), 0);
      const dropped = trips.map(({ stops }) => stops.filter(([node]) => isBeyond(node)).length);
      const needed = Math.ceil(wanted / 10);
      const cleared = needed - Math.ceil((wanted - dropped[0] - dropped[1] - dropped[2]) / 10);
      const wasted = dropped.filter(Boolean).length - cleared;
      assert.deepEqual(lanes.on(road), {
        needed: BigInt(needed),
        cleared: BigInt(cleared),
        wasted: BigInt(wasted),
      });
    }
  }
});
