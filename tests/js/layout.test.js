import assert from "node:assert/strict";
import { test } from "node:test";
import { layOut } from "../../tree_cvrp/web/drawing/layout.js";
import { randomParents, SEEDS, seeded } from "./helpers.js";

test("a parent stands over the middle of its children", () => {
  const { x, y, width, height } = layOut([-1, 0, 0, 0]);
  assert.deepEqual([[...x], [...y], width, height], [[1, 0, 1, 2], [0, 1, 1, 1], 2, 1]);
});

test("neighbours are at least 1 apart, and no edges cross", () => {
  for (const seed of SEEDS) {
    const parent = randomParents(seeded(seed), 60);
    const { x, y } = layOut(parent);
    for (let one = 1; one < parent.length; one++) {
      assert.ok(y[one] - y[parent[one]] >= 1 - 1e-9);
      for (let other = 1; other < one; other++) {
        if (y[one] !== y[other]) continue;
        assert.ok(Math.abs(x[one] - x[other]) >= 1 - 1e-9);
        assert.ok((x[one] - x[other]) * (x[parent[one]] - x[parent[other]]) >= 0);
      }
    }
  }
});

test("siblings keep the order that is given, and removed nodes are left out", () => {
  const { x, order } = layOut([-1, 0, 0, -1], [2, 1, 3, 0]);
  assert.deepEqual([order, x[2] < x[1]], [[0, 2, 1], true]);
});

test("a very deep tree needs no recursion", () => {
  const parent = Array.from({ length: 100_000 }, (_, node) => node - 1);
  assert.equal(layOut(parent).height, 99_999);
});
