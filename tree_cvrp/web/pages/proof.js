// Proof: any case with any of its strategies, the trees that come close, and the misprints.

import { button, h, refill } from "../dom.js";
import { errata, stars } from "../proof/stars.js";
import { worstRound } from "../proof/worst_round.js";
import { sessionStarted } from "../session/shared.js";
import { hrefIn } from "./learn.js";

/** @type {Record<string, string>} */
const TABS = {
  round: "The worst round",
  stars: "Trees that come close",
  errata: "The paper's misprints and gaps",
};

/** @param {string} label @param {import("../dom.js").Child[]} controls */
const group = (label, controls) =>
  h("div", { class: "chips", role: "group", "aria-label": label }, controls);

/** @param {import("../session/session.js").Session} session @param {ProofData} data */
function proofPage(session, data) {
  const root = h("article", { class: "tree-app lesson proof", tabindex: -1 });
  const explore = (/** @type {string} */ query) => hrefIn(session, `./?${query}`);

  /** @param {string} label @param {boolean} isOn @param {object | false} change */
  function option(label, isOn, change) {
    const pick = () => {
      if (!change) return session.say("A round needs at least one strategy.");
      session.setView("proof", change);
      show();
    };
    return button(label, pick, { "aria-pressed": isOn });
  }

  /** What an address cannot mean is passed over. @param {Record<string, any>} view */
  function round(view) {
    const shown = data.cases.find(({ name }) => name === view.case) ?? data.cases[1];
    const all = shown.strategies.map(({ name }) => name);
    const wanted = all.filter((name) => !view.off.split(".").includes(name));
    const on = wanted.length ? wanted : all;
    const sets = shown.sets.filter((set) => String(set.on) === String(on));
    const set = sets.find(({ restricted }) => restricted === view.restricted) ?? sets[0];
    const cases = data.cases.map(({ name, title }) =>
      option(title, name === shown.name, { case: name, off: "", restricted: false, lengths: "" }),
    );
    const switches = all.map((name) => {
      const off = all.filter((other) => on.includes(other) === (other === name));
      const change = off.length < all.length && { off: off.join("."), lengths: "" };
      return option(`Strategy ${name}`, on.includes(name), change);
    });
    const restriction = { restricted: !set.restricted, lengths: "" };
    return [
      group("Case", [...cases, h("span", { class: "small" }, "3B is 2A or 2B with b = 0.")]),
      group("Strategies switched on", [
        h("span", { class: "small" }, "Switched on:"),
        ...switches,
        sets.length > 1 && option("Only w₄ ≥ w₂, as in Appendix B", set.restricted, restriction),
      ]),
      ...worstRound(shown, set, {
        explore: explore(set.query),
        start: view.lengths.split("_").map(Number),
        keep: (lengths) => session.setView("proof", { lengths: lengths.join("_") }),
      }),
    ];
  }

  function show() {
    const view = session.views.get("proof");
    const tab = Object.hasOwn(TABS, view.tab) ? view.tab : "round";
    const learn = h(
      "a",
      { href: `${session.host.hrefOf("learn")}#the-constant` },
      "Learn proves it",
    );
    const tabs = Object.entries(TABS).map(([name, title]) =>
      option(title, name === tab, { tab: name }),
    );
    refill(
      root,
      h("p", {}, "Try to break the guarantee, 1.35078… ", learn, ", and explains the lanes."),
      h("div", { class: "chips tabs", role: "group", "aria-label": "Show" }, tabs),
      h("h2", { class: "unseen" }, TABS[tab]),
      tab === "round" && round(view),
      tab === "stars" && stars(data.stars, explore),
      tab === "errata" && errata(data),
    );
  }

  // Streamlit has keys of its own, such as R to rerun.
  root.addEventListener("keydown", (event) => event.stopPropagation());
  show();
  return root;
}

/** @param {ParentNode} parent */
export function mountProof(parent) {
  sessionStarted.then(async (session) => {
    /** @type {{answer?: ProofData}} */
    const { answer } = await session.ask({ type: "WorstCases" });
    if (answer) parent.append(proofPage(session, answer));
  });
}
