// The lesson inside the app.

import { desk } from "../desk/desk.js";
import { article } from "../lesson/article.js";

/** @param {Mounting<string>} component The lesson as JSON, which the server keeps ready. */
export function mount({ parentElement, data }) {
  if (parentElement.querySelector("[data-lesson]")) return;
  const kept = desk.recall("lesson", "") ?? {};
  parentElement.append(
    article(JSON.parse(data), {
      inApp: true,
      recall: (name) => kept[name],
      remember: (name, value) => desk.remember("lesson", "", Object.assign(kept, { [name]: value })),
    }),
  );
}
