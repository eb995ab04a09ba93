// Undo, Redo and the way back to the tree as it was opened.

import { button, h, icon, iconButton } from "../dom.js";

/** @param {import("../session/session.js").Session} session */
export function undoButtons(session) {
  const undo = iconButton("undo", "Undo", "Ctrl+Z", () => session.travel(-1));
  const redo = iconButton("redo", "Redo", "Ctrl+Shift+Z", () => session.travel(1));
  const label = [icon("first"), h("span", { class: "wordy" }, "As opened")];
  const revert = button(label, () => session.change({ type: "Revert" }), {
    "aria-label": "As opened",
    title: "Go back to the tree as it was opened. Undo brings your changes back.",
    hidden: true,
  });

  function show() {
    const [back, forth] = [session.trail.next(-1), session.trail.next(1)];
    Object.assign(undo, {
      hidden: !back && !forth,
      disabled: !back,
      title: `Undo ${back} (Ctrl+Z)`,
    });
    Object.assign(redo, { hidden: !forth, title: `Redo ${forth} (Ctrl+Shift+Z)` });
    if (session.description) revert.hidden = session.description.isAsOpened;
  }
  session.on("status", undo, show);
  show();
  takeTheKeys(undo, (way) => session.travel(way));
  return h("span", { class: "undo" }, undo, redo, revert);
}

/**
 * Wherever the focus is, but in a field that is being typed in, and while the buttons are there.
 * @param {HTMLElement} undo
 * @param {(way: -1 | 1) => void} travel
 */
function takeTheKeys(undo, travel) {
  const leaving = new AbortController();
  const options = { capture: true, signal: leaving.signal };
  /** @type {EventTarget | null} */
  let typedIn = null;
  /** @param {Event} event */
  const noteTyping = (event) => {
    typedIn = event instanceof InputEvent ? event.composedPath()[0] : null;
  };
  addEventListener("input", noteTyping, options);
  addEventListener("focusin", noteTyping, options);

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (!undo.isConnected) return leaving.abort();
    const [path, key] = [event.composedPath(), event.key.toLowerCase()];
    if (key === "enter" && !(path[0] instanceof HTMLTextAreaElement)) typedIn = null;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (path[0] === typedIn || path.some((part) => part instanceof HTMLDialogElement)) return;
    event.preventDefault();
    event.stopPropagation();
    travel(key === "y" || event.shiftKey ? 1 : -1);
  };
  addEventListener("keydown", onKey, options);
}
