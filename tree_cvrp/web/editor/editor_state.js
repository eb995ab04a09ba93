// The sketch and the selection. The canvas and the table listen to it.

import { withPlacedChild } from "./placing.js";
import { depotOf, nodeOf, Refusal, withField, without } from "./sketch.js";

/** @typedef {import("./sketch.js").Sketch} Sketch */

export class EditorState {
  /** @type {(() => void)[]} */ #listeners = [];
  /** Why the last edit was refused, if it was. */
  refusal = "";
  /** Whether the document has changed in a way that the sketch does not show yet. */
  isOutdated = false;

  /** @param {Sketch} sketch @param {number} mostNodes @param {(before: Sketch) => void} onEdit */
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
    const before = this.sketch;
    try {
      if (this.isOutdated) throw new Refusal("The last change is still on its way. Try again.");
      this.sketch = change(this.sketch);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error.message);
      return false;
    }
    this.onEdit(before);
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

  /** For a change that came from outside, such as an undo. @param {Sketch} sketch @param {number} selected */
  show(sketch, selected) {
    Object.assign(this, { sketch, selected });
    this.refuse("");
  }
}
