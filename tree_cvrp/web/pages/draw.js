// Draw: the editor, on the document. An edit shows at once, and Python's figures follow.

import { button, figureList, fill, h } from "../dom.js";
import { editBetween } from "../editor/edit_rows.js";
import { createEditor } from "../editor/editor.js";
import { EditorState } from "../editor/editor_state.js";
import { fromRows, toRows } from "../editor/sketch.js";
import { documentOn } from "../session/document.js";
import seam from "../session/seam.json" with { type: "json" };
import { sessionStarted } from "../session/shared.js";
import { offerFocus } from "../shortcuts.js";
import { toolbar } from "../toolbar/toolbar.js";
import { priceField } from "../what_if/stakes.js";

/** @typedef {import("../editor/sketch.js").Sketch} Sketch */

const MOST_REMEMBERED = 500;

class DrawPage {
  element = h("div");
  /** @type {(ReturnType<typeof createEditor> & {state: EditorState}) | null} */ #editor = null;
  /**
   * What the document has looked like, by the last change that counted, or by its id before any. So
   * an undo shows at once, even while Python is away.
   * @type {Map<unknown, {sketch: Sketch, selected: number}>}
   */
  #seen = new Map();
  #isEditing = false;
  #session;

  /** @param {import("../session/session.js").Session} session */
  constructor(session) {
    this.#session = session;
    session.on("document", this.element, () => this.load());
  }

  get #moment() {
    const { id, changes, cursor } = this.#session.document;
    return changes[cursor - 1] ?? id;
  }

  /** @param {Sketch} sketch @param {number} selected */
  #remember(sketch, selected) {
    this.#seen.set(this.#moment, { sketch, selected });
    if (this.#seen.size > MOST_REMEMBERED) this.#seen.delete(this.#seen.keys().next().value);
  }

  async load() {
    const [editor, seen] = [this.#editor, this.#seen.get(this.#moment)];
    if (editor && !this.#isEditing) {
      if (seen) editor.state.show(seen.sketch, seen.selected);
      // What it shows is not the document, so an edit of it would mean something else.
      editor.state.isOutdated = !seen && !keepsTheRows(this.#moment);
    }
    editor?.figures.setAttribute("aria-busy", "true");
    const { answer } = await this.#session.ask({ type: "Edit" });
    if (!answer) return;
    if ("summary" in answer) return this.#showTooBig(answer.summary[0]);
    const sketch = fromRows(answer.rows, answer);
    this.#editor ??= this.#start(sketch);
    const { state, figures } = this.#editor;
    if (state.isOutdated || !haveTheSameRows(state.sketch, sketch)) {
      const selected = state.sketch.nodes.get(state.selected)?.name;
      state.show(
        sketch,
        Math.max(
          0,
          answer.rows.findIndex(([name]) => name === selected),
        ),
      );
    }
    state.isOutdated = false;
    this.#remember(state.sketch, state.selected);
    fill(figures, figureList(answer.figures));
    figures.setAttribute("aria-busy", "false");
  }

  /** @param {string} message */
  #showTooBig(message) {
    this.#editor = null;
    const startBlank = button("Start blank", () => this.#startBlank());
    fill(
      this.element,
      h("div", { class: "tree-app notice" }, h("p", { role: "status" }, message), startBlank),
    );
  }

  #startBlank() {
    const capacity = this.#editor?.state.sketch.capacity ?? "10";
    /** @type {Seam.EditorData["rows"]} */
    const rows = [["depot", "", "0", "0"]];
    this.#session.openDocument(documentOn({ type: "Drawn", tree: { rows, capacity } }));
    // It needs no Python, so drawing can begin at once.
    this.#remember(fromRows(rows, { capacity, units: { length: "", load: "" } }), 0);
    this.load();
  }

  /** @param {Sketch} sketch */
  #start(sketch) {
    const session = this.#session;
    const state = new EditorState(sketch, seam.mostEditorNodes, (before) => {
      const edit = editBetween(before, state.sketch);
      if (!edit) return;
      this.#isEditing = true;
      session.change(edit);
      this.#isEditing = false;
      this.#remember(state.sketch, state.selected);
    });
    const editor = createEditor(state, {
      paste: (text, row, column) => {
        const names = toRows(state.sketch).map(([name]) => name);
        session.change({ type: "Paste", names, text, row, column });
      },
      explore: () => session.host.goTo("explore"),
      priceField: () => priceField(session),
      startBlank: () => this.#startBlank(),
    });
    fill(this.element, editor.root);
    offerFocus(editor.surface);
    return { ...editor, state };
  }
}

/** @param {Seam.Change | string} moment */
function keepsTheRows(moment) {
  return typeof moment !== "string" && moment.type === "SetCapacity";
}

/** Python has them in another order. @param {Sketch} one @param {Sketch} other */
function haveTheSameRows(one, other) {
  const [first, second] = [one, other].map((sketch) =>
    JSON.stringify([sketch.capacity, toRows(sketch).sort()]),
  );
  return first === second;
}

/** @param {ParentNode} parent */
export function mountDraw(parent) {
  sessionStarted.then((session) => {
    const page = new DrawPage(session);
    parent.append(toolbar(session, "draw"), page.element);
    page.load();
  });
}
