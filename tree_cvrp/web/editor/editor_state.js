// The sketch, its history and the selection. The canvas and the table listen to it.

import { withPlacedChild } from "./placing.js";
import { depotOf, nodeOf, Refusal, withField, without } from "./sketch.js";

/**
 * @typedef {import("./sketch.js").Sketch & {line?: string}} Sketch `line` names it among the recent
 *   trees.
 */

const MOST_UNDONE = 500;

export class EditorState {
  /** @type {{sketch: Sketch, selected: number}[]} */ past = [];
  /** @type {{sketch: Sketch, selected: number}[]} */ future = [];
  /** @type {(() => void)[]} */ #listeners = [];
  /** Why the last edit was refused, if it was. */
  refusal = "";

  /** @param {Sketch} sketch @param {number} mostNodes @param {() => void} onEdit */
  constructor(sketch, mostNodes, onEdit) {
    this.sketch = sketch;
    this.selected = depotOf(sketch);
    this.mostNodes = mostNodes;
    this.onEdit = onEdit;
  }

  /** @param {() => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
    listener();
  }

  notify() {
    if (!this.sketch.nodes.has(this.selected)) this.selected = depotOf(this.sketch);
    for (const listener of this.#listeners) listener();
  }

  /** @param {number} id */
  select(id) {
    this.selected = id;
    this.notify();
  }

  /** @param {string} message */
  refuse(message) {
    this.refusal = message;
    this.notify();
  }

  /**
   * Makes an edit that can be undone, and says whether it was allowed.
   * @param {(sketch: Sketch) => Sketch} change
   */
  edit(change) {
    const before = { sketch: this.sketch, selected: this.selected };
    try {
      this.sketch = change(this.sketch);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error.message);
      return false;
    }
    this.past = [...this.past.slice(-MOST_UNDONE), before];
    this.future = [];
    this.onEdit();
    this.refuse("");
    return true;
  }

  /** @param {number} id @param {import("./sketch.js").Field} field @param {string} text */
  type(id, field, text) {
    return (
      text === this.textOf(id, field) || this.edit((sketch) => withField(sketch, id, field, text))
    );
  }

  /** @param {number} id @param {import("./sketch.js").Field} field */
  textOf(id, field) {
    const node = nodeOf(this.sketch, id);
    if (field === "parent") return this.sketch.nodes.get(node.parent)?.name ?? "";
    return field === "length" && node.parent < 0 ? "" : node[field];
  }

  /** @param {number} parent @param {number[]} [position] */
  addChild(parent, position) {
    return this.edit((sketch) => {
      if (sketch.nodes.size >= this.mostNodes)
        throw new Refusal(`The editor holds up to ${this.mostNodes} nodes. Use a file for more.`);
      const [grown, id] = withPlacedChild(sketch, parent, position);
      this.selected = id;
      return grown;
    });
  }

  /** @param {boolean} branch */
  remove(branch) {
    this.edit((sketch) => {
      const smaller = without(sketch, this.selected, branch);
      this.selected = nodeOf(sketch, this.selected).parent;
      return smaller;
    });
  }

  /** @param {"undo" | "redo"} way */
  travel(way) {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const moment = from.pop();
    if (!moment) return;
    to.push({ sketch: this.sketch, selected: this.selected });
    Object.assign(this, moment);
    this.onEdit();
    this.refuse("");
  }
}
