// Keyboard shortcuts for a component, and the table that lists them.

import { h } from "./dom.js";

/**
 * @typedef {[keys: string[], shown: string, meaning: string, act: (index: number) => void]}
 *   Shortcut The action is told which of its keys it was.
 */

const WITH_KEYS_OF_THEIR_OWN = "dialog, [role=dialog], [role=tablist], details[open] .sheet";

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

/**
 * @param {HTMLElement} root
 * @param {Shortcut[]} shortcuts
 * @param {() => boolean} [isThePage] If so, it also takes the keys that a click elsewhere has left
 *   with nothing that wants them.
 */
export function bindShortcuts(root, shortcuts, isThePage = () => false) {
  /** @param {KeyboardEvent} event */
  const isFree = (event) => {
    const target = /** @type {HTMLElement} */ (event.composedPath()[0]);
    const typing = target.matches("textarea, select, input:not([type=range])");
    const pressing = target.matches("a, button, summary") && [" ", "Enter"].includes(event.key);
    // A clicker's keys mean nothing in a field.
    return event.key.startsWith("Page") || (!typing && !pressing);
  };
  root.addEventListener("keydown", (event) => {
    // Streamlit has keys of its own, such as R to rerun.
    event.stopPropagation();
    if (isFree(event)) runShortcut(event, shortcuts);
  });
  // Once something has been picked from a list with the pointer, the arrows are for stepping again.
  let wasPointedAt = false;
  for (const type of ["pointerdown", "focusin"])
    root.addEventListener(type, (event) => {
      if (type === "pointerdown" || !(event.target instanceof HTMLSelectElement))
        wasPointedAt = type === "pointerdown";
    });
  root.addEventListener("change", ({ target }) => {
    if (wasPointedAt && target instanceof HTMLSelectElement) root.focus({ preventScroll: true });
  });
  /** @param {KeyboardEvent} event */
  const takeStray = (event) => {
    if (!root.isConnected) return document.removeEventListener("keydown", takeStray);
    const isInAWidget = event
      .composedPath()
      .some((part) => part instanceof Element && part.matches(WITH_KEYS_OF_THEIR_OWN));
    if (!isThePage() || event.defaultPrevented || isInAWidget || !isFree(event)) return;
    runShortcut(event, shortcuts);
    if (event.defaultPrevented) root.focus({ preventScroll: true });
  };
  document.addEventListener("keydown", takeStray);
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
