// A browser's tab, with a real session in it. Python, the network and the timers are stand-ins that
// do nothing until a test says so.

import { Session } from "../../tree_cvrp/web/session/session.js";
import "./helpers.js";

export const HOME = "http://127.0.0.1/";
/** The stand-in for Python refuses a file, a link or an amount of this name. */
export const BAD = "bad";

const timers = new Map();
let lastTimer = 0;
const rootAttributes = new Set();
Object.assign(globalThis, {
  setTimeout: (act) => timers.set(++lastTimer, act) && lastTimer,
  clearTimeout: (timer) => timers.delete(timer),
  addEventListener: () => {},
  history: { replaceState: (_state, _title, address) => goTo(address) },
});
document.documentElement = {
  toggleAttribute: (name, isOn) => rootAttributes[isOn ? "add" : "delete"](name),
};

function goTo(address) {
  globalThis.location = new URL(address);
}

/** Lets every promise that can go on do so. */
export function promisesSettled() {
  return new Promise(setImmediate);
}

export function setCapacity(amount) {
  return { type: "SetCapacity", amount };
}

export function file(name) {
  return { type: "Files", files: [[name, ""]], upload: name };
}

function treeOf(source) {
  if (source.type === "Linked") return treeOf(source.tree);
  if (source.type === "FirstTree") return "sample first";
  return source.token ?? source.title ?? source.files[0][0];
}

function broughtBy(source) {
  return source.changes ? JSON.parse(source.changes) : [];
}

/** What a document comes to, here: its tree's name, and each capacity that was set. */
export function meaningOf({ source, changes, cursor }) {
  const all = [...broughtBy(source), ...changes.slice(0, cursor)];
  return [treeOf(source), ...all.map(({ amount }) => amount)];
}

function packed(token) {
  return { type: "Packed", token, key: token };
}

function outcomeOf(doc, request) {
  const { source, changes } = doc;
  const tree = treeOf(source);
  if (tree === BAD) return { problem: "A bad tree.", refused: { change: null } };
  for (const [change, { type, amount, text }] of changes.entries()) {
    if (amount === BAD) return { problem: "A bad amount.", refused: { change } };
    if (type === "Paste") return { problem: "", refused: { change, opens: packed(text) } };
  }
  if (request.type !== "Describe") return { answer: meaningOf(doc) };
  const all = [...broughtBy(source), ...changes];
  return {
    answer: {
      opened: source.key ? null : { source: packed(tree), changes: broughtBy(source) },
      title: tree,
      nodes: 5,
      isSample: tree.startsWith("sample"),
      link: { tree, changes: all.length ? JSON.stringify(all) : "" },
    },
  };
}

export class Tab {
  /** Messages and replies that are on their way. */
  messages = [];
  replies = [];
  /** What the page has drawn. */
  shown = null;

  constructor(address = HOME, how = "navigate") {
    this.load(address, how);
  }

  /** Replies to the page before may still arrive. */
  load(address, how = "navigate") {
    timers.clear();
    goTo(address);
    performance.getEntriesByType = () => [{ type: how }];
    const session = new Session({
      send: (message) => this.messages.push(JSON.stringify(message)),
      page: () => "explore",
      isHome: true,
      hrefOf: () => "./",
      publicUrl: "",
    });
    const draw = async () => {
      const { answer } = await session.ask({ type: "Explore" });
      if (answer) this.shown = answer;
    };
    session.on("document", { isConnected: true }, draw);
    draw();
    this.session = session;
  }

  reload() {
    this.load(location.href, "reload");
  }

  get meaning() {
    return meaningOf(this.session.document);
  }

  get recent() {
    return this.session.trail.recent.all.map(meaningOf);
  }

  get isBusy() {
    return rootAttributes.has("data-busy");
  }

  /** Python answers each of a message's questions in a reply of its own. */
  serve(message) {
    const { documents, questions } = JSON.parse(message);
    for (const [id, place, request] of questions)
      this.replies.push(JSON.stringify([[id, outcomeOf(documents[place], request)]]));
  }

  async deliver(reply) {
    this.session.receive(JSON.parse(reply));
    await promisesSettled();
  }

  /** One of the things that are on their way arrives, arrives and will again, or is lost. */
  async carryOne(random) {
    await promisesSettled();
    const queue = random(2) ? this.messages : this.replies;
    if (!queue.length) return;
    const [at, fate] = [random(queue.length), ["lost", "doubled", "once", "once"][random(4)]];
    const [item] = fate === "doubled" ? [queue[at]] : queue.splice(at, 1);
    if (fate === "lost") return;
    if (queue === this.messages) this.serve(item);
    else await this.deliver(item);
  }

  /** Goes on until nothing waits, sending again as a host does. With `random`, over a bad line. */
  async settle(random) {
    await promisesSettled();
    while (this.session.questions.waiting.size) {
      this.session.send();
      await promisesSettled();
      if (random) for (let turn = 0; turn < 8; turn++) await this.carryOne(random);
      else {
        this.serve(this.messages.pop());
        for (const reply of this.replies.splice(0)) await this.deliver(reply);
      }
    }
    for (const [timer, act] of timers) if (timers.delete(timer)) act();
    return this;
  }
}
