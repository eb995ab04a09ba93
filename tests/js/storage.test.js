import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { addressOf, LONGEST_SENT, tokenIn } from "../../tree_cvrp/web/session/address.js";
import { RecentTrees } from "../../tree_cvrp/web/session/recent.js";
import { StoredValue } from "../../tree_cvrp/web/session/storage.js";
import { parametersOf, stateIn, Views } from "../../tree_cvrp/web/session/views.js";
import { WorkStore, workOn } from "../../tree_cvrp/web/session/work.js";
import { emptyStorage } from "./helpers.js";

beforeEach(emptyStorage);

const arrival = (query = "", reloaded = false) => {
  const parameters = new URLSearchParams(query);
  return { parameters, token: parameters.get("tree"), reloaded };
};
const ownWork = (packed, more = {}) => ({
  ...workOn({ packed }),
  own: true,
  nodes: 2,
  linkable: true,
  ...more,
});

test("what version 1 stored is read whole", () => {
  const frozen = JSON.parse(
    readFileSync(new URL("../browser/frozen/v1-storage.json", import.meta.url)),
  );
  for (const [area, items] of Object.entries(frozen))
    for (const key in items) globalThis[area].setItem(key, JSON.stringify(items[key]));
  const store = new WorkStore(arrival("", true), true);
  assert.deepEqual(store.current, frozen.sessionStorage["tree-cvrp work"].value);
  assert.equal(store.recent.choices(store.current)[0][0], "↩ 1. Drawn while away, 2 nodes");
  assert.equal(new Views(arrival("", true), "explore").get("explore").tab, "Take over");
});

test("a value of a newer version is left alone, and broken JSON counts as nothing", () => {
  localStorage.setItem("tree-cvrp recent", '{"version": 99}');
  const stored = new StoredValue("localStorage", "recent");
  assert.equal(stored.read(), undefined);
  stored.write([]);
  assert.deepEqual(
    [localStorage.getItem("tree-cvrp recent"), /newer version/.test(stored.trouble)],
    ['{"version": 99}', true],
  );
  sessionStorage.setItem("tree-cvrp work", "{");
  assert.equal(new WorkStore(arrival(), true).current.tree, null);
});

test("a reload keeps the tab's work, a link replaces it, and the bare address starts afresh", () => {
  new WorkStore(arrival(), true).change(ownWork("mine"));
  const treeAfter = (...how) => new WorkStore(arrival(...how), true).current.tree;
  assert.deepEqual(treeAfter("tree=older", true), { packed: "mine" });
  assert.deepEqual(treeAfter("tree=theirs"), { link: "theirs" });
  assert.equal(treeAfter(""), null);
});

test("edits replace their recent tree, and only the last twelve trees are kept", () => {
  const recent = new RecentTrees();
  for (const packed of ["first", "second"]) recent.keep(ownWork(packed, { line: "one" }));
  assert.deepEqual(
    recent.all.map(({ tree }) => tree.packed),
    ["second"],
  );
  for (let count = 0; count < 20; count++) recent.keep(ownWork(`tree ${count}`));
  assert.deepEqual([recent.all.length, recent.all[0].tree.packed], [12, "tree 19"]);
});

test("a view comes back whole from its address", () => {
  const state = {
    mode: "vehicles",
    symbols: true,
    view: "real",
    diagram: true,
    debugging: true,
    tab: "Take over",
    inspected: 0,
    position: 7,
  };
  assert.deepEqual(stateIn("explore", new URLSearchParams(parametersOf("explore", state))), state);
  assert.deepEqual(stateIn("explore", new URLSearchParams("step=x&show=constructor&panel=")), {});
});

test("the seed that an earlier release kept with the score is still found", () => {
  const places = {
    quiz: { id: "a", state: { index: 1, answers: [], address: { seed: "4", topics: "bound" } } },
  };
  sessionStorage.setItem("tree-cvrp places", JSON.stringify({ version: 1, value: places }));
  assert.deepEqual(new Views(arrival("", true), "practice").get("questions"), {
    seed: "4",
    topics: "bound",
    on: "",
    answers: "",
  });
});

test("a tree of any length is found again, and no server gets too long an address", () => {
  for (const length of [10, 6960, 6970, 7000, 30_000]) {
    const token = "x".repeat(length);
    const address = new URL(addressOf("http://127.0.0.1/?embed=true", token, [["step", "3"]]));
    assert.deepEqual(
      [tokenIn(address), address.searchParams.get("embed"), address.searchParams.get("step")],
      [token, "true", "3"],
    );
    assert.ok(address.href.split("#")[0].length <= LONGEST_SENT);
  }
});
