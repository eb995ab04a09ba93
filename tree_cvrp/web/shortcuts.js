// Keyboard shortcuts for a component, and the table that lists them.

import { h } from "./dom.js";

/**
 * @typedef {[keys: string[], shown: string, meaning: string, act: (index: number) => void]}
 *   Shortcut The action is told which of its keys it was.
 */

/** A key as shortcuts name it: `g`, `Shift+Delete`, `Control+z`. @param {KeyboardEvent} event */
function keyOf({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  // AltGr, which some keyboards need for [ and ], arrives as Control and Alt together.
  const control = metaKey || (ctrlKey && !altKey);
  const shift = shiftKey && (key.length > 1 || control);
  return `${control ? "Control+" : ""}${altKey && key.length > 1 ? "Alt+" : ""}${shift ? "Shift+" : ""}${key.length === 1 ? key.toLowerCase() : key}`;
}

/** @param {KeyboardEvent} event @param {Shortcut[]} shortcuts */
export function runShortcut(event, shortcuts) {
  const key = keyOf(event);
  const found = shortcuts.find(([keys]) => keys.includes(key));
  if (!found) return;
  event.preventDefault();
  found[3](found[0].indexOf(key));
}

/** @param {HTMLElement} root @param {Shortcut[]} shortcuts */
export function bindShortcuts(root, shortcuts) {
  root.addEventListener("keydown", (event) => {
    // Streamlit has keys of its own, such as R to rerun.
    event.stopPropagation();
    const target = /** @type {HTMLElement} */ (event.target);
    const typing =
      target.matches("input:not([type=range])") ||
      (target.matches("select") && !event.key.startsWith("Page"));
    const pressing = target.matches("button, summary") && [" ", "Enter"].includes(event.key);
    if (!typing && !pressing) runShortcut(event, shortcuts);
  });
}

/** @param {Shortcut[]} shortcuts */
export function shortcutTable(shortcuts) {
  const rows = shortcuts.map(([, shown, meaning]) =>
    h("tr", {}, h("th", { scope: "row" }, shown), h("td", {}, meaning)),
  );
  return h("table", { class: "keys" }, h("tbody", {}, rows));
}

/**
 * Takes the keys on arrival, unless the user is busy in another control.
 * @param {HTMLElement} root
 */
export function offerFocus(root) {
  const active = document.activeElement;
  if (!active || active === document.body || active.matches("a, [role=combobox]"))
    root.focus({ preventScroll: true });
}
