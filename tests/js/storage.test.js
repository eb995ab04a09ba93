import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { addressOf, LONGEST_SENT, parametersIn } from "../../tree_cvrp/web/session/address.js";
import { StoredValue } from "../../tree_cvrp/web/session/storage.js";
import { parametersOf, stateIn, Views } from "../../tree_cvrp/web/session/views.js";
import { emptyStorage } from "./helpers.js";
import { HOME, promisesSettled, setCapacity, Tab } from "./tab.js";

beforeEach(emptyStorage);

const RELOADED = { parameters: new URLSearchParams(), reloaded: true };

function frozen(path) {
  return JSON.parse(readFileSync(new URL(path, import.meta.url)));
}

function store(areas) {
  for (const [area, items] of Object.entries(areas))
    for (const key in items) globalThis[area].setItem(key, JSON.stringify(items[key]));
}

test("what version 1 stored is read whole", () => {
  const areas = frozen("../browser/frozen/v1-storage.json");
  const { tree, choices } = areas.sessionStorage["tree-cvrp work"].value;
  store(areas);
  const { document, trail, views } = new Tab(HOME, "reload").session;
  assert.equal(document.source.tree.token, tree.packed);
  assert.deepEqual(document.source.before, [{ type: "Choose", choices }]);
  const drawn = trail.recent.all.at(-1);
  assert.deepEqual([drawn.title, drawn.nodes, drawn.source.type], ["Drawn while away", 2, "Drawn"]);
  assert.equal(views.get("explore").tab, "Take over");
});

// `tests/service/test_frozen.py` goes on from these documents.
for (const [name, example] of Object.entries(frozen("../service/frozen/documents.json")))
  test(`a frozen address and its tab's storage give their documents (${name})`, async () => {
    const firstAsked = async (address, how) => {
      const tab = new Tab(new URL(address, HOME), how);
      await promisesSettled();
      return JSON.parse(tab.messages[0]).documents[0];
    };
    const { address, storage, followed, reloaded } = example;
    assert.deepEqual(await firstAsked(address, "navigate"), followed.document);
    for (const arrival of [
      [address, "reload"],
      ["/?held=1", "navigate"],
    ]) {
      store(storage);
      assert.deepEqual(await firstAsked(...arrival), reloaded.document);
    }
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
  assert.equal(new Tab(HOME, "reload").session.document.source.type, "FirstTree");
});

test("a reload keeps the tab's work, a link replaces it, and the bare address starts afresh", () => {
  new Tab(`${HOME}?tree=mine`).session.change(setCapacity("7"));
  assert.deepEqual(new Tab(`${HOME}?tree=older`, "reload").meaning, ["mine", "7"]);
  assert.deepEqual(new Tab(`${HOME}?held=1`).meaning, ["mine", "7"]);
  assert.deepEqual(new Tab(`${HOME}?tree=theirs`).meaning, ["theirs"]);
  assert.deepEqual(new Tab(HOME).meaning, ["sample first"]);
});

test("edits replace their recent tree", async () => {
  const tab = await new Tab(`${HOME}?tree=mine`).settle();
  for (const amount of ["7", "8"]) tab.session.change(setCapacity(amount));
  assert.deepEqual(tab.recent, [["mine", "7", "8"]]);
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
    pinned: "3",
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
  assert.deepEqual(new Views(RELOADED, "practice").get("questions"), {
    seed: "4",
    topics: "bound",
    on: "",
    answers: "",
  });
});

test("a tree of any length is found again, and no server gets too long an address", () => {
  for (const length of [10, 6960, 6970, 7000, 30_000]) {
    const token = "x".repeat(length);
    const given = { tree: token, changes: token, step: "3" };
    const address = new URL(addressOf(`${HOME}?embed=true`, Object.entries(given)));
    assert.deepEqual(Object.fromEntries(parametersIn(address)), { embed: "true", ...given });
    assert.ok(address.href.split("#")[0].length <= LONGEST_SENT);
  }
});
