// The site's Compare: the paper's plan, and a local search that may shorten it.

import { button, fill, h, refill } from "../dom.js";
import { menu } from "../menu.js";
import { mountVehicles } from "../pages/vehicles.js";
import { fromBase64, saveFile } from "../session/bytes.js";

const SECONDS = 5;

/**
 * The reply to a Shorten request.
 * @typedef {object} Shortened
 * @property {string} headline
 * @property {string} found
 * @property {boolean} canBeShorter
 * @property {import("../pages/vehicles.js").WatchedPlan} plan
 * @property {{label: string, name: string, contents: string}[]} files
 */

/** @type {{key?: string, reply: Shortened} | null} The last search's result outlasts the page. */
let kept = null;

/**
 * @param {HTMLElement} parent
 * @param {import("../session/session.js").Session} session
 * @param {() => import("./engine.js").Engine} newEngine A search has a worker of its own.
 * @returns {() => void} Stops any search.
 */
export function mountCompare(parent, session, newEngine) {
  const headline = h("h2", { "data-headline": true });
  const controls = h("div", { class: "row", role: "status", tabindex: -1 });
  const player = h("div");
  parent.append(h("div", { class: "tree-app" }, headline, controls), player);
  /** @type {import("./engine.js").Engine | null} */ let searcher = null;
  /** @type {ReturnType<typeof mountVehicles> | null} */ let showPlan = null;

  /** @param {Shortened} reply @param {string} [said] */
  function show(reply, said = reply.found) {
    const files = () =>
      reply.files.map(({ label, name, contents }) =>
        button(label, () => saveFile(name, fromBase64(contents))),
      );
    const offer = reply.canBeShorter && !reply.found;
    headline.textContent = reply.headline;
    refill(
      controls,
      offer && button("Shorten the plan", () => search(reply), { class: "primary" }),
      h("span", {}, said || (offer && `A local search tries for ${SECONDS} s, in this browser.`)),
      reply.files.length > 0 && menu("Export", files),
    );
    if (showPlan) showPlan(reply.plan);
    else showPlan = mountVehicles(player, reply.plan);
  }

  /** @param {Shortened} before */
  async function search(before) {
    const engine = newEngine();
    searcher = engine;
    const stopNow = () => {
      stop();
      show(before, "Stopped. This is the paper's plan.");
    };
    refill(controls, button("Stop", stopNow), h("span", {}, "Searching…"));
    controls.querySelector("button")?.focus();
    const { key, tree } = session.work;
    const reply = await engine
      .replyTo({ ...session.store.forSending, tree }, { type: "Shorten", seconds: SECONDS })
      .catch(() => ({
        problem: "The search could not start. Check the connection, and try again.",
      }));
    if (searcher !== engine) return;
    stop();
    if (reply.problem) return show(before, reply.problem);
    kept = { key, reply };
    show(reply);
  }

  function stop() {
    searcher?.stop();
    searcher = null;
  }

  async function load() {
    stop();
    fill(controls);
    player.ariaBusy = "true";
    const reply = await session.ask({ type: "Shorten", seconds: 0 });
    player.hidden = !reply;
    player.ariaBusy = "false";
    if (!reply) return fill(headline);
    show(kept && kept.key === session.work.key ? kept.reply : reply);
  }

  session.on("work", player, load);
  load();
  return stop;
}
