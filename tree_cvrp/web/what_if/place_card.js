// The card that opens at a place in the picture, to change its numbers.

import { button, fill, h, iconButton, refill, selectingAll } from "../dom.js";
import { checkedNumber, plainNumber, Refusal } from "../editor/sketch.js";
import { decimal, exact } from "../exact.js";
import { planQuestions } from "./actions.js";
import { placeFinder } from "./place_finder.js";
import { TippingStrip } from "./tipping_strip.js";

/** @typedef {"demand" | "length" | "capacity"} Edited */
/**
 * What the card is about: a real place by its name, the real places behind a number of the reformed
 * tree, or none yet.
 * @typedef {{names: string[], field: Edited, standIn?: string}} Asked
 */

const HAS_KEYBOARD = matchMedia("(hover: hover)");
const MOST_LISTED = 12;
const GAP = 22;
/** The line that says what has changed will take this much from the pictures. */
const ANSWER_HEIGHT = 56;

export class PlaceCard {
  element = h("div", { class: "place-card", role: "group", "aria-label": "Change a place" });
  #refusal = h("p", { class: "warning", role: "alert", hidden: true });
  /** @type {Partial<Record<Edited, HTMLInputElement>>} */ #inputs = {};
  /** @type {Edited} The one that the strip is about. */ #field = "demand";
  #doubled = h("span");
  #wasDepot = false;
  /** Asking for a new strip then would only hold up the picture. */
  #isAboutToClose = false;
  #strip;
  #head;
  #actions;
  #stage;

  /**
   * @param {import("../player/playhead.js").Playhead} head
   * @param {import("./actions.js").WhatIfActions} actions
   * @param {import("../player/stage.js").Stage} stage
   */
  constructor(head, actions, stage) {
    this.#head = head;
    this.#actions = actions;
    this.#stage = stage;
    this.#strip = new TippingStrip(actions.tip, (value) => this.#apply(this.#field, value));
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.#close();
    });
    head.listen((changed) => {
      if (changed.has("asked") || (changed.has("scene") && this.#wasDepot !== (head.place === 0)))
        this.#open();
      else if (changed.has("scene") && !this.#isAboutToClose) this.#refresh();
    });
  }

  #close() {
    this.#head.set({ asked: null });
  }

  #open() {
    const { state, place } = this.#head;
    this.#inputs = {};
    this.#wasDepot = place === 0;
    this.#refusal.hidden = true;
    this.#strip.clear();
    // Emptying it first hands the keys back to the player, so that a clicker goes on working.
    refill(this.element);
    this.element.hidden = !state.asked;
    if (!state.asked) return;
    const { names, field, standIn } = state.asked;
    this.#field = place === 0 ? "capacity" : field;
    const title = place === null ? (standIn ?? "What if…") : names[0];
    const close = iconButton("close", "Close", "Esc", () => this.#close());
    fill(
      this.element,
      h("div", { class: "row" }, h("b", { class: "grow", dir: "auto" }, title), close),
      place === null ? this.#choices(state.asked) : this.#numbers(place),
    );
    this.#refresh();
    this.#stand();
    const first = this.#inputs[this.#field] ?? this.element.querySelector("input, .chips button");
    if (HAS_KEYBOARD.matches && first instanceof HTMLElement) first.focus({ preventScroll: true });
  }

  /** @param {Asked} asked */
  #choices({ names, field }) {
    const head = this.#head;
    const pick = (/** @type {string} */ name) => head.ask([name], field);
    if (!names.length)
      return [
        h("p", { class: "small" }, "Click any place in the picture to change it, or find it here."),
        placeFinder(head.scene, pick),
        planQuestions(head, this.#actions),
      ];
    const numbers = head.scene[field === "length" ? "length" : "demand"];
    const chips = names.slice(0, MOST_LISTED).map((name) => {
      const number = numbers[head.scene.names.indexOf(name)];
      return button([h("bdi", {}, name), " ", h("b", {}, number)], () => pick(name));
    });
    const what = field === "length" ? "The real roads behind it lead to" : "It stands for";
    const more = names.length > MOST_LISTED && `and ${names.length - MOST_LISTED} more, lit above`;
    return [h("p", { class: "small" }, `${what}:`), h("div", { class: "chips" }, chips, more)];
  }

  /** @param {number} place */
  #numbers(place) {
    const head = this.#head;
    const { names, units } = head.scene;
    if (!place)
      return [
        this.#numberRow("capacity", "A vehicle holds", units.load),
        this.#refusal,
        this.#strip.element,
        h("p", { class: "small" }, "This is the depot. Click another place to move it there."),
      ];
    const double = () => this.#apply(this.#field, decimal(2n * exact(this.#valueOf(this.#field))));
    const makeDepot = () => {
      this.#actions.change({ type: "SetDepot", place: names[place] });
      this.#close();
    };
    const nextTour = () => head.showNextTourOf(head.place ?? 0);
    const hasTours = !head.driving && head.toursOf(place).length > 0;
    return [
      this.#numberRow("demand", "Wants", units.load),
      this.#numberRow("length", "Its road", units.length),
      this.#refusal,
      this.#strip.element,
      h(
        "div",
        { class: "row" },
        button(["Double\u00a0", this.#doubled], double, { "aria-label": "Double" }),
        button("Make it the depot", makeDepot),
        hasTours && button("Its tours", nextTour),
      ),
    ];
  }

  /** @param {Edited} field @param {string} label @param {string} unit */
  #numberRow(field, label, unit) {
    const attributes = { inputmode: "decimal", autocomplete: "off", "data-edit": field };
    const input = selectingAll(h("input", attributes));
    this.#inputs[field] = input;
    /** @param {-1n | 1n} way */
    const nudge = (way) => {
      const value = plainNumber(input.value) ?? this.#valueOf(field);
      const nudged = exact(value) + way * exact(this.#stepOf(field));
      if (nudged >= 0n) this.#apply(field, decimal(nudged));
    };
    input.addEventListener("focus", () => this.#lookAt(field));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
      event.preventDefault();
      nudge(event.key === "ArrowUp" ? 1n : -1n);
    });
    /** @param {Event} event */
    const onsubmit = async (event) => {
      event.preventDefault();
      const { asked } = this.#head.state;
      this.#isAboutToClose = true;
      const isTaken = await this.#apply(field, input.value);
      this.#isAboutToClose = false;
      if (isTaken && asked === this.#head.state.asked) this.#close();
    };
    return h(
      "form",
      { onsubmit },
      h("label", {}, h("span", {}, label), input, h("span", { class: "small" }, unit)),
      iconButton("minus", `Less ${field}`, "↓", () => nudge(-1n)),
      iconButton("plus", `More ${field}`, "↑", () => nudge(1n)),
    );
  }

  /** @param {Edited} field */
  #valueOf(field) {
    const { scene, place } = this.#head;
    return field === "capacity" ? scene.capacity : scene[field][place ?? 0];
  }

  /** A power of ten, about a tenth of the largest such number. @param {Edited} field */
  #stepOf(field) {
    const { scene } = this.#head;
    const all = field === "length" ? scene.length : [scene.capacity];
    const largest = all.reduce((most, value) => Math.max(most, Number(value)), 0) || 1;
    const power = Math.floor(Math.log10(largest / 3));
    const isWhole = [...all, ...scene[field === "length" ? "length" : "demand"]].every(
      (value) => !value.includes("."),
    );
    return plainNumber(`1e${isWhole ? Math.max(0, power) : power}`) ?? "1";
  }

  /** @param {Edited} field @param {string} amount @returns {Seam.Tip["change"]} */
  #changeOf(field, amount) {
    const { names, parent } = this.#head.scene;
    const node = this.#head.place ?? 0;
    if (field === "capacity") return { type: "SetCapacity", amount };
    if (field === "demand") return { type: "SetDemand", place: names[node], amount };
    return { type: "SetLength", place: names[node], other_end: names[parent[node]], amount };
  }

  /** Says whether it was taken. @param {Edited} field @param {string} typed */
  async #apply(field, typed) {
    const input = /** @type {HTMLInputElement} */ (this.#inputs[field]);
    this.#field = field;
    let problem = "";
    try {
      const amount = checkedNumber(typed.trim(), `the ${field}`);
      const isNew = amount !== input.defaultValue;
      input.value = input.defaultValue = amount;
      if (isNew) problem = await this.#actions.change(this.#changeOf(field, amount));
      if (problem) input.defaultValue = this.#valueOf(field);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problem = error.message;
    }
    Object.assign(this.#refusal, { textContent: problem, hidden: !problem });
    input.ariaInvalid = String(Boolean(problem));
    return !problem;
  }

  /** What is being typed stays. */
  #refresh() {
    for (const [field, input] of Object.entries(this.#inputs)) {
      const value = this.#valueOf(/** @type {Edited} */ (field));
      if (input.value === input.defaultValue) input.value = value;
      input.defaultValue = value;
    }
    this.#lookAt(this.#field);
  }

  /** @param {Edited} field */
  #lookAt(field) {
    this.#field = field;
    this.#doubled.textContent = field === "length" ? "the road" : "the demand";
    const { place, steps, state, driving, scene } = this.#head;
    if (place === null) return;
    const coming = steps.find((step, at) => step.round && at >= state.position);
    const change = this.#changeOf(field, this.#valueOf(field));
    this.#strip.show(scene, field, change, (!driving && coming?.round) || 0);
  }

  /** Over the pictures, where it hides the least, and of those spots the nearest to its place. */
  #stand() {
    const { style, offsetWidth: width, offsetHeight: height, offsetParent } = this.element;
    if (!offsetParent) return;
    const [room, stage] = [offsetParent, this.#stage.element].map((e) => e.getBoundingClientRect());
    const { right, panes } = this.#stage;
    /** @param {import("../drawing/pane.js").Pane} pane @param {number[]} nodes */
    const pointsOf = (pane, nodes) => {
      const { left, top } = pane.canvas.getBoundingClientRect();
      return nodes.map((node) => ({ x: left + pane.at(node).x, y: top + pane.at(node).y }));
    };
    const { place } = this.#head;
    const [own] = pointsOf(right, place === null ? [] : [place]);
    const drawn = panes.flatMap((pane) => pointsOf(pane, [...(pane.drawing?.radii.keys() ?? [])]));
    // Only where the pictures leave it no room, as on a phone, does it go over the text.
    const bottom = stage.height > 1.5 * height ? stage.bottom - ANSWER_HEIGHT : room.bottom;
    const spots = spread(stage.left, stage.right - width).flatMap((x) =>
      spread(stage.top, bottom - height).map((y) => ({ x, y })),
    );
    const target = own ?? { x: stage.right, y: stage.bottom };
    const badness = spots.map(({ x, y }) => {
      const hides = (/** @type {typeof target} */ point) =>
        Math.abs(point.x - x - width / 2) < width / 2 + GAP &&
        Math.abs(point.y - y - height / 2) < height / 2 + GAP;
      const far = Math.hypot(target.x - x - width / 2, target.y - y - height / 2) / room.width;
      return (own && hides(own) ? 10 : 0) + drawn.filter(hides).length / drawn.length + far / 8;
    });
    const { x, y } = spots[badness.indexOf(Math.min(...badness))] ?? spots[0];
    Object.assign(style, { left: `${x - room.left}px`, top: `${y - room.top}px` });
  }
}

/** Evenly spaced, with both ends. @param {number} first @param {number} last */
function spread(first, last) {
  return Array.from({ length: 13 }, (_, index) => first + (Math.max(0, last - first) * index) / 12);
}
