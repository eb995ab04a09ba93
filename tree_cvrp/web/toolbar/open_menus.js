// The ways to another tree: a file, pasted text, or a recipe.

import { button, h, numberField } from "../dom.js";
import { menu } from "../menu.js";
import { toBase64 } from "../session/bytes.js";
import { changesThatCount, freshId } from "../session/document.js";
import seam from "../session/seam.json" with { type: "json" };

/** @typedef {import("../session/session.js").Session} Session */

const FILE_PROMPT = "A table, a graph or a road map. Choose two files to add a list of stops.";
const PLAN_PROMPT =
  "Or today's plan for this tree: a table headed van and stop, or lines like “Van 1: elm, oak”.";
const PASTE_EXAMPLE = "# capacity: 10\nnode,parent,length,demand\ndepot,,,0\nbarn,depot,3,6.5";

/** Says so if one of them is too big. @param {Session} session @param {File[]} files */
export function areWithinTheLimit(session, files) {
  const big = files.find(({ size }) => size > seam.uploadMegabytes * 2 ** 20);
  const mend = "Use the command line for a file of that size.";
  if (big) session.complain(`${big.name}: it is over ${seam.uploadMegabytes} MB. ${mend}`);
  return !big;
}

/** @param {Session} session */
export function openMenu(session) {
  /** @param {File[]} given */
  async function take(given) {
    element.open = false;
    if (!given.length || !areWithinTheLimit(session, given)) return;
    /** @type {Seam.Files["files"]} */
    const files = await Promise.all(given.map(async (file) => [file.name, await toBase64(file)]));
    const { document: doc, upload } = session;
    /** @type {Seam.Document} */
    const in_view = { type: "Document", source: doc.source, changes: changesThatCount(doc) };
    session.open(
      { type: "Files", files, upload: freshId(), after: upload.id, in_view },
      files[0][0],
    );
  }

  function ownChooser() {
    const chooser = h("input", { type: "file", multiple: true, "aria-label": "Choose files" });
    chooser.addEventListener("change", () => take([...(chooser.files ?? [])]));
    return chooser;
  }

  async function readAsAPlan() {
    element.open = false;
    const { answer } = await session.ask({ type: "ReadPlan", upload: session.upload.id });
    if (answer) session.usePlan(answer);
  }

  function previewAgain() {
    element.open = false;
    session.upload.wantsPreview = true;
    session.complain("");
  }

  const text = h("textarea", { rows: 5, placeholder: PASTE_EXAMPLE });
  const element = menu("Open", () => {
    const { chooseFiles } = session.host;
    return [
      h("p", {}, FILE_PROMPT),
      h("p", {}, PLAN_PROMPT),
      h("div", { class: "row" }, chooseFiles ? button("Choose files", chooseFiles) : ownChooser()),
      h("label", {}, "Or paste it", text),
      h(
        "div",
        { class: "row" },
        button("Open the pasted text", () => take([new File([text.value], "The pasted text")])),
        session.upload.id && button("Preview the last file", previewAgain),
        session.upload.id && button("Read the last file as a plan", readAsAPlan),
      ),
      session.trail.recent.all.length > 0 && forgetting(session),
    ];
  });
  session.showOpenMenu = () => {
    element.show();
    element.querySelector("summary")?.focus();
  };
  session.on("document", element, () => {
    element.open = false;
  });
  return element;
}

/** @param {Session} session */
function forgetting(session) {
  const forget = () => {
    element.closest("details")?.removeAttribute("open");
    const bringBack = session.trail.recent.forget();
    session.say("This browser has forgotten your recent trees.", ["Bring them back", bringBack]);
  };
  const element = h(
    "div",
    { class: "row small" },
    h("span", { class: "grow" }, "This browser keeps your recent trees in the list."),
    button("Forget my recent trees", forget),
  );
  return element;
}

/** @param {Session} session */
export function generateMenu(session) {
  const size = numberField(2, seam.mostEditorNodes, seam.firstRecipe.size);
  const seed = numberField(0, seam.largestSeed, seam.firstRecipe.seed);
  const [shape, demand] = [seam.shapes, seam.demands].map((names) =>
    h(
      "select",
      {},
      names.map((name) => h("option", {}, name)),
    ),
  );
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
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    element.open = false;
    session.open({
      type: "Generated",
      size: size.valueAsNumber,
      shape: shape.value,
      demand: demand.value,
      seed: seed.valueAsNumber,
    });
  });
  return element;
}
