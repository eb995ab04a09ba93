// Learn: the lesson, with links to the other pages.

import { article } from "../lesson/article.js";
import { sessionStarted } from "../session/shared.js";

/** One of the app's addresses, on this host. @param {import("../session/session.js").Session} session @param {string} address */
export function hrefIn(session, address) {
  const [page, query] = address.replace("./", "").split("?");
  const href = session.host.hrefOf(page || "explore");
  return query ? `${href}${href.includes("?") ? "&" : "?"}${query}` : href;
}

/** @param {ParentNode} parent */
export function mountLearn(parent) {
  sessionStarted.then(async (session) => {
    const lesson = (await session.ask({ type: "Lesson" })).answer?.lesson;
    if (!lesson) return;
    parent.append(
      article(JSON.parse(lesson), {
        hrefOf: (address) => hrefIn(session, address),
        recall: (name) => session.views.get("lesson")[name],
        remember: (name, value) => session.views.set("lesson", { [name]: value }),
      }),
    );
  });
}
