// The Save, Generate and For a class menus.

import { button, fill, h, selectingAll } from "../dom.js";
import { menu } from "../menu.js";
import { mountLink } from "../pages/link.js";
import { download, listDownloads } from "../session/share.js";
import { askForWork } from "./toolbar.js";

/** @typedef {import("../session/session.js").Session} Session */
/** @typedef {import("./files.js").SiteData["menus"]} MenuWords */

/** @param {Session} session @param {boolean} withRun */
export function saveMenu(session, withRun) {
  /** @param {[caption: string, files: [label: string, name: string][]]} group */
  function groupOf([caption, files]) {
    // Python draws a PNG with Pillow, which is compiled. The player's own menu has a PNG.
    const buttons = files
      .filter(([, name]) => !name.endsWith(".png"))
      .map(([label, name]) => button(label, () => download(session, name)));
    return [h("p", { class: "small" }, caption), h("div", { class: "row" }, buttons)];
  }

  return menu("Save", () => {
    const list = h("div", { class: "stack" }, h("p", { class: "small" }, "Listing the files…"));
    listDownloads(session, withRun).then((offer) => {
      fill(list, offer?.groups.flatMap(groupOf));
      if (!withRun) mountLink(list, { page: "explore", caption: "A link that carries the tree" });
    });
    return [list];
  });
}

/** @param {number} min @param {number} max @param {number | string} value */
function numberField(min, max, value) {
  return selectingAll(h("input", { type: "number", required: true, min, max, value }));
}

/** @param {string[]} names */
function choiceOf(names) {
  return h(
    "select",
    {},
    names.map((name) => h("option", {}, name)),
  );
}

/** @param {Session} session @param {MenuWords} words */
export function generateMenu(session, { recipe, shapes, demands, mostNodes, largestTreeSeed }) {
  const size = numberField(2, mostNodes, recipe.size);
  const seed = numberField(0, largestTreeSeed, recipe.seed);
  const [shape, demand] = [choiceOf(shapes), choiceOf(demands)];
  const form = h(
    "form",
    { class: "stack" },
    h("label", {}, "Nodes", size),
    h("label", {}, "Shape", shape),
    h("label", {}, "Demands", demand),
    h("label", {}, "Seed", seed),
    h("button", { class: "primary" }, "Make this tree"),
  );
  const element = menu("Generate", () => [form]);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    element.open = false;
    const work = await askForWork(session, {
      type: "Generate",
      size: size.valueAsNumber,
      shape: shape.value,
      demand: demand.value,
      seed: seed.valueAsNumber,
    });
    if (work) session.open(work);
  });
  return element;
}

/** @param {Session} session @param {MenuWords} words */
export function classMenu(session, { topics, largestQuizSeed }) {
  return menu("For a class", () => {
    const asked = session.views.get("questions");
    const picked = new Set(asked.topics.split("."));
    const seed = numberField(0, largestQuizSeed, asked.seed || 1);
    function choose() {
      const all = Object.keys(topics);
      const chosen = all.filter((topic) => picked.has(topic));
      const state = { seed: seed.value, topics: (chosen.length ? chosen : all).join(".") };
      if (seed.reportValidity()) session.steerView("questions", state);
    }
    const switches = Object.entries(topics).map(([topic, label]) => {
      const toggle = () => {
        if (!picked.delete(topic)) picked.add(topic);
        control.ariaPressed = String(picked.has(topic));
        choose();
      };
      const control = button(label, toggle, { "aria-pressed": picked.has(topic) });
      return control;
    });
    seed.addEventListener("change", choose);
    const link = h("div");
    const caption = "Everyone who opens this link gets the same questions";
    mountLink(link, { page: "practice", caption });
    const group = h("div", { class: "row", role: "group", "aria-label": "Topics" }, switches);
    return [h("p", {}, "Topics"), group, h("label", {}, "Seed", seed), link];
  });
}
