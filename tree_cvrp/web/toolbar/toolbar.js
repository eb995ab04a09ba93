// The row above a page, in the app and on the site: which tree, its capacity, Open, Save and Undo.

import { button, fill, h, selectingAll } from "../dom.js";
import { notesLine } from "../notes.js";
import { showPreview } from "../pages/preview.js";
import { documentOn, nameOf } from "../session/document.js";
import { isSame } from "../session/recent.js";
import seam from "../session/seam.json" with { type: "json" };
import { generateMenu, openMenu } from "./open_menus.js";
import { saveMenu } from "./save_menu.js";
import { undoButtons } from "./undo.js";

/** @typedef {import("../session/session.js").Session} Session */

/** @param {Session} session @param {"explore" | "draw" | "compare" | "practice"} page */
export function toolbar(session, page) {
  const picker = treePicker(session);
  const messages = h("div", { class: "messages" });
  const controls =
    page === "practice"
      ? [picker, openMenu(session)]
      : [
          picker,
          capacityField(session, page === "draw"),
          openMenu(session),
          page === "draw" && generateMenu(session),
          saveMenu(session, page),
          undoButtons(session),
          page !== "compare" && aboutLine(session),
        ];
  const element = h(
    "div",
    { class: "tree-app" },
    h("div", { class: "toolbar" }, controls),
    messages,
  );
  let shown = "";

  function show() {
    const { complaint, description, upload } = session;
    if (upload.wantsPreview) {
      upload.wantsPreview = false;
      showPreview(element, session, upload.id);
    }
    const lapsed = description?.lapsed ?? "";
    if (shown === complaint + lapsed) return;
    shown = complaint + lapsed;
    const dismiss = button("OK", () => session.complain(""));
    fill(
      messages,
      complaint &&
        h("div", { class: "row warning" }, h("p", { role: "alert" }, complaint), dismiss),
      lapsed && h("p", { class: "warning", role: "status" }, lapsed),
    );
  }
  session.on("status", element, show);
  queueMicrotask(show);
  // A message, or a second row on a phone, must not push the page's foot out of view.
  new ResizeObserver(() => {
    const { offsetHeight, nextElementSibling: page } = element;
    if (page instanceof HTMLElement)
      page.style.setProperty("--toolbar-height", `${offsetHeight}px`);
  }).observe(element);
  return element;
}

/** @param {Session} session */
function treePicker(session) {
  const picker = h("select", { "aria-label": "Sample", class: "picker" });
  /** @type {import("../session/document.js").Doc[]} */
  let recent = [];
  const { ownTree } = session.host;
  const built = ownTree?.opened && { ...documentOn(ownTree.opened.source), nodes: ownTree.nodes };
  let shown = "";

  function show() {
    const doc = session.document;
    const name = nameOf(doc);
    const state = `${doc.stamp} ${name} ${doc.nodes} ${session.trail.recent.version}`;
    if (state === shown) return;
    shown = state;
    recent = session.trail.recent.all.filter(
      (other) =>
        other.stamp !== doc.keptAs && !isSame(other, doc) && !(built && isSame(other, built)),
    );
    const isBuilt = built && isSame(doc, built);
    const isSample = doc.isSample && name === doc.title;
    const groups = Object.entries(seam.samples).map(([label, titles]) => {
      const options = titles.map((title) =>
        h("option", { value: title, selected: isSample && title === name }, title),
      );
      return h("optgroup", { label }, options);
    });
    const own = recent.map((other, index) =>
      h(
        "option",
        { "data-recent": index },
        `↩ ${index + 1}. ${nameOf(other)}, ${other.nodes.toLocaleString("en")} nodes`,
      ),
    );
    const waiting = !doc.title && !doc.nodes;
    fill(
      picker,
      !isSample &&
        !isBuilt &&
        h("option", { value: "", selected: true }, waiting ? "Opening…" : name),
      ownTree &&
        h(
          "optgroup",
          { label: "This site's tree" },
          h("option", { "data-built": true, selected: isBuilt }, ownTree.title || "The first tree"),
        ),
      own.length > 0 && h("optgroup", { label: "Your recent trees" }, own),
      groups,
    );
  }

  picker.addEventListener("change", () => {
    const { value, dataset } = picker.selectedOptions[0];
    if (dataset.recent) session.openDocument(recent[Number(dataset.recent)]);
    else if ("built" in dataset) session.open({ type: "FirstTree" }, value);
    else if (value) session.open({ type: "Sample", title: value }, value);
    // The arrow keys are now wanted for stepping, not for the next tree in the list.
    picker.blur();
  });
  session.on("status", picker, show);
  show();
  return picker;
}

/** @param {Session} session @param {boolean} kept Whether a change is an edit, and no what-if. */
function capacityField(session, kept) {
  const field = selectingAll(h("input", { inputmode: "decimal", autocomplete: "off" }));
  let shown = "";

  function show() {
    const { description, document: doc } = session;
    const latest = doc.changes[doc.cursor - 1];
    const capacity = description?.capacity ?? (latest?.type === "SetCapacity" ? latest.amount : "");
    const isTyping = field.value !== field.defaultValue && field.matches(":focus");
    if (!capacity || isTyping || shown === `${doc.stamp} ${capacity}`) return;
    shown = `${doc.stamp} ${capacity}`;
    field.value = field.defaultValue = capacity;
  }

  field.addEventListener("change", () => {
    [shown, field.defaultValue] = ["", field.value];
    session.change({ type: "SetCapacity", amount: field.value.trim(), kept });
  });
  field.addEventListener("keydown", ({ key }) => key === "Enter" && field.blur());
  session.on("status", field, show);
  show();
  return h("label", { class: "capacity" }, h("span", {}, "Capacity"), field);
}

/** What the tree is, and what was assumed in reading it. @param {Session} session */
function aboutLine(session) {
  const line = h("div", { class: "about" });
  let shown = "";
  function show() {
    if (!session.description) return;
    const { about, notices, warnings } = session.description;
    if (shown === about + notices) return;
    shown = about + notices;
    fill(line, shown && notesLine(about, notices, warnings));
    line.classList.toggle("noted", notices.length > 0);
  }
  session.on("status", line, show);
  show();
  return line;
}
