// The editor inside the app. Each edit puts the whole tree on the desk: Streamlit may drop a message that is
// followed quickly by another, and the server may be away, so single edits would be lost.

import { desk } from "../desk/desk.js";
import { figureList, fill } from "../dom.js";
import { createEditor } from "../editor/editor.js";
import { fromRows, mapOf, toRows } from "../editor/sketch.js";
import { Workbench } from "../editor/workbench.js";
import { offerFocus } from "../shortcuts.js";

/**
 * @typedef {object} DrawData
 * @property {string} stamp
 * @property {string} line
 * @property {number} seen The desk's last message that the server has seen.
 * @property {import("../editor/sketch.js").TextRow[]} rows
 * @property {string} capacity
 * @property {string} title
 * @property {string} description
 * @property {Units} units
 * @property {SceneMap | null} map
 * @property {string | null} cutFrom
 * @property {Scene["figures"]} figures
 * @property {number} mostNodes
 */

/** @type {WeakMap<Node, (data: DrawData) => void>} */
const receivers = new WeakMap();

/** @param {DrawData} data */
function sketchOf(data) {
  return { ...fromRows(data.rows, data), line: data.line };
}

/** @param {Mounting<DrawData>} component */
function start({ parentElement, data: first }) {
  let { stamp } = first;
  let adopting = false;
  /** @param {object} [request] */
  const send = (request) => {
    const { capacity, title, description, units, nodes, line, cutFrom } = bench.sketch;
    const map = mapOf(bench.sketch, [...nodes.keys()]);
    const tree = {
      rows: toRows(bench.sketch),
      capacity,
      title,
      description,
      units,
      cutFrom,
      map: map && { ...map, leftOut: [] },
    };
    editor.figures.setAttribute("aria-busy", "true");
    stamp = desk.change(
      { tree, line, title, nodes: nodes.size, own: true, choices: [], notices: [], warnings: [] },
      request,
    );
  };
  const bench = new Workbench(sketchOf(first), first.mostNodes, () => adopting || send());
  const editor = createEditor(bench, {
    paste: (text, row, column) => send({ paste: { text, row, column } }),
    explore: () => desk.goTo("explore"),
  });
  parentElement.append(editor.root);
  offerFocus(editor.surface);

  return (/** @type {DrawData} */ data) => {
    if (!desk.isKnownBy(data.seen)) return;
    if (data.stamp !== stamp) {
      stamp = data.stamp;
      adopting = true;
      bench.edit(() => sketchOf(data));
      adopting = false;
    }
    fill(editor.figures, figureList(data.figures));
    editor.figures.setAttribute("aria-busy", "false");
  };
}

/** @param {Mounting<DrawData>} component */
export function mount(component) {
  const receive = receivers.get(component.parentElement) ?? start(component);
  receivers.set(component.parentElement, receive);
  receive(component.data);
}
