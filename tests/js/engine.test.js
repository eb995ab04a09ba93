import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { Engine, GRACE_MS } from "../../tree_cvrp/web/site/engine.js";

let workers;

/** It starts at once, and then answers only when a test says so. */
globalThis.Worker = class {
  asked = [];
  isEnded = false;
  constructor() {
    workers.push(this);
  }
  postMessage({ request, library }) {
    if (request) this.asked.push([JSON.parse(request).name, library?.name].join(" ").trim());
    else this.onmessage({ data: {} });
  }
  say(kind, value) {
    this.onmessage({ data: { [kind]: JSON.stringify(value) } });
    return settled();
  }
  terminate() {
    this.isEnded = true;
  }
};

const settled = () => new Promise(setImmediate);

function anEngine(bytes = async () => new Uint8Array()) {
  return new Engine({ engine: ["python"], files: { "library-xlrd.zip": {} } }, { bytes });
}

beforeEach(() => {
  workers = [];
});

test("requests take turns, and each gets its own interim replies", async () => {
  const [engine, seen] = [anEngine(), []];
  const replies = ["a", "b"].map((name) =>
    engine.ask({ name }, { onProgress: ({ cost }) => seen.push(`${name} ${cost}`) }),
  );
  await settled();
  assert.deepEqual(workers[0].asked, ["a"]);
  await workers[0].say("interim", { cost: 9 });
  await workers[0].say("reply", { cost: 8 });
  await workers[0].say("interim", { cost: 7 });
  await workers[0].say("reply", { cost: 6 });
  assert.deepEqual(await Promise.all(replies), [{ cost: 8 }, { cost: 6 }]);
  assert.deepEqual(seen, ["a 9", "b 7"]);
});

test("a request that is dropped before its turn never reaches Python", async () => {
  const [engine, wanted] = [anEngine(), new AbortController()];
  const dropped = engine.ask({ name: "a" }, { signal: wanted.signal });
  engine.ask({ name: "b" });
  wanted.abort();
  await assert.rejects(dropped, { name: "AbortError" });
  await settled();
  assert.deepEqual(workers[0].asked, ["b"]);
});

for (const finishes of [true, false])
  test(`unwanted work that ${finishes ? "finishes keeps" : "goes on ends"} its worker`, async (t) => {
    t.mock.timers.enable({ apis: ["setTimeout"] });
    const [engine, wanted] = [anEngine(), new AbortController()];
    const dropped = engine.ask({ name: "a" }, { signal: wanted.signal, onProgress: assert.fail });
    const next = engine.ask({ name: "b" });
    await settled();
    wanted.abort();
    await assert.rejects(dropped, { name: "AbortError" });
    await workers[0].say(finishes ? "reply" : "interim", { cost: 9 });
    t.mock.timers.tick(GRACE_MS);
    await settled();
    assert.equal(workers[0].isEnded, !finishes);
    await workers.at(-1).say("reply", { cost: 5 });
    assert.deepEqual(await next, { cost: 5 });
  });

test("a missing library is added once, and one that the site lacks needs the app", async () => {
  const reply = anEngine().ask({ name: "a" });
  await settled();
  await workers[0].say("reply", { missing: "xlrd" });
  await workers[0].say("reply", { missing: "numpy" });
  assert.deepEqual(workers[0].asked, ["a", "a library-xlrd.zip"]);
  assert.match((await reply).problem, /Open this one in the app/);
});

test("a start that failed is tried again by the next request", async () => {
  let isOnline = false;
  const engine = anEngine(async () => (isOnline ? new Uint8Array() : assert.fail("offline")));
  await assert.rejects(engine.ask({ name: "a" }), /offline/);
  isOnline = true;
  engine.ask({ name: "b" });
  await settled();
  assert.deepEqual(workers[0].asked, ["b"]);
});
