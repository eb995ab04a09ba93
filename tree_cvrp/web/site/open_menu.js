// The Open menu: a file or pasted text, and the preview of what was understood.

import { button, h } from "../dom.js";
import { menu } from "../menu.js";
import { showPreview } from "../pages/preview.js";
import { toBase64 } from "../session/bytes.js";
import { askForWork } from "./toolbar.js";

/** @typedef {import("../session/session.js").Session} Session */

/** These outlast the menu, which is made anew on each page. */
const last = { upload: "", pasted: "" };

/** @param {Session} session @param {import("./files.js").SiteData["menus"]} words */
export function openMenu(session, { filePrompt, pasteExample, pastedText, megabytes }) {
  /** @param {File[]} files */
  async function take(files) {
    element.open = false;
    if (!files.length) return;
    const big = files.find(({ size }) => size > megabytes * 2 ** 20);
    if (big)
      return session.complain(
        `${big.name}: it is over ${megabytes} MB. Use the command line for a file of that size.`,
      );
    const encoded = await Promise.all(files.map(async (file) => [file.name, await toBase64(file)]));
    const reply = await session.ask({ type: "UploadFiles", files: encoded, after: last.upload });
    if (!reply) return;
    last.upload = reply.upload;
    if (reply.needsPreview) return showPreview(document.body, session, reply.upload);
    const work = await askForWork(session, {
      type: "OpenUpload",
      upload: last.upload,
      choices: {},
    });
    if (work) session.open(work);
  }

  const element = menu("Open", () => {
    const chooser = h("input", { type: "file", multiple: true });
    chooser.addEventListener("change", () => take([...(chooser.files ?? [])]));
    const text = h("textarea", { rows: 5, placeholder: pasteExample }, last.pasted);
    text.addEventListener("input", () => {
      last.pasted = text.value;
    });
    return [
      h("label", {}, filePrompt, chooser),
      h("label", {}, "Or paste it", text),
      h(
        "div",
        { class: "row" },
        button("Open the pasted text", () => take([new File([text.value], pastedText)])),
        last.upload &&
          button("Preview the last file", () => showPreview(document.body, session, last.upload)),
      ),
    ];
  });
  return element;
}
