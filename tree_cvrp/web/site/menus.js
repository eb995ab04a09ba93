// The Save and Generate menus.

import { button, fill, h, numberField } from "../dom.js";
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
