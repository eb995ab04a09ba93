// A sheet for loading vehicles by hand: a row for each vehicle, and a column for each place.

import { dataTable, h, selectingAll } from "../dom.js";
import { toneClass } from "../drawing/roads.js";
import { decimal, exact, least } from "../exact.js";

const MOST_VEHICLES = 7;
const AMOUNT = /^\d{0,20}([.,]\d{0,20})?$/;

/** @param {string} text */
const amountOf = (text) => (AMOUNT.test(text) ? exact(`0${text.replace(",", ".")}`) : 0n);

/** Each keeps its row's colour. @param {NodeText[][]} rows */
export const tripsOfRows = (rows) =>
  rows.flatMap((stops, tone) => (stops.length ? [{ tone, vehicles: "1", stops }] : []));

export class Loader {
  /** The vehicle that a click loads. */
  current = 0;
  #inputs;
  #left;
  #tree;
  #places;
  #onChange;
  #fewestRows;

  /**
   * @param {{names: string[], demand: string[], capacity: string}} tree @param {number[]} places
   * @param {() => void} onChange
   */
  constructor(tree, places, onChange, fewestRows = 2) {
    this.#fewestRows = fewestRows;
    this.#tree = tree;
    this.#places = places;
    this.#onChange = onChange;
    this.#left = places.map(() => h("span", { class: "small" }));
    this.#inputs = Array.from({ length: MOST_VEHICLES }, (_, vehicle) =>
      places.map((node) => this.#cell(vehicle, node)),
    );
    const rows = this.#inputs.map((inputs, vehicle) => [
      h("span", { class: `vehicle ${toneClass(vehicle)}` }, `#${vehicle + 1}`),
      ...inputs,
    ]);
    const headings = ["Vehicle", ...places.map((node) => tree.names[node])];
    this.element = dataTable(
      [...rows, [h("span", { class: "small" }, "left"), ...this.#left]],
      headings,
    );
    this.element.className = "loader";
    this.#refresh();
  }

  /** @param {number} vehicle @param {number} node */
  #cell(vehicle, node) {
    const label = `Vehicle ${vehicle + 1} to ${this.#tree.names[node]}`;
    const oninput = () => this.#changed();
    const onfocus = () => this.select(vehicle);
    return selectingAll(
      h("input", {
        inputmode: "decimal",
        autocomplete: "off",
        "aria-label": label,
        oninput,
        onfocus,
      }),
    );
  }

  get cells() {
    return this.#inputs.map((inputs) => inputs.map(({ value }) => value.trim()));
  }

  /** @param {string[][]} cells */
  restore(cells) {
    for (const [vehicle, inputs] of this.#inputs.entries()) {
      for (const [column, input] of inputs.entries()) input.value = cells[vehicle]?.[column] ?? "";
    }
    this.current = 0;
    this.#refresh();
  }

  /** Each row's stops, in plain decimals; none for an empty row. @returns {NodeText[][]} */
  get vehicles() {
    return this.cells.map((row) =>
      row.flatMap((text, column) =>
        amountOf(text)
          ? [/** @type {NodeText} */ ([this.#places[column], decimal(amountOf(text))])]
          : [],
      ),
    );
  }

  /** What each place still wants. */
  get wanted() {
    const { cells } = this;
    return this.#places.map((node, column) =>
      cells.reduce((rest, row) => rest - amountOf(row[column]), exact(this.#tree.demand[node])),
    );
  }

  /** @param {number} vehicle */
  #room(vehicle) {
    return this.cells[vehicle].reduce(
      (room, text) => room - amountOf(text),
      exact(this.#tree.capacity),
    );
  }

  /** Why this cannot be driven, if it cannot. */
  get fault() {
    const odd = this.cells.flat().find((text) => !AMOUNT.test(text));
    if (odd !== undefined) return `"${odd}" is no amount. Type a number, like 3.`;
    const overfull = this.#inputs.findIndex((_, vehicle) => this.#room(vehicle) < 0n);
    if (overfull >= 0)
      return `Vehicle #${overfull + 1} holds only ${this.#tree.capacity}. Take something off.`;
    const node = this.#places[this.wanted.findIndex((rest) => rest < 0n)];
    return node
      ? `${this.#tree.names[node]} wants only ${this.#tree.demand[node]}. Bring it less.`
      : "";
  }

  /** @param {number} vehicle */
  select(vehicle) {
    this.current = Math.min(vehicle, MOST_VEHICLES - 1);
    this.#refresh();
  }

  /** Gives the current vehicle as much for this place as fits. @param {number} node */
  load(node) {
    const column = this.#places.indexOf(node);
    if (column < 0) return;
    while (this.#room(this.current) <= 0n && this.current < MOST_VEHICLES - 1) this.current++;
    const [room, rest] = [this.#room(this.current), this.wanted[column]];
    const input = this.#inputs[this.current][column];
    if (room > 0n && rest > 0n)
      input.value = decimal(amountOf(input.value.trim()) + least(room, rest));
    this.#changed();
  }

  #changed() {
    this.#refresh();
    this.#onChange();
  }

  #refresh() {
    const used = this.cells.findLastIndex((row) => row.some(Boolean));
    this.#inputs.forEach((_, vehicle) => {
      const row = this.element.tBodies[0].rows[vehicle];
      row.hidden = vehicle > Math.max(used + 1, this.current, this.#fewestRows - 1);
      row.setAttribute("aria-current", String(vehicle === this.current));
    });
    for (const [column, rest] of this.wanted.entries())
      this.#left[column].textContent = decimal(rest);
  }
}
