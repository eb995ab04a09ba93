import assert from "node:assert/strict";
import { test } from "node:test";
import "./helpers.js";
import { onRealTree } from "../../tree_cvrp/web/player/pending.js";

test("a merged leaf's load goes to its customers in order, less what they have had", () => {
  // Leaf 2 stands for 2 and 3. An earlier tour of two vehicles has brought 2 twenty of its 23.
  const replay = {
    scene: { demand: ["0", "0", "23", "4.5"], tours: [{ vehicles: "2" }] },
    customers: new Map([[2, [2, 3]]]),
    visits: [[], [], [{ tour: 0, stop: { amount: "10" } }], []],
    toursSent: 1,
    position: 4,
  };
  const trips = onRealTree(replay, [{ stops: [[2, "5"]] }, { stops: [[2, "2.5"]] }]);
  assert.deepEqual(
    trips.map(({ stops }) => stops.join(" ")),
    ["2,3 3,2", "3,2.5"],
  );
});
