// The picture that one draws on: click to add, type in place, drag to re-parent or, on a map, to
// move.

import { h } from "../dom.js";
import { Lanes } from "../drawing/lanes.js";
import { layOut } from "../drawing/layout.js";
import { onMap } from "../drawing/map_layout.js";
import { Pane } from "../drawing/pane.js";
import { centreOf } from "../drawing/picture.js";
import { circle, segment } from "../drawing/shapes.js";
import { withPosition } from "./placing.js";
import { depotOf, mapOf, nodeOf, withParent } from "./sketch.js";

/** @typedef {"demand" | "length" | "name"} InPlace */

/** @type {InPlace[]} */
const TAB_ORDER = ["demand", "length", "name"];

export class Canvas {
  #follows = false;
  /** @type {number | null} The node that waits for a new parent to be picked. */
  moving = null;
  /** @type {{id: number, field: InPlace} | null} */ #typing = null;
  /** @type {import("./sketch.js").Sketch | null} */ #drawn = null;
  #layout = layOut([-1]);
  #input = h("input", { class: "in-place", hidden: true, autocomplete: "off", maxlength: 500 });
  #tappedGround = false;
  #editorState;

  /**
   * @param {import("./editor_state.js").EditorState} editorState
   * @param {(event: KeyboardEvent) => void} command Runs a letter typed in a number.
   */
  constructor(editorState, command) {
    this.#editorState = editorState;
    this.pane = new Pane({
      tap: (node, label, touch) => this.#tap(node, label, touch),
      dragNode: (node, at) => this.#drag(node, at),
      dropNode: (node, onto, at) => {
        this.pane.overlay.set([]);
        this.pane.glow([]);
        const position = at && this.pane.positionAt(at);
        if (onto !== null && onto !== node)
          editorState.edit((sketch) => withParent(sketch, node, onto));
        else if (position) editorState.edit((sketch) => withPosition(sketch, node, position));
      },
      moved: () => this.#placeInput(),
    });
    Object.assign(this.pane.canvas, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "Drawing canvas. Arrow keys select a node, and A adds a child.",
    });
    this.pane.svg.addEventListener("dblclick", (event) => this.#addInPlace(event));
    this.pane.canvas.append(this.#input);
    this.#input.addEventListener("blur", () => this.#commit());
    this.#input.addEventListener("keydown", (event) => this.#key(event, command));
    editorState.listen(() => this.#draw());
  }

  focus() {
    this.pane.canvas.focus({ preventScroll: true });
  }

  #draw() {
    const { sketch, selected } = this.#editorState;
    const size = Math.max(...sketch.nodes.keys()) + 1;
    const nodes = Array.from({ length: size }, (_, id) => sketch.nodes.get(id));
    if (sketch !== this.#drawn) {
      const parents = nodes.map((node) => node?.parent ?? -1);
      const [diagram, map] = [
        layOut(parents, sketch.nodes.keys(), depotOf(sketch)),
        mapOf(sketch, [...nodes.keys()]),
      ];
      this.#layout = map ? onMap(diagram, map) : diagram;
    }
    this.#drawn = sketch;
    if (this.moving !== null && !sketch.nodes.has(this.moving)) this.moving = null;
    /** @param {InPlace} field */
    const column = (field) => nodes.map((node) => node?.[field] ?? "");
    const tree = {
      demand: column("demand"),
      length: column("length"),
      capacity: sketch.capacity,
      units: sketch.units,
    };
    const figure = {
      layout: this.#layout,
      names: column("name"),
      ...tree,
      lanes: new Lanes(this.#layout, tree),
      lit: new Set([selected]),
      halos: [selected],
      marks: new Map(this.moving === null ? [] : [[this.moving, "moving"]]),
      editable: true,
    };
    // A tree opens whole. The view follows the selection only once that has moved.
    this.#follows ||= selected !== depotOf(sketch);
    const focus = this.#follows ? [selected] : [];
    this.pane.show("Your tree", figure, { focus, glide: true, textScale: 1.1 });
  }

  /** @param {number} parent @param {boolean} [thenType] */
  add(parent, thenType = true) {
    if (this.#editorState.addChild(parent) && thenType) this.open("demand");
  }

  /** On a map's open ground, a child of the selected node. @param {MouseEvent} event */
  #addInPlace({ clientX, clientY }) {
    const { left, top } = this.pane.svg.getBoundingClientRect();
    const position = this.pane.positionAt({ x: clientX - left, y: clientY - top });
    if (
      position &&
      this.#tappedGround &&
      this.#editorState.addChild(this.#editorState.selected, position)
    )
      this.open("demand");
  }

  /**
   * Starts typing in one of the selected node's fields.
   * @param {InPlace} field
   * @param {string} [start]
   */
  open(field, start) {
    const { selected: id, sketch } = this.#editorState;
    if (nodeOf(sketch, id).parent < 0 && field !== "name")
      return this.#editorState.refuse(`The depot has no ${field}. Select another node.`);
    this.#typing = { id, field };
    Object.assign(this.#input, {
      hidden: false,
      value: start ?? this.#editorState.textOf(id, field),
      inputMode: field === "name" ? "text" : "decimal",
      ariaLabel: `New ${field}`,
    });
    this.#input.dataset.field = field;
    this.#placeInput();
    this.#input.focus({ preventScroll: true });
    if (start === undefined) this.#input.select();
  }

  #placeInput() {
    if (!this.#typing) return;
    const { id, field } = this.#typing;
    const usual = {
      demand: { along: 1, dy: 0 },
      length: { along: 0.55, dy: 0 },
      name: { along: 1, dy: 32 },
    }[field];
    const label = this.pane.drawing?.labels.find(
      ({ node, kind }) => node === id && kind === field && field !== "demand",
    );
    const { x, y } = centreOf(
      this.#layout,
      this.pane.at,
      label ?? { kind: field, node: id, dx: 0, width: 0, height: 0, ...usual },
    );
    Object.assign(this.#input.style, { left: `${x}px`, top: `${y}px` });
  }

  /** Says whether what was typed was accepted. */
  #commit() {
    const typing = this.#typing;
    this.#typing = null;
    const accepted = !typing || this.#editorState.type(typing.id, typing.field, this.#input.value);
    this.#input.hidden = true;
    return accepted;
  }

  /** @param {KeyboardEvent} event @param {(event: KeyboardEvent) => void} command */
  #key(event, command) {
    const field = this.#typing?.field;
    const isCommand =
      field !== "name" &&
      /^([asldnmr]|Arrow(Up|Down))$/i.test(event.key) &&
      !event.ctrlKey &&
      !event.metaKey;
    if (
      !field ||
      event.isComposing ||
      !(isCommand || ["Enter", "Tab", "Escape"].includes(event.key))
    )
      return;
    event.preventDefault();
    if (event.key === "Escape") this.#typing = null;
    const typed = this.#input.value;
    if (!this.#commit()) return this.open(field, typed);
    this.focus();
    const next = TAB_ORDER[TAB_ORDER.indexOf(field) + (event.shiftKey ? -1 : 1)];
    if (isCommand) command(event);
    else if (
      event.key === "Tab" &&
      next &&
      nodeOf(this.#editorState.sketch, this.#editorState.selected).parent >= 0
    )
      this.open(next);
  }

  toggleMove() {
    this.moving = this.moving === null ? this.#editorState.selected : null;
    this.#editorState.refuse("");
    this.focus();
  }

  /** @param {number} parent */
  finishMove(parent) {
    const id = this.moving;
    this.moving = null;
    if (id === null) return;
    this.#editorState.select(id);
    if (parent !== id) this.#editorState.edit((sketch) => withParent(sketch, id, parent));
  }

  /** Moves the selection left, right, up or down. @param {number} direction */
  walk(direction) {
    const { order, parent, children, y } = this.#layout;
    const id = this.#editorState.selected;
    const level = order.filter((node) => y[node] === y[id]);
    const next = [
      level[level.indexOf(id) - 1],
      level[level.indexOf(id) + 1],
      parent[id],
      children[id][0],
    ][direction];
    if (next >= 0) this.#editorState.select(next);
  }

  /** @param {number | null} node @param {Label | undefined} label @param {boolean} touch */
  #tap(node, label, touch) {
    this.focus();
    this.#tappedGround = node === null;
    if (node === null) return;
    if (this.moving !== null) return this.finishMove(node);
    // On a tablet, a keyboard that opens at every new node would be in the way.
    if (label?.kind === "add") return this.add(node, !touch);
    const again =
      node === this.#editorState.selected && nodeOf(this.#editorState.sketch, node).parent >= 0;
    this.#editorState.select(node);
    const field = TAB_ORDER.find((kind) => kind === label?.kind);
    if (field) this.open(field);
    else if (again) this.open("demand");
  }

  /** @param {number} node @param {Point} at */
  #drag(node, at) {
    const onto = this.pane.nodeAt(at);
    this.pane.glow(onto === null || onto === node ? [] : [onto]);
    const tether = {
      tag: "path",
      attributes: { class: "tether", d: segment(this.pane.at(node), at) },
    };
    this.pane.overlay.set([tether, circle(at, this.pane.drawing?.radius ?? 10, "ghost")]);
  }
}
