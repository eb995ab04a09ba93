// What was understood of a file. The browser owns the user's choices, and sends the whole of them
// each time.

import { button, fill, h, iconButton } from "../dom.js";
import { countOfNotes } from "../notes.js";
import { PreviewPicture } from "../preview/picture.js";
import { picker, sheet, textField } from "../preview/table.js";

/** @typedef {import("../preview/table.js").Choices} Choices */
/**
 * @typedef {"capacity" | "depot" | "leaf_demand" | "spanning_tree" | "encoding" | "crs" |
 *   "length_unit" | "load_unit"} Setting
 */
/**
 * @typedef {{level: keyof typeof LEVELS, text: string, cell: unknown[] | null, place: number[] |
 *   null, question: string, answers: [string, string][], answer: string}} Finding
 */
/**
 * @typedef {object} PreviewData
 * @property {string} source
 * @property {Partial<Choices>} choices
 * @property {import("../preview/table.js").SheetTable[]} tables
 * @property {Finding[]} findings
 * @property {string[]} roles
 * @property {string[]} spanningTrees
 * @property {Setting[]} fields
 * @property {Partial<Record<Setting, string>>} understood
 * @property {string[]} names
 * @property {[string, string][]} totals
 * @property {import("../preview/picture.js").Picture | null} picture
 * @property {[name: string, isRead: boolean][]} layers
 * @property {boolean} ready
 */

const LEVELS = { fault: "Fault", doubt: "Check", question: "Needed", note: "Note" };
const SETTINGS = {
  capacity: ["Vehicle capacity", "such as 10"],
  depot: ["Depot", "a node's name"],
  leaf_demand: ["Leaf demand", "for leaves with none"],
  spanning_tree: ["Spanning tree", "none"],
  encoding: ["Encoding", "such as cp1251"],
  crs: ["Coordinate system", "such as EPSG:3857"],
  length_unit: ["Length unit", "such as km"],
  load_unit: ["Load unit", "such as kg"],
};

/**
 * @param {ParentNode} parent
 * @param {import("../session/session.js").Session} session
 * @param {string} upload
 * @param {PreviewData} first
 */
function start(parent, session, upload, first) {
  /** @type {Choices & Partial<Record<Setting, string>>} */
  const choices = {
    columns: {},
    assume: {},
    typed: [],
    leftOut: [],
    revision: 0,
    ...first.choices,
  };
  let redrawing = false;
  /** @returns {Promise<PreviewData | null>} */
  const send = async () => {
    choices.revision++;
    result.ariaBusy = "true";
    const asked = await session.ask({ type: "Preview", upload, choices: structuredClone(choices) });
    const data = asked.answer;
    if (data) show(data);
    return data;
  };
  const openTree = async () => {
    if (!(await send())?.ready) return;
    session.open({ type: "Uploaded", upload, choices: structuredClone(choices) }, first.source);
  };
  /** @param {(all: typeof choices) => void} change */
  const choose = (change) => {
    // Taking a field off the page makes it lose the focus, which is not the user's doing.
    if (redrawing) return;
    change(choices);
    send();
  };

  const [settings, findings] = [h("div", { class: "settings" }), h("ul", { class: "findings" })];
  const [noteCount, notes] = [h("summary"), h("ul", { class: "findings" })];
  const fold = h("details", { class: "fold" }, noteCount, notes);
  const [sheets, totals, verdict] = [
    h("div", { class: "sheets" }),
    h("dl"),
    h("p", { class: "small grow" }),
  ];
  const picture = new PreviewPicture((depot) => choose((all) => Object.assign(all, { depot })));
  const result = h("div", { class: "result" }, picture.element, totals);
  const open = button("Open this tree", openTree, { class: "primary" });
  const root = h(
    "div",
    { class: "tree-app preview", "data-preview": true },
    settings,
    h("div", { class: "both" }, h("div", { class: "told" }, findings, fold, sheets), result),
    h("footer", { class: "row" }, verdict, open),
  );
  // Streamlit has keys of its own, such as R to rerun.
  root.addEventListener("keydown", (event) => event.key.length === 1 && event.stopPropagation());
  parent.append(root);
  const byKey = (/** @type {string | undefined} */ key) =>
    [...root.querySelectorAll("input, select, button")].find(
      (other) => key && other.getAttribute("data-key") === key,
    );

  /** @param {Setting} name @param {PreviewData} data */
  function setting(name, data) {
    const [label, hint] = SETTINGS[name];
    const set = (/** @type {string} */ text) =>
      choose((all) => Object.assign(all, { [name]: text }));
    const value = choices[name] || data.understood[name] || "";
    /** @type {[string, string][]} */
    const kinds = data.spanningTrees.map((kind) => [kind, kind || hint]);
    const control =
      name === "spanning_tree"
        ? picker(name, label, kinds, value, set)
        : textField(name, value, set, {
            placeholder: hint,
            list: name === "depot" && "nodes",
            dir: "auto",
          });
    return h("label", {}, h("span", { class: "small" }, label), control);
  }

  /** @param {PreviewData["layers"]} layers */
  function layerSwitches(layers) {
    const switches = layers.map(([name, isRead]) => {
      const others = layers
        .filter(([other, read]) => read && other !== name)
        .map(([other]) => other);
      const toggle = () =>
        choose((all) => Object.assign(all, { layers: isRead ? others : [...others, name] }));
      return button(name, toggle, { "aria-pressed": isRead, "data-key": `layer ${name}` });
    });
    const row = h("div", { class: "row", role: "group", "aria-label": "Layers" }, switches);
    return layers.length > 0 && h("div", {}, h("span", { class: "small" }, "Layers"), row);
  }

  /** @param {Finding} finding @param {number} at */
  function item({ level, text, cell, place, question, answers, answer }, at) {
    const answerWith = (/** @type {string} */ picked) =>
      choose(({ assume }) => Object.assign(assume, { [question]: picked }));
    const options = answers.map(([value, label]) =>
      button(label, () => answerWith(value), {
        "aria-pressed": value === answer,
        "data-key": `${question} ${value}`,
      }),
    );
    const goThere = () => /** @type {HTMLElement | undefined} */ (byKey(String(cell)))?.focus();
    const role =
      level === "fault" && at === 0
        ? "alert"
        : level === "note" || level === "fault"
          ? undefined
          : "status";
    return h(
      "li",
      { class: level },
      h("b", {}, LEVELS[level]),
      h("span", { class: "grow", role }, text),
      h(
        "span",
        { class: "row" },
        options,
        place
          ? button("Show", () => picture.zoomTo(place))
          : cell && level !== "note" && !question && button("Show", goThere),
      ),
    );
  }

  /** @param {PreviewData} data */
  function show(data) {
    if ((data.choices.revision ?? 0) < choices.revision) return;
    const focused = /** @type {HTMLInputElement | null} */ (root.querySelector(":focus"));
    const typing = focused?.localName === "input" && focused.value !== focused.defaultValue;
    const scrolled = [...sheets.querySelectorAll(".cells")].map(({ scrollLeft, scrollTop }) => [
      scrollLeft,
      scrollTop,
    ]);
    redrawing = true;
    const names = data.names.map((value) => h("option", { value }));
    fill(
      settings,
      data.fields.map((name) => setting(name, data)),
      layerSwitches(data.layers),
      h("datalist", { id: "nodes" }, names),
    );
    // An answered question stays where it was asked, so that the answer can be taken back.
    const folded = data.findings.filter(
      ({ level, question }) => level === "note" && !(question in choices.assume),
    );
    fill(findings, data.findings.filter((finding) => !folded.includes(finding)).map(item));
    fill(notes, folded.map(item));
    fill(noteCount, `${countOfNotes(folded.length)} on how it was read`);
    fold.hidden = !folded.length;
    fill(
      sheets,
      data.tables.map((table) => sheet(table, data.roles, choose)),
    );
    redrawing = false;
    for (const [at, cells] of [...sheets.querySelectorAll(".cells")].entries())
      if (scrolled[at]) cells.scrollTo(scrolled[at][0], scrolled[at][1]);
    const again = /** @type {HTMLInputElement | undefined} */ (byKey(focused?.dataset.key));
    again?.focus({ preventScroll: true });
    if (again && focused && typing) again.value = focused.value;

    fill(
      totals,
      data.totals.map(([label, value]) =>
        h("div", {}, h("dt", { class: "small" }, label), h("dd", {}, value)),
      ),
    );
    result.hidden = !data.totals.length && !data.picture;
    result.ariaBusy = "false";
    root.classList.toggle("of-map", Boolean(data.picture?.map));
    picture.show(data.picture);
    open.ariaDisabled = String(!data.ready);
    const mend = data.tables.length ? "Type over a cell to mend it. " : "";
    fill(verdict, mend, "Nothing is changed in ", h("bdi", {}, data.source), ".");
  }
  show(first);
}

/**
 * The dialog is our own. Streamlit's is made anew by some reruns, and each request causes a rerun.
 * @param {ParentNode} parent
 * @param {import("../session/session.js").Session} session
 * @param {string} upload
 */
export async function showPreview(parent, session, upload) {
  const { answer: first } = await session.ask({ type: "Preview", upload });
  if (!first) return;
  const title = "What was understood";
  const close = () => dialog.close();
  const closer = iconButton("close", "Close", "Esc", close);
  const heading = h("div", { class: "row" }, h("h2", { class: "grow" }, title), closer);
  const dialog = h("dialog", { class: "tree-app", "aria-label": title }, heading);
  dialog.addEventListener("close", () => dialog.remove());
  parent.append(dialog);
  dialog.showModal();
  start(dialog, session, upload, first);
  // It ends when its tree is opened. A complaint would be hidden behind it.
  session.on("document", dialog, close);
  const { complaint } = session;
  session.on("status", dialog, () => session.complaint === complaint || close());
}
