// A file's rows: a role over each column, a mark on each cell in doubt or at fault, and every cell
// open to typing.

import { button, h } from "../dom.js";

/**
 * @typedef {object} Choices All that the user has said about the file.
 * @property {Record<string, string>} columns
 * @property {Record<string, string>} assume
 * @property {[table: string, row: number, column: number, text: string][]} typed
 * @property {[table: string, row: number][]} leftOut
 * @property {number} revision
 */
/**
 * @typedef {{index: number, heading: string, address: string, role: string, fixed: boolean}}
 *   SheetColumn
 */
/**
 * @typedef {{number: number, afterGap: boolean, leftOut: boolean, cells: {text: string, level:
 *   string, why: string}[]}} SheetRow
 */
/**
 * @typedef {{title: string, caption: string, rowWord: string, size: number, columns: SheetColumn[],
 *   rows: SheetRow[]}} SheetTable
 */
/** @typedef {(change: (choices: Choices) => void) => void} Choose */

/** A field that commits on Enter or on leaving it. `key` finds it again after a redraw.
 * @param {string} key
 * @param {string} value
 * @param {(text: string) => void} commit
 * @param {Record<string, unknown>} attributes */
export function textField(key, value, commit, attributes) {
  const input = h("input", {
    "data-key": key,
    value,
    autocomplete: "off",
    spellcheck: "false",
    ...attributes,
  });
  const leave = () => {
    if (input.value === input.defaultValue) return;
    input.defaultValue = input.value;
    commit(input.value);
  };
  input.addEventListener("blur", leave);
  input.addEventListener("keydown", ({ key }) => key === "Enter" && leave());
  return input;
}

/**
 * @param {string} key
 * @param {string} label
 * @param {[string, string][]} options
 * @param {string} value
 * @param {(value: string) => void} pick
 */
export function picker(key, label, options, value, pick) {
  const items = options.map(([option, text]) =>
    h("option", { value: option, selected: option === value }, text),
  );
  const select = h("select", { "data-key": key, "aria-label": label }, items);
  select.addEventListener("change", () => pick(select.value));
  return select;
}

/** @param {SheetColumn} column @param {string[]} roles @param {Choose} choose */
function rolePicker({ heading, address, role, fixed }, roles, choose) {
  const offered = [...new Set(["", ...roles, role])];
  const select = picker(
    address,
    `Role of ${heading}`,
    offered.map((option) => [option, option || "not used"]),
    role,
    (picked) =>
      choose(({ columns }) => {
        const old = role === "label" || role === "name" ? "node" : role;
        if (columns[old] === address) delete columns[old];
        if (roles.includes(picked)) columns[picked] = address;
        else if (!picked && roles.includes(role)) columns[role] = "";
      }),
  );
  select.disabled = fixed;
  select.classList.toggle("used", Boolean(role));
  return select;
}

/** @param {SheetTable} table @param {SheetRow} row @param {Choose} choose */
function tableRow({ title, rowWord, columns }, { number, afterGap, leftOut, cells }, choose) {
  const fields = cells.map(({ text, level, why }, at) => {
    const { index, heading, role } = columns[at];
    const type = (/** @type {string} */ typed) =>
      choose((choices) => choices.typed.push([title, number, index, typed]));
    const field = textField(String([title, number, index]), text, type, {
      "aria-label": `${heading}, ${rowWord} ${number}`,
      "aria-invalid": level === "fault",
      title: why || undefined,
      dir: "auto",
      disabled: leftOut,
    });
    return h("td", { class: `${level} ${role ? "" : "unused"}` }, field);
  });
  const toggle = () =>
    choose((choices) => {
      choices.leftOut = choices.leftOut.filter((row) => String(row) !== String([title, number]));
      if (!leftOut) choices.leftOut.push([title, number]);
    });
  const label = `${leftOut ? "Put back" : "Leave out"} ${rowWord} ${number}`;
  const strike = button(leftOut ? "↩" : "×", toggle, {
    "aria-label": label,
    title: label,
    "data-key": `${title} ${number}`,
  });
  return h(
    "tr",
    { class: `${afterGap ? "after-gap" : ""} ${leftOut ? "left-out" : ""}` },
    h("th", { scope: "row" }, String(number)),
    fields,
    h("td", {}, strike),
  );
}

/** @param {SheetTable} table @param {string[]} roles @param {Choose} choose */
export function sheet(table, roles, choose) {
  const { caption, rowWord, size, columns, rows } = table;
  const heads = columns.map((column) =>
    h(
      "th",
      { scope: "col" },
      rolePicker(column, roles, choose),
      h("bdi", { title: column.heading }, column.heading),
    ),
  );
  const count = `${rows.length < size ? `${rows.length} of ` : ""}${size.toLocaleString("en")} row${size === 1 ? "" : "s"}`;
  return h(
    "section",
    {},
    h("h3", {}, h("bdi", {}, caption), `: ${count}`),
    h(
      "div",
      { class: "cells" },
      h(
        "table",
        {},
        h("thead", {}, h("tr", {}, h("th", { scope: "col" }, rowWord), heads, h("td"))),
        h(
          "tbody",
          {},
          rows.map((row) => tableRow(table, row, choose)),
        ),
      ),
    ),
  );
}
