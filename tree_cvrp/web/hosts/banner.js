// On every page: says when something is being waited for, when Python is away, and when nothing can
// be stored.

import { button, fill, h } from "../dom.js";

const PATIENCE_MS = 700;
/** @type {Record<string, string>} */
const DOING = {
  Explore: "Working out every step…",
  Lesson: "Working out the examples…",
  UploadFiles: "Reading…",
  Download: "Making the file…",
};

/**
 * @param {import("../session/session.js").Session} session
 * @param {(isWaiting: boolean) => [text: string, control?: HTMLElement] | null} fromHost What the
 *   host has to say, which goes first.
 */
export function createBanner(session, fromHost) {
  const element = h("div", { class: "tree-app banner", role: "status", "data-banner": true });
  let dismissed = "";
  let timer = 0;

  function update() {
    const waiting = [...session.waiting.values()];
    const slow = waiting.findLast(({ since }) => performance.now() - since >= PATIENCE_MS);
    clearTimeout(timer);
    if (waiting.length && !slow) timer = setTimeout(update, PATIENCE_MS / 2);

    const trouble = session.store.trouble || session.views.trouble;
    const dismiss = () => {
      dismissed = trouble;
      update();
    };
    const [text, control] =
      fromHost(Boolean(slow)) ??
      (trouble && trouble !== dismissed
        ? [trouble, button("OK", dismiss)]
        : [slow ? (DOING[slow.request.type] ?? "Working…") : ""]);
    element.classList.toggle("calm", text.endsWith("…"));
    if ((element.firstChild?.textContent ?? "") !== text)
      fill(element, text && [h("span", {}, text), control]);
  }
  return { element, update };
}
