// The editor inside the app. The browser owns the tree while it is edited, and sends the whole of it each
// time: Streamlit may drop a message that is followed quickly by another, so single edits would be lost.

import { figureList, fill } from "../dom.js";
import { createEditor } from "../editor/editor.js";
import { fromRows, toRows } from "../editor/sketch.js";
import { Workbench } from "../editor/workbench.js";
import { offerFocus } from "../shortcuts.js";

/**
 * @typedef {object} DrawData
 * @property {number} origin Changes when the tree is replaced from outside, as by an upload.
 * @property {string} revision The last message that the server has seen.
 * @property {import("../editor/sketch.js").TextRow[]} rows
 * @property {string} capacity
 * @property {string} title
 * @property {string} description
 * @property {Scene["figures"]} figures
 * @property {string} refusal
 * @property {number} mostNodes
 */

/** @type {WeakMap<Node, (data: DrawData) => void>} */
const receivers = new WeakMap();

/** @param {Mounting<DrawData>} component */
function start({ parentElement, data: first, setStateValue }) {
  let { origin, revision } = first;
  let [sent, adopting] = [0, false];
  const visit = Date.now();
  /** @param {object} [request] */
  const send = (request) => {
    const { capacity, title, description } = bench.sketch;
    revision = `${visit}.${++sent}`;
    editor.figures.ariaBusy = "true";
    setStateValue("edit", { origin, revision, rows: toRows(bench.sketch), capacity, title, description, ...request });
  };
  const bench = new Workbench(fromRows(first.rows, first), first.mostNodes, () => adopting || send());
  const editor = createEditor(bench, {
    paste: (text, row, column) => send({ paste: { text, row, column } }),
    explore: () => send({ explore: true }),
  });
  parentElement.append(editor.root);
  offerFocus(editor.surface);

  return (/** @type {DrawData} */ data) => {
    if (data.origin !== origin) {
      ({ origin, revision } = data);
      adopting = true;
      bench.edit(() => fromRows(data.rows, data));
      adopting = false;
    }
    if (data.revision !== revision) return;
    fill(editor.figures, figureList(data.figures));
    editor.figures.ariaBusy = "false";
    if (data.refusal && sent) bench.refuse(data.refusal);
  };
}

/** @param {Mounting<DrawData>} component */
export function mount(component) {
  const receive = receivers.get(component.parentElement) ?? start(component);
  receivers.set(component.parentElement, receive);
  receive(component.data);
}
