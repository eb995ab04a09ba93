// Save: the tree, the plan, this picture, a link. Each is of what is on screen.

import { button, fill, h } from "../dom.js";
import { menu } from "../menu.js";
import { download, shareRow } from "../session/share.js";

/** @param {import("../session/session.js").Session} session @param {string} page */
export function saveMenu(session, page) {
  const viewOf = () => (page === "explore" ? session.views.get("explore") : {});

  /** @param {string} what @param {[label: string, ending: string][]} files */
  function fileRow(what, files) {
    const options = files.map(([label, value]) => h("option", { value }, label));
    const format = h("select", { class: "grow", "aria-label": `Format of the ${what}` }, options);
    const save = () =>
      download(session, {
        type: "Download",
        ending: format.value,
        view: { ...viewOf(), ...session.found },
      });
    return h(
      "div",
      { class: "row" },
      h("span", { class: "lead" }, `The ${what}`),
      format,
      button("Save", save, { "aria-label": `Save the ${what}` }),
    );
  }

  const files = h("div", { class: "stack" });
  async function list() {
    fill(files, h("p", { class: "small" }, "Listing the files…"));
    const deliveries = viewOf().mode === "vehicles";
    const { answer, problem } = await session.ask({ type: "ListDownloads", deliveries });
    if (!answer) return problem && fill(files);
    // Python draws a PNG with Pillow, which only the app has.
    const plan = answer.plan.filter(([, ending]) => ending !== ".png" || session.host.showCharts);
    fill(
      files,
      fileRow("tree", answer.tree),
      page === "explore" && [fileRow("plan", plan), h("p", { class: "small" }, answer.whose)],
    );
  }

  const element = menu("Save", () => {
    list();
    return [
      files,
      ...((page === "explore" && session.pictureControls?.()) || []),
      shareRow(session, page === "draw" ? "explore" : page, "Link to this"),
    ];
  });
  session.on("document", element, () => element.open && list());
  return element;
}
