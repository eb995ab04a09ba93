// The table beside the canvas. Its cells are kept between edits, so typing in one is never
// disturbed.

import { button, h, selectingAll } from "../dom.js";
import { nodeOf } from "./sketch.js";

/** @type {import("./sketch.js").Field[]} */
const FIELDS = ["name", "parent", "length", "demand"];
const PAGE = 100;

/**
 * @param {import("./editor_state.js").EditorState} editorState
 * @param {(text: string, row: number, column: number) => void} paste
 */
export function grid(editorState, paste) {
  /** @type {Map<number, {element: HTMLElement, inputs: HTMLInputElement[]}>} */
  const rows = new Map();
  const body = h("tbody");
  /**
   * The table is one Tab stop: this column of the selected row. Arrows move inside it, and F2 edits
   * in a cell.
   */
  let stopColumn = 0;
  const ids = () => [...editorState.sketch.nodes.keys()];

  /** @param {number} id @param {number} column */
  const cell = (id, column) => {
    const field = FIELDS[column];
    const input = selectingAll(
      h("input", {
        autocomplete: "off",
        spellcheck: "false",
        maxlength: 500,
        inputmode: column > 1 ? "decimal" : "text",
        "data-field": field,
      }),
    );
    const commit = () => {
      if (!editorState.sketch.nodes.has(id)) return;
      editorState.type(id, field, input.value);
      input.value = input.defaultValue = editorState.textOf(id, field);
    };
    input.addEventListener("change", commit);
    input.addEventListener("focus", () => {
      stopColumn = column;
      editorState.select(id);
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") input.value = input.defaultValue;
      const end = event.key === "ArrowLeft" ? 0 : input.value.length;
      const whole = input.selectionStart === 0 && input.selectionEnd === input.value.length;
      const atEnd = input.selectionStart === end && input.selectionEnd === end;
      if (event.key === "F2") input.setSelectionRange(input.value.length, input.value.length);
      if (["ArrowLeft", "ArrowRight"].includes(event.key) && !event.shiftKey && (whole || atEnd)) {
        event.preventDefault();
        rows.get(id)?.inputs[column + (event.key === "ArrowLeft" ? -1 : 1)]?.focus();
      }
      if (event.isComposing || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
      event.preventDefault();
      commit();
      const next = ids()[ids().indexOf(id) + (event.key === "ArrowUp" ? -1 : 1)];
      if (next === undefined || editorState.refusal) return;
      editorState.select(next);
      rows.get(next)?.inputs[column].focus();
    });
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text") ?? "";
      event.stopPropagation();
      if (!/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      paste(text, ids().indexOf(id), column);
    });
    return input;
  };

  const pageLabel = h("span", { class: "small grow" });
  /** @param {number} by */
  const turn = (by) =>
    editorState.select(
      ids()[
        Math.max(0, Math.min(ids().length - 1, ids().indexOf(editorState.selected) + by * PAGE))
      ],
    );
  const pager = [button("Previous", () => turn(-1)), button("Next", () => turn(1))];
  const headings = ["Node", "Parent", "Length", "Demand"].map((text) =>
    h("th", { scope: "col" }, text),
  );
  const scroller = h(
    "div",
    { class: "panel" },
    h("table", { class: "grid" }, h("thead", {}, h("tr", {}, headings)), body),
  );

  editorState.listen(() => {
    const all = ids();
    const first = Math.floor(all.indexOf(editorState.selected) / PAGE) * PAGE;
    const shown = all.slice(first, first + PAGE);
    for (const [id, row] of [...rows].filter(([id]) => !shown.includes(id))) {
      rows.delete(id);
      row.element.remove();
    }
    shown.forEach((id, index) => {
      const inputs = rows.get(id)?.inputs ?? FIELDS.map((_, column) => cell(id, column));
      const element =
        rows.get(id)?.element ??
        h(
          "tr",
          {},
          inputs.map((input) => h("td", {}, input)),
        );
      rows.set(id, { element, inputs });
      if (body.children[index] !== element)
        body.insertBefore(element, body.children[index] ?? null);
      const { name, parent } = nodeOf(editorState.sketch, id);
      element.ariaCurrent = String(id === editorState.selected);
      inputs.forEach((input, column) => {
        const text = editorState.textOf(id, FIELDS[column]);
        // A cell is written only when its value changed, which spares what is being typed in it.
        if (input.defaultValue !== text) input.value = input.defaultValue = text;
        input.ariaLabel = `${FIELDS[column]} of ${name}`;
        input.tabIndex = id === editorState.selected && column === stopColumn ? 0 : -1;
        input.readOnly = parent < 0 && (column === 1 || column === 2);
      });
    });
    const current = rows.get(editorState.selected)?.element;
    if (current && scroller.clientHeight) {
      scroller.scrollTop = Math.max(
        current.offsetTop + 40 - scroller.clientHeight,
        Math.min(scroller.scrollTop, current.offsetTop - 40),
      );
    }
    for (const control of pager) control.hidden = all.length <= PAGE;
    pageLabel.textContent =
      all.length > PAGE
        ? `Rows ${first + 1} to ${first + shown.length} of ${all.length}`
        : "Rows from a spreadsheet can be pasted here.";
  });
  return h(
    "div",
    { class: "sidebar" },
    scroller,
    h(
      "div",
      { class: "row" },
      button("Add row", () => editorState.addChild(editorState.selected), {
        title: "A child of the selected node",
      }),
      pageLabel,
      pager,
    ),
  );
}
