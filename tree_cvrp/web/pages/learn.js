// Learn: the lesson, with links to the other pages.

import { article } from "../lesson/article.js";
import { sessionStarted } from "../session/shared.js";

/** @param {ParentNode} parent */
export function mountLearn(parent) {
  sessionStarted.then(async (session) => {
    const reply = await session.ask({ type: "Lesson" });
    // The lesson is the same for any work, so it is asked for again if that was replaced meanwhile.
    const { lesson } = reply ?? (await session.ask({ type: "Lesson" })) ?? {};
    if (!lesson) return;
    parent.append(
      article(JSON.parse(lesson), {
        hrefOf(address) {
          const [page, query] = address.replace("./", "").split("?");
          const href = session.host.hrefOf(page || "explore");
          return query ? `${href}${href.includes("?") ? "&" : "?"}${query}` : href;
        },
        recall: (name) => session.views.get("lesson")[name],
        remember: (name, value) => session.views.set("lesson", { [name]: value }),
      }),
    );
  });
}
