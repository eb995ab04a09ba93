import assert from "node:assert/strict";
import { test } from "node:test";
import { editBetween } from "../../tree_cvrp/web/editor/edit_rows.js";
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

test("each edit becomes one change that says what it is, and a refused one becomes none", () => {
  const edits = [];
  const state = new EditorState(FARM, 4, (before) => edits.push(editBetween(before, state.sketch)));
  assert.deepEqual(
    [
      state.addChild(2),
      state.addChild(2),
      state.type(2, "demand", "9"),
      state.type(2, "demand", "-3"),
    ],
    [true, false, true, false],
  );
  assert.deepEqual(edits, [
    { type: "EditRows", label: "adding A", changed: rowsOf("A,mill,1,0") },
    { type: "EditRows", label: "the edit of mill", changed: rowsOf("mill,gate,2,9") },
  ]);
  assert.equal(editBetween(FARM, FARM), null);
});
