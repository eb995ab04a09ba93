// Handing work to other people: a link, or a file.

import { button, fill, h } from "../dom.js";
import { fromBase64, saveFile } from "./bytes.js";

/** @typedef {import("./session.js").Session} Session */

const THIS_MACHINE = /^(localhost|127(\.\d+){3}|\[::1\]|)$/;

/**
 * Has Python make a file, and saves it.
 * @param {Session} session @param {Seam.Download | Seam.MakeWorksheet} request @param {AbortSignal} [signal]
 */
export async function download(session, request, signal) {
  const { answer } = await session.ask(request, { signal });
  if (answer) saveFile(answer.name, fromBase64(answer.contents));
}

/**
 * A link to what a page shows, ready to copy. It follows the document and the view.
 * @param {Session} session @param {string} page @param {string} label
 * @param {Record<string, import("./views.js").ViewState>} [instead] Fields of its views that the
 *   link has otherwise.
 */
export function shareRow(session, page, label, instead) {
  const field = h("input", {
    readonly: true,
    class: "grow",
    "aria-label": label,
    onfocus: () => field.select(),
  });
  const copy = button("Copy", async () => {
    show();
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      copy.textContent = "Copied";
    } catch {
      // A course page's frame may not use the clipboard, and plain http has none.
      field.focus();
      fill(note, "This page may not use the clipboard. The link is selected: press Ctrl+C.");
    }
  });
  const row = h("div", { class: "row" }, h("span", { class: "lead" }, "Link"), field, copy);
  const note = h("p", { class: "small" });
  const otherWay =
    page === "practice"
      ? "For others, it must be on a public site or a classroom server."
      : "To others, send the player as a file.";

  function show() {
    const [address, link] = [session.linkTo(page, instead), session.description?.link];
    row.hidden = !address;
    if (field.value !== (address ?? "")) {
      field.value = address ?? "";
      copy.textContent = "Copy";
    }
    const isLocal = address && THIS_MACHINE.test(new URL(address).hostname);
    const hasTheTree = !address || /[?&#]tree=/.test(address);
    fill(
      note,
      hasTheTree && (link ? link.note && `${link.note} ` : "The link is being made…"),
      isLocal && `It works only on this machine. ${otherWay}`,
    );
  }
  const element = h("div", { class: "share" }, row, note);
  session.on("status", element, show);
  session.on("view", element, show);
  show();
  return element;
}
