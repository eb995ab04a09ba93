// Keeping the place: the view stays on the matching step when the tree changes.

import assert from "node:assert/strict";
import { test } from "node:test";
import { bookmarkOf, placeIn } from "../../tree_cvrp/web/player/bookmark.js";
import { SEEDS, seeded } from "./helpers.js";

/** From steps such as "R5 a b / round a b c". A node's number is its place among the names. */
function sceneOf(text, names = [..."abcdefgh"]) {
  let rounds = 0;
  const steps = text.split(" / ").map((step) => {
    const [rule, ...nodes] = step.split(" ");
    const round = rule === "round" ? ++rounds : null;
    return { tags: [rule], round, nodes: nodes.map((name) => names.indexOf(name)) };
  });
  return { names, steps };
}

function placeAfter(before, after, given) {
  const state = { mode: "steps", breakpoints: [], inspected: null, ...given };
  const step = before.steps[state.position];
  const head = { state, step, last: before.steps.length, run: { scene: before } };
  return placeIn(after, bookmarkOf(head, "a run"), state);
}

test("the same rule on the same nodes is found, however steps and numbers have moved", () => {
  for (const seed of SEEDS) {
    const random = seeded(seed);
    const shuffled = (items) =>
      [...items]
        .map((item) => [random(1000), item])
        .sort()
        .map(([, item]) => item);
    const steps = [
      "R5 a b",
      "R5 a c",
      "R4 a b",
      "R6 d e f",
      "round a b c",
      "round a b c d",
      "R1 g",
    ];
    const [before, after] = [shuffled(steps), shuffled([...steps, "R2 h", "round f g h"])];
    const scenes = [before, after].map((run) => sceneOf(run.join(" / "), shuffled("abcdefgh")));
    for (const [position, step] of before.entries())
      assert.equal(after[placeAfter(...scenes, { position }).position], step);
  }
});

test("failing that it is the round of the same number, or else the nearest step", () => {
  const before = sceneOf("R5 a b / R4 c / round a b c / round d e f");
  const after = sceneOf("round g / R1 h / R1 g / round h / R2 a");
  const positions = [1, 2, 3].map((position) => placeAfter(before, after, { position }).position);
  assert.deepEqual(positions, [1, 0, 3]);
});

test("the end stays the end, and a run with no steps has only its start", () => {
  const before = sceneOf("R5 a b");
  assert.equal(placeAfter(before, sceneOf("R5 a b / R4 c"), { position: 1 }).position, Infinity);
  assert.equal(placeAfter(before, { names: [], steps: [] }, { position: 0 }).position, 0);
});

test("a node's breakpoint and its panel follow its name, and go with it", () => {
  const [before, after] = [sceneOf("R5 a b", [..."abc"]), sceneOf("R5 a b", [..."bxa"])];
  const place = placeAfter(before, after, { position: 0, breakpoints: ["R5", 0, 2], inspected: 1 });
  assert.deepEqual([place.breakpoints, place.inspected], [["R5", 2], 0]);
  assert.equal(placeAfter(before, after, { position: 0, inspected: 2 }).inspected, null);
});
