// Draw: the editor, on the visitor's work. Each edit replaces the whole tree, so a lost message
// loses no edit.

import { button, figureList, fill, h } from "../dom.js";
import { createEditor } from "../editor/editor.js";
import { EditorState } from "../editor/editor_state.js";
import { fromRows, mapOf, toRows } from "../editor/sketch.js";
import { sessionStarted } from "../session/shared.js";
import { workOn } from "../session/work.js";
import { offerFocus } from "../shortcuts.js";

/**
 * The reply to an Edit request.
 * @typedef {object} EditorData
 * @property {import("../editor/sketch.js").TextRow[]} rows
 * @property {string} capacity
 * @property {string} title
 * @property {string} description
 * @property {Units} units
 * @property {SceneMap | null} map
 * @property {string | null} cutFrom
 * @property {Scene["figures"]} figures
 * @property {number} mostNodes
 * @property {string} [message] In place of all the rest, for a tree that is too big.
 */

const BLANK = { rows: [["depot", "", "0", "0"]], capacity: "10", title: "", description: "" };

class DrawPage {
  element = h("div");
  /** @type {(ReturnType<typeof createEditor> & {editorState: EditorState}) | null} */ #editor =
    null;
  /** The stamp of the work that the editor shows. */
  #stamp = "";
  #isAdopting = false;
  #session;

  /** @param {import("../session/session.js").Session} session */
  constructor(session) {
    this.#session = session;
    session.on("work", this.element, () => this.load());
  }

  async load() {
    const session = this.#session;
    this.#editor?.figures.setAttribute("aria-busy", "true");
    /** @type {EditorData | null} */
    const data = await session.ask({ type: "Edit" });
    if (!data) return;
    if (data.message) return this.#showMessage(data.message);
    const { stamp, line } = session.work;
    const sketch = () => ({ ...fromRows(data.rows, data), line });
    if (this.#editor && stamp !== this.#stamp) {
      // It came from outside, as a sample does. Undo can take that back too.
      this.#isAdopting = true;
      this.#editor.editorState.edit(sketch);
      this.#isAdopting = false;
    }
    this.#stamp = stamp;
    this.#editor ??= this.#start(sketch(), data.mostNodes);
    fill(this.#editor.figures, figureList(data.figures));
    this.#editor.figures.setAttribute("aria-busy", "false");
  }

  /** @param {string} message */
  #showMessage(message) {
    this.#editor = null;
    const startBlank = button("Start blank", () => this.#session.open(workOn(BLANK)));
    fill(
      this.element,
      h("div", { class: "tree-app notice" }, h("p", { role: "status" }, message), startBlank),
    );
  }

  /** @param {import("../editor/editor_state.js").Sketch} sketch @param {number} mostNodes */
  #start(sketch, mostNodes) {
    const session = this.#session;
    const editorState = new EditorState(
      sketch,
      mostNodes,
      () => this.#isAdopting || this.#keep(editorState.sketch),
    );
    const editor = createEditor(editorState, {
      paste: async (text, row, column) => {
        const grown = await session.ask({
          type: "Paste",
          rows: toRows(editorState.sketch),
          text,
          row,
          column,
        });
        if (grown) session.change(grown);
      },
      explore: () => session.host.goTo("explore"),
    });
    fill(this.element, editor.root);
    offerFocus(editor.surface);
    return { ...editor, editorState };
  }

  /** @param {import("../editor/editor_state.js").Sketch} sketch */
  #keep(sketch) {
    const { capacity, title, description, units, nodes, line, cutFrom } = sketch;
    const map = mapOf(sketch, [...nodes.keys()]);
    const tree = {
      rows: toRows(sketch),
      capacity,
      title,
      description,
      units,
      cutFrom,
      map: map && { ...map, leftOut: [] },
    };
    this.#session.change({
      tree,
      line,
      title,
      nodes: nodes.size,
      own: true,
      choices: [],
      notices: [],
      warnings: [],
    });
    this.#stamp = this.#session.work.stamp;
  }
}

/** @param {ParentNode} parent */
export function mountDraw(parent) {
  sessionStarted.then((session) => {
    const page = new DrawPage(session);
    parent.append(page.element);
    page.load();
  });
}
