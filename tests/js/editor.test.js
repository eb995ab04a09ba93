import assert from "node:assert/strict";
import { test } from "node:test";
import { EditorState } from "../../tree_cvrp/web/editor/editor_state.js";
import {
  fromRows,
  Refusal,
  toRows,
  withDepot,
  withField,
  without,
  withParent,
} from "../../tree_cvrp/web/editor/sketch.js";

const rowsOf = (text) => text.split(" / ").map((row) => row.split(","));
const FARM = fromRows(rowsOf("yard,,0,0 / gate,yard,3,0 / mill,gate,2,6"), {
  capacity: "10",
  title: "",
  description: "",
  units: { length: "", load: "" },
});

test("a new depot turns the edges round, and each keeps its length", () => {
  assert.deepEqual(toRows(withDepot(FARM, 2)), rowsOf("yard,gate,3,0 / gate,mill,2,0 / mill,,0,6"));
});

test("deleting a node hands its children up, and deleting a branch takes them along", () => {
  assert.deepEqual(toRows(without(FARM, 1, false)), rowsOf("yard,,0,0 / mill,yard,2,6"));
  assert.deepEqual(toRows(without(FARM, 1, true)), rowsOf("yard,,0,0"));
});

test("an edit that would leave no tree is refused", () => {
  for (const edit of [
    () => withParent(FARM, 1, 2),
    () => without(FARM, 0, false),
    () => withField(FARM, 2, "name", "gate"),
    () => withField(FARM, 2, "length", "-1"),
    () => withField(FARM, 2, "demand", "1,234"),
  ])
    assert.throws(edit, Refusal);
});

test("a decimal comma is read", () => {
  assert.equal(toRows(withField(FARM, 2, "demand", " 2,50 "))[2][3], "2.5");
});

test("undo and redo step through the edits, and a refused one is not among them", () => {
  let told = 0;
  const history = new EditorState(FARM, 4, () => told++);
  assert.deepEqual(
    [history.addChild(2), history.addChild(2), history.type(2, "demand", "9")],
    [true, false, true],
  );
  history.travel("undo");
  history.travel("undo");
  assert.equal(history.sketch, FARM);
  history.travel("redo");
  assert.deepEqual([toRows(history.sketch).at(-1), told], [["A", "mill", "1", "0"], 5]);
});
