// A link to a page, for one of the host's own menus.

import { fill, h } from "../dom.js";
import { shareRow } from "../session/share.js";
import { sessionStarted } from "../session/shared.js";

/**
 * @param {ParentNode} parent
 * @param {{page: string, caption: string, instead?: Parameters<typeof shareRow>[3]}} data
 */
export function mountLink(parent, { page, caption, instead }) {
  const root = h("div", { class: "tree-app" });
  parent.append(root);
  sessionStarted.then((session) => {
    /** @type {string | null | undefined} */
    let shown;
    const show = () => {
      if (!session.work.key || shown === session.linkTo(page, instead)) return;
      shown = session.linkTo(page, instead);
      fill(root, h("p", { class: "small" }, caption), shareRow(session, page, caption, instead));
    };
    for (const event of /** @type {const} */ (["status", "view"])) session.on(event, root, show);
    show();
  });
}
