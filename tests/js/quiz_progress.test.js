import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { keepProgress, progressOf } from "../../tree_cvrp/web/quiz/progress.js";
import { emptyStorage } from "./helpers.js";

beforeEach(emptyStorage);

const VERSION_1 =
  '{"version":1,"value":[["fresh&seed=7&topics=bound.loading&on=fresh",' +
  '{"index":1,"answers":[[0,2]],"typed":[],"drafts":[[1,[["6",""]]]],"name":"Ada"}]]}';

test("what version 1 stored is read, and outlasts another quiz", () => {
  localStorage.setItem("tree-cvrp quizzes", VERSION_1);
  keepProgress("another", { index: 3 });
  const { answers, drafts, name } = progressOf("fresh&seed=7&topics=bound.loading&on=fresh");
  assert.deepEqual([answers, drafts, name], [[[0, 2]], [[1, [["6", ""]]]], "Ada"]);
});

test("the hundred quizzes that were touched last are kept", () => {
  for (let quiz = 0; quiz < 100; quiz++) keepProgress(`${quiz}`, { index: quiz });
  keepProgress("0", { index: 5 });
  keepProgress("100", { index: 100 });
  const kept = ["0", "1", "2", "100"].map((id) => progressOf(id)?.index);
  assert.deepEqual(kept, [5, undefined, 2, 100]);
});
