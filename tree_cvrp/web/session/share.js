// Handing work to other people: a link, or a file.

import { button, h } from "../dom.js";
import { fromBase64, saveFile } from "./bytes.js";

/** @typedef {import("./session.js").Session} Session */

const TOO_BIG = "This tree is too big for a link. Send the file instead: Save has it.";
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\]|)$/;

/**
 * Has Python make one of the files that it offers, and saves it.
 * @param {Session} session
 * @param {string} name
 */
export async function download(session, name) {
  const { views } = session;
  const file = await session.ask({
    type: "Download",
    name,
    reform: views.get("reform").wish,
    view: views.get("explore"),
  });
  if (file) saveFile(file.name, fromBase64(file.contents));
}

/** @param {Session} session @param {boolean} withRun */
export function listDownloads(session, withRun) {
  const { views } = session;
  const view = views.get("explore");
  // Without the view, the site has the reply ready.
  const otherPlan = view.changes || view.tours ? { view } : {};
  const reform = views.get("reform").wish;
  return session.ask({ type: "ListDownloads", with_run: withRun, reform, ...otherPlan });
}

/** @param {Session} session */
async function downloadPlayer(session) {
  const offer = await listDownloads(session, true);
  /** @type {[label: string, name: string][]} */
  const files = offer?.groups.flatMap((/** @type {any} */ [, inGroup]) => inGroup) ?? [];
  const player = files.find(([label]) => label.startsWith("Player"));
  if (files.length) download(session, (player || files[0])[1]);
}

/**
 * A link to a page with the visitor's tree, ready to copy.
 * @param {Session} session @param {string} page @param {string} label
 * @param {Record<string, import("./views.js").ViewState>} [instead] Fields of its views that the
 *   link has otherwise.
 */
export function shareRow(session, page, label, instead) {
  const address = session.linkTo(page, instead);
  if (!address) return h("p", {}, TOO_BIG);
  const field = h("input", {
    readonly: true,
    class: "grow",
    value: address,
    "aria-label": label,
    onfocus: () => field.select(),
  });
  const copy = button("Copy", async () => {
    field.select();
    // A classroom server on plain http has no clipboard API; the link is selected for Ctrl+C all
    // the same.
    await navigator.clipboard?.writeText(address);
    copy.textContent = navigator.clipboard ? "Copied" : "Press Ctrl+C";
  });
  const isLocal = THIS_MACHINE.test(new URL(address).hostname);
  const saveInstead = button("Save the player", () => downloadPlayer(session));
  const isQuiz = page === "practice";
  const otherWay = isQuiz
    ? "For others, it must be on a public site or a classroom server."
    : "To others, send a file.";
  return h(
    "div",
    { class: "share" },
    h("div", { class: "row" }, h("span", { class: "lead" }, "Link"), field, copy),
    isLocal &&
      h(
        "div",
        { class: "row small" },
        h("span", { class: "grow" }, `It works only on this machine. ${otherWay}`),
        !isQuiz && saveInstead,
      ),
  );
}
