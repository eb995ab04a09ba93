// Puts the editor together.

import { button, h } from "../dom.js";
import { menu } from "../menu.js";
import { bindShortcuts, runShortcut, shortcutTable } from "../shortcuts.js";
import { Canvas } from "./canvas.js";
import { nodeOf, withDepot, withUnit } from "./sketch.js";
import { grid } from "./table.js";

/** @typedef {import("./editor_state.js").EditorState} EditorState */
/** @typedef {import("../shortcuts.js").Shortcut} Shortcut */

const HINT =
  "Click ⊕ to add a child, then type its demand; Tab goes on to its length and name. Drag a node onto another to move it.";

const MAP_HINT =
  "Drag a node to a new place, where its roads keep their lengths, or onto a new parent. Double-click open ground to add a child of the selected node.";

/**
 * @param {EditorState} editorState
 * @param {keyof Units} kind
 * @param {string} label
 * @param {string} example
 */
function unitField(editorState, kind, label, example) {
  const field = h("input", {
    value: editorState.sketch.units[kind],
    placeholder: `such as ${example}`,
    autocomplete: "off",
  });
  field.addEventListener("change", () =>
    editorState.edit((sketch) => withUnit(sketch, kind, field.value)),
  );
  return h("label", { class: "row" }, h("span", { class: "grow" }, label), field);
}

/** @param {EditorState} editorState @param {Canvas} canvas */
function actionsOf(editorState, canvas) {
  return {
    child: () => canvas.add(editorState.selected),
    sibling: () => {
      const { parent } = nodeOf(editorState.sketch, editorState.selected);
      canvas.add(parent < 0 ? editorState.selected : parent);
    },
    depot: () => editorState.edit((sketch) => withDepot(sketch, editorState.selected)),
    enter: () =>
      canvas.moving === null ? canvas.open("demand") : canvas.finishMove(editorState.selected),
  };
}

/** @param {EditorState} editorState @param {Canvas} canvas @returns {Shortcut[]} */
function shortcutsOf(editorState, canvas) {
  const act = actionsOf(editorState, canvas);
  // A minus sign is typed too, so that -3 is refused, and does not become 3.
  const digits = [..."0123456789.-"];
  return [
    [
      ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"],
      "Arrows",
      "select a node",
      (direction) => canvas.walk(direction),
    ],
    [["a", "Insert"], "A", "add a child", act.child],
    [["s"], "S", "add a sibling", act.sibling],
    [digits, "0 to 9", "type its demand", (digit) => canvas.open("demand", digits[digit])],
    [
      ["d", "l", "n", "F2"],
      "D, L, N",
      "edit demand, length, name",
      (index) => canvas.open(index ? (index === 1 ? "length" : "name") : "demand"),
    ],
    [["m"], "M", "move it to another parent", () => canvas.toggleMove()],
    [
      ["Enter", "Escape"],
      "Enter, Esc",
      "confirm, cancel",
      (index) => (index ? canvas.moving !== null && canvas.toggleMove() : act.enter()),
    ],
    [["r"], "R", "make it the depot", act.depot],
    [
      ["Delete", "Shift+Delete", "Backspace", "Shift+Backspace"],
      "Delete, Shift+Delete",
      "delete the node, its branch",
      (index) => editorState.remove(index % 2 === 1),
    ],
    [["_", "+", "="], "_ +", "zoom out, in", (index) => canvas.pane.zoom(index ? 1.5 : 1 / 1.5)],
    // The toolbar takes these keys.
    [[], "Ctrl+Z, Ctrl+Shift+Z", "undo, redo", () => {}],
  ];
}

/**
 * @param {EditorState} editorState
 * @param {{paste: (text: string, row: number, column: number) => void, explore: () => void,
 *   startBlank: () => void, priceField: () => HTMLElement}} host
 */
export function createEditor(editorState, host) {
  const canvas = new Canvas(editorState, (event) => runShortcut(event, shortcuts));
  const [act, shortcuts] = [actionsOf(editorState, canvas), shortcutsOf(editorState, canvas)];
  /**
   * The keys go back to the canvas, unless the action opens a field.
   * @param {() => unknown} action
   */
  const onCanvas = (action) => () => {
    canvas.focus();
    action();
  };
  /** @param {string} label @param {string} key @param {() => unknown} action */
  const tool = (label, key, action) =>
    button(label, onCanvas(action), { title: key && `${label} (${key})` });
  const tools = [
    tool("Add child", "A", act.child),
    tool("Move", "M", () => canvas.toggleMove()),
    tool("Make depot", "R", act.depot),
    tool("Delete node", "Delete", () => editorState.remove(false)),
    tool("Delete branch", "Shift+Delete", () => editorState.remove(true)),
    tool("Start blank", "", host.startBlank),
    menu("Units", () => [
      unitField(editorState, "length", "Unit of length", "km"),
      unitField(editorState, "load", "Unit of load", "kg"),
      host.priceField(),
    ]),
    menu("Keys", () => [shortcutTable(shortcuts)]),
  ];

  const figures = h("div", { class: "figures", role: "status" });
  const message = h("p", { role: "status" });
  const spoken = h("div", { class: "unseen", role: "status" });
  editorState.listen(() => {
    const { sketch, refusal, selected } = editorState;
    message.className = refusal ? "hint warning" : "hint";
    message.textContent =
      refusal ||
      (canvas.moving === null
        ? sketch.map
          ? MAP_HINT
          : HINT
        : "Pick the new parent: click it, or walk there with the arrows and press Enter.");
    const { name, demand, length } = nodeOf(sketch, selected);
    spoken.textContent = `${name}: demand ${demand}, length ${length}`;
  });

  const explore = button("Explore this tree →", host.explore, { class: "primary" });
  const root = h(
    "div",
    { class: "tree-app editor fills-page", "data-editor": true },
    h("div", { class: "masthead" }, h("div", { class: "row grow" }, tools), figures, explore),
    h(
      "div",
      { class: "body" },
      h("div", { class: "stage" }, canvas.pane.element),
      grid(editorState, host.paste),
    ),
    message,
    spoken,
  );
  bindShortcuts(root, shortcuts, () => true);
  root.addEventListener("paste", (event) => {
    if (!(event.target instanceof HTMLInputElement))
      host.paste(event.clipboardData?.getData("text") ?? "", editorState.sketch.nodes.size, 0);
  });
  return { root, figures, surface: canvas.pane.canvas };
}
