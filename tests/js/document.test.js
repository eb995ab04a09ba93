import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { emptyStorage, fillStorage, seeded } from "./helpers.js";
import { BAD, file, HOME, promisesSettled, setCapacity, Tab } from "./tab.js";

beforeEach(emptyStorage);

const DOCUMENTS_IN_A_TAB = 4;
const MOST_RECENT = 12;

/** What a visitor expects, with no Python, no network and no storage to wait for. */
class Model {
  /** The documents that the list of recent trees must have. */
  recent = new Set();

  startAfresh([tree, ...done]) {
    [this.earlier, this.now, this.later] = [[], { tree, done, undone: [] }, []];
  }

  get meaning() {
    return [this.now.tree, ...this.now.done];
  }

  get canTravel() {
    const { earlier, now, later } = this;
    return [now.done.length + earlier.length > 0, now.undone.length + later.length > 0];
  }

  change(amount) {
    this.now.done.push(amount);
    [this.now.undone, this.later] = [[], []];
  }

  open(tree) {
    this.earlier = [...this.earlier, this.now].slice(1 - DOCUMENTS_IN_A_TAB);
    [this.now, this.later] = [{ tree, done: [], undone: [] }, []];
  }

  travel(way) {
    const { done, undone } = this.now;
    const [changesFrom, changesTo] = way < 0 ? [done, undone] : [undone, done];
    const [from, to] = way < 0 ? [this.earlier, this.later] : [this.later, this.earlier];
    if (changesFrom.length) changesTo.push(changesFrom.pop());
    else if (from.length) {
      to.push(this.now);
      this.now = from.pop();
    }
  }
}

/** Does the same to a tab and to the model. */
class Trial {
  tab = new Tab();
  model = new Model();
  downloads = [];
  isFull = false;
  #names = 0;

  constructor(seed) {
    this.random = seeded(seed);
    this.model.startAfresh(["sample first"]);
  }

  get session() {
    return this.tab.session;
  }

  #name(kind) {
    return `${kind} ${++this.#names}`;
  }

  change() {
    const amount = this.#name("capacity");
    const isDoubleClick = this.random(4) === 0;
    this.session.change(setCapacity(amount));
    if (isDoubleClick) this.session.change(setCapacity(amount));
    this.model.change(amount);
  }

  open() {
    const title = this.#name(this.random(2) ? "sample" : "file");
    this.session.open(title.startsWith("file") ? file(title) : { type: "Sample", title });
    this.model.open(title);
  }

  async travel(way) {
    // A link's own changes can be undone only once Python has unpacked them.
    if (this.session.document.source.type === "Linked") await this.settle();
    this.session.travel(way);
    this.model.travel(way);
  }

  undo = () => this.travel(-1);
  redo = () => this.travel(1);

  async changeBadly() {
    const refusal = this.session.change(setCapacity(BAD));
    await this.settle();
    assert.equal(await refusal, "A bad amount.");
  }

  async openBadly() {
    this.session.open(file(BAD));
    await this.settle();
    assert.equal(this.session.complaint, "A bad tree.");
  }

  async pasteAnotherTree() {
    const text = this.#name("pasted");
    this.session.change({ type: "Paste", text });
    this.model.open(text);
    await this.settle();
  }

  download() {
    const asked = this.session.ask({ type: "Download" });
    this.downloads.push([asked, this.model.meaning]);
  }

  async reload() {
    if (!sessionStorage.getItem("tree-cvrp work")) {
      // The visitor has been told, and the address still has what is on screen.
      assert.match(this.session.trail.trouble, /full/);
      await this.settle();
    }
    if (!sessionStorage.getItem("tree-cvrp work")) this.model.startAfresh(this.model.meaning);
    await promisesSettled();
    this.downloads = [];
    this.tab.reload();
  }

  async followOwnLink() {
    await this.settle();
    this.tab.load(this.session.linkTo("explore"));
    this.model.startAfresh(this.model.meaning);
    // The list has each tree once, so this one may take the place of the one that it came from.
    this.model.recent.clear();
  }

  forget() {
    if (this.isFull) return;
    const before = this.tab.recent;
    const bringBack = this.session.trail.recent.forget();
    assert.deepEqual(this.tab.recent, []);
    if (this.random(2)) return this.model.recent.clear();
    bringBack();
    assert.deepEqual(this.tab.recent, before);
  }

  fillOrFreeTheStorage() {
    this.isFull = !this.isFull && this.random(2) === 0;
    fillStorage(this.isFull);
    if (this.isFull) this.model.recent.clear();
  }

  async carry() {
    const shown = this.tab.shown;
    await this.tab.carryOne(this.random);
    if (this.tab.shown !== shown) assert.deepEqual(this.tab.shown, this.model.meaning);
  }

  async settle() {
    const { tab, model, session } = this;
    const hadWork = session.questions.waiting.size > 0 && !session.description;
    await tab.settle(this.random);
    assert.deepEqual([tab.shown, tab.isBusy], [model.meaning, false]);
    assert.deepEqual([session.trail.next(-1), session.trail.next(1)].map(Boolean), model.canTravel);
    for (const [asked, meaning] of this.downloads.splice(0))
      assert.deepEqual((await asked).answer, meaning);

    const isOwn = model.now.done.length > 0 || !model.now.tree.startsWith("sample");
    if (hadWork && isOwn && !this.isFull) model.recent.add(model.now);
    const listed = tab.recent.map(String);
    if (listed.length < MOST_RECENT)
      for (const { tree, done } of model.recent)
        assert.ok(listed.includes(String([tree, ...done])), `${tree} is not among the recent`);
    if (!this.wasEverFull)
      assert.ok(!listed.some((meaning) => /bad|,$/.test(meaning)), String(listed));
  }
}

const HOW_OFTEN = {
  change: 6,
  open: 2,
  undo: 6,
  redo: 4,
  changeBadly: 1,
  openBadly: 1,
  pasteAnotherTree: 1,
  download: 1,
  reload: 2,
  followOwnLink: 1,
  forget: 1,
  fillOrFreeTheStorage: 1,
  carry: 14,
  settle: 2,
};
const ACTIONS = Object.entries(HOW_OFTEN).flatMap(([name, times]) => Array(times).fill(name));

test("whatever is done, over whatever line, the tab agrees with a plain model", async () => {
  for (let seed = 0; seed < 200; seed++) {
    emptyStorage();
    const [trial, done] = [new Trial(seed), []];
    try {
      while (done.length < 80) {
        done.push(ACTIONS[trial.random(ACTIONS.length)]);
        await trial[done.at(-1)]();
        trial.wasEverFull ||= trial.isFull;
        assert.deepEqual(trial.tab.meaning, trial.model.meaning);
      }
      await trial.settle();
    } catch (cause) {
      throw new Error(`With seed ${seed}, after ${done.join(", ")}: ${cause.message}`, { cause });
    }
  }
});

test("a refused change goes, and those made while it waited stay", async () => {
  const tab = await new Tab().settle();
  for (const amount of ["7", BAD, "9"]) tab.session.change(setCapacity(amount));
  await tab.settle();
  assert.deepEqual(
    [tab.shown, tab.session.complaint],
    [["sample first", "7", "9"], "A bad amount."],
  );
  assert.deepEqual(tab.recent, [tab.shown]);
});

test("a refused change leaves no trace among the recent trees, and Redo is still there", async () => {
  const tab = await new Tab().settle();
  tab.session.change(setCapacity(BAD), { quietly: true });
  await tab.settle();
  assert.deepEqual([tab.recent, tab.session.complaint], [[], ""]);
  tab.session.change(setCapacity("7"));
  tab.session.travel(-1);
  tab.session.change(setCapacity(BAD));
  await tab.settle();
  assert.deepEqual([tab.recent.length, tab.session.trail.next(1)], [1, "the capacity of 7"]);
});

test("Undo and Redo say what they are about, through a reload", async () => {
  const tab = await new Tab().settle();
  tab.session.open(file("farm"));
  await tab.settle();
  tab.session.change({ type: "SetDemand", place: "barn", amount: "4" });
  tab.reload();
  tab.session.travel(-1);
  assert.equal(tab.session.news.text, "Undone: the demand of 4 at barn.");
  assert.equal(tab.session.trail.next(-1), "opening “farm”");
});

test("before Python has come, a file, a capacity and a download wait, and outlast a reload", async () => {
  const tab = new Tab();
  tab.session.open(file("farm"));
  tab.session.change(setCapacity("7"));
  tab.reload();
  const download = tab.session.ask({ type: "Download" });
  tab.session.change(setCapacity("8"));
  await tab.settle();
  assert.deepEqual([(await download).answer, tab.shown].map(String), ["farm,7", "farm,7,8"]);
});

test("a link's view outlasts a change and a reload that come before Python does", async () => {
  const tab = new Tab(`${HOME}?tree=farm&show=rounds&step=5`);
  tab.session.change(setCapacity("7"));
  tab.reload();
  await tab.settle();
  const { views, document } = tab.session;
  assert.match(location.search, /tree=farm&changes=.*&show=rounds&step=5/);
  assert.deepEqual(views.takeLinked("explore", document.id), { mode: "rounds", position: 5 });
});

test("a link takes nothing from the tab, and an address with only a step gets its tree", async () => {
  const tab = await new Tab().settle();
  tab.session.change(setCapacity("7"));
  tab.load(`${HOME}?tree=farm`);
  assert.deepEqual((await tab.settle()).shown, ["farm"]);
  tab.load(`${HOME}?step=5`);
  assert.deepEqual((await tab.settle()).shown, ["sample first"]);
  assert.equal(location.search, "?tree=sample+first&step=5");
});

test("a question tells an answer from a problem, and both from being unwanted", async () => {
  const { session } = await new Tab().settle();
  const [leaving, shares] = [new AbortController(), []];
  const asked = [
    session.ask({ type: "Shorten" }, { onProgress: (share) => shares.push(share) }),
    session.ask({ type: "RankDepots" }),
    session.ask({ type: "Tip" }, { signal: leaving.signal }),
    session.ask({ type: "Edit" }),
  ];
  const [first, second] = session.questions.waiting.keys();
  session.receive([[first, { progress: 0.5 }]]);
  session.receive([[first, { answer: 1 }]]);
  session.receive([[first, { progress: 0.7 }]]);
  session.receive([[second, { problem: "No." }]]);
  leaving.abort();
  session.change(setCapacity("7"));
  const unwanted = { isUnwanted: true };
  assert.deepEqual(await Promise.all(asked), [
    { answer: 1 },
    { problem: "No." },
    unwanted,
    unwanted,
  ]);
  assert.deepEqual(shares, [0.5]);
});

test("giving up a question that has been answered sends nothing", async () => {
  const [tab, leaving] = [new Tab(), new AbortController()];
  tab.session.ask({ type: "Tip" }, { signal: leaving.signal });
  const sent = (await tab.settle()).messages.length;
  leaving.abort();
  await promisesSettled();
  assert.equal(tab.messages.length, sent);
});

test("two tabs that go on from one recent tree each keep their own", async () => {
  const first = await new Tab(`${HOME}?tree=farm`).settle();
  const second = await new Tab().settle();
  second.session.openDocument(second.session.trail.recent.all[0]);
  first.session.change(setCapacity("7"));
  second.session.change(setCapacity("8"));
  assert.deepEqual(second.recent.map(String), ["farm,8", "farm,7"]);
});

test("only the last twelve trees are kept, and a slightly changed sample goes first", async () => {
  const tab = await new Tab(`${HOME}?tree=0`).settle();
  tab.session.open({ type: "FirstTree" });
  tab.session.change(setCapacity("7"));
  await tab.settle();
  const trees = [];
  for (let count = 1; count <= MOST_RECENT; count++) {
    tab.session.open(file(String(count)));
    trees.push((await tab.settle()).recent.map(([tree]) => tree));
  }
  assert.equal(String(trees.at(-2)), "11,10,9,8,7,6,5,4,3,2,1,0");
  assert.equal(String(trees.at(-1)), "12,11,10,9,8,7,6,5,4,3,2,1");
});
