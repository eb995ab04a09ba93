import assert from "node:assert/strict";
import { test } from "node:test";
import { randomParents, SEEDS, seeded } from "./helpers.js";

// These measure text as they load, so they come after the stand-in for the canvas.
const { projection, wholeView } = await import("../../tree_cvrp/web/drawing/camera.js");
const { layOut } = await import("../../tree_cvrp/web/drawing/layout.js");
const { centreOf, compose } = await import("../../tree_cvrp/web/drawing/picture.js");
const { spellings } = await import("../../tree_cvrp/web/drawing/text_size.js");

const FRAME = { width: 900, height: 600, textScale: 1 };

function labelsOf(parent, nameOf) {
  const layout = layOut(parent);
  const figure = {
    layout,
    names: parent.map((_, node) => nameOf(node)),
    demand: parent.map(() => "7"),
    length: parent.map(() => "12"),
  };
  const view = wholeView(layout, FRAME);
  const at = projection(layout, view, FRAME);
  return compose(figure, view, FRAME).labels.map((label) => ({
    ...label,
    ...centreOf(layout, at, label),
  }));
}

test("in a small tree every node has its name, and every road its length", () => {
  const kinds = labelsOf([-1, 0, 1, 1], (node) => `n${node}`).map(({ kind }) => kind);
  assert.deepEqual(kinds.toSorted(), [...Array(3).fill("length"), ...Array(4).fill("name")]);
});

test("labels never overlap, and stay in the frame", () => {
  for (const seed of SEEDS) {
    const random = seeded(seed);
    const labels = labelsOf(randomParents(random, 10 + 2 * seed), () =>
      "a long name".slice(0, 3 + random(9)),
    );
    assert.ok(labels.length > 5);
    for (const [index, one] of labels.entries()) {
      assert.ok(one.x >= one.width / 2 && one.x + one.width / 2 <= FRAME.width);
      for (const other of labels.slice(0, index)) {
        const across = Math.abs(one.x - other.x) - (one.width + other.width) / 2;
        const down = Math.abs(one.y - other.y) - (one.height + other.height) / 2;
        assert.ok(Math.max(across, down) >= -1e-6);
      }
    }
  }
});

test("a name breaks at a space near its middle, and a very long one is cut", () => {
  assert.deepEqual(spellings("north water tower"), [
    ["north water tower"],
    ["north water", "tower"],
  ]);
  assert.deepEqual(spellings("x".repeat(30)), [[`${"x".repeat(12)}…${"x".repeat(9)}`]]);
});
